//! A map's facts as Markdown sentences.

use super::{docs, markdown::escape, tokens::hex_text};
use crate::{
    model::{
        Access, Array, Block, Device, Field, Item, Meaning, ReadEffect, Register, Reset, Role,
        WriteEffect, ones,
    },
    names,
};

/// How many instances a sentence names before it trails off.
const MAX_LISTED: usize = 8;

fn list(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<_> = items.take(MAX_LISTED + 1).collect();
    if let Some(surplus) = items.get_mut(MAX_LISTED) {
        *surplus = "…".into();
    }
    items.join(", ")
}

/// The addresses that an offset has, one for each instance.
pub(super) fn addresses(device: &Device, block: &Block, offset: u64) -> String {
    let address = |base: u64| format!("`{}`", hex_text(base + offset, device.address_bits));
    list(
        block
            .instances
            .iter()
            .map(|instance| address(instance.base)),
    )
}

/// The extent of an array whose first element is at `start`.
pub(super) fn array(array: &Array<'_, impl Item>, start: &str) -> String {
    let (count, stride) = (array.elements.len(), array.stride());
    let side = if stride < 0 { "below" } else { "above" };
    let stride = code(stride.unsigned_abs() as u64);
    format!("An array of {count} from {start}, each {stride} {side} the one before.")
}

pub(super) fn access(access: Access) -> &'static str {
    match access {
        Access::ReadWrite => "Read and write.",
        Access::ReadOnly => "Read-only.",
        Access::WriteOnly => "Write-only.",
    }
}

pub(super) fn register(device: &Device, block: &Block, register: &Register) -> String {
    let reset = |reset: Reset| {
        let hex = |value| hex_text(value, register.bits);
        match reset.mask {
            0 => "unknown".into(),
            mask if mask == ones(register.bits) => format!("`{}`", hex(reset.value)),
            mask => format!("`{}` (known bits `{}`)", hex(reset.value), hex(mask)),
        }
    };
    let places = block
        .instances
        .iter()
        .zip(&register.resets)
        .map(|(instance, &value)| {
            let address = hex_text(instance.base + register.offset, device.address_bits);
            match block.instances.len() {
                1 => format!("`{address}`, reset {}", reset(value)),
                _ => format!(
                    "`{address}` in `{}` with reset {}",
                    names::snake(&instance.name),
                    reset(value)
                ),
            }
        });
    let shadow = match register.shadow {
        true => {
            " It has a shadow: `read` and `modify` take what was last written, and do not ask the chip."
        }
        false => "",
    };
    let order = register
        .byte_order
        .map(|it| format!(" It is {}.", it.in_words()));
    let order = order.unwrap_or_default();
    format!(
        "Address {}. {}{order}{shadow}",
        list(places),
        access(register.access)
    )
}

/// Where a block lies, on a chip with pages.
pub(super) fn pages(device: &Device, block: &Block) -> String {
    let pages = block.instances.iter().filter_map(|it| it.page);
    match list(pages.map(|page| page.to_string())) {
        _ if device.pages.is_none() => String::new(),
        pages if pages.is_empty() => "On every page.".into(),
        pages => format!(
            "On page {pages}, which is selected as needed. Its number stands before each address."
        ),
    }
}

/// A row of a register's layout: bits, field, reset, notes.
pub(super) fn layout_row(
    device: &Device,
    block: &Block,
    register: &Register,
    field: &Field,
) -> String {
    let mut notes = match field.role {
        Role::Value => behaviour(field, register.access),
        _ => vec![escape(&field.about.doc)],
    };
    if field.about.origin.is_some() {
        notes.push(docs::mark(
            device,
            &[&field.about, &register.about, &block.about],
        ));
    }
    if let Some(erratum) = field.about.erratum.as_deref().filter(|_| !field.is_named()) {
        notes.push(format!("**Erratum:** {}", escape(erratum)));
    }
    let what = match field.role {
        Role::Value => format!("[`{0}`](Self::{0})", names::snake(&field.name)),
        Role::Fixed(value) => format!("must be {}", code(value)),
        Role::Open => "open".into(),
    };
    format!(
        "{} | {what} | {} | {}",
        field.bits,
        field_reset(register, field),
        notes.join(" ").trim()
    )
}

fn code(value: u64) -> String {
    if value < 10 {
        value.to_string()
    } else {
        hex_text(value, 0)
    }
}

fn field_reset(register: &Register, field: &Field) -> String {
    let known = |reset: &Reset| {
        (field.bits.mask() & !reset.mask == 0).then(|| field.bits.extract(reset.value))
    };
    let mut values: Vec<_> = register.resets.iter().map(known).collect();
    if values.iter().all(|value| *value == values[0]) {
        values.truncate(1);
    }
    list(
        values
            .into_iter()
            .map(|value| value.map_or("?".into(), code)),
    )
}

pub(super) fn field(field: &Field) -> String {
    let noun = if field.bits.width() == 1 {
        "Bit"
    } else {
        "Bits"
    };
    let mut facts = vec![format!("{noun} {}.", field.bits)];
    facts.extend(behaviour(field, Access::ReadWrite));
    facts.extend(meaning(&field.meaning));
    facts.join(" ")
}

/// What a field does besides hold a value. An access that goes without saying is left out.
fn behaviour(field: &Field, usual: Access) -> Vec<String> {
    let facts = [
        (field.access != usual).then(|| access(field.access)),
        field.self_clearing.then_some("Clears itself."),
        field.on_write.map(write_effect),
        field.on_read.map(read_effect),
        field.volatile.then_some("The chip updates it."),
    ];
    let default = field
        .default
        .map(|code| format!("A write starts from {code}."));
    facts
        .into_iter()
        .flatten()
        .map(String::from)
        .chain(default)
        .collect()
}

pub(super) fn meaning(meaning: &Meaning) -> Vec<String> {
    let range = meaning
        .range
        .as_ref()
        .map(|range| format!("Codes {} to {}.", range.start(), range.end()));
    let scale = meaning
        .formula()
        .map(|formula| format!("The value is {}.", escape(&formula)));
    range.into_iter().chain(scale).collect()
}

fn write_effect(effect: WriteEffect) -> &'static str {
    match effect {
        WriteEffect::OneToClear => "Writing 1 clears.",
        WriteEffect::OneToSet => "Writing 1 sets.",
        WriteEffect::OneToToggle => "Writing 1 toggles.",
        WriteEffect::ZeroToClear => "Writing 0 clears.",
        WriteEffect::ZeroToSet => "Writing 0 sets.",
        WriteEffect::ZeroToToggle => "Writing 0 toggles.",
        WriteEffect::Clear => "Any write clears it.",
        WriteEffect::Set => "Any write sets it.",
        WriteEffect::Modify => "Any write may change it.",
    }
}

fn read_effect(effect: ReadEffect) -> &'static str {
    match effect {
        ReadEffect::Clear => "A read clears it.",
        ReadEffect::Set => "A read sets it.",
        ReadEffect::Modify => "A read changes it.",
        ReadEffect::ModifyExternal => "A read has effects elsewhere.",
    }
}
