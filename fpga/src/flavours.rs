//! The blocking and the async core, from one source.

use ad9364::{Hertz, Path};

use crate::registers::{rx_channel, tx_channel};

/// Gives both cores the methods of an `impl` that is written as `async`.
macro_rules! for_both_cores {
    ($($implementation:item)*) => {
        mod blocking {
            use super::*;
            use $crate::flavours::blocking::*;
            $(#[maybe_async::must_be_sync] $implementation)*
        }
        mod asynch {
            use super::*;
            use $crate::flavours::asynch::*;
            $($implementation)*
        }
    };
}

/// Each channel's receiving and transmitting registers.
pub(crate) const CHANNELS: [(rx_channel::Instance, tx_channel::Instance); 2] = [
    (rx_channel::Instance::RxI, tx_channel::Instance::TxI),
    (rx_channel::Instance::RxQ, tx_channel::Instance::TxQ),
];

/// A test of the link, from its start to its end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Test {
    pub path: Path,
    pub rate: Hertz,
    /// What each channel had before.
    pub earlier: [(rx_channel::Monitor, tx_channel::Control, tx_channel::Data); 2],
}

macro_rules! core_type {
    () => {
        /// An `axi_ad9361` core on bus `B`, with a delay `D`. Call [`start`](Self::start) first.
        #[derive(Debug)]
        pub struct Core<B, D> {
            pub(crate) bus: B,
            pub(crate) delay: D,
            pub(crate) bus_clock: $crate::timing::BusClock,
            pub(crate) started: bool,
            pub(crate) test: Option<super::Test>,
        }
    };
}

pub(crate) mod blocking {
    pub(crate) use crate::bus::Bus;
    pub(crate) use ad9364::Link;
    pub(crate) use embedded_hal::delay::DelayNs;

    core_type!();
}

pub(crate) mod asynch {
    pub(crate) use crate::bus::AsyncBus as Bus;
    pub(crate) use ad9364::asynch::Link;
    pub(crate) use embedded_hal_async::delay::DelayNs;

    core_type!();
}
