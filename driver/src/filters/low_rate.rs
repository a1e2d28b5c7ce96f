//! The built-in filter for rates that the ADC cannot reach without a FIR.
//!
//! It is a sinc cut off at 0.44 of the sample rate under a Kaiser window (beta 7): flat within
//! 0.01 dB to 0.37 of the rate, and 70 dB down from 0.52. The taps sum to exactly 4 x 32768, which
//! is unity gain when interpolating by 4, and also when decimating at -12 dB.

use super::clocks::FirShape;
use super::fir::Fir;
use crate::Decibels;
use crate::path::Both;

pub(crate) const FACTOR: u8 = 4;

const SHAPE: FirShape = FirShape {
    factor: FACTOR,
    taps: TAPS.len() as u8,
};

pub(crate) const SHAPES: Both<FirShape> = Both {
    rx: SHAPE,
    tx: SHAPE,
};

pub(crate) static FIRS: Both<Fir<'static>> = Both {
    rx: Fir::new(&TAPS, FACTOR).with_gain(Decibels::new(-12)),
    tx: Fir::new(&TAPS, FACTOR),
};

const TAPS: [i16; 128] = [
    0, -4, -8, -8, -4, 7, 18, 24, 19, -1, -28, -50, -51, -23, 27, 78, 102, 78, 4, -92, -165, -169,
    -84, 66, 217, 290, 228, 33, -220, -414, -434, -235, 124, 490, 676, 553, 126, -445, -894, -972,
    -571, 191, 994, 1439, 1237, 372, -843, -1858, -2126, -1363, 251, 2079, 3245, 3006, 1139, -1839,
    -4737, -6055, -4538, 287, 7806, 16402, 23899, 28260, 28260, 23899, 16402, 7806, 287, -4538,
    -6055, -4737, -1839, 1139, 3006, 3245, 2079, 251, -1363, -2126, -1858, -843, 372, 1237, 1439,
    994, 191, -571, -972, -894, -445, 126, 553, 676, 490, 124, -235, -434, -414, -220, 33, 228,
    290, 217, 66, -84, -169, -165, -92, 4, 78, 102, 78, 27, -23, -51, -50, -28, -1, 19, 24, 18, 7,
    -4, -8, -8, -4, 0,
];

#[cfg(test)]
mod tests {
    use super::TAPS;
    use core::f64::consts::TAU;

    /// The gain at a fraction of the sample rate, against unity.
    fn response_db(frequency: f64) -> f64 {
        let amplitude: f64 = (0..)
            .zip(TAPS)
            .map(|(n, tap)| f64::from(tap) * (TAU * frequency / 4.0 * (f64::from(n) - 63.5)).cos())
            .sum();
        20.0 * (amplitude.abs() / 131_072.0).log10()
    }

    #[test]
    fn the_response_is_as_documented() {
        assert!(TAPS.iter().eq(TAPS.iter().rev()));
        assert_eq!(response_db(0.0), 0.0);
        for thousandths in 0..=2_000 {
            let gain = response_db(f64::from(thousandths) / 1e3);
            match thousandths {
                ..=370 => assert!(gain.abs() < 0.01, "{gain} dB at {thousandths}"),
                520.. => assert!(gain < -70.0, "{gain} dB at {thousandths}"),
                _ => {}
            }
        }
    }
}
