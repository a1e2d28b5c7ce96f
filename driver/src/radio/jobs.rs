//! Which procedure does each job.

use super::subjects::Radio;
use crate::engine::{Job, Step};
use crate::filters::Filter;
use crate::math::div_ceil;
use crate::states::States;
use crate::tuning::Tuning;
use crate::{Path, State};

impl Radio {
    #[inline(never)]
    pub fn step_of(&mut self, job: Job, filter: Option<&Filter<'_>>) -> Step {
        let Self {
            engine,
            filters,
            states,
            tuning,
            gain,
            ..
        } = self;
        match job {
            Job::Attenuation => self.attenuator.apply(engine),
            Job::Drain => engine.drain(),
            Job::Wake => self.wake(),
            Job::Quiet => {
                self.calibrations.stage_tracking_paused(&mut engine.cache);
                states.queue_synthesizers(&mut engine.jobs);
                tuning.lend_synthesizer(&mut engine.jobs);
                Step::Done
            }
            Job::Alert => states.pause(engine, filters),
            Job::EndLinkTest => self.end_link_test.map_or(Step::Done, |end| end(self)),
            Job::GainMode => gain.switch_mode(engine, filters.clocks()),
            Job::Bbpll => filters.lock_bbpll(engine),
            Job::Dividers => {
                self.stage_dividers();
                Step::Done
            }
            Job::Fir => filters.load_taps(engine, filter),
            Job::UndoRxRecall => Tuning::undo_recall(engine, states, Path::Rx),
            Job::UndoTxRecall => Tuning::undo_recall(engine, states, Path::Tx),
            Job::LeaveRxFastLock => tuning.leave_fast_lock(engine, states, Path::Rx),
            Job::LeaveTxFastLock => tuning.leave_fast_lock(engine, states, Path::Tx),
            Job::TuneRx => tuning.tune(engine, states, Path::Rx),
            Job::TuneTx => tuning.tune(engine, states, Path::Tx),
            Job::Synthesizers => tuning.power_up(engine, states),
            Job::GainTable => gain.load_table(engine),
            Job::Calibrations => self.calibrations.run(engine, filters, tuning, gain),
            Job::Filters => filters.tune(engine, filters.bandwidths_hz()),
            Job::Resume => self.resume(),
            Job::StopClocks => {
                States::stage_clock_power(&mut engine.cache, false);
                Step::Done
            }
        }
    }

    /// The clock chain, and everything that is counted in its cycles.
    pub fn stage_dividers(&mut self) {
        let (cache, clocks) = (&mut self.engine.cache, self.filters.clocks());
        self.filters.stage_dividers(cache);
        self.gain.stage_agc_timing(cache, clocks);
        self.gain.stage_rssi_timing(cache, clocks);
        self.engine.row_pause_us = div_ceil(4_001_000, clocks.tx_rate_hz());
        self.converter.stage_timing(cache, clocks);
    }

    fn wake(&mut self) -> Step {
        if self.engine.next_step() == 0 {
            return self
                .engine
                .nested(|engine| States::wake(engine, &self.filters));
        }
        self.tuning.stage_vco_holds(&mut self.engine.cache, false);
        Step::Done
    }

    fn resume(&mut self) -> Step {
        let (engine, state) = (&mut self.engine, self.states.state());
        match engine.next_step() {
            0 => {
                self.calibrations.stage_tracking(&mut engine.cache);
                self.tuning.take_back_loans(&mut engine.cache, &self.states);
                if state == State::Sleep {
                    self.tuning.stage_vco_holds(&mut engine.cache, true);
                }
                Step::Skip
            }
            1 => engine.nested(|engine| self.states.resume(engine, &self.filters)),
            2 if state == State::Rx => engine.nested(|engine| self.gain.reset_detectors(engine)),
            _ => Step::Done,
        }
    }
}
