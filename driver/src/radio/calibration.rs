//! The calls for calibrations and tracking.

use super::subjects::Radio;
use crate::calibration::GainSteps;
use crate::calibration::settings::{Calibration, Tracking, TrackingSetup};
use crate::engine::Job;
use crate::error::{Error, Outcome, Refusal};
use crate::{Path, State};

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Runs a calibration in Alert with tracking off, and puts both back.
        ///
        /// All but the two DC calibrations **transmit a tone**, whatever the attenuation and the state.
        pub async fn calibrate(&mut self, calibration: Calibration) -> Result<(), Error<B::Error>> {
            let request = self.radio.awake().map(|it| {
                it.calibrations
                    .request(&mut it.engine.jobs, &mut it.filters, calibration)
            });
            self.complete(request).await
        }

        /// Turns [the automatic Tx quadrature calibration](crate::Config::auto_tx_quadrature) on or off.
        /// One that has come due meanwhile waits for the next change that calls for it.
        pub async fn set_auto_tx_quadrature(&mut self, on: bool) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| it.calibrations.set_auto_tx_quadrature(&it.filters, on));
            self.complete(request).await
        }

        /// Turns [the RF DC calibration after a long Rx retune](crate::Config::auto_rf_dc) on or off.
        pub async fn set_auto_rf_dc(&mut self, on: bool) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| it.calibrations.set_auto_rf_dc(on));
            self.complete(request).await
        }

        /// Whether [`Calibration::TxQuadrature`] is due: none has succeeded, the last one ran on the
        /// other Tx port or more than 100 MHz away, or since then the LO's source has changed or a rate,
        /// filter or bandwidth was set.
        pub fn is_tx_quadrature_due(&self) -> bool {
            self.is_due(Path::Tx)
        }

        /// Whether [`Calibration::RfDc`] is due: the last one failed, or ran on another Rx port, with
        /// another source of the LO or more than 100 MHz away. Analog Devices advises a new one then;
        /// its driver relies on tracking.
        pub fn is_rf_dc_due(&self) -> bool {
            self.is_due(Path::Rx)
        }

        /// Measures the error of each step of the LNA's and the mixer's gain, which makes the RSSI more
        /// accurate near this Rx LO. The chip gets the results, and so do you, to keep.
        ///
        /// This is a factory step: **feed the Rx input a tone near full scale**. The chip visits
        /// Alert. The RSSI's set-up stays, and [the correction](Self::set_gain_step_correction) is
        /// left off. It is refused in the Tx state.
        pub async fn calibrate_gain_steps(&mut self) -> Result<GainSteps, Error<B::Error>> {
            let request = self.radio.check_receiver();
            self.complete(request).await?;
            let mut steps = GainSteps::new(self.radio.lo(Path::Rx), [0; 4], [0; 15]);
            // The whole visit stays queued, so that any later call finds the way back.
            let jobs = &mut self.radio.engine.jobs;
            self.radio.states.queue_pause(jobs);
            self.radio.tuning.lend_synthesizer(jobs);
            for job in [Some(Job::Alert), Some(Job::Synthesizers), None] {
                let step = &mut |it: &mut Radio| match job {
                    Some(job) => it.step_of(job, None),
                    None => {
                        it.calibrations
                            .measure_gain_steps(&mut it.engine, &it.filters, &mut steps)
                    }
                };
                if job.is_none_or(|job| self.radio.engine.jobs.is_queued(job)) {
                    match self.call(request, None, false, step).await {
                        Err(Error::Chip(_)) => break,
                        other => other?,
                    }
                }
            }
            self.complete(request).await?;
            Ok(steps)
        }

        /// Gives the chip the results of an earlier [`calibrate_gain_steps`](Self::calibrate_gain_steps),
        /// which `init` makes it forget. [The correction](Self::set_gain_step_correction) is left off.
        pub async fn load_gain_steps(&mut self, steps: &GainSteps) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .awake()
                .and_then(|it| steps.check(&mut it.engine.check));
            self.perform(request, &mut |it| {
                it.calibrations.load_gain_steps(&mut it.engine, steps)
            })
            .await
        }

        /// Turns the chip's digital correction of the gain steps' errors on or off. UG-672 turns it
        /// on after the calibration; Analog Devices' driver never does.
        pub async fn set_gain_step_correction(&mut self, on: bool) -> Result<(), Error<B::Error>> {
            let request = self.radio.started().and_then(|it| {
                it.calibrations
                    .request_gain_step_correction(&mut it.engine, on)
            });
            self.complete(request).await
        }

        /// Changes how tracking works. The two RF DC loops take effect at the next RF DC calibration.
        pub async fn set_tracking_setup(
            &mut self,
            setup: &TrackingSetup,
        ) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .and_then(|it| it.calibrations.request_setup(&mut it.engine, setup));
            self.complete(request).await
        }

        /// Chooses which corrections the receiver keeps adjusting.
        pub async fn set_tracking(&mut self, tracking: Tracking) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| it.calibrations.request_tracking(&mut it.engine, tracking));
            self.complete(request).await
        }

        /// The corrections that the receiver keeps adjusting.
        pub fn tracking(&self) -> Tracking {
            self.radio.calibrations.tracking()
        }

        fn is_due(&self, path: Path) -> bool {
            let it = &self.radio;
            it.calibrations
                .is_due(&it.engine.cache, &it.filters, &it.tuning, path)
        }
    }
);

impl Radio {
    fn check_receiver(&mut self) -> Outcome {
        let can_run = self.awake()?.states.state() != State::Tx
            && self.tuning.is_lo_powered(&self.engine.cache, Path::Rx);
        self.engine.check.that(can_run, Refusal::ReceiverOff)
    }
}
