//! The ranges of the AGC's settings.

use super::{Agc, FastAgc, Overload, SlowAgc};
use crate::error::{Quantity, Refusal};
use crate::{Decibels, Samples};

const ZERO: Decibels = Decibels::new(0);

fn step(value: u8, min: u32, max: u32) -> Result<(), Refusal> {
    Quantity::GainStep.check_u32(value.into(), min, max)
}

fn count(value: u8, max: u32) -> Result<(), Refusal> {
    Quantity::OverloadCount.check_u32(value.into(), 0, max)
}

fn window(samples: Samples) -> Result<(), Refusal> {
    Quantity::PowerWindow.check_u32(samples.0, 16, 16 << 15)
}

impl Agc {
    pub(crate) fn check(&self) -> Result<(), Refusal> {
        Quantity::AdcSmallOverload.check_u32(self.adc.small.into(), 0, self.adc.large.into())?;
        Quantity::AdcOverloadWindow.check_u32(self.adc_window.0, 1, 8)?;
        Quantity::LmtLargeOverload.check_u32(self.lmt.large.0.into(), 16, 1024)?;
        Quantity::LmtSmallOverload.check_u32(
            self.lmt.small.0.into(),
            16,
            self.lmt.large.0.into(),
        )?;
        self.adc.check(15)?;
        self.lmt.check(7)?;
        Quantity::LowPowerLevel.check_db(self.low_power, Decibels::from_milli(-63_500), ZERO)?;
        let digital = self.max_digital_gain.unwrap_or(ZERO);
        Quantity::DigitalGain.check_db(digital, ZERO, Decibels::new(31))?;
        step(self.digital_step, 1, 8)?;
        Quantity::AttackMargin.check_time(self.attack_margin, 0, 31_000)?;
        step(self.manual_pins.increase_step, 1, 8)?;
        step(self.manual_pins.decrease_step, 1, 8)?;
        self.slow.check()?;
        self.fast.check()
    }
}

impl<T> Overload<T> {
    fn check(&self, largest_step: u32) -> Result<(), Refusal> {
        count(self.small_count, 15)?;
        count(self.large_count, 15)?;
        step(self.large_step, 0, largest_step)
    }
}

impl SlowAgc {
    fn check(&self) -> Result<(), Refusal> {
        let (high, low) = (self.inner_high.level, self.inner_low.level);
        let floor = Decibels::new(-127);
        Quantity::InnerHighLevel.check_db(high, floor, ZERO)?;
        Quantity::InnerLowLevel.check_db(low, floor, high)?;
        let ceiling = Decibels::from_milli(high.as_milli() + 15_000).min(ZERO);
        Quantity::OuterHighLevel.check_db(self.outer_high.level, high, ceiling)?;
        let bottom = Decibels::from_milli(low.as_milli() - 15_000);
        Quantity::OuterLowLevel.check_db(self.outer_low.level, bottom, low)?;
        step(self.inner_high.step, 0, 7)?;
        step(self.inner_low.step, 0, 7)?;
        step(self.outer_high.step, 0, 15)?;
        step(self.outer_low.step, 0, 15)?;
        Quantity::UpdateInterval.check_time(self.update_interval, 1_000, 1_000_000_000)?;
        window(self.power_window)?;
        count(self.saturation_count, 15)
    }
}

impl FastAgc {
    fn check(&self) -> Result<(), Refusal> {
        window(self.power_window)?;
        window(self.locked_power_window)?;
        Quantity::PeakFreeTime.check_time(self.peak_free_time, 0, 10_000)?;
        step(self.overload_step, 0, 7)?;
        Quantity::LowPowerTime.check_u32(self.low_power_time.0, 0, 255)?;
        step(self.increase_step, 1, 8)?;
        step(self.max_lock_increase, 0, 63)?;
        step(self.settling_step, 0, 3)?;
        step(self.lmt_settling_step, 0, 3)?;
        count(self.settling_overloads, 7)?;
        for change in [self.unlock_on_rise, self.unlock_on_fall] {
            Quantity::UnlockChange.check_db(change.unwrap_or(ZERO), ZERO, Decibels::new(63))?;
        }
        Quantity::UnlockTime.check_u32(self.unlock_time.0, 0, 126)?;
        step(self.optimized_offset, 0, 15)
    }
}
