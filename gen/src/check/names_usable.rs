//! Every name gives Rust identifiers that are legal and differ from their neighbours.

use std::collections::HashSet;

use crate::{
    Diagnostic, Report,
    model::{Array, Block, Device, Item},
    names::{self, Fault, Kind, Scope},
    report::Place,
};

pub(super) fn check(device: &Device, report: &mut Report) {
    let blocks = &device.blocks;
    check_scope(
        [(Kind::Device, device.name.as_str(), &device.place)],
        report,
    );
    let refused = check_scope(
        blocks
            .iter()
            .map(|block| (Kind::Block, block.name.as_str(), &block.place)),
        report,
    );
    // A block without `instances` lends its name to its one instance: one complaint is enough.
    let instances = blocks.iter().flat_map(|block| &block.instances);
    let instances = instances.filter(|item| !refused.contains(item.name.as_str()));
    check_scope(
        instances.map(|item| (Kind::Instance, item.name.as_str(), &item.place)),
        report,
    );
    check_scope(
        device
            .enums()
            .map(|item| (Kind::Enum, item.name.as_str(), &item.place)),
        report,
    );
    for item in device.enums() {
        check_scope(
            item.values
                .iter()
                .map(|value| (Kind::Value, value.name.as_str(), &value.place)),
            report,
        );
    }
    for block in blocks {
        let arrays = array_names(Kind::Register, block.arrays());
        check_scope(arrays.chain(item_names(block)), report);
        // A group has a getter and a setter for each of its words, as a register has for fields.
        for group in &block.groups {
            let words = block.words_within(&group.registers(device, block));
            let words = words
                .iter()
                .map(|it| (Kind::GroupedWord, it.name.as_str(), &it.place));
            check_scope(words, report);
        }
    }
    for register in super::registers(device) {
        let arrays = array_names(Kind::Field, register.arrays());
        let fields = register.named_fields();
        let fields = fields.map(|field| (Kind::Field, field.name.as_str(), &field.place));
        check_scope(arrays.chain(fields), report);
    }
}

type Name<'a> = (Kind, &'a str, &'a Place);

/// The names of a block's accessors, but for those of its arrays.
pub(super) fn item_names(block: &Block) -> impl Iterator<Item = Name<'_>> {
    macro_rules! names {
        ($kind:ident, $items:expr) => {
            $items
                .iter()
                .map(|item| (Kind::$kind, item.name.as_str(), &item.place))
        };
    }
    names!(Register, block.registers)
        .chain(names!(Word, block.words))
        .chain(names!(Group, block.groups))
        .chain(names!(Port, block.ports))
}

fn array_names<T: Item>(kind: Kind, arrays: Vec<Array<'_, T>>) -> impl Iterator<Item = Name<'_>> {
    let arrays = arrays.into_iter();
    arrays.map(move |array| (kind, array.name, array.first().place()))
}

/// Returns the names that it refused.
fn check_scope<'a>(
    items: impl IntoIterator<Item = Name<'a>>,
    report: &mut Report,
) -> HashSet<&'a str> {
    let mut scope = Scope::new();
    let (mut refused, mut reported) = (HashSet::new(), HashSet::new());
    for (kind, name, place) in items {
        let Err(fault) = scope.claim(kind, name, place) else {
            continue;
        };
        // The elements of a counted array stand where the array does.
        if place.span().is_some() && !reported.insert(place.span()) {
            continue;
        }
        let message = format!(
            "this {} cannot be called `{name}`: {}",
            kind.noun(),
            fault.reason()
        );
        let error = Diagnostic::error(message).at(place.span());
        report.push(match fault {
            Fault::Clash(_, other) if kind == Kind::Value => error
                .label(other.span(), "the other")
                .help("for one name of several codes, list the first with `dont_care` or `others: true`"),
            Fault::Clash(_, other) => error.label(other.span(), "the other"),
            Fault::TooLong => error,
            _ => error.help(format!("`{}` would do", names::usable(kind, name))),
        });
        refused.insert(name);
    }
    refused
}
