//! The script language of `run`, `dump` and `export`. A script is read whole, with the files that
//! it names, before any of it reaches a chip.

mod answers;
mod apply;
mod arguments;
mod command;
mod files;
mod lines;
mod parser;
mod start_up;
mod vendor;

use std::fmt::Debug;
use std::path::{Path, PathBuf};

use ad9364::{Config, Quantity, Refusal};
use ad9364_sim::Simulator;

pub(crate) use arguments::{DATA_PORTS, REFERENCE_SOURCES, choice, decibels, integer};
pub use command::{Command, Reading};
pub(crate) use parser::is_command;
pub use start_up::{Sides, StartUp};
pub use vendor::{PARAMETERS, Parameter};

use answers::Answer;

use crate::terminal::console::Console;
use crate::text::error::{Error, Result};
use crate::text::quote::printable;
use crate::text::source::Source;

/// A script that is ready to run.
#[derive(Debug)]
pub struct Script {
    /// What the lines before `init` choose.
    pub start_up: StartUp,
    /// The part of that which the driver's `init` takes.
    pub config: Config,
    /// The parameters that are clamped or have no effect.
    pub warnings: Vec<Remark>,
    /// `init` and the commands after it.
    pub steps: Vec<Step>,
    pub(crate) name: String,
    pub(crate) settings: Vec<Setting>,
    /// Its own file, and the filters and gain tables that it loads.
    files: Vec<PathBuf>,
    /// The number and the text of the first `chip_` line.
    first_answer: Option<(usize, String)>,
}

/// A line that does something to the chip.
#[derive(Clone, Debug)]
pub struct Step {
    /// Counted from 1.
    pub line: usize,
    /// The line as written, without its comment.
    pub text: String,
    /// What it does.
    pub command: Command,
    /// The `chip_` lines since the step before.
    answers: Vec<Answer>,
}

impl Step {
    /// Gives the simulator the `chip_` lines that stand before this step.
    pub fn prime(&self, chip: &Simulator) {
        self.answers.iter().for_each(|answer| answer.give_to(chip));
    }
}

/// Something to say about a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// Counted from 1.
    pub line: usize,
    /// What is the matter.
    pub cause: String,
}

/// A line before `init`.
#[derive(Debug)]
pub(crate) struct Setting {
    line: usize,
    pub text: String,
    /// What the driver calls the value when it is out of range.
    quantities: &'static [Quantity],
}

impl Script {
    /// Reads a script's file.
    pub fn open(path: &Path) -> Result<Self> {
        Self::beside(&Source::open(path)?, path)
    }

    /// Reads a script whose filters and gain tables are in `folder`.
    pub fn from_text(text: &str, folder: &Path) -> Result<Self> {
        parser::parse(&Source::read("script", text.as_bytes())?, folder)
    }

    /// Reads a script's file, or standard input for `-`.
    pub(crate) fn read(path: &Path, console: &mut Console) -> Result<Self> {
        Self::beside(&console.read(path)?, path)
    }

    pub(crate) fn beside(source: &Source, path: &Path) -> Result<Self> {
        let mut script = parser::parse(source, path.parent().unwrap_or(path))?;
        script.files.push(path.to_owned());
        Ok(script)
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(PathBuf::as_path)
    }

    pub(crate) fn show_warnings(&self, console: &mut Console) {
        for Remark { line, cause } in &self.warnings {
            console.warning(format_args!("{}:{line}: {cause}", printable(&self.name)));
        }
    }

    /// Fails if a line makes up the chip's answers, which is for the simulator alone.
    pub(crate) fn check_for_hardware(&self) -> Result<()> {
        self.first_answer.as_ref().map_or(Ok(()), |(line, text)| {
            let cause = "this line changes the simulator's answers, so only `--sim` takes it";
            Err(Error::at(&self.name, *line, text, cause).into_failure())
        })
    }

    /// The error for a failed step. When `init` refuses a setting, it shows the setting's line.
    pub(crate) fn failure<E: Debug>(&self, step: &Step, error: &ad9364::Error<E>) -> Error {
        let setting = match (step.command.calls(), error) {
            ([Command::Init(_), ..], ad9364::Error::Refused(Refusal::OutOfRange(range))) => {
                let mut settings = self.settings.iter();
                settings.rfind(|setting| setting.quantities.contains(&range.quantity))
            }
            _ => None,
        };
        let error = match setting {
            Some(Setting { line, text, .. }) => {
                let cause = format!("{error}, so `init` on line {} failed", step.line);
                Error::at(&self.name, *line, text, cause)
            }
            None => Error::at(&self.name, step.line, &step.text, error),
        };
        error.into_failure()
    }
}
