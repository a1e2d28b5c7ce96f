//! A script as a Rust function that makes the same calls to the driver.

mod calls;
mod code;
mod types;

use code::Code;

use crate::script::Script;
use crate::text::error::{Error, Result};

const SIGNATURE: &str = "\
/// Resets the chip and starts it with the board's settings.
pub fn start<B: Bus, D: DelayNs, R: OutputPin>(
    radio: &mut Ad9364<B, D, R>,
) -> Result<(), Error<B::Error>> {";

/// A module's text, laid out as rustfmt would. `origin` says what kind of file it comes from.
pub fn write(script: &Script, origin: &str) -> Result<String> {
    script.check_for_hardware()?;
    let mut code = Code::default();
    for step in &script.steps {
        calls::write(&step.command, &mut code);
        if let Some(value) = code.unwritten() {
            let cause = format!("this `{value}` cannot be written as Rust: use `--to script`");
            return Err(Error::at(&script.name, step.line, &step.text, cause));
        }
    }
    let heading = format!("// Written by `ad9364 import` from {origin}.");
    Ok(code.finish(&heading, SIGNATURE))
}
