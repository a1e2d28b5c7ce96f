//! The chip as a whole.

use std::collections::HashMap;

use super::{Access, Block, BurstOrder, ByteOrder, Enum, I2c, Pages, Port, Register, Spi};
use crate::report::Place;

/// One chip's register map.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Device {
    /// The chip's name.
    pub name: String,
    /// What the chip is.
    pub doc: String,
    /// The width of a register that states none.
    pub register_bits: u32,
    /// The width of an address; 0 for a chip that takes none.
    pub address_bits: u32,
    /// How many bits one address holds, 8 in memory. With `None` every register takes one address.
    pub address_unit_bits: Option<u32>,
    /// The order of a wide register's bytes on the bus.
    pub byte_order: ByteOrder,
    /// How registers can share a transaction.
    pub burst: Burst,
    /// How it is reached over SPI.
    pub spi: Option<Spi>,
    /// How it is reached over I²C.
    pub i2c: Option<I2c>,
    /// How it turns its pages.
    pub pages: Option<Pages>,
    /// The documents that facts come from.
    pub origins: Vec<Origin>,
    /// The key of the origin of facts that name none.
    pub default_origin: Option<String>,
    /// The groups of registers.
    pub blocks: Vec<Block>,
    /// Where this was read.
    pub(crate) place: Place,
}

impl Default for Device {
    fn default() -> Self {
        Self {
            name: String::new(),
            doc: String::new(),
            register_bits: 8,
            address_bits: 32,
            address_unit_bits: None,
            byte_order: ByteOrder::default(),
            burst: Burst::default(),
            spi: None,
            i2c: None,
            pages: None,
            origins: Vec::new(),
            default_origin: None,
            blocks: Vec::new(),
            place: Place::default(),
        }
    }
}

impl Device {
    /// The enums of all blocks.
    pub fn enums(&self) -> impl Iterator<Item = &Enum> {
        self.blocks.iter().flat_map(|block| &block.enums)
    }

    pub(crate) fn enums_by_name(&self) -> HashMap<&str, &Enum> {
        self.enums()
            .map(|listed| (listed.name.as_str(), listed))
            .collect()
    }

    /// The origin of an item, given its own [`About`] and then those that it inherits from.
    pub fn origin_of(&self, lineage: &[&About]) -> Option<&Origin> {
        let stated = lineage.iter().find_map(|about| about.origin.as_ref());
        let key = stated.or(self.default_origin.as_ref())?;
        self.origins.iter().find(|origin| origin.key == *key)
    }

    /// How many addresses a register takes.
    pub fn addresses_taken(&self, register: &Register) -> u64 {
        let unit = self.address_unit_bits.unwrap_or(register.bits);
        register.bits.div_ceil(unit.max(1)).max(1).into()
    }

    /// Whether a register's bytes go in the opposite order to the device's.
    pub(crate) fn is_reversed(&self, register: &Register) -> bool {
        register.bytes() > 1
            && register
                .byte_order
                .is_some_and(|own| own != self.byte_order)
    }

    /// The bytes at one address.
    pub(crate) fn unit_bytes(&self) -> u32 {
        let bits = self.address_unit_bits.unwrap_or(self.register_bits);
        bits.div_ceil(8)
    }

    /// Whether a burst goes on from the first register into the second, each with its position.
    pub(crate) fn are_adjacent(&self, mut pair: [(u64, &Register); 2]) -> bool {
        if self.burst.order == BurstOrder::Descending {
            pair.reverse();
        }
        let [(low, register), (high, _)] = pair;
        low.checked_add(self.addresses_taken(register)) == Some(high)
    }

    /// As [`are_adjacent`](Self::are_adjacent), for registers of one block.
    pub(crate) fn follows(&self, one: &Register, next: &Register) -> bool {
        self.are_adjacent([one, next].map(|register| (register.offset, register)))
    }

    /// The offset at which a register's transaction starts: its highest, if bursts descend.
    pub(crate) fn first_sent(&self, register: &Register) -> u64 {
        match self.burst.order {
            BurstOrder::Ascending => register.offset,
            BurstOrder::Descending => register.offset + self.addresses_taken(register) - 1,
        }
    }

    /// The registers of all blocks.
    pub(crate) fn registers(&self) -> impl Iterator<Item = &Register> {
        self.blocks.iter().flat_map(|block| &block.registers)
    }

    /// The FIFOs and commands of all blocks.
    pub(crate) fn ports(&self) -> impl Iterator<Item = &Port> {
        self.blocks.iter().flat_map(|block| &block.ports)
    }
}

/// How registers at adjacent addresses can share a transaction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Burst {
    /// The most registers in one transaction; 1 for a chip without bursts.
    pub max_registers: u32,
    /// Where each further register lies.
    pub order: BurstOrder,
    /// Whether the chip steps through addresses in reads, in writes or in both.
    pub access: Access,
}

impl Burst {
    /// Whether it serves all that a register allows.
    pub(crate) fn suits(self, register: &Register) -> bool {
        [Access::ReadWrite, register.access].contains(&self.access)
    }
}

impl Default for Burst {
    fn default() -> Self {
        Self {
            max_registers: 1,
            order: BurstOrder::default(),
            access: Access::default(),
        }
    }
}

/// A document that facts come from.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Origin {
    /// What items call it.
    pub key: String,
    /// Its title.
    pub title: String,
    /// A notice shown on every item that comes from it.
    pub mark: Option<String>,
}

/// The prose on an item.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct About {
    /// What the item is, as plain text.
    pub doc: String,
    /// Where in its origin the fact stands.
    pub source: Option<String>,
    /// The key of its origin, if the item itself states one. See [`Device::origin_of`].
    pub origin: Option<String>,
    /// What the origin has wrong here.
    pub erratum: Option<String>,
}
