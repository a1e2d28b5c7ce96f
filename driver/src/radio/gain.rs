//! The calls for the receiver's gain and levels, and the transmitter's attenuation.

use crate::engine::{Job, Step};
use crate::error::Error;
use crate::gain::agc::settings::Agc;
use crate::gain::settings::{AttenuationTiming, ExternalLna, GainMode, Overloads, Rssi, RssiSetup};
use crate::gain::{Gain, GainTable};
use crate::{Decibels, Path};

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Chooses who sets the gain. The receiver stops for a moment.
        pub async fn set_gain_mode(&mut self, mode: GainMode) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| it.gain.request_mode(&mut it.engine.jobs, mode));
            self.complete(request).await
        }

        /// Who sets the gain.
        pub fn gain_mode(&self) -> GainMode {
            self.radio.gain.mode()
        }

        /// In manual mode, takes the gain table's nearest row and gives its gain. The range is that of
        /// [`gain_table`](Self::gain_table). With a split table, the other two stages go to 0 dB.
        pub async fn set_rx_gain(&mut self, gain: Decibels) -> Result<Decibels, Error<B::Error>> {
            self.set_manual_gain(gain, [0; 2]).await
        }

        /// In manual mode with a split table, sets each stage and gives the sum achieved.
        ///
        /// `lmt` takes the table's nearest row. `lpf`, up to 24 dB, and `digital`, up to
        /// [`Agc::max_digital_gain`], are rounded down to whole decibels.
        pub async fn set_split_gain(
            &mut self,
            lmt: Decibels,
            lpf: Decibels,
            digital: Decibels,
        ) -> Result<Decibels, Error<B::Error>> {
            let later_stages = self
                .radio
                .started()
                .and_then(|it| it.gain.check_split_gains(&mut it.engine, lpf, digital));
            let [lpf, digital] = self.accept(later_stages)?;
            let achieved = self.set_manual_gain(lmt, [lpf, digital]).await?;
            Ok(achieved + Decibels::new((lpf + digital).into()))
        }

        /// Reads the gain in use, in any gain mode. The chip keeps it current only in Rx and FDD.
        pub async fn read_rx_gain(&mut self) -> Result<Decibels, Error<B::Error>> {
            let registers = *self.fetch(Gain::GAIN_IN_USE).await?;
            Ok(self.radio.gain.gain_in_use(&registers)?)
        }

        /// Changes to other gain tables, keeping the gain in decibels as far as the new table's rows
        /// reach. One must cover the Rx LO.
        pub async fn set_gain_tables(
            &mut self,
            tables: &'static [GainTable<'static>],
        ) -> Result<(), Error<B::Error>> {
            let lo = self
                .radio
                .tuning
                .last_request(&self.radio.engine.cache, Path::Rx);
            let changes_kind = self
                .radio
                .awake()
                .and_then(|it| it.gain.check_tables(&mut it.engine.check, tables, lo));
            if self.accept(changes_kind)? {
                self.complete(Ok(())).await?;
                let manual = *self.fetch(Gain::MANUAL_GAIN).await?;
                self.radio
                    .gain
                    .carry_whole_gain(&mut self.radio.engine.cache, &manual);
            }
            let lo = self
                .radio
                .tuning
                .last_request(&self.radio.engine.cache, Path::Rx);
            let request = self
                .radio
                .gain
                .request_tables(&mut self.radio.engine, tables, lo);
            self.complete(request).await
        }

        /// The gain table that the chip holds.
        pub fn gain_table(&self) -> Option<&'static GainTable<'static>> {
            self.radio.gain.table()
        }

        /// Sets the thresholds, steps and times of every gain mode. They hold across changes of rate,
        /// filter, band and mode.
        pub async fn set_agc(&mut self, agc: &Agc) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .and_then(|it| agc.check(&mut it.engine.check));
            self.complete(request).await?;
            let shared = *self.fetch(Gain::MANUAL_GAIN).await?;
            let it = &mut self.radio;
            it.gain
                .stage_agc(&mut it.engine.cache, it.filters.clocks(), agc, &shared);
            self.complete(request).await
        }

        /// Describes an amplifier ahead of the chip. [`ExternalLna::default`] is none.
        pub async fn set_external_lna(&mut self, lna: &ExternalLna) -> Result<(), Error<B::Error>> {
            let request = self.radio.awake().and_then(|it| {
                it.gain
                    .request_external_lna(&mut it.engine, it.filters.clocks(), lna)
            });
            self.complete(request).await
        }

        /// Sets when and for how long RSSI is measured.
        pub async fn set_rssi_setup(&mut self, setup: &RssiSetup) -> Result<(), Error<B::Error>> {
            let request = self.radio.started().and_then(|it| {
                it.gain
                    .request_rssi(&mut it.engine, it.filters.clocks(), setup)
            });
            self.complete(request).await
        }

        /// Starts a measurement, when RSSI restarts [on request](crate::RssiRestart::OnRequest).
        pub async fn restart_rssi(&mut self) -> Result<(), Error<B::Error>> {
            let request = self.radio.started().map(drop);
            self.perform(request, &mut |it| Gain::restart_rssi(&mut it.engine))
                .await
        }

        /// Reads the received level.
        pub async fn read_rssi(&mut self) -> Result<Rssi, Error<B::Error>> {
            Ok(Gain::rssi(self.fetch(Gain::RSSI).await?))
        }

        /// Reads the peak and power detectors.
        pub async fn read_overloads(&mut self) -> Result<Overloads, Error<B::Error>> {
            Ok(Gain::overloads(self.fetch(Gain::OVERLOADS).await?))
        }

        /// Sets the attenuation, 0 to 89.75 dB, and gives it rounded down to its step of 0.25 dB. No
        /// value but the old and the new is ever in effect. While muted, it takes effect afterwards.
        pub async fn set_tx_attenuation(
            &mut self,
            attenuation: Decibels,
        ) -> Result<Decibels, Error<B::Error>> {
            let request = self
                .radio
                .started()
                .and_then(|it| it.attenuator.request(&mut it.engine, attenuation));
            self.complete(request).await?;
            Ok(self.tx_attenuation())
        }

        /// Chooses when later attenuations take effect. Going back to
        /// [`Immediate`](AttenuationTiming::Immediate) applies one that is still waiting.
        pub async fn set_tx_attenuation_timing(
            &mut self,
            timing: AttenuationTiming,
        ) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| it.attenuator.request_timing(&mut it.engine.jobs, timing));
            self.complete(request).await
        }

        /// The attenuation that was last set. It is in effect unless muted, or waiting for Alert.
        pub fn tx_attenuation(&self) -> Decibels {
            self.radio.attenuator.attenuation()
        }

        /// Mutes the transmitter by attenuating it by 89.75 dB, or goes back to the attenuation set.
        pub async fn set_tx_muted(&mut self, muted: bool) -> Result<(), Error<B::Error>> {
            if !muted && self.radio.engine.jobs.is_queued(Job::EndLinkTest) {
                // The chip may still be keyed for a link tuning that was cut short.
                let request = self.radio.started().map(drop);
                self.complete(request).await?;
            }
            let request = self
                .radio
                .started()
                .map(|it| it.attenuator.request_mute(&mut it.engine.jobs, muted));
            self.complete(request).await
        }

        /// Whether the transmitter is muted.
        pub fn is_tx_muted(&self) -> bool {
            self.radio.attenuator.is_muted()
        }

        /// `later_stages` are the low-pass and digital gains of a split table, in whole decibels.
        async fn set_manual_gain(
            &mut self,
            gain: Decibels,
            later_stages: [u8; 2],
        ) -> Result<Decibels, Error<B::Error>> {
            let row = self
                .radio
                .started()
                .and_then(|it| it.gain.check_manual_gain(&mut it.engine, gain));
            let (index, achieved) = self.accept(row)?;
            // An index means nothing until its table and manual mode are in place.
            self.perform(Ok(()), &mut |it| {
                it.gain
                    .stage_manual_gain(&mut it.engine.cache, index, later_stages);
                Step::Done
            })
            .await?;
            Ok(achieved)
        }
    }
);
