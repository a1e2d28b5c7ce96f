//! The keys of a map's head.

use super::{
    block::BLOCK,
    table::{DOC, Key, Shape::*, Table, may, need},
};
use crate::model::{Access, BurstOrder, ByteOrder};

/// The values of `unlisted_bits`.
pub const UNLISTED: [&str; 2] = ["error", "open"];

pub static HEAD: Table = Table {
    noun: "map",
    groups: &[&[
        need("format", Version, "The version of the map format."),
        need("device", One(&DEVICE), "The chip as a whole."),
        may("blocks", List(&BLOCK), "Its groups of registers."),
    ]],
};

pub static DEVICE: Table = Table {
    noun: "device",
    groups: &[&[
        need("name", PartNumber, "The chip's name or part number."),
        DOC,
        need("register_bits", Unsigned, "The width of a register, 8 to 64."),
        need("address_bits", Unsigned, "The width of an address, up to 64; 0 if the chip takes none."),
        may("address_unit_bits", Unsigned, "The bits at one address; one register if absent."),
        may("byte_order", Keyword(ByteOrder::KEYWORDS), "The order of a wide register's bytes."),
        may("burst", One(&BURST), "How adjacent registers share a transaction."),
        may("spi", One(&SPI), "How the chip is reached over SPI."),
        may("i2c", One(&I2C), "How the chip is reached over I2C."),
        may("pages", One(&PAGES), "How the chip turns its pages or banks."),
        may("shadow", Flag, "Every write-only register with fields has a `shadow`."),
        may("unlisted_bits", Keyword(&UNLISTED), "What the bits are that a register's `fields` leave out."),
        may("origins", Named(&One(&ORIGIN)), "The documents that facts come from."),
        may("default_origin", Text, "The origin of facts that name none."),
    ]],
};

pub static BURST: Table = Table {
    noun: "burst",
    groups: &[&[
        may("max_registers", Unsigned, "The most registers in one transaction; if absent, all that the interface allows."),
        need("order", Keyword(BurstOrder::KEYWORDS), "Where each further register lies."),
        may("access", Keyword(Access::KEYWORDS), "`ro` or `wo` if the chip steps only in reads, or only in writes."),
    ]],
};

pub static ORIGIN: Table = Table {
    noun: "origin",
    groups: &[&[
        need("title", Text, "The document's title."),
        may("mark", Text, "A notice shown on every item that comes from it."),
    ]],
};

pub static SPI: Table = Table {
    noun: "spi",
    groups: &[&[
        need("mode", Unsigned, "The clock's polarity and phase, 0 to 3."),
        may("max_hz", Unsigned, "The fastest clock."),
        may("instruction_bits", Unsigned, "The width of the instruction that goes before the data."),
        may("address", Runs, "The instruction's bits that hold the address, or a list of runs from its highest bits down; its lowest if absent."),
        may("address_in_word", Runs, "The bits of each register's own word that hold its address."),
        may("read", Unsigned, "A mask of the bits that are set in a read."),
        may("write", Unsigned, "A mask of the bits that are set in a write."),
        INCREMENT,
        may("length", Bits, "The instruction's bits that count the data's bytes."),
        may("length_from", Unsigned, "The bytes that a count of 0 stands for; 1 if absent."),
        may("dummy_bytes", Unsigned, "The bytes between a read's instruction and its data."),
    ]],
};

const INCREMENT: Key = may("increment", Unsigned, "A mask of the bits that are set when the data spans several addresses.");

pub static I2C: Table = Table {
    noun: "i2c",
    groups: &[&[
        need("address", Unsigned, "The chip's own address, without the bit for reading."),
        may("ten_bit", Flag, "That address has 10 bits rather than 7."),
        may("register_address_bits", Unsigned, "The width of a register's address as it is sent; `address_bits` in whole bytes if absent."),
        INCREMENT,
    ]],
};

pub static PAGES: Table = Table {
    noun: "pages",
    groups: &[&[need("select", Path(2, 3), "The block.register.field that takes a page's number.")]],
};
