//! Tables whose columns change slowly, packed at compile time to save flash.
//!
//! Each column follows the last. A byte holds a value in its low bits, and in the rest how many
//! more rows repeat it.

/// The twelve settings of each of the VCO's bands.
pub(super) type Table = [[u8; 12]; 53];

/// The packed form of a constant table, as a `&'static [u8]`.
macro_rules! packed {
    ($rows:expr, $widths:expr) => {{
        const LENGTH: usize = runs::pack::<0, { $widths.len() }>(&$rows, &$widths).1;
        const { &runs::pack::<LENGTH, { $widths.len() }>(&$rows, &$widths).0 }.as_slice()
    }};
}
pub(super) use packed;

/// Gives the first `LENGTH` bytes, and how many there are in all.
#[allow(clippy::indexing_slicing, reason = "it runs only at compile time")]
pub(super) const fn pack<const LENGTH: usize, const COLUMNS: usize>(
    rows: &[[u8; COLUMNS]],
    widths: &[u8; COLUMNS],
) -> ([u8; LENGTH], usize) {
    let (mut bytes, mut length, mut cell) = ([0; LENGTH], 0, 0);
    while cell < COLUMNS * rows.len() {
        let (column, first) = (cell / rows.len(), cell % rows.len());
        let (value, width, mut repeats) = (rows[first][column], widths[column], 0);
        assert!(value >> width == 0);
        while first + repeats + 1 < rows.len()
            && rows[first + repeats + 1][column] == value
            && repeats < 0xFF >> width
        {
            repeats += 1;
        }
        if length < LENGTH {
            bytes[length] = (repeats as u8) << width | value;
        }
        (length, cell) = (length + 1, cell + repeats + 1);
    }
    (bytes, length)
}

/// One row of a packed table of so many `rows`.
pub(super) fn row<const COLUMNS: usize>(
    packed: &[u8],
    widths: &[u8; COLUMNS],
    rows: usize,
    wanted: usize,
) -> [u8; COLUMNS] {
    let (mut row, mut column, mut first) = ([0; COLUMNS], 0, 0);
    for byte in packed {
        if let (Some(value), Some(width)) = (row.get_mut(column), widths.get(column)) {
            let repeats = byte >> (width % 8);
            if first <= wanted {
                *value = byte ^ repeats << (width % 8);
            }
            first += usize::from(repeats) + 1;
        }
        if first == rows {
            (column, first) = (column + 1, 0);
        }
    }
    row
}
