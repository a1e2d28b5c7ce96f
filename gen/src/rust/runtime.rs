//! The constants that fit the runtime to a chip.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    chip::Chip,
    interface, link,
    number::Primitive,
    parts,
    tokens::{decimal, ident},
    types,
};
use crate::model::{BurstOrder, ByteOrder};

pub(super) fn constants(chip: &Chip<'_>) -> TokenStream {
    let device = chip.device;
    let (address, raw, code) = (
        Primitive::holding(types::address_bits(device)),
        chip.raw,
        ident(types::code(device)),
    );
    let address_bits = decimal(device.address_bits);
    let max_burst = decimal(device.burst.max_registers);
    let burst_doc = match device.burst.order {
        BurstOrder::Ascending => {
            " The most registers in a transaction. Each lies just above the one before."
        }
        BurstOrder::Descending => {
            " The most registers in a transaction. Each lies just below the one before."
        }
    };
    let register_bytes = decimal(device.register_bits.div_ceil(8));
    let big_endian = device.byte_order == ByteOrder::Big;
    let word_burst_bytes = decimal(parts::longest_burst_bytes(device));
    let is_falling =
        device.burst.order == BurstOrder::Descending && device.address_unit_bits.is_some();
    let falling_unit = match decimal(device.unit_bytes()) {
        bytes if is_falling => quote!(Some(#bytes)),
        _ => quote!(None),
    };
    let spi = device.spi.as_ref().map(|spi| interface::spi(chip, spi));
    let i2c = device.i2c.as_ref().map(|i2c| interface::i2c(chip, i2c));
    let link = device.needs_link().then(|| link::constants(chip));
    let address_doc = match device.pages {
        Some(_) => format!(
            " A register's address, with its page's number from bit {} up.",
            device.page_shift()
        ),
        None => " A register's address.".into(),
    };
    quote! {
        #![doc = " This chip's sizes."]

        #[doc = #address_doc]
        pub type Address = #address;
        #[doc = " The bits of any register."]
        pub type Raw = #raw;
        #[doc = " The code of any [`Ranged`](super::Ranged) field."]
        pub type Code = #code;
        #[doc = " How many bits an address has."]
        pub const ADDRESS_BITS: u32 = #address_bits;
        #[doc = #burst_doc]
        pub const MAX_BURST: usize = #max_burst;
        pub const REGISTER_BYTES: usize = #register_bytes;
        pub const BIG_ENDIAN: bool = #big_endian;
        pub const WORD_BURST_BYTES: usize = #word_burst_bytes;
        #[doc = " The bytes at one address, if a register that has several goes from its highest down."]
        pub const FALLING_UNIT: Option<usize> = #falling_unit;
        #spi
        #i2c
        #link
    }
}
