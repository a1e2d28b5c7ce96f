//! FIR filter files: reading them, judging them and drawing them.

pub mod curve;
pub mod plot;
pub mod rates;

use ad9364::files::{FilterFile, ParseError};
use ad9364::{Filter, Hertz, Path};

use crate::text::source::Source;

/// A filter file, and the rate at which the user wants it instead of its own.
#[derive(Clone, Debug)]
pub struct TimedFilter {
    pub(crate) file: FilterFile,
    pub(crate) rate: Option<Hertz>,
}

impl TimedFilter {
    /// What to give the driver.
    pub fn filter(&self) -> Filter<'_> {
        let filter = self.file.filter();
        self.rate.map_or(filter, |at| filter.with_sample_rate(at))
    }
}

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
