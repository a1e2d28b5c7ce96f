//! What must hold of a map before anything is generated from it: one check a file, each named
//! for what holds afterwards.

mod access_agrees;
mod addresses_unique;
mod arrays_regular;
mod bits_covered;
mod codes_fit;
mod enums_resolve;
mod groups_adjacent;
mod interface_sound;
mod names_usable;
mod origins_known;
mod pages_selected;
mod paths;
mod ports_reachable;
mod resets_fit;
mod shadows_known;
mod sizes_supported;
mod slips_told;
mod values_distinct;
mod wide_registers_sent;
mod words_whole;

use std::ops::{Deref, RangeInclusive};

pub(crate) use arrays_regular::drop_unusable_arrays;
pub use sizes_supported::{MAX_BURST, MAX_REGISTERS};
pub(crate) use sizes_supported::{exceeds_limit, too_many_registers};

use crate::{
    Diagnostic, Report,
    model::{Device, Item, Meaning, Register},
    report::{Place, Span},
};

/// A map that has passed every check. Only [`check`] makes one.
#[derive(Clone, Debug, PartialEq)]
pub struct Checked(Device);

impl Checked {
    /// Gives the map back for editing.
    pub fn into_inner(self) -> Device {
        self.0
    }
}

impl Deref for Checked {
    type Target = Device;

    fn deref(&self) -> &Device {
        &self.0
    }
}

/// Runs every check. Gives `None` if the report then holds an error, from here or from before.
pub fn check(device: Device, report: &mut Report) -> Option<Checked> {
    if sizes_supported::check(&device, report) {
        access_agrees::check(&device, report);
        addresses_unique::check(&device, report);
        arrays_regular::check(&device, report);
        bits_covered::check(&device, report);
        codes_fit::check(&device, report);
        enums_resolve::check(&device, report);
        groups_adjacent::check(&device, report);
        interface_sound::check(&device, report);
        names_usable::check(&device, report);
        origins_known::check(&device, report);
        pages_selected::check(&device, report);
        ports_reachable::check(&device, report);
        resets_fit::check(&device, report);
        shadows_known::check(&device, report);
        values_distinct::check(&device, report);
        wide_registers_sent::check(&device, report);
        words_whole::check(&device, report);
        slips_told::check(&device, report);
    }
    (!report.has_errors()).then_some(Checked(device))
}

/// Whether every name can be used as it is.
pub(crate) fn has_usable_names(device: &Device) -> bool {
    let mut report = Report::new();
    names_usable::check(device, &mut report);
    !report.has_errors()
}

/// Every register, but the copies that a `count` makes, which have the faults of their first.
fn registers(device: &Device) -> impl Iterator<Item = &Register> {
    let all = device.blocks.iter().flat_map(|block| &block.registers);
    all.filter(|register| !register.is_repeat())
}

/// A field or a word.
pub(crate) struct Number<'a> {
    pub name: &'a str,
    pub width: u32,
    pub meaning: &'a Meaning,
    pub place: &'a Place,
}

/// Every named field, then every word that was read whole.
pub(crate) fn numbers(device: &Device) -> impl Iterator<Item = Number<'_>> {
    let fields = registers(device)
        .flat_map(Register::named_fields)
        .map(|field| Number {
            name: &field.name,
            width: field.bits.width(),
            meaning: &field.meaning,
            place: &field.place,
        });
    let words = device.blocks.iter().flat_map(|block| &block.words);
    let words = words
        .filter(|word| !word.place.is_damaged())
        .map(|word| Number {
            name: &word.name,
            width: word.width(),
            meaning: &word.meaning,
            place: &word.place,
        });
    fields.chain(words)
}

fn within(
    what: &str,
    value: u32,
    range: RangeInclusive<u32>,
    span: Option<Span>,
    report: &mut Report,
) {
    if !range.contains(&value) {
        let (low, high) = range.into_inner();
        let message = format!("{what} is {value}, and must be from {low} to {high}");
        report.push(Diagnostic::error(message).at(span));
    }
}

fn is_whole_bytes(key: &str, bits: u32, place: &Place, report: &mut Report) -> bool {
    let is_whole = (8..=64).contains(&bits) && bits % 8 == 0;
    if !is_whole {
        let message = format!("`{key}` is {bits}, and must be 8, 16, 24 and so on up to 64");
        report.push(Diagnostic::error(message).at(place.of(key)));
    }
    is_whole
}

/// "bit 3" or "bits 7..6, 3".
fn bit_list(mask: u64) -> String {
    let runs: Vec<_> = crate::model::BitRange::runs(mask)
        .map(|run| run.to_string())
        .collect();
    let noun = if mask.count_ones() == 1 {
        "bit"
    } else {
        "bits"
    };
    format!("{noun} {}", runs.join(", "))
}
