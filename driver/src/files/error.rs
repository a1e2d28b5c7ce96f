//! Why a file cannot be read, and where.

use core::fmt;

use super::text::MAX_LINE;
use crate::{Fir, Path, Refusal};

/// A fault in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ParseError {
    line: usize,
    cause: ParseCause,
}

impl ParseError {
    /// The line, counted from 1. For something that is missing, the line where it was due.
    pub const fn line(&self) -> usize {
        self.line
    }

    /// What is wrong there.
    pub const fn cause(&self) -> ParseCause {
        self.cause
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

impl core::error::Error for ParseError {}

/// What is wrong with a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ParseCause {
    /// The line is not what is described here.
    Expected(&'static str),
    /// The file lacks what is described here.
    Missing(&'static str),
    /// The line holds control characters.
    NotText,
    /// The line has more than 160 characters before its comment.
    LineTooLong,
    /// An earlier line has given the same setting.
    Repeated,
    /// A tap does not fit in 16 bits.
    TapRange(i64),
    /// This side has more taps than the chip holds.
    TooManyTaps(Path),
    /// This side's column of taps goes on after an empty cell.
    GapInTaps(Path),
    /// The filter is meant for the AD9361's second channel alone.
    SecondChannel,
    /// The file is the evaluation software's, so the caller has to give the decimation.
    NoDecimation,
    /// The file has more gain tables than the storage, which holds so many.
    TooManyTables(usize),
    /// The driver would refuse what the file describes.
    Refused(Refusal),
}

impl ParseCause {
    pub(super) const fn at(self, line: usize) -> ParseError {
        ParseError { line, cause: self }
    }
}

impl fmt::Display for ParseCause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expected(form) => write!(f, "expected {form}"),
            Self::Missing(part) => write!(f, "the file lacks {part}"),
            Self::NotText => f.write_str("holds control characters, so this is not a text file"),
            Self::LineTooLong => write!(f, "longer than the limit of {MAX_LINE} characters"),
            Self::Repeated => f.write_str("an earlier line has given this setting already"),
            Self::TapRange(tap) => {
                write!(f, "the tap {tap} is outside the range of -32768 to 32767")
            }
            Self::TooManyTaps(path) => {
                let limit = Fir::MAX_TAPS;
                write!(f, "the {path} FIR has more than the chip's {limit} taps")
            }
            Self::GapInTaps(path) => write!(f, "the {path} column goes on after an empty cell"),
            Self::SecondChannel => {
                f.write_str("this is for channel 2 alone, which the AD9364 lacks: use 1 or 3")
            }
            Self::NoDecimation => f.write_str(
                "a filter from the evaluation software holds no decimation, so one must be given",
            ),
            Self::TooManyTables(limit) => write!(f, "more than the limit of {limit} gain tables"),
            Self::Refused(refusal) => refusal.fmt(f),
        }
    }
}
