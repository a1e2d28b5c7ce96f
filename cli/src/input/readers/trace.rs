//! The traces that `ad9364 run --trace` writes.

use ad9364_sim::trace::Event as Traced;

use super::{read_commands, words};
use crate::input::recording::{Action, Event};
use crate::text::error::Result;
use crate::text::quantity::hex;
use crate::text::source::Source;

pub fn recognises(text: &str) -> bool {
    let mut words = words(text);
    let kind = words.next().unwrap_or_default().to_ascii_uppercase();
    match kind.as_str() {
        ">" => words.next().is_some(),
        "W" | "R" | "D" => words.next().and_then(hex).is_some(),
        "RESET" => words.next().is_none(),
        _ => false,
    }
}

pub fn read(source: &Source) -> Result<Vec<Event>> {
    read_commands(source, |code| {
        let traced = Traced::parse(code).map_err(|error| error.cause().to_owned())?;
        traced.into_iter().map(action).collect()
    })
}

pub fn action(traced: Traced) -> Result<Action, String> {
    Ok(match traced {
        Traced::Write { address, bytes } | Traced::Read { address, bytes }
            if bytes.len() > usize::from(address) + 1 =>
        {
            return Err("the burst runs below address 000".into());
        }
        Traced::Write { address, bytes } => Action::Write {
            address,
            bytes: bytes.to_vec(),
        },
        Traced::Read { address, bytes } => Action::Read {
            address,
            answer: bytes.to_vec(),
        },
        Traced::Step(name) => Action::Step(name),
        Traced::Delay(time) => Action::Delay(time),
        Traced::Reset => Action::Reset,
        _ => return Err("this kind of event is newer than this program".into()),
    })
}
