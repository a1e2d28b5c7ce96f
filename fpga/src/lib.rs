#![doc = include_str!("../README.md")]
#![no_std]
#![deny(
    clippy::expect_used,
    clippy::float_arithmetic,
    clippy::panic,
    clippy::unwrap_used
)]

#[path = "generated/mod.rs"]
pub mod registers;

mod bus;
mod error;
mod format;
mod timing;

#[macro_use]
mod flavours;

mod link;
mod start;

pub use bus::{Bus, Words};
pub use error::Error;
pub use flavours::blocking::Core;
pub use registers::enums::TxSource;

/// The core on an async bus.
pub mod asynch {
    pub use crate::bus::AsyncBus as Bus;
    pub use crate::flavours::asynch::Core;
}
