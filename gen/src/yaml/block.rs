//! Blocks, with their registers, enums, words and groups.
//!
//! Each reader looks at all of an item's keys before it gives up on a missing one.

use std::collections::HashMap;

use super::{
    array::{self, Growth, Original},
    field, keys,
    port::{Ports, read_position},
    record::Record,
    scalar::{FieldPath, ResetValue, Scalar},
    tree::{Kind, Node},
};
use crate::{
    Diagnostic, Report,
    model::{
        Access, BitRange, Block, Device, Enum, EnumValue, Field, Group, Instance, Register, Reset,
        Role, Slice, Spi, Word, common_access, ones,
    },
    report::Place,
};

/// What the device says once, to save each register saying it.
#[derive(Clone, Copy, Default)]
pub(super) struct Habits {
    pub shadow: bool,
    pub unlisted_are_open: bool,
}

/// What a block takes from the map around it.
pub(super) struct Head<'a> {
    device: &'a Device,
    habits: Habits,
    growth: &'a Growth,
}

impl<'a> Head<'a> {
    pub fn new(
        read: Option<&'a (Device, Habits)>,
        stand_in: &'a Device,
        growth: &'a Growth,
    ) -> Self {
        Self {
            device: read.map_or(stand_in, |(device, _)| device),
            habits: read.map(|&(_, habits)| habits).unwrap_or_default(),
            growth,
        }
    }
}

/// What a register takes from its block and device.
struct Setting<'a> {
    head: &'a Head<'a>,
    has_instances: bool,
    instances: &'a [Instance],
}

pub(super) fn read(node: &Node, head: &Head<'_>, report: &mut Report) -> Option<Block> {
    let mut record = Record::open(node, &keys::BLOCK, report)?;
    let name: Option<String> = record.get("block");
    let mut instances = match record.node("instances") {
        Some(node) => read_instances(node, &mut record),
        None if record.mentions("instances") => Vec::new(),
        None => {
            let name = name.clone().unwrap_or_default();
            vec![Instance {
                name,
                base: 0,
                page: None,
                place: record.place("block"),
            }]
        }
    };
    let pages = per_instance(&mut record, "page", &instances);
    for (instance, page) in instances.iter_mut().zip(pages) {
        instance.page = page;
        instance.base = instance.base.wrapping_add(head.device.page_start(page));
    }
    let has_instances = record.mentions("instances");
    let reader = Ports {
        device: head.device,
        has_instances,
    };
    let mut ports = record.list("fifos", |node, report| reader.fifo(node, report));
    ports.extend(record.list("commands", |node, report| reader.command(node, report)));
    let setting = Setting {
        head,
        has_instances,
        instances: &instances,
    };
    let registers =
        if crate::check::exceeds_limit(instances.len(), length(record.node("registers"))) {
            record.fail(crate::check::too_many_registers().at(record.key_span("instances")));
            Vec::new()
        } else {
            record
                .list("registers", |node, report| {
                    read_register(node, &setting, report)
                })
                .into_iter()
                .flatten()
                .collect()
        };
    Some(Block {
        about: record.about(),
        enums: record.list("enums", read_enum),
        words: record.list("words", read_word),
        groups: record.list("groups", read_group),
        ports,
        registers,
        instances,
        place: record.place("block"),
        name: name?,
    })
}

fn length(list: Option<&Node>) -> usize {
    match list.map(|node| &node.kind) {
        Some(Kind::List(nodes)) => nodes.len(),
        _ => 0,
    }
}

fn read_instances<'a>(node: &'a Node, block: &mut Record<'a>) -> Vec<Instance> {
    let entries = block.named(node).into_iter();
    let read = |(name, span, base)| {
        Some(Instance {
            name,
            base: block.parse(base)?,
            page: None,
            place: Place::new(span),
        })
    };
    entries.filter_map(read).collect()
}

/// One register, or the elements of an array.
fn read_register(node: &Node, setting: &Setting<'_>, report: &mut Report) -> Option<Vec<Register>> {
    let Head {
        device,
        growth,
        habits,
    } = setting.head;
    let mut record = Record::open(node, &keys::REGISTER, report)?;
    let name = record.get::<String>("name");
    let offset = read_position(&mut record, setting.has_instances);
    let bits = record.get("bits").unwrap_or(device.register_bits);
    let access = record.get("access").unwrap_or_default();
    let spent_before = growth.spent();
    let fields = record.list("fields", |node, report| {
        field::read(node, access, growth, report)
    });
    let mut fields: Vec<_> = fields.into_iter().flatten().collect();
    let in_word = device.spi.as_ref().map_or(0, Spi::bits_in_word);
    fields.extend(field::read_implied(
        &mut record,
        access,
        ones(bits) & !in_word,
    ));
    let is_shadowed =
        habits.shadow && access == Access::WriteOnly && fields.iter().any(Field::is_named);
    if !fields.is_empty() && !record.is_damaged() {
        let may_be_unlisted = if habits.unlisted_are_open {
            u64::MAX
        } else {
            in_word
        };
        let unlisted = fields
            .iter()
            .fold(ones(bits), |rest, field| rest & !field.bits.mask());
        let open = |bits| Field {
            bits,
            role: Role::Open,
            access,
            place: record.place("name"),
            ..Field::default()
        };
        fields.extend(BitRange::runs(unlisted & may_be_unlisted).map(open));
    }
    fields.sort_by_key(|field| std::cmp::Reverse(field.bits.msb));
    let register = Register {
        shadow: record.get("shadow").unwrap_or(is_shadowed),
        about: record.about(),
        resets: read_resets(&mut record, bits, setting.instances),
        alternate: record.flag("alternate"),
        byte_order: record.get("byte_order"),
        bits,
        access,
        fields,
        place: record.place("name"),
        ..Register::default()
    };
    let lists = size_of::<Field>() * register.fields.len() + size_of_val(&register.resets[..]);
    let original = Original {
        name: &name?,
        position: offset?,
        extent: device.addresses_taken(&register),
        bytes: size_of::<Register>() + lists + node.bytes + (growth.spent() - spent_before),
    };
    let members = array::members(&mut record, &original, growth);
    let copies = std::iter::repeat_n(register, members.len());
    let place = |((name, offset, element), copy)| Register {
        name,
        offset,
        element,
        ..copy
    };
    Some(members.into_iter().zip(copies).map(place).collect())
}

fn read_resets(record: &mut Record<'_>, bits: u32, instances: &[Instance]) -> Vec<Reset> {
    let values = per_instance::<ResetValue>(record, "reset", instances);
    let masks = per_instance::<u64>(record, "reset_mask", instances);
    let reset = |(value, mask): (Option<ResetValue>, Option<u64>)| match value {
        Some(ResetValue(Some(value))) => Reset {
            value,
            mask: mask.unwrap_or(ones(bits)),
        },
        _ => Reset::default(),
    };
    values.into_iter().zip(masks).map(reset).collect()
}

/// A key's value for each instance, whether it is given once or by name.
fn per_instance<T: Scalar + Clone>(
    record: &mut Record<'_>,
    key: &str,
    instances: &[Instance],
) -> Vec<Option<T>> {
    let Some(node) = record
        .node(key)
        .filter(|node| matches!(node.kind, Kind::Mapping(_)))
    else {
        return vec![record.get(key); instances.len()];
    };
    let names = || instances.iter().map(|instance| instance.name.as_str());
    let index: HashMap<_, _> = names().zip(0..).collect();
    let mut values = vec![None; instances.len()];
    let mut all_known = true;
    for (name, span, value) in record.named(node) {
        if let Some(&position) = index.get(name.as_str()) {
            values[position] = Some(record.parse(value));
        } else {
            let error = Diagnostic::error(format!("the block has no instance `{name}`"));
            record.fail(error.at(span).suggest(&name, names()));
            all_known = false;
        }
    }
    if let Some((name, _)) = names()
        .zip(&values)
        .find(|(_, value)| all_known && value.is_none())
    {
        record.fail(Diagnostic::error(format!("no `{key}` is given for `{name}`")).at(node.span));
    }
    values.into_iter().map(Option::flatten).collect()
}

fn read_enum(node: &Node, report: &mut Report) -> Option<Enum> {
    let mut record = Record::open(node, &keys::ENUM, report)?;
    let name = record.get("name");
    let mut values = record.list("values", read_value);
    // A code may have one name when it is read and another when it is written.
    let mut first_sides = HashMap::new();
    for value in &mut values {
        let first = *first_sides.entry(value.code).or_insert(value.access);
        value.alias |= common_access([first, value.access]).is_none();
    }
    Some(Enum {
        about: record.about(),
        values,
        place: record.place("name"),
        name: name?,
    })
}

fn read_value(node: &Node, report: &mut Report) -> Option<EnumValue> {
    let mut record = Record::open(node, &keys::VALUE, report)?;
    let (name, code) = (record.get("name"), record.get("code"));
    Some(EnumValue {
        doc: record.text("doc").unwrap_or_default(),
        dont_care: record.get("dont_care").unwrap_or(0),
        alias: record.flag("alias"),
        access: record.get("access").unwrap_or_default(),
        others: record.flag("others"),
        place: record.place("name"),
        name: name?,
        code: code?,
    })
}

fn read_word(node: &Node, report: &mut Report) -> Option<Word> {
    let mut record = Record::open(node, &keys::WORD, report)?;
    let name = record.get("name");
    Some(Word {
        about: record.about(),
        slices: record.list("slices", read_slice),
        write_last: record.get("write_last"),
        meaning: field::read_meaning(&mut record),
        place: record.place("name"),
        name: name?,
    })
}

fn read_group(node: &Node, report: &mut Report) -> Option<Group> {
    let mut record = Record::open(node, &keys::GROUP, report)?;
    let name = record.get("name");
    Some(Group {
        about: record.about(),
        members: record.names("registers"),
        place: record.place("name"),
        name: name?,
    })
}

fn read_slice(node: &Node, report: &mut Report) -> Option<Slice> {
    let mut record = Record::open(node, &keys::SLICE, report)?;
    let bits = record.get("bits");
    let FieldPath(register, field) = record.get::<FieldPath>("field")?;
    Some(Slice {
        bits: bits?,
        register,
        field,
        place: record.place("field"),
    })
}
