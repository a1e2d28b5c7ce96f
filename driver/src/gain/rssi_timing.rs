//! The RSSI window, which the chip builds from up to four weighted powers of two.

use super::settings::{RssiRestart, RssiSetup};
use crate::math::{div_round, log2};

/// The times that the user chose, in microseconds. They outlive a change of rate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RssiTimes {
    pub window_us: u16,
    pub delay_us: u16,
    pub wait_us: u16,
}

/// Those times at one sample rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct RssiCounts {
    /// Each part lasts two to the power of this, in samples.
    pub exponents: [u8; 4],
    /// They sum to 255, modulo 256.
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
        Self {
            window_us: setup.window.subsec_micros() as u16,
            delay_us: if by_pin {
                0
            } else {
                setup.delay.subsec_micros() as u16
            },
            wait_us: setup.wait.subsec_micros() as u16,
        }
    }

    pub fn counts(&self, rate_hz: u32) -> RssiCounts {
        let rate_khz = div_round(rate_hz, 1_000);
        let samples = |us: u16| div_round(u32::from(us) * rate_khz, 1_000);
        let mut counts = RssiCounts {
            delay: samples(self.delay_us) / 8,
            wait: samples(self.wait_us) / 4,
            ..RssiCounts::default()
        };

        let window = samples(self.window_us).max(1);
        let (mut covered, mut parts) = (0, 0);
        for exponent in &mut counts.exponents {
            if covered < window {
                *exponent = log2(window - covered).min(14) as u8;
                covered += 1 << (*exponent & 15);
                parts += 1;
            }
        }
        counts.single_part = parts == 1;

        // The last part takes whatever rounding has left. Where that is -1 it wraps, as it does in
        // the vendor's driver.
        let mut unassigned = 255_u8;
        for (weight, exponent) in counts.weights.iter_mut().zip(&counts.exponents) {
            parts -= 1;
            let share = div_round(255 << (exponent & 15), covered) as u8;
            *weight = if parts > 0 { share } else { unassigned };
            unassigned = unassigned.wrapping_sub(*weight);
        }
        counts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weights(rate_khz: u32) -> [u8; 4] {
        let times = RssiTimes {
            window_us: 1_000,
            delay_us: 1,
            wait_us: 1,
        };
        times.counts(rate_khz * 1_000).weights
    }

    #[test]
    fn the_last_weight_makes_up_the_sum() {
        // 30,720 samples are 8, 4, 2 and 1 times 2048.
        assert_eq!(weights(30_720), [136, 68, 34, 17]);
        // 33,800 are 16,384 twice, 1024 and 8, and the first three round to 256 between them.
        assert_eq!(weights(33_800), [124, 124, 8, 255]);
    }
}
