//! The bits of a register.

use std::ops::RangeInclusive;

use super::{About, Access, BitRange, Decimal, Element, ReadEffect, WriteEffect};
use crate::report::Place;

/// Adjacent bits of a register with one purpose.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// The field's name; empty for fixed and open bits.
    pub name: String,
    /// Its prose.
    pub about: About,
    /// Its bits.
    pub bits: BitRange,
    /// Whether it holds a value.
    pub role: Role,
    /// What the host may do with it: the register's access unless the field states its own.
    pub access: Access,
    /// Whether it is a strobe, which the chip clears.
    pub self_clearing: bool,
    /// Whether the chip updates it.
    pub volatile: bool,
    /// What a write does, other than store the value.
    pub on_write: Option<WriteEffect>,
    /// What a read does, other than give the value.
    pub on_read: Option<ReadEffect>,
    /// Whether it is another view of bits that other fields may have too.
    pub alternate: bool,
    /// Its place in an array of its register, if any.
    pub element: Option<Element>,
    /// The code that a write starts from, where that is not the reset value.
    pub default: Option<i128>,
    /// How to read its bits.
    pub meaning: Meaning,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Field {
    /// Whether the field holds a value, and so has a name.
    pub fn is_named(&self) -> bool {
        self.role == Role::Value
    }

    /// For a field that acts when written, the bit value whose write does nothing.
    pub fn idle_bit(&self) -> Option<bool> {
        let effect = self.on_write.and_then(WriteEffect::idle_bit);
        effect.or(self.self_clearing.then_some(false))
    }
}

/// What a field's bits are for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// They hold a named value.
    #[default]
    Value,
    /// They must be written with this value.
    Fixed(u64),
    /// They are unused.
    Open,
}

/// How to read the bits of a field or word.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Meaning {
    /// Whether they are two's complement.
    pub signed: bool,
    /// The codes that may be written.
    pub range: Option<RangeInclusive<i128>>,
    /// The name of the enum that lists the codes.
    pub enumeration: Option<String>,
    /// The unit of `offset + step × code`.
    pub unit: Option<String>,
    /// What one code adds; 1 if absent.
    pub step: Option<Decimal>,
    /// What code 0 stands for; 0 if absent.
    pub offset: Option<Decimal>,
}

impl Meaning {
    /// The codes that `width` bits can hold.
    pub fn capacity(&self, width: u32) -> RangeInclusive<i128> {
        let count = 1_i128 << width.clamp(1, 64);
        if self.signed {
            -count / 2..=count / 2 - 1
        } else {
            0..=count - 1
        }
    }

    /// Whether a unit, step or offset is stated.
    pub fn is_scaled(&self) -> bool {
        self.unit.is_some() || self.step.is_some() || self.offset.is_some()
    }
}
