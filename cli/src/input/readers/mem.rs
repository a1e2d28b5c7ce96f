//! The words that `ad9364 export --format mem` writes.

use super::{split_comment, table};
use crate::input::instruction::Instruction;
use crate::input::recording::Event;
use crate::text::error::Result;
use crate::text::quote::printable;
use crate::text::source::Source;

pub fn recognises(text: &str) -> bool {
    word(split_comment(text).0).is_some()
}

pub fn read(source: &Source) -> Result<Vec<Event>> {
    table::read(source, |code| {
        code.split_whitespace().map(instruction).collect()
    })
}

fn instruction(text: &str) -> Result<Instruction, String> {
    let malformed = || {
        format!(
            "`{}` is not a word of 8 hexadecimal digits",
            printable(text)
        )
    };
    Instruction::from_word(word(text).ok_or_else(malformed)?)
}

fn word(text: &str) -> Option<u32> {
    let digits = text.replace('_', "");
    let well_formed = digits.len() == 8 && digits.bytes().all(|it| it.is_ascii_hexdigit());
    u32::from_str_radix(&digits, 16)
        .ok()
        .filter(|_| well_formed)
}
