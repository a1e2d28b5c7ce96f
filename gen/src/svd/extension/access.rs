//! How the chip is reached, out and in again: interfaces, pages, groups, FIFOs and commands.

use super::{
    attributes::{Result, converted, flag, name, parsed, prose, range, stale, text, unreadable},
    notes,
};
use crate::{
    model::{Access, Block, Device, Fifo, Group, I2c, Pages, Port, Spi, Target},
    report::{Diagnostic, Place},
    svd::xml::{Element, Node},
};

pub fn of_device(device: &Device) -> impl Iterator<Item = Element> {
    let spi = device.spi.as_ref().map(|spi| {
        Element::new("spi")
            .attribute("mode", spi.mode)
            .optional_attribute("max_hz", spi.max_hz)
            .optional_attribute("instruction_bits", spi.instruction_bits)
            .attribute("bits", spi.address_runs())
            .attribute("read", spi.read)
            .attribute("write", spi.write)
            .attribute("increment", spi.increment)
            .optional_attribute("length", spi.length)
            .attribute("length_from", spi.length_from)
            .attribute("dummy_bytes", spi.dummy_bytes)
    });
    let i2c = device.i2c.as_ref().map(|i2c| {
        Element::new("i2c")
            .attribute("address", i2c.address)
            .flag("ten_bit", i2c.ten_bit)
            .attribute("register_address_bits", i2c.register_address_bits)
            .attribute("increment", i2c.increment)
    });
    let pages = device.pages.as_ref();
    let pages = pages.map(|pages| Element::new("pages").attribute("select", &pages.select));
    [spi, i2c, pages].into_iter().flatten()
}

pub fn complete_device(root: Node, device: &mut Device) -> Result<()> {
    let runs = |text: &str| text.split_terminator(", ").map(range).collect();
    let spi = |node: Node| {
        Ok(Spi {
            mode: required(node, "mode")?,
            max_hz: parsed(node, "max_hz")?,
            instruction_bits: parsed(node, "instruction_bits")?,
            address: converted(node, "bits", runs)?.unwrap_or_default(),
            read: required(node, "read")?,
            write: required(node, "write")?,
            increment: required(node, "increment")?,
            length: converted(node, "length", range)?,
            length_from: required(node, "length_from")?,
            dummy_bytes: required(node, "dummy_bytes")?,
            place: Place::new(node.span()),
        })
    };
    let i2c = |node: Node| {
        Ok(I2c {
            address: required(node, "address")?,
            ten_bit: flag(node, "ten_bit")?,
            register_address_bits: required(node, "register_address_bits")?,
            increment: required(node, "increment")?,
            place: Place::new(node.span()),
        })
    };
    device.spi = root.child("spi").map(spi).transpose()?;
    device.i2c = root.child("i2c").map(i2c).transpose()?;
    device.pages = root.child("pages").map(|node| Pages {
        select: text(node, "select").unwrap_or_default(),
        place: Place::new(node.span()),
    });
    Ok(())
}

pub fn of_block(block: &Block) -> impl Iterator<Item = Element> {
    let groups = block.groups.iter().map(|group| {
        notes::prose(
            Element::new("group").attribute("name", &group.name),
            &group.about,
        )
        .attribute("members", group.members.join(" "))
    });
    let ports = block.ports.iter().map(|port| {
        let element = Element::new("port").attribute("name", &port.name);
        let element = match port.target {
            Target::Offset(offset) => element.attribute("offset", offset),
            Target::Opcode { code, bits } => element
                .attribute("opcode", code)
                .attribute("opcode_bits", bits),
        };
        notes::prose(element, &port.about)
            .optional_attribute("fifo", port.fifo.map(|fifo| fifo.access.keyword()))
            .optional_attribute("max_bytes", port.fifo.and_then(|fifo| fifo.max_bytes))
            .flag("alternate", port.alternate)
    });
    groups.chain(ports)
}

/// Call this once the block has its words. `device` has no blocks yet.
pub fn complete_block(
    facts: Node,
    device: &Device,
    block: &mut Block,
    findings: &mut Vec<Diagnostic>,
) -> Result<()> {
    if flag(facts, "paged")? {
        for instance in &mut block.instances {
            instance.page = Some(instance.base.checked_shr(device.page_shift()).unwrap_or(0));
        }
    }
    for node in facts.all("group") {
        let members = node.attribute("members").unwrap_or_default();
        let group = Group {
            name: name(node).to_owned(),
            about: prose(node),
            members: members.split_whitespace().map(str::to_owned).collect(),
            place: Place::new(node.span()),
        };
        let registers = group.registers(device, block);
        if group
            .members
            .iter()
            .all(|member| !block.registers_named(member).is_empty())
            && registers
                .windows(2)
                .all(|pair| device.follows(pair[0], pair[1]))
        {
            block.groups.push(group);
        } else {
            findings.push(stale(node, &format!("the group `{}`", group.name)));
        }
    }
    block.ports = facts.all("port").map(port).collect::<Result<_>>()?;
    Ok(())
}

fn port(node: Node) -> Result<Port> {
    let target = match parsed(node, "opcode")? {
        Some(code) => Target::Opcode {
            code,
            bits: required(node, "opcode_bits")?,
        },
        None => Target::Offset(required(node, "offset")?),
    };
    let max_bytes = parsed(node, "max_bytes")?;
    let access = converted(node, "fifo", Access::from_keyword)?;
    Ok(Port {
        name: name(node).to_owned(),
        about: prose(node),
        target,
        fifo: access.map(|access| Fifo { access, max_bytes }),
        alternate: flag(node, "alternate")?,
        place: Place::new(node.span()),
    })
}

fn required<T: std::str::FromStr>(node: Node, key: &str) -> Result<T> {
    parsed(node, key)?.ok_or_else(|| unreadable(node, key))
}
