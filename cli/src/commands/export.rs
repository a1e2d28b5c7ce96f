//! `ad9364 export`

use std::path::PathBuf;

use crate::export::{ExportFormat, NOMINAL_PROFILES, Sequence};
use crate::script::Script;
use crate::terminal::console::Console;
use crate::terminal::output::Output;
use crate::text::error::{Result, Status};

const AFTER_HELP: &str = "\
The script is in the language of `ad9364 run`. A fixed sequence cannot react to calibration
results, so it uses nominal ones. `decode`, `lint` and `diff` read every export.

Examples:
  ad9364 export radio.script --format verilog --out ad9364_rom.v
  ad9364 export radio.script --format c --name beacon --out beacon.h
  ad9364 export radio.script --format eval | ad9364 decode -";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Export {
    /// The script, or `-` for standard input
    script: PathBuf,
    /// What to write
    #[arg(long, value_enum, ignore_case = true)]
    format: ExportFormat,
    /// The file to write, or `-` for standard output
    #[arg(long, short, value_name = "FILE", default_value = "-")]
    out: PathBuf,
    /// Calls the Verilog module NAME_rom and the C table NAME_sequence
    #[arg(long, default_value = "ad9364", value_parser = identifier)]
    name: String,
}

impl Export {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        let script = Script::read(&self.script, console)?;
        let output = Output::new(&self.out, script.files())?;
        let sequence = Sequence::record(&script, console)?;
        if sequence.stores_profiles {
            console.warning(NOMINAL_PROFILES);
        }
        output.write(console, &sequence.export(self.format, &self.name))?;
        Ok(Status::Success)
    }
}

fn identifier(text: &str) -> Result<String, &'static str> {
    let valid = text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    (valid.then(|| text.to_owned())).ok_or("expected a letter, then letters, digits and `_`")
}
