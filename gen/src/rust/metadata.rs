//! The tables of the `metadata` feature.
//!
//! They are data, so they are written as text, a row a line. As tokens they would come out six
//! times as long, and take a third of the generator's time.

use super::{
    chip::Chip,
    tokens::{self, hex_text, string},
};
use crate::{
    model::{
        About, Access, Block, Decimal, Enum, Field, Instance, Meaning, PlacedRegister, Register,
        Role, Word, WriteEffect, masks,
    },
    names,
};

const HEAD: &str = r#"//! The rows of the tables.
#![allow(unused, reason = "a map may not need every origin, enum or builder")]

use super::builders::*;
use super::{Access::*, *};

const NO_ORIGIN: About = origin("", None);
"#;

pub(super) fn emit(chip: &Chip<'_>) -> String {
    let mut module = HEAD.to_owned();
    for (index, origin) in chip.device.origins.iter().enumerate() {
        let (key, mark) = (
            string(&origin.key),
            optional(origin.mark.as_deref().map(string)),
        );
        module += &format!("const ORIGIN_{index}: About = origin({key}, {mark});\n");
    }
    let mut registers = Vec::new();
    let mut words = Vec::new();
    for (index, block) in chip.device.blocks.iter().enumerate() {
        let rows = Rows { chip, block };
        module.extend(block.enums.iter().map(|item| rows.enumeration(item)));
        let mut fields = Vec::new();
        for (position, register) in block.registers.iter().enumerate() {
            if block.instances.len() > 1 {
                let (shared, list) = (
                    format!("FIELDS_{index}_{position}"),
                    rows.fields(register, 0),
                );
                module += &format!("static {shared}: &[FieldInfo] = {list};\n");
                fields.push(shared);
            } else {
                fields.push(rows.fields(register, 1));
            }
        }
        for (index, instance) in block.instances.iter().enumerate() {
            for (placed, fields) in block.placed_registers(index).zip(&fields) {
                let order = (placed.address(), placed.register.alternate);
                registers.push((order, rows.register(placed, fields)));
            }
            words.extend(block.words.iter().map(|word| rows.word(instance, word)));
        }
    }
    registers.sort_by_key(|&(order, _)| order);
    module += "\n/// Every register of every instance, by rising address.\n";
    module += "pub static REGISTERS: &[RegisterInfo] = ";
    module += &list(registers.into_iter().map(|(_, row)| row), 0);
    module += ";\n\n/// Every word of every instance.\npub static WORDS: &[WordInfo] = ";
    module += &list(words, 0);
    module + ";\n"
}

/// A slice with a line for each row, which starts on a line that is indented `depth` times.
fn list(rows: impl IntoIterator<Item = String>, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let mut text = "&[".to_owned();
    for row in rows {
        text.extend(["\n    ", &indent, &row, ","]);
    }
    if text.ends_with(',') {
        text.extend(["\n", &indent]);
    }
    text + "]"
}

fn optional(value: Option<impl std::fmt::Display>) -> String {
    value.map_or_else(|| "None".into(), |value| format!("Some({value})"))
}

fn enum_static(name: &str) -> String {
    format!("ENUM_{}", names::snake(name).to_uppercase())
}

/// Writes the rows of one block. Checked names need no escapes.
struct Rows<'a> {
    chip: &'a Chip<'a>,
    block: &'a Block,
}

impl Rows<'_> {
    fn about(&self, about: &About, parent: Option<&About>) -> String {
        let device = self.chip.device;
        let origin = device.origin_of(&[about, parent.unwrap_or(about), &self.block.about]);
        let index = device
            .origins
            .iter()
            .position(|known| Some(known) == origin);
        let mut chain = index.map_or_else(|| "NO_ORIGIN".into(), |index| format!("ORIGIN_{index}"));
        let texts = [
            ("with_doc", Some(&about.doc).filter(|doc| !doc.is_empty())),
            ("with_source", about.source.as_ref()),
            ("with_erratum", about.erratum.as_ref()),
        ];
        for (method, text) in texts {
            chain.extend(text.map(|text| format!(".{method}({})", string(text))));
        }
        chain
    }

    fn enumeration(&self, item: &Enum) -> String {
        let values = item.values.iter().map(|value| {
            let (code, dont_care, name) = (value.code, value.dont_care, &value.name);
            format!(
                "value({code}, {dont_care}, {name:?}, {})",
                string(&value.doc)
            )
        });
        format!(
            "static {}: EnumInfo = EnumInfo {{ name: {:?}, about: {}, values: {} }};\n",
            enum_static(&item.name),
            item.name,
            self.about(&item.about, None),
            list(values, 0),
        )
    }

    fn register(&self, placed: PlacedRegister<'_>, fields: &str) -> String {
        let register = placed.register;
        format!(
            "register({:?}, {}, {}, [{}, {}], {}, {}, {fields})",
            [&self.block.name, &placed.instance.name, &register.name],
            self.chip.device.show_address(placed.address()),
            register.bits,
            hex_text(placed.reset.value, register.bits),
            hex_text(placed.reset.mask, register.bits),
            tokens::access(register.access),
            self.about(&register.about, None),
        )
    }

    fn fields(&self, register: &Register, depth: usize) -> String {
        list(
            register
                .fields
                .iter()
                .map(|field| self.field(register, field)),
            depth,
        )
    }

    fn field(&self, register: &Register, field: &Field) -> String {
        let (lsb, width) = (field.bits.lsb, field.bits.width());
        let about = self.about(&field.about, Some(&register.about));
        let plain = match field.role {
            Role::Value => format!("field({:?}, {lsb}, {width}, {about})", field.name),
            Role::Open => format!("open({lsb}, {width}, {about})"),
            Role::Fixed(value) => format!("fixed({value}, {lsb}, {width}, {about})"),
        };
        amended("FieldInfo", &unusual_members(field), plain)
    }

    fn word(&self, instance: &Instance, word: &Word) -> String {
        let address = |register: &Register| {
            self.chip
                .device
                .show_address(instance.base + register.offset)
        };
        let slices = word.slices.iter().filter_map(|slice| {
            let (register, field) = self.block.place_of(slice)?;
            let bits = register.bits_of(field);
            Some(format!(
                "slice({}, {:?}, {}, {}, {})",
                address(register),
                slice.field,
                bits.lsb,
                slice.bits.lsb,
                bits.width(),
            ))
        });
        let device = self.chip.device;
        let trigger = device.trigger(self.block, word);
        format!(
            "WordInfo {{ block: {:?}, instance: {:?}, name: {:?}, width: {}, write_last: {}, \
             meaning: {}, about: {}, slices: {} }}",
            self.block.name,
            instance.name,
            word.name,
            word.width(),
            optional(trigger.map(|it| device.show_address(it.address(instance)))),
            meaning(&word.meaning),
            self.about(&word.about, None),
            list(slices, 1),
        )
    }
}

/// The value `base` of the struct `name`, with some members replaced.
fn amended(name: &str, members: &[String], base: String) -> String {
    match members {
        [] => base,
        _ => format!("{name} {{ {}, ..{base} }}", members.join(", ")),
    }
}

/// The members of a `FieldInfo` that differ from what the builders give.
fn unusual_members(field: &Field) -> Vec<String> {
    let flags = [
        ("self_clearing", field.self_clearing),
        (
            "write_one_to_clear",
            field.on_write == Some(WriteEffect::OneToClear),
        ),
        ("volatile", field.volatile),
        ("unstable", masks::is_unstable(field)),
    ];
    let flags = flags.into_iter().filter(|&(_, set)| set);
    let mut members: Vec<_> = flags.map(|(name, _)| format!("{name}: true")).collect();
    if field.access != Access::ReadWrite {
        members.push(format!("access: {}", tokens::access(field.access)));
    }
    members.extend(field.default.map(|code| format!("default: Some({code})")));
    if field.meaning != Meaning::default() {
        members.push(format!("meaning: {}", meaning(&field.meaning)));
    }
    members
}

fn meaning(meaning: &Meaning) -> String {
    let mut members = Vec::new();
    if meaning.signed {
        members.push("signed: true".into());
    }
    if let Some(range) = &meaning.range {
        members.push(format!("range: Some(({}, {}))", range.start(), range.end()));
    }
    if let Some(table) = meaning.enumeration.as_deref().map(enum_static) {
        members.push(format!("enumeration: Some(&{table})"));
    }
    if meaning.is_scaled() {
        let ratio = |value: Decimal| <[i64; 2]>::from(value.ratio());
        members.push(format!(
            "scale: scale({}, {:?}, {:?})",
            string(meaning.unit.as_deref().unwrap_or_default()),
            ratio(meaning.step.unwrap_or(Decimal::ONE)),
            ratio(meaning.offset.unwrap_or(Decimal::ZERO)),
        ));
    }
    amended("Meaning", &members, "PLAIN".into())
}
