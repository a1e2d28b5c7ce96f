//! The constants that fit the runtime's `Spi` and `I2c` to a chip.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    chip::Chip,
    number::{Operand, Primitive, moved},
    parts,
    tokens::{decimal, hex, ident},
};
use crate::model::{Access, BurstOrder, Device, I2c, Spi, ones};

/// What an I²C write of a FIFO without `max_bytes` may have, and still go as one slice.
const USUAL_WRITE_BYTES: u32 = 32;

/// The most that is ever copied to the stack for that.
const MAX_WRITE_BYTES: u32 = 256;

/// The addresses and lengths that an SPI transaction can have.
struct Reach {
    first: u64,
    last: u64,
    min_length: u32,
    max_length: Option<u64>,
    /// How the address moves with each byte; 0 if the length does not tell.
    step: i8,
    can_read: bool,
}

impl Reach {
    fn new(device: &Device, spi: &Spi) -> Self {
        let sent = ones(spi.address_width().min(device.address_bits));
        let first = device.sent_addresses().next().unwrap_or(0) & !sent;
        let mut ports = device.ports().filter(|port| port.offset().is_some());
        let mut registers = device.registers();
        let is_bytewise = device.unit_bytes() == 1
            && registers.all(|it| device.addresses_taken(it) == u64::from(it.bytes()))
            && !device.ports().any(|port| port.offset().is_some());
        Self {
            first,
            last: first | sent,
            min_length: (!ports.any(|port| port.fifo.is_none())).into(),
            max_length: spi.max_length(),
            step: match device.burst.order {
                _ if !is_bytewise || device.burst.max_registers == 1 => 0,
                BurstOrder::Ascending => 1,
                BurstOrder::Descending => -1,
            },
            can_read: spi.tells_reads(device),
        }
    }

    /// For the message of a transaction that is refused.
    fn in_words(&self, device: &Device, spi: &Spi) -> String {
        let [first, last] = [self.first, self.last].map(|it| device.show_address(it));
        let (min, unit) = (
            self.min_length,
            if self.step == 0 { "bytes" } else { "registers" },
        );
        let limits = match (spi.instruction_bits, self.max_length) {
            (None, _) => format!(
                "a word is {} bytes, within {first} to {last}, with its own address or none in it",
                device.register_bits / 8
            ),
            (_, Some(max)) => format!("a burst is {min} to {max} {unit} within {first} to {last}"),
            (_, None) => format!("a burst is {min} or more {unit} within {first} to {last}"),
        };
        limits
            + if self.can_read {
                ""
            } else {
                ", and is never a read"
            }
    }
}

pub(super) fn spi(chip: &Chip<'_>, spi: &Spi) -> TokenStream {
    let (device, reach) = (chip.device, Reach::new(chip.device, spi));
    let width = spi.instruction_bits.unwrap_or(device.register_bits);
    let (bits, bytes) = (Primitive::holding(width), decimal(width / 8));
    let [read, write, address_mask] =
        [spi.read, spi.write, spi.address_mask()].map(|it| hex(it, width));
    let [first, last] = [reach.first, reach.last].map(|it| chip.address(it));
    let (functions, can_read) = (address_functions(spi, bits), reach.can_read);
    let direction = if reach.step < 0 { "down from" } else { "at" };
    let limits = reach.in_words(device, spi);
    let of_framing = match spi.instruction_bits {
        Some(_) => instruction(device, spi, &reach),
        None => quote!(pub const ADDRESS_MASK: Bits = #address_mask;),
    };
    let facts = spi_facts(spi);
    quote! {
        #facts
        pub mod spi {
            pub type Bits = #bits;
            pub const BYTES: usize = #bytes;
            pub const READ: Bits = #read;
            pub const WRITE: Bits = #write;
            pub const CAN_READ: bool = #can_read;
            pub const FIRST_ADDRESS: super::Address = #first;
            pub const LAST_ADDRESS: super::Address = #last;
            #of_framing
            pub const DIRECTION: &str = #direction;
            pub const LIMITS: &str = #limits;
            #functions
        }
    }
}

/// From an address to its bits in the instruction and, for one that can be decoded, back.
fn address_functions(spi: &Spi, bits: Primitive) -> TokenStream {
    let wide = Primitive::holding(u64::BITS);
    let (placed, found) = spi
        .address_slices()
        .map(|(own, run)| {
            (
                moved(quote!(value), own, wide, run.lsb, bits),
                moved(quote!(value), run, bits, own.lsb, wide),
            )
        })
        .unzip();
    let [placed, found] = [placed, found].map(Operand::union);
    let value = ident(if spi.address.is_empty() { "_" } else { "value" });
    let found = spi.instruction_bits.map(|_| found).into_iter();
    quote! {
        #[inline]
        pub const fn placed_address(#value: u64) -> Bits { #placed }
        #(pub const fn found_address(#value: Bits) -> u64 { #found })*
    }
}

fn spi_facts(spi: &Spi) -> TokenStream {
    let (idle, edge) = [
        ("low", "rising"),
        ("low", "falling"),
        ("high", "falling"),
        ("high", "rising"),
    ][spi.mode as usize];
    let doc = format!(
        " The SPI mode that the chip needs: mode {}, the clock idle {idle} and data taken on its {edge} edge.",
        spi.mode
    );
    let mode = ident(&format!("MODE_{}", spi.mode));
    let max_hz = spi.max_hz.map(decimal).into_iter();
    quote! {
        impl super::Spi<()> {
            #[doc = #doc]
            pub const MODE: embedded_hal::spi::Mode = embedded_hal::spi::#mode;
            #(
                #[doc = " The fastest clock that the chip takes."]
                pub const MAX_HZ: u32 = #max_hz;
            )*
        }
    }
}

fn instruction(device: &Device, spi: &Spi, reach: &Reach) -> TokenStream {
    let width = spi.instruction_bits.unwrap_or(0);
    let [increment, length_mask] =
        [spi.increment, spi.length.map_or(0, |it| it.mask())].map(|it| hex(it, width));
    let (lsb, from) = spi
        .length
        .map_or((0, 1), |bits| (bits.lsb, spi.length_from));
    let [length_lsb, length_from, min_length, dummy_bytes, unit_bytes] = [
        lsb,
        from,
        reach.min_length,
        spi.dummy_bytes,
        device.unit_bytes(),
    ]
    .map(decimal);
    let max_length = reach
        .max_length
        .map(decimal)
        .map_or(quote!(usize::MAX), |max| quote!(#max));
    let step = decimal(reach.step);
    quote! {
        pub const INCREMENT: Bits = #increment;
        pub const UNIT_BYTES: usize = #unit_bytes;
        pub const STEP: i8 = #step;
        pub const LENGTH_MASK: Bits = #length_mask;
        pub const LENGTH_LSB: u32 = #length_lsb;
        pub const LENGTH_FROM: usize = #length_from;
        pub const MIN_LENGTH: usize = #min_length;
        pub const MAX_LENGTH: usize = #max_length;
        pub const DUMMY_BYTES: usize = #dummy_bytes;
    }
}

pub(super) fn i2c(chip: &Chip<'_>, i2c: &I2c) -> TokenStream {
    let device = chip.device;
    let own = Primitive::holding(if i2c.ten_bit { 10 } else { 7 });
    let (address, increment) = (hex(i2c.address.into(), 8), hex(i2c.increment, 8));
    let last = chip.address(ones(device.address_bits));
    let head = i2c.register_address_bits / 8;
    let [bytes, unit_bytes, write_bytes] =
        [head, device.unit_bytes(), head + longest_write(device)].map(decimal);
    quote! {
        pub mod i2c {
            pub type ChipAddress = #own;
            pub const OWN_ADDRESS: ChipAddress = #address;
            pub const BYTES: usize = #bytes;
            pub const LAST_ADDRESS: super::Address = #last;
            pub const INCREMENT: u64 = #increment;
            pub const UNIT_BYTES: usize = #unit_bytes;
            pub const WRITE_BYTES: usize = #write_bytes;
        }
    }
}

fn longest_write(device: &Device) -> u32 {
    let groups = device.blocks.iter().flat_map(|block| {
        let groups = block.groups.iter();
        let groups = groups.map(move |group| group.registers(device, block));
        let written = groups.filter(|it| device.group_access(it).is_some_and(Access::is_writable));
        written.map(|registers| registers.iter().map(|it| it.bytes()).sum())
    });
    let fifos = device.ports().filter(|port| port.access().is_writable());
    let fifos = fifos.filter_map(|port| port.fifo?.max_bytes);
    let least = USUAL_WRITE_BYTES.max(parts::longest_burst_bytes(device));
    groups
        .chain(fifos)
        .fold(least, u32::max)
        .min(MAX_WRITE_BYTES)
}
