//! The equiripple fit, with taps that are not yet whole numbers.

use std::f64::consts::{PI, TAU};

use super::remez::Grid;
use crate::response::performance::Edges;
use crate::response::surroundings::Surroundings;
use crate::response::{from_db, to_db};

/// Kaiser's estimate of an equiripple filter's depth.
const DB_PER_TAP_AND_FRACTION: f64 = 14.6;
const DB_WITHOUT_TAPS: f64 = 13.0;

/// The other filters spare the FIR only so much of the rejection, and none of its first part. The
/// ADC's noise does not pass the analog ones, and Tx images take up digital range before them.
const MOST_HELP_DB: f64 = 20.0;
const UNAIDED_DB: f64 = 50.0;
const POINTS_PER_PEAK: f64 = 16.0;
/// In ripples of the response.
const NOISE_GUARD: f64 = 0.4;

/// About what a fit achieves. The transition is a fraction of the FIR's clock.
pub fn rejection_db(tap_count: usize, transition: f64, stop_weight: f64) -> f64 {
    let depth_db = DB_WITHOUT_TAPS + DB_PER_TAP_AND_FRACTION * tap_count as f64 * transition;
    depth_db + to_db(stop_weight) / 2.0
}

/// The number of taps times the transition that gives a depth: how far the geometric mean of the
/// two bands' errors lies below the pass level.
pub fn size_for(depth_db: f64) -> f64 {
    (depth_db - DB_WITHOUT_TAPS) / DB_PER_TAP_AND_FRACTION
}

/// What the FIR should do so that the whole chain is flat. Frequencies are fractions of its clock.
#[derive(Clone, Copy)]
pub struct Template<'a> {
    around: &'a Surroundings,
    edges: Edges,
    tap_count: usize,
    /// How many times more an error counts in the stop band than in the pass band.
    stop_weight: f64,
    /// The surroundings' gain counts as no lower than this in the stop band.
    floor: f64,
}

impl<'a> Template<'a> {
    pub fn new(around: &'a Surroundings, edges: Edges, tap_count: usize, stop_weight: f64) -> Self {
        let transition = edges.transition_hz() / around.fir_clock_hz;
        let help_db = rejection_db(tap_count, transition, stop_weight) - UNAIDED_DB;
        Self {
            around,
            edges,
            tap_count,
            stop_weight,
            floor: from_db(-help_db.clamp(0.0, MOST_HELP_DB)),
        }
    }

    /// What rounding noise counts. It goes freely into the transition, but for the last part:
    /// noise piled up there would spill over the stop edge.
    pub fn noise_weight(&self, fraction: f64) -> f64 {
        let guard = NOISE_GUARD / self.tap_count as f64;
        let is_stopped = fraction >= self.edges.stop_hz / self.around.fir_clock_hz - guard;
        self.weight(fraction, is_stopped)
    }

    fn weight(&self, fraction: f64, is_stopped: bool) -> f64 {
        match (is_stopped, self.surroundings(fraction)) {
            (true, gain) => self.stop_weight * gain.max(self.floor),
            (false, gain) => gain,
        }
    }

    /// An even number of symmetric taps that sum to about 1.
    ///
    /// Their response at f is cos(πf) times a polynomial in cos(2πf), and that is what is fitted.
    pub fn fit(&self) -> Option<Vec<f64>> {
        let tap_count = self.tap_count;
        let density = POINTS_PER_PEAK * tap_count as f64;
        let [mut pass, mut stop] = self.edges.points(self.around.fir_clock_hz, density);
        pass.reverse();
        // Half the clock is a null, whatever the taps.
        stop.pop();

        let mut grid = Grid::default();
        let passed = pass.iter().map(|&at| (at, self.surroundings(at).recip()));
        for (fraction, desired) in passed.chain(stop.iter().map(|&at| (at, 0.0))) {
            let common = (PI * fraction).cos();
            grid.points.push((TAU * fraction).cos());
            grid.desired.push(desired / common);
            grid.weights
                .push(self.weight(fraction, desired == 0.0) * common);
        }
        let polynomial = grid.minimax(first_guess(pass.len(), stop.len(), tap_count / 2 + 1))?;

        let fractions: Vec<_> = (0..tap_count / 2)
            .map(|k| k as f64 / tap_count as f64)
            .collect();
        let points: Vec<_> = fractions.iter().map(|at| (TAU * at).cos()).collect();
        let gains = fractions.iter().zip(polynomial.at(&points));
        let gains: Vec<_> = gains.map(|(at, value)| value * (PI * at).cos()).collect();
        let tap = |index: usize| {
            let delay = index as f64 + 0.5;
            let terms = fractions
                .iter()
                .zip(&gains)
                .map(|(at, gain)| gain * (TAU * at * delay).cos());
            (2.0 * terms.sum::<f64>() - gains[0]) / tap_count as f64
        };
        let outwards: Vec<_> = (0..tap_count / 2).map(tap).collect();
        Some(outwards.iter().rev().chain(&outwards).copied().collect())
    }

    fn surroundings(&self, fraction: f64) -> f64 {
        self.around.gain(fraction * self.around.fir_clock_hz)
    }
}

/// Peaks spread evenly over the points of both bands, with one on each edge.
fn first_guess(pass_points: usize, stop_points: usize, count: usize) -> Vec<usize> {
    let in_pass = (count * pass_points / (pass_points + stop_points)).clamp(1, count - 1);
    // Half a step is left at the far end of each band.
    let spread =
        |peaks: usize, points: usize| (0..peaks).map(move |it| it * 2 * points / (2 * peaks - 1));
    let pass = spread(in_pass, pass_points)
        .rev()
        .map(|it| pass_points - 1 - it);
    let stop = spread(count - in_pass, stop_points).map(|it| pass_points + it);
    pass.chain(stop).collect()
}
