//! The blocking and the async driver, which differ in their runner alone.

/// Gives both drivers the methods of an `impl` that is written as `async`. These only make a
/// request and hand a procedure to the runner, so there is little in them to compile twice.
macro_rules! for_both_drivers {
    ($($implementation:item)*) => {
        mod blocking {
            use super::*;
            use $crate::radio::flavours::blocking::*;
            $(#[maybe_async::must_be_sync] $implementation)*
        }
        mod asynch {
            use super::*;
            use $crate::radio::flavours::asynch::*;
            $($implementation)*
        }
    };
}

macro_rules! driver {
    () => {
        /// An AD9364 on bus `B`, with a delay `D` and a reset pin `R`.
        ///
        /// Call [`init`](Self::init) first. The [crate's page](crate) has an example, and says how
        /// calls fail. Getters that take `&self` report what the driver has set, without using the
        /// bus. Until `init` has succeeded, their values mean nothing.
        #[derive(Debug)]
        pub struct Ad9364<B: Bus, D, R = $crate::radio::reset_pin::NoResetPin> {
            pub(in crate::radio) radio: $crate::radio::subjects::Radio,
            pub(in crate::radio) bus: B,
            pub(in crate::radio) delay: D,
            pub(in crate::radio) reset: Option<R>,
        }
    };
}

pub(crate) mod blocking {
    pub(crate) use crate::engine::blocking::run;
    pub(crate) use crate::port::link::Link;
    pub(crate) use ad9364_pac::Bus;
    pub(crate) use embedded_hal::delay::DelayNs;

    driver!();
}

pub(crate) mod asynch {
    pub(crate) use crate::engine::asynch::run;
    pub(crate) use crate::port::link::asynch::Link;
    pub(crate) use ad9364_pac::AsyncBus as Bus;
    pub(crate) use embedded_hal_async::delay::DelayNs;

    driver!();
}
