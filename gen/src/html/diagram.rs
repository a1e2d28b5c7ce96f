//! Bit diagrams.

use maud::{Markup, html};

use crate::model::{BitRange, ones};

/// The most bits in a row; with more, names have no room.
const ROW_BITS: u32 = 16;

/// A labelled run of bits.
pub struct Cell {
    pub bits: BitRange,
    pub label: String,
    pub class: Option<&'static str>,
}

/// Draws `width` bits, of which `cells` cover none twice.
pub fn draw(width: u32, mut cells: Vec<Cell>) -> Markup {
    let gaps = cells
        .iter()
        .fold(ones(width), |gaps, cell| gaps & !cell.bits.mask());
    cells.extend(BitRange::runs(gaps).map(|bits| Cell {
        bits,
        label: String::new(),
        class: None,
    }));
    cells.sort_by_key(|cell| std::cmp::Reverse(cell.bits.msb));
    let rows = (0..width.div_ceil(ROW_BITS)).rev().map(|row| BitRange {
        lsb: row * ROW_BITS,
        msb: width.min((row + 1) * ROW_BITS) - 1,
    });
    html! { @for bits in rows { (row(bits, &cells)) } }
}

fn row(bits: BitRange, cells: &[Cell]) -> Markup {
    html! {
        div.diagram style={ "--bits:" (bits.width()) } {
            @for bit in (bits.lsb..=bits.msb).rev() { i { (bit) } }
            @for cell in cells {
                @let span = (cell.bits.mask() & bits.mask()).count_ones();
                @if span > 0 {
                    span class=[cell.class] style=[(span > 1).then(|| format!("--span:{span}"))] {
                        // Lets a long name wrap after an underscore.
                        @for part in cell.label.split_inclusive('_') { (part) @if part.ends_with('_') { wbr; } }
                    }
                }
            }
        }
    }
}
