//! The calls for the RF ports, and the data port's delays and tests.

use crate::engine::Step;
use crate::error::Error;
use crate::field::Entry;
use crate::port::settings::{Bist, BistMask, PortDelays, RxPort, TxPort};
use crate::port::{bist, data, rf};

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Chooses the receiver's input. Each needs its own DC calibrations, which this does not run:
        /// see [`calibrate`](Self::calibrate).
        pub async fn set_rx_port(&mut self, port: RxPort) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| rf::stage_rx_port(&mut it.engine.cache, port));
            self.complete(request).await
        }

        /// Chooses the transmitter's output. Each needs its own Tx quadrature calibration, which this
        /// does not run: see [`calibrate`](Self::calibrate).
        pub async fn set_tx_port(&mut self, port: TxPort) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .map(|it| rf::stage_tx_port(&mut it.engine.cache, port));
            self.complete(request).await
        }

        /// Moves the data port's clocks and data. [`tune_link`](Self::tune_link) finds the best delays.
        pub async fn set_port_delays(&mut self, delays: PortDelays) -> Result<(), Error<B::Error>> {
            let request = self
                .radio
                .started()
                .and_then(|it| data::request_delays(&mut it.engine, delays));
            self.complete(request).await
        }

        /// The data port's delays.
        pub fn port_delays(&self) -> PortDelays {
            data::delays(&self.radio.engine.cache)
        }

        /// Starts or stops the test generator.
        pub async fn set_bist(&mut self, test: Bist) -> Result<(), Error<B::Error>> {
            self.set_test_register(Entry::of(bist::generator(test)))
                .await
        }

        /// Zeroes I or Q of the test generator's samples. [`set_bist`](Self::set_bist) leaves this
        /// as it is.
        pub async fn set_bist_mask(&mut self, mask: BistMask) -> Result<(), Error<B::Error>> {
            self.set_test_register(Entry::of(bist::mask(mask))).await
        }

        /// Sends the samples that arrive at the data port straight back.
        pub async fn set_loopback(&mut self, on: bool) -> Result<(), Error<B::Error>> {
            self.set_test_register(Entry::of(bist::loopback(&self.radio.engine.cache, on)))
                .await
        }

        async fn set_test_register(&mut self, entry: Entry) -> Result<(), Error<B::Error>> {
            let request = self.radio.started().map(drop);
            self.perform(request, &mut |it| match it.engine.next_step() {
                0 => Step::Write(entry),
                _ => Step::Done,
            })
            .await
        }
    }
);
