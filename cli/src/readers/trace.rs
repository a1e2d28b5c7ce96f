//! The traces that `ad9364 run --trace` writes.

use std::time::Duration;

use super::{read_commands, words};
use crate::error::Result;
use crate::quantity::{self, scaled_decimal};
use crate::recording::{Action, Event};
use crate::source::{Source, printable};

const LONGEST_BURST: usize = 8;

pub fn recognises(text: &str) -> bool {
    let mut words = words(text);
    let kind = words.next().unwrap_or_default().to_ascii_uppercase();
    // `D 12` could as well be a row of a dump, so delays do not count.
    match kind.as_str() {
        ">" | "W" | "R" => words.next().is_some(),
        "RESET" => words.next().is_none(),
        _ => false,
    }
}

pub fn read(source: &Source) -> Result<Vec<Event>> {
    read_commands(source, |code| Ok(command(code)?.into_iter().collect()))
}

fn command(code: &str) -> Result<Option<Action>, String> {
    if let Some(step) = code.strip_prefix('>') {
        return Ok(Some(Action::Step(step.trim().to_owned())));
    }
    let words: Vec<_> = words(code).collect();
    let Some((kind, arguments)) = words.split_first() else {
        return Ok(None);
    };
    Ok(Some(match (&*kind.to_ascii_uppercase(), arguments) {
        ("W", [address, bytes @ ..]) => {
            let (address, bytes) = transaction(address, bytes)?;
            Action::Write { address, bytes }
        }
        ("R", [address, bytes @ ..]) => {
            let (address, answer) = transaction(address, bytes)?;
            Action::Read { address, answer }
        }
        ("D", [time]) => Action::Delay(microseconds(time)?),
        ("RESET", []) => Action::Reset,
        _ => {
            let forms = "`> STEP`, `W ADDRESS BYTES`, `R ADDRESS BYTES`, `D MICROSECONDS`";
            return Err(format!("expected {forms} or `RESET`"));
        }
    }))
}

fn transaction(address: &str, bytes: &[&str]) -> Result<(u16, Vec<u8>), String> {
    let (address, count) = (quantity::address(address)?, bytes.len());
    if !(1..=LONGEST_BURST).contains(&count) {
        return Err(format!("expected 1 to {LONGEST_BURST} bytes, not {count}"));
    }
    if count > usize::from(address) + 1 {
        return Err("the burst runs below address 000".into());
    }
    let bytes = bytes.iter().map(|text| quantity::byte(text));
    Ok((address, bytes.collect::<Result<_, _>>()?))
}

fn microseconds(text: &str) -> Result<Duration, String> {
    scaled_decimal(text, 3)
        .map(Duration::from_nanos)
        .map_err(|_| format!("`{}` is not a time in microseconds", printable(text)))
}
