//! The head of a map.

use super::value::{Mapping, Value, access, doc, named, text};
use crate::model::{Access, Burst, ByteOrder, Device, I2c, Spi, hex};

pub(super) fn head(device: &Device) -> Mapping {
    let burst = Mapping::default()
        .with("max_registers", Value::bare(device.burst.max_registers))
        .with("order", Value::bare(device.burst.order.keyword()))
        .with("access", access(device.burst.access, Access::default()));
    let origins = device.origins.iter().map(|origin| {
        let facts = Mapping::default()
            .with("title", Value::text(&origin.title))
            .with("mark", text(&origin.mark));
        (origin.key.as_str(), Value::Mapping(facts))
    });
    let pages = device.pages.as_ref();
    named(&device.name)
        .with("doc", doc(&device.doc))
        .with("register_bits", Value::bare(device.register_bits))
        .with("address_bits", Value::bare(device.address_bits))
        .with(
            "address_unit_bits",
            device.address_unit_bits.map(Value::bare),
        )
        .with(
            "byte_order",
            (device.byte_order != ByteOrder::default())
                .then(|| Value::bare(device.byte_order.keyword())),
        )
        .with(
            "burst",
            (device.burst != Burst::default()).then_some(Value::Mapping(burst)),
        )
        .with("spi", device.spi.as_ref().map(spi))
        .with("i2c", device.i2c.as_ref().map(i2c))
        .with(
            "pages",
            pages.map(|pages| Value::from_iter([("select", Value::text(&pages.select))])),
        )
        .with(
            "origins",
            (!device.origins.is_empty()).then(|| origins.collect()),
        )
        .with("default_origin", text(&device.default_origin))
}

fn mask(bits: u64) -> Option<Value> {
    (bits != 0).then(|| Value::bare(hex(bits, 8)))
}

fn spi(spi: &Spi) -> Value {
    let (address, instruction_bits) = match spi.instruction_bits {
        None if !spi.address.is_empty() => ("address_in_word", None),
        bits => ("address", bits.or(Some(0))),
    };
    let runs = match spi.address[..] {
        [] if spi.instruction_bits.is_none() => None,
        [only] => Some(Value::bare(only)),
        _ => Some(Value::bare(format!("[{}]", spi.address_runs()))),
    };
    let keys = Mapping::default()
        .with("mode", Value::bare(spi.mode))
        .with("max_hz", spi.max_hz.map(Value::bare))
        .with("instruction_bits", instruction_bits.map(Value::bare))
        .with(address, runs)
        .with("read", mask(spi.read))
        .with("write", mask(spi.write))
        .with("increment", mask(spi.increment))
        .with("length", spi.length.map(Value::bare))
        .with(
            "length_from",
            (spi.length.is_some() && spi.length_from != 1).then(|| Value::bare(spi.length_from)),
        )
        .with(
            "dummy_bytes",
            (spi.dummy_bytes != 0).then(|| Value::bare(spi.dummy_bytes)),
        );
    Value::Mapping(keys)
}

fn i2c(i2c: &I2c) -> Value {
    let keys = Mapping::default()
        .with("address", Value::bare(hex(i2c.address.into(), 8)))
        .flag("ten_bit", i2c.ten_bit)
        .with(
            "register_address_bits",
            Value::bare(i2c.register_address_bits),
        )
        .with("increment", mask(i2c.increment));
    Value::Mapping(keys)
}
