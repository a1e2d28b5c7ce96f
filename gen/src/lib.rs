//! Turns a register map in YAML or SVD into a peripheral-access crate.

pub mod model;
pub mod report;

pub use report::{Diagnostic, Report};
