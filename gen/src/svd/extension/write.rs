//! Writes the extension.

use std::collections::HashSet;

use super::{
    FORMAT, TAG, access,
    notes::{notes, prose},
};
use crate::{
    model::{
        self, About, Access, BitRange, Block, ByteOrder, Device, Enum, Field, Meaning, Register,
        Role, Word, ones,
    },
    svd::{
        write::{enumerated_value, fixed_name, usage},
        xml::Element,
    },
};

/// `unit` is the `addressUnitBits` that the SVD states.
pub fn write(device: &Device, unit: u32) -> Element {
    let registers = device.blocks.iter().flat_map(|block| &block.registers);
    let fields = registers.flat_map(|register| &register.fields);
    let shown: HashSet<&str> = fields
        .filter_map(|field| field.meaning.enumeration.as_deref())
        .collect();
    let origins = device.origins.iter().map(|origin| {
        Element::new("origin")
            .attribute("key", &origin.key)
            .attribute("title", &origin.title)
            .optional_attribute("mark", origin.mark.as_ref())
    });
    Element::new(TAG)
        .attribute("format", FORMAT)
        .attribute("address_bits", device.address_bits)
        .optional_attribute(
            "implied_address_unit",
            device.address_unit_bits.is_none().then_some(unit),
        )
        .flag("implied_description", device.doc.is_empty())
        .attribute("byte_order", device.byte_order.keyword())
        .attribute("burst_registers", device.burst.max_registers)
        .attribute("burst_order", device.burst.order.keyword())
        .optional_attribute(
            "burst_access",
            Some(device.burst.access)
                .filter(|&it| it != Access::ReadWrite)
                .map(Access::keyword),
        )
        .optional_attribute("default_origin", device.default_origin.as_ref())
        .children(access::of_device(device))
        .children(origins)
        .children(device.blocks.iter().map(|each| block(each, &shown)))
}

// The tags differ from SVD's, so that a tool that looks for every <register> finds each once.
fn block(block: &Block, shown: &HashSet<&str>) -> Element {
    let peripherals: Vec<&str> = block
        .instances
        .iter()
        .map(|instance| instance.name.as_str())
        .collect();
    let enums = block
        .enums
        .iter()
        .map(|each| enumeration(each, shown.contains(each.name.as_str())));
    notes(
        Element::new("block").attribute("name", &block.name),
        &block.about,
    )
    .attribute("peripherals", peripherals.join(" "))
    .flag("absolute", block.has_absolute_addresses())
    .flag("paged", block.instances.iter().any(|it| it.page.is_some()))
    .children(enums)
    .children(
        block
            .registers
            .iter()
            .map(register)
            .filter(|facts| !facts.is_bare()),
    )
    .children(block.words.iter().map(word))
    .children(access::of_block(block))
}

/// An enum's codes stand here only if no field shows them.
fn enumeration(listed: &Enum, is_shown: bool) -> Element {
    let values = listed.values.iter().filter(|_| !is_shown);
    let names = |test: fn(&model::EnumValue) -> bool| {
        let chosen = listed.values.iter().filter(|value| test(value));
        Vec::from_iter(chosen.map(|value| value.name.as_str())).join(" ")
    };
    prose(
        Element::new("enum").attribute("name", &listed.name),
        &listed.about,
    )
    .flag("empty", listed.values.is_empty())
    .optional_attribute(
        "order",
        Some(names(|_| true)).filter(|_| listed.has_sides()),
    )
    .optional_attribute(
        "others",
        Some(names(|value| value.others)).filter(|names| !names.is_empty()),
    )
    .children(
        values.map(|value| enumerated_value(value).optional_leaf("usage", usage(value.access))),
    )
}

fn register(register: &Register) -> Element {
    let fields = register.fields.iter().map(|each| field(register, each));
    let mut open = register
        .fields
        .iter()
        .filter(|field| field.role == Role::Open);
    let gaps = ones(register.bits) & !register.mask_of(|field| field.role != Role::Open);
    // Plain open bits are the gaps between the SVD's fields, and need no mention. Without
    // fields there are no gaps: SVD takes such a register for one number.
    let are_plain = gaps != ones(register.bits)
        && open
            .clone()
            .map(|field| field.bits)
            .eq(BitRange::runs(gaps))
        && open.all(|field| field.about == About::default() && field.access == register.access);
    let facts = fields
        .zip(&register.fields)
        .filter(|(facts, field)| match field.role {
            Role::Open => !are_plain,
            _ => !facts.is_bare(),
        });
    notes(
        Element::new("registerFacts").attribute("name", &register.name),
        &register.about,
    )
    .flag("alternate", register.alternate)
    .flag("shadow", register.shadow)
    .optional_attribute("byte_order", register.byte_order.map(ByteOrder::keyword))
    .children(register.element.as_ref().map(element))
    .children(facts.map(|(facts, _)| facts))
}

fn field(register: &Register, field: &Field) -> Element {
    let named = |name: &str| {
        notes(
            Element::new("fieldFacts").attribute("name", name),
            &field.about,
        )
    };
    match field.role {
        Role::Open => prose(
            Element::new("open")
                .attribute("bits", field.bits)
                .attribute("access", field.access.keyword()),
            &field.about,
        ),
        Role::Fixed(_) => named(&fixed_name(register, field)).flag("fixed", true),
        Role::Value => {
            let range = field
                .meaning
                .range
                .clone()
                .filter(|codes| *codes.start() < 0);
            meaning(
                named(&field.name),
                &Meaning {
                    range,
                    ..field.meaning.clone()
                },
            )
            .flag("self_clearing", field.self_clearing)
            .flag("volatile", field.volatile)
            .flag("alternate", field.alternate)
            .optional_attribute("default", field.default)
            .children(field.element.as_ref().map(element))
        }
    }
}

fn element(mark: &model::Element) -> Element {
    Element::new("element")
        .attribute("array", &mark.array)
        .attribute("index", mark.index)
        .flag("counted", mark.is_counted)
}

fn word(word: &Word) -> Element {
    let slices = word.slices.iter().map(|slice| {
        Element::new("slice")
            .attribute("bits", slice.bits)
            .attribute("register", &slice.register)
            .attribute("field", &slice.field)
    });
    meaning(
        prose(
            Element::new("word").attribute("name", &word.name),
            &word.about,
        ),
        &word.meaning,
    )
    .optional_attribute("write_last", word.write_last.as_ref())
    .children(slices)
}

fn meaning(element: Element, meaning: &Meaning) -> Element {
    element
        .flag("signed", meaning.signed)
        .optional_attribute("minimum", meaning.range.as_ref().map(|codes| codes.start()))
        .optional_attribute("maximum", meaning.range.as_ref().map(|codes| codes.end()))
        .optional_attribute("enum", meaning.enumeration.as_ref())
        .optional_attribute("unit", meaning.unit.as_ref())
        .optional_attribute("step", meaning.step)
        .optional_attribute("offset", meaning.offset)
}
