//! Frequencies to fractional-N words and back, for the BBPLL and the RF synthesizers.

use crate::error::{Checker, Outcome, Quantity};
use crate::math::{div, div_round, div_wide, narrow};
use crate::{Hertz, Path};

/// 100 ppm above 70 MHz and 80 MHz.
const BBPLL_REFERENCE_MAX_HZ: u32 = 70_007_000;
const SYNTH_REFERENCE_MAX_HZ: u32 = 80_008_000;
/// Doubled, it is 100 ppm below the synthesizers' 10 MHz.
const REFERENCE_MIN_HZ: u32 = 4_999_500;

const BBPLL_MODULUS: u32 = 2_088_960;
const SYNTH_MODULUS: u32 = 8_388_593;
const VCO_FLOOR_HZ: u64 = 6_000_000_000;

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
    pub quarters: u8,
    quarter_hz: u32,
}

impl ScaledReference {
    pub const fn hz(self) -> u32 {
        self.quarter_hz / 4
    }

    /// The nearest integer and fraction. Rounding the whole ratio lets a full fraction carry.
    fn words(self, output_hz: u64, modulus: u32) -> (u32, u32) {
        let scaled = output_hz * u64::from(4 * modulus) + u64::from(self.quarter_hz / 2);
        let steps = div_wide(scaled, self.quarter_hz);
        let integer = div_wide(steps, modulus) as u32;
        (
            integer,
            (steps as u32).wrapping_sub(integer.wrapping_mul(modulus)),
        )
    }

    /// The output in quarter hertz, rounded down.
    fn output(self, integer: u32, fraction: u32, modulus: u32) -> u64 {
        let reference = u64::from(self.quarter_hz);
        reference * u64::from(integer) + div_wide(reference * u64::from(fraction), modulus)
    }
}

/// What the BBPLL is programmed with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct BbpllWords {
    pub integer: u32,
    pub fraction: u32,
}

impl BbpllWords {
    pub fn new(output_hz: u32, reference: ScaledReference) -> Self {
        let (integer, fraction) = reference.words(output_hz.into(), BBPLL_MODULUS);
        Self { integer, fraction }
    }

    /// Rounded down.
    pub fn output_hz(self, reference: ScaledReference) -> u32 {
        narrow(reference.output(self.integer, self.fraction, BBPLL_MODULUS) / 4)
    }
}

/// The BBPLL's charge pump code: 150 µA at a ratio of 32, in steps of 25 µA from 25 µA.
pub(crate) fn bbpll_charge_pump(output_hz: u32, reference: ScaledReference) -> u32 {
    // Units of 128 Hz keep the product within 32 bits.
    let microamps = div(output_hz / 128 * 150, reference.hz() / 128 * 32);
    div_round(microamps, 25).saturating_sub(1).max(1)
}

/// What an RF synthesizer is programmed with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SynthWords {
    pub fraction: u32,
    pub integer: u16,
    /// The LO is the VCO over `2 << divider`.
    pub divider: u8,
}

impl SynthWords {
    pub const ZERO: Self = Self {
        fraction: 0,
        integer: 0,
        divider: 0,
    };

    pub fn check(check: &mut Checker, path: Path, lo: Hertz) -> Outcome {
        let (quantity, min) = path.pick(
            (Quantity::RxLo, 70_000_000),
            (Quantity::TxLo, (VCO_FLOOR_HZ >> 7) as u32 + 1),
        );
        check.wide_hertz(quantity, lo, min, VCO_FLOOR_HZ)
    }

    /// The words for an LO that passed [`Self::check`].
    pub fn new(lo: Hertz, reference: ScaledReference) -> Self {
        let (divider, vco_hz) = vco_for(lo);
        let (integer, fraction) = reference.words(vco_hz, SYNTH_MODULUS);
        Self {
            fraction,
            integer: integer as u16,
            divider,
        }
    }

    /// Whether words from elsewhere put the VCO in its range, give or take a step.
    pub fn is_tunable(self, reference: ScaledReference) -> bool {
        const STEP_HZ: u64 = 10;
        let vco_hz = reference.output(self.integer.into(), self.fraction, SYNTH_MODULUS) / 4;
        let range = VCO_FLOOR_HZ - STEP_HZ..=2 * VCO_FLOOR_HZ + STEP_HZ;
        range.contains(&vco_hz) && self.fraction <= SYNTH_MODULUS && self.divider <= 6
    }

    /// To the nearest hertz.
    pub fn lo(self, reference: ScaledReference) -> Hertz {
        Hertz::new(self.lo_half_hz(reference).div_ceil(2))
    }

    /// An LO that gives these words. At the ends of a divider's range, [`Self::lo`] may not.
    pub fn request(self, reference: ScaledReference) -> Hertz {
        let highest = VCO_FLOOR_HZ >> (self.divider & 7);
        Hertz::new(self.lo(reference).as_hz().max(highest / 2 + 1).min(highest))
    }

    /// In half hertz, rounded down.
    pub fn lo_half_hz(self, reference: ScaledReference) -> u64 {
        let vco = reference.output(self.integer.into(), self.fraction, SYNTH_MODULUS);
        vco >> ((self.divider & 7) + 2)
    }
}

/// The divider code and the VCO frequency, which lies above 6 GHz.
pub(crate) fn vco_for(lo: Hertz) -> (u8, u64) {
    let (mut divider, mut vco_hz) = (0, lo.as_hz() * 2);
    while vco_hz <= VCO_FLOOR_HZ && divider < 6 {
        divider += 1;
        vco_hz *= 2;
    }
    (divider, vco_hz)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(lo_hz: u64) -> (u16, u32, u8) {
        let words = SynthWords::new(Hertz::new(lo_hz), Reference::NOMINAL.for_synthesizers());
        (words.integer, words.fraction, words.divider)
    }

    #[test]
    fn words_match_a_recorded_retune() {
        assert_eq!(words(2_437_000_000), (0x79, 0x6C_CCC0, 1));
    }

    #[test]
    fn a_fraction_that_rounds_to_the_modulus_carries() {
        assert_eq!(words(3_999_999_998), (100, 0, 0));
    }

    #[test]
    fn the_last_hertz_counts() {
        // 64 Hz more at the VCO is 6.7 steps of 9.54 Hz.
        assert_eq!(words(100_000_001), (80, 7, 5));
    }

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
