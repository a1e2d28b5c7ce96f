//! How a chip is reached, and how it turns its pages.

use super::{keys, record::Record, tree::Node};
use crate::{
    Diagnostic, Report,
    model::{BitRange, I2c, Pages, Spi, whole_bytes},
    report::Place,
};

/// The keys of an instruction that has bytes of its own.
const OWN_BYTES: [&str; 6] = [
    "instruction_bits",
    "address",
    "increment",
    "length",
    "length_from",
    "dummy_bytes",
];

pub(super) fn read_spi(node: &Node, address_bits: u32, report: &mut Report) -> Option<Spi> {
    let mut record = Record::open(node, &keys::SPI, report)?;
    let instruction_bits = record.get("instruction_bits").filter(|&bits| bits != 0);
    let is_in_word = record.mentions("address_in_word");
    let has_none = match record.mentions("instruction_bits") {
        true => instruction_bits.is_none() && !record.is_damaged(),
        false => address_bits == 0,
    };
    if is_in_word || has_none {
        let (keys, reason) = match is_in_word {
            true => (&OWN_BYTES[..], "beside `address_in_word`"),
            false => (&OWN_BYTES[1..], "without an instruction"),
        };
        for key in keys {
            if let Some(span) = record.key_span(key) {
                record.fail(Diagnostic::error(format!("`{key}` means nothing {reason}")).at(span));
            }
        }
    } else if !record.mentions("instruction_bits") {
        let help = "give `instruction_bits` if an instruction goes before the data, \
            `address_in_word` if one word holds both, or the device `address_bits: 0` if there is none";
        let error = Diagnostic::error("this spi does not say where the address goes");
        record.fail(error.at(node.span).help(help));
    }
    if record.mentions("length_from") {
        record.require("length");
    }
    let address = record
        .several("address_in_word")
        .or(record.several("address"));
    let lowest = (address_bits != 0 && !has_none).then(|| BitRange::lowest(address_bits));
    let spi = Spi {
        mode: record.get("mode").unwrap_or(0),
        max_hz: record.get("max_hz"),
        instruction_bits,
        address: address.unwrap_or(Vec::from_iter(lowest)),
        read: record.get("read").unwrap_or(0),
        write: record.get("write").unwrap_or(0),
        increment: record.get("increment").unwrap_or(0),
        length: record.get("length"),
        length_from: record.get("length_from").unwrap_or(1),
        dummy_bytes: record.get("dummy_bytes").unwrap_or(0),
        place: record.place("mode"),
    };
    (!record.is_damaged()).then_some(spi)
}

pub(super) fn read_i2c(node: &Node, address_bits: u32, report: &mut Report) -> Option<I2c> {
    let mut record = Record::open(node, &keys::I2C, report)?;
    let sent_bits = record.get("register_address_bits");
    let i2c = I2c {
        address: record.get("address").unwrap_or(0),
        ten_bit: record.flag("ten_bit"),
        register_address_bits: sent_bits.unwrap_or(whole_bytes(address_bits)),
        increment: record.get("increment").unwrap_or(0),
        place: record.place("address"),
    };
    (!record.is_damaged()).then_some(i2c)
}

/// Pages that cannot be read are kept, so that no block is told that there are none.
pub(super) fn read_pages(node: &Node, report: &mut Report) -> Pages {
    let read = |mut record: Record<'_>| Pages {
        select: record.get("select").unwrap_or_default(),
        place: record.place("select"),
    };
    let record = Record::open(node, &keys::PAGES, report);
    record.map_or_else(
        || Pages {
            place: Place::default().damaged_if(true),
            ..Pages::default()
        },
        read,
    )
}
