//! Readers of the files that other tools write for this chip: FIR filters and gain tables.
//!
//! They need no heap, and take a file's bytes as they were saved: UTF-8 or UTF-16 with or without
//! a byte-order mark, comments in any encoding, any line ends, any letter case and any spacing.
//! A comment starts with `#`, `%` or `//`. The rest of a line may have 160 characters.

mod error;
mod filter;
mod gain_tables;
mod number;
mod text;

pub use error::{ParseCause, ParseError};
pub use filter::{FilterFile, FilterFormat};
pub use gain_tables::GainTableStorage;

#[cfg(test)]
mod tests;
