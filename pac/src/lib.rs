#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod framing;
mod generated;

pub use framing::{Instruction, Spi, SpiError};
pub use generated::*;
