//! The bytes on an SPI bus, as a logic analyser lists them.

mod lines;
mod notation;
mod table;

use std::borrow::Cow;
use std::collections::HashMap;

use super::cells::{self, Cell};
use super::evidence::Evidence;
use super::names;
use crate::input::recording::{Account, Action, Doubt, Event, Format, Recording, burst};
use crate::map::identity;
use crate::text::error::{Error, Result};
use crate::text::quote::printable;
use crate::text::source::{Line, Source};

/// Register 0x000 has the bit twice, to be the same in either bit order.
const LSB_FIRST: u8 = 0x24;

#[derive(Clone, Copy)]
struct Byte {
    line: usize,
    sent: u8,
    answered: Option<u8>,
}

impl Byte {
    fn all(line: Line, sent: &[u8], answered: Option<Vec<u8>>) -> impl Iterator<Item = Self> {
        let (line, answered) = (line.number, answered.filter(|it| it.len() == sent.len()));
        sent.iter().enumerate().map(move |(at, &sent)| Self {
            line,
            sent,
            answered: answered.as_ref().map(|bytes| bytes[at]),
        })
    }
}

/// The bytes of each time that the chip was selected.
type Packets = Vec<Vec<Byte>>;
type Devices<'s> = HashMap<Cow<'s, str>, Packets>;

pub fn read_table(source: &Source, only: Option<&str>) -> Result<Option<Recording>> {
    let mut account = Account::default();
    let devices = table::read(source, &mut account)?.unwrap_or_default();
    Ok(decode(source, &devices, only, account)?.map(|(recording, _)| recording))
}

/// Without a header that names the wire, only the bytes themselves can say that they are SPI.
pub fn read_lines(source: &Source, only: Option<&str>) -> Option<Recording> {
    let mut account = Account::default();
    let devices = lines::read(source, &mut account);
    let (recording, evidence) = decode(source, &devices, only, account).ok()??;
    evidence.is_strong().then_some(Recording {
        format: Format::SpiBytes,
        ..recording
    })
}

fn decode(
    source: &Source,
    devices: &Devices,
    only: Option<&str>,
    mut account: Account,
) -> Result<Option<(Recording, Evidence)>> {
    let chosen = devices
        .iter()
        .filter(|(name, _)| only.is_none_or(|only| only == name.trim_end_matches(':')));
    let decoded = chosen.map(|(name, packets)| {
        let mut passed_over = Vec::new();
        let events = transactions(source, packets, &mut passed_over);
        let writes = events.iter().flatten().flat_map(Event::writes);
        let evidence =
            Evidence::of(writes.map(|(address, value)| (address.into(), Some(value.into()))));
        (name, events, passed_over, evidence)
    });
    let best = decoded.max_by_key(|(name, events, _, evidence)| {
        (
            names::is_chip(name),
            events.is_ok(),
            evidence.score(),
            *name,
        )
    });
    let Some((name, events, passed_over, evidence)) = best else {
        return Ok(None);
    };
    let mut events = events?;
    let is_garbled = passed_over.len() > events.len() && !evidence.is_strong();
    if events.is_empty() || is_garbled || evidence.misfits > evidence.fits / 2 + 1 {
        let cause = "these bytes are not this chip's traffic: is the analyser set to SPI mode 1, most significant bit first?";
        return Err(Error::in_file(source.name(), cause));
    }
    let turns = |event: &&Event| event.writes().any(|it| it.0 == 0 && it.1 & LSB_FIRST != 0);
    if let Some(event) = events.iter().find(turns) {
        let cause = "this write turns the bus to least significant bit first, which is not read";
        return Err(source.error_at(event.line, cause));
    }
    account.passed_over.extend(passed_over);
    for (other, packets) in devices.iter().filter(|(other, _)| *other != name) {
        let lines = || packets.iter().flatten().map(|byte| byte.line);
        let warning = format!("`{}` is taken to be another device", printable(other));
        let first = lines()
            .next()
            .filter(|_| !other.contains("MISO") && lines().nth(2).is_some());
        account.warnings.extend(first.map(|line| (line, warning)));
        account.passed_over.extend(lines());
    }
    doubt_a_silent_wire(&mut events, &mut account);
    account.passed_over.sort_unstable();
    account.passed_over.dedup();
    account.warnings.sort();
    let recording = Recording {
        format: Format::Capture,
        events,
        account: Some(account),
    };
    Ok(Some((recording, evidence)))
}

fn transactions(
    source: &Source,
    packets: &Packets,
    passed_over: &mut Vec<usize>,
) -> Result<Vec<Event>> {
    let packets: Vec<_> = packets.iter().filter(|packet| !packet.is_empty()).collect();
    // Where the select line was not captured, or rises after each byte, only the lengths tell.
    let is_framed =
        packets.len() > 1 && packets.iter().filter(|it| it.len() > 2).count() * 4 > packets.len();
    let stream: Vec<_> = packets.iter().copied().flatten().copied().collect();
    let mut events = Vec::new();
    for packet in if is_framed { packets } else { vec![&stream] } {
        let (mut rest, mut found) = (&packet[..], Vec::new());
        while let Some((event, length)) = transaction(rest) {
            found.push(event);
            rest = &rest[length..];
        }
        let cut = instruction(rest);
        if let ([first, _, ..], None, false) = (rest, cut, is_framed) {
            let cause = "no instruction of this chip starts here: does the capture begin within a transaction?";
            return Err(source.error_at(first.line, cause));
        }
        // A packet that does not end with a transaction may be another device's, or a broken one.
        for event in found.iter_mut().filter(|_| is_framed && !rest.is_empty()) {
            if let Action::Write { address, ref bytes } = event.action {
                event.action = unknown(address, bytes.len()).unwrap_or(event.action.clone());
            }
        }
        found.retain(|it| {
            !is_framed || rest.is_empty() || matches!(it.action, Action::Unknown { .. })
        });
        events.extend(found);
        match (cut, rest) {
            (Some((true, address, length)), [first, ..]) => {
                events.extend(unknown(address, length).map(|action| Event {
                    line: first.line,
                    action,
                }));
            }
            _ => passed_over.extend(rest.iter().map(|byte| byte.line)),
        }
    }
    Ok(events)
}

fn unknown(address: u16, length: usize) -> Option<Action> {
    let last = i64::from(address);
    cells::unknown(Cell::Between(last + 1 - length as i64, last), Doubt::Form)
}

/// Whether it writes, its address, and the number of its bytes.
fn instruction(bytes: &[Byte]) -> Option<(bool, u16, usize)> {
    let [high, low, ..] = bytes else {
        return None;
    };
    let address = u16::from_be_bytes([high.sent & 0x03, low.sent]);
    let length = usize::from(high.sent >> 4 & 0x07) + 1;
    let is_valid = high.sent & 0x0C == 0 && length <= usize::from(address) + 1;
    is_valid.then_some((high.sent & 0x80 != 0, address, length))
}

fn transaction(bytes: &[Byte]) -> Option<(Event, usize)> {
    let (writes, address, length) = instruction(bytes)?;
    let data = bytes.get(2..2 + length)?.iter();
    let action = match writes {
        true => Action::Write {
            address,
            bytes: data.map(|byte| byte.sent).collect(),
        },
        false => Action::Read {
            address,
            answer: data
                .map(|byte| byte.answered)
                .collect::<Option<_>>()
                .unwrap_or_default(),
        },
    };
    Some((
        Event {
            line: bytes[0].line,
            action,
        },
        2 + length,
    ))
}

/// A probe that is not connected reads as one level, which must not pass for the chip's answers.
fn doubt_a_silent_wire(events: &mut [Event], account: &mut Account) {
    let mut answers = Vec::new();
    for event in events.iter() {
        if let Action::Read { address, answer } = &event.action {
            answers
                .extend(burst(*address, answer).map(|(address, byte)| (event.line, address, byte)));
        }
    }
    let Some(&(line, _, level @ (0x00 | 0xFF))) = answers.first() else {
        return;
    };
    if answers.iter().any(|it| it.2 != level) {
        return;
    }
    let warning = format!(
        "every answer is 0x{level:02X}, as from a dead bus or a loose probe, so none is believed"
    );
    account.warnings.push((line, warning));
    let id = answers.iter().find(|it| it.1 == identity::address());
    account.silent_id = id.map(|&(line, ..)| (line, level));
    for event in events {
        if let Action::Read { answer, .. } = &mut event.action {
            answer.clear();
        }
    }
}
