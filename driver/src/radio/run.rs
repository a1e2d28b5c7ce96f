//! Works through the queue of jobs.

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::control::Job;
use crate::error::{Outcome, Stop};
use crate::{Filter, Path, Tracking};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Brings the chip in line with all that has been asked of it.
    pub(super) async fn apply(&mut self) -> Outcome {
        self.control.abandon_unfinished_filter();
        self.apply_with(None).await
    }

    /// A bus error ends this at once. After a fault of the chip the remaining jobs still run, so
    /// that its state and tracking are put back, and the first fault is the result.
    #[inline(never)]
    pub(super) async fn apply_with(&mut self, filter: Option<&Filter<'_>>) -> Outcome {
        self.await_quiet().await;
        while let Some(job) = self.control.jobs.next() {
            match self.run(job, filter).await {
                Ok(()) => self.control.jobs.remove(job),
                Err(Stop) if self.bus_error.is_some() => return Err(Stop),
                Err(Stop) => self.control.give_up(job),
            }
        }
        self.end().await?;
        self.control.fault.map_or(Ok(()), |_| Err(Stop))
    }

    /// Marks a call as under way, and waits out whatever an interrupted one has left running.
    pub(super) async fn await_quiet(&mut self) {
        if core::mem::replace(&mut self.control.jobs.in_progress, true) {
            self.control.withdraw_triggers();
            self.delay.delay_us(self.control.quiet_time_us()).await;
        }
    }

    /// Finishes earlier work before a procedure that is no job.
    pub(super) async fn begin(&mut self) -> Outcome {
        self.apply().await?;
        self.control.jobs.in_progress = true;
        Ok(())
    }

    pub(super) async fn end(&mut self) -> Outcome {
        self.flush().await?;
        self.control.jobs.in_progress = false;
        Ok(())
    }

    async fn run(&mut self, job: Job, filter: Option<&Filter<'_>>) -> Outcome {
        match job {
            Job::Attenuation => self.apply_attenuation().await?,
            Job::Drain => self.wait_for(self.control.jobs.running).await?,
            Job::Wake => self.wake().await?,
            Job::StopTracking => self.control.stage_tracking(Tracking::NONE),
            Job::Alert => self.pause().await?,
            Job::GainMode => self.switch_gain_mode().await?,
            Job::Bbpll => self.lock_bbpll().await?,
            Job::Dividers => self.control.stage_dividers(),
            Job::Fir => self.load_taps(filter).await?,
            Job::UndoRxRecall => self.control.undo_recall(Path::Rx),
            Job::UndoTxRecall => self.control.undo_recall(Path::Tx),
            Job::LeaveRxFastLock => self.leave_fast_lock(Path::Rx).await?,
            Job::LeaveTxFastLock => self.leave_fast_lock(Path::Tx).await?,
            Job::TuneRx => self.tune(Path::Rx).await?,
            Job::TuneTx => self.tune(Path::Tx).await?,

            Job::Synthesizers => self.power_synthesizers().await?,
            Job::GainTable => self.load_gain_table().await?,
            Job::BasebandDc => self.calibrate_baseband_dc().await?,
            Job::RfDc => self.calibrate_rf_dc().await?,
            Job::TxQuadrature => self.calibrate_tx_quadrature().await?,
            Job::Filters => {
                self.tune_filters(self.control.baseband.bandwidths_hz)
                    .await?
            }
            Job::Resume => self.resume().await?,
            Job::StopClocks => self.control.stage_clock_power(false),
        }
        self.flush().await
    }
}
