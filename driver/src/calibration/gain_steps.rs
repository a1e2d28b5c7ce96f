//! What the RSSI gain-step calibration finds, in a form to keep.

use crate::Hertz;
use crate::error::{Checker, Outcome, Quantity};

/// The tables' words have six bits.
pub(super) const WORD_MAX: u8 = 63;

/// How far each step of the LNA's and the mixer's gain is off, to keep on the host and load again.
///
/// The layout of the bytes does not change between releases. They suit one chip, near the Rx LO at
/// which they were measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GainSteps {
    /// In quarters of a decibel.
    pub(super) max_lna_gain: u8,
    /// How far each LNA index is under that, in halves of a decibel.
    pub(super) lna_differences: [u8; 4],
    pub(super) lna_errors: [u8; 4],
    pub(super) mixer_errors: [u8; 15],
}

impl GainSteps {
    /// The chip's error words of a calibration at this Rx LO, as other software may have kept them.
    /// Each is 0 to 63, which is checked when they are loaded.
    pub const fn new(rx_lo: Hertz, lna_errors: [u8; 4], mixer_errors: [u8; 15]) -> Self {
        // Analog Devices' figures for the LNA.
        let (max_lna_gain, first_difference) = match rx_lo.as_hz() {
            ..1_300_000_000 => (96, 46),
            1_300_000_000..3_300_000_000 => (96, 44),
            3_300_000_000..4_100_000_000 => (92, 44),
            _ => (80, 36),
        };
        Self {
            max_lna_gain,
            lna_differences: [first_difference, 16, 6, 0],
            lna_errors,
            mixer_errors,
        }
    }

    /// From bytes that [`Self::to_bytes`] gave. They are checked when they are loaded.
    pub const fn from_bytes(bytes: [u8; 24]) -> Self {
        let [
            max_lna_gain,
            d0,
            d1,
            d2,
            d3,
            e0,
            e1,
            e2,
            e3,
            mixer_errors @ ..,
        ] = bytes;
        Self {
            max_lna_gain,
            lna_differences: [d0, d1, d2, d3],
            lna_errors: [e0, e1, e2, e3],
            mixer_errors,
        }
    }

    /// The LNA's highest gain, its 4 differences from that, its 4 errors and the mixer's 15, each
    /// as the chip holds it.
    pub fn to_bytes(self) -> [u8; 24] {
        let mut bytes = [self.max_lna_gain; 24];
        for (byte, word) in bytes.iter_mut().skip(1).zip(self.words()) {
            *byte = word;
        }
        bytes
    }

    /// The error word of each LNA index, in quarters of a decibel.
    pub const fn lna_errors(&self) -> [u8; 4] {
        self.lna_errors
    }

    /// The same for each mixer index.
    pub const fn mixer_errors(&self) -> [u8; 15] {
        self.mixer_errors
    }

    fn words(&self) -> impl Iterator<Item = u8> {
        let lna = self.lna_differences.iter().chain(&self.lna_errors);
        lna.chain(&self.mixer_errors).copied()
    }

    pub(crate) fn check(&self, check: &mut Checker) -> Outcome {
        let largest = self.words().fold(0, u8::max);
        check.count(Quantity::GainStepWord, largest.into(), 0, WORD_MAX.into())?;
        check.count(Quantity::GainStepWord, self.max_lna_gain.into(), 0, 127)
    }
}
