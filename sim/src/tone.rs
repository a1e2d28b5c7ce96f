//! What goes on air without the host's samples.

use std::time::Duration;

/// The tone of one Tx quadrature calibration. Users report it at the output whatever the attenuation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tone {
    /// When the calibration started, on the virtual clock.
    pub started: Duration,
    /// The Tx LO, unless it is external or undetermined.
    pub lo_hz: Option<f64>,
    /// How far from the LO the tone lies.
    pub offset_hz: Option<f64>,
}
