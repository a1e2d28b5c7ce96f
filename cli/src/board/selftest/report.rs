//! What the self-test found, for the terminal and for a file that an owner can send.
//!
//! The file holds no address, path, name, serial number or date.

use std::fmt::{self, Display, Formatter};

use ad9364::Config;
use ad9364_sim::trace::Event;

use super::check::{Check, Finding, Miss};
use super::registers::Values;
use crate::board::design::{port_name, source_name};

const NAME_WIDTH: usize = 28;
const REGISTERS_PER_ROW: u16 = 16;

pub struct Outcome {
    pub check: Check,
    pub finding: Finding,
    /// The end of a failed check's traffic.
    pub traffic: Vec<Event>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Pass,
    Fail,
    Skip,
}

impl Display for Verdict {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Pass => "pass",
            Self::Fail => "FAIL",
            Self::Skip => "skip",
        })
    }
}

impl Outcome {
    pub fn verdict(&self) -> Verdict {
        match self.finding {
            Ok(_) => Verdict::Pass,
            Err(Miss::Failed(_) | Miss::Lost(_)) => Verdict::Fail,
            Err(Miss::Skipped(_)) => Verdict::Skip,
        }
    }

    /// The name and what was found, with further lines indented by `margin`.
    pub fn describe(&self, margin: usize) -> String {
        let (Ok(text) | Err(Miss::Failed(text) | Miss::Lost(text) | Miss::Skipped(text))) =
            &self.finding;
        let text = text.replace('\n', &format!("\n{:margin$}  ", ""));
        format!("{:NAME_WIDTH$}  {text}", self.check)
    }
}

pub struct Report {
    /// The kind of bus and of reset.
    pub connection: &'static str,
    pub config: Config,
    pub outcomes: Vec<Outcome>,
    pub was_interrupted: bool,
    /// Whether the kernel's driver took the chip back, if there is one.
    pub handed_back: Option<bool>,
    /// Every register, at some named moments.
    pub registers: Vec<(&'static str, Values)>,
}

impl Report {
    pub fn is_pass(&self) -> bool {
        self.count(Verdict::Fail) == 0 && !self.was_interrupted && self.handed_back != Some(false)
    }

    pub fn summary(&self) -> String {
        let [passed, failed, skipped] =
            [Verdict::Pass, Verdict::Fail, Verdict::Skip].map(|verdict| self.count(verdict));
        let mut text = format!("{passed} passed, {failed} failed, {skipped} skipped");
        if self.was_interrupted {
            text += "; interrupted";
        }
        if self.handed_back == Some(false) {
            text += "; the chip could not be handed back";
        }
        text
    }

    fn count(&self, verdict: Verdict) -> usize {
        let outcomes = self.outcomes.iter();
        outcomes.filter(|it| it.verdict() == verdict).count()
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (config, version) = (&self.config, env!("CARGO_PKG_VERSION"));
        let (source, port) = (source_name(config), port_name(config));
        writeln!(f, "Report of `ad9364 selftest`, version {version}\n")?;
        writeln!(f, "Board and chip (please fill in):")?;
        writeln!(f, "Reached through: {}", self.connection)?;
        writeln!(f, "Set up for: {} from {source}, {port}", config.reference)?;
        writeln!(f, "Result: {}\n", self.summary())?;
        for outcome in &self.outcomes {
            writeln!(f, "{}  {}", outcome.verdict(), outcome.describe(6))?;
        }
        for (moment, values) in &self.registers {
            writeln!(f, "\nRegisters {moment}:")?;
            write_table(f, values)?;
        }
        for outcome in self.outcomes.iter().filter(|it| !it.traffic.is_empty()) {
            writeln!(f, "\nThe last traffic of the check `{}`:", outcome.check)?;
            (outcome.traffic.iter()).try_for_each(|event| writeln!(f, "{event}"))?;
        }
        Ok(())
    }
}

fn write_table(f: &mut Formatter<'_>, values: &Values) -> fmt::Result {
    let mut rows: Vec<_> = values.keys().map(|at| at / REGISTERS_PER_ROW).collect();
    rows.dedup();
    for first in rows.into_iter().map(|row| row * REGISTERS_PER_ROW) {
        write!(f, "{first:03X}:")?;
        for address in first..first + REGISTERS_PER_ROW {
            match values.get(&address) {
                Some(value) => write!(f, " {value:02X}")?,
                None => f.write_str(" --")?,
            }
        }
        writeln!(f)?;
    }
    Ok(())
}
