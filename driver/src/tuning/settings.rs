//! Where the reference clock comes from.

/// What drives the reference input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ReferenceSource {
    /// A crystal, pulled by the chip's DCXO.
    Crystal(Dcxo),
    /// An oscillator.
    External,
}

/// The trim of the crystal oscillator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Dcxo {
    /// 0 to 63.
    pub coarse: u8,
    /// 0 to 8191.
    pub fine: u16,
}

impl Dcxo {
    /// The trim of Analog Devices' evaluation board.
    pub const NOMINAL: Self = Self {
        coarse: 8,
        fine: 5920,
    };
}

impl Default for Dcxo {
    fn default() -> Self {
        Self::NOMINAL
    }
}
