//! Starts the core, measures its clock and chooses what it sends.

use ad9364::{DataPort, Hertz, Signalling};

use crate::bus::Words;
use crate::error::Error;
use crate::flavours::CHANNELS;
use crate::format::clocks_per_sample;
use crate::registers::enums::TxSource;
use crate::registers::half::Instance::{RxHalf, TxHalf};
use crate::registers::{AxiAd9361, Register, Single, half, rx, rx_channel, tx, tx_channel};
use crate::timing::{BusClock, SLOWEST};

pub(crate) const RUNNING: half::Enable = half::Enable::DEFAULT
    .with_clock_manager(true)
    .with_data_path(true);

/// A weight of one in the IQ correction.
const ONE: u16 = 0x4000;

/// Samples leave the core as 16-bit signed numbers.
const RX_CHANNEL: rx_channel::Control = rx_channel::Control::DEFAULT
    .with_enable(true)
    .with_formatter(true)
    .with_sign_extension(true)
    .with_iq_correction(true);

for_both_cores!(
    impl<B, D> Core<B, D> {
        /// `bus_clock` is the core's `s_axi_aclk`, against which it measures DATA_CLK: 100 MHz in Analog
        /// Devices' designs.
        pub const fn new(bus: B, delay: D, bus_clock: Hertz) -> Self {
            Self {
                bus,
                delay,
                bus_clock: BusClock(bus_clock),
                started: false,
                test: None,
            }
        }

        /// Gives back the bus and the delay. The core keeps running.
        pub fn release(self) -> (B, D) {
            (self.bus, self.delay)
        }

        /// Every register, with its types.
        pub fn registers(&mut self) -> AxiAd9361<Words<'_, B>> {
            AxiAd9361::new(Words(&mut self.bus))
        }
    }

    impl<B: Bus, D: DelayNs> Core<B, D> {
        /// Resets the core, sets it up for the chip's port, and gives DATA_CLK as measured. Start the
        /// chip first, at this sample rate. Later changes of rate need no new start.
        ///
        /// Rx gives sign-extended samples without any correction, and Tx sends zeros.
        pub async fn start(
            &mut self,
            port: &DataPort,
            rate: Hertz,
        ) -> Result<Hertz, Error<B::Error>> {
            if !self.bus_clock.is_plausible() {
                return Err(Error::BusClock(self.bus_clock.0));
            }
            let clocks = clocks_per_sample(port).ok_or(Error::UnsupportedPort)?;
            self.identify(port.signalling).await?;

            (self.started, self.test) = (false, None);
            self.write(RxHalf, half::Enable::DEFAULT).await?;
            self.write(TxHalf, half::Enable::DEFAULT).await?;
            self.set_up(!port.two_channel_timing, clocks).await?;
            self.settle(rate).await;
            self.write(RxHalf, RUNNING).await?;
            self.write(TxHalf, RUNNING).await?;

            let (measured, expected) = (self.count_clock().await?, rate * clocks.into());
            if measured.as_hz() == 0 {
                return Err(Error::NoClock);
            }
            if !self.bus_clock.agrees(measured, expected) {
                return Err(Error::WrongClock { measured, expected });
            }
            self.restart_generators(rate).await?;
            self.started = true;
            Ok(measured)
        }

        /// DATA_CLK as it is now, or zero if it is stopped. This takes 2 ms with a bus clock of 100 MHz,
        /// and has steps of 1.5 kHz.
        pub async fn measure_clock(&mut self) -> Result<Hertz, Error<B::Error>> {
            self.check_started()?;
            self.count_clock().await
        }

        /// Chooses what the core sends, and restarts its generators.
        ///
        /// The core obeys a restart only while Rx frames arrive. So choose [`TxSource::Dds`] or
        /// [`TxSource::Sequence`] once the link is tuned, with the receiver on.
        pub async fn set_tx_source(&mut self, source: TxSource) -> Result<(), Error<B::Error>> {
            self.check_started()?;
            self.end_test().await?;
            for (_, channel) in CHANNELS {
                self.modify(channel, |r: tx_channel::Data| r.with_source(source))
                    .await?;
            }
            self.restart_generators(SLOWEST).await
        }

        /// Writes nothing until the versions look like a core's.
        async fn identify(&mut self, signalling: Signalling) -> Result<(), Error<B::Error>> {
            for half in [RxHalf, TxHalf] {
                let version: half::Version = self.read(half).await?;
                match version.major() {
                    0 | 0x100.. => return Err(Error::NotFound(version.0)),
                    major @ ..8 if half == TxHalf => return Err(Error::TooOld(major)),
                    _ => {}
                }
            }
            for pattern in [0xA5C3_0F96, !0xA5C3_0F96] {
                self.write(RxHalf, half::Scratch(pattern)).await?;
                let half::Scratch(echo) = self.read(RxHalf).await?;
                if echo != pattern {
                    return Err(Error::NotFound(echo));
                }
            }
            let build: half::Build = self.read(RxHalf).await?;
            match (build.cmos(), signalling) {
                (true, Signalling::Lvds) => Err(Error::BuiltFor(Signalling::Cmos)),
                (false, Signalling::Cmos) => Err(Error::BuiltFor(Signalling::Lvds)),
                _ => Ok(()),
            }
        }

        async fn set_up(&mut self, one_channel: bool, clocks: u16) -> Result<(), Error<B::Error>> {
            self.modify(Single, |r: rx::Control| r.with_one_channel(one_channel))
                .await?;
            self.modify(Single, |r: tx::Control| r.with_one_channel(one_channel))
                .await?;
            self.write(Single, tx::Rate::DEFAULT.with_idle_clocks(clocks - 1))
                .await?;
            let none = rx_channel::Iq::DEFAULT;
            let weights = [none.with_of_i(ONE), none.with_of_q(ONE)];
            for ((rx, tx), weights) in CHANNELS.into_iter().zip(weights) {
                self.write(rx, rx_channel::Dc::DEFAULT).await?;
                self.write(rx, weights).await?;
                self.write(rx, rx_channel::Monitor::DEFAULT).await?;
                self.write(rx, RX_CHANNEL).await?;
                self.write(tx, tx_channel::Control::DEFAULT).await?;
                self.write(tx, tx_channel::Data::DEFAULT.with_source(TxSource::Zeros))
                    .await?;
            }
            Ok(())
        }

        pub(crate) async fn count_clock(&mut self) -> Result<Hertz, Error<B::Error>> {
            self.delay.delay_us(self.bus_clock.counting_us()).await;
            let half::ClockCount(count) = self.read(RxHalf).await?;
            let half::ClockRatio(ratio) = self.read(RxHalf).await?;
            Ok(self.bus_clock.counted(count, ratio))
        }

        /// One write in 64 is cleared at once, unheard. One that is still there to be read is not, but
        /// a slow bus never sees that. So it is tried a few times, at uneven intervals.
        pub(crate) async fn restart_generators(
            &mut self,
            rate: Hertz,
        ) -> Result<(), Error<B::Error>> {
            for extra_ns in [70, 190, 0] {
                self.write(Single, tx::Sync::DEFAULT.with_restart(true))
                    .await?;
                let sync: tx::Sync = self.read(Single).await?;
                self.settle(rate).await;
                if sync.restart() {
                    break;
                }
                self.delay.delay_ns(extra_ns).await;
            }
            Ok(())
        }

        pub(crate) fn check_started(&self) -> Result<(), Error<B::Error>> {
            self.started.then_some(()).ok_or(Error::NotStarted)
        }

        pub(crate) async fn settle(&mut self, rate: Hertz) {
            self.delay.delay_us(self.bus_clock.settling_us(rate)).await;
        }

        pub(crate) async fn read<R: Register>(
            &mut self,
            at: R::Instance,
        ) -> Result<R, Error<B::Error>> {
            let word = self.bus.read(R::address_in(at)).await;
            word.map(R::from_raw).map_err(Error::Bus)
        }

        pub(crate) async fn write<R: Register>(
            &mut self,
            at: R::Instance,
            value: R,
        ) -> Result<(), Error<B::Error>> {
            let written = self.bus.write(R::address_in(at), value.for_write()).await;
            written.map_err(Error::Bus)
        }

        pub(crate) async fn modify<R: Register>(
            &mut self,
            at: R::Instance,
            change: impl FnOnce(R) -> R,
        ) -> Result<(), Error<B::Error>> {
            let value = self.read(at).await?;
            self.write(at, change(value)).await
        }
    }
);
