//! What the readers of the Verilog, `.mem` and C exports share: a table that is played to its END.

use std::time::Duration;

use super::read_commands;
use crate::input::instruction::{FORMAT_VERSION, Instruction, POLL_TIMEOUT, TITLE};
use crate::input::recording::{Action, Event};
use crate::text::error::{Error, Result};
use crate::text::quote::printable;
use crate::text::source::Source;

/// `entries` gives the instructions in a line's code. Nothing after END is played, or read.
pub fn read(
    source: &Source,
    mut entries: impl FnMut(&str) -> Result<Vec<Instruction>, String>,
) -> Result<Vec<Event>> {
    check_version(source)?;
    let mut ended = false;
    let events = read_commands(source, |code| {
        let instructions = if ended { Vec::new() } else { entries(code)? };
        ended |= instructions.contains(&Instruction::End);
        Ok(instructions.into_iter().map_while(action).collect())
    })?;
    let cut_short = "the table has no END entry: is the file cut short?";
    match source.lines().last() {
        _ if ended => Ok(events),
        Some(line) => Err(source.error(line, cut_short)),
        None => Err(Error::in_file(source.name(), cut_short)),
    }
}

/// The cells of the first `{...}` in a line, and what follows it.
pub fn braced(code: &str) -> Option<(Vec<&str>, &str)> {
    let (inside, after) = code.split_once('{')?.1.split_once('}')?;
    Some((inside.split(',').map(str::trim).collect(), after.trim()))
}

fn action(instruction: Instruction) -> Option<Action> {
    Some(match instruction {
        Instruction::End => return None,
        Instruction::Reset => Action::Reset,
        Instruction::Write { address, value } => Action::Write {
            address,
            bytes: vec![value],
        },
        Instruction::Wait { microseconds } => {
            Action::Delay(Duration::from_micros(microseconds.into()))
        }
        Instruction::Poll(until) => Action::Poll {
            until,
            timeout: POLL_TIMEOUT,
        },
    })
}

fn check_version(source: &Source) -> Result<()> {
    let Some(line) = source.lines().next() else {
        return Ok(());
    };
    match line.text.split_once(TITLE).map(|(_, rest)| rest.trim()) {
        Some(version) if version.parse() != Ok(FORMAT_VERSION) => {
            let version = printable(version);
            let cause = format!("this program reads format {FORMAT_VERSION}, not {version}");
            Err(source.error(line, cause))
        }
        _ => Ok(()),
    }
}
