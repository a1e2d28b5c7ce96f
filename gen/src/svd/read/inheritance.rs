//! What a derived item lists is added to what it inherits, and replaces only what it restates.

use std::collections::HashSet;

use super::{Reader, Result, item::Item, register::Context};
use crate::{
    model::{Field, Register},
    names::snake,
    svd::xml::Node,
};

/// The elements that list a peripheral's or a cluster's registers, its own first.
pub fn register_lists<'a>(item: &Item<'a>) -> Vec<Node<'a>> {
    let lists = item.chain.iter().filter_map(|&node| match node.tag() {
        "peripheral" => node.child("registers"),
        _ => Some(node),
    });
    lists
        .filter(|list| list.child("register").or(list.child("cluster")).is_some())
        .collect()
}

impl<'a> Reader<'a> {
    /// The registers of all the lists. An earlier list's hide those of their name in a later one.
    pub(super) fn merged_registers(
        &mut self,
        lists: &[Node<'a>],
        context: &Context<'a>,
    ) -> Result<Vec<Register>> {
        let mut registers: Vec<Register> = Vec::new();
        for &list in lists {
            let restated: HashSet<_> = registers.iter().map(|own| snake(&own.name)).collect();
            let mut further = self.registers(list, context.clone())?;
            further.retain(|each| restated.is_empty() || !restated.contains(&snake(&each.name)));
            let is_mixed = !registers.is_empty() && !further.is_empty();
            registers.extend(further);
            if is_mixed {
                registers.sort_by_key(|register| register.offset);
            }
        }
        Ok(registers)
    }
}

/// Adds the inherited fields that have neither the name nor a bit of one of `fields`.
pub fn add_fields(fields: &mut Vec<Field>, mut inherited: Vec<Field>) {
    let names: HashSet<_> = fields.iter().map(|own| snake(&own.name)).collect();
    let taken = fields.iter().fold(0, |mask, own| mask | own.bits.mask());
    inherited.retain(|each| {
        names.is_empty() || each.bits.mask() & taken == 0 && !names.contains(&snake(&each.name))
    });
    fields.extend(inherited);
}
