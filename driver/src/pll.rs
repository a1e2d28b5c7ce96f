//! The reference clock, and the fractional-N arithmetic that all three PLLs share.

use ad9364_pac::enums::ReferenceScale;

use crate::Hertz;
use crate::error::{Checker, Outcome, Quantity};
use crate::math::div_wide;

/// 100 ppm above 70 MHz and 80 MHz.
const BBPLL_REFERENCE_MAX_HZ: u32 = 70_007_000;
const SYNTH_REFERENCE_MAX_HZ: u32 = 80_008_000;
/// Doubled, it is 100 ppm below the synthesizers' 10 MHz.
const REFERENCE_MIN_HZ: u32 = 4_999_500;

/// The board's reference clock.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reference(u32);

impl Reference {
    pub const NOMINAL: Self = Self(40_000_000);

    pub fn new(check: &mut Checker, frequency: Hertz) -> Outcome<Self> {
        let max = 4 * BBPLL_REFERENCE_MAX_HZ;
        check
            .hertz(Quantity::Reference, frequency, REFERENCE_MIN_HZ, max)
            .map(Self)
    }

    pub const fn hz(self) -> u32 {
        self.0
    }

    pub fn for_bbpll(self) -> ScaledReference {
        self.scaled_to(BBPLL_REFERENCE_MAX_HZ)
    }

    pub fn for_synthesizers(self) -> ScaledReference {
        self.scaled_to(SYNTH_REFERENCE_MAX_HZ)
    }

    fn scaled_to(self, max_hz: u32) -> ScaledReference {
        let mut quarters = 8;
        while quarters > 1 && self.0 * quarters > 4 * max_hz {
            quarters /= 2;
        }
        ScaledReference {
            quarters: quarters as u8,
            quarter_hz: self.0 * quarters,
        }
    }
}

/// The reference as one PLL sees it. Quarter hertz keep it exact after a division.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ScaledReference {
    /// The scale in quarters: 8, 4, 2 or 1.
    quarters: u8,
    quarter_hz: u32,
}

impl ScaledReference {
    pub const fn hz(self) -> u32 {
        self.quarter_hz / 4
    }

    pub fn scale(self) -> ReferenceScale {
        match self.quarters {
            8 => ReferenceScale::X2,
            4 => ReferenceScale::X1,
            2 => ReferenceScale::Half,
            _ => ReferenceScale::Quarter,
        }
    }

    /// The nearest integer and fraction. Rounding the whole ratio lets a full fraction carry.
    pub fn words(self, output_hz: u64, modulus: u32) -> (u32, u32) {
        let scaled = output_hz * u64::from(4 * modulus) + u64::from(self.quarter_hz / 2);
        let steps = div_wide(scaled, self.quarter_hz);
        let integer = div_wide(steps, modulus) as u32;
        (
            integer,
            (steps as u32).wrapping_sub(integer.wrapping_mul(modulus)),
        )
    }

    /// The output in quarter hertz, rounded down.
    pub fn output(self, integer: u32, fraction: u32, modulus: u32) -> u64 {
        let reference = u64::from(self.quarter_hz);
        reference * u64::from(integer) + div_wide(reference * u64::from(fraction), modulus)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_pll_takes_the_largest_scale_within_its_limit() {
        let scales = |mhz: u32| {
            let reference = Reference(mhz * 1_000_000);
            [reference.for_bbpll(), reference.for_synthesizers()].map(|scaled| scaled.hz())
        };
        assert_eq!(scales(35), [70_000_000, 70_000_000]);
        assert_eq!(scales(40), [40_000_000, 80_000_000]);
        assert_eq!(scales(150), [37_500_000, 75_000_000]);
    }
}
