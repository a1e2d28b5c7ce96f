//! The ranges of the AGC's settings.

use super::settings::{Agc, FastAgc, GainTarget, PeakDetector, SlowAgc};
use crate::error::{Checker, Outcome, Quantity, Refusal};
use crate::{Decibels, Samples};

const ZERO: Decibels = Decibels::new(0);

fn step(check: &mut Checker, value: u8, min: u32, max: u32) -> Outcome {
    check.count(Quantity::GainStep, value.into(), min, max)
}

fn count(check: &mut Checker, value: u8, max: u32) -> Outcome {
    check.count(Quantity::OverloadCount, value.into(), 0, max)
}

fn window(check: &mut Checker, samples: Samples) -> Outcome {
    check.count(Quantity::PowerWindow, samples.0, 16, 16 << 15)
}

impl Agc {
    pub(crate) fn check(&self, check: &mut Checker) -> Outcome {
        check.count(
            Quantity::AdcSmallOverload,
            self.adc.small.into(),
            0,
            self.adc.large.into(),
        )?;
        check.count(Quantity::AdcOverloadWindow, self.adc_window.0, 1, 8)?;
        check.count(
            Quantity::LmtLargeOverload,
            self.lmt.large.0.into(),
            16,
            1024,
        )?;
        check.count(
            Quantity::LmtSmallOverload,
            self.lmt.small.0.into(),
            16,
            self.lmt.large.0.into(),
        )?;
        self.adc.check(check, 15)?;
        self.lmt.check(check, 7)?;
        check.level(
            Quantity::LowPowerLevel,
            self.low_power,
            Decibels::from_milli(-63_500),
            ZERO,
        )?;
        let digital = self.max_digital_gain.unwrap_or(ZERO);
        check.level(Quantity::DigitalGain, digital, ZERO, Decibels::new(31))?;
        step(check, self.digital_step, 1, 8)?;
        check.time(Quantity::AttackMargin, self.attack_margin, 0, 31_000)?;
        step(check, self.manual_pins.increase_step, 1, 8)?;
        step(check, self.manual_pins.decrease_step, 1, 8)?;
        self.slow.check(check)?;
        self.fast.check(check)
    }
}

impl<T> PeakDetector<T> {
    fn check(&self, check: &mut Checker, largest_step: u32) -> Outcome {
        count(check, self.small_count, 15)?;
        count(check, self.large_count, 15)?;
        step(check, self.large_step, 0, largest_step)
    }
}

impl SlowAgc {
    fn check(&self, check: &mut Checker) -> Outcome {
        let (high, low) = (self.inner_high.level, self.inner_low.level);
        let floor = Decibels::new(-127);
        check.level(Quantity::InnerHighLevel, high, floor, ZERO)?;
        check.level(Quantity::InnerLowLevel, low, floor, high)?;
        let ceiling = Decibels::from_milli(high.as_milli() + 15_000).min(ZERO);
        check.level(
            Quantity::OuterHighLevel,
            self.outer_high.level,
            high,
            ceiling,
        )?;
        let bottom = Decibels::from_milli(low.as_milli() - 15_000);
        check.level(Quantity::OuterLowLevel, self.outer_low.level, bottom, low)?;
        step(check, self.inner_high.step, 0, 7)?;
        step(check, self.inner_low.step, 0, 7)?;
        step(check, self.outer_high.step, 0, 15)?;
        step(check, self.outer_low.step, 0, 15)?;
        check.time(
            Quantity::UpdateInterval,
            self.update_interval,
            1_000,
            1_000_000_000,
        )?;
        window(check, self.power_window)?;
        count(check, self.saturation_count, 15)
    }
}

impl FastAgc {
    fn check(&self, check: &mut Checker) -> Outcome {
        window(check, self.power_window)?;
        window(check, self.locked_power_window)?;
        check.time(Quantity::PeakFreeTime, self.peak_free_time, 0, 10_000)?;
        step(check, self.overload_step, 0, 7)?;
        check.count(Quantity::LowPowerTime, self.low_power_time.0, 0, 255)?;
        step(check, self.increase_step, 1, 8)?;
        step(check, self.max_lock_increase, 0, 63)?;
        step(check, self.settling_step, 0, 3)?;
        step(check, self.lmt_settling_step, 0, 3)?;
        count(check, self.settling_overloads, 7)?;
        for change in [self.unlock_on_rise, self.unlock_on_fall] {
            check.level(
                Quantity::UnlockChange,
                change.unwrap_or(ZERO),
                ZERO,
                Decibels::new(63),
            )?;
        }
        check.that(
            self.after_rx != GainTarget::Unchanged,
            Refusal::UnchangedAfterRx,
        )?;
        check.count(Quantity::UnlockTime, self.unlock_time.0, 0, 126)?;
        step(check, self.optimized_offset, 0, 15)
    }
}
