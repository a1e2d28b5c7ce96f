//! The table that `ad9364 export --format c` writes.

use super::{split_comment, table};
use crate::input::instruction::{Instruction, Operation};
use crate::input::recording::Event;
use crate::map::flag::Flag;
use crate::text::error::Result;
use crate::text::quantity::LAST_ADDRESS;
use crate::text::quote::printable;
use crate::text::source::Source;

const FORM: &str = "expected one entry such as `{AD9364_WRITE, 0x00, 0x0FA, 0xE2},`";

pub fn recognises(text: &str) -> bool {
    let cells = table::braced(split_comment(text).0);
    cells.is_some_and(|(cells, _)| cells.len() == 4 && operation(cells[0]).is_some())
}

pub fn read(source: &Source) -> Result<Vec<Event>> {
    if let Some(line) =
        (source.lines()).find(|it| it.text.contains("//") && it.text.ends_with('\\'))
    {
        return Err(source.error(line, "this `\\` makes the next line part of the comment"));
    }
    let mut in_table = false;
    table::read(source, |code| {
        // The table is the only thing in the file that has an initialiser in braces.
        if !in_table {
            in_table = code.contains('=') && code.ends_with('{');
            return Ok(Vec::new());
        }
        Ok(vec![entry(&code.to_ascii_lowercase())?])
    })
}

fn operation(name: &str) -> Option<Operation> {
    Operation::named(name.to_ascii_lowercase().strip_prefix("ad9364_")?)
}

fn entry(code: &str) -> Result<Instruction, String> {
    let Some((cells, "," | "")) = table::braced(code) else {
        return Err(FORM.into());
    };
    let [name, mask, address, value] = cells[..] else {
        return Err(FORM.into());
    };
    let address = number(address, LAST_ADDRESS)?;
    Ok(match operation(name).ok_or(FORM)? {
        Operation::End => Instruction::End,
        Operation::Reset => Instruction::Reset,
        Operation::Write => Instruction::Write {
            address,
            value: number(value, u8::MAX)?,
        },
        Operation::Wait => Instruction::Wait {
            microseconds: number(value, u32::MAX)?,
        },
        Operation::Poll => Instruction::Poll(Flag {
            address,
            mask: number(mask, u8::MAX)?,
            expected: number(value, u8::MAX)?,
        }),
    })
}

/// An integer constant, which is octal after a leading zero.
fn number<T: TryFrom<u64> + Into<u64> + Copy>(text: &str, max: T) -> Result<T, String> {
    let (digits, max) = (text.trim_end_matches(['u', 'l']), max.into());
    let value = match digits.strip_prefix("0x") {
        Some(hex) => u64::from_str_radix(hex, 16),
        None if digits.starts_with('0') => u64::from_str_radix(digits, 8),
        None => digits.parse(),
    };
    let value = value.ok().filter(|&value| value <= max);
    (value.and_then(|value| T::try_from(value).ok()))
        .ok_or_else(|| format!("`{}` is not a number from 0 to {max:#X}", printable(text)))
}
