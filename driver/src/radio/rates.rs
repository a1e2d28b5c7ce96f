//! Sample rates, bandwidths and the FIR filters.

use ad9364_pac::{Register, rx_fir, tx_fir};

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::cache::Burst;
use crate::control::Control;
use crate::error::Outcome;
use crate::{ClockPlan, Error, Filter, Fir, Hertz, Operation, Path};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Sets the rate of both sides, 520,834 S/s to 61.44 MS/s, and gives the rate achieved.
    ///
    /// The chip visits Alert, and its filters and Tx quadrature are calibrated again. Below
    /// 2.083334 MS/s a built-in FIR of unity gain comes in, in place of any disabled filter of
    /// yours. An enabled one stays, and a rate that it cannot run is refused.
    pub async fn set_sample_rate(&mut self, rate: Hertz) -> Result<Hertz, Error<B::Error>> {
        let accepted = self.control.request_sample_rate(rate);
        let outcome = self.finish(accepted).await;
        self.report(outcome.map(|()| self.sample_rate()))
    }

    /// The sample rate, to the nearest hertz.
    pub fn sample_rate(&self) -> Hertz {
        self.control.baseband.clocks.sample_rate()
    }

    /// Every baseband clock.
    pub fn clocks(&self) -> ClockPlan {
        self.control.baseband.clocks
    }

    /// Sets the receiver's RF bandwidth, 200 kHz to 56 MHz, and gives what the analog filter
    /// reaches: at least 400 kHz. The chip visits Alert to calibrate.
    pub async fn set_rx_bandwidth(&mut self, bandwidth: Hertz) -> Result<Hertz, Error<B::Error>> {
        self.set_bandwidth(Path::Rx, bandwidth).await
    }

    /// Sets the transmitter's RF bandwidth, 200 kHz to 56 MHz, and gives what the analog filter
    /// reaches: 1.25 to 40 MHz. The chip visits Alert to calibrate.
    pub async fn set_tx_bandwidth(&mut self, bandwidth: Hertz) -> Result<Hertz, Error<B::Error>> {
        self.set_bandwidth(Path::Tx, bandwidth).await
    }

    /// The receiver's RF bandwidth.
    pub fn rx_bandwidth(&self) -> Hertz {
        self.control.bandwidth(Path::Rx)
    }

    /// The transmitter's RF bandwidth.
    pub fn tx_bandwidth(&self) -> Hertz {
        self.control.bandwidth(Path::Tx)
    }

    /// Loads and enables both FIRs, with the rate and bandwidths that the filter brings, and
    /// gives the sample rate achieved.
    ///
    /// The driver keeps no copy of the taps. If this call fails and another follows in place of a
    /// repeat, that one leaves the chip at the filter's rate and bandwidths without the filter.
    pub async fn load_filter(&mut self, filter: &Filter<'_>) -> Result<Hertz, Error<B::Error>> {
        let mut outcome = self.control.request_filter(filter);
        if outcome.is_ok() {
            outcome = self.apply_with(Some(filter)).await;
        }
        self.report(outcome.map(|()| self.sample_rate()))
    }

    /// Takes your filter out of both paths at the same sample rate. Its taps stay in the chip,
    /// unless the rate needs the built-in filter.
    pub async fn disable_filter(&mut self) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_filter_enabled(false);
        self.complete(accepted).await
    }

    /// Puts a disabled filter back at the same sample rate.
    pub async fn enable_filter(&mut self) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_filter_enabled(true);
        self.complete(accepted).await
    }

    /// Reads one side's taps from the chip into `buffer`: yours, or the built-in filter's. It is
    /// `None` when neither is loaded.
    pub async fn read_filter<'a>(
        &mut self,
        path: Path,
        buffer: &'a mut [i16; Fir::MAX_TAPS],
    ) -> Result<Option<Fir<'a>>, Error<B::Error>> {
        let outcome = self.read_taps(path, buffer).await;
        self.report(outcome)
    }

    async fn set_bandwidth(
        &mut self,
        path: Path,
        bandwidth: Hertz,
    ) -> Result<Hertz, Error<B::Error>> {
        let accepted = self.control.request_bandwidth(path, bandwidth);
        let outcome = self.finish(accepted).await;
        self.report(outcome.map(|()| self.control.bandwidth(path)))
    }

    pub(super) async fn lock_bbpll(&mut self) -> Outcome {
        self.control.stage_bbpll();
        self.flush().await?;
        self.write_each(&Control::BBPLL_START).await?;
        self.wait_for(Operation::BbpllLock).await?;
        self.control.done.bbpll_locked = true;
        Ok(())
    }

    pub(super) async fn load_taps(&mut self, filter: Option<&Filter<'_>>) -> Outcome {
        let Some(firs) = filter
            .map(|filter| &filter.firs)
            .or(self.control.missing_built_in_filter())
        else {
            return Ok(());
        };
        for &path in &Path::BOTH {
            self.control.stage_fir(path, &firs[path]);
            let port = self.control.fir_port(path);
            self.open_table(&port).await?;
            for (index, tap) in (0..).zip(firs[path].taps()) {
                let [high, low] = tap.to_be_bytes();
                self.write_row(&port, &[high, low, index]).await?;
            }
            self.flush().await?;
        }
        self.control.note_taps_loaded();
        Ok(())
    }

    async fn read_taps<'a>(
        &mut self,
        path: Path,
        buffer: &'a mut [i16],
    ) -> Outcome<Option<Fir<'a>>> {
        self.control.require_awake()?;
        self.apply().await?;
        let Some((shape, gain)) = self.control.loaded_fir(path) else {
            return Ok(None);
        };
        let (high, low) = path.pick(
            (rx_fir::ReadDataHigh::OFFSET, rx_fir::ReadDataLow::OFFSET),
            (tx_fir::ReadDataHigh::OFFSET, tx_fir::ReadDataLow::OFFSET),
        );
        let port = self.control.fir_port(path);
        let taps = buffer.get_mut(..shape.taps.into()).unwrap_or(&mut []);
        self.open_table(&port).await?;
        for (index, tap) in (0..).zip(taps.iter_mut()) {
            let mut row = Burst::spanning(high, low);
            self.read_row(&port, index, &mut row).await?;
            *tap = i16::from_be_bytes([row.at(high), row.at(low)]);
        }
        self.flush().await?;
        Ok(Some(Fir::new(taps, shape.factor).with_gain(gain)))
    }
}
