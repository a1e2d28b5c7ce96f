//! The project's chores: `cargo xtask --help`.
//!
//! Nothing here links the PAC or a crate built on it, so that `regen` runs when the PAC is broken.

mod bench;
mod firmware;
mod process;
mod regen;

use std::{path::Path, process::ExitCode};

use clap::Parser;

/// The project's chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Generates the PAC, and all else that comes from the register map
    Regen {
        /// Writes nothing, and fails if any file would change
        #[arg(long)]
        check: bool,
    },
    /// Builds the firmware examples for a Cortex-M4, and runs them under QEMU
    Firmware,
    /// Measures speed and size, beside a peer
    Bench {
        /// What to measure; everything, if nothing is named
        parts: Vec<bench::Part>,
    },
}

fn main() -> ExitCode {
    // Cargo sets this when it runs us too, which stays right if the checkout has been moved.
    let manifest =
        std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    let root = Path::new(&manifest).parent().unwrap_or(Path::new(".."));
    let outcome = match Task::parse() {
        Task::Regen { check } => regen::run(root, check),
        Task::Firmware => firmware::test(root),
        Task::Bench { parts } => bench::run(root, &parts),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
