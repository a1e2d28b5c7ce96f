//! Arrays: `dim`, `dimIncrement` and `dimIndex`.

use std::str::FromStr;

use super::{
    Reader, Result,
    item::{Item, number},
};
use crate::{
    model::Element,
    report::Diagnostic,
    svd::{MAX_DIM, spelling::parse_number, xml::Node},
};

const MAX_INDEX_BYTES: usize = 64;

/// One element of an array, or an item that is no array.
pub struct Member {
    index: Option<String>,
    /// The item's name for this element.
    pub name: String,
    /// How far this element lies from the first.
    pub shift: u64,
    /// Its place in its array, whose name is not yet fit for Rust.
    pub element: Option<Element>,
}

impl Member {
    pub fn describe(&self, description: &str) -> String {
        match &self.index {
            Some(index) => description.replace("%s", index),
            None => description.to_owned(),
        }
    }
}

/// An array's name without the mark for the index.
pub fn stem(name: &str) -> String {
    name.replace("[%s]", "").replace("%s", "")
}

/// An array's name with `%s` where an element has its index.
pub fn pattern(name: &str) -> String {
    if name.contains("%s") {
        name.replace("[%s]", "%s")
    } else {
        format!("{name}%s")
    }
}

/// The index and position of the element of `array` that is called `name`, as `CH3` or `CH[3]`.
pub fn element_called(array: Node, name: &str) -> Option<(String, u64)> {
    let count = parse_number(array.leaf("dim")?.text())?.min(MAX_DIM);
    let (pattern, name) = (
        pattern(array.leaf("name")?.text()),
        name.replace(['[', ']'], ""),
    );
    let (before, after) = pattern.split_once("%s")?;
    let index = name.strip_prefix(before)?.strip_suffix(after)?;
    let listed = array.leaf("dimIndex").map(Node::text);
    let position = match listed.map(|text| (text, ends::<u64>(text))) {
        None => index.parse().ok()?,
        Some((_, Some((first, _)))) => index.parse::<u64>().ok()?.checked_sub(first)?,
        Some((text, None)) => list(text)
            .take(count as usize)
            .position(|each| each == index)? as u64,
    };
    (position < count).then(|| (index.to_owned(), position))
}

/// For an item that derives from one element of an array: that element's index, and how far it
/// lies from the first, unless the item states a position of its own.
fn inherited_element(item: &Item) -> (Option<String>, u64) {
    const POSITIONS: [&str; 5] = [
        "baseAddress",
        "addressOffset",
        "bitOffset",
        "bitRange",
        "lsb",
    ];
    let mut is_placed = false;
    for pair in item.chain.windows(2) {
        let (derived, base) = (pair[0], pair[1]);
        is_placed |= POSITIONS.iter().any(|tag| derived.leaf(tag).is_some());
        let path = derived.attribute("derivedFrom").unwrap_or_default();
        let name = path.trim().rsplit('.').next().unwrap_or_default();
        if let Some((index, position)) = element_called(base, name) {
            let increment = base.leaf("dimIncrement").filter(|_| !is_placed);
            let increment = increment.and_then(|node| parse_number(node.text()));
            return (Some(index), position.saturating_mul(increment.unwrap_or(0)));
        }
    }
    (None, 0)
}

impl Reader<'_> {
    /// The elements of an item that the arrays around it repeat `copies` times.
    pub(super) fn members(&mut self, item: &Item, copies: u64) -> Result<Vec<Member>> {
        let name = item.required("name")?.text();
        // A single item may derive from an array.
        let is_array = name.contains("%s") || item.node().leaf("dim").is_some();
        let (inherited_index, start) = inherited_element(item);
        let Some(dim) = item.leaf("dim").filter(|_| is_array) else {
            return Ok(vec![Member {
                index: inherited_index,
                name: stem(name),
                shift: start,
                element: None,
            }]);
        };
        let count = number(dim)?;
        if count > MAX_DIM {
            return Err(self.stop(
                dim,
                format!("an array of {count} is longer than the limit of {MAX_DIM}"),
            ));
        }
        if count == 0 {
            self.warn(dim, format!("`{name}` has no elements, and is left out"));
        }
        self.count_text(
            dim,
            &item.chain,
            copies.saturating_mul(count.saturating_sub(1)),
        )?;
        let increment = if count > 1 {
            number(item.required("dimIncrement")?)?
        } else {
            0
        };
        if increment.checked_mul(count).is_none() {
            return Err(
                Diagnostic::error("the array runs past the last 64-bit address").at(dim.span()),
            );
        }
        let pattern = pattern(name);
        let member = |(index, position): (String, u64)| Member {
            name: pattern.replace("%s", &index),
            index: Some(index),
            shift: (position * increment).saturating_add(start),
            element: Some(Element::listed(stem(name), position as u32)),
        };
        Ok(self
            .indices(item.leaf("dimIndex"), count)
            .into_iter()
            .zip(0..)
            .map(member)
            .collect())
    }

    fn indices(&mut self, listed: Option<Node>, count: u64) -> Vec<String> {
        if let Some(node) = listed {
            let indices: Vec<_> = list(node.text()).take(count as usize + 1).collect();
            // An index is put into names and descriptions, and must not make them grow much.
            let is_index = |index: &String| index.len() <= MAX_INDEX_BYTES && !index.contains('%');
            if indices.len() as u64 == count && indices.iter().all(is_index) {
                return indices;
            }
            self.warn(
                node,
                format!("this does not list {count} short indices, so they count from 0"),
            );
        }
        (0..count).map(|index| index.to_string()).collect()
    }
}

/// `3-6`, `A-D` or `RX,TX`.
fn list(text: &str) -> Box<dyn Iterator<Item = String> + '_> {
    if let Some((first, last)) = ends::<u64>(text) {
        return Box::new((first..=last).map(|index| index.to_string()));
    }
    if let Some((first, last)) = ends::<char>(text) {
        return Box::new((first..=last).map(String::from));
    }
    Box::new(text.split(',').map(|index| index.trim().to_owned()))
}

fn ends<T: FromStr>(range: &str) -> Option<(T, T)> {
    let (first, last) = range.split_once('-')?;
    first.trim().parse().ok().zip(last.trim().parse().ok())
}
