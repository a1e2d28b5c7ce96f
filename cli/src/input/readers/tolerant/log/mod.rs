//! Register values and accesses among the other lines of a log.
//!
//! Lines with the same words around their numbers form a series, and the series that is most like
//! this chip is read.

mod line;

use std::collections::{HashMap, HashSet};

use super::cells::{self, Cell};
use super::evidence::Evidence;
use super::names;
use crate::input::readers::{dump, split_comment};
use crate::input::recording::{Account, Action, Doubt, Event, Format, Recording};
use crate::text::error::Result;
use crate::text::quantity::{self, LAST_ADDRESS, hex};
use crate::text::quote::printable;
use crate::text::source::Source;
use line::{Row, Verb, is_number, row, words};

const LONGEST_LINE: usize = 1000;
/// So many rising addresses are a dump, whatever the values.
const LONG_RUN: usize = 16;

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
        // A dead bus gives one value throughout, which fits nothing.
        let is_dead = count >= LONG_RUN / 2
            && addresses.iter().any(|&it| it > Some(0xFF))
            && (rows.iter().flat_map(|row| &row.values)).all(|&it| it == rows[0].values[0]);
        let is_plain = rows[0].is_labelled
            && (is_named || is_dead || rows.len() >= 3 && evidence.fits > evidence.misfits);
        let is_taken = match &only {
            Some(only) => tag.split(' ').any(|word| word == only),
            None if !is_named && names::is_another_chip(tag) => evidence.is_unmistakable(),
            None => {
                evidence.is_good()
                    || is_plain
                    || is_run
                        && (rows[0].is_labelled || is_named || is_dead || evidence.landmarks > 1)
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
    let (mut account, mut strays) = (Account::default(), HashMap::new());
    for (other, rows) in series.iter().filter(|&(other, _)| other != tag) {
        // Another message may stand before a line of the series, and some writes are of a field.
        let sets_bits = other.starts_with(tag) && names::changes_bits(other);
        if !tag.is_empty()
            && (sets_bits || other.ends_with(tag) && rows.len() * 4 < series[tag].len())
        {
            let stray = |row: &Row| {
                let address = Cell::Number(number(row.address, radixes[0])?);
                Some((row.line.number, cells::unknown(address, Doubt::Form)?))
            };
            strays.extend(
                rows.iter()
                    .filter(|row| row.verb.map_or(sets_bits, |it| it == Verb::Write))
                    .filter_map(stray),
            );
        } else if rows.len() >= 3 && judge(rows).1.fits > 0 {
            let warning = format!(
                "the lines with `{}` are taken to be about another device",
                printable(other)
            );
            account.warnings.push((rows[0].line.number, warning));
        }
    }
    account.warnings.sort();
    let rows = &series[tag];
    let events = events(source, rows, radixes, tag, &glued, strays, &mut account)?;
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
    tag: &str,
    glued: &HashSet<&str>,
    mut strays: HashMap<usize, Action>,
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
                    if tag.is_empty()
                        && !has_writes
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
                _ => match has_writes
                    .then(|| line::odd_write(code, tag, glued))
                    .flatten()
                    .and_then(|it| unknown(it, radixes[0]))
                    .or(strays.remove(&line.number))
                {
                    Some(action) => push(action),
                    None => account.passed_over.push(line.number),
                },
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

/// Several values are a burst, which goes to falling addresses.
fn unknown((address, values): (&str, usize), radix: u32) -> Option<Action> {
    let (last, more) = (number(address, radix)?, values.clamp(1, 8) as i64 - 1);
    cells::unknown(Cell::Between(last - more, last), Doubt::Form)
        .filter(|_| last <= LAST_ADDRESS.into())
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
    let addresses = (rows.iter()).filter_map(|row| Some((hex(row.address)?, row.line.number)));
    let counts_in_tens = dump::decimal_carry(&addresses.collect::<Vec<_>>()).is_some();
    let possible = choices.filter(|&[address, value]| {
        let suits = if address == 10 {
            decimal[0] || counts_in_tens
        } else {
            !counts_in_tens
        };
        suits && (value == 16 || decimal[1])
    });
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
