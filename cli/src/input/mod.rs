//! The files that users bring, read into what they do to the chip.

pub mod claims;
pub mod file;
pub mod instruction;
#[allow(dead_code, reason = "its readers follow")]
pub mod preprocessor;
pub mod readers;
pub mod recording;
pub mod reference;
