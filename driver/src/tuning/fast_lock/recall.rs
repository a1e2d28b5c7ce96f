//! Enters fast lock, moves between profiles, and leaves it.

use core::time::Duration;

use ad9364_pac::fast_lock::{InitDelay, Setup};
use ad9364_pac::synthesizer::{self as synth, ForceAlc, VcoTuneHigh};
use ad9364_pac::{Register, setup};

use super::profile::FastLockProfile;
use super::slots::{SLOTS, Selection};
use super::store::{byte_index, port, vco_registers};
use crate::engine::{Cache, Engine, Job, Jobs, Step};
use crate::error::{Checker, Outcome, Quantity};
use crate::field::{address_for, bits};
use crate::states::States;
use crate::tuning::{InFastLock, Tuning};
use crate::{Hertz, Path};

const DELAY_STEP_NS: u32 = 250;

static IN_FAST_LOCK: InFastLock = InFastLock {
    is_exactly_at: Tuning::is_exactly_at,
    leave: Tuning::release_profile,
};

impl Tuning {
    pub fn is_in_fast_lock(cache: &Cache, path: Path) -> bool {
        cache.get_for::<Setup>(path).enable()
    }

    pub fn pins_select_profile(cache: &Cache, path: Path) -> bool {
        cache.get_for::<Setup>(path).pin_select()
    }

    pub fn profile_is_exactly_at(&self, cache: &Cache, path: Path, lo: Hertz) -> bool {
        self.fast_lock
            .is_some_and(|it| (it.is_exactly_at)(self, cache, path, lo))
    }

    /// The vendor's driver stays in fast lock when the profile in use, the last ordinary tuning
    /// and the request are one frequency, counted in steps of 2 Hz.
    fn is_exactly_at(&self, cache: &Cache, path: Path, lo: Hertz) -> bool {
        let (bank, words) = (&self.banks[path], self.synths[path].words);
        Self::is_in_fast_lock(cache, path)
            && bank.alc_in_effect.is_some()
            && bank.recalled == words
            && lo == self.synths[path].request
            && words.lo_half_hz(self.reference.for_synthesizers()) / 4 == lo.as_hz() / 2
    }

    pub fn check_selection(
        &self,
        check: &mut Checker,
        path: Path,
        selection: Selection,
    ) -> Outcome {
        let number = match selection {
            Selection::Slot(number) => number,
            Selection::Pins => {
                let filled = (0..SLOTS).find(|&number| self.banks[path].slot(number).is_some());
                filled.unwrap_or(0)
            }
        };
        self.check_filled(check, path, number)
    }

    /// Whether this repeats a recall that was interrupted. Planning it again would move its ALC
    /// word twice.
    pub fn is_recalling(&self, jobs: &Jobs, path: Path, selection: Selection) -> bool {
        jobs.is_only(Job::undo_recall(path)) && self.banks[path].selection == selection
    }

    /// It reaches the chip with the next recall.
    pub fn set_fast_lock_delay(
        &mut self,
        check: &mut Checker,
        path: Path,
        delay: Duration,
    ) -> Outcome {
        let ns = check.time(
            Quantity::FastLockDelay,
            delay,
            0,
            u32::from(u8::MAX) * DELAY_STEP_NS,
        )?;
        self.banks[path].delay = (ns / DELAY_STEP_NS) as u8;
        Ok(())
    }

    /// A raw write may have changed the ALC word, or entered fast lock.
    pub fn note_foreign_write(&mut self) {
        self.fast_lock = Some(&IN_FAST_LOCK);
        (self.banks.rx.alc_in_effect, self.banks.tx.alc_in_effect) = (None, None);
    }

    pub fn select(
        &mut self,
        engine: &mut Engine,
        states: &States,
        path: Path,
        selection: Selection,
    ) -> Step {
        self.fast_lock = Some(&IN_FAST_LOCK);
        let left_to_pins = Self::pins_select_profile(&engine.cache, path)
            && self.banks[path].selection == Selection::Pins;
        match engine.next_step() {
            0 if self.is_recalling(&engine.jobs, path, selection) => Step::Skip,
            0 if selection == Selection::Pins && left_to_pins => Step::Done,
            0 => engine.nested(|engine| self.plan_recall(engine, path, selection)),
            1 => engine.nested(|engine| self.recall(engine, states, path)),
            _ => Step::Done,
        }
    }

    /// Outside fast lock, the ALC word in effect is the synthesizer's own, so that is read first.
    fn plan_recall(&mut self, engine: &mut Engine, path: Path, selection: Selection) -> Step {
        let calibrated_alc = match engine.next_step() {
            0 if Self::is_in_fast_lock(&engine.cache, path) => None,
            0 => return Step::Read(vco_registers(path)),
            _ => Some(self.note_vco_results(path, engine.answer()).alc.word()),
        };
        let words = self.words(&engine.cache, path);
        let bank = &mut self.banks[path];
        bank.select(selection, words, calibrated_alc);
        bank.recalled_request = bank.recalled.request(self.reference.for_synthesizers());
        engine.jobs.add(Job::undo_recall(path));
        Step::Done
    }

    fn recall(&mut self, engine: &mut Engine, states: &States, path: Path) -> Step {
        let runs = self.runs(&engine.cache, path) && !states.synthesizers_may_be_off();
        match engine.next_step() {
            0 => {
                self.banks[path].begin_recall();
                // A recall with its calibration still enabled would start one.
                Self::stage_vco_hold(&mut engine.cache, path, true);
                engine
                    .cache
                    .put_for(path, InitDelay(self.banks[path].delay));
                Step::Flush
            }
            1 => engine.nested(|engine| self.write_alc_words(engine, states, path)),
            2 => {
                self.stage_recall(&mut engine.cache, states, path);
                Step::Flush
            }
            3 if self.banks[path].note_recalled() && runs => {
                Step::Wait(self.lock(&engine.cache, path))
            }
            _ => {
                engine.jobs.remove(Job::undo_recall(path));
                Step::Done
            }
        }
    }

    fn write_alc_words(&mut self, engine: &mut Engine, states: &States, path: Path) -> Step {
        let bank = &mut self.banks[path];
        let Some((number, alc)) = bank.detour.or(bank.stale_slot()) else {
            return Step::Done;
        };
        match engine.next_step() {
            0 => Step::Open(port(path)),
            1 => Step::write_row([alc.0, byte_index(number, FastLockProfile::ALC_INDEX)]),
            2 => Step::Flush,
            _ => {
                match bank.detour.take() {
                    Some(_) => self.stage_recall(&mut engine.cache, states, path),
                    None => bank.note_written(number),
                }
                engine.start_over()
            }
        }
    }

    fn stage_recall(&self, cache: &mut Cache, states: &States, path: Path) {
        let setup = match self.banks[path].selection {
            Selection::Slot(number) => Setup::DEFAULT.with_profile(bits(number.into())),
            Selection::Pins => Setup::DEFAULT.with_pin_select(true),
        };
        // It is the write that recalls, even of the profile in use.
        cache.distrust(address_for::<Setup>(path));
        cache.put_for(path, setup.with_enable(true));
        self.stage_power(cache, states, false);
    }

    /// Goes back to the last ordinary tuning, since it is not known which profile is in use.
    pub fn undo_recall(engine: &mut Engine, states: &States, path: Path) -> Step {
        Self::queue_tuning(engine, states, path);
        Step::Done
    }

    pub fn leave_fast_lock(&self, engine: &mut Engine, states: &States, path: Path) -> Step {
        self.fast_lock
            .map_or(Step::Done, |it| (it.leave)(self, engine, states, path))
    }

    /// The synthesizer lets go of a profile's words only on a pulse of both force bits. The
    /// VCO is running, so the words beside them must be the chip's own.
    fn release_profile(&self, engine: &mut Engine, states: &States, path: Path) -> Step {
        let (step, results) = (engine.next_step(), *engine.answer());
        let cache = &mut engine.cache;
        match step {
            // An interrupted write to the words is mended before they are read.
            0 => {}
            1 => return Step::Read(vco_registers(path)),
            2 => {
                let alc = ForceAlc(results.at(address_for::<ForceAlc>(path)));
                let tune = VcoTuneHigh(results.at(address_for::<VcoTuneHigh>(path)));
                cache.put_for(path, Setup::DEFAULT);
                cache.put_for(path, alc.with_force(true));
                cache.update_for(path, |r: VcoTuneHigh| {
                    r.with_value(tune.value()).with_force(true)
                });
            }
            3 => {
                cache.update_for(path, |r: ForceAlc| r.with_force(false));
                cache.update_for(path, |r: VcoTuneHigh| r.with_force(false));
                Self::stage_vco_hold(cache, path, false);
                self.stage_power(cache, states, false);
            }
            _ => {
                // A profile overwrites some of these registers, and the manual may not name all.
                let first = address_for::<synth::IntegerLow>(path);
                for address in first..=address_for::<synth::VaractorReference>(path) {
                    cache.distrust(address);
                }
                cache.distrust(setup::VcoDividers::OFFSET);
                return Step::Done;
            }
        }
        Step::Flush
    }
}
