//! A FIR's response.

use std::f64::consts::TAU;

use ad9364::{Decibels, Fir, Path};

use super::to_db;

const UNITY_TAP: f64 = 32768.0;

/// The response of one side's FIR alone, with its gain setting, and for Tx with the loss of the
/// zeros that interpolation inserts.
#[derive(Clone, Debug)]
pub struct FirResponse {
    taps: Vec<f64>,
}

impl FirResponse {
    /// The taps need not be symmetric, nor fit the chip.
    pub fn new(path: Path, fir: &Fir<'_>) -> Self {
        let unity = unity_sum(path, fir.factor(), fir.gain());
        let taps = fir.taps().iter().map(|&tap| f64::from(tap) / unity);
        Self {
            taps: taps.collect(),
        }
    }

    /// The gain at a `fraction` of the clock on the FIR's faster side. A null gives -200 dB.
    pub fn gain_db(&self, fraction: f64) -> f64 {
        to_db(Tones::new([fraction]).gains(&self.taps)[0])
    }

    /// Scaled so that a sum of 1 is unity gain.
    pub(crate) fn taps(&self) -> &[f64] {
        &self.taps
    }
}

/// What the taps of a FIR with unity gain add up to.
pub(crate) fn unity_sum(path: Path, factor: u8, gain: Decibels) -> f64 {
    let spread = if path == Path::Tx { factor.max(1) } else { 1 };
    // The settings of 6 dB are shifts by one bit.
    let shift = f64::from(gain.as_milli()) / 6000.0;
    UNITY_TAP * f64::from(spread) / shift.exp2()
}

/// Frequencies at which many sets of taps will be tried.
pub(crate) struct Tones {
    sines: Vec<f64>,
    cosines: Vec<f64>,
}

impl Tones {
    pub fn new(fractions: impl IntoIterator<Item = f64>) -> Self {
        let turn = |fraction: f64| (TAU * fraction).sin_cos();
        let (sines, cosines) = fractions.into_iter().map(turn).unzip();
        Self { sines, cosines }
    }

    /// Goertzel's recurrence, with the tones in the inner loop so that it vectorises.
    pub fn gains(&self, taps: &[f64]) -> Vec<f64> {
        let mut last = vec![0.0; self.cosines.len()];
        let mut earlier = last.clone();
        for tap in taps {
            for ((earlier, last), cosine) in earlier.iter_mut().zip(&last).zip(&self.cosines) {
                *earlier = tap + 2.0 * cosine * last - *earlier;
            }
            std::mem::swap(&mut last, &mut earlier);
        }
        let magnitude = |tone: usize| {
            let real = last[tone] - earlier[tone] * self.cosines[tone];
            let imaginary = earlier[tone] * self.sines[tone];
            (real * real + imaginary * imaginary).sqrt()
        };
        (0..last.len()).map(magnitude).collect()
    }
}
