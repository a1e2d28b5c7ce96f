//! What link tuning asks of an FPGA design, and what it finds.

mod error;
mod eye;
mod prbs;

use core::time::Duration;

pub use error::{LinkError, Sweep};
pub use eye::Eye;
pub use prbs::{Prbs, PrbsChecker};

use super::settings::PortDelays;
use crate::{Hertz, Path};

/// What a design saw while it watched the samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Reception {
    /// Samples came, and every one was right.
    Intact,
    /// A sample was wrong, or none could be made out.
    Damaged,
    /// DATA_CLK does not run. This ends the tuning.
    NoClock,
}

macro_rules! link_trait {
    ($($asynchronous:tt)?) => {
        /// The FPGA's end of the data port, as [`tune_link`](crate::Ad9364::tune_link) needs it.
        #[allow(
            async_fn_in_trait,
            reason = "as in embedded-hal-async, futures need not be `Send`"
        )]
        pub trait Link {
            /// Why the design can fail.
            type Error;

            /// Gets ready for one direction at one sample rate, for which the chip is set up. For Rx,
            /// expect the chip's [`Prbs`](crate::Prbs). For Tx, send a sequence of your choice and
            /// expect it back. This is called several times before one [`end_test`](Self::end_test).
            $($asynchronous)? fn start_test(&mut self, path: Path, rate: Hertz) -> Result<(), Self::Error>;

            /// Finds the sequence anew, forgets earlier errors, and watches the samples for `dwell`.
            $($asynchronous)? fn check(&mut self, dwell: Duration) -> Result<Reception, Self::Error>;

            /// Goes back to normal work. This is called however a tuning ends that has begun, even if no
            /// test was started, but not when its future is dropped.
            /// After a Tx test, the transmitter stays muted unless it succeeds.
            $($asynchronous)? fn end_test(&mut self) -> Result<(), Self::Error>;
        }
    };
}

link_trait!();

pub(crate) mod asynch {
    use super::{Duration, Hertz, Path, Reception};

    link_trait!(async);
}

/// How to tune the link. Start from [`LinkTuning::new`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct LinkTuning<'a> {
    /// The sample rates, at all of which the delays must work. Default: none, for the present rate.
    pub rates: &'a [Hertz],
    /// How long each delay is watched. Default: 4 ms.
    pub dwell: Duration,
    /// Whether Tx is tuned too, after Rx. Default: on.
    pub tx: bool,
}

impl<'a> LinkTuning<'a> {
    /// The rates of Analog Devices' driver, whose common eye serves the lower ones too.
    pub const HIGH_RATES: &'static [Hertz] = &[
        Hertz::from_mhz(25),
        Hertz::from_mhz(40),
        Hertz::new(61_440_000),
    ];

    /// Both directions, at the present rate.
    pub const fn new() -> Self {
        Self::at(&[])
    }

    /// Both directions, at these rates.
    pub const fn at(rates: &'a [Hertz]) -> Self {
        Self {
            rates,
            dwell: Duration::from_millis(4),
            tx: true,
        }
    }
}

default_is_new!(LinkTuning<'_>);

/// A tuned link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct TunedLink {
    /// The Rx delays that worked at every rate.
    pub rx: Eye,
    /// The same for Tx, if it was tuned.
    pub tx: Option<Eye>,
    /// What the chip now has. Give them to [`DataPort::delays`](crate::DataPort::delays) to start tuned.
    pub delays: PortDelays,
}

impl PortDelays {
    /// With one direction's clock `delay` steps behind its data, by the shortest delays that do it.
    pub(crate) fn with_net(mut self, path: Path, delay: i8) -> Self {
        let pair = (delay.max(0).unsigned_abs(), delay.min(0).unsigned_abs());
        match path {
            Path::Rx => (self.rx_clock, self.rx_data) = pair,
            Path::Tx => (self.tx_clock, self.tx_data) = pair,
        }
        self
    }
}
