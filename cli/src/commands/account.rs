//! Tells how much of a file was understood.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde_json::{Value as Json, json};

use crate::input::recording::{Action, Doubt, Recording};
use crate::map;
use crate::terminal::console::Console;
use crate::text::quantity::LAST_ADDRESS;

/// The JSON output has them all.
const MOST_SHOWN: usize = 20;

/// Prints to standard error, for the formats whose readers pass over what they do not understand.
pub fn tell(name: &str, recording: &Recording, console: &mut Console) {
    let Some(account) = &recording.account else {
        return;
    };
    let unknown = unknown_writes(recording);
    let described = (unknown.iter())
        .map(|(&(line, first, last), &doubt)| (line, describe(&(first..=last), doubt)));
    for mut warnings in [account.warnings.clone(), described.collect()] {
        let rest = warnings.split_off(MOST_SHOWN.min(warnings.len()));
        for (line, warning) in warnings {
            console.warning(format_args!("{name}:{line}: {warning}"));
        }
        if !rest.is_empty() {
            let lines: Vec<_> = rest.iter().map(|&(line, _)| line).collect();
            console.warning(format_args!(
                "{name}: more of the kind at {}",
                line_list(&lines)
            ));
        }
    }
    let count = match recording.count() {
        (1, 0) => "1 write".to_owned(),
        (writes, 0) => format!("{writes} writes"),
        (_, 1) => "1 value".to_owned(),
        (_, values) => format!("{values} values"),
    };
    let passed_over = match &account.passed_over[..] {
        [] => "nothing".to_owned(),
        lines => line_list(lines),
    };
    console.note(format_args!(
        "{name}: read {count}; passed over {passed_over}"
    ));
}

/// Nothing for the formats that are read whole or not at all.
pub fn to_json(recording: &Recording) -> Vec<(String, Json)> {
    let Some(account) = &recording.account else {
        return Vec::new();
    };
    let (writes, values) = recording.count();
    let passed_over = &account.passed_over[..];
    let unknown = unknown_writes(recording).into_iter().map(|((line, first, last), doubt)| {
        json!({ "line": line, "address": first, "last_address": last, "cause": doubt.to_string() })
    });
    vec![
        ("writes_read".into(), writes.into()),
        ("values_read".into(), values.into()),
        ("lines_passed_over".into(), passed_over.into()),
        ("unknown_writes".into(), unknown.collect()),
    ]
}

pub fn describe(addresses: &RangeInclusive<u16>, doubt: Doubt) -> String {
    match (*addresses.start(), *addresses.end()) {
        (0, LAST_ADDRESS) => format!("{doubt}, so all that was written before is unknown"),
        (first, last) if first == last => format!("{doubt}, so {} is unknown", map::label(first)),
        _ => format!(
            "{doubt}, so {} are unknown",
            map::address_list(addresses.clone())
        ),
    }
}

/// By line, first address and last address. A line that runs many times comes once.
fn unknown_writes(recording: &Recording) -> BTreeMap<(usize, u16, u16), Doubt> {
    let unknown = recording
        .events
        .iter()
        .filter_map(|event| match &event.action {
            Action::Unknown { addresses, doubt } => {
                Some(((event.line, *addresses.start(), *addresses.end()), *doubt))
            }
            _ => None,
        });
    unknown.collect()
}

/// Rising line numbers with their runs shortened: `lines 3, 7-9`.
fn line_list(lines: &[usize]) -> String {
    let runs = || lines.chunk_by(|a, b| b - a <= 1);
    let shown = runs()
        .take(MOST_SHOWN)
        .map(|run| match (run[0], run[run.len() - 1]) {
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first}-{last}"),
        });
    let shown = shown.collect::<Vec<_>>().join(", ");
    match runs().skip(MOST_SHOWN).flatten().count() {
        0 if lines.len() == 1 => format!("line {shown}"),
        0 => format!("lines {shown}"),
        more => format!("lines {shown} and {more} more"),
    }
}
