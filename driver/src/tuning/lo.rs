//! A retune, from the request to the lock.

use ad9364_pac::enums::VcoDivider;
use ad9364_pac::synthesizer::{self as synth, Fraction, Integer, LockStatus, PfdConfig, VcoCal};
use ad9364_pac::{Register, saturate, setup};

use super::Tuning;
use super::vco::{LoopKind, VcoSettings};
use super::words::{SynthWords, vco_for};
use crate::engine::{Cache, Engine, Flag, Job, Step, Wait, mask};
use crate::error::{Checker, Outcome, Quantity};
use crate::field::{Sided, address_for, bits, image};
use crate::math::{div_ceil, div_wide, narrow};
use crate::states::States;
use crate::{Duplex, Hertz, Operation, Path};

/// From the end of a VCO calibration, or from a recall, to the lock.
const SETTLING_US: u32 = 15;

impl Tuning {
    pub fn check_lo(check: &mut Checker, path: Path, lo: Hertz) -> Outcome {
        SynthWords::check(check, path, lo)
    }

    pub fn check_external_lo(check: &mut Checker, lo: Hertz) -> Outcome {
        check.wide_hertz(Quantity::ExternalLo, lo, 70_000_000, 4_000_000_000)
    }

    /// A reported LO can lie a hertz past the edge of a range or a divider, so it stands for the
    /// request that gave it.
    pub fn as_requested(&self, cache: &Cache, path: Path, lo: Hertz) -> Hertz {
        if lo == self.lo(cache, path) {
            self.last_request(cache, path)
        } else {
            lo
        }
    }

    /// Records an LO that has been checked, and queues the jobs that lead to it.
    pub fn retune(
        &mut self,
        engine: &mut Engine,
        states: &States,
        path: Path,
        lo: Hertz,
        external: bool,
    ) {
        self.note_lo(path, lo);
        self.synths[path].external = external;
        Self::queue_tuning(engine, states, path);
        self.queue_loop_changes(engine, states);
    }

    pub fn tune(&mut self, engine: &mut Engine, states: &States, path: Path) -> Step {
        let step = engine.next_step();
        let (cache, internal) = (&mut engine.cache, !self.synths[path].external);
        let calibrates = internal && !Self::is_in_fast_lock(cache, path);
        match step {
            0 => {
                // The synthesizer that TDD leaves idle is powered for a moment, to see it lock.
                self.stage_power(cache, states, false);
                self.stage_power(cache, states, calibrates && !self.runs(cache, path));
                self.stage_lo_source(cache, path);
                let holds = !calibrates && (internal || self.holds_at_turns);
                Self::stage_vco_hold(cache, path, holds);
                Step::Flush
            }
            1 if internal => {
                self.stage_synthesizer(cache, states, path);
                Step::Flush
            }
            2 if calibrates => {
                let lock = self.lock(cache, path);
                // Staged now, these go back with the next flush however the wait ends.
                self.stage_power(cache, states, false);
                Self::stage_vco_hold(cache, path, self.holds_at_turns);
                Step::Wait(lock)
            }
            _ => Step::Done,
        }
    }

    /// The lock, after a calibration unless the VCO is held.
    pub fn lock(&self, cache: &Cache, path: Path) -> Wait {
        let count = 128 << (cache.get_for::<VcoCal>(path).count().code() % 4);
        let flag = Flag::set(
            address_for::<LockStatus>(path),
            mask!(LockStatus, |r| r.locked()),
        );
        let (cycles, clock_hz) = (
            18 + 9 * (count + 52),
            self.reference.for_synthesizers().hz(),
        );
        let mut lock = Wait::new(Operation::SynthesizerLock(path), flag, cycles, clock_hz);
        lock.expected_us += 2 + div_ceil(8_000_000, self.reference.hz()) + SETTLING_US;
        if cache.get_for::<PfdConfig>(path).disable_vco_cal() {
            lock.expected_us = SETTLING_US;
        }
        lock
    }

    pub fn is_external(&self, path: Path) -> bool {
        self.synths[path].external
    }

    pub fn lo(&self, cache: &Cache, path: Path) -> Hertz {
        if self.synths[path].external {
            self.synths[path].request
        } else {
            self.words(cache, path)
                .lo(self.reference.for_synthesizers())
        }
    }

    /// The receiver's own LO in hertz, rounded down to the steps of 2 Hz that the vendor's driver
    /// counts in. It is `None` for an external one.
    pub fn internal_rx_lo(&self, cache: &Cache) -> Option<Hertz> {
        let half_hz = self
            .words(cache, Path::Rx)
            .lo_half_hz(self.reference.for_synthesizers());
        (!self.synths.rx.external).then_some(Hertz::new(half_hz / 4 * 2))
    }

    pub fn last_request(&self, cache: &Cache, path: Path) -> Hertz {
        if Self::is_in_fast_lock(cache, path) {
            self.banks[path].recalled_request
        } else {
            self.synths[path].request
        }
    }

    pub(super) fn words(&self, cache: &Cache, path: Path) -> SynthWords {
        if Self::is_in_fast_lock(cache, path) {
            self.banks[path].recalled
        } else {
            self.synths[path].words
        }
    }

    pub(super) fn note_lo(&mut self, path: Path, lo: Hertz) {
        let words = SynthWords::new(lo, self.reference.for_synthesizers());
        (self.synths[path].request, self.synths[path].words) = (lo, words);
    }

    pub(super) fn queue_tuning(engine: &mut Engine, states: &States, path: Path) {
        if Self::is_in_fast_lock(&engine.cache, path) {
            engine.jobs.add(Job::leave_fast_lock(path));
        }
        engine.jobs.add(Job::tune(path));
        if states.synthesizers_may_be_off() {
            states.queue_pause(&mut engine.jobs);
        }
    }

    /// Retunes a synthesizer whose loop filter no longer suits the two LOs.
    pub fn queue_loop_changes(&self, engine: &mut Engine, states: &States) {
        let kind = self.loop_kind(states);
        for &path in &Path::BOTH {
            if self.synths[path].loop_kind == kind || self.synths[path].external {
                continue;
            }
            engine.jobs.add(Job::tune(path));
            // The vendor's driver ends fast lock here. So do we, unless that would move the LO.
            let by_pins = Self::pins_select_profile(&engine.cache, path);
            let stays = self.banks[path].recalled == self.synths[path].words;
            if kind == LoopKind::Fdd
                && Self::is_in_fast_lock(&engine.cache, path)
                && !by_pins
                && stays
            {
                engine.jobs.add(Job::leave_fast_lock(path));
            }
        }
    }

    fn loop_kind(&self, states: &States) -> LoopKind {
        let steady = states.duplex() == Duplex::Fdd && !states.has_independent_paths();
        if steady && self.synths[Path::Rx].words != self.synths[Path::Tx].words {
            LoopKind::Fdd
        } else {
            LoopKind::Tdd
        }
    }

    /// A flush sends these from the top down, so the byte that starts the calibration goes last.
    fn stage_synthesizer(&mut self, cache: &mut Cache, states: &States, path: Path) {
        let (kind, words) = (self.loop_kind(states), self.synths[path].words);
        let (_, vco_hz) = vco_for(self.synths[path].request);
        let reference_hz = self.nominal.for_synthesizers().hz();
        let vco = VcoSettings::new(kind, reference_hz, narrow(div_wide(vco_hz, 1_000_000)));
        self.synths[path].loop_kind = kind;

        cache.put_image(
            synth::Instance::of(path).base(),
            &image![
                synth::VaractorReference::DEFAULT.with_value(bits(vco.varactor_ref.into())),
                synth::VcoBias::DEFAULT
                    .with_tcf(bits(vco.bias_tcf.into()))
                    .with_reference(bits(vco.bias_ref.into())),
                synth::LoopFilter3::DEFAULT.with_r3(bits(vco.r3.into())),
                synth::LoopFilter2::DEFAULT
                    .with_r1(bits(vco.r1.into()))
                    .with_c3(bits(vco.c3.into())),
                synth::LoopFilter1::DEFAULT
                    .with_c2(bits(vco.c2.into()))
                    .with_c1(bits(vco.c1.into())),
                synth::ChargePump::DEFAULT.with_current(bits(vco.charge_pump.into())),
                synth::VcoOutput::DEFAULT.with_level(bits(vco.output_level.into())),
                synth::AlcVaractor::DEFAULT.with_varactor(bits(vco.varactor.into())),
                synth::VcoTuneHigh::DEFAULT.with_cal_offset(bits(vco.cal_offset.into())),
            ],
        );
        cache.put_word::<Fraction>(Sided::of(path), saturate(words.fraction));
        cache.put_word::<Integer>(Sided::of(path), saturate(words.integer));
        stage_divider(
            cache,
            path,
            VcoDivider::from_code(bits(words.divider.into())),
        );
    }
}

pub(super) fn stage_divider(cache: &mut Cache, path: Path, divider: VcoDivider) {
    cache.update(|r: setup::VcoDividers| path.pick(r.with_rx(divider), r.with_tx(divider)));
}
