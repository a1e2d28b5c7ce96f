//! The baseband calibrations: filters, DC offsets and Tx quadrature.

use ad9364_pac::tx_quad_cal;

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::control::{Control, Job};
use crate::error::Outcome;
use crate::path::Both;
use crate::plan::quadrature::{Tone, best_phase};
use crate::{Calibration, Error, Fault, Operation, Path, Tracking};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Runs a calibration in Alert with tracking off, and puts both back.
    ///
    /// Analog Devices advises [`Calibration::RfDc`] after moving the Rx LO by more than 100 MHz.
    /// Like its driver, this one leaves that to tracking unless asked.
    pub async fn calibrate(&mut self, calibration: Calibration) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_calibration(calibration);
        self.complete(accepted).await
    }

    /// Starts a calibration whose settings have been sent, and waits for its end.
    async fn run_calibration(&mut self, operation: Operation) -> Outcome {
        let wait = self.control.wait_for(operation);
        self.control.jobs.running = operation;
        self.control.jobs.add(Job::Drain);
        self.write(wait.address, &[wait.mask]).await?;
        let result = self.wait(&wait).await;
        if self.bus_error.is_none() {
            self.control.jobs.remove(Job::Drain);
        }
        result
    }

    #[inline(never)]
    pub(super) async fn tune_filters(&mut self, bandwidths_hz: Both<u32>) -> Outcome {
        for &path in &Path::BOTH {
            if self.control.is_tuned(path, bandwidths_hz[path]) {
                continue;
            }
            self.control.stage_tuner(path, bandwidths_hz[path]);
            self.flush().await?;
            // Staged now, the tuner goes off with the next flush however this one ends.
            self.control.stage_tuner_power(path, false);
            self.run_calibration(Operation::FilterTune(path)).await?;
            if path == Path::Rx {
                let mut parts = Control::TUNED_PARTS;
                self.read_burst(&mut parts).await?;
                self.control.note_tuned_parts(&parts);
            }
            self.control.note_tuned(path, bandwidths_hz[path]);
        }
        self.control.stage_trims(bandwidths_hz);
        self.flush().await
    }

    pub(super) async fn calibrate_baseband_dc(&mut self) -> Outcome {
        self.tune_filters(self.control.baseband.bandwidths_hz)
            .await?;
        self.run_calibration(Operation::BasebandDc).await
    }

    pub(super) async fn calibrate_rf_dc(&mut self) -> Outcome {
        self.control.stage_rf_dc();
        self.flush().await?;
        self.run_calibration(Operation::RfDc).await?;
        self.control.stage_tracking(Tracking::NONE);
        Ok(())
    }

    #[inline(never)]
    pub(super) async fn calibrate_tx_quadrature(&mut self) -> Outcome {
        let bandwidths_hz = self.control.baseband.bandwidths_hz;
        let tone = Tone::new(&self.control.baseband.clocks, bandwidths_hz);
        self.tune_filters(tone.widened_hz.map_or(bandwidths_hz, Both::twice))
            .await?;
        let phase = self.find_phase(&tone).await?;
        self.control.transmit.last_good_phase = Some(phase);
        self.control.transmit.search_phases = false;
        Ok(())
    }

    /// Tries the usual phase, then the last that worked, then all 32. The chip keeps the result of
    /// its last run, so the search ends with one more at the best phase.
    async fn find_phase(&mut self, tone: &Tone) -> Outcome<u8> {
        let transmit = self.control.transmit;
        if !transmit.search_phases {
            for &phase in &[tone.phase, transmit.last_good_phase.unwrap_or(tone.phase)] {
                if self.converges_at(tone, phase).await? {
                    return Ok(phase);
                }
            }
        }
        let mut converged = 0;
        for phase in 0..32 {
            converged |= u32::from(self.converges_at(tone, phase).await?) << phase;
        }
        match best_phase(converged) {
            Some(phase) if self.converges_at(tone, phase).await? => Ok(phase),
            _ => {
                self.probe().await?;
                Err(self.control.fail(Fault::TxQuadratureDiverged))
            }
        }
    }

    async fn converges_at(&mut self, tone: &Tone, phase: u8) -> Outcome<bool> {
        for &reset in &[true, false] {
            self.control.stage_quadrature(tone, phase, reset);
            self.flush().await?;
        }
        self.run_calibration(Operation::TxQuadrature).await?;
        let status = self.read::<tx_quad_cal::Status>().await?;
        Ok(status.lo_converged() && status.ssb_converged())
    }
}
