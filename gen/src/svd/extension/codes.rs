//! Reads what the extension adds to an enum's values.

use std::collections::{HashMap, HashSet};

use crate::{model::EnumValue, svd::xml::Node};

/// Marks the values that stand for unlisted codes, and restores the order that separate tables
/// for reading and for writing have lost.
pub fn complete(facts: Node, values: &mut [EnumValue]) {
    let names = |key| facts.attribute(key).unwrap_or_default().split_whitespace();
    let order: HashMap<&str, usize> = names("order").zip(0..).collect();
    values.sort_by_key(|value| order.get(value.name.as_str()).map_or(usize::MAX, |&at| at));
    let (others, mut codes) = (HashSet::<&str>::from_iter(names("others")), HashSet::new());
    for value in values {
        value.others |= others.contains(value.name.as_str());
        value.alias = !codes.insert(value.code);
    }
}
