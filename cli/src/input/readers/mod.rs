//! Readers of files that hold register traffic, told apart by their content.
//!
//! The formats that a tool defines have strict readers. What people write is left to [`tolerant`].

mod bladerf;
mod c;
mod dump;
mod eval;
mod mem;
mod table;
mod tolerant;
mod trace;
mod verilog;

use std::collections::HashSet;

pub use eval::{is_reference, is_write};
pub use trace::action as traced_action;

use crate::input::recording::{Action, Event, Format, Recording};
use crate::text::error::Result;
use crate::text::source::{Line, Source};

struct Reader {
    format: Format,
    /// Whether a line is typical of the format.
    recognises: fn(&str) -> bool,
    read: fn(&Source) -> Result<Vec<Event>>,
}

/// The reader that recognises most lines gets the file; among equals, the first.
const READERS: &[Reader] = &[
    Reader {
        format: Format::EvalScript,
        recognises: eval::recognises,
        read: eval::read,
    },
    Reader {
        format: Format::Trace,
        recognises: trace::recognises,
        read: trace::read,
    },
    Reader {
        format: Format::BladeRfLog,
        recognises: bladerf::recognises,
        read: bladerf::read,
    },
    Reader {
        format: Format::VerilogRom,
        recognises: verilog::recognises,
        read: verilog::read,
    },
    Reader {
        format: Format::MemoryFile,
        recognises: mem::recognises,
        read: mem::read,
    },
    Reader {
        format: Format::CTable,
        recognises: c::recognises,
        read: c::read,
    },
    Reader {
        format: Format::Dump,
        recognises: dump::recognises,
        read: dump::read,
    },
];

/// `None` for a file in none of the formats. `only` names the part of the file to read.
pub fn read(source: &Source, only: Option<&str>) -> Result<Option<Recording>> {
    if let Some(capture) = tolerant::read_capture(source, only)? {
        return Ok(Some(capture));
    }
    let votes = |reader: &Reader| {
        let recognised = |line: &Line| (reader.recognises)(line.text);
        source.lines().filter(recognised).count()
    };
    let counted = READERS.iter().rev().map(|reader| (votes(reader), reader));
    let elected = counted.max_by_key(|&(votes, _)| votes);
    let Some((votes @ 1.., reader)) = elected.filter(|_| only.is_none()) else {
        return tolerant::read(source, only);
    };
    let strict = (reader.read)(source).map(|events| Recording::new(reader.format, events));
    // Two numbers on a line make a dump's row, and many a line of code or of a log is no more.
    let is_dump = reader.format == Format::Dump;
    if strict.is_ok() && !is_dump {
        return strict.map(Some);
    }
    let has_no_rows = !strict.as_ref().is_ok_and(|it| lines_read(it) > 0);
    let loose = match tolerant::read(source, None) {
        Ok(Some(loose)) => loose,
        Err(error) if is_dump && strict.is_err() => return Err(error),
        Ok(None) if is_dump && has_no_rows && tolerant::is_program(source) => return Ok(None),
        _ => return strict.map(Some),
    };
    let is_code = loose.format != Format::Dump && loose.format != Format::Log;
    let lines = lines_read(&loose);
    // A program may well start its lines with `wait` or `w`. A trace has no `0x`.
    let is_lookalike = match reader.format {
        Format::EvalScript => is_code,
        Format::Trace => is_code || lines == votes && source.text().matches("0x").count() >= votes,
        _ => false,
    };
    match strict {
        Ok(dump) if is_code && lists_the_same(source, &dump, &loose) => Ok(Some(Recording {
            account: loose.account,
            ..dump
        })),
        Ok(_) if is_code || lines > votes => Ok(Some(loose)),
        Err(_) if is_dump || lines > votes || is_lookalike => Ok(Some(loose)),
        strict => strict.map(Some),
    }
}

fn lines_read(recording: &Recording) -> usize {
    let is_access = |event: &&Event| !matches!(event.action, Action::Comment(_));
    recording.events.iter().filter(is_access).count()
}

/// Bare rows are a dump, and so is an array that gives each register one value.
fn lists_the_same(source: &Source, dump: &Recording, table: &Recording) -> bool {
    let values: Vec<_> = dump.events.iter().filter_map(Event::holds).collect();
    let addresses: HashSet<_> = values.iter().map(|&(address, _)| address).collect();
    let is_bare = || source.lines().all(|line| !line.text.ends_with("};"));
    (addresses.len() == lines_read(table) || is_bare())
        && table.events.iter().flat_map(Event::writes).eq(values)
}

/// For the message about a file in none of them.
pub fn formats() -> String {
    let strict: Vec<_> = READERS.iter().map(|it| it.format.to_string()).collect();
    format!("{}; {}", strict.join(", "), tolerant::FORMATS)
}

/// The first line that is more than a comment.
pub fn first_command(source: &Source) -> Option<Line<'_>> {
    (source.lines()).find(|line| !split_comment(line.text).0.is_empty())
}

/// Splits a line at `//` or `#`, or at a `;` that begins it.
fn split_comment(text: &str) -> (&str, Option<&str>) {
    let semicolon = text.starts_with(';').then_some(0);
    let marks = [text.find("//"), text.find('#'), semicolon];
    match marks.into_iter().flatten().min() {
        Some(at) => {
            let comment = text[at..].trim_start_matches(['/', '#', ';']);
            (text[..at].trim_end(), Some(comment.trim_start()))
        }
        None => (text, None),
    }
}

/// Reads a format with one command a line, keeping the comments.
fn read_commands(
    source: &Source,
    mut command: impl FnMut(&str) -> Result<Vec<Action>, String>,
) -> Result<Vec<Event>> {
    let mut events = Vec::new();
    let mut block_comment = BlockComment::default();
    for line in source.lines() {
        let (outside, inside) = block_comment.split(line);
        let (code, comment) = split_comment(outside.trim());
        let comments = [inside.trim(), comment.unwrap_or_default()].into_iter();
        let mut actions: Vec<_> = (comments.filter(|text| !text.is_empty()))
            .map(|text| Action::Comment(text.to_owned()))
            .collect();
        if !code.is_empty() {
            actions.extend(command(code).map_err(|cause| source.error(line, cause))?);
        }
        let line = line.number;
        events.extend(actions.into_iter().map(|action| Event { line, action }));
    }
    match block_comment.opened {
        Some(line) => Err(source.error(line, "this `/*` comment is never closed")),
        None => Ok(events),
    }
}

/// Follows `/* */` comments from line to line.
#[derive(Default)]
struct BlockComment<'a> {
    opened: Option<Line<'a>>,
}

impl<'a> BlockComment<'a> {
    /// The text of a line outside such comments, and inside them.
    fn split(&mut self, line: Line<'a>) -> (String, String) {
        let (mut outside, mut inside) = (String::new(), String::new());
        let mut rest = line.text;
        loop {
            if self.opened.is_some() {
                let (comment, after) = rest.split_once("*/").unzip();
                inside += comment.unwrap_or(rest);
                let Some(after) = after else { break };
                (self.opened, rest) = (None, after);
            }
            // The banner `//*****` is a line comment.
            let opens = |at: &usize| split_comment(&rest[..=*at]).1.is_none();
            let Some(at) = rest.find("/*").filter(opens) else {
                outside += rest;
                break;
            };
            outside.extend([&rest[..at], " "]);
            (self.opened, rest) = (Some(line), &rest[at + 2..]);
        }
        (outside, inside)
    }
}

/// The words of a command, whatever parts them.
fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| c.is_whitespace() || ",;\"，；".contains(c))
        .filter(|word| !word.is_empty())
}
