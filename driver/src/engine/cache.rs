//! A write-back cache of the registers that the driver sets.
//!
//! Code stages values here, and a flush sends those that changed in as few bursts as it can. A
//! register is *clean* once the chip has certainly received its value, *dirty* while it waits to be
//! sent, and otherwise untrusted: its value is then only a base for the next update.

use ad9364_pac::synthesizer::{self, ChargePumpConfig, ForceAlc, IntegerLow};
use ad9364_pac::{Address, Instance, Register, Single, Word};
use ad9364_pac::{ensm, gain, tx_power};

use super::burst::{Burst, Span};
use super::layout::{ADDRESSES, PLACES, place, place_above_gaps};
use crate::Path;
use crate::field::{Entry, Sided, address_for};

/// Registers that the chip changes, or that act when written. They are never clean, so no write to
/// them is skipped and no burst passes through them.
const LIVE: [Address; 10] = {
    use synthesizer::Instance::{RxSynth, TxSynth};
    [
        tx_power::Update::OFFSET,
        gain::ManualIndex::OFFSET,
        gain::ManualLpf::OFFSET,
        gain::ManualDigital::OFFSET,
        RxSynth.address::<IntegerLow>(),
        TxSynth.address::<IntegerLow>(),
        RxSynth.address::<ForceAlc>(),
        TxSynth.address::<ForceAlc>(),
        RxSynth.address::<ChargePumpConfig>(),
        TxSynth.address::<ChargePumpConfig>(),
    ]
};

#[derive(Debug)]
struct AddressSet([u32; ADDRESSES.div_ceil(32)]);

impl AddressSet {
    const EMPTY: Self = Self([0; ADDRESSES.div_ceil(32)]);

    fn contains(&self, address: Address) -> bool {
        let word = self.0.get(usize::from(address / 32));
        word.is_some_and(|word| word >> (address % 32) & 1 == 1)
    }

    fn set(&mut self, address: Address, member: bool) {
        if let Some(word) = self.0.get_mut(usize::from(address / 32)) {
            *word = *word & !(1 << (address % 32)) | u32::from(member) << (address % 32);
        }
    }

    fn highest(&self) -> Option<Address> {
        let (index, word) = self.0.iter().enumerate().rfind(|(_, word)| **word != 0)?;
        Some((index as u32 * 32 + 31 - word.leading_zeros()) as Address)
    }
}

#[derive(Debug)]
pub(crate) struct Cache {
    clean: AddressSet,
    dirty: AddressSet,
    values: [u8; PLACES],
}

impl Cache {
    pub const fn new() -> Self {
        Self {
            clean: AddressSet::EMPTY,
            dirty: AddressSet::EMPTY,
            values: [0; PLACES],
        }
    }

    pub fn value(&self, address: Address) -> u8 {
        self.value_at(place(address))
    }

    fn value_at(&self, place: usize) -> u8 {
        self.values.get(place).copied().unwrap_or(0)
    }

    /// Whether the chip certainly has this value.
    pub fn holds(&self, entry: Entry) -> bool {
        self.clean.contains(entry.address) && self.value(entry.address) == entry.value
    }

    pub fn stage(&mut self, address: Address, value: u8) {
        if !self.holds(Entry { address, value }) {
            self.assume(address, value, true);
        }
    }

    /// Replaces a value without trusting it, and says whether it is still to be sent.
    pub fn assume(&mut self, address: Address, value: u8, dirty: bool) {
        if let Some(slot) = self.values.get_mut(place(address)) {
            *slot = value;
            self.clean.set(address, false);
            self.dirty.set(address, dirty);
        }
    }

    /// Trusts an assumed value that the chip has now shown it has.
    pub fn confirm(&mut self, address: Address) {
        self.clean.set(address, true);
    }

    /// Makes the next staging of this register reach the chip, whatever its value.
    pub fn distrust(&mut self, address: Address) {
        self.clean.set(address, false);
    }

    /// Sends a register again that may have been zeroed.
    pub(super) fn repair(&mut self, address: Address) {
        let value = self.value(address);
        if value != 0 {
            self.assume(address, value, true);
        }
    }

    /// An interrupted call may have left a VCO calibration or a change of state staged. Each is for
    /// its own job to send, at its turn.
    pub(super) fn withdraw_triggers(&mut self) {
        self.dirty.set(address_for::<IntegerLow>(Path::Rx), false);
        self.dirty.set(address_for::<IntegerLow>(Path::Tx), false);
        self.dirty.set(ensm::Config1::OFFSET, false);
    }

    pub fn put_image(&mut self, base: Address, image: &[Entry]) {
        for entry in image {
            self.stage(base + entry.address, entry.value);
        }
    }

    pub fn get<R: Register<Instance = Single>>(&self) -> R {
        R::from_raw(self.value_at(const { place(R::OFFSET) }))
    }

    #[inline(always)]
    pub fn put<R: Register<Instance = Single>>(&mut self, register: R) {
        self.stage(R::OFFSET, register.for_write());
    }

    /// Changes some fields of a register that start-up has put.
    #[inline(always)]
    pub fn update<R: Register<Instance = Single>>(&mut self, change: impl FnOnce(R) -> R) {
        self.put(change(self.get()));
    }

    /// A changed value to write past the cache. The next flush puts the register back.
    pub fn for_a_moment<R: Register<Instance = Single>>(
        &mut self,
        change: impl FnOnce(R) -> R,
    ) -> Entry {
        self.assume(R::OFFSET, self.value(R::OFFSET), true);
        Entry::of(change(self.get()))
    }

    pub fn get_for<R: Register<Instance: Sided>>(&self, path: Path) -> R {
        R::from_raw(self.value_at(place_above_gaps(address_for::<R>(path))))
    }

    pub fn put_for<R: Register<Instance: Sided>>(&mut self, path: Path, register: R) {
        self.stage(address_for::<R>(path), register.for_write());
    }

    pub fn update_for<R>(&mut self, path: Path, change: impl FnOnce(R) -> R)
    where
        R: Register<Instance: Sided>,
    {
        self.put_for(path, change(self.get_for(path)));
    }

    pub fn put_word<W: Word>(&mut self, instance: W::Instance, value: W::Input) {
        self.put_parts(instance.base(), W::PARTS, W::split(value).as_ref());
    }

    fn put_parts(&mut self, base: Address, parts: &[ad9364_pac::Part], raws: &[u8]) {
        for (part, raw) in parts.iter().zip(raws) {
            let address = base + part.offset;
            self.stage(address, part.merge(self.value(address), *raw));
        }
    }

    /// The highest dirty register and those below it. Clean ones ride along to reach a dirty one.
    pub(super) fn next_burst(&self) -> Option<Burst> {
        let top = self.dirty.highest()?;
        let mut burst = Burst::single(top, 0);
        for (index, byte) in (0..).zip(&mut burst.bytes) {
            let address = top.wrapping_sub(index);
            if self.dirty.contains(address) {
                burst.span.length = index as u8 + 1;
            } else if !self.clean.contains(address) {
                break;
            }
            *byte = self.value(address);
        }
        Some(burst)
    }

    /// Call before sending a burst: if that fails, any of its registers may hold anything.
    pub(super) fn sending(&mut self, span: Span) {
        self.mark(span, false);
    }

    pub(super) fn sent(&mut self, span: Span) {
        self.mark(span, true);
    }

    fn mark(&mut self, span: Span, received: bool) {
        for index in 0..span.length {
            let address = span.top.wrapping_sub(index.into());
            let live = LIVE.contains(&address);
            self.clean.set(address, received && !live);
            self.dirty.set(address, !received);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    fn flush(cache: &mut Cache) -> Vec<(Address, Vec<u8>)> {
        let mut sent = Vec::new();
        while let Some(burst) = cache.next_burst() {
            sent.push((burst.top(), burst.data().to_vec()));
            cache.sent(burst.span);
        }
        sent
    }

    #[test]
    fn a_burst_bridges_only_registers_that_it_knows() {
        let mut cache = Cache::new();
        cache.stage(0x41, 1);
        cache.stage(0x43, 3);
        assert_eq!(flush(&mut cache), [(0x43, [3].into()), (0x41, [1].into())]);
        cache.stage(0x42, 2);
        flush(&mut cache);
        cache.stage(0x41, 4);
        cache.stage(0x42, 2);
        cache.stage(0x43, 6);
        assert_eq!(flush(&mut cache), [(0x43, [6, 2, 4].into())]);
    }

    #[test]
    fn a_long_run_is_cut_at_eight_and_ends_at_address_zero() {
        let mut cache = Cache::new();
        (0..10).for_each(|address| cache.stage(address, 7));
        assert_eq!(flush(&mut cache), [(9, [7; 8].into()), (1, [7; 2].into())]);
    }

    #[test]
    fn the_trigger_of_a_synthesizer_is_sent_even_when_unchanged() {
        let mut cache = Cache::new();
        for _ in 0..2 {
            cache.stage(0x231, 0x78);
            assert_eq!(flush(&mut cache), [(0x231, [0x78].into())]);
        }
    }
}
