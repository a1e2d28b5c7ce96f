//! Typed registers of the Analog Devices AD9364 radio, blocking and async.

#![no_std]
#![forbid(unsafe_code)]

mod framing;
mod generated;

pub use framing::{Instruction, Spi, SpiError};
pub use generated::*;
