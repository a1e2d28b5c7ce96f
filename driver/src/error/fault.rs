//! Failures of the chip or the board.

use core::fmt;

use crate::Path;

/// The chip or the board did not behave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fault {
    /// The product ID read as this byte, which no AD936x gives.
    NotFound(u8),
    /// The reset pin could not be driven.
    ResetPin,
    /// A lock, a calibration or a change of state did not finish in time.
    Timeout(Operation),
    /// The Tx quadrature calibration converged at none of its 32 phases.
    TxQuadratureDiverged,
    /// The chip reported this gain index, which lies past the end of the loaded table.
    GainIndex(u8),
    /// The chip reported this code, which is none of its state machine's states.
    UnknownState(u8),
}

/// Something that the chip takes time to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Operation {
    /// The baseband PLL locks.
    BbpllLock,
    /// A synthesizer calibrates its charge pump.
    ChargePump(Path),
    /// A synthesizer calibrates its VCO and locks.
    SynthesizerLock(Path),
    /// An analog baseband filter tunes itself.
    FilterTune(Path),
    /// The baseband DC offset calibration.
    BasebandDc,
    /// The RF DC offset calibration.
    RfDc,
    /// The Tx quadrature calibration.
    TxQuadrature,
    /// The enable state machine moves to another state.
    StateChange,
    /// The RSSI gain-step calibration.
    GainSteps,
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BbpllLock => f.write_str("the BBPLL lock"),
            Self::ChargePump(path) => write!(f, "the {path} charge pump calibration"),
            Self::SynthesizerLock(path) => write!(f, "the {path} synthesizer lock"),
            Self::FilterTune(path) => write!(f, "the {path} filter calibration"),
            Self::BasebandDc => f.write_str("the baseband DC calibration"),
            Self::RfDc => f.write_str("the RF DC calibration"),
            Self::TxQuadrature => f.write_str("the Tx quadrature calibration"),
            Self::GainSteps => f.write_str("the RSSI gain-step calibration"),
            Self::StateChange => f.write_str("the ENSM's change of state"),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFound(id @ (0x00 | 0xFF)) => write!(
                f,
                "no chip answers (the product ID reads {id:#04x}): check its supplies, \
                 that RESETB is high, chip select and the MISO line"
            ),
            Self::NotFound(id) => write!(
                f,
                "the product ID reads {id:#04x}, which is no AD936x: check that the bus is in \
                 SPI mode 1 (CPOL 0, CPHA 1), MSB first, at 50 MHz or less"
            ),
            Self::ResetPin => f.write_str("the reset pin could not be driven"),
            Self::Timeout(operation @ (Operation::BbpllLock | Operation::SynthesizerLock(_))) => {
                write!(
                    f,
                    "{operation} timed out: check that the reference clock runs at the \
                     configured frequency"
                )
            }
            Self::Timeout(operation) => write!(f, "{operation} timed out"),
            Self::TxQuadratureDiverged => {
                f.write_str("the Tx quadrature calibration converged at none of its 32 phases")
            }
            Self::GainIndex(index) => write!(
                f,
                "the chip reports gain index {index}, past the end of the loaded gain table"
            ),
            Self::UnknownState(code) => {
                write!(
                    f,
                    "the chip reports ENSM state {code}, which does not exist"
                )
            }
        }
    }
}

impl core::error::Error for Fault {}
