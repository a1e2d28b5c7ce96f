//! Whole taps whose rounding noise falls where it does least harm.
//!
//! Rounded one by one, 128 taps leave noise about 77 dB down in the stop band. Here each tap makes
//! up for the errors of those before it, in the sense of the fit's weights (Babai's nearest plane),
//! which moves that noise into the pass band and the transition.

use std::f64::consts::TAU;

/// Frequencies at which the weight is sampled, for each tap.
const POINTS_PER_TAP: usize = 4;
/// Keeps the matrix positive definite when the weights differ by many powers of ten.
const LOADING: f64 = 1e-9;

/// The Cholesky factor of the weighted noise power, as a quadratic form in the errors of the taps
/// from the centre outwards.
pub struct Rounder {
    rows: Vec<Vec<f64>>,
}

impl Rounder {
    /// `weight` takes a fraction of the FIR's clock.
    pub fn new(tap_count: usize, weight: impl Fn(f64) -> f64) -> Self {
        let correlation = autocorrelation(tap_count, weight);
        let mut rows: Vec<Vec<f64>> = Vec::new();
        for tap in 0..tap_count / 2 {
            let product = |other: usize| correlation[tap - other] + correlation[tap + other + 1];
            let mut row = Vec::with_capacity(tap + 1);
            for (other, above) in rows.iter().enumerate() {
                row.push((product(other) - dot(&row, above)) / above[other]);
            }
            let loading = LOADING * correlation[0];
            row.push(((product(tap) - dot(&row, &row)).max(0.0) + loading).sqrt());
            rows.push(row);
        }
        Self { rows }
    }

    /// Rounds symmetric `taps` times `scale`. `None` if one does not fit in 16 bits.
    pub fn round(&self, taps: &[f64], scale: f64) -> Option<Vec<i16>> {
        let count = self.rows.len();
        let (mut owed, mut whole) = (vec![0.0; count], Vec::with_capacity(taps.len()));
        for (tap, row) in self.rows.iter().enumerate().rev() {
            let exact = taps[count + tap] * scale;
            let rounded = (exact - owed[tap] / row[tap]).round();
            for (owed, share) in owed.iter_mut().zip(row) {
                *owed += share * (rounded - exact);
            }
            let fits = (f64::from(i16::MIN)..=f64::from(i16::MAX)).contains(&rounded);
            whole.push(fits.then_some(rounded as i16)?);
        }
        let mirrored = whole.iter().rev();
        Some(whole.iter().chain(mirrored).copied().collect())
    }
}

/// The cosine transform of the squared weight, for each lag between two taps.
fn autocorrelation(tap_count: usize, weight: impl Fn(f64) -> f64) -> Vec<f64> {
    let points = POINTS_PER_TAP * tap_count;
    let mut correlation = vec![0.0; tap_count];
    for point in 0..points {
        let fraction = (point as f64 + 0.5) / (2 * points) as f64;
        let (power, cosine) = (weight(fraction).powi(2), (TAU * fraction).cos());
        let (mut term, mut before) = (power, power * cosine);
        for sum in &mut correlation {
            *sum += term;
            (term, before) = (2.0 * cosine * term - before, term);
        }
    }
    correlation
}

fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}
