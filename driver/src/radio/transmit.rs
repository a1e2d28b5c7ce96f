//! The transmitter's level.

use ad9364_pac::{Register, tx_monitor};

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::cache::Burst;
use crate::error::Outcome;
use crate::{Decibels, Error, TxMonitor};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Sets the attenuation, 0 to 89.75 dB, and gives it rounded down to its step of 0.25 dB. No
    /// value but the old and the new is ever in effect. While muted, it takes effect afterwards.
    pub async fn set_tx_attenuation(
        &mut self,
        attenuation: Decibels,
    ) -> Result<Decibels, Error<B::Error>> {
        let accepted = self.control.request_attenuation(attenuation);
        let outcome = self.finish(accepted).await;
        self.report(outcome.map(|()| self.tx_attenuation()))
    }

    /// The attenuation that is in effect when not muted.
    pub fn tx_attenuation(&self) -> Decibels {
        Decibels::from_quarters(self.control.transmit.attenuation.into())
    }

    /// Mutes the transmitter by attenuating it by 89.75 dB, or goes back to the attenuation set.
    pub async fn set_tx_muted(&mut self, muted: bool) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_mute(muted);
        self.complete(accepted).await
    }

    /// Whether the transmitter is muted.
    pub fn is_tx_muted(&self) -> bool {
        self.control.transmit.muted
    }

    /// Turns the Tx monitor on with these settings, or off.
    pub async fn set_tx_monitor(
        &mut self,
        monitor: Option<&TxMonitor>,
    ) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_tx_monitor(monitor);
        self.complete(accepted).await
    }

    /// Reads the Tx monitor's last measurement. It is relative: higher is stronger.
    pub async fn read_tx_monitor(&mut self) -> Result<Decibels, Error<B::Error>> {
        let registers = Burst::spanning(tx_monitor::RssiLow::OFFSET, tx_monitor::Rssi1High::OFFSET);
        let quarters = self
            .fetch(registers)
            .await?
            .word::<tx_monitor::Rssi1>()
            .value();
        Ok(Decibels::from_quarters(-i32::from(quarters)))
    }

    pub(super) async fn apply_attenuation(&mut self) -> Outcome {
        self.control.stage_attenuation_update(false);
        self.flush().await?;
        self.control.stage_attenuation();
        self.flush().await?;
        self.control.stage_attenuation_update(true);
        Ok(())
    }
}
