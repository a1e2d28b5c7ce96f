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

pub mod asynch;
mod blocking;
mod cache;
mod control;
mod error;
mod field;
pub mod files;
mod fir;
mod gain_table;
mod math;
mod path;
mod plan;
mod profile;
mod raw;
mod reset_pin;
mod settings;
mod tables;
mod units;

pub use ad9364_pac as pac;
pub use blocking::Ad9364;
pub use error::{Error, Fault, Operation, OutOfRange, Quantity, Refusal};
pub use fir::{Filter, Fir};
pub use gain_table::{GainRow, GainTable, GainTableKind};
pub use path::Path;
pub use plan::clocks::ClockPlan;
pub use profile::FastLockProfile;
pub use raw::RawBus;
pub use reset_pin::NoResetPin;
pub use settings::*;
pub use units::{Celsius, Decibels, Hertz, Millivolts, Samples};
