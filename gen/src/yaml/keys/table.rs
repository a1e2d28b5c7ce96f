//! What a table of keys is made of.

use Shape::*;

/// A kind of mapping.
pub struct Table {
    /// What messages call one.
    pub noun: &'static str,
    pub(super) groups: &'static [&'static [Key]],
}

impl Table {
    pub fn keys(&self) -> impl Iterator<Item = &'static Key> {
        self.groups.iter().copied().flatten()
    }
}

pub struct Key {
    pub name: &'static str,
    pub shape: Shape,
    pub required: bool,
    pub doc: &'static str,
}

/// What a key's value looks like.
pub enum Shape {
    Version,
    Text,
    Name,
    /// A name that may also have the marks of a part number.
    PartNumber,
    Flag,
    Unsigned,
    Signed,
    Decimal,
    Bits,
    /// `Bits`, or a list of them.
    Runs,
    Codes,
    /// Names joined by dots: at least this many, and at most that.
    Path(usize, usize),
    Names,
    ResetValue,
    Keyword(&'static [&'static str]),
    One(&'static Table),
    List(&'static Table),
    /// A mapping from names of the author's choice.
    Named(&'static Shape),
    /// One value, or a mapping with one for each instance.
    PerInstance(&'static Shape),
}

impl Shape {
    pub const UNKNOWN: &str = "unknown";
    pub const PART_NUMBER_MARKS: &str = "+./-";
}

pub(super) const fn need(name: &'static str, shape: Shape, doc: &'static str) -> Key {
    Key {
        name,
        shape,
        required: true,
        doc,
    }
}

pub(super) const fn may(name: &'static str, shape: Shape, doc: &'static str) -> Key {
    Key {
        name,
        shape,
        required: false,
        doc,
    }
}

pub(super) const NAME: Key = need("name", Name, "A name in snake_case.");
pub(super) const DOC: Key = may("doc", Text, "What it is, as plain text.");
