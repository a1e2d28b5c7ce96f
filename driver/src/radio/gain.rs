//! The receiver's gain, and what it measures.

use ad9364_pac::{Register, gain, gain_readback, rssi_readback};

use super::{Ad9364, Bus, DelayNs, Outcome, flavour};
use crate::cache::Burst;
use crate::control::{Control, TablePort};
use crate::{Agc, Decibels, Error, ExternalLna, GainMode, GainRow, GainTable};
use crate::{Overloads, Rssi, RssiSetup};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Chooses who sets the gain. The receiver stops for a moment.
    pub async fn set_gain_mode(&mut self, mode: GainMode) -> Result<(), Error<B::Error>> {
        self.control.request_gain_mode(mode)?;
        Ok(self.apply().await?)
    }

    /// Who sets the gain.
    pub fn gain_mode(&self) -> GainMode {
        self.control.gain.mode
    }

    /// In manual mode, takes the gain table's nearest row and gives its gain. The range is that of
    /// [`gain_table`](Self::gain_table). With a split table, the other two stages go to 0 dB.
    pub async fn set_rx_gain(&mut self, gain: Decibels) -> Result<Decibels, Error<B::Error>> {
        let (index, achieved) = self.control.check_manual_gain(gain)?;
        self.set_gain_indices(index, 0, 0).await?;
        Ok(achieved)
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
        let (index, achieved) = self.control.check_manual_gain(lmt)?;
        self.control.check_split_gains(lpf, digital)?;
        let [lpf, digital] = [lpf, digital].map(|gain| gain.as_milli() / 1_000);
        self.set_gain_indices(index, lpf.unsigned_abs(), digital.unsigned_abs())
            .await?;
        Ok(Decibels::from_milli(
            achieved.as_milli() + 1_000 * (lpf + digital),
        ))
    }

    /// Reads the gain in use, in any mode.
    pub async fn read_rx_gain(&mut self) -> Result<Decibels, Error<B::Error>> {
        self.control.require_started()?;
        let registers = self.read_burst(Control::GAIN_IN_USE).await?;
        Ok(self.control.gain_in_use(&registers)?)
    }

    /// Changes to other gain tables, keeping the gain in decibels. One must cover the Rx LO.
    pub async fn set_gain_tables(
        &mut self,
        tables: &'static [GainTable<'static>],
    ) -> Result<(), Error<B::Error>> {
        self.control.request_gain_tables(tables)?;
        Ok(self.apply().await?)
    }

    /// The gain table that the chip holds.
    pub fn gain_table(&self) -> Option<&'static GainTable<'static>> {
        self.control.gain.loaded
    }

    /// Sets the thresholds, steps and times of every gain mode. They hold across changes of rate,
    /// filter, band and mode.
    pub async fn configure_agc(&mut self, agc: &Agc) -> Result<(), Error<B::Error>> {
        self.control.require_started()?;
        agc.check()?;
        self.apply().await?;
        let shared = self.read_burst(Control::SHARED_WITH_GAIN).await?;
        self.control.stage_agc(agc, &shared);
        Ok(self.apply().await?)
    }

    /// Describes an amplifier ahead of the chip. [`ExternalLna::default`] is none.
    pub async fn set_external_lna(&mut self, lna: &ExternalLna) -> Result<(), Error<B::Error>> {
        self.control.request_external_lna(lna)?;
        Ok(self.apply().await?)
    }

    /// Sets when and for how long RSSI is measured.
    pub async fn configure_rssi(&mut self, setup: &RssiSetup) -> Result<(), Error<B::Error>> {
        self.control.request_rssi(setup)?;
        Ok(self.apply().await?)
    }

    /// Starts a measurement, when RSSI restarts [on request](crate::RssiRestart::OnRequest).
    pub async fn restart_rssi(&mut self) -> Result<(), Error<B::Error>> {
        self.control.require_started()?;
        for start in [false, true] {
            self.control.stage_rssi_start(start);
            self.apply().await?;
        }
        self.control.stage_rssi_start(false);
        Ok(self.apply().await?)
    }

    /// Reads the received level.
    pub async fn read_rssi(&mut self) -> Result<Rssi, Error<B::Error>> {
        use rssi_readback::{Preamble, PreambleLow, Symbol, SymbolHigh};
        self.control.require_started()?;
        let registers = Burst::spanning(PreambleLow::OFFSET, SymbolHigh::OFFSET);
        let registers = self.read_burst(registers).await?;
        let level = |quarters: u16| Decibels::from_quarters(-i32::from(quarters));
        Ok(Rssi {
            symbol: level(registers.word::<Symbol>().value()),
            preamble: level(registers.word::<Preamble>().value()),
        })
    }

    /// Reads the peak and power detectors.
    pub async fn read_overloads(&mut self) -> Result<Overloads, Error<B::Error>> {
        self.control.require_started()?;
        let flags = self.read::<gain_readback::Overload>().await?;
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

    async fn set_gain_indices(&mut self, index: u8, lpf: u32, digital: u32) -> Outcome<B> {
        // An index means nothing until its table and manual mode are in place.
        self.apply().await?;
        self.control.stage_manual_gain(index, lpf, digital);
        self.apply().await
    }

    pub(super) async fn switch_gain_mode(&mut self) -> Outcome<B> {
        self.control.stage_receiver_enable(false);
        self.flush().await?;
        self.control.stage_gain_mode();
        self.control.stage_receiver_enable(true);
        Ok(())
    }

    pub(super) async fn load_gain_table(&mut self) -> Outcome<B> {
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
        let held = self
            .control
            .gain
            .loaded
            .filter(|_| trusted)
            .map_or(&[][..], GainTable::rows);
        self.open_table(&TablePort::GAIN).await?;
        for (index, row) in (0..).zip(table.rows()) {
            if held.get(usize::from(index)).map(GainRow::words) != Some(row.words()) {
                self.write_row(&TablePort::GAIN, &self.control.gain.row_bytes(index, row))
                    .await?;
            }
        }
        self.control.stage_table_shape();
        self.control.stage_gain_index(table.index_for(gain));
        self.control.gain.loaded = Some(table);
        self.flush().await?;
        self.control.gain.carried = None;
        self.control.done.gain_rows_loaded = true;
        Ok(carried.map(drop)?)
    }
}
