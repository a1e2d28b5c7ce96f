//! One line of a log: its address and values, and the words that say whose they are.

use std::collections::HashSet;

use crate::input::readers::split_comment;
use crate::text::quantity::hex;
use crate::text::source::Line;

const ADDRESS_LABELS: [&str; 6] = ["reg", "register", "addr", "address", "adr", "offset"];
const VALUE_LABELS: [&str; 4] = ["val", "value", "data", "dat"];
const WRITES: [&str; 8] = [
    "w", "wr", "write", "writem", "mwrite", "wrote", "writing", "spiwrite",
];
const READS: [&str; 7] = ["r", "rd", "read", "readm", "mread", "reading", "spiread"];
#[rustfmt::skip]
const FAILURES: [&str; 9] = ["fail", "failed", "failure", "err", "error", "timeout", "timed", "nak", "nack"];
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
/// In words.
const LONGEST_WRITE: usize = 24;
const ROW_LENGTHS: [usize; 3] = [8, 16, 32];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verb {
    Write,
    Read,
}

pub struct Row<'s> {
    pub line: Line<'s>,
    pub verb: Option<Verb>,
    pub address: &'s str,
    /// Several are at rising addresses.
    pub values: Vec<&'s str>,
    pub is_labelled: bool,
}

pub fn is_number(word: &str) -> bool {
    hex(word).is_some()
}

/// The words of a line, without its dates and times.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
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
        .flat_map(unglued)
        .filter(|word| !word.is_empty())
}

/// `REG_0FA` and `R0FA` are a label and an address.
fn unglued(word: &str) -> [&str; 2] {
    let labels = ["REG_", "reg_", "REG", "Reg", "reg", "R"].iter();
    let mut addresses = labels.filter_map(|label| word.strip_prefix(label));
    let is_address = |it: &&str| {
        matches!(it.as_bytes(), [b'0'..=b'3', _, _] | [b'0', b'x', ..]) && is_number(it)
    };
    addresses
        .find(is_address)
        .map_or([word, ""], |address| ["reg", address])
}

/// Where the address and the value have a prefix, drops each of them in decimal beside itself, and
/// the name between them.
fn without_repeats(mut words: Vec<&str>) -> Vec<&str> {
    let prefixed = (0..words.len()).filter(|&at| words[at].starts_with("0x"));
    let [first, second] = prefixed.collect::<Vec<_>>()[..] else {
        return words;
    };
    let is_repeat = |at: usize| {
        let decimal = words[at].parse().ok();
        [first, second]
            .iter()
            .any(|&it| it.abs_diff(at) == 1 && decimal.is_some() && decimal == hex(words[it]))
    };
    let is_name = |at: usize| {
        (at - 1, at + 1) == (first, second) && (words[at].contains('_') || words[at] == "is")
    };
    let dropped: Vec<_> = (0..words.len())
        .map(|at| is_repeat(at) || at > 0 && is_name(at))
        .collect();
    let mut dropped = dropped.into_iter();
    words.retain(|_| dropped.next() != Some(true));
    words
}

/// A line's numbers, with the words that say whose they are.
pub fn row<'s>(line: Line<'s>, glued: &HashSet<&str>) -> Option<(String, Row<'s>)> {
    let text = line.text.split(" //").next()?.split(" # ").next()?;
    let is_call = text.trim_end_matches(';').ends_with(')')
        && text.contains(',')
        && text
            .split_once('(')
            .is_some_and(|it| it.0.ends_with(char::is_alphanumeric));
    if is_call || split_comment(text).0.is_empty() {
        return None;
    }
    let words = without_repeats(words(text).collect());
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
    // Two numbers with a prefix, and then perhaps a remark.
    let is_prefixed = |at: usize| {
        words
            .get(at)
            .is_some_and(|it| it.starts_with("0x") && is_number(it))
    };
    let pair = (0..words.len())
        .find(|&at| is_prefixed(at) && is_prefixed(at + 1))
        .filter(|&at| !is_prefixed(at + 2));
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
        _ if pair.is_some() => pair.map(|at| (at, at + 1..at + 2, false))?,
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
    let last = words[address.max(values.end - 1)];
    let remark = &text[last.as_ptr().addr() - text.as_ptr().addr() + last.len()..];
    let (address, values) = (words[address], words[values].to_vec());
    let is_partial = values.len() > 1 || words.iter().any(|it| matches!(*it, "mask" | "failed"));
    if verb == Some(Verb::Write) && is_partial || tells_of_failure(remark, verb.is_some()) {
        return None;
    }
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

/// Whether the words after the numbers say that the access failed. In a dump they may name a register.
fn tells_of_failure(remark: &str, is_access: bool) -> bool {
    let remark = remark.to_ascii_lowercase();
    let words = remark.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let is_negative = |word: &str| word.len() > 1 && word.starts_with('-');
    (0..words.len()).any(|at| match (words[at], words.get(at + 1)) {
        ("ret" | "rc" | "err" | "error" | "status", Some(code)) if is_negative(code) => true,
        ("err" | "error" | "errno" | "status", Some(code)) if is_number(code) => {
            hex(code) != Some(0)
        }
        (word, next) => {
            is_access && (FAILURES.contains(&word) || is_negative(word) && next.is_none())
        }
    })
}

/// The address in a line that starts as the writes with this tag do, and how many words follow it.
pub fn odd_write<'s>(text: &'s str, tag: &str, glued: &HashSet<&str>) -> Option<(&'s str, usize)> {
    let words: Vec<_> = words(text).take(LONGEST_WRITE).collect();
    let starts_alike = |&at: &usize| {
        is_number(words[at])
            && words[at].len() > 1
            && matches!(describe(&words[..at], glued), (Some(Verb::Write), own) if own == tag)
    };
    (1..words.len())
        .find(starts_alike)
        .map(|at| (words[at], words.len() - at - 1))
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
