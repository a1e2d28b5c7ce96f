//! What each fast-lock slot holds, and the ALC words that make a recall lock.

use super::profile::AlcByte;
use crate::Hertz;
use crate::tuning::words::SynthWords;

pub(super) const SLOTS: u8 = 8;

/// What chooses the profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selection {
    Slot(u8),
    Pins,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    /// In place of an `Option`, so that an empty bank is all zeros and needs no copy in flash.
    pub filled: bool,
    pub words: SynthWords,
    /// As calibrated.
    pub stored: AlcByte,
    /// As the chip should have it.
    pub written: AlcByte,
    /// The chip may not have it yet.
    pub stale: bool,
}

impl Slot {
    pub const EMPTY: Self = Self {
        filled: false,
        words: SynthWords::ZERO,
        stored: AlcByte(0),
        written: AlcByte(0),
        stale: false,
    };
}

/// What a VCO calibration finds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct VcoResults {
    pub tune_low: u8,
    pub alc: AlcByte,
}

/// One side's slots.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bank {
    pub selection: Selection,
    pub alc_in_effect: Option<u8>,
    /// The last that was known, which an interrupted recall may have left in effect.
    earlier_alc: u8,
    /// The words of the profile that was recalled last.
    pub recalled: SynthWords,
    /// The LO to ask for, to get those words.
    pub recalled_request: Hertz,
    /// What the last ordinary tuning found. A recall overwrites it in the chip.
    pub calibrated: Option<VcoResults>,
    /// A slot and another ALC byte to recall it with first, because its own may be in effect.
    pub detour: Option<(u8, AlcByte)>,
    /// How long a profile keeps its first loop filter, in steps of 250 ns.
    pub delay: u8,
    slots: [Slot; SLOTS as usize],
}

impl Bank {
    pub const EMPTY: Self = Self {
        selection: Selection::Slot(0),
        alc_in_effect: None,
        earlier_alc: 0,
        recalled: SynthWords::ZERO,
        recalled_request: Hertz::new(0),
        calibrated: None,
        detour: None,
        delay: 0,
        slots: [Slot::EMPTY; SLOTS as usize],
    };

    pub fn slot(&self, number: u8) -> Option<Slot> {
        self.slots
            .get(usize::from(number))
            .copied()
            .filter(|slot| slot.filled)
    }

    pub fn slot_mut(&mut self, number: u8) -> Option<&mut Slot> {
        self.slots
            .get_mut(usize::from(number))
            .filter(|slot| slot.filled)
    }

    pub fn set_slot(&mut self, number: u8, contents: Slot) {
        if let Some(slot) = self.slots.get_mut(usize::from(number)) {
            *slot = contents;
        }
    }

    /// The ALC words of all slots, a bit for each.
    pub fn alc_words(&self) -> u128 {
        let words = self
            .slots
            .iter()
            .filter(|slot| slot.filled)
            .map(|slot| slot.written.word());
        words.fold(0, |taken, word| taken | 1 << word)
    }

    fn selected(&mut self) -> Option<(u8, &mut Slot)> {
        match self.selection {
            Selection::Slot(number) => Some((number, self.slot_mut(number)?)),
            Selection::Pins => None,
        }
    }

    /// Chooses what to recall. `words` are the synthesizer's now, and `calibrated_alc` is its own
    /// word, which is in effect outside fast lock.
    pub fn select(&mut self, selection: Selection, words: SynthWords, calibrated_alc: Option<u8>) {
        let previous = match self.selection {
            Selection::Slot(number) => self.slot(number).map(|slot| slot.written.word()),
            Selection::Pins => None,
        };
        self.alc_in_effect = calibrated_alc.or(self.alc_in_effect);
        (self.selection, self.recalled) = (selection, words);
        match selection {
            Selection::Pins => self.spread_alc_words(),
            Selection::Slot(number) => {
                if let Some(slot) = self.slot_mut(number) {
                    if calibrated_alc.or(previous) == Some(slot.written.word()) {
                        let is_stored = slot.written == slot.stored;
                        slot.written = if is_stored {
                            slot.stored.nearest_outside(1 << slot.stored.word())
                        } else {
                            slot.stored
                        };
                        slot.stale = true;
                    }
                    self.recalled = slot.words;
                }
            }
        }
    }

    pub fn begin_recall(&mut self) {
        self.detour = self.find_detour();
    }

    fn find_detour(&mut self) -> Option<(u8, AlcByte)> {
        let in_effect = self.alc_in_effect.take();
        self.earlier_alc = in_effect.unwrap_or(self.earlier_alc);
        let taken = self.alc_words() | 1 << (self.earlier_alc % 128);
        let (number, slot) = self.selected()?;
        if in_effect.is_some_and(|word| word != slot.written.word()) {
            return None;
        }
        slot.stale = true;
        Some((number, slot.written.nearest_outside(taken)))
    }

    /// Says whether it was a slot that was recalled, and so whether a lock must follow.
    pub fn note_recalled(&mut self) -> bool {
        self.alc_in_effect = self.selected().map(|(_, slot)| slot.written.word());
        self.alc_in_effect.is_some()
    }

    pub fn note_written(&mut self, number: u8) {
        if let Some(slot) = self.slot_mut(number) {
            slot.stale = false;
        }
    }

    /// A slot whose ALC byte is still to be written.
    pub fn stale_slot(&self) -> Option<(u8, AlcByte)> {
        (0..SLOTS).find_map(|number| {
            let slot = self.slot(number).filter(|slot| slot.stale)?;
            Some((number, slot.written))
        })
    }

    /// Pins may choose any profile after any other, so no two may share an ALC word. Each takes
    /// the free word nearest to its own.
    fn spread_alc_words(&mut self) {
        let mut taken = self.alc_in_effect.map_or(0, |word| 1_u128 << (word % 128));
        for slot in self.slots.iter_mut().filter(|slot| slot.filled) {
            let alc = slot.stored.nearest_outside(taken);
            taken |= 1 << alc.word();
            slot.stale |= slot.written != alc;
            slot.written = alc;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    fn bank(words: &[u8]) -> Bank {
        let mut bank = Bank::EMPTY;
        for (number, &word) in (0..).zip(words) {
            let alc = AlcByte::new(word, true);
            bank.set_slot(
                number,
                Slot {
                    filled: true,
                    stored: alc,
                    written: alc,
                    ..Slot::EMPTY
                },
            );
        }
        bank
    }

    /// The slots that the chip is sent, with their ALC words.
    fn rewritten(bank: &mut Bank) -> Vec<(u8, u8)> {
        let next = || {
            bank.stale_slot()
                .inspect(|(number, _)| bank.note_written(*number))
        };
        core::iter::from_fn(next)
            .take(9)
            .map(|(number, alc)| (number, alc.word()))
            .collect()
    }

    #[test]
    fn recalls_of_one_profile_alternate_between_its_word_and_the_next() {
        let mut bank = bank(&[40]);
        for (calibrated, word) in [(Some(40), 41), (None, 40), (None, 41)] {
            bank.select(Selection::Slot(0), SynthWords::ZERO, calibrated);
            bank.begin_recall();
            assert_eq!(
                (bank.detour, rewritten(&mut bank)),
                (None, [(0, word)].into())
            );
            assert!(bank.note_recalled());
        }
    }

    #[test]
    fn an_interrupted_recall_goes_by_a_word_that_cannot_be_in_effect() {
        let mut bank = bank(&[40, 39]);
        bank.select(Selection::Slot(0), SynthWords::ZERO, Some(41));
        bank.begin_recall();
        assert_eq!((bank.detour, rewritten(&mut bank)), (None, [].into()));
        bank.begin_recall();
        assert_eq!(bank.detour, Some((0, AlcByte::new(42, true))));
        assert_eq!(rewritten(&mut bank), [(0, 40)]);
    }

    #[test]
    fn for_the_pins_each_slot_takes_the_nearest_free_word() {
        let mut bank = bank(&[40, 40, 40, 7, 127, 127]);
        bank.select(Selection::Pins, SynthWords::ZERO, Some(40));
        assert_eq!(rewritten(&mut bank), [(0, 41), (1, 39), (2, 42), (5, 126)]);
        assert!(!bank.note_recalled());
    }
}
