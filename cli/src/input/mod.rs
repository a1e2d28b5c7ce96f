//! The files that users bring, read into what they do to the chip.

pub mod claims;
pub mod file;
pub mod instruction;
pub mod preprocessor;
pub mod readers;
pub mod recording;
pub mod reference;
pub mod settings;
