//! The analog baseband filters, with the corners that the driver gives them.

use std::f64::consts::{LN_2, TAU};
use std::ops::RangeInclusive;

use ad9364::{Hertz, Path};

/// The driver counts half the RF bandwidth in steps of 10 kHz.
const BANDWIDTH_STEP_HZ: u64 = 20_000;
const MOST_DIVIDER: u64 = 511;
const LOWEST_TIA_POLE_HZ: f64 = 1e6;
/// Far more than any reference clock moves the BBPLL from what was asked.
const BBPLL_DOUBT: u64 = 100_000;

struct Side {
    /// The RF bandwidths that the tuner reaches.
    reach_hz: RangeInclusive<u64>,
    /// The tuner's clock for each step of bandwidth.
    tuner_hz_per_step: u64,
    /// The single pole, of the TIA or the secondary filter, over the RF bandwidth.
    pole_ratio: f64,
}

const fn side(path: Path) -> Side {
    match path {
        Path::Rx => Side {
            reach_hz: 400_000..=56_000_000,
            tuner_hz_per_step: 126_906,
            pole_ratio: 1.25,
        },
        Path::Tx => Side {
            reach_hz: 1_250_000..=40_000_000,
            tuner_hz_per_step: 145_036,
            pole_ratio: 2.5,
        },
    }
}

impl Side {
    fn nearest(&self, bandwidth_hz: u64) -> u64 {
        bandwidth_hz.clamp(*self.reach_hz.start(), *self.reach_hz.end())
    }

    fn divider(&self, bandwidth_hz: u64, bbpll_hz: u64) -> u64 {
        let steps = self.nearest(bandwidth_hz) / BANDWIDTH_STEP_HZ;
        (bbpll_hz.div_ceil(self.tuner_hz_per_step * steps)).clamp(1, MOST_DIVIDER)
    }
}

/// A third-order Butterworth filter and a single pole.
#[derive(Clone, Copy, Debug)]
pub struct Analog {
    pub corner_hz: f64,
    pole_hz: f64,
}

impl Analog {
    pub fn new(path: Path, bandwidth: Hertz, bbpll: Hertz) -> Self {
        let side = side(path);
        let divider = side.divider(bandwidth.as_hz(), bbpll.as_hz());
        let pole_hz = side.pole_ratio * side.nearest(bandwidth.as_hz()) as f64;
        Self {
            corner_hz: bbpll.as_hz() as f64 * LN_2 / (TAU * divider as f64),
            pole_hz: pole_hz.max(LOWEST_TIA_POLE_HZ),
        }
    }

    pub fn gain(&self, hertz: f64) -> f64 {
        let butterworth = 1.0 + (hertz / self.corner_hz).powi(6);
        let pole = 1.0 + (hertz / self.pole_hz).powi(2);
        (butterworth * pole).sqrt().recip()
    }
}

/// The RF bandwidth to ask for in place of `wanted_hz`, so that the corners are not in doubt.
pub fn dependable_bandwidth(path: Path, wanted_hz: u64, bbpll: Hertz) -> Hertz {
    let (side, bbpll_hz) = (side(path), bbpll.as_hz());
    let lowest_hz = side.nearest((LOWEST_TIA_POLE_HZ / side.pole_ratio) as u64);
    let mut steps = side.nearest(wanted_hz) / BANDWIDTH_STEP_HZ;
    if path == Path::Rx {
        // The TIA is trimmed from what the tuner found, so it has its pole only on a tuner's step.
        steps = bbpll_hz.div_ceil(side.tuner_hz_per_step * side.divider(wanted_hz, bbpll_hz));
    }
    // The narrowest Tx bandwidth is no whole step, so its corner would depend on who rounds how.
    let steps = steps.max(lowest_hz.div_ceil(BANDWIDTH_STEP_HZ));
    let choices = [steps, steps + 1, steps - 1].map(|it| side.nearest(it * BANDWIDTH_STEP_HZ));
    let doubt_hz = bbpll_hz / BBPLL_DOUBT;
    let is_steady =
        |&it: &u64| side.divider(it, bbpll_hz - doubt_hz) == side.divider(it, bbpll_hz + doubt_hz);
    Hertz::new(choices.into_iter().find(is_steady).unwrap_or(choices[0]))
}
