//! Registers as the chip has them: one for each instance of their block.

use super::{Block, Device, Field, Instance, Register, Reset, Word};

/// One instance's copy of a register.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PlacedRegister<'a> {
    /// The register's block.
    pub block: &'a Block,
    /// The copy of the block.
    pub instance: &'a Instance,
    /// The register.
    pub register: &'a Register,
    /// Its value in this instance after a reset.
    pub reset: Reset,
}

impl PlacedRegister<'_> {
    /// Its address.
    pub fn address(&self) -> u64 {
        self.instance.base.wrapping_add(self.register.offset)
    }

    /// Its name in the chip, `instance.register`.
    pub fn path(&self) -> String {
        format!("{}.{}", self.instance.name, self.register.name)
    }
}

/// What a word's `write_last` names.
#[derive(Clone, Copy)]
pub(crate) struct Trigger<'a> {
    /// The register's instance, unless that is the word's own.
    pub elsewhere: Option<&'a Instance>,
    pub register: &'a Register,
    /// The bit that the write sets.
    pub field: Option<&'a Field>,
}

impl Trigger<'_> {
    /// Its address, for a word of `instance`.
    pub fn address(&self, instance: &Instance) -> u64 {
        self.elsewhere.unwrap_or(instance).base + self.register.offset
    }
}

impl Block {
    /// Whether its registers give addresses: it has one instance, of its name, at base 0.
    pub fn has_absolute_addresses(&self) -> bool {
        matches!(&self.instances[..], [only] if only.name == self.name && only.base == 0)
    }

    /// The width of its widest register, and at least 8.
    pub(crate) fn widest_register(&self) -> u32 {
        self.registers
            .iter()
            .map(|register| register.bits)
            .fold(8, u32::max)
    }

    /// The offset of its first register; 0 if it has none.
    pub(crate) fn lowest_offset(&self) -> u64 {
        self.registers.iter().map(|it| it.offset).min().unwrap_or(0)
    }

    /// Where an instance starts as a peripheral. A block of absolute addresses starts at its first
    /// register, since tools that make pointers of base addresses cannot use 0.
    pub(crate) fn first_address(&self, instance: &Instance) -> u64 {
        if !self.has_absolute_addresses() {
            return instance.base;
        }
        let lowest = self.lowest_offset();
        lowest - lowest % u64::from(self.widest_register().next_power_of_two() / 8)
    }

    /// The registers of the instance at `index`.
    pub(crate) fn placed_registers(
        &self,
        index: usize,
    ) -> impl Iterator<Item = PlacedRegister<'_>> {
        self.registers.iter().map(move |register| PlacedRegister {
            block: self,
            instance: &self.instances[index],
            register,
            reset: register.resets.get(index).copied().unwrap_or_default(),
        })
    }
}

impl Device {
    /// Every register of every instance, in the map's order.
    pub fn placed_registers(&self) -> impl Iterator<Item = PlacedRegister<'_>> {
        self.blocks.iter().flat_map(|block| {
            (0..block.instances.len()).flat_map(|index| block.placed_registers(index))
        })
    }

    /// The register of an instance, by their names.
    pub(crate) fn placed(&self, instance: &str, register: &str) -> Option<PlacedRegister<'_>> {
        self.blocks.iter().find_map(|block| {
            let index = block.instances.iter().position(|it| it.name == instance)?;
            let mut registers = block.placed_registers(index);
            registers.find(|placed| placed.register.name == register)
        })
    }

    /// What a word of this block writes last. The block's own registers hide other blocks.
    pub(crate) fn trigger<'a>(&'a self, block: &'a Block, word: &Word) -> Option<Trigger<'a>> {
        let path: Vec<_> = word.write_last.as_deref()?.split('.').collect();
        let trigger = |elsewhere, register: &'a Register, rest: &[&str]| {
            let field = match rest {
                [] => None,
                [field] => Some(register.field(field)?),
                _ => return None,
            };
            Some(Trigger {
                elsewhere,
                register,
                field,
            })
        };
        let own = block.register(path[0]);
        own.and_then(|own| trigger(None, own, &path[1..]))
            .or_else(|| {
                let placed = self.placed(path[0], path.get(1)?)?;
                let is_own = placed.block.name == block.name && block.instances.len() == 1;
                let elsewhere = (!is_own).then_some(placed.instance);
                trigger(elsewhere, placed.register, &path[2..])
            })
    }

    /// Two registers that would overlap if addresses counted bytes.
    pub(crate) fn overlap_in_bytes(&self) -> Option<(PlacedRegister<'_>, PlacedRegister<'_>)> {
        let mut registers: Vec<_> = self
            .placed_registers()
            .filter(|placed| !placed.register.alternate)
            .collect();
        registers.sort_by_key(PlacedRegister::address);
        let mut pairs = registers.windows(2).map(|pair| (pair[0], pair[1]));
        pairs.find(|(low, high)| {
            high.address() - low.address() < low.register.bits.div_ceil(8).into()
        })
    }

    /// An address in hex, as wide as the chip's addresses.
    pub(crate) fn show_address(&self, address: u64) -> String {
        hex(address, self.address_bits)
    }
}

/// A value in hex, with as many digits as `bits` need.
pub(crate) fn hex(value: u64, bits: u32) -> String {
    format!("0x{value:00$X}", bits.div_ceil(4) as usize)
}
