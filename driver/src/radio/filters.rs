//! The calls for sample rates, bandwidths and the FIR filters.

use crate::engine::Step;
use crate::error::Error;
use crate::filters::{ClockPlan, Filter, Fir, RateGovernor};
use crate::{Hertz, Path};

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Sets the rate of both sides, 520,834 S/s to 61.44 MS/s, and gives the rate achieved.
        ///
        /// [A CMOS port](crate::CmosLayout) may carry less. With
        /// [Rx at twice the rate](crate::DataPort::rx_at_twice_tx_rate) this is the Tx rate, and each
        /// limit is halved.
        ///
        /// The chip visits Alert, and its filters and Tx quadrature are calibrated again. Below
        /// 2.083334 MS/s a built-in FIR of unity gain comes in, in place of any disabled filter of
        /// yours. An enabled one stays, and a rate that it cannot run is refused.
        ///
        /// It [transmits a tone](crate::Config::auto_tx_quadrature) unless that is turned off.
        pub async fn set_sample_rate(&mut self, rate: Hertz) -> Result<Hertz, Error<B::Error>> {
            let request = self
                .radio
                .awake()
                .and_then(|it| it.filters.request_sample_rate(&mut it.engine, rate));
            self.complete(request).await?;
            Ok(self.sample_rate())
        }

        /// Runs on these clocks, as [`ClockPlan::from_chains`] or [`clocks`](Self::clocks) gave them,
        /// and gives the sample rate achieved. The next change of rate or filter plans its own.
        ///
        /// Your FIRs stay on or off, and the clocks must count on their factors. With none on, clocks
        /// for a factor of 4 on both sides get the built-in filter. The chip visits Alert to calibrate.
        ///
        /// It [transmits a tone](crate::Config::auto_tx_quadrature) unless that is turned off.
        pub async fn set_clocks(&mut self, clocks: ClockPlan) -> Result<Hertz, Error<B::Error>> {
            let request = self
                .radio
                .awake()
                .and_then(|it| it.filters.request_clocks(&mut it.engine, clocks));
            self.complete(request).await?;
            Ok(self.sample_rate())
        }

        /// Chooses how later changes of rate or filter plan their clocks. The present ones stay.
        pub async fn set_rate_governor(
            &mut self,
            governor: RateGovernor,
        ) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| it.filters.set_governor(governor));
            self.complete(request).await
        }

        /// Sets each side's RF bandwidth to its sample rate, now and at each change of rate, or stops
        /// doing so. A bandwidth that you set, or that a filter brings, holds until the next change.
        ///
        /// It [transmits a tone](crate::Config::auto_tx_quadrature) unless that is turned off.
        pub async fn set_bandwidths_follow_rate(
            &mut self,
            follow: bool,
        ) -> Result<(), Error<B::Error>> {
            let request = self.radio.awake().map(|it| {
                it.filters
                    .request_bandwidths_follow_rate(&mut it.engine.jobs, follow)
            });
            self.complete(request).await
        }

        /// The sample rate, to the nearest hertz. Where Rx runs at twice the rate, it is that of Tx.
        pub fn sample_rate(&self) -> Hertz {
            self.radio.filters.clocks().sample_rate()
        }

        /// Every baseband clock.
        pub fn clocks(&self) -> ClockPlan {
            *self.radio.filters.clocks()
        }

        /// Sets the receiver's RF bandwidth, 200 kHz to 56 MHz, and gives what the analog filter
        /// reaches: at least 400 kHz. The chip visits Alert to calibrate.
        ///
        /// It [transmits a tone](crate::Config::auto_tx_quadrature) unless that is turned off.
        pub async fn set_rx_bandwidth(
            &mut self,
            bandwidth: Hertz,
        ) -> Result<Hertz, Error<B::Error>> {
            self.set_bandwidth(Path::Rx, bandwidth).await
        }

        /// Sets the transmitter's RF bandwidth, 200 kHz to 56 MHz, and gives what the analog filter
        /// reaches: 1.25 to 40 MHz. The chip visits Alert to calibrate.
        ///
        /// It [transmits a tone](crate::Config::auto_tx_quadrature) unless that is turned off.
        pub async fn set_tx_bandwidth(
            &mut self,
            bandwidth: Hertz,
        ) -> Result<Hertz, Error<B::Error>> {
            self.set_bandwidth(Path::Tx, bandwidth).await
        }

        /// The receiver's RF bandwidth.
        pub fn rx_bandwidth(&self) -> Hertz {
            self.radio.filters.bandwidth(Path::Rx)
        }

        /// The transmitter's RF bandwidth.
        pub fn tx_bandwidth(&self) -> Hertz {
            self.radio.filters.bandwidth(Path::Tx)
        }

        /// Loads and enables both FIRs, with the rate and bandwidths that the filter brings, and
        /// gives the sample rate achieved.
        ///
        /// The driver keeps no copy of the taps. If this call fails and another follows in place of a
        /// repeat, that one leaves the chip at the filter's rate and bandwidths without the filter.
        ///
        /// It [transmits a tone](crate::Config::auto_tx_quadrature) unless that is turned off.
        pub async fn load_filter(&mut self, filter: &Filter<'_>) -> Result<Hertz, Error<B::Error>> {
            let request = self
                .radio
                .awake()
                .and_then(|it| it.filters.request_filter(&mut it.engine, filter));
            self.call(request, Some(filter), true, &mut |_| Step::Done)
                .await?;
            Ok(self.sample_rate())
        }

        /// Takes your filter out of both paths at the same sample rate. Its taps stay in the chip,
        /// unless the rate needs the built-in filter.
        ///
        /// It [transmits a tone](crate::Config::auto_tx_quadrature) unless that is turned off.
        pub async fn disable_filter(&mut self) -> Result<(), Error<B::Error>> {
            self.switch_firs(&Path::BOTH, false).await
        }

        /// Puts a disabled filter back at the same sample rate.
        ///
        /// It [transmits a tone](crate::Config::auto_tx_quadrature) unless that is turned off.
        pub async fn enable_filter(&mut self) -> Result<(), Error<B::Error>> {
            self.switch_firs(&Path::BOTH, true).await
        }

        /// Switches one side's FIR of your filter in or out at the same sample rate. It is refused if
        /// the two sides then have no clocks in common at that rate.
        ///
        /// It [transmits a tone](crate::Config::auto_tx_quadrature) unless that is turned off.
        pub async fn set_fir_enabled(
            &mut self,
            path: Path,
            enabled: bool,
        ) -> Result<(), Error<B::Error>> {
            self.switch_firs(&[path], enabled).await
        }

        /// Whether one side runs through the FIR of your filter.
        pub fn is_fir_enabled(&self, path: Path) -> bool {
            self.radio.filters.is_fir_enabled(path)
        }

        /// Reads one side's taps from the chip into `buffer`: yours, or the built-in filter's. It is
        /// `None` when neither is loaded.
        pub async fn read_filter<'a>(
            &mut self,
            path: Path,
            buffer: &'a mut [i16; Fir::MAX_TAPS],
        ) -> Result<Option<Fir<'a>>, Error<B::Error>> {
            let request = self.radio.awake().map(drop);
            self.perform(request, &mut |it| {
                it.filters.read_taps(&mut it.engine, path, buffer)
            })
            .await?;
            Ok(self
                .radio
                .filters
                .loaded_fir(&self.radio.engine.cache, path, buffer))
        }

        async fn switch_firs(
            &mut self,
            paths: &[Path],
            enabled: bool,
        ) -> Result<(), Error<B::Error>> {
            let request = self.radio.awake().and_then(|it| {
                it.filters
                    .request_firs_enabled(&mut it.engine, paths, enabled)
            });
            self.complete(request).await
        }

        async fn set_bandwidth(
            &mut self,
            path: Path,
            bandwidth: Hertz,
        ) -> Result<Hertz, Error<B::Error>> {
            let request = self.radio.awake().and_then(|it| {
                it.filters
                    .request_bandwidth(&mut it.engine, path, bandwidth)
            });
            self.complete(request).await?;
            Ok(self.radio.filters.bandwidth(path))
        }
    }
);
