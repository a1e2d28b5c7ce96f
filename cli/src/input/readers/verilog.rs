//! The ROM that `ad9364 export --format verilog` writes.

use super::{split_comment, table};
use crate::input::instruction::{Instruction, Operation};
use crate::input::preprocessor::hdl::Literal;
use crate::input::recording::Event;
use crate::text::error::Result;
use crate::text::quote::printable;
use crate::text::source::Source;

const FORM: &str = "expected one entry such as `5: word <= {WRITE, 8'h00, 1'b1, 10'h0FA, 8'hE2};`";

pub fn recognises(text: &str) -> bool {
    let cells = table::braced(split_comment(text).0);
    // Other people's ROMs name their operations too, but have no mask and no such filling.
    let is_ours = |cells: &[&str]| match cells {
        [_, filling, ..] if matches!(literal(filling), Ok((9 | 27, _))) => true,
        [_, mask, _, _, _] => matches!(literal(mask), Ok((8, _))),
        _ => false,
    };
    cells.is_some_and(|(cells, _)| Operation::named(cells[0]).is_some() && is_ours(&cells))
}

pub fn read(source: &Source) -> Result<Vec<Event>> {
    let mut next_index = None;
    table::read(source, |code| {
        let code = code.to_ascii_lowercase();
        let Some(expected) = next_index else {
            next_index = code.starts_with("case").then_some(0);
            return Ok(Vec::new());
        };
        next_index = Some(expected + 1);
        Ok(vec![entry(&code, expected)?])
    })
}

fn entry(code: &str, expected_index: u64) -> Result<Instruction, String> {
    let (label, assignment) = code.split_once(':').ok_or(FORM)?;
    let label = label.trim();
    if index(label) != Some(expected_index) && label != "default" {
        let label = printable(label);
        return Err(format!(
            "expected entry {expected_index} next, not `{label}`"
        ));
    }
    let Some((cells, ";")) = table::braced(assignment) else {
        return Err(FORM.into());
    };
    let (mut width, mut word) = (0, 0_u64);
    for cell in cells {
        let operation = Operation::named(cell).map(|it| (Operation::BITS, it.code().into()));
        let (bits, value) = operation.map_or_else(|| literal(cell), Ok)?;
        (width, word) = (width + u64::from(bits), (word << bits) | value);
    }
    if width != u64::from(u32::BITS) {
        return Err(format!("the entry has {width} bits, not 32"));
    }
    Instruction::from_word(word as u32)
}

/// The number in a `case` label, sized or not.
fn index(label: &str) -> Option<u64> {
    (label.parse().ok()).or_else(|| Some(literal(label).ok()?.1))
}

/// The width and the value of `10'h0fa`. Verilog would drop the bits that do not fit, unasked.
fn literal(text: &str) -> Result<(u32, u64), String> {
    let sized = Literal::parse(text).and_then(|it| Some((it.width?, it.value as u64)));
    let shown = printable(text);
    match sized.filter(|(bits, _)| (1..=u32::BITS).contains(bits)) {
        Some((bits, value)) if value >> bits == 0 => Ok((bits, value)),
        Some((bits, _)) => Err(format!("`{shown}` does not fit in its {bits} bits")),
        None => Err(format!("`{shown}` is not a sized number such as `8'hE2`")),
    }
}
