//! `ad9364 import`

use std::path::PathBuf;

use crate::board::{Board, FASTEST_SPI};
use crate::export::rust;
use crate::input::readers::first_command;
use crate::input::reference::ReferenceOption;
use crate::input::settings;
use crate::script::{self, Script};
use crate::terminal::console::{Console, is_standard_stream};
use crate::terminal::output::Output;
use crate::text::error::{Error, Result, Status};
use crate::text::source::Source;

const AFTER_HELP: &str = "\
The result lists only what differs from the driver's defaults, and has run on the simulator.
Whatever is not imported gets a warning. Included files and filters are looked for beside FILE.
`decode` and `diff` read the same files.

Examples:
  ad9364 import board.dts --out radio.script
  ad9364 import main.c --to rust --out src/radio.rs
  ad9364 import LTE5.ini --ref-clock 40MHz | ad9364 run - --sim
  iio_info -u ip:192.168.2.1 | ad9364 import -
  ad9364 import radio.script --to rust";

const NO_SETTINGS: &str = "holds no settings: expected a device tree's source, a C file that \
    initializes an `AD9361_InitParam`, an IIO Oscilloscope profile, or the output of `iio_info`";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Language {
    /// A script of `ad9364 run`
    Script,
    /// A function that starts the radio through the driver
    Rust,
}

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Import {
    /// A device tree, a no-OS C file, an IIO Oscilloscope profile or iio_info's output
    file: PathBuf,
    /// What to write [default: rust for an --out that ends in .rs, else script]
    #[arg(long, value_enum, ignore_case = true)]
    to: Option<Language>,
    /// The file to write, or `-` for standard output
    #[arg(long, short, value_name = "FILE", default_value = "-")]
    out: PathBuf,
    #[command(flatten)]
    reference: ReferenceOption,
}

impl Import {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        if (self.file.extension()).is_some_and(|it| it == "dtb" || it == "dtbo") {
            let cause = "is a compiled device tree: try `dtc -I dtb -O dts FILE | ad9364 import -`";
            return Err(Error::in_file(self.file.display(), cause));
        }
        let source = console.read(&self.file)?;
        let folder = self.out.parent().filter(|_| !is_standard_stream(&self.out));
        let Some(imported) = settings::read(&source, self.reference.given(), folder)? else {
            return self.translate(&source, console);
        };
        let output = Output::new(&self.out, imported.files.iter().map(PathBuf::as_path))?;
        let origin = imported.kind.with_article();
        let text = match self.language() {
            Language::Script => format!(
                "# Written by `ad9364 import` from {origin}.\n{}",
                imported.text
            ),
            Language::Rust => rust::write(&imported.script, origin)?,
        };
        (imported.warnings.iter()).for_each(|warning| console.warning(warning));
        output.write(console, &text).map(|()| Status::Success)
    }

    fn language(&self) -> Language {
        let is_rust = self.out.extension().is_some_and(|it| it == "rs");
        (self.to).unwrap_or(if is_rust {
            Language::Rust
        } else {
            Language::Script
        })
    }

    /// A script, perhaps imported and then edited, goes on to Rust.
    fn translate(&self, source: &Source, console: &mut Console) -> Result<Status> {
        let refusal = match first_command(source).filter(|line| script::is_command(line.text)) {
            None => Some(NO_SETTINGS),
            _ if self.language() == Language::Script => {
                Some("is a script already: try `--to rust`")
            }
            _ => {
                (self.reference.given()).map(|_| "is a script: give it a `ref_clock` line instead")
            }
        };
        if let Some(cause) = refusal {
            return Err(Error::in_file(source.name(), cause));
        }
        let script = Script::beside(source, &self.file)?;
        let output = Output::new(&self.out, script.files())?;
        let board = Board::simulated(script.config.reference, FASTEST_SPI);
        board.run(&script, console, &mut |_, _, _| {})?;
        output.write(console, &rust::write(&script, "a script")?)?;
        Ok(Status::Success)
    }
}
