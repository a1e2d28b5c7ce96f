//! Arrays of registers and of fields, which are written out as they are read.

use std::cell::Cell;

use super::record::Record;
use crate::{Diagnostic, model::Element};

/// The largest `count`.
pub const MAX_COUNT: u32 = 16_384;

/// About how much memory all arrays of a map may take when written out.
pub const MAX_ARRAY_BYTES: usize = 128 << 20;

/// How much of [`MAX_ARRAY_BYTES`] is spent.
#[derive(Default)]
pub(super) struct Growth(Cell<usize>);

impl Growth {
    pub fn spent(&self) -> usize {
        self.0.get()
    }
}

/// The first item of a possible array.
pub(super) struct Original<'a> {
    pub name: &'a str,
    /// Its offset or its lowest bit.
    pub position: u64,
    /// The stride at which its copies are adjacent.
    pub extent: u64,
    /// The memory that a copy takes.
    pub bytes: usize,
}

/// The name, position and mark of each item that a record stands for: one, unless it has a `count`.
pub(super) fn members(
    record: &mut Record<'_>,
    original: &Original<'_>,
    growth: &Growth,
) -> Vec<(String, u64, Option<Element>)> {
    let listed = read_listed(record);
    let counted = read_counted(record, original, growth);
    counted.unwrap_or_else(|| vec![(original.name.to_owned(), original.position, listed)])
}

fn read_listed(record: &mut Record<'_>) -> Option<Element> {
    if !record.mentions("array") && !record.mentions("index") {
        return None;
    }
    record.require("array");
    record.require("index");
    if let Some(span) = record.key_span("count") {
        record.fail(Diagnostic::error("give `count` or `array`, not both").at(span));
    }
    let (array, index) = (record.get::<String>("array"), record.get("index"));
    Some(Element::listed(array?, index?))
}

fn read_counted(
    record: &mut Record<'_>,
    original: &Original<'_>,
    growth: &Growth,
) -> Option<Vec<(String, u64, Option<Element>)>> {
    if record.mentions("stride") {
        record.require("count");
    }
    let stride = record.get("stride").unwrap_or(i128::from(original.extent));
    let count: u32 = record.get("count")?;
    let position = |index: u32| i128::from(original.position) + i128::from(index) * stride;
    let cost = original.bytes.saturating_mul(count as usize);
    let spent = growth.spent().saturating_add(cost);
    let (key, message) = if !(1..=MAX_COUNT).contains(&count) {
        (
            "count",
            format!("`count` is {count}, and must be from 1 to {MAX_COUNT}"),
        )
    } else if stride == 0 {
        (
            "stride",
            "a `stride` of 0 puts every element in one place".to_owned(),
        )
    } else if u64::try_from(position(count - 1)).is_err() {
        let last = position(count - 1);
        (
            "count",
            format!(
                "the last element of `{}` would lie at {last}",
                original.name
            ),
        )
    } else if spent > MAX_ARRAY_BYTES {
        let limit = MAX_ARRAY_BYTES >> 20;
        (
            "count",
            format!("written out, the map's arrays pass the limit of {limit} MiB"),
        )
    } else {
        growth.0.set(spent);
        let member = |index| {
            let element = Element::counted(original.name, index);
            (
                element.counted_name(),
                position(index) as u64,
                Some(element),
            )
        };
        return Some((0..count).map(member).collect());
    };
    let span = record.node(key).map(|node| node.span);
    record.fail(Diagnostic::error(message).at(span));
    None
}
