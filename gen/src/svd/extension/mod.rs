//! The facts of a map that SVD has no element for.
//!
//! The extension never repeats what the SVD proper says, so an edit there cannot be overridden.
//! A fact that an edit has left without a place is dropped, with a warning.

mod access;
mod attributes;
mod codes;
mod notes;
mod read;
mod write;

pub(super) use read::Extension;
pub(super) use write::write;

const TAG: &str = "regmap";
const FORMAT: &str = "1";
