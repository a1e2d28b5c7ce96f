//! Storing, recalling and leaving fast-lock profiles.

use ad9364_pac::Register;
use ad9364_pac::fast_lock::{InitDelay, Setup};
use ad9364_pac::synthesizer::{self as synth, ForceAlc, VcoTuneHigh, VcoTuneLow};

use super::slots::{SLOTS, Selection, Slot, VcoResults};
use super::{Control, Job};
use crate::cache::Burst;
use crate::error::{Outcome, Quantity, Refusal};
use crate::field::{address_for, bits};
use crate::profile::AlcByte;
use crate::{FastLockProfile, Hertz, Path};

/// The offset in a profile's 13th byte, which is the must-be value of the varactor control.
const VARACTOR_TCF: u8 = synth::VaractorControl::DEFAULT.0 >> 4;

impl Control {
    pub fn is_in_fast_lock(&self, path: Path) -> bool {
        self.cache.get_for::<Setup>(path).enable()
    }

    pub fn pins_select_profile(&self, path: Path) -> bool {
        self.cache.get_for::<Setup>(path).pin_select()
    }

    /// Empties a slot, and gives what it holds once the profile is written there.
    pub fn begin_load(&mut self, path: Path, number: u8, profile: &FastLockProfile) -> Slot {
        let by_pins = self.pins_select_profile(path);
        let bank = &mut self.fast_lock[path];
        bank.set_slot(number, Slot::EMPTY);
        let taken = if by_pins { bank.alc_words() } else { 0 };
        Slot {
            filled: true,
            words: profile.words(),
            stored: profile.alc(),
            written: profile.alc().nearest_outside(taken),
            stale: false,
        }
    }

    pub fn check_slot(&mut self, path: Path, number: u8) -> Outcome {
        self.require_awake()?;
        self.check
            .count(Quantity::ProfileSlot, number.into(), 0, (SLOTS - 1).into())?;
        if self.synths[path].external {
            return Err(self.check.refuse(Refusal::ExternalLo(path)));
        }
        Ok(())
    }

    pub fn filled_slot(&mut self, path: Path, number: u8) -> Outcome<Slot> {
        self.check_slot(path, number)?;
        self.fast_lock[path]
            .slot(number)
            .ok_or_else(|| self.check.refuse(Refusal::EmptyProfile(path, number)))
    }

    pub fn check_selection(&mut self, path: Path, selection: Selection) -> Outcome {
        let number = match selection {
            Selection::Slot(number) => number,
            Selection::Pins => {
                let filled = (0..SLOTS).find(|&number| self.fast_lock[path].slot(number).is_some());
                filled.unwrap_or(0)
            }
        };
        self.filled_slot(path, number).map(drop)
    }

    /// Gives the profile's LO, if its words are ones that this reference clock can lock at.
    pub fn check_profile(&mut self, path: Path, profile: &FastLockProfile) -> Outcome<Hertz> {
        let reference = self.reference.for_synthesizers();
        if !profile.words().is_tunable(reference) {
            return Err(self.check.refuse(Refusal::InvalidProfile(path)));
        }
        Ok(profile.words().lo(reference))
    }

    pub fn profile_lo(&self, path: Path, number: u8) -> Option<Hertz> {
        let slot = self.fast_lock[path].slot(number)?;
        Some(slot.words.lo(self.reference.for_synthesizers()))
    }

    /// The registers that a VCO calibration leaves its results in.
    pub fn vco_registers(path: Path) -> Burst {
        Burst::spanning(
            address_for::<VcoTuneHigh>(path),
            address_for::<ForceAlc>(path),
        )
    }

    pub fn note_vco_results(&mut self, path: Path, registers: &Burst) -> VcoResults {
        let tune_high = VcoTuneHigh(registers.at(address_for::<VcoTuneHigh>(path)));
        let alc = ForceAlc(registers.at(address_for::<ForceAlc>(path)));
        *self.fast_lock[path].calibrated.insert(VcoResults {
            tune_low: registers.at(address_for::<VcoTuneLow>(path)),
            alc: AlcByte::new(alc.word().value(), tune_high.value()),
        })
    }

    /// The synthesizer's present registers as a profile. It has no faster first loop, so its
    /// first and settled values are the same.
    pub fn present_profile(&self, path: Path, results: VcoResults) -> FastLockProfile {
        let cache = &self.cache;
        let nibbles = |high: u8, low: u8| high << 4 | low;
        let words = self.synths[path].words;
        let [integer_low, integer_high] = words.integer.to_le_bytes();
        let [low, mid, high, _] = words.fraction.to_le_bytes();
        let bias: synth::VcoBias = cache.get_for(path);
        let pump = cache.get_for::<synth::ChargePump>(path).current().value();
        let filter1: synth::LoopFilter1 = cache.get_for(path);
        let filter2: synth::LoopFilter2 = cache.get_for(path);
        let r3 = cache.get_for::<synth::LoopFilter3>(path).r3().value();
        let varactor = cache.get_for::<synth::AlcVaractor>(path).varactor().value();
        let varactor_ref = cache
            .get_for::<synth::VaractorReference>(path)
            .value()
            .value();
        let tune_high: VcoTuneHigh = cache.get_for(path);
        FastLockProfile::from_bytes([
            integer_low,
            integer_high,
            low,
            mid,
            high,
            nibbles(bias.reference().value(), varactor),
            bias.tcf().value() << 6 | pump,
            pump,
            nibbles(r3, r3),
            nibbles(filter2.c3().value(), filter2.c3().value()),
            nibbles(filter1.c1().value(), filter1.c2().value()),
            nibbles(filter2.r1().value(), filter2.r1().value()),
            nibbles(VARACTOR_TCF, words.divider),
            nibbles(tune_high.cal_offset().value(), varactor_ref),
            results.tune_low,
            results.alc.0,
        ])
    }

    /// Whether this repeats a recall that was interrupted. Planning it again would move its ALC
    /// word twice.
    pub fn is_recalling(&self, path: Path, selection: Selection) -> bool {
        self.jobs.is_only(Job::undo_recall(path)) && self.fast_lock[path].selection == selection
    }

    /// Whether the pins have been given the choice already.
    pub fn is_left_to_pins(&self, path: Path) -> bool {
        self.pins_select_profile(path) && self.fast_lock[path].selection == Selection::Pins
    }

    /// Goes back to the last ordinary tuning, since it is not known which profile is in use.
    pub fn undo_recall(&mut self, path: Path) {
        if self.is_in_fast_lock(path) {
            self.queue_tuning(path);
        }
    }

    /// `calibrated_alc` is the synthesizer's own word, which is in effect outside fast lock.
    pub fn plan_recall(&mut self, path: Path, selection: Selection, calibrated_alc: Option<u8>) {
        let words = self.words(path);
        let bank = &mut self.fast_lock[path];
        let previous = match bank.selection {
            Selection::Slot(number) => bank.slot(number).map(|slot| slot.written.word()),
            Selection::Pins => None,
        };
        bank.alc_in_effect = calibrated_alc.or(bank.alc_in_effect);
        (bank.selection, bank.recalled) = (selection, words);
        match selection {
            Selection::Pins => bank.spread_alc_words(),
            Selection::Slot(number) => {
                if let Some(slot) = bank.slot_mut(number) {
                    if calibrated_alc.or(previous) == Some(slot.written.word()) {
                        let is_stored = slot.written == slot.stored;
                        slot.written = if is_stored {
                            slot.stored.nearest_outside(1 << slot.stored.word())
                        } else {
                            slot.stored
                        };
                        slot.stale = true;
                    }
                    bank.recalled = slot.words;
                }
            }
        }
        bank.recalled_request = bank.recalled.request(self.reference.for_synthesizers());
        self.jobs.add(Job::undo_recall(path));
    }

    pub fn stage_recall(&mut self, path: Path) {
        if !self.is_in_fast_lock(path) {
            self.cache.put_for(path, InitDelay::DEFAULT);
            self.stage_vco_hold(path, true);
        }
        let setup = match self.fast_lock[path].selection {
            Selection::Slot(number) => Setup::DEFAULT.with_profile(bits(number.into())),
            Selection::Pins => Setup::DEFAULT.with_pin_select(true),
        };
        // It is the write that recalls, even of the profile in use.
        self.cache.distrust(address_for::<Setup>(path));
        self.cache.put_for(path, setup.with_enable(true));
        self.stage_synthesizer_power(false);
    }

    /// The synthesizer lets go of a profile's words only on a pulse of both force bits.
    pub fn stage_fast_lock_exit(&mut self, path: Path, force: bool) {
        self.cache.put_for(path, Setup::DEFAULT);
        self.cache
            .put_for(path, ForceAlc::DEFAULT.with_force(force));
        self.cache
            .update_for(path, |r: VcoTuneHigh| r.with_force(force));
        self.stage_vco_hold(path, force);
        if !force {
            self.stage_synthesizer_power(false);
        }
    }

    /// A profile overwrites some of the synthesizer's registers, and the manual may not name all.
    pub fn distrust_synthesizer(&mut self, path: Path) {
        let first = address_for::<synth::IntegerLow>(path);
        for address in first..=address_for::<synth::VaractorReference>(path) {
            self.cache.distrust(address);
        }
        self.cache.distrust(ad9364_pac::setup::VcoDividers::OFFSET);
    }
}
