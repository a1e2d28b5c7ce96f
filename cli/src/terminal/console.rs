//! The standard streams, and the colours used on them.

use std::fmt::Display;
use std::io::{self, BufRead, ErrorKind, Read, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};

use crate::text::error::{Error, Result};
use crate::text::source::Source;

/// Printing never fails: when the pipe closes, a command still finishes its work, in silence,
/// and its exit code keeps its meaning.
pub struct Console<'a> {
    stdin: Option<&'a mut dyn Read>,
    stdout: &'a mut dyn Write,
    stderr: &'a mut dyn Write,
    written: io::Result<()>,
}

impl<'a> Console<'a> {
    pub fn new(
        stdin: &'a mut dyn Read,
        stdout: &'a mut dyn Write,
        stderr: &'a mut dyn Write,
    ) -> Self {
        Self {
            stdin: Some(stdin),
            stdout,
            stderr,
            written: Ok(()),
        }
    }

    /// Prints a line of the result.
    pub fn line(&mut self, text: impl Display) {
        self.print(|stdout| writeln!(stdout, "{text}"));
    }

    /// Prints the contents of a file.
    pub fn text(&mut self, text: &str) {
        self.print(|stdout| stdout.write_all(text.as_bytes()));
    }

    /// Prints a line to standard error, after the result so far.
    pub fn remark(&mut self, text: impl Display) {
        self.flush();
        // There is nowhere left to report a failure of standard error.
        writeln!(self.stderr, "{text}").ok();
    }

    /// Prints a line of the result, on standard error if a file has taken standard output.
    pub fn report(&mut self, text: impl Display, stdout_is_taken: bool) {
        if stdout_is_taken {
            self.remark(text);
        } else {
            self.line(text);
            self.flush();
        }
    }

    pub fn note(&mut self, text: impl Display) {
        self.remark(format_args!("{}: {text}", bold("note")));
    }

    pub fn warning(&mut self, text: impl Display) {
        self.remark(format_args!("{}: {text}", doubtful("warning")));
    }

    pub fn error(&mut self, error: &Error) {
        self.remark(format_args!("{}: {error}", bad("error")));
    }

    /// Shows the result so far.
    fn flush(&mut self) {
        self.print(|stdout| stdout.flush());
    }

    /// Reads a text file, or standard input for `-`.
    pub fn read(&mut self, path: &Path) -> Result<Source> {
        if !is_standard_stream(path) {
            return Source::open(path);
        }
        let taken = || Error::new("standard input (`-`) can stand for only one file");
        Source::read("<stdin>", self.stdin.take().ok_or_else(taken)?)
    }

    /// Goes on at the end of a line, or of the input.
    pub fn wait_for_enter(&mut self, prompt: &str) {
        self.remark(prompt);
        if let Some(stdin) = self.stdin.take() {
            io::BufReader::new(stdin).skip_until(b'\n').ok();
        }
    }

    /// Reports output that was lost for any reason but a closed pipe.
    pub fn finish(&mut self) -> Result<()> {
        self.flush();
        match &self.written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Error::in_file("standard output", error))
            }
            _ => Ok(()),
        }
    }

    fn print(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        if self.written.is_ok() {
            self.written = write(self.stdout);
        }
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn bold(text: impl Display) -> String {
    paint(Style::new().bold(), text)
}

pub fn dim(text: impl Display) -> String {
    paint(Style::new().dimmed(), text)
}

pub fn bad(text: impl Display) -> String {
    paint(AnsiColor::Red.on_default().bold(), text)
}

pub fn doubtful(text: impl Display) -> String {
    paint(AnsiColor::Yellow.on_default().bold(), text)
}

fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}
