//! The head of a map, and how its files join.

use super::{
    FORMAT,
    array::Growth,
    block::{self, Habits, Head},
    interface, keys,
    record::Record,
    scalar::{AreOpen, PartNumber, Scalar},
    tree::Node,
};
use crate::{
    Diagnostic, Report,
    check::MAX_BURST,
    model::{Burst, Device, Origin, Spi},
};

/// Joins the files' trees; `None` stands for a file that could not be parsed.
pub(super) fn read(roots: &[Option<Node>], report: &mut Report) -> Option<Device> {
    let all_parsed = roots.iter().all(Option::is_some);
    let is_head = |root: &&Node| root.get("format").or(root.get("device")).is_some();
    let (heads, blocks): (Vec<_>, Vec<_>) = roots.iter().flatten().partition(is_head);
    for extra in heads.iter().skip(1) {
        let error = Diagnostic::error("only one file of a map may have `format` and `device`");
        report.push(error.at(extra.span).label(heads[0].span, "the other"));
    }
    if heads.is_empty() && all_parsed {
        let error = Diagnostic::error("the map has no head: no file has `format` and `device`");
        let first = blocks.first().map(|root| root.span);
        report.push(
            error
                .at(first)
                .help("if this is one block of a map, give the map's folder"),
        );
    }
    if heads
        .first()
        .is_some_and(|head| !is_supported(head, report))
    {
        return None;
    }
    let (growth, stand_in) = (&Growth::default(), Device::default());
    let device = heads
        .first()
        .and_then(|head| read_head(head, growth, report));
    let head = Head::new(device.as_ref(), &stand_in, growth);
    let blocks: Vec<_> = blocks
        .iter()
        .map(|root| block::read(root, &head, report))
        .collect();

    let (mut device, _) = device?;
    device.place = device
        .place
        .damaged_if(!all_parsed || blocks.iter().any(Option::is_none));
    device.blocks.extend(blocks.into_iter().flatten());
    Some(device)
}

/// A later format may have other keys, so nothing else is said about it.
fn is_supported(head: &Node, report: &mut Report) -> bool {
    let other = |node: &&Node| node.scalar().and_then(u32::parse) != Some(FORMAT);
    let Some(format) = head.get("format").filter(other) else {
        return true;
    };
    let error = Diagnostic::error(format!("this generator reads only format {FORMAT}"));
    report.push(
        error
            .at(format.span)
            .help("a later format needs a later regmap-gen"),
    );
    false
}

fn read_head(root: &Node, growth: &Growth, report: &mut Report) -> Option<(Device, Habits)> {
    let mut head = Record::open(root, &keys::HEAD, report)?;
    let device = head
        .node("device")
        .and_then(|node| read_device(node, head.report));
    let stand_in = Device::default();
    let around = Head::new(device.as_ref(), &stand_in, growth);
    let blocks = head.list("blocks", |node, report| block::read(node, &around, report));
    let (device, habits) = device?;
    let place = device.place.damaged_if(head.place("device").is_damaged());
    let device = Device {
        blocks,
        place,
        ..device
    };
    Some((device, habits))
}

fn read_device(node: &Node, report: &mut Report) -> Option<(Device, Habits)> {
    let mut record = Record::open(node, &keys::DEVICE, report)?;
    let name = record.get::<PartNumber>("name").map(|it| it.0);
    let (register_bits, address_bits) = (record.get("register_bits"), record.get("address_bits"));
    let habits = Habits {
        shadow: record.flag("shadow"),
        unlisted_are_open: record
            .get::<AreOpen>("unlisted_bits")
            .is_some_and(|it| it.0),
    };
    let (spi, i2c, pages) = (record.node("spi"), record.node("i2c"), record.node("pages"));
    let bits = address_bits.unwrap_or(1);
    let spi = spi.and_then(|node| interface::read_spi(node, bits, record.report));
    let longest = longest_burst(spi.as_ref(), register_bits.unwrap_or(8));
    let burst = record
        .node("burst")
        .and_then(|node| read_burst(node, longest, record.report));
    let device = Device {
        spi,
        i2c: i2c.and_then(|node| interface::read_i2c(node, bits, record.report)),
        pages: pages.map(|node| interface::read_pages(node, record.report)),
        doc: record.text("doc").unwrap_or_default(),
        address_unit_bits: record.get("address_unit_bits"),
        byte_order: record.get("byte_order").unwrap_or_default(),
        burst: burst.unwrap_or_default(),
        origins: read_origins(&mut record),
        default_origin: record.text("default_origin"),
        blocks: Vec::new(),
        place: record.place("name"),
        name: name?,
        register_bits: register_bits?,
        address_bits: address_bits?,
    };
    Some((device, habits))
}

/// How many registers a burst has if the map sets no limit: all that an instruction can count.
fn longest_burst(spi: Option<&Spi>, register_bits: u32) -> u32 {
    let bytes = spi.and_then(Spi::max_length).unwrap_or(u64::MAX);
    let registers = bytes / u64::from(register_bits.div_ceil(8).max(1));
    registers.clamp(1, MAX_BURST.into()) as u32
}

fn read_burst(node: &Node, longest: u32, report: &mut Report) -> Option<Burst> {
    let mut record = Record::open(node, &keys::BURST, report)?;
    let (max_registers, order) = (record.get("max_registers"), record.get("order"));
    Some(Burst {
        max_registers: max_registers.unwrap_or(longest),
        access: record.get("access").unwrap_or_default(),
        order: order?,
    })
}

fn read_origins(device: &mut Record<'_>) -> Vec<Origin> {
    let entries = device.node("origins").map(|node| device.named(node));
    let read = |(key, _, node)| match Record::open(node, &keys::ORIGIN, device.report) {
        Some(mut record) => {
            let title = record.get("title").unwrap_or_default();
            Origin {
                key,
                title,
                mark: record.text("mark"),
            }
        }
        None => Origin {
            key,
            ..Origin::default()
        },
    };
    entries.into_iter().flatten().map(read).collect()
}
