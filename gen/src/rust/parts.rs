//! The order in which a word's registers are written, and which of them share a burst.

use crate::model::{
    BitRange, Block, BurstOrder, Device, Field, Instance, Register, Word, masks, ones,
};

/// One register of a word.
pub(super) struct Part<'a> {
    pub register: &'a Register,
    /// Bits of the word, each with their place in the register.
    pub slices: Vec<(BitRange, BitRange)>,
    /// How many parts the burst that starts here has; 0 within a burst.
    pub burst: u32,
    /// The register's instance, if it is a trigger in another block.
    pub elsewhere: Option<&'a Instance>,
    /// The bit that makes the chip take the word, if the map names one.
    fired: Option<&'a Field>,
}

impl<'a> Part<'a> {
    fn new(register: &'a Register) -> Self {
        Self {
            register,
            slices: Vec::new(),
            burst: 0,
            elsewhere: None,
            fired: None,
        }
    }

    /// The one part of a value that these bits hold.
    pub fn holding(register: &'a Register, bits: BitRange) -> Self {
        Self {
            slices: vec![(BitRange::lowest(bits.width()), bits)],
            ..Self::new(register)
        }
    }

    fn fired_mask(&self) -> u64 {
        self.fired.map_or(0, |field| field.bits.mask())
    }

    pub fn mask(&self) -> u64 {
        self.slices
            .iter()
            .fold(0, |mask, (_, field)| mask | field.mask())
    }

    /// The bits that a write of the word reads first and carries over.
    ///
    /// Open bits alone are not worth a read, if their reset value is certain.
    pub fn keep(&self) -> u64 {
        let register = self.register;
        let others = masks::stored(register)
            & !masks::write_only(register)
            & !(self.mask() | self.fired_mask());
        let open = register.mask_of(|field| !field.is_named());
        let first = register.resets[0].value;
        let doubtful = register
            .resets
            .iter()
            .fold(0, |bits, reset| bits | !reset.mask | (reset.value ^ first));
        if others & (!open | doubtful) == 0 {
            0
        } else {
            others
        }
    }

    /// The value of the bits that are neither the word's nor kept.
    pub fn fill(&self) -> u64 {
        let default = masks::default(self.register, self.register.resets[0]);
        let fired = match self.fired.and_then(Field::idle_bit) {
            Some(true) => default & !self.fired_mask(),
            _ => default | self.fired_mask(),
        };
        fired & ones(self.register.bits) & !(self.mask() | self.keep())
    }
}

pub(super) fn plan<'a>(device: &'a Device, block: &'a Block, word: &Word) -> Vec<Part<'a>> {
    let mut parts: Vec<Part<'a>> = Vec::new();
    let position = |parts: &[Part<'_>], register: &Register| {
        parts
            .iter()
            .position(|part| std::ptr::eq(part.register, register))
    };
    for slice in &word.slices {
        let (register, field) = block.place_of(slice).expect("checked by words_whole");
        let index = position(&parts, register).unwrap_or_else(|| {
            parts.push(Part::new(register));
            parts.len() - 1
        });
        parts[index]
            .slices
            .push((slice.bits, register.bits_of(field)));
    }
    parts.sort_by_key(|part| part.register.offset);
    if device.burst.order == BurstOrder::Descending {
        parts.reverse();
    }
    if let Some(trigger) = device.trigger(block, word) {
        let own = position(&parts, trigger.register).filter(|_| trigger.elsewhere.is_none());
        let last = own.map_or(Part::new(trigger.register), |index| parts.remove(index));
        parts.push(Part {
            elsewhere: trigger.elsewhere,
            fired: trigger.field,
            ..last
        });
    }
    for run in parts.chunk_by_mut(|one, next| can_follow(device, one, next)) {
        for burst in run.chunks_mut(device.burst.max_registers as usize) {
            burst[0].burst = burst.len() as u32;
        }
    }
    parts
}

/// A bus tells a burst from one wide register by its length, so only the usual width can burst.
/// A trigger that holds none of the word stays apart, since a read must not touch it.
fn can_follow(device: &Device, one: &Part<'_>, next: &Part<'_>) -> bool {
    let can_burst = |part: &Part<'_>| {
        part.register.bits == device.register_bits
            && !part.slices.is_empty()
            && device.burst.suits(part.register)
    };
    can_burst(one)
        && can_burst(next)
        && one.register.shadow == next.register.shadow
        && device.follows(one.register, next.register)
}

/// The size of the buffer that any word's burst fits.
pub(super) fn longest_burst_bytes(device: &Device) -> u32 {
    let words = device
        .blocks
        .iter()
        .flat_map(|block| block.words.iter().map(move |word| (block, word)));
    let parts = words.flat_map(|(block, word)| plan(device, block, word));
    parts
        .map(|part| part.burst * part.register.bytes())
        .max()
        .unwrap_or(0)
}
