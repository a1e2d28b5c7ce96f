//! The AGC's thresholds and steps, as register values.

use ad9364_pac::{Register, fast_agc, gain, rssi, slow_agc};

use super::settings::{Agc, GainTarget, PinStage};
use crate::field::{Entry, bits, image};
use crate::{Decibels, Millivolts};

/// Worked out at compile time, so firmware that keeps the defaults links none of the code below.
pub(super) const DEFAULT_IMAGE: [Entry; 30] = registers(&Agc::new());

/// Whole decibels, without the sign.
const fn db(level: Decibels) -> u32 {
    level.as_milli().unsigned_abs() / 1_000
}

const fn db_or(level: Option<Decibels>, unused: u32) -> u32 {
    match level {
        Some(level) => db(level),
        None => unused,
    }
}

const fn lmt_code(threshold: Millivolts) -> u32 {
    (threshold.0 as u32 / 16).saturating_sub(1)
}

/// For fields that count from one.
const fn less_one(count: u8) -> u32 {
    count.saturating_sub(1) as u32
}

/// Timing fields and the table's kind are left for the code that knows them.
pub(super) const fn registers(agc: &Agc) -> [Entry; 30] {
    let Agc {
        adc,
        lmt,
        slow,
        fast,
        manual_pins: pins,
        ..
    } = agc;
    let digital = agc.max_digital_gain.is_some();
    let pin_to_top = matches!(
        fast.unlock_on_pin,
        Some(GainTarget::Maximum | GainTarget::Optimized)
    );
    let to_optimized = if pin_to_top {
        matches!(fast.unlock_on_pin, Some(GainTarget::Optimized))
    } else {
        fast.optimized_after_fall
    };
    // The bits that ignore a cause act only under the same control bit as the pin.
    let unlocks_on_all = fast.unlock_on_rise.is_some()
        && fast.unlock_on_fall.is_some()
        && fast.unlock_on_adc_overload
        && fast.unlock_on_lmt_overload;
    image![
        gain::Config2::DEFAULT
            .with_gain_unlock_control(fast.unlock_on_pin.is_some() || !unlocks_on_all)
            .with_digital_gain_enable(digital)
            .with_pin_control(pins.enabled),
        gain::Config3::DEFAULT
            .with_pin_increment_step(bits(less_one(pins.increase_step)))
            .with_pins_change_lmt(matches!(pins.stage, PinStage::Lmt))
            .with_agc_picks_stage(matches!(pins.stage, PinStage::Automatic))
            .with_adc_overload_samples(bits(agc.adc_window.0.saturating_sub(1))),
        gain::PeakWait::DEFAULT.with_pin_decrement_step(bits(less_one(pins.decrease_step))),
        gain::DigitalGain::DEFAULT
            .with_step(bits(less_one(agc.digital_step)))
            .with_maximum(bits(db_or(agc.max_digital_gain, 15))),
        gain::LockLevel::DEFAULT
            .with_digital_saturation_enable(match agc.saturation_lowers_gain {
                Some(on) => on,
                None => digital,
            })
            .with_level(bits(db(slow.inner_high.level))),
        gain::Step1::DEFAULT.with_large_lmt_step(bits(lmt.large_step as u32)),
        gain::AdcSmallOverload::DEFAULT.with_value(adc.small),
        gain::AdcLargeOverload::DEFAULT.with_value(adc.large),
        gain::Step2::DEFAULT
            .with_small_lpf_step(bits(fast.overload_step as u32))
            .with_large_lpf_step(bits(adc.large_step as u32)),
        gain::LmtSmallOverload::DEFAULT.with_threshold(bits(lmt_code(lmt.small))),
        gain::LmtLargeOverload::DEFAULT.with_threshold(bits(lmt_code(lmt.large))),
        fast_agc::Config1::DEFAULT
            .with_increase_after_lock(fast.increase_after_lock)
            .with_optimized_gain_on_unlock(to_optimized)
            .with_set_gain_on_en_agc(matches!(fast.unlock_on_pin, Some(GainTarget::Last)))
            .with_set_gain_on_rx_exit(matches!(fast.after_rx, GainTarget::Last))
            .with_ignore_energy_lost(fast.unlock_on_fall.is_none())
            .with_optimized_gain_on_rx_exit(matches!(fast.after_rx, GainTarget::Optimized))
            .with_ignore_large_overload(!fast.unlock_on_lmt_overload)
            .with_increase_enable(fast.allow_increase),
        fast_agc::Config2::DEFAULT
            .with_set_gain_from_last_lock(fast.remember_final_gain)
            .with_lmt_increase_enable(fast.lmt_increase)
            .with_max_or_optimized_gain_on_en_agc(pin_to_top),
        fast_agc::EnergyLost::DEFAULT
            .with_post_lock_step(bits(fast.settling_step as u32))
            .with_threshold(bits(db_or(fast.unlock_on_fall, 0))),
        fast_agc::StrongerSignal::DEFAULT
            .with_post_lock_lmt_step(bits(fast.lmt_settling_step as u32))
            .with_threshold(bits(db_or(fast.unlock_on_rise, 0))),
        fast_agc::LowPower::DEFAULT
            .with_ignore_adc_overload(!fast.unlock_on_adc_overload)
            .with_threshold(bits(agc.low_power.as_milli().unsigned_abs() / 500)),
        fast_agc::StrongSignalFreeze::DEFAULT
            .with_ignore_stronger_signal(fast.unlock_on_rise.is_none()),
        fast_agc::FinalOverrange::DEFAULT
            .with_count(bits(fast.settling_overloads as u32))
            .with_optimized_gain_offset(bits(fast.optimized_offset as u32)),
        fast_agc::EnergyDetect::DEFAULT.with_increment_step(bits(less_one(fast.increase_step))),
        fast_agc::MaxIncrease::DEFAULT.with_value(bits(fast.max_lock_increase as u32)),
        fast_agc::LockExitCount::DEFAULT.with_value(bits(fast.unlock_time.0 / 2)),
        fast_agc::IncrementTime::DEFAULT.with_value(fast.low_power_time.0 as u8),
        slow_agc::InnerLow::DEFAULT
            .with_prevent_increase(slow.overloads_block_increase)
            .with_threshold(bits(db(slow.inner_low.level))),
        slow_agc::LmtOverloadCounts::DEFAULT
            .with_large(bits(lmt.large_count as u32))
            .with_small(bits(lmt.small_count as u32)),
        slow_agc::AdcOverloadCounts::DEFAULT
            .with_large(bits(adc.large_count as u32))
            .with_small(bits(adc.small_count as u32)),
        slow_agc::InnerSteps::DEFAULT
            .with_immediate_on_lmt_overload(lmt.immediate)
            .with_high(bits(slow.inner_high.step as u32))
            .with_immediate_on_adc_overload(adc.immediate)
            .with_low(bits(slow.inner_low.step as u32)),
        slow_agc::CounterConfig::DEFAULT
            .with_sync_enable(slow.sync_to_pin)
            .with_digital_saturation_count(bits(slow.saturation_count as u32)),
        slow_agc::OuterThresholds::DEFAULT
            .with_high(bits(
                db(slow.inner_high.level).saturating_sub(db(slow.outer_high.level))
            ))
            .with_low(bits(
                db(slow.outer_low.level).saturating_sub(db(slow.inner_low.level))
            )),
        slow_agc::OuterSteps::DEFAULT
            .with_high(bits(slow.outer_high.step as u32))
            .with_low(bits(slow.outer_low.step as u32)),
        rssi::DecimatedPower::DEFAULT.with_use_hb1(!agc.measure_after_fir),
    ]
}
