//! A `no_std` driver for Analog Devices' AD9364 radio: tuning, filters and AGC.
//!
//! It has never run on a chip. Its tests show that it leaves a simulated one as the vendor's
//! driver does.
//!
//! ```
//! use ad9364::{Ad9364, Config, Error, Hertz, pac::SpiError};
//! use embedded_hal::{delay::DelayNs, spi::SpiDevice};
//!
//! fn listen<S: SpiDevice>(spi: S, delay: impl DelayNs) -> Result<(), Error<SpiError<S::Error>>> {
//!     let mut config = Config::new();
//!     config.sample_rate = Hertz::from_mhz(20);
//!     config.rx_bandwidth = Hertz::from_mhz(16);
//!
//!     let mut radio = Ad9364::new(spi, delay);
//!     radio.init(&config)?;
//!     radio.set_rx_lo(Hertz::from_mhz(2437))?;
//!     Ok(())
//! }
//! ```
//!
//! [`Ad9364`] blocks, and [`asynch::Ad9364`] has the same methods as `async fn`.
//!
//! # Errors
//! Every call fails in one of the three ways of [`Error`]. A request is checked whole before its
//! first write. When the bus fails or a future is dropped, the driver remembers the work that is
//! left, and the next call that sets anything finishes it.
//!
//! # Features
//! `defmt` implements `defmt::Format` for the settings and the errors.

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
