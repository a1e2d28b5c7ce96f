//! The receiver's gain, and what it measures.

use ad9364_pac::gain_readback::Overload;
use ad9364_pac::{Register, gain, rssi_readback};

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::cache::Burst;
use crate::control::{Control, TablePort};
use crate::error::Outcome;
use crate::{Agc, Decibels, Error, ExternalLna, GainMode, GainTable};
use crate::{Overloads, Rssi, RssiSetup};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Chooses who sets the gain. The receiver stops for a moment.
    pub async fn set_gain_mode(&mut self, mode: GainMode) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_gain_mode(mode);
        self.complete(accepted).await
    }

    /// Who sets the gain.
    pub fn gain_mode(&self) -> GainMode {
        self.control.gain.mode
    }

    /// In manual mode, takes the gain table's nearest row and gives its gain. The range is that of
    /// [`gain_table`](Self::gain_table). With a split table, the other two stages go to 0 dB.
    pub async fn set_rx_gain(&mut self, gain: Decibels) -> Result<Decibels, Error<B::Error>> {
        let outcome = self.set_manual_gain(gain, [0; 2]).await;
        self.report(outcome)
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
        let outcome = self.set_split(lmt, lpf, digital).await;
        self.report(outcome)
    }

    /// Reads the gain in use, in any gain mode. The chip keeps it current only in Rx and FDD.
    pub async fn read_rx_gain(&mut self) -> Result<Decibels, Error<B::Error>> {
        let registers = self.fetch(Control::GAIN_IN_USE).await?;
        Ok(self.control.gain_in_use(&registers)?)
    }

    /// Changes to other gain tables, keeping the gain in decibels as far as the new table's rows
    /// reach. One must cover the Rx LO.
    pub async fn set_gain_tables(
        &mut self,
        tables: &'static [GainTable<'static>],
    ) -> Result<(), Error<B::Error>> {
        let changes_kind = self.control.check_gain_tables(tables);
        if self.report(changes_kind)? {
            self.commit().await?;
            let manual = self.fetch(Control::MANUAL_GAIN).await?;
            self.control.carry_whole_gain(&manual);
        }
        let accepted = self.control.request_gain_tables(tables);
        self.complete(accepted).await
    }

    /// The gain table that the chip holds.
    pub fn gain_table(&self) -> Option<&'static GainTable<'static>> {
        self.control.gain.loaded
    }

    /// Sets the thresholds, steps and times of every gain mode. They hold across changes of rate,
    /// filter, band and mode.
    pub async fn set_agc(&mut self, agc: &Agc) -> Result<(), Error<B::Error>> {
        self.require_started()?;
        let accepted = agc.check(&mut self.control.check);
        self.complete(accepted).await?;
        let shared = self.fetch(Control::MANUAL_GAIN).await?;
        self.control.stage_agc(agc, &shared);
        self.commit().await
    }

    /// Describes an amplifier ahead of the chip. [`ExternalLna::default`] is none.
    pub async fn set_external_lna(&mut self, lna: &ExternalLna) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_external_lna(lna);
        self.complete(accepted).await
    }

    /// Sets when and for how long RSSI is measured.
    pub async fn set_rssi_setup(&mut self, setup: &RssiSetup) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_rssi(setup);
        self.complete(accepted).await
    }

    /// Starts a measurement, when RSSI restarts [on request](crate::RssiRestart::OnRequest).
    pub async fn restart_rssi(&mut self) -> Result<(), Error<B::Error>> {
        self.require_started()?;
        for start in [false, true, false] {
            self.control.stage_rssi_start(start);
            self.commit().await?;
        }
        Ok(())
    }

    /// Reads the received level.
    pub async fn read_rssi(&mut self) -> Result<Rssi, Error<B::Error>> {
        use rssi_readback::{Preamble, PreambleLow, Symbol, SymbolHigh};
        let registers = Burst::spanning(PreambleLow::OFFSET, SymbolHigh::OFFSET);
        let registers = self.fetch(registers).await?;
        let level = |quarters: u16| Decibels::from_quarters(-i32::from(quarters));
        Ok(Rssi {
            symbol: level(registers.word::<Symbol>().value()),
            preamble: level(registers.word::<Preamble>().value()),
        })
    }

    /// Reads the peak and power detectors.
    pub async fn read_overloads(&mut self) -> Result<Overloads, Error<B::Error>> {
        self.require_started()?;
        let flags = self.read::<Overload>().await;
        let flags = self.report(flags)?;
        Ok(Overloads {
            lmt_large: flags.large_lmt(),
            lmt_small: flags.small_lmt(),
            adc_large: flags.large_adc(),
            adc_small: flags.small_adc(),
            digital: flags.digital_saturation(),
            low_power: flags.low_power(),
            gain_locked: flags.gain_locked(),
        })
    }

    async fn set_split(
        &mut self,
        lmt: Decibels,
        lpf: Decibels,
        digital: Decibels,
    ) -> Outcome<Decibels> {
        let [lpf, digital] = self.control.check_split_gains(lpf, digital)?;
        let achieved = self.set_manual_gain(lmt, [lpf, digital]).await?;
        Ok(achieved + Decibels::new((lpf + digital).into()))
    }

    /// `later_stages` are the low-pass and digital gains of a split table, in whole decibels.
    async fn set_manual_gain(
        &mut self,
        gain: Decibels,
        later_stages: [u8; 2],
    ) -> Outcome<Decibels> {
        let (index, achieved) = self.control.check_manual_gain(gain)?;
        // An index means nothing until its table and manual mode are in place.
        self.apply().await?;
        self.control.stage_manual_gain(index, later_stages);
        self.apply().await?;
        Ok(achieved)
    }

    pub(super) async fn switch_gain_mode(&mut self) -> Outcome {
        self.control.stage_receiver_enable(false);
        self.flush().await?;
        self.control.stage_gain_mode();
        self.control.stage_receiver_enable(true);
        Ok(())
    }

    pub(super) async fn load_gain_table(&mut self) -> Outcome {
        let Some(table) = self.control.gain.wanted else {
            return Ok(());
        };
        // A wild index is reported, but only once the receiver has the right table, at its least gain.
        let carried = match self.control.gain.carried {
            Some(gain) => Ok(gain),
            None => {
                self.flush().await?;
                let index = self.read::<gain::ManualIndex>().await?.index().value();
                self.control.gain.at(index)
            }
        };
        let gain = carried.unwrap_or(Decibels::new(i16::MIN));
        self.control.gain.carried = Some(gain);

        let trusted = core::mem::take(&mut self.control.done.gain_rows_loaded);
        let mut held = self.control.gain.loaded.unwrap_or(table).rows();
        self.open_table(&TablePort::GAIN).await?;
        for (index, row) in (0..).zip(table.rows()) {
            if !(trusted && held.next().is_some_and(|held| held.words() == row.words())) {
                self.write_row(&TablePort::GAIN, &self.control.gain.row_bytes(index, &row))
                    .await?;
            }
        }
        self.control.stage_table_shape();
        self.control.stage_gain_index(table.index_for(gain));
        self.control.gain.loaded = Some(table);
        self.flush().await?;
        self.control.gain.carried = None;
        self.control.done.gain_rows_loaded = true;
        carried.map(drop).map_err(|fault| self.control.fail(fault))
    }
}
