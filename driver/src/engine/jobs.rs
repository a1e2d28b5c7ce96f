//! The queue of work that requests leave for the chip.
//!
//! A job leaves the queue only when it has finished, and each can be run again from its start.
//! That is what makes a bus error or a dropped future harmless.

use crate::Path;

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
    /// Stops tracking for the calibrations, and has both synthesizers powered for them.
    Quiet,
    Alert,
    /// Undoes what link tuning has changed for its tests.
    EndLinkTest,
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
    Calibrations,
    /// After the quadrature calibration, which may need wider analog filters than the user's.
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

const fn set(jobs: &[Job]) -> u32 {
    match jobs {
        [first, rest @ ..] => first.bit() + set(rest),
        [] => 0,
    }
}

const CALIBRATING: u32 = set(&[
    Job::Quiet,
    Job::Alert,
    Job::Calibrations,
    Job::Filters,
    Job::Resume,
]);
const BASEBAND: u32 = set(&[
    Job::Bbpll,
    Job::Dividers,
    Job::Fir,
    Job::Calibrations,
    Job::Filters,
]);
/// The BBPLL has its new words and may yet lock, so the dividers and taps must still follow.
const NEEDING_LOCK: u32 = set(&[Job::Bbpll, Job::Calibrations, Job::Filters]);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Jobs {
    queued: u32,
    /// Held back by a fault of the chip until the next request for a calibration, so that they do
    /// not make unrelated calls fail.
    postponed: u32,
}

impl Jobs {
    pub const NONE: Self = Self {
        queued: 0,
        postponed: 0,
    };

    pub fn add(&mut self, job: Job) {
        self.queued |= job.bit();
    }

    pub fn remove(&mut self, job: Job) {
        self.queued &= !job.bit();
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

    /// Queues the calibrations that are due, which run in Alert with tracking off.
    pub fn add_calibrations(&mut self) {
        self.queued |= core::mem::take(&mut self.postponed) | CALIBRATING;
    }

    /// Takes a job that the chip has failed off the queue, with those that build on it.
    pub fn give_up(&mut self, job: Job) {
        let held_back = match job {
            Job::Wake | Job::Alert => BASEBAND,
            Job::Bbpll => NEEDING_LOCK,
            _ => Job::Calibrations.bit() | job.bit() & BASEBAND,
        };
        self.postponed |= self.queued & held_back;
        self.queued &= !(held_back | job.bit());
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::Job::*;
    use super::*;

    fn run(jobs: &mut Jobs) -> Vec<Job> {
        core::iter::from_fn(|| jobs.next().inspect(|job| jobs.remove(*job))).collect()
    }

    #[test]
    fn a_job_is_queued_once_and_runs_at_its_turn() {
        let mut jobs = Jobs::NONE;
        jobs.add(TuneTx);
        assert!(jobs.is_only(TuneTx) && !jobs.is_only(TuneRx) && !jobs.is_queued(TuneRx));
        [Attenuation, TuneTx]
            .into_iter()
            .for_each(|job| jobs.add(job));
        assert!(!jobs.is_only(TuneTx) && jobs.is_queued(TuneTx));
        assert_eq!(run(&mut jobs), [Attenuation, TuneTx]);
    }

    #[test]
    fn a_failure_holds_back_what_builds_on_it_until_the_next_calibration() {
        let all = [
            Quiet,
            Alert,
            Bbpll,
            Dividers,
            Fir,
            TuneRx,
            Calibrations,
            Filters,
            Resume,
        ];
        for (failed, held_back) in [
            (Alert, &[Bbpll, Dividers, Fir, Calibrations, Filters][..]),
            (Bbpll, &[Bbpll, Calibrations, Filters]),
            (Fir, &[Fir, Calibrations]),
            (TuneRx, &[Calibrations]),
            (Calibrations, &[Calibrations]),
        ] {
            let mut jobs = Jobs::NONE;
            all.into_iter().for_each(|job| jobs.add(job));
            jobs.give_up(failed);
            for job in all {
                let is_held = held_back.contains(&job);
                assert_eq!(jobs.is_postponed(job), is_held, "{failed:?}: {job:?}");
                assert_eq!(
                    jobs.is_queued(job),
                    !is_held && job != failed,
                    "{failed:?}: {job:?}"
                );
            }
            run(&mut jobs);
            jobs.add_calibrations();
            assert!(
                held_back
                    .iter()
                    .all(|job| jobs.is_queued(*job) && !jobs.is_postponed(*job))
            );
        }
    }
}
