//! The benchmarks of `docs/benchmarks.md`. Each part prints Markdown tables.
//!
//! A part that needs the PAC or a crate built on it runs a program through Cargo.

mod driver;
mod filter;
mod generator;

use std::{env, path::Path};

use anyhow::Result;
use clap::ValueEnum;

/// What can be measured.
#[derive(Clone, Copy, ValueEnum)]
pub enum Part {
    /// The driver's bus cost and size, beside the vendor's
    Driver,
    /// The filter designer, beside libad9361
    Filter,
    /// The generator and its crates, beside svd2rust
    Generator,
}

/// Runs these parts, or all if there are none.
pub fn run(root: &Path, parts: &[Part]) -> Result<()> {
    env::set_current_dir(root)?;
    let parts = match parts {
        [] => Part::value_variants(),
        chosen => chosen,
    };
    parts.iter().try_for_each(|part| match part {
        Part::Driver => driver::run(root),
        Part::Filter => filter::run(root),
        Part::Generator => generator::run(root),
    })
}
