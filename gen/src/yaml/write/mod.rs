//! Writes a map as one YAML file.

mod device;
mod value;

use std::collections::HashMap;

use super::FORMAT;
use crate::{
    Checked,
    model::{
        About, Access, Array, Block, Device, Element, Enum, Field, Group, Item, Meaning, Port,
        Register, Reset, Role, Target, Word, WriteEffect, hex, ones,
    },
    output,
};
use device::head;
use value::{Mapping, Value, access, doc, named, text};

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

fn block(device: &Device, block: &Block) -> Mapping {
    let instances = block.instances.iter().map(|instance| {
        let base = device.show_address(device.base_in_page(instance));
        (instance.name.as_str(), Value::bare(base))
    });
    let pages: Option<Vec<_>> = block
        .instances
        .iter()
        .map(|it| Some(it.page?.to_string()))
        .collect();
    let ports = |are_fifos: bool| {
        let chosen = block
            .ports
            .iter()
            .filter(move |port| port.fifo.is_some() == are_fifos);
        chosen.map(|each| port(device, block, each))
    };
    about(
        Mapping::default().with("block", Value::text(&block.name)),
        &block.about,
    )
    .with(
        "instances",
        (!gives_addresses(device, block)).then(|| instances.collect()),
    )
    .with("page", pages.map(|pages| per_instance(block, pages)))
    .list("enums", block.enums.iter().map(enumeration))
    .list(
        "registers",
        items(&block.registers, block.arrays(), |each, array| {
            register(device, block, each, array)
        }),
    )
    .list("words", block.words.iter().map(word))
    .list("groups", block.groups.iter().map(group))
    .list("fifos", ports(true))
    .list("commands", ports(false))
}

/// Whether the block needs no `instances`.
fn gives_addresses(device: &Device, block: &Block) -> bool {
    matches!(&block.instances[..], [only] if only.name == block.name && device.base_in_page(only) == 0)
}

fn position(device: &Device, block: &Block, offset: u64) -> Mapping {
    match gives_addresses(device, block) {
        true => Mapping::default().with("address", Value::bare(device.show_address(offset))),
        false => Mapping::default().with("offset", Value::bare(hex(offset, 8))),
    }
}

fn group(group: &Group) -> Mapping {
    let members = group.members.iter().map(|name| Value::text(name));
    about(named(&group.name), &group.about).with("registers", Value::List(members.collect()))
}

fn port(device: &Device, block: &Block, port: &Port) -> Mapping {
    let target = match port.target {
        Target::Offset(offset) => position(device, block, offset),
        Target::Opcode { code, bits } => Mapping::default()
            .with("opcode", Value::bare(hex(code, bits)))
            .with(
                "opcode_bits",
                (bits != device.usual_opcode_bits()).then(|| Value::bare(bits)),
            ),
    };
    let fifo = port.fifo.unwrap_or_default();
    let keys = target
        .and(named(&port.name))
        .with("access", access(fifo.access, Access::default()))
        .with("max_bytes", fifo.max_bytes.map(Value::bare))
        .flag("alternate", port.alternate);
    about(keys, &port.about)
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
            .with("access", access(value.access, Access::default()))
            .flag("others", value.others)
            .with("doc", doc(&value.doc))
    });
    about(named(&listed.name), &listed.about)
        .with("values", Value::List(values.map(Value::Mapping).collect()))
}

fn register(device: &Device, block: &Block, register: &Register, array: Mapping) -> Mapping {
    let position = position(device, block, register.offset);
    let resets = register.resets.iter().copied();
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
    .with(
        "byte_order",
        register.byte_order.map(|it| Value::bare(it.keyword())),
    )
    .with("access", access(register.access, Access::default()))
    .with(
        "reset",
        per_instance(block, resets.clone().map(value).collect()),
    )
    .with(
        "reset_mask",
        is_partly_known
            .then(|| per_instance(block, resets.map(|reset| hex(reset.mask, bits)).collect())),
    )
    .flag("alternate", register.alternate)
    .flag("shadow", register.shadow)
    .list(
        "fields",
        items(&register.fields, register.arrays(), |each, array| {
            field(each, register.access, array)
        }),
    )
}

/// One value if all instances agree, else one for each.
fn per_instance(block: &Block, shown: Vec<String>) -> Value {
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
        Mapping::default()
            .with("bits", Value::bare(slice.bits))
            .with("field", Value::text(&slice.path()))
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
