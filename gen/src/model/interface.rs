//! How the chip is reached.

use super::{Access, BitRange, Block, Device, ones};
use crate::report::Place;

/// A chip's SPI protocol: an instruction and then the data, or both in one word.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Spi {
    /// The clock's polarity and phase, 0 to 3.
    pub mode: u32,
    /// The fastest clock.
    pub max_hz: Option<u32>,
    /// The instruction's width. With `None` its bits, if any, lie within each register's own word.
    pub instruction_bits: Option<u32>,
    /// The runs of bits that hold the address, that of its highest first; none if it is not sent.
    pub address: Vec<BitRange>,
    /// The bits that are set in a read.
    pub read: u64,
    /// The bits that are set in a write.
    pub write: u64,
    /// The bits that are set when the data spans more than one address.
    pub increment: u64,
    /// The bits that count the data's bytes.
    pub length: Option<BitRange>,
    /// The number of bytes that a count of 0 stands for.
    pub length_from: u32,
    /// The bytes between a read's instruction and its data.
    pub dummy_bytes: u32,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Spi {
    pub(crate) fn address_mask(&self) -> u64 {
        self.address.iter().fold(0, |mask, run| mask | run.mask())
    }

    /// How many bits of an address are sent.
    pub(crate) fn address_width(&self) -> u32 {
        self.address_mask().count_ones()
    }

    /// Bits of an address, from the lowest up, each with their place in the instruction.
    pub(crate) fn address_slices(&self) -> impl Iterator<Item = (BitRange, BitRange)> {
        self.address.iter().rev().scan(0, |next, &run| {
            let lsb = std::mem::replace(next, *next + run.width());
            let msb = *next - 1;
            Some((BitRange { msb, lsb }, run))
        })
    }

    /// The runs of the address, as a map lists them.
    pub(crate) fn address_runs(&self) -> String {
        Vec::from_iter(self.address.iter().map(BitRange::to_string)).join(", ")
    }

    /// Whether the chip can tell a read from a write. Where no bit says which, an address can,
    /// if it goes only one way and in an instruction of its own.
    pub(crate) fn tells_reads(&self, device: &Device) -> bool {
        let accesses = || device.accesses().map(|(_, access, _)| access);
        let by_address = self.instruction_bits.is_some()
            && accesses().all(|access| access != Access::ReadWrite)
            && accesses().any(Access::is_readable)
            && !device.registers().any(|register| register.alternate)
            && !device.ports().any(|port| port.alternate);
        self.read != self.write || by_address || !accesses().any(Access::is_writable)
    }

    /// The bits of each register that are the instruction's.
    pub(crate) fn bits_in_word(&self) -> u64 {
        match self.instruction_bits {
            Some(_) => 0,
            None => self.address_mask() | self.read | self.write,
        }
    }

    /// The most bytes in a transaction, if the instruction counts them.
    pub(crate) fn max_length(&self) -> Option<u64> {
        let highest = ones(self.length?.width());
        Some(highest.saturating_add(self.length_from.into()))
    }
}

/// A chip's I²C protocol: a register's address, and then the data.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct I2c {
    /// The chip's own address on the bus.
    pub address: u32,
    /// Whether that has 10 bits rather than 7.
    pub ten_bit: bool,
    /// The width of a register's address as it is sent, which may be 0.
    pub register_address_bits: u32,
    /// The bits of that which are set when the data spans more than one address.
    pub increment: u64,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Device {
    /// The name, access and place of all that has an address.
    pub(crate) fn accesses(&self) -> impl Iterator<Item = (&str, Access, &Place)> {
        let registers = self
            .registers()
            .map(|it| (it.name.as_str(), it.access, &it.place));
        let ports = self.ports().filter(|port| port.offset().is_some());
        registers.chain(ports.map(|it| (it.name.as_str(), it.access(), &it.place)))
    }

    /// The first and last address of all that has one, without any page.
    pub(crate) fn sent_addresses(&self) -> impl Iterator<Item = u64> {
        self.blocks.iter().flat_map(move |block| {
            block.instances.iter().flat_map(move |instance| {
                let base = self.base_in_page(instance);
                let ends = self.extents(block).flatten();
                ends.map(move |offset| base.wrapping_add(offset))
            })
        })
    }

    /// The first and last offset of each register and port of a block that has an address.
    pub(crate) fn extents(&self, block: &Block) -> impl Iterator<Item = [u64; 2]> {
        let registers = block.registers.iter();
        let registers = registers.map(|it| {
            [
                it.offset,
                it.offset.wrapping_add(self.addresses_taken(it) - 1),
            ]
        });
        registers.chain(
            block
                .ports
                .iter()
                .filter_map(|port| Some([port.offset()?; 2])),
        )
    }

    /// Whether its crate must remember a page or a shadow between transactions.
    pub(crate) fn needs_link(&self) -> bool {
        self.pages.is_some() || self.registers().any(|register| register.shadow)
    }

    /// The width of what starts a transaction, which an opcode has unless it states another.
    pub(crate) fn usual_opcode_bits(&self) -> u32 {
        let of_spi = self.spi.as_ref().and_then(|spi| spi.instruction_bits);
        let of_i2c = self.i2c.as_ref().map(|i2c| i2c.register_address_bits);
        whole_bytes(of_spi.or(of_i2c).unwrap_or(self.address_bits)).max(8)
    }
}

/// A width, rounded up to bytes.
pub(crate) fn whole_bytes(bits: u32) -> u32 {
    bits.min(64).next_multiple_of(8)
}
