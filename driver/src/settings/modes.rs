//! States, ports and calibrations.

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

/// How the ENABLE and TXNRX pins move the ENSM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PinControl {
    /// The radio is on while ENABLE is high. In TDD, TXNRX chooses the direction.
    Level,
    /// Each pulse on ENABLE enters or leaves Alert.
    Pulse,
    /// FDD only: ENABLE switches the receiver and TXNRX the transmitter.
    Independent,
}

/// The receiver's input pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RxPort {
    /// Both pins of input A.
    ABalanced,
    /// Both pins of input B.
    BBalanced,
    /// Both pins of input C.
    CBalanced,
    /// The negative pin of input A alone.
    ANegative,
    /// The positive pin of input A alone.
    APositive,
    /// The negative pin of input B alone.
    BNegative,
    /// The positive pin of input B alone.
    BPositive,
    /// The negative pin of input C alone.
    CNegative,
    /// The positive pin of input C alone.
    CPositive,
}

/// The transmitter's output pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TxPort {
    /// Output A.
    A,
    /// Output B.
    B,
}

/// The corrections that the receiver keeps adjusting while it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Tracking {
    /// Baseband DC offset.
    pub baseband_dc: bool,
    /// RF DC offset.
    pub rf_dc: bool,
    /// Gain and phase between I and Q.
    pub quadrature: bool,
}

impl Tracking {
    /// All three.
    pub const ALL: Self = Self::all(true);
    /// None of them.
    pub const NONE: Self = Self::all(false);

    const fn all(on: bool) -> Self {
        Self {
            baseband_dc: on,
            rf_dc: on,
            quadrature: on,
        }
    }
}

/// A calibration that can be run again after start-up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Calibration {
    /// Tx LO leakage and image, searching for a phase if the usual one does not converge.
    TxQuadrature,
    /// The same, starting with the search over all 32 phases.
    TxQuadratureSearch,
    /// The receiver's DC offset before the baseband filter.
    RfDc,
    /// The receiver's DC offset after the baseband filter.
    BasebandDc,
    /// Both analog baseband filters, and the Tx quadrature that depends on them.
    Filters,
}

impl Default for Tracking {
    fn default() -> Self {
        Self::ALL
    }
}
