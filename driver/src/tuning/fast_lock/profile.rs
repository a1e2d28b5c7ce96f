//! A fast-lock profile in the chip's own layout.

use crate::tuning::words::SynthWords;

/// The sixteen bytes of a fast-lock profile, to keep on the host and load again.
///
/// The layout is the chip's, so it does not change between releases. A profile holds calibration
/// results: it suits one chip, one side and one reference clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FastLockProfile([u8; 16]);

impl FastLockProfile {
    /// The index of the byte that holds the ALC word above the top bit of the VCO's tuning word.
    pub(crate) const ALC_INDEX: u8 = 15;

    /// A profile from bytes that [`Self::to_bytes`] gave. They are checked when it is loaded.
    pub const fn from_bytes(bytes: [u8; 16]) -> Self {
        Self(bytes)
    }

    /// The bytes, in the order of the chip's profile memory.
    pub const fn to_bytes(self) -> [u8; 16] {
        self.0
    }

    pub(crate) const fn words(&self) -> SynthWords {
        let [
            integer_low,
            integer_high,
            low,
            mid,
            high,
            ..,
            divider,
            _,
            _,
            _,
        ] = self.0;
        SynthWords {
            integer: u16::from_le_bytes([integer_low, integer_high]),
            fraction: u32::from_le_bytes([low, mid, high, 0]),
            divider: divider % 16,
        }
    }

    pub(crate) const fn alc(&self) -> AlcByte {
        let [.., alc] = self.0;
        AlcByte(alc)
    }

    pub(crate) const fn with_alc(mut self, alc: AlcByte) -> Self {
        let [.., byte] = &mut self.0;
        *byte = alc.0;
        self
    }
}

/// A profile's last byte. The synthesizer locks on a recall only if the ALC word in it changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct AlcByte(pub u8);

impl AlcByte {
    pub const fn new(word: u8, tune_high: bool) -> Self {
        Self(word << 1 | tune_high as u8)
    }

    pub const fn word(self) -> u8 {
        self.0 >> 1
    }

    /// With the nearest word that is not among the bits of `taken`, and the higher of two.
    pub fn nearest_outside(self, taken: u128) -> Self {
        let nearby = (0..64).flat_map(|steps| [2 * steps, -2 * steps]);
        let mut candidates =
            nearby.filter_map(|change| self.0.checked_add_signed(change).map(Self));
        candidates
            .find(|alc| taken >> alc.word() & 1 == 0)
            .unwrap_or(self)
    }
}
