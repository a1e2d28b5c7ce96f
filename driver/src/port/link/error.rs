//! Why link tuning can fail, with what it had seen.

use core::fmt;

use super::Eye;
use crate::{Error, Hertz, Path};

/// One direction's delays, tried at one rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Sweep {
    /// The direction.
    pub path: Path,
    /// The sample rate.
    pub rate: Hertz,
    /// The delays that seemed to work.
    pub eye: Eye,
    /// Those that worked at all the rates before this one, if there were any.
    pub earlier_rates: Option<Eye>,
    /// For Tx, the Rx eye that was found first.
    pub rx: Option<Eye>,
}

impl Sweep {
    /// The delays that have worked at every rate so far.
    pub(crate) fn common(&self) -> Eye {
        self.eye
            .intersection(self.earlier_rates.unwrap_or(self.eye))
    }
}

impl fmt::Display for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}: {}", self.path, self.rate, self.eye)?;
        if let Some(eye) = self.earlier_rates {
            write!(f, "; at the rates before: {eye}")?;
        }
        self.rx.map_or(Ok(()), |eye| write!(f, "; Rx: {eye}"))
    }
}

/// The error of [`tune_link`](crate::Ad9364::tune_link). `B` is the SPI bus's error, and `F` the FPGA's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LinkError<B, F> {
    /// A refusal, or a failure of the bus or the chip, as in any other call.
    Driver(Error<B>),
    /// The FPGA's side failed.
    Fpga(F),
    /// The FPGA has no DATA_CLK, or still found the sequence intact after the chip had stopped sending it.
    NoClock(Sweep),
    /// No delay works at this rate and at those before it.
    NoEye(Sweep),
}

impl<B, F> From<Error<B>> for LinkError<B, F> {
    fn from(error: Error<B>) -> Self {
        Self::Driver(error)
    }
}

impl<B: fmt::Debug, F: fmt::Debug> fmt::Display for LinkError<B, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Driver(error) => error.fmt(f),
            Self::Fpga(error) => write!(f, "the FPGA failed: {error:?}"),
            Self::NoClock(Sweep { path, rate, .. }) => write!(
                f,
                "DATA_CLK does not reach the FPGA, or its checker is stuck ({path} at {rate})"
            ),
            Self::NoEye(sweep) => write!(f, "no delay from -15 to 15 works: {sweep}"),
        }
    }
}

impl<B: fmt::Debug, F: fmt::Debug> core::error::Error for LinkError<B, F> {}
