//! FIR filter files: reading them, judging them and drawing them.

pub mod plot;
pub mod rates;
pub mod response;

use ad9364::files::{FilterFile, ParseError};
use ad9364::{Filter, Path};

use crate::source::Source;

/// The Rx decimation and the Tx interpolation, as the user gives them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Factors {
    pub decimation: u8,
    pub interpolation: u8,
}

impl Factors {
    /// The interpolation equals the decimation unless it is given.
    pub fn new(decimation: u8, interpolation: Option<u8>) -> Self {
        Self {
            decimation,
            interpolation: interpolation.unwrap_or(decimation),
        }
    }

    /// A wizard's file has factors of its own, which the user's must not contradict.
    pub fn confirm(self, filter: &Filter) -> Result<(), String> {
        let [rx, tx] = [Path::Rx, Path::Tx].map(|path| filter.fir(path).factor());
        if self == Self::new(rx, Some(tx)) {
            return Ok(());
        }
        Err(format!(
            "the file has its own decimation ({rx}) and interpolation ({tx}): give no others"
        ))
    }
}

pub fn parse(source: &Source, factors: Option<Factors>) -> Result<FilterFile, ParseError> {
    let bytes = source.text().as_bytes();
    match factors {
        Some(given) => FilterFile::parse_with_factors(bytes, given.decimation, given.interpolation),
        None => FilterFile::parse(bytes),
    }
}
