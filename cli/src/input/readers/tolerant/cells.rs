//! The numbers in a row, as far as they are known, and the writes that they make.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::input::recording::{Action, Doubt};
use crate::text::quantity::LAST_ADDRESS;

pub const ADDRESS_MASK: i64 = LAST_ADDRESS as i64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    Number(i64),
    /// A word of which some bits are not known.
    Partly {
        value: i64,
        unknown: i64,
    },
    Between(i64, i64),
    /// Anything else. The same text has the same hash.
    Other {
        hash: u64,
        is_variable: bool,
    },
}

impl Cell {
    pub fn other(text: impl Hash, is_variable: bool) -> Self {
        let hash = hash(text);
        Self::Other { hash, is_variable }
    }

    pub fn number(self) -> Option<i64> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Among equals, the first.
pub fn most_usual<T: Eq + Hash>(items: impl IntoIterator<Item = T>) -> Option<T> {
    let mut counts = HashMap::new();
    for (at, item) in items.into_iter().enumerate() {
        counts.entry(item).or_insert((0, usize::MAX - at)).0 += 1;
    }
    let best = counts.into_iter().max_by_key(|&(_, rank)| rank);
    best.map(|(item, _)| item)
}

/// A write, as far as it is known. `None` for an address that the chip does not have.
pub fn write(address: Cell, value: Option<i64>) -> Option<Action> {
    match (address, value.and_then(|value| u8::try_from(value).ok())) {
        (Cell::Number(address @ 0..=ADDRESS_MASK), Some(value)) => Some(Action::Write {
            address: address as u16,
            bytes: vec![value],
        }),
        (Cell::Number(_), _) => unknown(address, Doubt::Value),
        _ => unknown(address, Doubt::Address),
    }
}

pub fn unknown(address: Cell, doubt: Doubt) -> Option<Action> {
    let (first, last) = match address {
        Cell::Number(address) => (address, address),
        Cell::Between(first, last) => (first.max(0), last.min(ADDRESS_MASK)),
        _ => (0, ADDRESS_MASK),
    };
    let addresses = u16::try_from(first).ok()?..=u16::try_from(last).ok()?;
    (first <= last && last <= ADDRESS_MASK).then_some(Action::Unknown { addresses, doubt })
}
