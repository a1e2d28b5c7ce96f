//! Reads the `.bus` files that `reference/README.md` describes.

use std::iter::repeat_n;
use std::time::Duration;

use ad9364_sim::trace::{Bytes, Event};

const HEADER: &str = "recording 1";

/// Each step's command and events.
pub(crate) fn parse(text: &str) -> Result<Vec<(String, Vec<Event>)>, String> {
    let mut lines = text.lines().zip(1..);
    if lines.next() != Some((HEADER, 1)) {
        return Err(format!("line 1: expected `{HEADER}`"));
    }
    let mut steps: Vec<(String, Vec<Event>)> = Vec::new();
    for (line, number) in lines.filter(|(line, _)| !line.starts_with('#')) {
        if let Some(command) = line.strip_prefix("> ") {
            steps.push((command.to_owned(), Vec::new()));
            continue;
        }
        let (_, events) = steps
            .last_mut()
            .ok_or(format!("line {number}: no step has begun"))?;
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
