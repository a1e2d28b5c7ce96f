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
pub(crate) struct Reference {
    hz: u32,
    /// Each PLL's scale, in quarters.
    bbpll_quarters: u8,
    synthesizer_quarters: u8,
}

impl Reference {
    pub const NOMINAL: Self = Self {
        hz: 40_000_000,
        bbpll_quarters: 4,
        synthesizer_quarters: 8,
    };

    pub fn new(check: &mut Checker, frequency: Hertz, synthesizer_limit: Hertz) -> Outcome<Self> {
        let hz = check.hertz(
            Quantity::Reference,
            frequency,
            REFERENCE_MIN_HZ,
            4 * BBPLL_REFERENCE_MAX_HZ,
        )?;
        let mut lowest = hz;
        while lowest < 8 * REFERENCE_MIN_HZ {
            lowest *= 2;
        }
        let quantity = Quantity::SynthesizerReferenceLimit;
        let limit_hz = check.hertz(
            quantity,
            synthesizer_limit,
            lowest.div_ceil(4),
            SYNTH_REFERENCE_MAX_HZ,
        )?;
        Ok(Self {
            hz,
            bbpll_quarters: largest_scale(hz, BBPLL_REFERENCE_MAX_HZ),
            synthesizer_quarters: largest_scale(hz, limit_hz),
        })
    }

    /// At its true frequency, within 1,000 ppm. The scales stay.
    pub fn corrected(self, check: &mut Checker, frequency: Hertz) -> Outcome<Self> {
        let reach_hz = self.hz / 1_000;
        let hz = check.hertz(
            Quantity::Reference,
            frequency,
            self.hz - reach_hz,
            self.hz + reach_hz,
        )?;
        Ok(Self { hz, ..self })
    }

    pub const fn hz(self) -> u32 {
        self.hz
    }

    pub fn for_bbpll(self) -> ScaledReference {
        self.scaled(self.bbpll_quarters)
    }

    pub fn for_synthesizers(self) -> ScaledReference {
        self.scaled(self.synthesizer_quarters)
    }

    fn scaled(self, quarters: u8) -> ScaledReference {
        let quarter_hz = self.hz * u32::from(quarters);
        ScaledReference {
            quarters,
            quarter_hz,
        }
    }
}

/// In quarters.
fn largest_scale(hz: u32, max_hz: u32) -> u8 {
    let mut quarters = 8;
    while quarters > 1 && hz * u32::from(quarters) > 4 * max_hz {
        quarters /= 2;
    }
    quarters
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
            let (hz, limit) = (Hertz::from_mhz(mhz), Hertz::from_khz(80_008));
            let reference = Checker::run(|check| Reference::new(check, hz, limit)).unwrap();
            [reference.for_bbpll(), reference.for_synthesizers()].map(|scaled| scaled.hz())
        };
        assert_eq!(scales(35), [70_000_000, 70_000_000]);
        assert_eq!(scales(40), [40_000_000, 80_000_000]);
        assert_eq!(scales(150), [37_500_000, 75_000_000]);
    }
}
