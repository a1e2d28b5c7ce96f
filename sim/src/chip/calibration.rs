//! Starting calibrations, and following them to their end.

use std::time::Duration;

use super::Chip;
use super::timing::{LOCK_TIME, STALE_LOCK_TIME};
use crate::{Calibration, Clock, ComplaintKind, Disturbance, Fault, Path, State, Wait};

/// How far a calibration has come. Nothing is scheduled: its times are compared with the clock.
#[derive(Clone, Copy)]
pub(super) enum Progress {
    /// It may have run before the simulator began to watch.
    Unknown,
    Idle,
    Started(Run),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Run {
    /// Until then it must be left alone.
    pub busy_until: Duration,
    /// Then it reports success; for a PLL, the lock.
    pub done_at: Duration,
    /// Until then a PLL still shows its old lock.
    pub stale_until: Duration,
    /// An injected fault keeps it from finishing. Giving up on it is then no misuse.
    pub stuck: bool,
}

/// What a calibration saw as it last started.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StartConditions {
    pub inputs: Vec<u8>,
    /// Only for calibrations that depend on it.
    pub state: Option<State>,
}

impl Chip {
    pub(super) fn run(&self, calibration: Calibration) -> Option<Run> {
        match self.core.progress[calibration.index()] {
            Progress::Started(run) => Some(run),
            Progress::Unknown | Progress::Idle => None,
        }
    }

    pub(super) fn is_done(&self, calibration: Calibration) -> bool {
        self.run(calibration)
            .is_some_and(|run| !run.stuck && self.now >= run.done_at)
            && !self.is_in_dead_band(calibration)
    }

    /// Notes that the host has read a calibration's flag.
    pub(super) fn notice(&mut self, calibration: Calibration) {
        if self.waits.is_none() || !self.is_done(calibration) {
            return;
        }
        let mut waits = self.waits.iter_mut().flatten().rev();
        if let Some(wait) = waits.find(|wait| wait.calibration == calibration) {
            wait.noticed.get_or_insert(self.now);
        }
    }

    fn is_in_dead_band(&self, calibration: Calibration) -> bool {
        self.faults.iter().any(|&fault| match fault {
            Fault::NoLockBetween {
                path,
                from_hz,
                to_hz,
            } if calibration == Calibration::Vco(path) => self
                .lo(path)
                .is_some_and(|lo| (from_hz..=to_hz).contains(&(lo.round() as u64))),
            _ => false,
        })
    }

    pub(super) fn is_unfinished(&self, calibration: Calibration) -> bool {
        self.run(calibration).is_some() && !self.is_done(calibration)
    }

    pub(super) fn is_busy(&self, calibration: Calibration) -> bool {
        self.run(calibration)
            .is_some_and(|run| !run.stuck && self.now < run.busy_until)
    }

    pub fn time_left(&self, calibration: Calibration) -> Duration {
        self.run(calibration)
            .map_or(Duration::ZERO, |run| run.done_at.saturating_sub(self.now))
    }

    pub fn clear_faults(&mut self) {
        self.faults.clear();
        for progress in &mut self.core.progress {
            if let Progress::Started(run) = progress {
                run.stuck = false;
            }
        }
    }

    pub(super) fn set_progress(&mut self, calibration: Calibration, progress: Progress) {
        self.core.progress[calibration.index()] = progress;
    }

    /// Complains for each busy calibration that `cannot_bear` the disturbance.
    pub(super) fn disturb(
        &mut self,
        disturbance: Disturbance,
        cannot_bear: impl Fn(Calibration) -> bool,
    ) {
        for &calibration in Calibration::ALL {
            if cannot_bear(calibration) {
                self.disturb_one(calibration, disturbance);
            }
        }
    }

    pub(super) fn disturb_one(&mut self, calibration: Calibration, disturbance: Disturbance) {
        if self.is_busy(calibration) {
            self.complain(ComplaintKind::CalibrationNotAwaited {
                calibration,
                disturbance,
            });
        }
    }

    pub(super) fn check_input_is_free(&mut self, address: u16) {
        for &calibration in &self.layout.register(address).input_of {
            self.disturb_one(calibration, Disturbance::InputChanged(address));
        }
    }

    pub(super) fn start_bbpll(&mut self) {
        self.check_limits(&[Clock::Crystal, Clock::BbpllReference, Clock::Bbpll]);
        self.start(
            Calibration::Bbpll,
            Calibration::is_sequenced,
            Duration::ZERO,
        );
    }

    pub(super) fn follow_charge_pump_enable(&mut self, path: Path, before: u8) {
        let calibration = Calibration::ChargePump(path);
        let fields = self.layout.synthesizer(path);
        let enable = fields.charge_pump_start;
        match (enable.is_set(before), self.core.registers.is_set(enable)) {
            (false, true) => {
                self.check_limits(&[Clock::SynthesizerReference(path)]);
                self.core.registers.set(fields.charge_pump_done, 0);
                self.start(calibration, Calibration::is_sequenced, Duration::ZERO);
            }
            (true, false) => {
                self.disturb_one(calibration, Disturbance::InputChanged(enable.address));
                // The valid flag goes with the enable bit, and the done flag stays.
                let done = self.is_done(calibration);
                self.core
                    .registers
                    .set(fields.charge_pump_done, done.into());
                self.set_progress(calibration, Progress::Idle);
            }
            _ => {}
        }
    }

    pub(super) fn start_vco(&mut self, path: Path) {
        if self
            .core
            .registers
            .is_set(self.layout.synthesizer(path).disable_calibration)
        {
            return;
        }
        self.check_limits(&[Clock::SynthesizerReference(path), Clock::Vco(path)]);
        let clashes =
            |other: Calibration| other.is_sequenced() || other == Calibration::ChargePump(path);
        self.start(Calibration::Vco(path), clashes, Duration::ZERO);
    }

    /// Calibrations started by one write run in turn, but a filter's tuning tolerates no company.
    pub(super) fn start_sequenced(&mut self, command: u8) {
        let layout = self.layout;
        let requested = |calibration: Calibration| {
            calibration.is_sequenced() && layout.calibration(calibration).flag.is_set(command)
        };
        let mut queued = Duration::ZERO;
        for calibration in Calibration::ALL
            .iter()
            .copied()
            .filter(|&calibration| requested(calibration))
        {
            self.check_clocks();
            let clashes = |other: Calibration| {
                other == calibration || !requested(other) || matches!(other, Calibration::Filter(_))
            };
            self.start(calibration, clashes, queued);
            queued = self.time_left(calibration);
        }
    }

    /// Makes a synthesizer lock afresh after `time`, with nothing to disturb meanwhile.
    pub(super) fn relock(&mut self, path: Path, time: Duration) {
        let calibration = Calibration::Vco(path);
        let total = self.paced(calibration, time.saturating_add(LOCK_TIME));
        self.schedule(calibration, Duration::ZERO, total);
    }

    fn start(
        &mut self,
        calibration: Calibration,
        clashes: impl Fn(Calibration) -> bool,
        queued: Duration,
    ) {
        self.disturb(Disturbance::Started(calibration), clashes);
        if let Some(state) = self
            .state()
            .filter(|&state| state != State::Alert && !calibration.locks())
        {
            self.complain(ComplaintKind::CalibrationInWrongState { calibration, state });
        }
        self.check_order_of_calibration(calibration);
        self.check_calibration_setup(calibration);
        let written = self.core.registers.written();
        let inputs = self.layout.calibration(calibration).inputs.iter();
        self.core.start_conditions[calibration.index()] = Some(StartConditions {
            inputs: inputs
                .map(|&address| written[usize::from(address)])
                .collect(),
            state: self.core.ensm.filter(|_| !calibration.locks()),
        });
        let busy = queued.saturating_add(self.paced(calibration, self.duration(calibration)));
        let locking = if matches!(calibration, Calibration::Vco(_)) {
            self.paced(calibration, LOCK_TIME)
        } else {
            Duration::ZERO
        };
        self.schedule(calibration, busy, busy.saturating_add(locking));
        self.leave_results(calibration);
    }

    fn schedule(&mut self, calibration: Calibration, busy: Duration, total: Duration) {
        let mut run = Run {
            stuck: self.has_fault(Fault::NeverFinishes(calibration)),
            ..Run::default()
        };
        if !self.instant_calibrations {
            run.busy_until = self.after(busy);
            run.done_at = self.after(total);
            if calibration.locks() && self.is_done(calibration) {
                run.stale_until = self.after(STALE_LOCK_TIME.min(total));
            }
        }
        self.set_progress(calibration, Progress::Started(run));
        self.runs[calibration.index()] = self.runs[calibration.index()].wrapping_add(1);
        if let Some(waits) = &mut self.waits {
            waits.push(Wait {
                calibration,
                started: self.now,
                ended: (!run.stuck).then_some(run.done_at.max(self.now)),
                noticed: None,
            });
        }
    }
}
