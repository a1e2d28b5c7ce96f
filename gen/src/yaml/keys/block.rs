//! The keys of a block, and of what it holds.

use super::table::{DOC, Key, NAME, Shape::*, Table, may, need};
use crate::model::{Access, ByteOrder, ReadEffect, WriteEffect};

const ADDRESS: Key = may("address", Unsigned, "Its address, in a block without `instances`.");
const OFFSET: Key = may("offset", Unsigned, "Its distance from the base, in a block with `instances`.");

const ABOUT: &[Key] = &[
    DOC,
    may("source", Text, "Where in its origin the fact stands."),
    may("origin", Text, "The key of the document that it comes from."),
    may("erratum", Text, "What the origin says, and what is right."),
];

/// What a register without `fields` can say of its number.
pub const MEANING: &[Key] = &[
    may("signed", Flag, "The bits are two's complement."),
    may("range", Codes, "The codes that may be written, both ends included."),
    may("enum", Name, "The enum that lists the codes."),
    may("unit", Text, "The unit of offset + step x code."),
    may("step", Decimal, "What one code adds; 1 if absent."),
];

/// The rest of a meaning. A register's `offset` is its place.
const ZERO: &[Key] = &[may("offset", Decimal, "What code 0 stands for; 0 if absent.")];

const ARRAY: &[Key] = &[
    may("count", Unsigned, "Makes an array of this many."),
    may("stride", Signed, "How far each element lies past the one before; adjacent if absent."),
    may("array", Name, "The array that it belongs to, where each element is listed."),
    may("index", Unsigned, "Its position in that array, from 0."),
];

pub static BLOCK: Table = Table {
    noun: "block",
    groups: &[
        &[
            need("block", Name, "The block's name, in snake_case."),
            may("instances", Named(&Unsigned), "The name and base address of each copy."),
            may("page", PerInstance(&Unsigned), "The page that it lies on; every page if absent."),
            may("enums", List(&ENUM), "Tables of codes, which any block may use."),
            may("registers", List(&REGISTER), "Its registers."),
            may("words", List(&WORD), "Values spread over several registers."),
            may("groups", List(&GROUP), "Adjacent registers that go in one transaction."),
            may("fifos", List(&FIFO), "What takes or gives a run of bytes."),
            may("commands", List(&COMMAND), "Transactions without data."),
        ],
        ABOUT,
    ],
};

pub static ENUM: Table = Table {
    noun: "enum",
    groups: &[&[NAME, need("values", List(&VALUE), "Its codes.")], ABOUT],
};

pub static VALUE: Table = Table {
    noun: "value",
    groups: &[&[
        NAME,
        DOC,
        need("code", Unsigned, "The code."),
        may("dont_care", Unsigned, "A mask of the bits that the chip ignores in this code."),
        may("alias", Flag, "This is a further name for a code listed before."),
        may("access", Keyword(Access::KEYWORDS), "`ro` or `wo` for a name that holds only when the code is read, or only when it is written."),
        may("others", Flag, "Every code that is not listed reads as this value."),
    ]],
};

pub static REGISTER: Table = Table {
    noun: "register",
    groups: &[
        &[
            NAME,
            ADDRESS,
            OFFSET,
            may("bits", Unsigned, "Its width, if not the device's `register_bits`."),
            may("byte_order", Keyword(ByteOrder::KEYWORDS), "The order of its bytes, if not the device's."),
            may("access", Keyword(Access::KEYWORDS), "What the host may do; `rw` if absent."),
            may("reset", PerInstance(&ResetValue), "Its value after a reset; unknown if absent."),
            may("reset_mask", PerInstance(&Unsigned), "The bits whose reset is known."),
            may("alternate", Flag, "It may share addresses with other registers."),
            may("shadow", Flag, "The crate keeps a copy of this write-only register, so that one field can change."),
            may("fields", List(&FIELD), "Every bit once. Without this it is one plain number."),
        ],
        MEANING,
        ARRAY,
        ABOUT,
    ],
};

/// The keys of a field that make sense only beside a `name`.
pub const NAMED_FIELD: [&[Key]; 4] = [
    &[
        may("self_clearing", Flag, "A strobe: the chip clears it."),
        may("write_one_to_clear", Flag, "Writing 1 clears a bit."),
        may("on_write", Keyword(WriteEffect::KEYWORDS), "What a write does."),
        may("on_read", Keyword(ReadEffect::KEYWORDS), "What a read does."),
        may("volatile", Flag, "The chip updates it."),
        may("alternate", Flag, "It may share bits with other fields."),
        may("default", Signed, "The code that a write starts from, if not the reset value."),
    ],
    MEANING,
    ZERO,
    ARRAY,
];

pub static FIELD: Table = Table {
    noun: "field",
    groups: &[
        &[
            need("bits", Bits, "One bit, or bits from high to low such as 5..0."),
            may("name", Name, "The name of the value that the bits hold."),
            may("fixed", Unsigned, "The value that the bits must be written with."),
            may("open", Flag, "The bits are unused."),
            may("access", Keyword(Access::KEYWORDS), "What the host may do; the register's if absent."),
        ],
        ABOUT,
        NAMED_FIELD[0],
        NAMED_FIELD[1],
        NAMED_FIELD[2],
        NAMED_FIELD[3],
    ],
};

pub static WORD: Table = Table {
    noun: "word",
    groups: &[
        &[
            NAME,
            need("slices", List(&SLICE), "Its bits, and the fields that hold them."),
            may("write_last", Path(1, 3), "The register or block.register whose write makes the chip take the value, with .field for a bit to set."),
        ],
        ABOUT,
        MEANING,
        ZERO,
    ],
};

pub static SLICE: Table = Table {
    noun: "slice",
    groups: &[&[
        need("bits", Bits, "The bits of the word."),
        need("field", Path(1, 2), "The register.field that holds them, or a register without fields."),
    ]],
};

pub static GROUP: Table = Table {
    noun: "group",
    groups: &[
        &[
            NAME,
            need("registers", Names, "Its registers. An array or a word stands for its own."),
        ],
        ABOUT,
    ],
};

const PORT: &[Key] = &[
    NAME,
    ADDRESS,
    OFFSET,
    may("opcode", Unsigned, "What is sent in place of an instruction, if it has no address."),
    may("opcode_bits", Unsigned, "The opcode's width, if not an instruction's."),
    may("alternate", Flag, "It may share its address or opcode."),
];

pub static FIFO: Table = Table {
    noun: "fifo",
    groups: &[
        PORT,
        &[
            may("access", Keyword(Access::KEYWORDS), "What the host may do; `rw` if absent."),
            may("max_bytes", Unsigned, "The most bytes in one transaction."),
        ],
        ABOUT,
    ],
};

pub static COMMAND: Table = Table {
    noun: "command",
    groups: &[PORT, ABOUT],
};
