//! The Verilog ROMs that people convert scripts to: `case` tables of `{write, address, data}`.
//!
//! Each has its own way to wait, mostly hidden in its player, so only the writes are certain.

use super::verilog::{index, literal};
use super::{read_commands, split_comment, table};
use crate::input::recording::{Action, Event};
use crate::text::error::Result;
use crate::text::quote::printable;
use crate::text::source::Source;

const FORM: &str = "expected one entry such as `5: word = {1'b1, 10'h0FA, 8'hE2};`";

pub fn recognises(text: &str) -> bool {
    is_entry(split_comment(text).0)
}

pub fn read(source: &Source) -> Result<Vec<Event>> {
    let mut last_index = None;
    read_commands(source, |code| {
        let code = code.to_ascii_lowercase();
        let label = code.split_once(':').map(|(label, _)| label.trim());
        let Some(index) = label.and_then(index) else {
            let is_stray = is_entry(&code) && label != Some("default");
            return if is_stray {
                Err(FORM.into())
            } else {
                Ok(Vec::new())
            };
        };
        if let Some(last) = last_index.replace(index).filter(|&last| last >= index) {
            return Err(format!(
                "entry {index} follows entry {last}: expected one table, in order"
            ));
        }
        Ok(vec![entry(&code)?])
    })
}

fn is_entry(code: &str) -> bool {
    let is_flag = |cell: &str| matches!(literal(&cell.to_ascii_lowercase()), Ok((1, _)));
    table::braced(code).is_some_and(|(cells, _)| cells.len() == 3 && is_flag(cells[0]))
}

fn entry(code: &str) -> Result<Action, String> {
    let (cells, rest) = table::braced(code).ok_or(FORM)?;
    let ([write, address, data], false) = (&cells[..], rest.contains('{')) else {
        return Err(FORM.into());
    };
    let address = sized(address, 10)? as u16;
    Ok(match sized(write, 1)? {
        0 => Action::Read {
            address,
            answer: Vec::new(),
        },
        _ => Action::Write {
            address,
            bytes: vec![sized(data, 8)? as u8],
        },
    })
}

fn sized(cell: &str, bits: u32) -> Result<u64, String> {
    match literal(cell)? {
        (width, value) if width == bits => Ok(value),
        (width, _) => Err(format!(
            "`{}` has {width} bits, not {bits}",
            printable(cell)
        )),
    }
}
