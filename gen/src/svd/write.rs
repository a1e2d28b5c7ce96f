//! A plain SVD: every address its own register, and no `derivedFrom`, clusters or arrays.

use std::{collections::HashMap, ops::RangeInclusive};

use super::{
    extension,
    spelling::{ACCESS, READ_EFFECT, USAGE, WRITE_EFFECT, spell, spell_code},
    xml::Element,
};
use crate::{
    Checked,
    model::{Access, Block, Enum, EnumValue, Field, Register, Reset, Role, hex},
    output,
};

/// The SVD of a map. Its header names `command` as the way to make it again.
pub fn write(device: &Checked, command: &str) -> String {
    let width = device
        .blocks
        .iter()
        .map(Block::widest_register)
        .fold(8, u32::max);
    let writer = Writer {
        enums: device.enums_by_name(),
        // Unless the map says, an address holds a byte if the registers leave room for that.
        unit: device
            .address_unit_bits
            .unwrap_or_else(|| device.overlap_in_bytes().map_or(8, |_| width)),
    };
    let peripherals = device.blocks.iter().flat_map(|block| {
        (0..block.instances.len()).map(|instance| writer.peripheral(block, instance))
    });
    // The schema requires a description of the device.
    let description = if device.doc.is_empty() {
        &device.name
    } else {
        &device.doc
    };
    Element::new("device")
        .attribute("schemaVersion", "1.3")
        .attribute("xmlns:xs", "http://www.w3.org/2001/XMLSchema-instance")
        .attribute("xs:noNamespaceSchemaLocation", "CMSIS-SVD.xsd")
        .leaf("name", &device.name)
        .leaf("version", "1.0")
        .leaf("description", description)
        .leaf("addressUnitBits", writer.unit)
        .leaf("width", width)
        .leaf("size", device.register_bits)
        .list("peripherals", peripherals)
        .list("vendorExtensions", [extension::write(device, writer.unit)])
        .to_document(&output::header(command))
}

/// The name under which must-be bits appear, as a field that allows one value.
pub(super) fn fixed_name(register: &Register, field: &Field) -> String {
    let mut name = format!("must_be_{}", field.bits).replace("..", "_");
    while register.field(&name).is_some() {
        name += "_fixed";
    }
    name
}

pub(super) fn enumerated_value(value: &EnumValue) -> Element {
    Element::new("enumeratedValue")
        .leaf("name", &value.name)
        .leaf("description", &value.doc)
        .leaf("value", spell_code(value))
}

/// One table of codes, or one for reading and one for writing.
fn tables(listed: &Enum) -> impl Iterator<Item = Element> {
    let sides: &[Access] = match listed.has_sides() {
        true => &[Access::ReadOnly, Access::WriteOnly],
        false => &[Access::ReadWrite],
    };
    let filled = sides
        .iter()
        .filter(|&&side| listed.side(side).next().is_some());
    filled.map(|&side| {
        Element::new("enumeratedValues")
            .optional_leaf("usage", usage(side))
            .children(listed.side(side).map(enumerated_value))
    })
}

/// Nothing for both directions, which SVD assumes.
pub(super) fn usage(access: Access) -> Option<&'static str> {
    spell(USAGE, Some(access).filter(|&one| one != Access::ReadWrite))
}

struct Writer<'a> {
    enums: HashMap<&'a str, &'a Enum>,
    unit: u32,
}

impl Writer<'_> {
    fn peripheral(&self, block: &Block, index: usize) -> Element {
        let instance = &block.instances[index];
        let base = block.first_address(instance);
        let offset = |register: &Register| instance.base + register.offset - base;
        let extents = block
            .registers
            .iter()
            .map(|register| (offset(register), register.bits.div_ceil(self.unit).into()));
        let registers = block.registers.iter().map(|register| {
            self.register(block, register, offset(register), register.resets[index])
        });
        Element::new("peripheral")
            .leaf("name", &instance.name)
            .leaf("description", &block.about.doc)
            .leaf("baseAddress", format!("{base:#X}"))
            .children(address_blocks(extents.collect()))
            .list("registers", registers)
    }

    fn register(&self, block: &Block, register: &Register, offset: u64, reset: Reset) -> Element {
        let is_its_primary =
            |other: &&Register| !other.alternate && other.offset == register.offset;
        let primary = register
            .alternate
            .then(|| block.registers.iter().find(is_its_primary))
            .flatten();
        Element::new("register")
            .leaf("name", &register.name)
            .leaf("description", &register.about.doc)
            .optional_leaf("alternateRegister", primary.map(|primary| &primary.name))
            .leaf("addressOffset", format!("{offset:#X}"))
            .leaf("size", register.bits)
            .optional_leaf("access", spell(ACCESS, Some(register.access)))
            .leaf("resetValue", hex(reset.value, register.bits))
            .leaf("resetMask", hex(reset.mask, register.bits))
            .list(
                "fields",
                register
                    .fields
                    .iter()
                    .filter_map(|field| self.field(register, field)),
            )
    }

    fn field(&self, register: &Register, field: &Field) -> Option<Element> {
        let (name, allowed) = match field.role {
            Role::Open => return None,
            Role::Fixed(value) => (
                fixed_name(register, field),
                Some(value.into()..=value.into()),
            ),
            Role::Value => (field.name.clone(), field.meaning.range.clone()),
        };
        let listed = field
            .meaning
            .enumeration
            .as_deref()
            .and_then(|name| self.enums.get(name));
        let element = Element::new("field")
            .leaf("name", name)
            .leaf("description", &field.about.doc)
            .leaf("bitOffset", field.bits.lsb)
            .leaf("bitWidth", field.bits.width())
            .optional_leaf("access", spell(ACCESS, Some(field.access)))
            .optional_leaf("modifiedWriteValues", spell(WRITE_EFFECT, field.on_write))
            .list("writeConstraint", allowed.and_then(range))
            .optional_leaf("readAction", spell(READ_EFFECT, field.on_read))
            // Unnamed, since svd2rust cannot take one name twice in a register.
            .children(listed.into_iter().flat_map(|listed| tables(listed)));
        Some(element)
    }
}

/// SVD has no negative numbers; a range that needs them goes in the extension.
fn range(codes: RangeInclusive<i128>) -> Option<Element> {
    (*codes.start() >= 0).then(|| {
        Element::new("range")
            .leaf("minimum", codes.start())
            .leaf("maximum", codes.end())
    })
}

/// One for each run of adjacent registers, since blocks may interleave.
fn address_blocks(mut extents: Vec<(u64, u64)>) -> impl Iterator<Item = Element> {
    extents.sort_unstable();
    let mut runs: Vec<(u64, u64)> = Vec::new();
    for (offset, size) in extents {
        match runs.last_mut() {
            Some((start, length)) if offset - *start <= *length => {
                *length = (*length).max(offset - *start + size)
            }
            _ => runs.push((offset, size)),
        }
    }
    runs.into_iter().map(|(offset, size)| {
        Element::new("addressBlock")
            .leaf("offset", format!("{offset:#X}"))
            .leaf("size", format!("{size:#X}"))
            .leaf("usage", "registers")
    })
}
