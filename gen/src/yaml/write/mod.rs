//! Writes a map as one YAML file.

mod value;

use std::collections::HashMap;

use super::FORMAT;
use crate::{
    Checked,
    model::{
        About, Access, Array, Block, Burst, ByteOrder, Device, Element, Enum, Field, Item, Meaning,
        Register, Reset, Role, Word, WriteEffect, hex, ones,
    },
    output,
};
use value::{Mapping, Value};

/// The YAML of a map. Its header names `command` as the way to make it again.
pub fn write(device: &Checked, command: &str) -> String {
    let mut page = format!(
        "# {}\n# To take this file over as your own map, delete these two lines.",
        output::header(command)
    );
    Mapping::default()
        .with("format", Value::bare(FORMAT))
        .with("device", Value::Mapping(head(device)))
        .list(
            "blocks",
            device.blocks.iter().map(|each| block(device, each)),
        )
        .write(&mut page, 0, false);
    page + "\n"
}

fn head(device: &Device) -> Mapping {
    let burst = [
        ("max_registers", Value::bare(device.burst.max_registers)),
        ("order", Value::bare(device.burst.order.keyword())),
    ];
    let origins = device.origins.iter().map(|origin| {
        let facts = Mapping::default()
            .with("title", Value::text(&origin.title))
            .with("mark", text(&origin.mark));
        (origin.key.as_str(), Value::Mapping(facts))
    });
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
            (device.burst != Burst::default()).then(|| burst.into_iter().collect()),
        )
        .with(
            "origins",
            (!device.origins.is_empty()).then(|| origins.collect()),
        )
        .with("default_origin", text(&device.default_origin))
}

fn block(device: &Device, block: &Block) -> Mapping {
    let instances = block.instances.iter().map(|instance| {
        (
            instance.name.as_str(),
            Value::bare(device.show_address(instance.base)),
        )
    });
    about(
        Mapping::default().with("block", Value::text(&block.name)),
        &block.about,
    )
    .with(
        "instances",
        (!block.has_absolute_addresses()).then(|| instances.collect()),
    )
    .list("enums", block.enums.iter().map(enumeration))
    .list(
        "registers",
        items(&block.registers, block.arrays(), |each, array| {
            register(device, block, each, array)
        }),
    )
    .list("words", block.words.iter().map(word))
}

/// Each item as the map has it, which for a counted array is the first. `write` gets the keys of its array.
fn items<T: Item>(
    items: &[T],
    arrays: Vec<Array<'_, T>>,
    write: impl Fn(&T, Mapping) -> Mapping,
) -> Vec<Mapping> {
    let arrays: HashMap<_, _> = arrays.iter().map(|array| (array.name, array)).collect();
    let keys = |element: &Element| match arrays[element.array.as_str()] {
        array if element.is_counted => Mapping::default()
            .with("count", Value::bare(array.elements.len()))
            .with(
                "stride",
                (array.stride() != 0).then(|| Value::bare(array.stride())),
            ),
        array => Mapping::default()
            .with("array", Value::text(array.name))
            .with("index", Value::bare(element.index)),
    };
    let stated = items.iter().filter(|item| !item.is_repeat());
    stated
        .map(|item| write(item, item.element().map(keys).unwrap_or_default()))
        .collect()
}

fn enumeration(listed: &Enum) -> Mapping {
    let values = listed.values.iter().map(|value| {
        Mapping::default()
            .with("code", Value::bare(value.code))
            .with("name", Value::text(&value.name))
            .with(
                "dont_care",
                (value.dont_care != 0).then(|| Value::bare(format!("{:#X}", value.dont_care))),
            )
            .flag("alias", value.alias)
            .with(
                "access",
                (value.access != Access::ReadWrite).then(|| Value::bare(value.access.keyword())),
            )
            .flag("others", value.others)
            .with("doc", doc(&value.doc))
    });
    about(named(&listed.name), &listed.about)
        .with("values", Value::List(values.map(Value::Mapping).collect()))
}

fn register(device: &Device, block: &Block, register: &Register, array: Mapping) -> Mapping {
    let position = match block.has_absolute_addresses() {
        true => {
            Mapping::default().with("address", Value::bare(device.show_address(register.offset)))
        }
        false => Mapping::default().with("offset", Value::bare(hex(register.offset, 8))),
    };
    let bits = register.bits;
    let value = |reset: Reset| {
        if reset.mask == 0 {
            "unknown".to_owned()
        } else {
            hex(reset.value, bits)
        }
    };
    let is_partly_known = register
        .resets
        .iter()
        .any(|reset| reset.mask != 0 && reset.mask != ones(bits));
    about(
        position
            .with("name", Value::text(register.stated_name()))
            .and(array),
        &register.about,
    )
    .with(
        "bits",
        (bits != device.register_bits).then(|| Value::bare(bits)),
    )
    .with("access", access(register.access, Access::default()))
    .with("reset", per_instance(block, register, value))
    .with(
        "reset_mask",
        is_partly_known.then(|| per_instance(block, register, |reset| hex(reset.mask, bits))),
    )
    .flag("alternate", register.alternate)
    .list(
        "fields",
        items(&register.fields, register.arrays(), |each, array| {
            field(each, register.access, array)
        }),
    )
}

/// One value if all instances agree, else one for each.
fn per_instance(block: &Block, register: &Register, show: impl Fn(Reset) -> String) -> Value {
    let shown: Vec<String> = register.resets.iter().copied().map(show).collect();
    if shown.iter().all(|each| *each == shown[0]) {
        return Value::bare(&shown[0]);
    }
    block
        .instances
        .iter()
        .map(|instance| instance.name.as_str())
        .zip(shown.into_iter().map(Value::Scalar))
        .collect()
}

fn field(field: &Field, of_register: Access, array: Mapping) -> Mapping {
    let bits = Mapping::default().with("bits", Value::bare(field.bits));
    let purpose = match field.role {
        Role::Value => bits
            .with("name", Value::text(field.stated_name()))
            .and(array),
        Role::Fixed(value) => bits.with("fixed", Value::bare(value)),
        Role::Open => bits.flag("open", true),
    };
    let other_effect = field
        .on_write
        .filter(|&effect| effect != WriteEffect::OneToClear);
    let behaviour = purpose
        .with("access", access(field.access, of_register))
        .flag("self_clearing", field.self_clearing)
        .flag(
            "write_one_to_clear",
            field.on_write == Some(WriteEffect::OneToClear),
        )
        .with(
            "on_write",
            other_effect.map(|effect| Value::bare(effect.keyword())),
        )
        .with(
            "on_read",
            field.on_read.map(|effect| Value::bare(effect.keyword())),
        )
        .flag("volatile", field.volatile)
        .flag("alternate", field.alternate)
        .with("default", field.default.map(Value::bare));
    about(meaning(behaviour, &field.meaning), &field.about)
}

fn word(word: &Word) -> Mapping {
    let slices = word.slices.iter().map(|slice| {
        let holder = format!("{}.{}", slice.register, slice.field);
        Mapping::default()
            .with("bits", Value::bare(slice.bits))
            .with("field", Value::text(&holder))
    });
    meaning(about(named(&word.name), &word.about), &word.meaning)
        .list("slices", slices)
        .with("write_last", text(&word.write_last))
}

fn meaning(item: Mapping, meaning: &Meaning) -> Mapping {
    let range = meaning
        .range
        .as_ref()
        .map(|codes| format!("{}..{}", codes.start(), codes.end()));
    item.flag("signed", meaning.signed)
        .with("range", range.map(Value::Scalar))
        .with("enum", text(&meaning.enumeration))
        .with("unit", text(&meaning.unit))
        .with("step", meaning.step.map(Value::bare))
        .with("offset", meaning.offset.map(Value::bare))
}

fn about(item: Mapping, about: &About) -> Mapping {
    item.with("doc", doc(&about.doc))
        .with("source", text(&about.source))
        .with("origin", text(&about.origin))
        .with("erratum", text(&about.erratum))
}

fn named(name: &str) -> Mapping {
    Mapping::default().with("name", Value::text(name))
}

fn access(access: Access, inherited: Access) -> Option<Value> {
    (access != inherited).then(|| Value::bare(access.keyword()))
}

fn doc(doc: &str) -> Option<Value> {
    (!doc.is_empty()).then(|| Value::text(doc))
}

fn text(text: &Option<String>) -> Option<Value> {
    text.as_deref().map(Value::text)
}
