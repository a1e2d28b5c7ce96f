//! Every name gives Rust identifiers that are legal and differ from their neighbours.

use std::collections::HashSet;

use crate::{
    Diagnostic, Report,
    model::Device,
    names::{Fault, Kind, Scope},
    report::Place,
};

pub(super) fn check(device: &Device, report: &mut Report) {
    let blocks = &device.blocks;
    check_scope([(Kind::Device, &device.name, &device.place)], report);
    let refused = check_scope(
        blocks
            .iter()
            .map(|block| (Kind::Block, &block.name, &block.place)),
        report,
    );
    // A block without `instances` lends its name to its one instance: one complaint is enough.
    let instances = blocks.iter().flat_map(|block| &block.instances);
    let instances = instances.filter(|item| !refused.contains(&item.name));
    check_scope(
        instances.map(|item| (Kind::Instance, &item.name, &item.place)),
        report,
    );
    check_scope(
        device
            .enums()
            .map(|item| (Kind::Enum, &item.name, &item.place)),
        report,
    );
    for item in device.enums() {
        check_scope(
            item.values
                .iter()
                .map(|value| (Kind::Value, &value.name, &value.place)),
            report,
        );
    }
    for block in blocks {
        let registers = block
            .registers
            .iter()
            .map(|item| (Kind::Register, &item.name, &item.place));
        let words = block
            .words
            .iter()
            .map(|item| (Kind::Word, &item.name, &item.place));
        check_scope(registers.chain(words), report);
    }
    for register in super::registers(device) {
        check_scope(
            register
                .named_fields()
                .map(|field| (Kind::Field, &field.name, &field.place)),
            report,
        );
    }
}

/// Returns the names that it refused.
fn check_scope<'a>(
    items: impl IntoIterator<Item = (Kind, &'a String, &'a Place)>,
    report: &mut Report,
) -> HashSet<&'a String> {
    let mut scope = Scope::new();
    let mut refused = HashSet::new();
    for (kind, name, place) in items {
        let Err(fault) = scope.claim(kind, name, place) else {
            continue;
        };
        let message = format!(
            "this {} cannot be called `{name}`: {}",
            kind.noun(),
            fault.reason()
        );
        let error = Diagnostic::error(message).at(place.span());
        report.push(match fault {
            Fault::Clash(_, other) => error.label(other.span(), "the other"),
            _ => error,
        });
        refused.insert(name);
    }
    refused
}
