//! The public types that follow from more of a map than one item. `diff` compares them too.

use std::collections::HashMap;

use super::number::Primitive;
use crate::{
    check::numbers,
    model::{Block, Device, Enum},
};

/// The width of an address's type.
pub(crate) fn address_bits(device: &Device) -> u32 {
    Primitive::holding(device.paged_address_bits()).bits
}

/// The width of the type that holds the widest register.
pub(crate) fn raw_bits(device: &Device) -> u32 {
    let widths = device.blocks.iter().map(Block::widest_register);
    Primitive::holding(widths.fold(device.register_bits, u32::max)).bits
}

/// The narrowest type, from `i32` up, that holds every range.
pub(crate) fn code(device: &Device) -> &'static str {
    let magnitude = numbers(device)
        .filter_map(|number| number.meaning.range.as_ref())
        .map(|range| (*range.end()).max(!range.start()))
        .max()
        .unwrap_or(0);
    match magnitude {
        ..0x8000_0000 => "i32",
        0x8000_0000..0x8000_0000_0000_0000 => "i64",
        _ => "i128",
    }
}

/// The width of each enum: that of the fields that use it, or else of its codes.
pub(crate) fn enum_widths(device: &Device) -> HashMap<&str, u32> {
    let of_codes = |item: &Enum| {
        let values = item.values.iter();
        let used = values.fold(1, |bits, value| bits | value.code | value.dont_care);
        used.ilog2() + 1
    };
    let own = device.enums().map(|item| (&*item.name, of_codes(item)));
    let of_users =
        numbers(device).filter_map(|user| Some((user.meaning.enumeration.as_deref()?, user.width)));
    own.chain(of_users).collect()
}

/// Whether every code of this width is some variant's own.
pub(crate) fn is_complete(item: &Enum, width: u32) -> bool {
    item.values.iter().filter(|value| !value.alias).count() as u128 == 1 << width
}
