//! The equiripple fit, with taps that are not yet whole numbers.

use std::f64::consts::{PI, TAU};

use super::remez::{Grid, Polynomial};
use crate::response::fir::Tones;
use crate::response::performance::Edges;
use crate::response::surroundings::Surroundings;
use crate::response::{from_db, highest, to_db};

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
/// How far the FIR may rise in the transition above its gain at the pass edge.
const MOST_BULGE_DB: f64 = 1.0;
const MOST_FENCES: usize = 16;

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

/// The FIR's gain that is wanted at one frequency, and what an error there counts.
#[derive(Clone, Copy)]
struct Aim {
    fraction: f64,
    gain: f64,
    weight: f64,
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
    /// Left free, a wide transition carries on the rise that evens out the droop, up to gains at
    /// which any signal there overflows. If it does, the fit is repeated with a fence around it.
    pub fn fit(&self) -> Option<Vec<f64>> {
        let [pass, stop] =
            [self.edges.pass_hz, self.edges.stop_hz].map(|it| it / self.around.fir_clock_hz);
        let steps = (POINTS_PER_PEAK * self.tap_count as f64 * (stop - pass)) as u32;
        let between =
            (1..steps).map(|step| pass + (stop - pass) * f64::from(step) / f64::from(steps));
        let between: Vec<_> = between.collect();
        let tones = Tones::new(between.iter().copied());

        let (mut taps, mut error) = self.exchange(&[])?;
        for _ in 0..MOST_FENCES {
            let ceiling = (1.0 + error) / self.surroundings(pass);
            if highest(tones.gains(&taps)) <= ceiling * from_db(MOST_BULGE_DB) {
                break;
            }
            // At the last fit's error, this allows a little less than zero to a little over the ceiling.
            let post = |&fraction| Aim {
                fraction,
                gain: 0.48 * ceiling,
                weight: error / (0.54 * ceiling),
            };
            (taps, error) = self.exchange(&between.iter().map(post).collect::<Vec<_>>())?;
        }
        Some(taps)
    }

    /// The taps and their weighted peak error. Their response at f is cos(πf) times a polynomial
    /// in cos(2πf), and that is what is fitted.
    fn exchange(&self, fence: &[Aim]) -> Option<(Vec<f64>, f64)> {
        let density = POINTS_PER_PEAK * self.tap_count as f64;
        let [pass, mut stop] = self.edges.points(self.around.fir_clock_hz, density);
        // Half the clock is a null, whatever the taps.
        stop.pop();
        let passed = pass.iter().rev().map(|&fraction| Aim {
            fraction,
            gain: self.surroundings(fraction).recip(),
            weight: self.weight(fraction, false),
        });
        let stopped = stop.iter().map(|&fraction| Aim {
            fraction,
            gain: 0.0,
            weight: self.weight(fraction, true),
        });

        let mut grid = Grid::default();
        for aim in passed.chain(fence.iter().copied()).chain(stopped) {
            let common = (PI * aim.fraction).cos();
            grid.points.push((TAU * aim.fraction).cos());
            grid.desired.push(aim.gain / common);
            grid.weights.push(aim.weight * common);
        }
        let peaks = first_guess(pass.len(), fence.len(), stop.len(), self.tap_count / 2 + 1);
        let (polynomial, error) = grid.minimax(peaks)?;
        Some((taps_of(&polynomial, self.tap_count), error))
    }

    fn surroundings(&self, fraction: f64) -> f64 {
        self.around.gain(fraction * self.around.fir_clock_hz)
    }
}

/// The inverse Fourier transform of the response that `polynomial` stands for.
fn taps_of(polynomial: &Polynomial, tap_count: usize) -> Vec<f64> {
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
    outwards.iter().rev().chain(&outwards).copied().collect()
}

/// Peaks spread evenly over the points of both bands, with one on each edge.
fn first_guess(pass_points: usize, skipped: usize, stop_points: usize, count: usize) -> Vec<usize> {
    let in_pass = (count * pass_points / (pass_points + stop_points)).clamp(1, count - 1);
    // Half a step is left at the far end of each band.
    let spread =
        |peaks: usize, points: usize| (0..peaks).map(move |it| it * 2 * points / (2 * peaks - 1));
    let pass = spread(in_pass, pass_points)
        .rev()
        .map(|it| pass_points - 1 - it);
    let stop = spread(count - in_pass, stop_points).map(|it| pass_points + skipped + it);
    pass.chain(stop).collect()
}
