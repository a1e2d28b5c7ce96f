//! Arrays. Their elements are written out as ordinary registers and fields, each marked as one.

use std::collections::HashMap;

use super::{Block, Field, Register};
use crate::report::Place;

/// The mark of a register or field that is part of an array.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Element {
    /// The array's name, which becomes the accessor that takes an index.
    pub array: String,
    /// Its position, from 0.
    pub index: u32,
    /// Whether the map has one item with a `count`, rather than each element by itself.
    /// Counted registers share one type, and have no accessor of their own.
    pub is_counted: bool,
}

impl Element {
    /// For an item with a name of its own, as those of an SVD's arrays are.
    pub fn listed(array: impl Into<String>, index: u32) -> Self {
        Self {
            array: array.into(),
            index,
            is_counted: false,
        }
    }

    pub(crate) fn counted(array: &str, index: u32) -> Self {
        Self {
            is_counted: true,
            ..Self::listed(array, index)
        }
    }

    /// The name of a counted element: `gain2`, or `adc1_2` after a digit.
    pub(crate) fn counted_name(&self) -> String {
        let after_digit = self.array.ends_with(|c: char| c.is_ascii_digit());
        let gap = if after_digit { "_" } else { "" };
        format!("{}{gap}{}", self.array, self.index)
    }

    pub(crate) fn in_words(&self) -> String {
        format!("element {} of {}", self.index, self.array)
    }
}

/// What an array can be made of.
pub(crate) trait Item {
    fn name(&self) -> &str;
    fn element(&self) -> Option<&Element>;
    fn place(&self) -> &Place;
    /// A register's offset, or a field's lowest bit.
    fn position(&self) -> u64;

    /// Whether a `count` made this as a copy of an earlier item.
    fn is_repeat(&self) -> bool {
        self.element()
            .is_some_and(|element| element.is_counted && element.index > 0)
    }

    /// The name that the map gives: the array's, for a counted element.
    fn stated_name(&self) -> &str {
        let counted = self.element().filter(|element| element.is_counted);
        counted.map_or(self.name(), |element| &element.array)
    }
}

macro_rules! item {
    ($type:ty, |$item:ident| $position:expr) => {
        impl Item for $type {
            fn name(&self) -> &str {
                &self.name
            }

            fn element(&self) -> Option<&Element> {
                self.element.as_ref()
            }

            fn place(&self) -> &Place {
                &self.place
            }

            fn position(&self) -> u64 {
                let $item = self;
                $position
            }
        }
    };
}
item!(Register, |register| register.offset);
item!(Field, |field| field.bits.lsb.into());

/// The items that are marked with one array's name.
pub(crate) struct Array<'a, T> {
    pub name: &'a str,
    /// At least one, by rising index.
    pub elements: Vec<&'a T>,
}

impl<'a, T: Item> Array<'a, T> {
    fn gather(items: &'a [T]) -> Vec<Self> {
        let (mut arrays, mut known) = (Vec::new(), HashMap::new());
        for item in items {
            let Some(element) = item.element() else {
                continue;
            };
            let (name, elements) = (element.array.as_str(), Vec::new());
            let position = *known.entry(name).or_insert_with(|| {
                arrays.push(Self { name, elements });
                arrays.len() - 1
            });
            arrays[position].elements.push(item);
        }
        for array in &mut arrays {
            let index = |item: &&T| item.element().map(|element| element.index);
            array.elements.sort_by_key(index);
        }
        arrays
    }

    pub fn first(&self) -> &'a T {
        self.elements[0]
    }

    pub fn is_counted(&self) -> bool {
        let element = self.first().element();
        element.is_some_and(|element| element.is_counted)
    }

    /// How far each element lies past the one before; 0 if there is only one.
    pub fn stride(&self) -> i128 {
        let second = self.elements.get(1).copied().unwrap_or(self.first());
        i128::from(second.position()) - i128::from(self.first().position())
    }
}

impl Block {
    pub(crate) fn arrays(&self) -> Vec<Array<'_, Register>> {
        Array::gather(&self.registers)
    }
}

impl Register {
    pub(crate) fn arrays(&self) -> Vec<Array<'_, Field>> {
        Array::gather(&self.fields)
    }
}
