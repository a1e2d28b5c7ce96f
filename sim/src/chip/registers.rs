//! The register file, which knows which of its bits are determined.

use std::sync::LazyLock;

use crate::layout::{ADDRESSES, Field, LAYOUT, Register, Word};

/// What the product ID reads as: the AD936x family, revision 2.
const PRODUCT_ID: u8 = 0x0A;

static AT_RESET: LazyLock<Registers> = LazyLock::new(|| {
    let mut registers = Registers::UNKNOWN;
    for (at, register) in LAYOUT.registers.iter().enumerate() {
        registers.values[at] = register.reset;
        registers.known[at] = register.reset_mask;
    }
    registers.written = registers.values;
    registers.set(Field::whole(LAYOUT.general.product_id), PRODUCT_ID);
    registers
});

#[derive(Clone, Copy)]
pub(super) struct Registers {
    values: [u8; ADDRESSES],
    known: [u8; ADDRESSES],
    /// The last byte that the host wrote, without what the chip has changed since.
    written: [u8; ADDRESSES],
    /// Whether the value is someone's choice, rather than left from reset.
    chosen: [bool; ADDRESSES],
    /// Whether the host was seen to write it.
    by_host: [bool; ADDRESSES],
}

impl Registers {
    pub const UNKNOWN: Self = Self {
        values: [0; ADDRESSES],
        known: [0; ADDRESSES],
        written: [0; ADDRESSES],
        chosen: [false; ADDRESSES],
        by_host: [false; ADDRESSES],
    };

    pub fn at_reset() -> Self {
        *AT_RESET
    }

    /// Takes a byte from the host.
    pub fn write(&mut self, address: u16, value: u8, register: &Register) {
        self.written[address as usize] = value;
        self.by_host[address as usize] = true;
        self.learn(
            address,
            value & !register.self_clearing,
            !register.read_only,
        );
    }

    /// Takes the bits under `mask` as someone's choice.
    pub fn learn(&mut self, address: u16, value: u8, mask: u8) {
        let at = address as usize;
        self.values[at] = self.values[at] & !mask | value & mask;
        self.known[at] |= mask;
        self.chosen[at] |= mask != 0;
    }

    /// Makes the bits under `mask` someone's choice that is not known.
    pub fn forget(&mut self, address: u16, mask: u8) {
        self.learn(address, 0, mask);
        self.known[address as usize] &= !mask;
    }

    /// Whether a write has given the register a value that is not known.
    pub fn is_forgotten(&self, address: u16) -> bool {
        self.chosen[address as usize] && self.known[address as usize] != u8::MAX
    }

    pub fn was_written(&self, address: u16) -> bool {
        self.by_host[address as usize]
    }

    /// Whether the host wrote the register, or a dump shows that someone has.
    pub fn is_touched(&self, address: u16) -> bool {
        let ((value, known), register) = (self.byte(address), LAYOUT.register(address));
        let comparable = known & register.reset_mask & !register.open;
        self.was_written(address) || (value ^ register.reset) & comparable != 0
    }

    /// Changes a field as the chip itself does.
    pub fn set(&mut self, field: Field, value: u8) {
        let at = field.address as usize;
        self.values[at] = field.insert(self.values[at], value);
        self.known[at] |= field.mask;
    }

    pub fn set_word(&mut self, word: Word, value: u32) {
        word.parts()
            .for_each(|(part, lsb)| self.set(part, (value >> lsb) as u8));
    }

    /// A register's byte, with undetermined bits at 0, and the mask of its determined bits.
    pub fn byte(&self, address: u16) -> (u8, u8) {
        (self.values[address as usize], self.known[address as usize])
    }

    pub fn written(&self) -> &[u8; ADDRESSES] {
        &self.written
    }

    pub fn get(&self, field: Field) -> Option<u8> {
        let (value, known) = self.byte(field.address);
        if known & field.mask == field.mask {
            Some(field.extract(value))
        } else {
            None
        }
    }

    pub fn flag(&self, field: Field) -> Option<bool> {
        Some(self.get(field)? != 0)
    }

    /// Whether a flag is known to be set.
    pub fn is_set(&self, field: Field) -> bool {
        field.is_set(self.values[field.address as usize])
    }

    pub fn word(&self, word: Word) -> Option<u32> {
        word.join(|part| self.get(part))
    }

    /// A field whose reset value means nothing, once it has been written or loaded.
    pub fn chosen(&self, field: Field) -> Option<u8> {
        self.get(field)
            .filter(|_| self.chosen[field.address as usize])
    }

    /// A word whose reset value means nothing, once any of it has been written or loaded.
    pub fn chosen_word(&self, word: Word) -> Option<u32> {
        self.word(word)
            .filter(|_| word.parts().any(|(part, _)| self.chosen(part).is_some()))
    }
}
