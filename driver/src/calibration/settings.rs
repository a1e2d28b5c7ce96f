//! The calibrations that can be asked for, and the tracking switches.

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

impl Default for Tracking {
    fn default() -> Self {
        Self::ALL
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
