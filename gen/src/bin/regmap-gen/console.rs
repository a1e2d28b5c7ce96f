//! Standard input, output and error. Colour reaches only a terminal, and a closed pipe is no fault.

use std::io::{self, Read, Write};

use anstyle::AnsiColor;
use regmap_gen::{Report, report::MAX_FILE_BYTES};

use crate::Failure;

pub struct Console {
    pub quiet: bool,
}

impl Console {
    pub fn read_input(&self) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        match io::stdin().take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes) {
            Ok(length) if length as u64 <= MAX_FILE_BYTES => Ok(bytes),
            Ok(_) => Err(Failure::Message(format!(
                "standard input is larger than the limit of {} MiB",
                MAX_FILE_BYTES >> 20
            ))),
            Err(error) => Err(Failure::Message(format!(
                "cannot read standard input: {error}"
            ))),
        }
    }

    /// Prints a command's result.
    pub fn print(&self, text: &str) -> Result<(), Failure> {
        let mut out = anstream::stdout();
        match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Message(
                format!("cannot write to standard output: {error}"),
            )),
            _ => Ok(()),
        }
    }

    pub fn report(&self, report: &Report) {
        if report.has_errors() || !(self.quiet || report.diagnostics().is_empty()) {
            tell(&report.render(true));
        }
    }

    pub fn status(&self, text: &str) {
        if !self.quiet {
            tell(text);
        }
    }

    pub fn warning(&self, text: &str) {
        let style = AnsiColor::Yellow.on_default().bold();
        self.status(&format!("{style}warning{style:#}: {text}"));
    }

    pub fn error(&self, text: &str) {
        let style = AnsiColor::BrightRed.on_default().bold();
        tell(&format!("{style}error{style:#}: {text}"));
    }
}

fn tell(text: &str) {
    // There is nowhere left to say that standard error is closed.
    let _ = writeln!(anstream::stderr(), "{text}");
}
