//! The chip's modes and states, which errors and several subjects speak of.

use core::fmt;

/// Whether the radio receives and transmits at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Duplex {
    /// Both at once.
    Fdd,
    /// One at a time.
    Tdd,
}

impl fmt::Display for Duplex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Fdd => "FDD",
            Self::Tdd => "TDD",
        })
    }
}

/// A state of the enable state machine (ENSM).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum State {
    /// All clocks are off. Registers keep their values.
    Sleep,
    /// The clocks run, and the synthesizers are off.
    Wait,
    /// The synthesizers run, and both signal paths are off.
    Alert,
    /// Receiving, in TDD.
    Rx,
    /// Transmitting, in TDD.
    Tx,
    /// Receiving and transmitting, in FDD.
    Fdd,
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sleep => "Sleep",
            Self::Wait => "Wait",
            Self::Alert => "Alert",
            Self::Rx => "Rx",
            Self::Tx => "Tx",
            Self::Fdd => "FDD",
        })
    }
}
