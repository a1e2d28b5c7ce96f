//! Starts the synthesizers, and powers those that the state needs.

use ad9364_pac::ensm::Config2;
use ad9364_pac::enums::{RxLoPowerMode, TxLoPowerMode, VcoCalCount, VcoDivider};
use ad9364_pac::synthesizer::{self, CalStatus, ChargePumpConfig, PfdConfig};
use ad9364_pac::{Register, fast_lock, power_down, rx_lo_gen, setup, tx_lo_gen};

use super::Tuning;
use super::lo::stage_divider;
use super::lo_power::{overrides, stage_overrides};
use crate::engine::{Cache, Engine, Flag, Job, Step, Wait, mask};
use crate::error::{Outcome, Refusal};
use crate::field::{Entry, Sided, address_for, image};
use crate::pll::Reference;
use crate::states::States;
use crate::{Duplex, Hertz, Operation, Path, State};

const EACH_SYNTHESIZER: &[Entry] = &image![
    synthesizer::PfdConfig::DEFAULT,
    synthesizer::IntegerHigh::DEFAULT,
    synthesizer::ChargePump::DEFAULT,
    synthesizer::ChargePumpConfig::DEFAULT.with_offset_off(true),
    synthesizer::VcoCalReference::DEFAULT,
    synthesizer::VcoPowerOverrides::DEFAULT,
    synthesizer::VcoLdo::DEFAULT,
    synthesizer::LockDetect::DEFAULT,
    synthesizer::ChargePumpLevelDetect::DEFAULT,
    synthesizer::SdmSetup0::DEFAULT,
    synthesizer::SdmSetup1::DEFAULT,
    synthesizer::VaractorControl::DEFAULT,
];

impl Tuning {
    pub fn start(&mut self, reference: Reference, rx_lo: Hertz, tx_lo: Hertz) {
        *self = Self::new();
        (self.nominal, self.reference) = (reference, reference);
        self.note_lo(Path::Rx, rx_lo);
        self.note_lo(Path::Tx, tx_lo);
    }

    pub fn stage_start(&self, engine: &mut Engine, states: &States) {
        let cache = &mut engine.cache;
        self.stage_microsecond(cache);
        // TDD calibrates the VCO at each turn, so it counts for a shorter time.
        let count = match (states.duplex(), self.reference.for_synthesizers().hz()) {
            (Duplex::Fdd, _) => VcoCalCount::Cycles1024,
            (Duplex::Tdd, 40_000_001..) => VcoCalCount::Cycles256,
            (Duplex::Tdd, _) => VcoCalCount::Cycles128,
        };
        for &path in &Path::BOTH {
            cache.put_image(synthesizer::Instance::of(path).base(), EACH_SYNTHESIZER);
            cache.put_for(path, synthesizer::VcoCal::DEFAULT.with_count(count));
            cache.put_for(path, fast_lock::Setup::DEFAULT);
            engine.jobs.add(Job::tune(path));
        }
        self.stage_power(cache, states, false);
    }

    pub fn calibrate_charge_pump(&self, engine: &mut Engine, path: Path) -> Step {
        match engine.next_step() {
            0 => {
                engine
                    .cache
                    .update_for(path, |r: ChargePumpConfig| r.with_cal_enable(true));
                Step::Flush
            }
            1 => {
                let flag = Flag::set(
                    address_for::<CalStatus>(path),
                    mask!(CalStatus, |r| r.cp_cal_valid()),
                );
                let clock_hz = self.reference.for_synthesizers().hz();
                Step::Wait(Wait::new(
                    Operation::ChargePump(path),
                    flag,
                    36_864,
                    clock_hz,
                ))
            }
            _ => Step::Done,
        }
    }

    /// From here on only the synthesizer that the state needs runs.
    pub fn use_one_synthesizer(&mut self) {
        self.dual = false;
    }

    /// Multichip sync has begun or ended, and needs both synthesizers.
    pub fn follow_sync(&self, Engine { cache, jobs, .. }: &mut Engine, states: &States) {
        // Staged now, this reaches the chip before the register that starts the sync.
        cache.update(|r: Config2| {
            r.with_rx_synth_power_down(false)
                .with_tx_synth_power_down(false)
        });
        if !self.dual || self.synths.rx.external || self.synths.tx.external {
            jobs.add(Job::Synthesizers);
            if states.synthesizers_may_be_off() {
                states.queue_pause(jobs);
            }
        }
    }

    pub fn power_changes(&self, cache: &Cache, states: &States) -> bool {
        !cache.holds(Entry::of(self.power(cache, states, false)))
    }

    pub fn power_up(&self, engine: &mut Engine, states: &States) -> Step {
        let path = match engine.next_step() {
            0 => {
                self.stage_power(&mut engine.cache, states, false);
                return Step::Flush;
            }
            1 => Path::Rx,
            2 => Path::Tx,
            _ => return Step::Done,
        };
        if self.runs(&engine.cache, path) && states.state() != State::Sleep {
            Step::Wait(self.lock(&engine.cache, path))
        } else {
            Step::Skip
        }
    }

    fn power(&self, cache: &Cache, states: &States, both: bool) -> Config2 {
        let dual = both || self.dual || self.synthesizer_lent || states.is_syncing();
        // Multichip sync leaves the LO dividers to the synthesizers' power (UG-672, 0x050).
        let synced = cache.get::<setup::MultichipSync>().rf_enable();
        let external = |path| self.synths[path].external;
        let uncalibrated = |path| external(path) || Self::is_in_fast_lock(cache, path);
        Config2::DEFAULT
            .with_fdd_independent(states.has_independent_paths())
            .with_rx_synth_power_down(external(Path::Rx) && !synced)
            .with_tx_synth_power_down(external(Path::Tx) && !synced)
            .with_txnrx(!self.dual && states.state() == State::Tx)
            .with_synth_pin_control(!self.dual && states.pins().is_some())
            .with_dual_synth(dual)
            .with_rx_synth_ready_mask(uncalibrated(Path::Rx))
            .with_tx_synth_ready_mask(uncalibrated(Path::Tx))
    }

    /// With `both`, the synthesizer that TDD leaves idle runs too.
    pub(super) fn stage_power(&self, cache: &mut Cache, states: &States, both: bool) {
        cache.put(self.power(cache, states, both));
    }

    /// Whether this side's synthesizer is known to run while the chip is in Alert or beyond.
    pub(super) fn runs(&self, cache: &Cache, path: Path) -> bool {
        let power: Config2 = cache.get();
        let chosen = !power.synth_pin_control() && power.txnrx() == (path == Path::Tx);
        !self.synths[path].external && (power.dual_synth() || chosen)
    }

    /// Powers the synthesizer or the external LO's buffer, and the other off.
    pub(super) fn stage_lo_source(&self, cache: &mut Cache, path: Path) {
        let external = self.synths[path].external;
        let off = overrides(cache, path).with_vco_alc(external);
        stage_overrides(cache, path, off.with_ptat(external).with_vco(external));
        match path {
            Path::Rx => {
                cache.update(|r: power_down::Analog| r.with_rx_external_lo_buffer(!external));
                let mode = if external {
                    RxLoPowerMode::External
                } else {
                    RxLoPowerMode::Internal
                };
                cache.put(rx_lo_gen::PowerMode::DEFAULT.with_mode(mode));
            }
            Path::Tx => {
                cache.update(|r: power_down::Analog| r.with_tx_external_lo_buffer(!external));
                let mode = if external {
                    TxLoPowerMode::External
                } else {
                    TxLoPowerMode::Internal
                };
                cache.put(tx_lo_gen::PowerMode::DEFAULT.with_mode(mode));
            }
        }
        if external {
            stage_divider(cache, path, VcoDivider::External);
        }
    }

    /// While a VCO is held, new frequency words do not start its calibration.
    pub(super) fn stage_vco_hold(cache: &mut Cache, path: Path, hold: bool) {
        cache.put_for(path, PfdConfig::DEFAULT.with_disable_vco_cal(hold));
    }

    /// The VCOs keep their calibration through a sleep, and in fast lock.
    pub fn stage_vco_holds(&self, cache: &mut Cache, asleep: bool) {
        for &path in &Path::BOTH {
            let hold = asleep || self.holds_at_turns || Self::is_in_fast_lock(cache, path);
            Self::stage_vco_hold(cache, path, hold);
        }
    }

    pub fn request_holds_at_turns(
        &mut self,
        engine: &mut Engine,
        states: &States,
        hold: bool,
    ) -> Outcome {
        engine
            .check
            .that(states.duplex() == Duplex::Tdd, Refusal::NeedsTdd)?;
        self.holds_at_turns = hold;
        self.stage_vco_holds(&mut engine.cache, false);
        Ok(())
    }
}
