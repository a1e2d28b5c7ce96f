#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(
    not(test),
    deny(
        clippy::expect_used,
        clippy::float_arithmetic,
        clippy::indexing_slicing,
        clippy::panic,
        clippy::unwrap_used
    )
)]

#[cfg(test)]
extern crate std;

macro_rules! default_is_new {
    ($settings:ty) => {
        impl Default for $settings {
            fn default() -> Self {
                Self::new()
            }
        }
    };
}

// Each group imports only from those above it, and each subject only from those before it.
mod error;
mod field;
mod math;
mod modes;
mod path;
mod pll;
mod units;

mod engine;

mod port;

mod filters;

mod states;

mod tuning;

mod gain;

mod calibration;

mod auxiliary;

mod radio;

pub mod asynch;
pub mod files;

pub use ad9364_pac as pac;
pub use auxiliary::settings::*;
pub use calibration::GainSteps;
pub use calibration::settings::*;
pub use error::{Error, Fault, Operation, OutOfRange, Quantity, Refusal};
pub use filters::{ClockPlan, Filter, Fir, RateGovernor};
pub use gain::agc::settings::*;
pub use gain::settings::*;
pub use gain::{GainRow, GainTable, GainTableKind};
pub use modes::{Duplex, State};
pub use path::Path;
pub use port::link::{
    Eye, Link, LinkError, LinkTuning, Prbs, PrbsChecker, Reception, Sweep, TunedLink,
};
pub use port::settings::*;
pub use radio::{Config, NoResetPin, RawBus, blocking::Ad9364};
pub use states::settings::*;
pub use tuning::FastLockProfile;
pub use tuning::settings::*;
pub use units::{Celsius, Decibels, Hertz, Millicelsius, Millivolts, Samples};
