//! One side's taps: how many, how ripple is weighed against rejection, and at what scale.

use ad9364::{Decibels, Fir, Hertz, Path};

use super::chains::{Chain, Half};
use super::goals::{self, Goals, Limit};
use super::minimax::{self, Template};
use super::rounding::Rounder;
use crate::response::fir::unity_sum;
use crate::response::performance::{Edges, Meter};
use crate::response::surroundings::Surroundings;
use crate::response::{FirResponse, Performance, from_db, highest, to_db};

const TAP_GROUP: usize = 16;
/// Rounding hides any depth beyond this, unless the goals ask for more.
const AMPLE_DEPTH_DB: f64 = 80.0;
const DEPTH_BEYOND_GOALS_DB: f64 = 15.0;
/// The exchange loses its precision in a fit much deeper than this.
const MOST_DEPTH_DB: f64 = 110.0;
/// Nor can it tell apart the points of a band narrower than this share of one ripple.
const LEAST_WIDTH: f64 = 0.02;
/// A transition of fewer ripples than this leaves hardly any stop band.
const LEAST_TRANSITION: f64 = 0.9;
/// A Tx FIR that is wider than the sample rate has centre taps above 1, which cost gain. It gets
/// that wide only to have this share of the rate for its transition.
const ROOMY_TRANSITION: f64 = 0.1;

/// What a full-scale tone is left, for the rounding of the taps and of the samples.
const HEADROOM_DB: f64 = 0.045;
const LEAST_HEADROOM_DB: f64 = 0.02;
const MOST_RESCALINGS: usize = 8;
const DRAWS: u8 = 6;
const DRAW_STEP_DB: f64 = 0.003;

/// The span of the stop band's weight, as natural logarithms.
const LOG_WEIGHTS: (f64, f64) = (-9.0, 12.0);
/// About how a band's [`Limit::miss`] follows that logarithm.
const SLOPE: f64 = 0.45;
/// A limit counts as reached within 3 %.
const CLOSE_ENOUGH: f64 = 0.03;
const MOST_TRIES: usize = 8;

/// One side of a design.
#[derive(Clone, Debug)]
pub struct Side {
    pub taps: Vec<i16>,
    pub factor: u8,
    pub gain: Decibels,
    pub bandwidth: Hertz,
    pub performance: Performance,
}

/// A side, and the logarithm of the stop band's weight that gave it.
#[derive(Clone)]
struct Try {
    log_weight: f64,
    side: Side,
}

pub struct Designer<'a> {
    half: &'a Half,
    goals: Goals,
    tap_count: usize,
    /// What is fitted: see [`fitted_edges`].
    edges: Edges,
    meter: Meter<'a>,
}

impl<'a> Designer<'a> {
    pub fn new(chain: &'a Chain, path: Path, asked: Edges, goals: Goals) -> Self {
        let half = chain.half(path);
        let clock_hz = half.around.fir_clock_hz;
        let (ripple, leak) = goals.deviations();
        let depth_db = DEPTH_BEYOND_GOALS_DB - to_db(ripple * leak) / 2.0;
        let size = minimax::size_for(depth_db.clamp(AMPLE_DEPTH_DB, MOST_DEPTH_DB));
        // Only a transition on the pass band's own scale lets the FIR even out that band.
        let transition_hz = asked.transition_hz().min(2.0 * asked.pass_hz);
        let enough = (size * clock_hz / transition_hz).min(Fir::MAX_TAPS as f64) as usize;
        let tap_count = enough.next_multiple_of(TAP_GROUP).min(chain.most_taps());
        Self {
            half,
            goals,
            tap_count,
            edges: fitted_edges(&half.around, asked, tap_count),
            meter: Meter::new(&half.around, asked, tap_count),
        }
    }

    /// The taps that serve the goals best, whether or not they meet them.
    pub fn best(&self) -> Option<Side> {
        let (ripple, leak) = self.goals.deviations();
        let first = self.attempt((ripple / leak).ln())?;
        let Some(limit) = self.goals.limit_to_hold(&first.side.performance) else {
            return Some(first.side);
        };
        let mut held = self.hold(limit, first.clone());
        if let Some(implied) = self.goals.implied_limit() {
            if implied.miss(&held.performance) > 0.0 {
                held = self.hold(implied, first);
            }
        }
        Some(held)
    }

    /// Completes the side's figures.
    pub fn with_images(&self, mut side: Side) -> Side {
        let response = self.response(&side.taps, side.gain);
        side.performance = self.meter.with_images(response.taps(), side.performance);
        side
    }

    /// Moves the weight until `limit` is just kept, which leaves the most for the other figure.
    fn hold(&self, limit: Limit, first: Try) -> Side {
        let miss = |it: &Try| limit.miss(&it.side.performance);
        let direction = match limit {
            Limit::RippleDb(_) => -1.0,
            Limit::RejectionDb(_) => 1.0,
        };
        let (mut keeps, mut breaks) = (None, None);
        let mut tries = vec![first];
        while let Some(last) = tries.last().filter(|_| tries.len() < MOST_TRIES) {
            if (-CLOSE_ENOUGH..=0.0).contains(&miss(last)) {
                break;
            }
            // Aim at the middle of what counts as reached.
            let point = (last.log_weight, miss(last) + CLOSE_ENOUGH / 2.0);
            *(if miss(last) > 0.0 {
                &mut breaks
            } else {
                &mut keeps
            }) = Some(point);
            let next = match keeps.zip(breaks) {
                Some(((kept, under), (broken, over))) => {
                    kept + (broken - kept) * under / (under - over)
                }
                None => point.0 + direction * point.1 / SLOPE,
            };
            let next = next.clamp(LOG_WEIGHTS.0, LOG_WEIGHTS.1);
            match (next != point.0).then(|| self.attempt(next)).flatten() {
                Some(attempt) => tries.push(attempt),
                None => break,
            }
        }
        // Of those that keep the limit, the best in the other figure; else the nearest miss.
        let cost = |it: &Try| match limit {
            Limit::RippleDb(_) => (miss(it).max(0.0), -it.side.performance.rejection_db),
            Limit::RejectionDb(_) => (miss(it).max(0.0), it.side.performance.ripple_db),
        };
        let first = tries.remove(0);
        let better = |best: Try, other: Try| {
            if cost(&other) < cost(&best) {
                other
            } else {
                best
            }
        };
        tries.into_iter().fold(first, better).side
    }

    fn attempt(&self, log_weight: f64) -> Option<Try> {
        let template = Template::new(
            &self.half.around,
            self.edges,
            self.tap_count,
            log_weight.exp(),
        );
        let exact = template.fit()?;
        let rounder = Rounder::new(self.tap_count, |fraction| template.noise_weight(fraction));
        let level = from_db(-HEADROOM_DB) / self.meter.digital_peak(&exact);
        // Rounding is partly luck, and a slightly different scale is a new draw.
        let draw = |index: u8| {
            let level = level * from_db(-DRAW_STEP_DB * f64::from(index));
            self.rounded(&exact, &rounder, level)
        };
        let error = |side: &Side| {
            let ripple = goals::deviation(side.performance.ripple_db);
            ripple.max(log_weight.exp() * from_db(-side.performance.rejection_db))
        };
        let draws = (0..DRAWS).filter_map(draw);
        let side = draws.min_by(|a, b| error(a).total_cmp(&error(b)))?;
        Some(Try { log_weight, side })
    }

    /// Rounds the taps at this level, or as far below it as keeps taps and tones within range.
    fn rounded(&self, exact: &[f64], rounder: &Rounder, mut level: f64) -> Option<Side> {
        let (path, factor) = (self.half.around.path, self.half.around.factor);
        let largest = highest(exact.iter().map(|tap| tap.abs()));
        // The lowest gain setting makes for the largest taps, and so the finest.
        let settings: &[i16] = match path {
            Path::Rx => &[-12, -6, 0],
            Path::Tx => &[-6, 0],
        };
        for _ in 0..MOST_RESCALINGS {
            let round = |&setting: &i16| {
                let gain = Decibels::new(setting);
                Some((
                    rounder.round(exact, level * unity_sum(path, factor, gain))?,
                    gain,
                ))
            };
            let Some((taps, gain)) = settings.iter().find_map(round) else {
                // Only a lower gain brings the largest tap within 16 bits.
                let fitting =
                    f64::from(i16::MAX) / (largest * unity_sum(path, factor, Decibels::new(0)));
                level = level.min(fitting) * from_db(-HEADROOM_DB);
                continue;
            };
            let performance = self.meter.in_band(self.response(&taps, gain).taps());
            if performance.headroom_db >= LEAST_HEADROOM_DB {
                return Some(Side {
                    taps,
                    factor,
                    gain,
                    bandwidth: self.half.bandwidth,
                    performance,
                });
            }
            level *= from_db(performance.headroom_db - HEADROOM_DB);
        }
        None
    }

    fn response(&self, taps: &[i16], gain: Decibels) -> FirResponse {
        let fir = Fir::new(taps, self.half.around.factor).with_gain(gain);
        FirResponse::new(self.half.around.path, &fir)
    }
}

/// The edges asked for, as far as this many taps can follow them.
fn fitted_edges(around: &Surroundings, asked: Edges, tap_count: usize) -> Edges {
    let ripple_hz = around.fir_clock_hz / tap_count as f64;
    let pass_hz = asked.pass_hz.max(LEAST_WIDTH * ripple_hz);
    let mut latest_hz = pass_hz + minimax::size_for(MOST_DEPTH_DB) * ripple_hz;
    if around.path == Path::Tx {
        let rate_hz = around.fir_clock_hz / f64::from(around.factor);
        latest_hz = latest_hz.min((rate_hz - pass_hz).max(pass_hz + ROOMY_TRANSITION * rate_hz));
    }
    let earliest_hz = pass_hz + LEAST_TRANSITION * ripple_hz;
    Edges {
        pass_hz,
        stop_hz: asked.stop_hz.min(latest_hz).max(earliest_hz),
    }
}
