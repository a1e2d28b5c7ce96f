//! A register's `impl Register`.
//!
//! Its lines are short and always alike, so it is written as text. As tokens, parsing and
//! printing it would take a fifth of the generator's time.

use super::{
    context::{Context, has_copies},
    number::Primitive,
    tokens::{self, hex_text},
};
use crate::{
    model::{Item, Register, masks, ones},
    names::camel,
};

pub(super) fn emit(context: &Context<'_>, register: &Register) -> String {
    let (name, access) = (
        camel(register.stated_name()),
        tokens::access(register.usable_access()),
    );
    let instance = if has_copies(context.block) {
        "Instance"
    } else {
        "rt::Single"
    };
    let reset = if masks::has_known_reset(register) {
        "KnownReset"
    } else if masks::has_known_default(register) {
        "KnownDefault"
    } else {
        "UnknownReset"
    };
    let offset = context.offset(register.offset);
    let constants = optional_constants(context, register);

    let resets = register.resets.iter();
    let defaults: Vec<_> = resets
        .clone()
        .map(|&reset| masks::default(register, reset))
        .collect();
    let resets: Vec<_> = resets.map(|reset| reset.value).collect();
    let default = hex_text(defaults[0], register.bits);
    let mut functions = String::new();
    if varies(&defaults) {
        functions += &by_instance(context, "default_in", &defaults, register.bits);
    }
    if resets != defaults {
        functions += &by_instance(context, "reset_in", &resets, register.bits);
    }
    let raw = context.chip.raw.bits;
    let [from_raw, to_raw] = conversions(register.bits, raw);
    // A derived `Eq` has a method, which the compiler would have to check.
    format!(
        "impl ::core::cmp::Eq for {name} {{}}

impl rt::Register for {name} {{
    type Instance = {instance};
    type Access = rt::marker::{access};
    type Reset = rt::marker::{reset};
    const OFFSET: rt::Address = {offset};
    const DEFAULT: Self = Self({default});
{constants}
    #[inline]
    fn from_raw(raw: u{raw}) -> Self {{
        Self({from_raw})
    }}

    #[inline]
    fn to_raw(self) -> u{raw} {{
        {to_raw}
    }}
{functions}}}
"
    )
}

/// From `raw` to the type's own integer, and from that to a raw value.
fn conversions(bits: u32, raw: u32) -> [String; 2] {
    let holder = Primitive::holding(bits).bits;
    let mask = hex_text(ones(bits), holder);
    match (holder != raw, bits < holder) {
        (false, false) => ["raw".into(), "self.0".into()],
        (false, true) => [format!("raw & {mask}"), format!("self.0 & {mask}")],
        (true, false) => [format!("raw as u{holder}"), format!("self.0 as u{raw}")],
        (true, true) => [
            format!("(raw as u{holder}) & {mask}"),
            format!("(self.0 & {mask}) as u{raw}"),
        ],
    }
}

/// Only those that differ from the trait's, since each costs the compiler as much as a function.
fn optional_constants(context: &Context<'_>, register: &Register) -> String {
    let mut constants = String::new();
    if register.bytes() != context.chip.device.register_bits.div_ceil(8) {
        constants += &format!("    const BYTES: usize = {};\n", register.bytes());
    }
    if context.chip.device.is_reversed(register) {
        constants += "    const IS_REVERSED: bool = true;\n";
    }
    let masks = [
        ("MUST_BE_MASK", masks::must_be(register)),
        ("STROBE_MASK", masks::strobes(register)),
        ("VOLATILE_MASK", masks::volatile(register)),
        ("WRITE_ONLY_MASK", masks::write_only(register)),
    ];
    for (name, mask) in masks.into_iter().filter(|&(_, mask)| mask != 0) {
        let (raw, mask) = (context.chip.raw.bits, hex_text(mask, register.bits));
        constants += &format!("    const {name}: u{raw} = {mask};\n");
    }
    constants
}

fn varies(values: &[u64]) -> bool {
    values.iter().any(|value| *value != values[0])
}

fn by_instance(context: &Context<'_>, function: &str, values: &[u64], bits: u32) -> String {
    let (parameter, body) = if varies(values) {
        let mut body = "match instance {\n".to_owned();
        for (instance, &value) in context.block.instances.iter().zip(values) {
            let (name, value) = (camel(&instance.name), hex_text(value, bits));
            body += &format!("            Instance::{name} => Self({value}),\n");
        }
        ("instance", body + "        }")
    } else {
        ("_", format!("Self({})", hex_text(values[0], bits)))
    };
    format!(
        "
    #[inline]
    fn {function}({parameter}: Self::Instance) -> Self {{
        {body}
    }}
"
    )
}
