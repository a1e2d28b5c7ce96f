//! Blocks and what they hold.

use super::{
    About, Access, BitRange, ByteOrder, Element, Field, Group, Meaning, Port, common_access,
};
use crate::report::Place;

/// A group of registers that the chip has once or several times.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// The block's name.
    pub name: String,
    /// Its prose.
    pub about: About,
    /// Its copies, at least one. A block that lists none in YAML has one, of its name, at base 0.
    pub instances: Vec<Instance>,
    /// The enums declared here, which any block may use.
    pub enums: Vec<Enum>,
    /// Its registers.
    pub registers: Vec<Register>,
    /// Its values that span registers.
    pub words: Vec<Word>,
    /// Its registers that go in one transaction.
    pub groups: Vec<Group>,
    /// Its FIFOs, and then its commands.
    pub ports: Vec<Port>,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Block {
    /// The register of that name.
    pub fn register(&self, name: &str) -> Option<&Register> {
        self.registers.iter().find(|register| register.name == name)
    }

    /// The register and field that hold a slice of one of this block's words.
    pub fn holder(&self, slice: &Slice) -> Option<(&Register, &Field)> {
        let register = self.register(&slice.register)?;
        Some((register, register.field(&slice.field)?))
    }

    /// As [`holder`](Self::holder), with no field for a slice that is a whole plain register.
    pub(crate) fn place_of(&self, slice: &Slice) -> Option<(&Register, Option<&Field>)> {
        if !slice.field.is_empty() {
            return self
                .holder(slice)
                .map(|(register, field)| (register, Some(field)));
        }
        let register = self.register(&slice.register)?;
        register.fields.is_empty().then_some((register, None))
    }

    /// What all of a word's fields and their registers allow, if anything.
    pub(crate) fn word_access(&self, word: &Word) -> Option<Access> {
        let places = word.slices.iter().filter_map(|slice| self.place_of(slice));
        common_access(places.flat_map(|(register, field)| {
            let own = field.filter(|_| !register.shadow).map(|field| field.access);
            [register.usable_access(), own.unwrap_or_default()]
        }))
    }
}

/// One copy of a block.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    /// The copy's name.
    pub name: String,
    /// The address that its registers' offsets count from. On a page, the page's number stands
    /// above it, from the first hex digit that no address needs.
    pub base: u64,
    /// Its page, unless it can be reached on every one.
    pub page: Option<u64>,
    /// Where this was read.
    pub(crate) place: Place,
}

/// A register.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Register {
    /// The register's name.
    pub name: String,
    /// Its prose.
    pub about: About,
    /// Its address less its instance's base.
    pub offset: u64,
    /// Its width, 8 to 64.
    pub bits: u32,
    /// The order of its bytes, if it states its own.
    pub byte_order: Option<ByteOrder>,
    /// What the host may do with it.
    pub access: Access,
    /// Its value after a reset, one for each of the block's instances.
    pub resets: Vec<Reset>,
    /// Whether it is another view of addresses that other registers may have too.
    pub alternate: bool,
    /// Whether the crate keeps a copy of what was last written, which stands in for a read.
    pub shadow: bool,
    /// Its place in an array of its block, if any.
    pub element: Option<Element>,
    /// Its bits, all of them, from high to low.
    pub fields: Vec<Field>,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Register {
    /// The field of that name.
    pub fn field(&self, name: &str) -> Option<&Field> {
        self.named_fields().find(|field| field.name == name)
    }

    /// The fields that are neither fixed nor open.
    pub fn named_fields(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.is_named())
    }

    /// The bits of one of its fields, or with `None` all of them.
    pub(crate) fn bits_of(&self, field: Option<&Field>) -> BitRange {
        field.map_or(BitRange::lowest(self.bits), |field| field.bits)
    }

    /// What its accessor allows, since a shadow can be read.
    pub(crate) fn usable_access(&self) -> Access {
        match self.shadow {
            true => Access::ReadWrite,
            false => self.access,
        }
    }

    /// Its size on the bus.
    pub(crate) fn bytes(&self) -> u32 {
        self.bits.div_ceil(8)
    }

    /// The bits of the fields that pass the test.
    pub fn mask_of(&self, test: impl Fn(&Field) -> bool) -> u64 {
        let chosen = self.fields.iter().filter(|field| test(field));
        chosen.fold(0, |mask, field| mask | field.bits.mask())
    }
}

/// A register's value after a reset. The default is wholly unknown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reset {
    /// The value, with unknown bits 0.
    pub value: u64,
    /// The bits that are known.
    pub mask: u64,
}

/// A table of codes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Enum {
    /// The enum's name, unique in the map.
    pub name: String,
    /// Its prose.
    pub about: About,
    /// Its codes, which need not be all that a field can hold.
    pub values: Vec<EnumValue>,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Enum {
    /// Whether some name holds only for reading or only for writing.
    pub(crate) fn has_sides(&self) -> bool {
        let mut values = self.values.iter();
        values.any(|value| value.access != Access::ReadWrite)
    }

    /// The values that hold for reading (`ReadOnly`) or for writing (`WriteOnly`).
    pub(crate) fn side(&self, side: Access) -> impl Iterator<Item = &EnumValue> {
        let values = self.values.iter();
        values.filter(move |value| [side, Access::ReadWrite].contains(&value.access))
    }
}

/// One row of a table of codes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct EnumValue {
    /// The code's name.
    pub name: String,
    /// What it means.
    pub doc: String,
    /// The code.
    pub code: u64,
    /// Bits that the chip ignores in this code.
    pub dont_care: u64,
    /// Whether this is a further name for a code listed before.
    pub alias: bool,
    /// Whether the name holds for a code that is read, one that is written, or both.
    pub access: Access,
    /// Whether the name also stands for every code that is not listed.
    pub others: bool,
    /// Where this was read.
    pub(crate) place: Place,
}

/// A value spread over fields of several registers of one block.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Word {
    /// The word's name.
    pub name: String,
    /// Its prose.
    pub about: About,
    /// Its pieces.
    pub slices: Vec<Slice>,
    /// The register whose write makes the chip take the value: its name, or `instance.register` in
    /// another block. Either may be followed by `.field`, for a bit that the write must set.
    pub write_last: Option<String>,
    /// How to read its bits.
    pub meaning: Meaning,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Word {
    /// How many bits the word has.
    pub fn width(&self) -> u32 {
        let tops = self
            .slices
            .iter()
            .map(|slice| slice.bits.msb.saturating_add(1));
        tops.max().unwrap_or(0)
    }
}

/// The bits of a word that one field holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Slice {
    /// The bits of the word.
    pub bits: BitRange,
    /// The register's name.
    pub register: String,
    /// The field's name; empty if the register is one plain number.
    pub field: String,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Slice {
    /// What holds it, as a map spells that.
    pub(crate) fn path(&self) -> String {
        match self.field.as_str() {
            "" => self.register.clone(),
            field => format!("{}.{field}", self.register),
        }
    }
}
