//! Errors that name their place, and the exit codes.

use std::fmt;

use crate::text::quote::printable;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    /// The command did its job and the answer is no: a fault, a difference, a failed step.
    Failure = 1,
    /// The command line or a file could not be used.
    Unusable = 2,
}

impl Status {
    pub fn failure_if(failed: bool) -> Self {
        if failed { Self::Failure } else { Self::Success }
    }
}

/// What ends a command early.
#[derive(Debug)]
pub struct Error {
    message: String,
    status: Status,
    /// The line that it points at, and the cause alone.
    at: Option<(usize, String)>,
}

impl Error {
    pub fn new(cause: impl fmt::Display) -> Self {
        Self {
            message: cause.to_string(),
            status: Status::Unusable,
            at: None,
        }
    }

    pub fn in_file(file: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self::new(format_args!("{file}: {cause}"))
    }

    /// An error at a line, whose text is shown under it.
    pub fn at(file: &str, line: usize, text: &str, cause: impl fmt::Display) -> Self {
        let text = printable(text);
        Self {
            at: Some((line, cause.to_string())),
            ..Self::new(format_args!("{file}:{line}: {cause}\n{line:>6} | {text}"))
        }
    }

    /// For telling of a fault in derived text at the line that the text came from.
    pub fn line_and_cause(&self) -> Option<(usize, String)> {
        self.at.clone()
    }

    /// Makes this a negative answer (exit code 1) rather than a complaint about the input.
    pub fn into_failure(self) -> Self {
        Self {
            status: Status::Failure,
            ..self
        }
    }

    pub fn status(&self) -> Status {
        self.status
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
