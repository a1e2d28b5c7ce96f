//! The data port's tests and delays, the auxiliary converters and pins, and multichip sync.

use ad9364_pac::{Register, aux_adc, control_output, temperature};

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::cache::Burst;
use crate::control::Control;
use crate::field::Entry;
use crate::math::div_round;
use crate::{AuxDac, AuxDacOutput, Bist, Celsius, Error, Gpo, GpoMode};
use crate::{Millivolts, PortDelays, SyncStep};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Moves the data port's clocks and data, for finding the middle of the eye.
    pub async fn set_port_delays(&mut self, delays: PortDelays) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_port_delays(delays);
        self.complete(accepted).await
    }

    /// Starts or stops the test generator.
    pub async fn set_bist(&mut self, test: Bist) -> Result<(), Error<B::Error>> {
        self.set_test_register(Entry::of(Control::bist_config(test)))
            .await
    }

    /// Sends the samples that arrive at the data port straight back.
    pub async fn set_loopback(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.set_test_register(Entry::of(self.control.loopback_config(on)))
            .await
    }

    /// Reads the die's temperature, which the chip measures about once a second. It has the
    /// offset of Analog Devices' example, so calibrate it for an absolute figure.
    pub async fn read_temperature(&mut self) -> Result<Celsius, Error<B::Error>> {
        self.require_started()?;
        // The sensor shares its converter with the AuxADC.
        let power_down = |off| move |r: aux_adc::Config| r.with_power_down(off);
        self.control.cache.update(power_down(true));
        self.commit().await?;
        self.control.cache.update(power_down(false));
        let reading = self.read::<temperature::Reading>().await;
        let counts = self.report(reading)?.value();
        self.commit().await?;
        // 1.14 counts a degree, as in the vendor's driver. The manual has 1.16.
        Ok(Celsius(div_round(100 * u32::from(counts), 114) as i16))
    }

    /// Reads the auxiliary ADC: 0 to 4095 over its input range.
    pub async fn read_aux_adc(&mut self) -> Result<u16, Error<B::Error>> {
        self.require_started()?;
        self.control
            .cache
            .update(|r: aux_adc::Config| r.with_power_down(false));
        self.commit().await?;
        let registers = Burst::spanning(aux_adc::ReadingLow::OFFSET, aux_adc::ReadingHigh::OFFSET);
        Ok(self
            .fetch(registers)
            .await?
            .word::<aux_adc::Reading>()
            .value())
    }

    /// Sets an auxiliary DAC, and gives the nominal voltage of the nearest code, or zero for off.
    /// The output may dip on the way, but does not overshoot.
    pub async fn set_aux_dac(
        &mut self,
        dac: AuxDac,
        output: AuxDacOutput,
    ) -> Result<Millivolts, Error<B::Error>> {
        let setting = self.control.check_aux_dac(dac, output);
        let setting = self.report(setting)?;
        self.commit().await?;
        for stage in [
            Control::stage_dac_code,
            Control::stage_dac_reference,
            Control::stage_dac_schedule,
        ] {
            stage(&mut self.control, &setting);
            self.commit().await?;
        }
        Ok(setting.achieved)
    }

    /// Sets a general-purpose output.
    pub async fn set_gpo(&mut self, gpo: Gpo, mode: GpoMode) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_gpo(gpo, mode);
        self.complete(accepted).await
    }

    /// Puts one row of the manual's table of internal signals on the CTRL_OUT pins. Bit n of
    /// `pins` drives CTRL_OUTn.
    pub async fn set_control_outputs(&mut self, row: u8, pins: u8) -> Result<(), Error<B::Error>> {
        self.require_started()?;
        self.control.cache.put(control_output::Pointer(row));
        self.control.cache.put(control_output::Enable(pins));
        self.commit().await
    }

    /// Takes one step of multichip sync. Pulse SYNC_IN once all chips have taken
    /// [`SyncStep::Bbpll`], and again after [`SyncStep::Clocks`].
    pub async fn sync_step(&mut self, step: SyncStep) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_sync_step(step);
        self.complete(accepted).await
    }

    /// These lie above the cache.
    async fn set_test_register(&mut self, entry: Entry) -> Result<(), Error<B::Error>> {
        self.require_started()?;
        self.commit().await?;
        let outcome = self.write_each(&[entry]).await;
        self.report(outcome)
    }
}
