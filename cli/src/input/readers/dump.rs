//! Register dumps: an address and a value a line, or rows of values as a hex dump has them.

use super::{read_commands, split_comment};
use crate::input::recording::{Action, Event};
use crate::text::error::Result;
use crate::text::quantity::{self, LAST_ADDRESS, hex};
use crate::text::source::Source;

/// Words that print statements and table headings put around the numbers.
const LABELS: [&str; 10] = [
    "reg", "register", "addr", "address", "val", "value", "data", "read", "ad9361", "ad9364",
];
/// Linux prints this for a register that it may not read.
const UNREADABLE: &str = "xx";
const ROW_LENGTHS: [usize; 3] = [8, 16, 32];

pub fn recognises(text: &str) -> bool {
    let cells = cells(split_comment(text).0);
    matches!(cells[..], [address, value, ..] if hex(address).is_some() && hex(value).is_some())
        && has_digit(&cells)
        && !starts_with_a_time(text)
}

/// `10:15:02.117` is not address 0x10 with value 0x15.
fn starts_with_a_time(text: &str) -> bool {
    let word = text
        .trim_start_matches('[')
        .split([' ', '\t', '.', ',', ']'])
        .next()
        .unwrap_or_default();
    word.split(':').count() == 3 && word.split(':').all(|part| part.parse::<u8>().is_ok())
}

pub fn read(source: &Source) -> Result<Vec<Event>> {
    let (mut in_heading, mut rows) = (true, 0);
    let events = read_commands(source, |code| {
        let cells = cells(code);
        if cells.is_empty()
            || is_column_ruler(&cells)
            || (in_heading && (is_title(&cells) || starts_with_a_time(code)))
        {
            return Ok(Vec::new());
        }
        if starts_with_a_time(code) {
            return Err("expected an address, not a time".into());
        }
        in_heading = false;
        row(&cells, &mut rows)
    })?;
    let rows = (events.iter()).filter_map(|it| Some((it.holds()?.0.into(), it.line)));
    match decimal_carry(&rows.collect::<Vec<_>>()) {
        Some(line) => Err(source.error_at(line, "the addresses seem to count in decimal")),
        None => Ok(events),
    }
}

/// Of addresses read as hexadecimal, each with its line: the first line at which 0x10 follows 0x09,
/// if that keeps happening and no address has a letter.
pub fn decimal_carry(rows: &[(u64, usize)]) -> Option<usize> {
    let is_decimal = (rows.iter()).all(|it| it.0 & 0x0F < 10 && it.0 & 0xF0 < 0xA0);
    let is_carry = |it: &&[(u64, _)]| it[0].0 & 0x0F == 9 && it[1].0.wrapping_sub(it[0].0) == 7;
    let mut carries = rows.windows(2).filter(is_carry);
    let first = carries.next()?;
    (is_decimal && carries.next().is_some()).then_some(first[1].1)
}

fn cells(code: &str) -> Vec<&str> {
    let is_label = |cell: &str| LABELS.iter().any(|label| label.eq_ignore_ascii_case(cell));
    let is_rule = |cell: &str| cell.chars().all(|c| "-+*>".contains(c));
    super::words(code)
        .flat_map(|word| word.split([':', '=', '|', '[', ']', '(', ')', '{', '}', '：']))
        .filter(|cell| !is_label(cell) && !is_rule(cell))
        .collect()
}

fn has_digit(cells: &[&str]) -> bool {
    let short = |cell: &&str| cell.len() <= 2;
    let digit = |cell: &&str| cell.contains(|c: char| c.is_ascii_digit());
    cells.iter().take(2).any(digit) || cells.iter().take(2).all(short)
}

/// A heading may hold anything, but a mistyped first row must not pass for one.
fn is_title(cells: &[&str]) -> bool {
    let is_number = |cell: &&str| hex(cell).is_some();
    let numbers = cells.iter().take(2).filter(|cell| is_number(cell)).count();
    let mistyped = cells.len() == 2 && numbers == 1 && cells.iter().all(|cell| cell.len() <= 6);
    let is_row = numbers == 2 || cells[0].starts_with("0x") || mistyped;
    !(is_row && has_digit(cells))
}

/// The `0 1 2 ... f` above a hex dump.
fn is_column_ruler(cells: &[&str]) -> bool {
    let mut columns = (0..).zip(cells);
    ROW_LENGTHS.contains(&cells.len()) && columns.all(|(column, cell)| hex(cell) == Some(column))
}

/// `rows` counts the rows of several values that are numbered 0, 1, 2 and so on.
fn row(cells: &[&str], rows: &mut u16) -> Result<Vec<Action>, String> {
    let mut first = quantity::address(cells[0])?;
    let is_value = |cell: &&&str| hex(cell).is_some() || cell.eq_ignore_ascii_case(UNREADABLE);
    let values = match cells[1..].iter().take_while(is_value).count() {
        _ if cells.len() == 1 => return Err("expected a value after the address".into()),
        // Words after the value are a remark, such as the register's name.
        0 | 1 => &cells[1..2],
        count if ROW_LENGTHS.contains(&count) => &cells[1..=count],
        count => {
            return Err(format!(
                "expected one value after the address, or a row of 8, 16 or 32, not {count}"
            ));
        }
    };
    // They would overlap, if those were addresses.
    if values.len() > 1 && first == *rows {
        (first, *rows) = (first * values.len() as u16, first + 1);
    }
    if usize::from(first) + values.len() - 1 > LAST_ADDRESS.into() {
        return Err(format!("the row runs past address {LAST_ADDRESS:X}"));
    }
    (first..)
        .zip(values)
        .filter(|(_, cell)| !cell.eq_ignore_ascii_case(UNREADABLE))
        .map(|(address, cell)| quantity::byte(cell).map(|value| Action::Holds { address, value }))
        .collect()
}
