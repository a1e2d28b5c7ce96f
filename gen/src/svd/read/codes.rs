//! From fields' `enumeratedValues` to the map's enums.

use std::collections::{HashMap, HashSet};

use super::{Reader, Result, array::stem, item::Item};
use crate::{
    model::{Access, Enum, EnumValue, Field, ones},
    report::Place,
    svd::{
        spelling::{USAGE, parse_code, recognize},
        xml::Node,
    },
};

/// The enums met so far, under names that are unique but not yet fit for Rust.
#[derive(Default)]
pub struct Enums {
    by_name: HashMap<String, Enum>,
    names: HashMap<Identity, String>,
    /// The last number put after each wanted name.
    numbers: HashMap<String, u32>,
}

/// The wanted name, the width, and all that each value says.
type Identity = (String, u32, Vec<(String, String, u64, u64, Access, bool)>);

/// An element that lists codes, and whether they are read, written or both.
type Table<'a> = (Node<'a>, Access);

impl Enums {
    /// The name of the enum of this width and these values: `wanted`, unless that is another.
    fn intern(&mut self, wanted: &str, width: u32, values: Vec<EnumValue>, place: Place) -> String {
        let rows = values.iter().map(|value| {
            (
                value.name.clone(),
                value.doc.clone(),
                value.code,
                value.dont_care,
                value.access,
                value.others,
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
    /// Gives a field the enum of its codes. Tables for reading and for writing become one, whose
    /// values each say which they are for.
    pub(super) fn enumerate(
        &mut self,
        item: &Item<'a>,
        field: &mut Field,
        copies: u64,
    ) -> Result<()> {
        let stated = field.meaning.enumeration.take();
        let tables = self.tables(item, copies)?;
        let values = self.values(&tables, field.bits.width());
        if values.is_empty() {
            field.meaning.enumeration = stated.filter(|name| self.extension.is_empty_enum(name));
        } else {
            (field.meaning.range, field.meaning.signed) = (None, false);
            let wanted = stated.unwrap_or_else(|| name_of_place(tables[0].0));
            field.meaning.enumeration = Some(self.enums.intern(
                &wanted,
                field.bits.width(),
                values,
                Place::new(tables[0].0.span()),
            ));
        }
        Ok(())
    }

    /// A field's own tables, and those that it inherits for a direction that it has none for.
    fn tables(&mut self, field: &Item<'a>, copies: u64) -> Result<Vec<Table<'a>>> {
        let mut tables: Vec<Table> = Vec::new();
        for holder in &field.chain {
            let mut listed = Vec::new();
            for node in holder.all("enumeratedValues") {
                let table = self.item(node, copies)?;
                let usage = self.keyword(&table, "usage", USAGE).unwrap_or_default();
                let filled = table
                    .chain
                    .into_iter()
                    .filter(|rows| rows.child("enumeratedValue").is_some());
                listed.extend(filled.map(|rows| (rows, usage)));
            }
            let (reads, writes) = (
                tables.iter().any(|(_, usage)| usage.is_readable()),
                tables.iter().any(|(_, usage)| usage.is_writable()),
            );
            let lacking = |(rows, usage): Table<'a>| Some((rows, without(usage, reads, writes)?));
            tables.extend(listed.into_iter().filter_map(lacking));
        }
        // Beside a table for one direction, one for both serves the other.
        let has = |wanted| tables.iter().any(|&(_, usage)| usage == wanted);
        let (reads, writes) = (has(Access::ReadOnly), has(Access::WriteOnly));
        for (_, usage) in tables
            .iter_mut()
            .filter(|table| table.1 == Access::ReadWrite)
        {
            *usage = without(*usage, reads, writes).unwrap_or(*usage);
        }
        Ok(tables)
    }

    pub(super) fn values(&mut self, tables: &[Table<'a>], width: u32) -> Vec<EnumValue> {
        let mut rows = Vec::new();
        for &(table, usage) in tables {
            let nodes = table.all("enumeratedValue");
            rows.extend(nodes.filter_map(|node| self.value(node, width, usage)));
        }
        let mut defaults: Vec<EnumValue> = Vec::new();
        for &(table, usage) in tables {
            let is_rival = |row: &&EnumValue| {
                row.access == usage || [row.access, usage].contains(&Access::ReadWrite)
            };
            let default = table.all("enumeratedValue").find(is_default);
            let Some(node) = default.filter(|_| !defaults.iter().any(|row| is_rival(&row))) else {
                continue;
            };
            let rivals: Vec<_> = rows.iter().filter(is_rival).collect();
            // Alone, a name for every code tells less than the number does.
            let code = free_code(&rivals, width).filter(|_| !rivals.is_empty());
            defaults.extend(code.map(|code| EnumValue {
                code,
                others: true,
                ..self.named_value(node, usage)
            }));
        }
        let mut values: Vec<EnumValue> = Vec::new();
        let (mut codes, mut known) = (HashSet::new(), HashMap::new());
        for mut row in rows.into_iter().chain(defaults) {
            let position = *known
                .entry((row.name.clone(), row.code))
                .or_insert(values.len());
            match values.get_mut(position) {
                Some(same) if same.access != row.access => same.access = Access::ReadWrite,
                Some(_) => {}
                None => {
                    row.alias = !codes.insert(row.code);
                    values.push(row);
                }
            }
        }
        values
    }

    fn value(&mut self, node: Node<'a>, width: u32, usage: Access) -> Option<EnumValue> {
        let literal = node.leaf("value")?;
        let fitting = parse_code(literal.text()).filter(|&(code, _)| code <= ones(width));
        let Some((code, dont_care)) = fitting else {
            let code = literal.text();
            let message =
                format!("code {code} does not fit its {width}-bit field, and is left out");
            self.warn(literal, message);
            return None;
        };
        Some(EnumValue {
            code,
            dont_care: dont_care & ones(width),
            ..self.named_value(node, usage)
        })
    }

    fn named_value(&self, node: Node<'a>, usage: Access) -> EnumValue {
        let name = node.leaf("name").or(node.leaf("value"));
        // The extension has no tables, so its rows each say what they are for.
        let own_usage = node
            .leaf("usage")
            .and_then(|own| recognize(USAGE, own.text()));
        EnumValue {
            name: name.map_or("others", Node::text).to_owned(),
            doc: self.description(node.child("description")),
            access: own_usage.unwrap_or(usage),
            place: Place::new(name.unwrap_or(node).span()),
            ..EnumValue::default()
        }
    }
}

/// What is left of a usage without reading, writing or both.
fn without(usage: Access, reads: bool, writes: bool) -> Option<Access> {
    match (
        usage.is_readable() && !reads,
        usage.is_writable() && !writes,
    ) {
        (true, true) => Some(Access::ReadWrite),
        (true, false) => Some(Access::ReadOnly),
        (false, true) => Some(Access::WriteOnly),
        (false, false) => None,
    }
}

/// Beside a `<value>`, vendors use `isDefault` to mark the reset value.
fn is_default(row: &Node) -> bool {
    let flag = row.leaf("isDefault").map_or("", Node::text);
    row.leaf("value").is_none() && (flag == "1" || flag.eq_ignore_ascii_case("true"))
}

/// The lowest code that no value stands for.
fn free_code(values: &[&EnumValue], width: u32) -> Option<u64> {
    /// Bounds the search among patterns with ignored bits.
    const MAX_JUMPS: usize = 1024;
    let exact: HashSet<_> = values.iter().map(|value| value.code).collect();
    let mut start = 0;
    for _ in 0..MAX_JUMPS {
        let code = (start..=ones(width)).find(|code| !exact.contains(code))?;
        let covers = |value: &&&EnumValue| code & !value.dont_care == value.code;
        let Some(pattern) = values.iter().find(covers) else {
            return Some(code);
        };
        let lowest_ignored = pattern.dont_care & !pattern.dont_care.wrapping_add(1);
        start = (code | lowest_ignored).checked_add(1)?;
    }
    None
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
