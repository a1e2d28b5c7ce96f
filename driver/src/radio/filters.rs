//! The calls for sample rates, bandwidths and the FIR filters.

use crate::engine::Step;
use crate::error::Error;
use crate::filters::{ClockPlan, Filter, Fir};
use crate::{Hertz, Path};

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Sets the rate of both sides, 520,834 S/s to 61.44 MS/s, and gives the rate achieved.
        ///
        /// The chip visits Alert, and its filters and Tx quadrature are calibrated again. Below
        /// 2.083334 MS/s a built-in FIR of unity gain comes in, in place of any disabled filter of
        /// yours. An enabled one stays, and a rate that it cannot run is refused.
        pub async fn set_sample_rate(&mut self, rate: Hertz) -> Result<Hertz, Error<B::Error>> {
            let request = self
                .radio
                .awake()
                .and_then(|it| it.filters.request_sample_rate(&mut it.engine, rate));
            self.complete(request).await?;
            Ok(self.sample_rate())
        }

        /// The sample rate, to the nearest hertz.
        pub fn sample_rate(&self) -> Hertz {
            self.radio.filters.clocks().sample_rate()
        }

        /// Every baseband clock.
        pub fn clocks(&self) -> ClockPlan {
            *self.radio.filters.clocks()
        }

        /// Sets the receiver's RF bandwidth, 200 kHz to 56 MHz, and gives what the analog filter
        /// reaches: at least 400 kHz. The chip visits Alert to calibrate.
        pub async fn set_rx_bandwidth(
            &mut self,
            bandwidth: Hertz,
        ) -> Result<Hertz, Error<B::Error>> {
            self.set_bandwidth(Path::Rx, bandwidth).await
        }

        /// Sets the transmitter's RF bandwidth, 200 kHz to 56 MHz, and gives what the analog filter
        /// reaches: 1.25 to 40 MHz. The chip visits Alert to calibrate.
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
        pub async fn disable_filter(&mut self) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .awake()
                .and_then(|it| it.filters.request_filter_enabled(&mut it.engine, false));
            self.complete(request).await
        }

        /// Puts a disabled filter back at the same sample rate.
        pub async fn enable_filter(&mut self) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .awake()
                .and_then(|it| it.filters.request_filter_enabled(&mut it.engine, true));
            self.complete(request).await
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
