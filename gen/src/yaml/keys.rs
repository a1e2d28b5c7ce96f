//! Every key of the map format. The reader's complaints and the JSON Schema both come from here.

use crate::model::{Access, BurstOrder, ByteOrder, ReadEffect, WriteEffect};
use Shape::*;

/// A kind of mapping.
pub(super) struct Table {
    /// What messages call one.
    pub noun: &'static str,
    groups: &'static [&'static [Key]],
}

impl Table {
    pub fn keys(&self) -> impl Iterator<Item = &'static Key> {
        self.groups.iter().copied().flatten()
    }
}

pub(super) struct Key {
    pub name: &'static str,
    pub shape: Shape,
    pub required: bool,
    pub doc: &'static str,
}

/// What a key's value looks like.
pub(super) enum Shape {
    Version,
    Text,
    Name,
    Flag,
    Unsigned,
    Signed,
    Decimal,
    Bits,
    Codes,
    FieldPath,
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
}

const fn need(name: &'static str, shape: Shape, doc: &'static str) -> Key {
    Key {
        name,
        shape,
        required: true,
        doc,
    }
}

const fn may(name: &'static str, shape: Shape, doc: &'static str) -> Key {
    Key {
        name,
        shape,
        required: false,
        doc,
    }
}

const NAME: Key = need("name", Name, "A name in snake_case.");
const DOC: Key = may("doc", Text, "What it is, as plain text.");

const ABOUT: &[Key] = &[
    DOC,
    may("source", Text, "Where in its origin the fact stands."),
    may(
        "origin",
        Text,
        "The key of the document that it comes from.",
    ),
    may("erratum", Text, "What the origin says, and what is right."),
];

const MEANING: &[Key] = &[
    may("signed", Flag, "The bits are two's complement."),
    may(
        "range",
        Codes,
        "The codes that may be written, both ends included.",
    ),
    may("enum", Name, "The enum that lists the codes."),
    may("unit", Text, "The unit of offset + step x code."),
    may("step", Decimal, "What one code adds; 1 if absent."),
    may("offset", Decimal, "What code 0 stands for; 0 if absent."),
];

const ARRAY: &[Key] = &[
    may("count", Unsigned, "Makes an array of this many."),
    may(
        "stride",
        Signed,
        "How far each element lies past the one before; adjacent if absent.",
    ),
    may(
        "array",
        Name,
        "The array that it belongs to, where each element is listed.",
    ),
    may("index", Unsigned, "Its position in that array, from 0."),
];

pub(super) static HEAD: Table = Table {
    noun: "map",
    groups: &[&[
        need("format", Version, "The version of the map format."),
        need("device", One(&DEVICE), "The chip as a whole."),
        may("blocks", List(&BLOCK), "Its groups of registers."),
    ]],
};

pub(super) static DEVICE: Table = Table {
    noun: "device",
    groups: &[&[
        NAME,
        DOC,
        need(
            "register_bits",
            Unsigned,
            "The width of a register, 8 to 64.",
        ),
        need(
            "address_bits",
            Unsigned,
            "The width of an address, 1 to 64.",
        ),
        may(
            "address_unit_bits",
            Unsigned,
            "The bits at one address; one register if absent.",
        ),
        may(
            "byte_order",
            Keyword(ByteOrder::KEYWORDS),
            "The order of a wide register's bytes.",
        ),
        may(
            "burst",
            One(&BURST),
            "How adjacent registers share a transaction.",
        ),
        may(
            "origins",
            Named(&One(&ORIGIN)),
            "The documents that facts come from.",
        ),
        may(
            "default_origin",
            Text,
            "The origin of facts that name none.",
        ),
    ]],
};

pub(super) static BURST: Table = Table {
    noun: "burst",
    groups: &[&[
        need(
            "max_registers",
            Unsigned,
            "The most registers in one transaction.",
        ),
        need(
            "order",
            Keyword(BurstOrder::KEYWORDS),
            "Where each further register lies.",
        ),
    ]],
};

pub(super) static ORIGIN: Table = Table {
    noun: "origin",
    groups: &[&[
        need("title", Text, "The document's title."),
        may(
            "mark",
            Text,
            "A notice shown on every item that comes from it.",
        ),
    ]],
};

pub(super) static BLOCK: Table = Table {
    noun: "block",
    groups: &[
        &[
            need("block", Name, "The block's name, in snake_case."),
            may(
                "instances",
                Named(&Unsigned),
                "The name and base address of each copy.",
            ),
            may(
                "enums",
                List(&ENUM),
                "Tables of codes, which any block may use.",
            ),
            may("registers", List(&REGISTER), "Its registers."),
            may(
                "words",
                List(&WORD),
                "Values spread over several registers.",
            ),
        ],
        ABOUT,
    ],
};

pub(super) static ENUM: Table = Table {
    noun: "enum",
    groups: &[&[NAME, need("values", List(&VALUE), "Its codes.")], ABOUT],
};

pub(super) static VALUE: Table = Table {
    noun: "value",
    groups: &[&[
        NAME,
        DOC,
        need("code", Unsigned, "The code."),
        may(
            "dont_care",
            Unsigned,
            "A mask of the bits that the chip ignores in this code.",
        ),
        may(
            "alias",
            Flag,
            "This is a further name for a code listed before.",
        ),
        may(
            "access",
            Keyword(Access::KEYWORDS),
            "`ro` or `wo` for a name that holds only when the code is read, or only when it is written.",
        ),
        may(
            "others",
            Flag,
            "Every code that is not listed reads as this value.",
        ),
    ]],
};

pub(super) static REGISTER: Table = Table {
    noun: "register",
    groups: &[
        &[
            NAME,
            may(
                "address",
                Unsigned,
                "Its address, in a block without `instances`.",
            ),
            may(
                "offset",
                Unsigned,
                "Its distance from the base, in a block with `instances`.",
            ),
            may(
                "bits",
                Unsigned,
                "Its width, if not the device's `register_bits`.",
            ),
            may(
                "access",
                Keyword(Access::KEYWORDS),
                "What the host may do; `rw` if absent.",
            ),
            may(
                "reset",
                PerInstance(&ResetValue),
                "Its value after a reset; unknown if absent.",
            ),
            may(
                "reset_mask",
                PerInstance(&Unsigned),
                "The bits whose reset is known.",
            ),
            may(
                "alternate",
                Flag,
                "It may share addresses with other registers.",
            ),
            may(
                "fields",
                List(&FIELD),
                "Every bit once. Without this it is one plain number.",
            ),
        ],
        ARRAY,
        ABOUT,
    ],
};

/// The keys of a field that make sense only beside a `name`.
pub(super) const NAMED_FIELD: [&[Key]; 3] = [
    &[
        may("self_clearing", Flag, "A strobe: the chip clears it."),
        may("write_one_to_clear", Flag, "Writing 1 clears a bit."),
        may(
            "on_write",
            Keyword(WriteEffect::KEYWORDS),
            "What a write does.",
        ),
        may(
            "on_read",
            Keyword(ReadEffect::KEYWORDS),
            "What a read does.",
        ),
        may("volatile", Flag, "The chip updates it."),
        may("alternate", Flag, "It may share bits with other fields."),
        may(
            "default",
            Signed,
            "The code that a write starts from, if not the reset value.",
        ),
    ],
    MEANING,
    ARRAY,
];

pub(super) static FIELD: Table = Table {
    noun: "field",
    groups: &[
        &[
            need(
                "bits",
                Bits,
                "One bit, or bits from high to low such as 5..0.",
            ),
            may("name", Name, "The name of the value that the bits hold."),
            may(
                "fixed",
                Unsigned,
                "The value that the bits must be written with.",
            ),
            may("open", Flag, "The bits are unused."),
            may(
                "access",
                Keyword(Access::KEYWORDS),
                "What the host may do; the register's if absent.",
            ),
        ],
        ABOUT,
        NAMED_FIELD[0],
        NAMED_FIELD[1],
        NAMED_FIELD[2],
    ],
};

pub(super) static WORD: Table = Table {
    noun: "word",
    groups: &[
        &[
            NAME,
            need(
                "slices",
                List(&SLICE),
                "Its bits, and the fields that hold them.",
            ),
            may(
                "write_last",
                Name,
                "The register whose write makes the chip take the value.",
            ),
        ],
        ABOUT,
        MEANING,
    ],
};

pub(super) static SLICE: Table = Table {
    noun: "slice",
    groups: &[&[
        need("bits", Bits, "The bits of the word."),
        need("field", FieldPath, "The register.field that holds them."),
    ]],
};
