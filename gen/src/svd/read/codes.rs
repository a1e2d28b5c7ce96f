//! From fields' `enumeratedValues` to the map's enums.

use std::collections::{HashMap, HashSet};

use super::{Reader, Result, array::stem, item::Item};
use crate::{
    model::{Enum, EnumValue, Field, ones},
    report::Place,
    svd::{spelling::parse_code, xml::Node},
};

/// The enums met so far, under names that are unique but not yet fit for Rust.
#[derive(Default)]
pub struct Enums {
    by_name: HashMap<String, Enum>,
    names: HashMap<Identity, String>,
    /// The last number put after each wanted name.
    numbers: HashMap<String, u32>,
}

/// The wanted name, the width, and each value's name, description, code and ignored bits.
type Identity = (String, u32, Vec<(String, String, u64, u64)>);

impl Enums {
    /// The name of the enum of this width and these values: `wanted`, unless that is another.
    fn intern(&mut self, wanted: &str, width: u32, values: Vec<EnumValue>, place: Place) -> String {
        let rows = values.iter().map(|value| {
            (
                value.name.clone(),
                value.doc.clone(),
                value.code,
                value.dont_care,
            )
        });
        let identity = (wanted.to_owned(), width, rows.collect());
        let name = self.names.entry(identity).or_insert_with(|| {
            let number = self.numbers.entry(wanted.to_owned()).or_insert(1);
            let mut name = wanted.to_owned();
            while self.by_name.contains_key(&name) {
                *number += 1;
                name = format!("{wanted}_{number}");
            }
            let listed = Enum {
                name: name.clone(),
                values,
                place,
                ..Enum::default()
            };
            self.by_name.insert(name.clone(), listed);
            name
        });
        name.clone()
    }

    /// Hands an enum to the block that is to declare it; nothing the second time.
    pub fn take(&mut self, name: &str) -> Option<Enum> {
        self.by_name.remove(name)
    }
}

impl<'a> Reader<'a> {
    /// Gives a field the enum of its codes. Tables for reading and for writing become one.
    pub(super) fn enumerate(
        &mut self,
        item: &Item<'a>,
        field: &mut Field,
        copies: u64,
    ) -> Result<()> {
        let stated = field.meaning.enumeration.take();
        let mut tables = Vec::new();
        for node in item
            .holder(&["enumeratedValues"])
            .into_iter()
            .flat_map(|holder| holder.all("enumeratedValues"))
        {
            tables.extend(self.item(node, copies)?.holder(&["enumeratedValue"]));
        }
        let values = self.values(&tables, field.bits.width());
        if values.is_empty() {
            field.meaning.enumeration = stated.filter(|name| self.extension.is_empty_enum(name));
        } else {
            (field.meaning.range, field.meaning.signed) = (None, false);
            let wanted = stated.unwrap_or_else(|| name_of_place(tables[0]));
            field.meaning.enumeration = Some(self.enums.intern(
                &wanted,
                field.bits.width(),
                values,
                Place::new(tables[0].span()),
            ));
        }
        Ok(())
    }

    pub(super) fn values(&mut self, tables: &[Node<'a>], width: u32) -> Vec<EnumValue> {
        let (mut values, mut codes, mut rows) = (Vec::new(), HashSet::new(), HashSet::new());
        for node in tables.iter().flat_map(|table| table.all("enumeratedValue")) {
            let Some(mut value) = self.value(node, width) else {
                continue;
            };
            if rows.insert((value.name.clone(), value.code)) {
                value.alias = !codes.insert(value.code);
                values.push(value);
            }
        }
        values
    }

    /// An `isDefault` row has no code of its own; enums survive unlisted codes anyway.
    fn value(&mut self, node: Node<'a>, width: u32) -> Option<EnumValue> {
        let literal = node.leaf("value")?;
        let fitting = parse_code(literal.text()).filter(|&(code, _)| code <= ones(width));
        let Some((code, dont_care)) = fitting else {
            let code = literal.text();
            let message =
                format!("code {code} does not fit its {width}-bit field, and is left out");
            self.warn(literal, message);
            return None;
        };
        let name = node.leaf("name").unwrap_or(literal);
        Some(EnumValue {
            name: name.text().to_owned(),
            doc: self.description(node.child("description")),
            code,
            dont_care: dont_care & ones(width),
            alias: false,
            place: Place::new(name.span()),
        })
    }
}

/// `peripheral_register_field`: unique, and unchanged when the file gains other items.
fn name_of_place(table: Node) -> String {
    let items = table.ancestors().filter(|node| node.id != 0);
    let mut names: Vec<_> = items
        .filter_map(|node| node.leaf("name"))
        .map(|name| stem(name.text()))
        .collect();
    names.reverse();
    names.join("_")
}
