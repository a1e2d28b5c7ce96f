//! The AGC's delays and counters, which are set in time but counted in ClkRF cycles.

use super::settings::Agc;
use crate::Path;
use crate::filters::ClockPlan;
use crate::math::{div, div_ceil, div_round, log2, mul_div};

/// The times that the user chose. They outlive a change of rate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AgcTimes {
    pub lna_settling_ns: u16,
    pub peak_free_ns: u16,
    pub attack_margin_us: u8,
    pub update_interval_us: u32,
    pub slow_window_samples: u32,
    pub fast_window_samples: u32,
}

/// Those times at one set of clocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AgcCounts {
    pub attack_delay_us: u32,
    pub peak_wait: u32,
    pub settling: u32,
    pub energy_detect: u32,
    pub update: u32,
    pub update_doubled: bool,
    /// Power is measured over 16 samples shifted left by this.
    pub window_shift: u32,
}

/// The four delays have five bits.
const DELAY_MAX: u32 = 31;

impl AgcTimes {
    pub const fn new(agc: &Agc, lna_settling_ns: u16) -> Self {
        Self {
            lna_settling_ns,
            peak_free_ns: agc.fast.peak_free_time.subsec_nanos() as u16,
            attack_margin_us: agc.attack_margin.subsec_micros() as u8,
            update_interval_us: agc.slow.update_interval.as_micros() as u32,
            slow_window_samples: agc.slow.power_window.0,
            fast_window_samples: agc.fast.power_window.0,
        }
    }

    pub fn counts(&self, clocks: &ClockPlan, fast: bool) -> AgcCounts {
        let clock_hz = clocks.fir_clock_hz(Path::Rx);
        let clock_khz = clock_hz / 1_000;
        let lna_ns = u32::from(self.lna_settling_ns);

        let attack_ns = (200 + lna_ns) / 2 + div(14_000_000, clock_hz / 500);
        let attack = div_ceil(attack_ns, 1_000) + u32::from(self.attack_margin_us);
        let peak_wait = div_ceil((100 + lna_ns) * clock_khz, 1_000_000) + 1;
        let settling = div_ceil((200 + lna_ns) * (clock_khz / 2), 1_000_000) + 7;
        let settling = settling.min(DELAY_MAX);
        let energy_detect = div_round(u32::from(self.peak_free_ns) * clock_khz, 1_000_000);

        // The counter runs at half of ClkRF, and settling is part of the interval.
        let cycles = mul_div(self.update_interval_us, clock_khz, 1_000);
        let update = div_round(cycles, 2)
            .saturating_sub(settling + 1)
            .min(131_071);
        let update_doubled = update > 65_535;

        // Two measurements must fit between two updates.
        let window = if fast {
            self.fast_window_samples
        } else {
            div(update, clocks.factor(Path::Rx)).min(self.slow_window_samples)
        };
        AgcCounts {
            attack_delay_us: attack.min(DELAY_MAX),
            peak_wait: peak_wait.min(DELAY_MAX),
            settling,
            energy_detect: energy_detect.min(DELAY_MAX),
            update: update >> u32::from(update_doubled),
            update_doubled,
            window_shift: log2(window / 16),
        }
    }
}
