//! Running other programs.

use std::{env, process::Command};

use anyhow::{Context, Result, ensure};

/// The Cargo that runs us, with these arguments, which are parted by spaces.
pub fn cargo(arguments: &str) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.arg("--quiet").args(arguments.split(' '));
    cargo
}

/// Runs a command to its end, and fails if it does.
pub fn finish(command: &mut Command) -> Result<()> {
    let status = command
        .status()
        .with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

/// The same, giving what it printed. Its complaints are shown only if it fails.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot start {command:?}"))?;
    let complaints = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed: {complaints}");
    Ok(String::from_utf8(output.stdout)?)
}
