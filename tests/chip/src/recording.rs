//! Reads the `.bus` files that `reference/README.md` describes.

use std::iter::repeat_n;
use std::time::Duration;

use ad9364_sim::trace::{Bytes, Event};

const HEADER: &str = "recording 1";

/// What the vendor's driver did for one command.
#[derive(Default)]
pub(crate) struct Recorded {
    pub command: String,
    pub events: Vec<Event>,
    pub result: Vec<i32>,
}

pub(crate) fn parse(text: &str) -> Result<Vec<Recorded>, String> {
    let mut lines = text.lines().zip(1..);
    if lines.next() != Some((HEADER, 1)) {
        return Err(format!("line 1: expected `{HEADER}`"));
    }
    let mut steps: Vec<Recorded> = Vec::new();
    for (line, number) in lines.filter(|(line, _)| !line.starts_with('#')) {
        if let Some(command) = line.strip_prefix("> ") {
            steps.push(Recorded {
                command: command.to_owned(),
                ..Recorded::default()
            });
            continue;
        }
        let Recorded { events, result, .. } = steps
            .last_mut()
            .ok_or(format!("line {number}: no step has begun"))?;
        if let Some(numbers) = line.strip_prefix("= ") {
            let numbers: Result<_, _> = numbers.split(' ').map(str::parse).collect();
            *result = numbers.map_err(|cause| format!("line {number}: {cause}"))?;
            continue;
        }
        for word in line.split_whitespace() {
            events.extend(
                repeated_event(word)
                    .ok_or_else(|| format!("line {number}: `{word}` is no event"))?,
            );
        }
    }
    Ok(steps)
}

fn repeated_event(word: &str) -> Option<impl Iterator<Item = Event>> {
    let (word, count) = word.split_once('*').unwrap_or((word, "1"));
    Some(repeat_n(event(word)?, count.parse().ok()?))
}

fn event(word: &str) -> Option<Event> {
    if word == "reset" {
        return Some(Event::Reset);
    }
    if let Some(micros) = word.strip_prefix('+') {
        return Some(Event::Delay(Duration::from_micros(micros.parse().ok()?)));
    }
    let (address, digits) = word.split_once(['=', '?'])?;
    let address = u16::from_str_radix(address, 16).ok()?;
    let pairs = (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok());
    let bytes = Bytes::new(&pairs.collect::<Option<Vec<u8>>>()?)?;
    Some(if word.contains('=') {
        Event::Write { address, bytes }
    } else {
        Event::Read { address, bytes }
    })
}
