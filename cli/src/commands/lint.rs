//! `ad9364 lint`: what in a file would not work.

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value as Json, json};

use super::load::load;
use super::{JSON_VERSION, account};
use crate::analysis::lint::{Finding, Severity, lint};
use crate::input::reference::ReferenceOption;
use crate::terminal::console::{Console, bad, bold, dim, doubtful};
use crate::text::error::{Result, Status};

#[derive(Args)]
#[command(after_help = "\
Exits 1 when it finds an error.

Examples:
  ad9364 lint init.txt
  ad9364 lint init.txt --strict
  ad9364 lint bladerf.log --ref-clock 38.4MHz")]
pub struct Lint {
    /// Any file that `decode` reads
    file: PathBuf,
    #[command(flatten)]
    reference: ReferenceOption,
    /// Read only this function, table or device of a program or a log
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
    /// Exit 1 on warnings too
    #[arg(long)]
    strict: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Lint {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        let file = load(&self.file, &self.reference, self.only.as_deref(), console)?;
        let findings = lint(&file);
        if self.json {
            let findings: Json = findings.iter().map(to_json).collect();
            let mut report = json!({ "version": JSON_VERSION, "findings": findings });
            for (key, value) in account::to_json(&file.recording) {
                report[key] = value;
            }
            console.line(format_args!("{report:#}"));
        } else {
            (findings.iter()).for_each(|finding| console.line(to_text(&file.name, finding)));
            console.line(format_args!("{}: {}", file.name, tally(&findings)));
        }
        let fails = |finding: &Finding| match finding.severity {
            Severity::Error => true,
            Severity::Warning => self.strict,
            Severity::Note => false,
        };
        Ok(Status::failure_if(findings.iter().any(fails)))
    }
}

fn to_text(file: &str, finding: &Finding) -> String {
    let place = (finding.line).map_or(file.to_owned(), |line| format!("{file}:{line}"));
    let severity = match finding.severity {
        Severity::Error => bad(finding.severity),
        Severity::Warning => doubtful(finding.severity),
        Severity::Note => bold(finding.severity),
    };
    let again = match finding.repeats[..] {
        [] => String::new(),
        [line] => format!(" (again at line {line})"),
        [next, ..] => format!(" (again at {} lines, from {next})", finding.repeats.len()),
    };
    let check = dim(format_args!("[{}]", finding.check));
    format!("{place}: {severity}: {}{again} {check}", finding.message)
}

fn to_json(finding: &Finding) -> Json {
    json!({
        "line": finding.line,
        "severity": finding.severity.to_string(),
        "check": finding.check,
        "message": finding.message,
        "repeats": finding.repeats,
    })
}

fn tally(findings: &[Finding]) -> String {
    let count = |severity| match findings.iter().filter(|f| f.severity == severity).count() {
        0 => None,
        1 => Some(format!("1 {severity}")),
        count => Some(format!("{count} {severity}s")),
    };
    match [Severity::Error, Severity::Warning].map(count) {
        [None, None] => "nothing wrong found".into(),
        counts => counts.into_iter().flatten().collect::<Vec<_>>().join(", "),
    }
}
