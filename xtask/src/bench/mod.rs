//! The benchmarks of `docs/benchmarks.md`. Each part prints Markdown tables.
//!
//! A part that needs the PAC or a crate built on it runs a program through [`cargo`].

mod generator;

use std::{env, path::Path, process::Command};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

/// What can be measured.
#[derive(Clone, Copy, ValueEnum)]
pub enum Part {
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
        Part::Generator => generator::run(root),
    })
}

/// The Cargo that runs us, with these arguments, which are parted by spaces.
fn cargo(arguments: &str) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.arg("--quiet").args(arguments.split(' '));
    cargo
}

/// Runs a command to its end, and fails if it does.
fn finish(command: &mut Command) -> Result<()> {
    let status = command
        .status()
        .with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}
