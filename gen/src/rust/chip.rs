//! What the code of every item is written within.

use std::collections::HashMap;

use super::{number::Primitive, tokens, types};
use crate::model::Device;

/// A device, and what follows from all of it together.
pub(super) struct Chip<'a> {
    pub device: &'a Device,
    /// The type that holds its widest register.
    pub raw: Primitive,
    /// The width of each enum.
    pub enum_widths: HashMap<&'a str, u32>,
    /// Whether the user's bus is wrapped in a `Link`.
    pub has_link: bool,
}

impl<'a> Chip<'a> {
    pub fn new(device: &'a Device) -> Self {
        Self {
            device,
            raw: Primitive::holding(types::raw_bits(device)),
            enum_widths: types::enum_widths(device),
            has_link: device.needs_link(),
        }
    }

    /// An address as a literal, as long as the chip's last.
    pub fn address(&self, address: u64) -> proc_macro2::Literal {
        tokens::hex(address, self.device.address_bits)
    }
}
