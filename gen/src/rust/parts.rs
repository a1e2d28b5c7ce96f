//! The order in which a word's registers are written, and which of them share a burst.

use crate::model::{BitRange, Block, BurstOrder, Device, Register, Word, masks, ones};

/// One register of a word.
pub(super) struct Part<'a> {
    pub register: &'a Register,
    /// Bits of the word, each with their place in the register.
    pub slices: Vec<(BitRange, BitRange)>,
    /// How many parts the burst that starts here has; 0 within a burst.
    pub burst: u32,
}

impl Part<'_> {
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
        let others = masks::stored(register) & !masks::write_only(register) & !self.mask();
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
        default & ones(self.register.bits) & !(self.mask() | self.keep())
    }

    pub fn bytes(&self) -> u32 {
        self.register.bits.div_ceil(8)
    }
}

pub(super) fn plan<'a>(device: &Device, block: &'a Block, word: &Word) -> Vec<Part<'a>> {
    let mut parts: Vec<Part<'a>> = Vec::new();
    let mut add = |register: &'a Register, slice: Option<(BitRange, BitRange)>| match parts
        .iter_mut()
        .find(|part| part.register.name == register.name)
    {
        Some(part) => part.slices.extend(slice),
        None => parts.push(Part {
            register,
            slices: Vec::from_iter(slice),
            burst: 0,
        }),
    };
    for slice in &word.slices {
        let (register, field) = block.holder(slice).expect("checked by words_whole");
        add(register, Some((slice.bits, field.bits)));
    }
    if let Some(trigger) = word
        .write_last
        .as_deref()
        .and_then(|name| block.register(name))
    {
        add(trigger, None);
    }

    parts.sort_by_key(|part| part.register.offset);
    if device.burst.order == BurstOrder::Descending {
        parts.reverse();
    }
    parts.sort_by_key(|part| word.write_last.as_ref() == Some(&part.register.name));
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
    let can_burst =
        |part: &Part<'_>| part.register.bits == device.register_bits && !part.slices.is_empty();
    let (low, high) = match device.burst.order {
        BurstOrder::Ascending => (one.register, next.register),
        BurstOrder::Descending => (next.register, one.register),
    };
    can_burst(one)
        && can_burst(next)
        && low.offset.checked_add(device.addresses_taken(low)) == Some(high.offset)
}

/// The size of the buffer that any word's burst fits.
pub(super) fn longest_burst_bytes(device: &Device) -> u32 {
    let words = device
        .blocks
        .iter()
        .flat_map(|block| block.words.iter().map(move |word| (block, word)));
    let parts = words.flat_map(|(block, word)| plan(device, block, word));
    parts
        .map(|part| part.burst * part.bytes())
        .max()
        .unwrap_or(0)
}
