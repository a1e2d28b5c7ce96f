//! The calls for the auxiliary converters and pins, and the Tx monitor.

use crate::auxiliary::dac::DacSetting;
use crate::auxiliary::settings::{
    AuxAdcSetup, AuxDac, AuxDacOutput, Gpo, GpoMode, TemperatureSensor, TxMonitor,
};
use crate::auxiliary::{adc, monitor, pins};
use crate::error::Error;
use crate::{Celsius, Decibels, Hertz, Millivolts};

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Sets the sensor's offset and timing. They hold across changes of rate.
        pub async fn set_temperature_sensor(
            &mut self,
            sensor: &TemperatureSensor,
        ) -> Result<(), Error<B::Error>> {
            let request = self.radio.started().and_then(|it| {
                it.converter
                    .request_sensor(&mut it.engine, it.filters.clocks(), sensor)
            });
            self.complete(request).await
        }

        /// Reads the die's temperature: the last periodic measurement, or else a new one. For an
        /// absolute figure, calibrate [`TemperatureSensor::offset`] on your board.
        pub async fn read_temperature(&mut self) -> Result<Celsius, Error<B::Error>> {
            let request = self.radio.started().map(drop);
            let mut temperature = Celsius::default();
            self.perform(request, &mut |it| {
                it.converter
                    .read_temperature(&mut it.engine, it.filters.clocks(), &mut temperature)
            })
            .await?;
            Ok(temperature)
        }

        /// Sets the auxiliary ADC's clock and decimation, and gives the clock achieved.
        pub async fn set_aux_adc(&mut self, setup: &AuxAdcSetup) -> Result<Hertz, Error<B::Error>> {
            let clock = self.radio.started().and_then(|it| {
                it.converter
                    .request_adc(&mut it.engine, it.filters.clocks(), setup)
            });
            let clock = self.accept(clock)?;
            self.complete(Ok(())).await?;
            Ok(clock)
        }

        /// Waits for a new result of the auxiliary ADC, and reads it: 0 to 4095 over its input range.
        pub async fn read_aux_adc(&mut self) -> Result<u16, Error<B::Error>> {
            let request = self.radio.started().map(drop);
            let mut code = 0;
            self.perform(request, &mut |it| {
                adc::read_adc(&mut it.engine, it.filters.clocks(), &mut code)
            })
            .await?;
            Ok(code)
        }

        /// Sets an auxiliary DAC, and gives the nominal voltage of the nearest code, or zero for off.
        /// The output may dip on the way, but does not overshoot.
        pub async fn set_aux_dac(
            &mut self,
            dac: AuxDac,
            output: AuxDacOutput,
        ) -> Result<Millivolts, Error<B::Error>> {
            let setting = self
                .radio
                .started()
                .and_then(|it| DacSetting::new(&mut it.engine.check, dac, output));
            let setting = self.accept(setting)?;
            self.perform(Ok(()), &mut |it| setting.apply(&mut it.engine))
                .await?;
            Ok(setting.achieved)
        }

        /// Sets a general-purpose output.
        pub async fn set_gpo(&mut self, gpo: Gpo, mode: GpoMode) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .and_then(|it| pins::request_gpo(&mut it.engine, gpo, mode));
            self.complete(request).await
        }

        /// Puts one row of the manual's table of internal signals on the CTRL_OUT pins. Bit n of
        /// `pins` drives CTRL_OUTn.
        pub async fn set_control_outputs(
            &mut self,
            row: u8,
            pins: u8,
        ) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| pins::stage_control_outputs(&mut it.engine.cache, row, pins));
            self.complete(request).await
        }

        /// Turns the Tx monitor on with these settings, or off.
        pub async fn set_tx_monitor(
            &mut self,
            monitor: Option<&TxMonitor>,
        ) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .and_then(|it| monitor::request(&mut it.engine, monitor));
            self.complete(request).await
        }

        /// Reads the Tx monitor's last measurement. It is relative: higher is stronger.
        pub async fn read_tx_monitor(&mut self) -> Result<Decibels, Error<B::Error>> {
            Ok(monitor::reading(self.fetch(monitor::READING).await?))
        }
    }
);
