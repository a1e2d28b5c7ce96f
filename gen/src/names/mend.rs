//! New names for a map that its user cannot edit.

use std::{collections::HashMap, mem};

use super::{Fault, Kind, MAX_LENGTH, Scope, snake};
use crate::{
    Diagnostic, Report,
    model::{Block, Device, Meaning},
    report::Place,
};

/// Puts every name in snake_case, and replaces those that Rust cannot use, with a warning each.
///
/// The same map always gives the same names. A usable name is never changed for the sake of an
/// unusable one. References follow the first item that had their name.
pub fn mend(device: &mut Device, report: &mut Report) {
    mend_scope([(Kind::Device, &mut device.name, &device.place)], report);
    let blocks = &mut device.blocks;
    mend_scope(
        blocks
            .iter_mut()
            .map(|block| (Kind::Block, &mut block.name, &block.place)),
        report,
    );
    let instances = blocks.iter_mut().flat_map(|block| &mut block.instances);
    let instances = mend_scope(
        instances.map(|item| (Kind::Instance, &mut item.name, &item.place)),
        report,
    );
    let enums = blocks.iter_mut().flat_map(|block| &mut block.enums);
    let enums = mend_scope(
        enums.map(|item| (Kind::Enum, &mut item.name, &item.place)),
        report,
    );
    let items: Vec<_> = blocks
        .iter_mut()
        .map(|block| mend_block(block, report))
        .collect();
    let paths = Paths {
        instances,
        by_instance: (blocks.iter().zip(&items))
            .flat_map(|(block, items)| {
                block
                    .instances
                    .iter()
                    .map(move |it| (it.name.clone(), items))
            })
            .collect(),
    };
    if let Some(pages) = &mut device.pages {
        paths.follow(None, &mut pages.select);
    }
    for (block, items) in blocks.iter_mut().zip(&items) {
        for path in block.words.iter_mut().flat_map(|word| &mut word.write_last) {
            paths.follow(Some(items), path);
        }
        let fields = block
            .registers
            .iter_mut()
            .flat_map(|register| &mut register.fields);
        let words = block.words.iter_mut().map(|word| &mut word.meaning);
        for Meaning { enumeration, .. } in fields.map(|field| &mut field.meaning).chain(words) {
            enumeration.iter_mut().for_each(|name| enums.follow(name));
        }
    }
}

fn mend_block(block: &mut Block, report: &mut Report) -> Items {
    for item in &mut block.enums {
        let values = item.values.iter_mut();
        mend_scope(
            values.map(|value| (Kind::Value, &mut value.name, &value.place)),
            report,
        );
    }
    macro_rules! names {
        ($kind:ident, $items:expr) => {
            $items
                .iter_mut()
                .map(|item| (Kind::$kind, &mut item.name, &item.place))
        };
    }
    let items = names!(Register, block.registers)
        .chain(names!(Word, block.words))
        .chain(names!(Group, block.groups))
        .chain(names!(Port, block.ports));
    let registers = mend_scope(items, report);

    let mut fields = HashMap::new();
    for register in &mut block.registers {
        let named = register.fields.iter_mut().filter(|field| field.is_named());
        let named = named.map(|field| (Kind::Field, &mut field.name, &field.place));
        fields.insert(register.name.clone(), mend_scope(named, report));
    }
    for member in block.groups.iter_mut().flat_map(|group| &mut group.members) {
        registers.follow(member);
    }
    let items = Items { registers, fields };
    for slice in block.words.iter_mut().flat_map(|word| &mut word.slices) {
        items.follow(&mut slice.register, Some(&mut slice.field));
    }
    items
}

/// The new names within one block.
struct Items {
    registers: Renames,
    /// By their register's new name.
    fields: HashMap<String, Renames>,
}

impl Items {
    fn follow(&self, register: &mut String, field: Option<&mut String>) {
        self.registers.follow(register);
        if let (Some(fields), Some(field)) = (self.fields.get(register), field) {
            fields.follow(field);
        }
    }
}

/// The new names that a path can lead through.
struct Paths<'a> {
    instances: Renames,
    /// By the instance's new name.
    by_instance: HashMap<String, &'a Items>,
}

impl Paths<'_> {
    /// A path starts with a register of the `own` block, or else with an instance.
    fn follow(&self, own: Option<&Items>, path: &mut String) {
        let mut parts: Vec<_> = path.split('.').map(str::to_owned).collect();
        let own = own.filter(|own| own.registers.0.contains_key(&parts[0]));
        match (own, &mut parts[..]) {
            (Some(own), [register, rest @ ..]) => own.follow(register, rest.first_mut()),
            (None, [instance, register, rest @ ..]) => {
                self.instances.follow(instance);
                if let Some(items) = self.by_instance.get(instance) {
                    items.follow(register, rest.first_mut());
                }
            }
            _ => {}
        }
        *path = parts.join(".");
    }
}

/// The new name of the first item that had each old name.
struct Renames(HashMap<String, String>);

impl Renames {
    fn follow(&self, reference: &mut String) {
        if let Some(name) = self.0.get(reference) {
            reference.clone_from(name);
        }
    }
}

fn mend_scope<'a>(
    items: impl IntoIterator<Item = (Kind, &'a mut String, &'a Place)>,
    report: &mut Report,
) -> Renames {
    let mut scope = Scope::new();
    let claim = |(kind, name, place): (Kind, &'a mut String, &'a Place)| {
        let plain = plain(name);
        let fault = scope.claim(kind, &plain, ()).err();
        (kind, name, place, plain, fault)
    };
    let items: Vec<_> = items.into_iter().map(claim).collect();

    let mut counters = HashMap::new();
    let mut renames = HashMap::new();
    for (kind, name, place, mut new, fault) in items {
        if let Some(fault) = fault {
            new = claim_free(&mut scope, kind, &stem(kind, &new, &fault), &mut counters);
            let message = format!(
                "{} `{name}` is renamed `{new}`: {}",
                kind.noun(),
                fault.reason()
            );
            let cause = format!("{kind:?} {:?}", mem::discriminant(&fault));
            report.push(Diagnostic::warning(message).at(place.span()).of_kind(cause));
        }
        let old = mem::replace(name, new.clone());
        renames.entry(old).or_insert(new);
    }
    Renames(renames)
}

fn plain(name: &str) -> String {
    snake(&name.replace(|c: char| !c.is_ascii(), "_"))
}

/// What [`mend`] would make of a name without neighbours.
pub(crate) fn usable(kind: Kind, name: &str) -> String {
    let plain = plain(name);
    match Scope::new().claim(kind, &plain, ()) {
        Ok(()) => plain,
        Err(fault) => stem(kind, &plain, &fault),
    }
}

/// A well-formed name near `plain`, with room for a number.
fn stem(kind: Kind, plain: &str, fault: &Fault<()>) -> String {
    const ROOM: usize = 20;
    let (plain, noun) = (&plain[..plain.len().min(MAX_LENGTH - ROOM)], kind.noun());
    snake(&match fault {
        Fault::Malformed => format!("{noun}_{plain}"),
        Fault::Keyword(_) | Fault::Taken(_) => format!("{plain}_{noun}"),
        Fault::TooLong | Fault::Clash(..) => plain.into(),
    })
}

/// Claims the first of `stem`, `stem_2`, `stem_3` and so on that is free.
fn claim_free(
    scope: &mut Scope<()>,
    kind: Kind,
    stem: &str,
    counters: &mut HashMap<String, u32>,
) -> String {
    let counter = counters.entry(stem.into()).or_insert(0);
    loop {
        *counter += 1;
        let name = match *counter {
            1 => stem.into(),
            number => format!("{stem}_{number}"),
        };
        if scope.claim(kind, &name, ()).is_ok() {
            return name;
        }
    }
}
