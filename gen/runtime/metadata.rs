//! The register map as tables, for tools that work on registers by address or by name.

mod builders;
mod tables;

pub use tables::{REGISTERS, WORDS};

use super::runtime::{Address, Raw};

/// The register that starts at an address; of alternates, the main one.
#[must_use]
pub fn register_at(address: Address) -> Option<&'static RegisterInfo> {
    let first = REGISTERS.partition_point(|register| register.address < address);
    REGISTERS
        .get(first)
        .filter(|register| register.address == address)
}

/// The register of an instance with that name.
#[must_use]
pub fn register_named(instance: &str, name: &str) -> Option<&'static RegisterInfo> {
    REGISTERS
        .iter()
        .find(|register| register.instance == instance && register.name == name)
}

/// The word of an instance with that name.
#[must_use]
pub fn word_named(instance: &str, name: &str) -> Option<&'static WordInfo> {
    WORDS
        .iter()
        .find(|word| word.instance == instance && word.name == name)
}

/// One register of one instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RegisterInfo {
    /// Its block's name.
    pub block: &'static str,
    /// Its instance's name.
    pub instance: &'static str,
    /// Its name.
    pub name: &'static str,
    /// Its address.
    pub address: Address,
    /// Its width.
    pub bits: u8,
    /// Its reset value, with unknown bits 0.
    pub reset: Raw,
    /// The bits whose reset value is known.
    pub reset_mask: Raw,
    /// What the host may do with it.
    pub access: Access,
    /// All its bits, from high to low; nothing if it is one plain number.
    pub fields: &'static [FieldInfo],
    /// Its prose.
    pub about: About,
}

impl RegisterInfo {
    /// The field of that name.
    #[must_use]
    pub fn field(&self, name: &str) -> Option<&'static FieldInfo> {
        self.fields
            .iter()
            .find(|field| field.role == Role::Value && field.name == name)
    }

    fn mask_of(&self, test: impl Fn(&FieldInfo) -> bool) -> Raw {
        self.fields
            .iter()
            .filter(|field| test(field))
            .fold(0, |mask, field| mask | field.mask())
    }

    /// The bits that must be written with a fixed value.
    #[must_use]
    pub fn must_be_mask(&self) -> Raw {
        self.mask_of(|field| matches!(field.role, Role::Fixed(_)))
    }

    /// The value of the bits of [`must_be_mask`](Self::must_be_mask).
    #[must_use]
    pub fn must_be_value(&self) -> Raw {
        self.fields.iter().fold(0, |raw, field| match field.role {
            Role::Fixed(value) => field.insert(raw, value),
            _ => raw,
        })
    }

    /// The unused bits.
    #[must_use]
    pub fn open_mask(&self) -> Raw {
        self.mask_of(|field| field.role == Role::Open)
    }

    /// All bits but the read-only ones.
    #[must_use]
    pub fn writable_mask(&self) -> Raw {
        match self.access {
            Access::ReadOnly => 0,
            _ if self.fields.is_empty() => ones(self.bits) as Raw,
            _ => self.mask_of(|field| field.access != Access::ReadOnly),
        }
    }

    /// The bits that the chip clears after acting on them.
    #[must_use]
    pub fn self_clearing_mask(&self) -> Raw {
        self.mask_of(|field| field.self_clearing)
    }

    /// The bits that a written 1 clears.
    #[must_use]
    pub fn write_one_to_clear_mask(&self) -> Raw {
        self.mask_of(|field| field.write_one_to_clear)
    }

    /// The bits that the chip changes by itself: volatile, read-only and strobe fields.
    #[must_use]
    pub fn volatile_mask(&self) -> Raw {
        match self.access {
            Access::ReadOnly => ones(self.bits) as Raw,
            _ => self.mask_of(|field| field.unstable),
        }
    }
}

/// Adjacent bits of a register with one purpose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FieldInfo {
    /// Its name; empty for fixed and open bits.
    pub name: &'static str,
    /// Its lowest bit.
    pub lsb: u8,
    /// How many bits it has.
    pub width: u8,
    /// Whether it holds a value.
    pub role: Role,
    /// What the host may do with it.
    pub access: Access,
    /// Whether it is a strobe, which the chip clears.
    pub self_clearing: bool,
    /// Whether a written 1 clears a bit.
    pub write_one_to_clear: bool,
    /// Whether the map marks it as updated by the chip.
    pub volatile: bool,
    /// The code that a write starts from, where that is not the reset value.
    pub default: Option<i128>,
    /// How to read its bits.
    pub meaning: Meaning,
    /// Its prose.
    pub about: About,
    /// Whether it can differ from what was last written, for any reason.
    unstable: bool,
}

impl FieldInfo {
    /// Its highest bit.
    #[must_use]
    pub const fn msb(&self) -> u8 {
        self.lsb + self.width - 1
    }

    /// Its bits in the register.
    #[must_use]
    pub const fn mask(&self) -> Raw {
        (ones(self.width) << self.lsb) as Raw
    }

    /// Its bits of a register value, moved down to bit 0.
    #[must_use]
    pub const fn extract(&self, raw: Raw) -> u64 {
        (raw as u64 >> self.lsb) & ones(self.width)
    }

    /// As [`extract`](Self::extract), and negative where a signed field is.
    #[must_use]
    pub const fn code(&self, raw: Raw) -> i128 {
        self.meaning.code(self.extract(raw), self.width)
    }

    /// A register value with this field set to the low bits of `bits`.
    #[must_use]
    pub const fn insert(&self, raw: Raw, bits: u64) -> Raw {
        (raw & !self.mask()) | ((bits << self.lsb) as Raw & self.mask())
    }
}

/// What a field's bits are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// They hold a named value.
    Value,
    /// They must be written with this value.
    Fixed(u64),
    /// They are unused.
    Open,
}

/// What the host may do with a register or field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Read and write.
    ReadWrite,
    /// Only read.
    ReadOnly,
    /// Only write.
    WriteOnly,
}

/// The prose on an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct About {
    /// What the item is.
    pub doc: &'static str,
    /// Where in its origin the fact stands.
    pub source: Option<&'static str>,
    /// The map's key for the document that it comes from; empty if it names none.
    pub origin: &'static str,
    /// The notice that goes with its origin.
    pub mark: Option<&'static str>,
    /// What the origin has wrong here.
    pub erratum: Option<&'static str>,
}

/// How to read the bits of a field or word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Meaning {
    /// Whether they are two's complement.
    pub signed: bool,
    /// The lowest and highest code that may be written.
    pub range: Option<(i128, i128)>,
    /// The table of its codes.
    pub enumeration: Option<&'static EnumInfo>,
    /// The quantity that a code stands for.
    pub scale: Option<Scale>,
}

impl Meaning {
    const fn code(&self, bits: u64, width: u8) -> i128 {
        let negative = self.signed && bits > ones(width) / 2;
        if negative {
            bits as i128 - (1 << width)
        } else {
            bits as i128
        }
    }
}

/// A code stands for `offset + step × code` of `unit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scale {
    /// The unit, which may be empty.
    pub unit: &'static str,
    /// What one code adds.
    pub step: Ratio,
    /// What code 0 stands for.
    pub offset: Ratio,
}

/// An exact fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ratio {
    /// What is divided.
    pub numerator: i64,
    /// What divides it: a power of ten, unless the map gives a fraction.
    pub denominator: i64,
}

/// A table of codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EnumInfo {
    /// Its name.
    pub name: &'static str,
    /// Its rows.
    pub values: &'static [EnumValueInfo],
    /// Its prose.
    pub about: About,
}

impl EnumInfo {
    /// The row for a code, if it is listed.
    #[must_use]
    pub fn value(&self, code: u64) -> Option<&'static EnumValueInfo> {
        let exact = self.values.iter().find(|value| value.code == code);
        exact.or_else(|| {
            self.values
                .iter()
                .find(|value| (value.code ^ code) & !value.dont_care == 0)
        })
    }
}

/// One row of a table of codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EnumValueInfo {
    /// The code.
    pub code: u64,
    /// Bits that the chip ignores in this code.
    pub dont_care: u64,
    /// Its name.
    pub name: &'static str,
    /// What it means.
    pub doc: &'static str,
}

/// One word of one instance: a value spread over several registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordInfo {
    /// Its block's name.
    pub block: &'static str,
    /// Its instance's name.
    pub instance: &'static str,
    /// Its name.
    pub name: &'static str,
    /// How many bits it has.
    pub width: u8,
    /// Its pieces.
    pub slices: &'static [SliceInfo],
    /// The register whose write makes the chip take the value.
    pub write_last: Option<Address>,
    /// How to read its bits.
    pub meaning: Meaning,
    /// Its prose.
    pub about: About,
}

impl WordInfo {
    /// The word's code, if `register` knows the value at each of its addresses.
    pub fn code(&self, mut register: impl FnMut(Address) -> Option<Raw>) -> Option<i128> {
        let mut bits = 0;
        for slice in self.slices {
            let piece = (register(slice.address)? as u64 >> slice.field_lsb) & ones(slice.width);
            bits |= piece << slice.word_lsb;
        }
        Some(self.meaning.code(bits, self.width))
    }
}

/// The bits of a word that one field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SliceInfo {
    /// The register's address.
    pub address: Address,
    /// The field's name; empty if the register is one plain number.
    pub field: &'static str,
    /// The lowest of these bits in the register.
    pub field_lsb: u8,
    /// The lowest of these bits in the word.
    pub word_lsb: u8,
    /// How many there are.
    pub width: u8,
}

const fn ones(width: u8) -> u64 {
    ((1_u128 << width) - 1) as u64
}
