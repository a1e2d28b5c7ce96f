//! libbladeRF's verbose log, where SPI traffic stands among other messages.

use crate::input::recording::{Action, Event};
use crate::text::error::Result;
use crate::text::quantity;
use crate::text::source::Source;

const MARK: &str = "ad9361_spi:";

pub fn recognises(text: &str) -> bool {
    traffic(text).is_some()
}

pub fn read(source: &Source) -> Result<Vec<Event>> {
    let events = source.lines().filter_map(|line| {
        let action = access(&traffic(line.text)?).map_err(|cause| source.error(line, cause));
        let line = line.number;
        Some(action.map(|action| Event { line, action }))
    });
    events.collect()
}

/// What follows the mark, in lower case.
fn traffic(text: &str) -> Option<String> {
    let text = text.to_ascii_lowercase();
    text.split_once(MARK).map(|(_, rest)| rest.to_owned())
}

/// Each byte of a burst is logged with its own address, so its `(i/n)` adds nothing.
fn access(traffic: &str) -> Result<Action, String> {
    let malformed = || format!("expected `{MARK} Write 0xVV @ addr 0xAAAA`, or `Read`");
    let words: Vec<_> = super::words(traffic).collect();
    let [verb, value, "@", "addr", address, ..] = words[..] else {
        return Err(malformed());
    };
    let (address, bytes) = (quantity::address(address)?, vec![quantity::byte(value)?]);
    match verb {
        "write" | "mwrite" => Ok(Action::Write { address, bytes }),
        "read" | "mread" => Ok(Action::Read {
            address,
            answer: bytes,
        }),
        _ => Err(malformed()),
    }
}
