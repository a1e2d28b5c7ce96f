//! The queue of work that requests leave for the chip.
//!
//! A job leaves the queue only when it has finished, and each can be run again from its start.
//! That is what makes a bus error or a dropped future harmless.

use super::Control;
use crate::{Operation, Path, State};

macro_rules! jobs {
    ($($(#[$doc:meta])* $job:ident,)*) => {
        /// The jobs, in the order in which they run.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Job {
            $($(#[$doc])* $job,)*
        }

        const ORDER: &[Job] = &[$(Job::$job),*];
    };
}

jobs! {
    /// First, so that nothing delays or prevents a mute.
    Attenuation,
    /// Lets a calibration finish that an interrupted call left running.
    Drain,
    Wake,
    StopTracking,
    Alert,
    GainMode,
    Bbpll,
    Dividers,
    Fir,
    /// A recall is no job, so that firmware without fast lock does not link it. These two are
    /// queued while one runs, and so act only when it was interrupted and is not repeated.
    UndoRxRecall,
    UndoTxRecall,
    LeaveRxFastLock,
    LeaveTxFastLock,
    TuneRx,
    TuneTx,

    /// Powers the synthesizers that the next state needs, and waits for their locks.
    Synthesizers,
    GainTable,
    BasebandDc,
    RfDc,
    TxQuadrature,
    /// After the quadrature calibration, which may need wider filters than the user's.
    Filters,
    /// Puts tracking back and enters the user's state.
    Resume,
    StopClocks,
}

impl Job {
    pub const fn leave_fast_lock(path: Path) -> Self {
        path.pick(Self::LeaveRxFastLock, Self::LeaveTxFastLock)
    }

    pub const fn tune(path: Path) -> Self {
        path.pick(Self::TuneRx, Self::TuneTx)
    }

    pub const fn undo_recall(path: Path) -> Self {
        path.pick(Self::UndoRxRecall, Self::UndoTxRecall)
    }

    const fn bit(self) -> u32 {
        1 << self as u32
    }
}

const CALIBRATIONS: u32 = Job::BasebandDc.bit() | Job::RfDc.bit() | Job::TxQuadrature.bit();
const BASEBAND: u32 =
    Job::Bbpll.bit() | Job::Dividers.bit() | Job::Fir.bit() | CALIBRATIONS | Job::Filters.bit();

#[derive(Clone, Copy, Debug)]
pub(crate) struct Jobs {
    queued: u32,
    /// Held back by a fault of the chip until the next request for a calibration, so that they do
    /// not make unrelated calls fail.
    postponed: u32,
    /// The calibration that [`Job::Drain`] waits for.
    pub running: Operation,
    /// A call is under way, or the last one never reached its end.
    pub in_progress: bool,
}

impl Jobs {
    pub const NONE: Self = Self {
        queued: 0,
        postponed: 0,
        running: Operation::BbpllLock,
        in_progress: false,
    };

    pub fn add(&mut self, job: Job) {
        self.queued |= job.bit();
    }

    pub fn remove(&mut self, job: Job) {
        self.queued &= !job.bit();
    }

    pub fn clear(&mut self) {
        *self = Self::NONE;
    }

    pub fn is_queued(&self, job: Job) -> bool {
        self.queued & job.bit() != 0
    }

    pub fn is_only(&self, job: Job) -> bool {
        self.queued == job.bit()
    }

    pub fn is_postponed(&self, job: Job) -> bool {
        self.postponed & job.bit() != 0
    }

    pub fn next(&self) -> Option<Job> {
        ORDER.get(self.queued.trailing_zeros() as usize).copied()
    }

    fn postpone(&mut self, jobs: u32) {
        self.postponed |= self.queued & jobs;
        self.queued &= !jobs;
    }
}

impl Control {
    /// Queues a visit to Alert, and the way back.
    pub fn queue_pause(&mut self) {
        self.jobs.add(Job::Alert);
        self.jobs.add(Job::Resume);
        if self.ensm.state == State::Wait {
            self.jobs.add(Job::Synthesizers);
        }
    }

    /// Queues a job that needs Alert with tracking off.
    pub fn queue_calibration(&mut self, job: Job) {
        self.queue_pause();
        self.jobs.queued |= core::mem::take(&mut self.jobs.postponed);
        self.jobs.add(Job::StopTracking);
        self.jobs.add(Job::Filters);
        self.jobs.add(job);
    }

    /// Takes a job that the chip has failed off the queue, with those that build on it.
    pub fn give_up(&mut self, job: Job) {
        self.jobs.postpone(match job {
            Job::Wake | Job::Alert => BASEBAND,
            // The BBPLL has its new words and may yet lock, so the dividers and taps must follow.
            Job::Bbpll => CALIBRATIONS | Job::Bbpll.bit() | Job::Filters.bit(),
            _ => CALIBRATIONS | job.bit() & BASEBAND,
        });
        self.jobs.remove(job);
        self.ensm.in_doubt = true;
        match job {
            Job::Wake => self.stay_asleep(),
            Job::Synthesizers => self.retreat_from_unlocked_state(),
            _ => {}
        }
    }

    fn stay_asleep(&mut self) {
        (self.ensm.state, self.ensm.pins) = (State::Sleep, None);
        self.jobs.queued &= !(Job::Alert.bit() | Job::Synthesizers.bit() | Job::Resume.bit());
        self.jobs.add(Job::StopClocks);
    }
}
