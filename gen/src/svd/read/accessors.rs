//! Names for the accessors that take an index.

use std::collections::HashMap;

use crate::{
    model::{Device, Element},
    names::{self, Kind, Scope},
};

/// Puts the arrays' names in snake_case. One that Rust cannot use, or that an item has, gets
/// `_array`. Call this once the items have their final names.
pub fn name(device: &mut Device) {
    for block in &mut device.blocks {
        for register in &mut block.registers {
            let fields = register.fields.iter_mut();
            name_in_scope(Kind::Field, fields.map(|f| (&f.name, &mut f.element)));
        }
        let registers = block.registers.iter_mut();
        name_in_scope(Kind::Register, registers.map(|r| (&r.name, &mut r.element)));
    }
}

fn name_in_scope<'a>(
    kind: Kind,
    items: impl Iterator<Item = (&'a String, &'a mut Option<Element>)>,
) {
    let items: Vec<_> = items.collect();
    if items.iter().all(|(_, element)| element.is_none()) {
        return;
    }
    let mut scope = Scope::new();
    for (name, _) in &items {
        // Only open bits, which have no name, are refused.
        let _ = scope.claim(kind, name, ());
    }
    let mut chosen: HashMap<String, String> = HashMap::new();
    for element in items.into_iter().filter_map(|(_, mark)| mark.as_mut()) {
        let name = chosen.entry(element.array.clone()).or_insert_with(|| {
            let plain = names::snake(&element.array.replace(|c: char| !c.is_ascii(), "_"));
            match scope.claim(kind, &plain, ()) {
                Ok(()) => plain,
                Err(_) => format!("{plain}_array"),
            }
        });
        element.array.clone_from(name);
    }
}
