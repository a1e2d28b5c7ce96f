//! The RSSI window, which the chip builds from up to four weighted powers of two.

use super::settings::{RssiRestart, RssiSetup};
use crate::math::{div_round, log2};

/// The times that the user chose, in microseconds or in samples. They outlive a change of rate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RssiTimes {
    window: u32,
    delay: u16,
    wait: u16,
    in_samples: bool,
}

/// Those times at one sample rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct RssiCounts {
    /// Each part lasts two to the power of this, in samples.
    pub exponents: [u8; 4],
    /// They sum to 255.
    pub weights: [u8; 4],
    pub single_part: bool,
    /// In eights of samples.
    pub delay: u32,
    /// In fours of samples.
    pub wait: u32,
}

impl RssiTimes {
    pub const fn new(setup: &RssiSetup) -> Self {
        let by_pin = matches!(setup.restart, RssiRestart::EnAgcPin);
        let (window, delay, wait) = match setup.samples {
            Some(samples) => (samples.window.0, samples.delay.0, samples.wait.0),
            None => (
                setup.window.subsec_micros(),
                setup.delay.subsec_micros(),
                setup.wait.subsec_micros(),
            ),
        };
        Self {
            window,
            delay: if by_pin { 0 } else { delay as u16 },
            wait: wait as u16,
            in_samples: setup.samples.is_some(),
        }
    }

    pub fn counts(&self, rate_hz: u32) -> RssiCounts {
        let in_a_thousand = if self.in_samples {
            1_000
        } else {
            div_round(rate_hz, 1_000)
        };
        let samples = |time: u32| div_round(time * in_a_thousand, 1_000);
        let mut counts = RssiCounts {
            delay: samples(self.delay.into()) / 8,
            wait: samples(self.wait.into()) / 4,
            ..RssiCounts::default()
        };

        let window = samples(self.window).max(1);
        let (mut covered, mut parts) = (0, 0);
        for exponent in &mut counts.exponents {
            if covered < window {
                *exponent = log2(window - covered).min(14) as u8;
                covered += 1 << (*exponent & 15);
                parts += 1;
            }
        }
        counts.single_part = parts == 1;

        // The last part takes whatever rounding has left, which may be nothing.
        let mut unassigned = 255_u8;
        for (weight, exponent) in counts.weights.iter_mut().zip(&counts.exponents) {
            parts -= 1;
            let share = div_round(255 << (exponent & 15), covered) as u8;
            *weight = if parts > 0 {
                share.min(unassigned)
            } else {
                unassigned
            };
            unassigned -= *weight;
        }
        counts
    }
}
