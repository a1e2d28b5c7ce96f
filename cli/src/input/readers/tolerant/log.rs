//! Register values and accesses among the other lines of a log.
//!
//! Lines with the same words around their numbers form a series, and the series that is most like
//! this chip is read.

use std::collections::{HashMap, HashSet};

use super::evidence::Evidence;
use super::names;
use crate::input::readers::split_comment;
use crate::input::recording::{Account, Action, Event, Format, Recording};
use crate::text::error::Result;
use crate::text::quantity::{self, LAST_ADDRESS, hex};
use crate::text::quote::printable;
use crate::text::source::{Line, Source};

const ADDRESS_LABELS: [&str; 6] = ["reg", "register", "addr", "address", "adr", "offset"];
const VALUE_LABELS: [&str; 4] = ["val", "value", "data", "dat"];
const WRITES: [&str; 8] = [
    "w", "wr", "write", "writem", "mwrite", "wrote", "writing", "spiwrite",
];
const READS: [&str; 7] = ["r", "rd", "read", "readm", "mread", "reading", "spiread"];
/// These differ among the lines of one device.
#[rustfmt::skip]
const NOISE: [&str; 22] = [
    "info", "debug", "dbg", "trace", "verbose", "notice", "to", "from", "at", "is", "jan", "feb", "mar",
    "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];
/// The number after one of these tells two devices apart.
const UNITS: [&str; 9] = [
    "cs", "ss", "chip", "dev", "device", "radio", "slave", "bus", "ch",
];
const ROW_LENGTHS: [usize; 3] = [8, 16, 32];
const LONGEST_LINE: usize = 1000;
/// So many rising addresses are a dump, whatever the values.
const LONG_RUN: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verb {
    Write,
    Read,
}

struct Row<'s> {
    line: Line<'s>,
    verb: Option<Verb>,
    address: &'s str,
    /// Several are at rising addresses.
    values: Vec<&'s str>,
    is_labelled: bool,
}

pub fn read(source: &Source, only: Option<&str>) -> Result<Option<Recording>> {
    let glued: HashSet<_> = source
        .lines()
        .filter_map(|it| words(it.text).next()?.strip_prefix('W'))
        .collect();
    let mut series: HashMap<String, Vec<Row>> = HashMap::new();
    for line in source
        .lines()
        .filter(|line| line.text.len() <= LONGEST_LINE)
    {
        if let Some((tag, row)) = row(line, &glued) {
            series.entry(tag).or_default().push(row);
        }
    }
    let only = only.map(str::to_ascii_lowercase);
    let ranked = series.iter().filter_map(|(tag, rows)| {
        let (radixes, evidence) = judge(rows);
        let is_named = names::is_chip(tag);
        let addresses: Vec<_> = rows
            .iter()
            .map(|row| number(row.address, radixes[0]))
            .collect();
        let count: usize = rows.iter().map(|row| row.values.len()).sum();
        let is_run = count >= LONG_RUN
            && addresses.is_sorted_by(|a, b| a < b)
            && addresses.last() <= Some(&Some(0x3FF));
        let is_plain = rows[0].is_labelled
            && (is_named || rows.len() >= 3 && evidence.fits > evidence.misfits);
        let is_taken = match &only {
            Some(only) => tag.split(' ').any(|word| word == only),
            None => {
                evidence.is_good()
                    || is_plain
                    || is_run && (rows[0].is_labelled || is_named || evidence.landmarks > 1)
            }
        };
        let rank = (
            is_named,
            evidence.is_good(),
            evidence.fits,
            usize::MAX - rows[0].line.number,
        );
        is_taken.then_some((rank, tag, radixes))
    });
    let Some((_, tag, radixes)) = ranked.max() else {
        return Ok(None);
    };
    let mut account = Account::default();
    for (other, rows) in series
        .iter()
        .filter(|&(other, rows)| other != tag && rows.len() >= 3)
    {
        if judge(rows).1.fits > 0 {
            let warning = format!(
                "the lines with `{}` are taken to be about another device",
                printable(other)
            );
            account.warnings.push((rows[0].line.number, warning));
        }
    }
    account.warnings.sort();
    let rows = &series[tag];
    let events = events(source, rows, radixes, tag.is_empty(), &mut account)?;
    let has_writes = rows.iter().any(|row| row.verb == Some(Verb::Write));
    let format = if has_writes {
        Format::Log
    } else {
        Format::Dump
    };
    Ok(Some(Recording {
        format,
        events,
        account: Some(account),
    }))
}

fn events(
    source: &Source,
    rows: &[Row],
    radixes: [u32; 2],
    is_bare: bool,
    account: &mut Account,
) -> Result<Vec<Event>> {
    let has_writes = rows.iter().any(|row| row.verb == Some(Verb::Write));
    let (mut rows, mut events) = (rows.iter().peekable(), Vec::new());
    for line in source.lines() {
        let (code, comment) = split_comment(line.text);
        let mut push = |action| {
            events.push(Event {
                line: line.number,
                action,
            })
        };
        let Some(row) = rows.next_if(|row| row.line.number == line.number) else {
            let cells: Vec<_> = words(code).collect();
            match (comment, &cells[..]) {
                (Some(text), []) => push(Action::Comment(text.to_owned())),
                (_, [first, rest @ ..])
                    if is_bare
                        && is_number(first)
                        && first.len() <= 5
                        && rest
                            .iter()
                            .all(|it| is_number(it) || rest.len() == 1 && it.len() <= 4) =>
                {
                    return Err(source.error(
                        line,
                        "expected an address and a value, as on the other rows",
                    ));
                }
                _ => account.passed_over.push(line.number),
            }
            continue;
        };
        let as_hex = |text: &str, radix| {
            number(text, radix)
                .filter(|_| radix == 10)
                .map_or(text.to_owned(), |it| format!("{it:X}"))
        };
        let first = quantity::address(&as_hex(row.address, radixes[0]))
            .map_err(|cause| source.error(line, cause))?;
        for (address, text) in (first..=LAST_ADDRESS)
            .zip(&row.values)
            .filter(|it| !it.1.eq_ignore_ascii_case("xx"))
        {
            let value = quantity::byte(&as_hex(text, radixes[1]))
                .map_err(|cause| source.error(line, cause))?;
            push(match row.verb {
                Some(Verb::Write) => Action::Write {
                    address,
                    bytes: vec![value],
                },
                _ if has_writes => Action::Read {
                    address,
                    answer: vec![value],
                },
                _ => Action::Holds { address, value },
            });
        }
    }
    Ok(events)
}

fn number(text: &str, radix: u32) -> Option<i64> {
    match radix {
        10 => text.parse().ok(),
        _ => hex(text)?.try_into().ok(),
    }
}

/// The radixes of the addresses and of the values: hexadecimal, unless decimal fits better.
fn judge(rows: &[Row]) -> ([u32; 2], Evidence) {
    let may_be_decimal = |text: &str| {
        text.bytes().all(|it| it.is_ascii_digit()) && (text == "0" || !text.starts_with('0'))
    };
    let decimal = [
        rows.iter().all(|row| may_be_decimal(row.address)),
        rows.iter()
            .flat_map(|row| &row.values)
            .all(|it| may_be_decimal(it)),
    ];
    let choices = [[10, 10], [10, 16], [16, 10], [16, 16]].into_iter();
    let possible = choices.filter(|radixes| (0..2).all(|at| radixes[at] == 16 || decimal[at]));
    let judged = possible.map(|radixes| {
        let pairs = rows.iter().flat_map(|row| {
            let first = number(row.address, radixes[0])
                .unwrap_or(-1)
                .min(i32::MAX.into());
            (first..)
                .zip(&row.values)
                .map(move |(address, text)| (address, number(text, radixes[1]), row.verb))
        });
        // What the chip shows in a register is no evidence against it.
        let pairs = pairs.filter(|&(address, value, verb)| {
            verb == Some(Verb::Write) || !Evidence::is_only_shown(address, value)
        });
        (
            radixes,
            Evidence::of(pairs.map(|(address, value, _)| (address, value))),
        )
    });
    judged
        .max_by_key(|(_, evidence)| evidence.score())
        .unwrap_or_default()
}

fn is_number(word: &str) -> bool {
    hex(word).is_some()
}

/// The words of a line, without its dates and times.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_stamp = |chunk: &&str| {
        let marks = |mark| chunk.matches(mark).count();
        chunk.starts_with(|c: char| c.is_ascii_digit())
            && (marks(':') > 1 || marks('-') > 1 || marks('/') > 1 || marks('.') > 0)
    };
    let chunks = text.split(|c: char| c.is_whitespace() || ",;[]()<>{}|\"".contains(c));
    let words = chunks
        .filter(move |chunk| !is_stamp(chunk))
        .flat_map(|chunk| chunk.split([':', '=', '@', '：']));
    words
        .map(|word| word.trim_matches(['-', '.', '#', '*']))
        .filter(|word| !word.is_empty())
}

/// A line's numbers, with the words that say whose they are.
fn row<'s>(line: Line<'s>, glued: &HashSet<&str>) -> Option<(String, Row<'s>)> {
    let text = line.text.split(" //").next()?.split(" # ").next()?;
    let is_call = text.trim_end_matches(';').ends_with(')')
        && text.contains(',')
        && text
            .split_once('(')
            .is_some_and(|it| it.0.ends_with(char::is_alphanumeric));
    if is_call || split_comment(text).0.is_empty() {
        return None;
    }
    let words: Vec<_> = words(text).collect();
    let after = |labels: &[&str]| {
        let is_label = |word: &str| {
            labels.iter().any(|label| {
                word.rsplit('_')
                    .next()
                    .is_some_and(|it| it.eq_ignore_ascii_case(label))
            })
        };
        (1..words.len()).rfind(|&at| is_label(words[at - 1]) && is_number(words[at]))
    };
    let (address, values, is_labelled) = match (after(&ADDRESS_LABELS), after(&VALUE_LABELS)) {
        (Some(address), Some(value)) => (address, value..value + 1, true),
        (Some(address), None) => {
            let is_value = |at: &usize| words.get(*at).is_some_and(|it| is_number(it));
            let before = |distance| {
                address
                    .checked_sub(distance)
                    .filter(|&at| words[at].starts_with("0x"))
            };
            let value = Some(address + 1)
                .filter(is_value)
                .or(before(2))
                .or(before(3))?;
            (!is_value(&(address + 2))).then_some((address, value..value + 1, true))?
        }
        _ => {
            let is_cell = |word: &&&str| is_number(word) || word.eq_ignore_ascii_case("xx");
            let run = words.iter().rev().take_while(is_cell).count();
            // A counter, or the number of a process or a device, may stand before the address.
            let length = [run, run.saturating_sub(1)]
                .into_iter()
                .map(|it| it.saturating_sub(1));
            let length = length
                .filter(|it| *it == 1 || ROW_LENGTHS.contains(it))
                .max()?;
            let address = words.len() - length - 1;
            let is_prefix = |word: &str| {
                word.len() > 3 && !word.starts_with("0x")
                    || !word.starts_with("0") && words[address].starts_with("0x")
            };
            (run == length + 1 || is_prefix(words[address - 1])).then_some((
                address,
                address + 1..words.len(),
                false,
            ))?
        }
    };
    let (verb, tag) = describe(&words[..address.min(values.start)], glued);
    let (address, values) = (words[address], words[values].to_vec());
    Some((
        tag,
        Row {
            line,
            verb,
            address,
            values,
            is_labelled,
        },
    ))
}

/// `glued` holds each first word that starts with a `W`, without it.
fn describe(words: &[&str], glued: &HashSet<&str>) -> (Option<Verb>, String) {
    let (mut verb, mut tag) = (None, Vec::new());
    for (at, &word) in words.iter().enumerate() {
        let is_verb = |part: &str| WRITES.contains(&part) || READS.contains(&part);
        let lower = word.to_ascii_lowercase();
        let mut parts: Vec<_> = lower.split('_').collect();
        // `Wradio` and `Rradio`.
        if at == 0
            && !parts.iter().any(|it| is_verb(it))
            && word.get(1..).is_some_and(|it| glued.contains(it))
            && word.starts_with(['W', 'R'])
        {
            parts = vec![&lower[..1], &lower[1..]];
        }
        let is_unit = at > 0
            && word.len() == 1
            && UNITS
                .iter()
                .any(|it| it.eq_ignore_ascii_case(words[at - 1]));
        for part in parts {
            match part {
                _ if WRITES.contains(&part) => verb = Some(Verb::Write),
                _ if READS.contains(&part) => verb = verb.or(Some(Verb::Read)),
                _ if part.starts_with(|c: char| c.is_ascii_digit()) && !is_unit => {}
                _ if [&NOISE[..], &ADDRESS_LABELS, &VALUE_LABELS]
                    .iter()
                    .any(|it| it.contains(&part)) => {}
                _ => tag.push(part.to_owned()),
            }
        }
    }
    (verb, tag.join(" "))
}
