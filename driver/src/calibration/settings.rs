//! The calibrations that can be asked for, and the settings of tracking.

use crate::Samples;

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

/// The loop that cancels the RF DC offset, in its calibration and in tracking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RfDcLoop {
    /// The samples of ClkRF that one estimate sums: 0 to 65,280, rounded down to a step of 256. More
    /// also raise the loop's gain.
    pub window: Samples,
    /// How many times that sum is halved, -16 to 15.
    pub attenuation: i8,
}

impl RfDcLoop {
    pub(super) const WINDOW_STEP: u32 = 256;
}

/// How tracking and the RF DC calibration work. The defaults are those of Analog Devices' example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct TrackingSetup {
    /// For an RF DC calibration at an Rx LO of up to 4 GHz, and the tracking after it. Default:
    /// 12,800 samples, halved 5 times.
    pub rf_dc_to_4_ghz: RfDcLoop,
    /// The same above 4 GHz. Default: 10,240 samples, halved 6 times.
    pub rf_dc_above_4_ghz: RfDcLoop,
    /// A new RF DC correction takes effect as the gain changes (0x18B D2). Default: on.
    ///
    /// This and `update_on_rx_exit` follow UG-672. Analog Devices' driver describes them the other
    /// way round.
    pub update_on_gain_change: bool,
    /// It takes effect while there is no signal (D1). Default: off.
    pub update_without_signal: bool,
    /// It takes effect on leaving Rx (D0). Default: on.
    pub update_on_rx_exit: bool,
    /// Quadrature tracking applies its corrections less often. Default: off.
    pub slow_quadrature: bool,
    /// The gain of the quadrature loops, for phase and amplitude, as an exponent of 0 to 31: less is
    /// faster. UG-672 allows only the default, 21. Users of wide bands report less image at 10.
    pub quadrature_exponent: u8,
}

impl TrackingSetup {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            rf_dc_to_4_ghz: RfDcLoop {
                window: Samples::new(12_800),
                attenuation: 5,
            },
            rf_dc_above_4_ghz: RfDcLoop {
                window: Samples::new(10_240),
                attenuation: 6,
            },
            update_on_gain_change: true,
            update_without_signal: false,
            update_on_rx_exit: true,
            slow_quadrature: false,
            quadrature_exponent: 21,
        }
    }
}

default_is_new!(TrackingSetup);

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
