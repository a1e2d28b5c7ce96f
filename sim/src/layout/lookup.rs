//! Finds registers, fields and words in the PAC's metadata, by dotted name.
//!
//! A name that the PAC lacks is a bug in this crate, and panics when the first simulator is made.

use ad9364_pac::metadata::{self, FieldInfo, RegisterInfo, WordInfo};

/// Some adjacent bits of one register.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Field {
    pub address: u16,
    pub mask: u8,
}

impl Field {
    pub const fn whole(address: u16) -> Self {
        Self {
            address,
            mask: u8::MAX,
        }
    }

    /// The field called `block.register.field`.
    pub fn named(name: &str) -> Self {
        let (block, field) = name.split_once('.').unwrap_or((name, ""));
        Block(block).field(field)
    }

    pub const fn extract(self, byte: u8) -> u8 {
        (byte & self.mask) >> self.mask.trailing_zeros()
    }

    pub const fn insert(self, byte: u8, value: u8) -> u8 {
        byte & !self.mask | (value << self.mask.trailing_zeros()) & self.mask
    }

    pub const fn is_set(self, byte: u8) -> bool {
        byte & self.mask != 0
    }

    /// The physical value of a code, for a field with a unit.
    pub fn scaled(self, code: u8) -> Option<f64> {
        Some(scale(self.info()?.meaning.scale?, code.into()))
    }

    /// The name of a code, for a field with an enum.
    pub fn code_name(self, code: u8) -> Option<&'static str> {
        Some(self.info()?.meaning.enumeration?.value(code.into())?.name)
    }

    fn info(self) -> Option<&'static FieldInfo> {
        metadata::register_at(self.address)?
            .fields
            .iter()
            .find(|field| field.mask() == self.mask)
    }
}

/// A value that spans registers.
#[derive(Clone, Copy)]
pub(crate) struct Word(&'static WordInfo);

impl Word {
    /// Each part, with the position of its lowest bit in the word.
    pub fn parts(self) -> impl Iterator<Item = (Field, u8)> {
        self.0.slices.iter().map(|slice| {
            let mask = (u8::MAX >> (8 - slice.width)) << slice.field_lsb;
            (
                Field {
                    address: slice.address,
                    mask,
                },
                slice.word_lsb,
            )
        })
    }

    /// Puts the word together from the value of each part.
    pub fn join(self, value_of: impl Fn(Field) -> Option<u8>) -> Option<u32> {
        self.parts()
            .map(|(part, lsb)| Some(u32::from(value_of(part)?) << lsb))
            .sum()
    }

    /// The physical value of a code, for a word with a unit.
    pub fn scaled(self, code: u32) -> Option<f64> {
        Some(scale(self.0.meaning.scale?, code))
    }
}

fn scale(scale: metadata::Scale, code: u32) -> f64 {
    let real = |ratio: metadata::Ratio| ratio.numerator as f64 / ratio.denominator as f64;
    real(scale.offset) + real(scale.step) * f64::from(code)
}

/// One instance of a block of the map.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a>(pub &'a str);

impl Block<'_> {
    pub fn register(self, name: &str) -> &'static RegisterInfo {
        metadata::register_named(self.0, name).unwrap_or_else(|| self.missing(name))
    }

    pub fn address(self, register: &str) -> u16 {
        self.register(register).address
    }

    pub fn addresses(self, registers: &[&str]) -> Vec<u16> {
        registers
            .iter()
            .map(|register| self.address(register))
            .collect()
    }

    /// The addresses from one register to another, both included.
    pub fn span(self, first: &str, last: &str) -> Vec<u16> {
        (self.address(first)..=self.address(last)).collect()
    }

    /// The field called `register.field`.
    pub fn field(self, name: &str) -> Field {
        let (register, field) = name.split_once('.').unwrap_or_else(|| self.missing(name));
        let register = self.register(register);
        let field = register.field(field).unwrap_or_else(|| self.missing(name));
        Field {
            address: register.address,
            mask: field.mask(),
        }
    }

    /// The bits that the chip itself writes, in each register from one to another.
    pub fn volatile_fields(self, first: &str, last: &str) -> Vec<Field> {
        let registers = self
            .span(first, last)
            .into_iter()
            .filter_map(metadata::register_at);
        let fields = registers.map(|register| Field {
            address: register.address,
            mask: register.volatile_mask(),
        });
        fields.filter(|field| field.mask != 0).collect()
    }

    /// The must-be bits of a register, for those that do have a function.
    pub fn must_be_bits(self, register: &str) -> Field {
        let register = self.register(register);
        Field {
            address: register.address,
            mask: register.must_be_mask(),
        }
    }

    pub fn word(self, name: &str) -> Word {
        Word(metadata::word_named(self.0, name).unwrap_or_else(|| self.missing(name)))
    }

    fn missing(self, name: &str) -> ! {
        panic!("the PAC has no `{}.{name}`", self.0)
    }
}
