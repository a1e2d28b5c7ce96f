//! An LO to its synthesizer's words, and back.

use crate::error::{Checker, Outcome, Quantity};
use crate::pll::ScaledReference;
use crate::{Hertz, Path};

const SYNTH_MODULUS: u32 = 8_388_593;
const VCO_FLOOR_HZ: u64 = 6_000_000_000;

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
    use crate::pll::Reference;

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
    fn words_from_elsewhere_must_keep_the_vco_within_a_step_of_its_range() {
        // On 80 MHz, 75 is 6 GHz and 150 is 12 GHz. A step is 9.54 Hz.
        for (integer, fraction, divider, is_tunable) in [
            (74, 8_388_591, 0, false),
            (74, 8_388_592, 0, true),
            (150, 1, 6, true),
            (150, 2, 6, false),
            (100, 8_388_594, 0, false),
            (100, 0, 7, false),
        ] {
            let words = SynthWords {
                fraction,
                integer,
                divider,
            };
            assert_eq!(
                words.is_tunable(Reference::NOMINAL.for_synthesizers()),
                is_tunable,
                "{words:?}"
            );
        }
    }

    #[test]
    fn the_request_for_words_at_a_dividers_edge_keeps_that_divider() {
        for (integer, fraction, lo_hz) in [
            (75, 0, 1_500_000_001),
            (150, 1, 3_000_000_000),
            (100, 0, 2_000_000_000),
        ] {
            let words = SynthWords {
                fraction,
                integer,
                divider: 1,
            };
            assert_eq!(
                words.request(Reference::NOMINAL.for_synthesizers()),
                Hertz::new(lo_hz)
            );
        }
    }

    #[test]
    fn the_last_hertz_counts() {
        // 64 Hz more at the VCO is 6.7 steps of 9.54 Hz.
        assert_eq!(words(100_000_001), (80, 7, 5));
    }
}
