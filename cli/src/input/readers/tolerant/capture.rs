//! A logic analyser's table of the bytes on an SPI bus.

use std::collections::{HashMap, HashSet};

use super::cells::{self, Cell};
use super::evidence::Evidence;
use super::names;
use crate::input::recording::{Account, Action, Doubt, Event, Format, Recording, burst};
use crate::text::error::{Error, Result};
use crate::text::quote::printable;
use crate::text::source::{Line, Source};

/// Titles may stand above the header.
const MOST_TITLE_LINES: usize = 20;
const MOST_DEVICES: usize = 4;
const LEVELS: &str = "these are the levels of the wires: export the SPI analyser's bytes instead";

struct Columns {
    separator: char,
    sent: usize,
    answered: Option<usize>,
    packet: Option<usize>,
    /// Where an event is called `enable`, `result` or `disable`.
    kind: Option<usize>,
    device: Option<usize>,
    select: Option<usize>,
    count: usize,
}

#[derive(Clone, Copy)]
struct Byte {
    line: usize,
    sent: u8,
    answered: Option<u8>,
}

/// The bytes of each time that the chip was selected.
type Packets = Vec<Vec<Byte>>;

pub fn read(source: &Source, only: Option<&str>) -> Result<Option<Recording>> {
    let mut lines = source.lines().take(MOST_TITLE_LINES);
    let table =
        |line| Some((line, Columns::of(line)?)).filter(|(_, it)| it.head_a_table(source, line));
    let Some((header, mut columns)) = lines.find_map(table) else {
        return Ok(None);
    };
    let rows = || {
        source
            .lines()
            .skip_while(|line| line.number <= header.number)
    };
    columns.place_the_select(rows());
    let sent = || rows().filter_map(|line| columns.cells(line).get(columns.sent).copied());
    if sent().all(|cell| matches!(cell, "0" | "1" | "")) {
        return Err(source.error(header, LEVELS));
    }
    // An instruction to write is at least 128, so decimal bytes show by their three digits.
    let is_decimal = sent().all(|it| !it.contains(|c: char| c.is_ascii_alphabetic()))
        && sent().any(|it| it.trim_matches('\'').len() == 3);
    let mut account = Account::default();
    let devices = columns.packets(source, rows(), is_decimal, &mut account)?;
    let chosen = devices
        .iter()
        .filter(|(name, _)| only.is_none_or(|only| only == **name));
    let decoded = chosen.map(|(&name, packets)| {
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
    account.passed_over.extend(passed_over);
    for (other, packets) in devices.iter().filter(|(other, _)| **other != name) {
        let lines = || packets.iter().flatten().map(|byte| byte.line);
        let warning = format!("`{}` is taken to be another device", printable(other));
        account
            .warnings
            .extend(lines().next().map(|line| (line, warning)));
        account.passed_over.extend(lines());
    }
    doubt_a_silent_wire(&mut events, &mut account);
    account.passed_over.sort_unstable();
    account.passed_over.dedup();
    account.warnings.sort();
    Ok(Some(Recording {
        format: Format::Capture,
        events,
        account: Some(account),
    }))
}

impl Columns {
    fn of(Line { text: header, .. }: Line) -> Option<Self> {
        let separator = [',', ';', '\t']
            .into_iter()
            .max_by_key(|&it| header.matches(it).count())?;
        let titles: Vec<_> = header.split(separator).map(names::words).collect();
        let find = |stems: &[&str]| {
            let is_it = |title: &Vec<String>| {
                title.len() <= 6 && title.iter().any(|word| stems.contains(&word.as_str()))
            };
            titles.iter().position(is_it)
        };
        let sent = find(&["mosi", "copi", "pico", "sdi"])?;
        let is_remark = header.starts_with(['#', '/', '*', ';', '-']);
        (!is_remark && (titles.len() > 1 || titles[0].len() == 1)).then_some(Self {
            count: titles.len(),
            select: find(&["cs", "csn", "ss", "slave"]),
            separator,
            sent,
            answered: find(&["miso", "cipo", "poci", "sdo"]).filter(|&at| at != sent),
            packet: find(&["packet", "frame", "transaction"]).filter(|&at| at != sent),
            kind: find(&["type"]),
            device: find(&["name", "analyzer", "analyser", "device"]),
        })
    }

    /// A program may name these pins too, but no rows of bytes follow there.
    fn head_a_table(&self, source: &Source, header: Line) -> bool {
        let rows = source
            .lines()
            .skip_while(|line| line.number <= header.number);
        let rows: Vec<_> = rows
            .take(MOST_TITLE_LINES)
            .map(|line| self.cells(line))
            .collect();
        let has_a_byte = |cells: &&Vec<&str>| {
            cells.len().abs_diff(self.count) <= 1
                && cells
                    .get(self.sent)
                    .and_then(|it| bytes(it, false))
                    .is_some_and(|it| !it.is_empty())
        };
        rows.iter().filter(has_a_byte).count() * 4 > rows.len()
    }

    /// A column for the select line names a device, or else counts the transactions.
    fn place_the_select<'s>(&mut self, rows: impl Iterator<Item = Line<'s>>) {
        let Some(select) = self.select else {
            return;
        };
        let values: HashSet<_> = rows
            .map(|line| self.cells(line).get(select).copied())
            .collect();
        let role = if values.len() > MOST_DEVICES {
            &mut self.packet
        } else {
            &mut self.device
        };
        role.get_or_insert(select);
    }

    fn cells<'s>(&self, line: Line<'s>) -> Vec<&'s str> {
        let mut is_quoted = false;
        let cells = line.text.split(|character| {
            is_quoted ^= character == '"';
            character == self.separator && !is_quoted
        });
        cells
            .map(|cell| cell.trim_matches(|c: char| c.is_whitespace() || c == '"'))
            .collect()
    }

    fn packets<'s>(
        &self,
        source: &Source,
        rows: impl Iterator<Item = Line<'s>>,
        is_decimal: bool,
        account: &mut Account,
    ) -> Result<HashMap<&'s str, Packets>> {
        let (mut devices, mut last_packet) = (HashMap::<_, Packets>::new(), HashMap::new());
        for line in rows {
            let cells = self.cells(line);
            let cell =
                |at: Option<usize>| at.and_then(|at| cells.get(at)).copied().unwrap_or_default();
            let (device, text) = (cell(self.device), cell(Some(self.sent)));
            let is_edge = ["enable", "disable"]
                .iter()
                .any(|it| it.eq_ignore_ascii_case(cell(self.kind)));
            let sent = bytes(text, is_decimal);
            let is_remark = || line.text.starts_with('#') || Self::of(line).is_some();
            if text.is_empty() && !is_edge || sent.is_none() && is_remark() {
                account.passed_over.push(line.number);
                continue;
            }
            let packets = devices.entry(device).or_default();
            let sent = sent.ok_or_else(|| {
                source.error(
                    line,
                    format_args!(
                        "`{}` is not a byte: export the values as hexadecimal",
                        printable(text)
                    ),
                )
            })?;
            let packet = Some(cell(self.packet));
            let is_whole = sent.len() > 2 && self.packet.or(self.kind).is_none();
            if last_packet.insert(device, packet) != Some(packet) || is_edge || is_whole {
                packets.push(Vec::new());
            }
            let answered =
                bytes(cell(self.answered), is_decimal).filter(|it| it.len() == sent.len());
            let bytes = sent.iter().enumerate().map(|(at, &sent)| Byte {
                line: line.number,
                sent,
                answered: answered.as_ref().map(|bytes| bytes[at]),
            });
            packets
                .last_mut()
                .into_iter()
                .for_each(|packet| packet.extend(bytes.clone()));
        }
        Ok(devices)
    }
}

/// A cell's bytes: `0x82`, `'130' (0x82)`, `0b1000 0010`, `82 AB 07` or `0x82AB07`.
fn bytes(cell: &str, is_decimal: bool) -> Option<Vec<u8>> {
    let cell = cell
        .rsplit_once('(')
        .map_or(cell, |(_, number)| number)
        .to_ascii_lowercase();
    let cell = cell.trim_matches([')', '\'']);
    if let Some(bits) = cell.strip_prefix("0b").filter(|bits| bits.len() >= 8) {
        return Some(vec![u8::from_str_radix(&bits.replace(' ', ""), 2).ok()?]);
    }
    let mut bytes = Vec::new();
    for word in cell.split_whitespace() {
        let digits = word.trim_start_matches("0x").trim_end_matches('h');
        let value = u64::from_str_radix(digits, if is_decimal { 10 } else { 16 }).ok()?;
        let length = if is_decimal {
            1
        } else {
            digits.len().div_ceil(2)
        };
        let all = value.to_be_bytes();
        let (above, own) = all.split_at(all.len().checked_sub(length)?);
        above
            .iter()
            .all(|&byte| byte == 0)
            .then(|| bytes.extend(own))?;
    }
    Some(bytes)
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
    let answers = || {
        events.iter().flat_map(|event| match event.action {
            Action::Read {
                address,
                ref answer,
            } => burst(address, answer)
                .map(|it| (event.line, it.1))
                .collect(),
            _ => Vec::new(),
        })
    };
    let Some((line, level @ (0x00 | 0xFF))) = answers().next() else {
        return;
    };
    if answers().all(|(_, answer)| answer == level) {
        let warning = format!(
            "every answer is 0x{level:02X}, as from a dead bus or a loose probe, so none is believed"
        );
        account.warnings.push((line, warning));
        for event in events {
            if let Action::Read { answer, .. } = &mut event.action {
                answer.clear();
            }
        }
    }
}
