//! Start-up.

use ad9364_pac::{Register, control};
use embedded_hal::digital::OutputPin;

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::control::{Control, Job, TablePort};
use crate::error::{Outcome, Stop};
use crate::field::image;
use crate::tables::mixer;
use crate::{Config, Error, Fault, Operation, Path};

/// RESETB stays low for this long, and the chip needs as long again afterwards.
const RESET_US: u32 = 1_000;

#[flavour]
impl<B: Bus, D: DelayNs, R: OutputPin> Ad9364<B, D, R> {
    /// Resets the chip, runs every calibration and enters the configured state. It takes about
    /// 0.2 s at 30.72 MS/s and up to 3 s at the lowest rates, nearly all of it RF DC calibration.
    ///
    /// It may be called again at any time, and then forgets every setting, filter and profile.
    /// A refused `config` changes nothing. After any other failure, other calls are refused until
    /// `init` succeeds. A chip that failed a lock or a calibration is left off the air.
    pub async fn init(&mut self, config: &Config) -> Result<(), Error<B::Error>> {
        let outcome = self.start(config).await;
        self.report(outcome)
    }

    async fn start(&mut self, config: &Config) -> Outcome {
        self.control.request_start(config)?;
        self.reset().await?;
        self.probe().await?;
        let calibrated = self.set_up_and_calibrate(config).await;
        if self.bus_error.is_some() {
            return Err(Stop);
        }
        // The attenuation comes after the calibrations, which are made without it. A chip that
        // failed one gets it too, or it would be left at its loudest.
        self.control.jobs.clear();
        self.control.jobs.add(Job::Attenuation);
        if calibrated.is_ok() {
            self.control.request_first_state(config);
        }
        self.apply().await?;
        self.control.started = true;
        Ok(())
    }

    async fn set_up_and_calibrate(&mut self, config: &Config) -> Outcome {
        self.write_each(&const { image![control::Config::DEFAULT] })
            .await?;
        self.flush().await?;
        self.lock_bbpll().await?;
        self.control.stage_start(config);
        self.enter_alert().await?;
        for &path in &Path::BOTH {
            self.control.stage_charge_pump_calibration(path);
            self.flush().await?;
            self.wait_for(Operation::ChargePump(path)).await?;
        }
        self.open_table(&TablePort::MIXER).await?;
        for (index, &(gain, control)) in (0..).zip(&mixer::ROWS) {
            self.write_row(&TablePort::MIXER, &[control, 0, gain, index])
                .await?;
        }
        self.apply().await
    }

    async fn reset(&mut self) -> Outcome {
        if let Some(pin) = &mut self.reset {
            pin.set_low()
                .map_err(|_| self.control.fail(Fault::ResetPin))?;
            self.delay.delay_us(RESET_US).await;
            pin.set_high()
                .map_err(|_| self.control.fail(Fault::ResetPin))?;
        } else {
            self.write_each(&Control::SOFT_RESET).await?;
        }
        self.delay.delay_us(RESET_US).await;
        Ok(())
    }
}
