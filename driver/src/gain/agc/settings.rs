//! The thresholds, steps and times of gain control.

use core::time::Duration;

use crate::{Decibels, Millivolts, Samples};

/// Gain control in every mode. Steps are in gain-table rows, which are 1 dB in a full table.
/// Levels are in dBFS, and values between the chip's steps are rounded towards zero.
///
/// The defaults are those of Analog Devices' example, and what `init` sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Agc {
    /// The ADC's peak detector. Its thresholds are sums of squared ADC outputs, 0 to 255.
    /// Default: 47 and 58.
    pub adc: PeakDetector<u8>,
    /// How many ADC samples make up that sum, 1 to 8. Default: 4.
    pub adc_window: Samples,
    /// The peak detector after the LNA, mixer and TIA: 16 to 1024 mV peak, in steps of 16.
    /// Default: 704 and 800 mV.
    pub lmt: PeakDetector<Millivolts>,
    /// Under this level the signal is too weak: -63.5 to 0 dBFS. Default: -24.
    pub low_power: Decibels,
    /// Measures power after the FIR rather than before it.
    pub measure_after_fir: bool,
    /// The most digital gain to use, up to 31 dB. Default: none.
    pub max_digital_gain: Option<Decibels>,
    /// How far digital gain falls on saturation, 1 to 8. Default: 4.
    pub digital_step: u8,
    /// Digital saturation lowers the fast AGC's gain in a full table. Default: `None`, which is on
    /// with digital gain and off without.
    pub saturation_lowers_gain: Option<bool>,
    /// Added to the time that the AGC waits on entering Rx, of which the chip counts at most 31 µs
    /// in all. Default: 1 µs.
    pub attack_margin: Duration,
    /// The slow and hybrid modes.
    pub slow: SlowAgc,
    /// The fast mode.
    pub fast: FastAgc,
    /// The manual mode's control pins.
    pub manual_pins: ManualPins,
}

/// A peak detector with two thresholds, and what the AGC does about them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct PeakDetector<T> {
    /// The lower threshold.
    pub small: T,
    /// The higher threshold.
    pub large: T,
    /// So many small overloads stop the gain from rising, 0 to 15. Default: 10.
    pub small_count: u8,
    /// So many large overloads lower the gain, 0 to 15. Default: 10.
    pub large_count: u8,
    /// How far they lower it: up to 15 for the ADC, 7 for the LMT. Default: 2.
    pub large_step: u8,
    /// They lower it at once, not at the next update.
    pub immediate: bool,
}

impl<T> PeakDetector<T> {
    const fn new(small: T, large: T) -> Self {
        Self {
            small,
            large,
            small_count: 10,
            large_count: 10,
            large_step: 2,
            immediate: false,
        }
    }
}

/// A power level, and how far the gain moves when the signal passes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PowerLimit {
    /// In dBFS.
    pub level: Decibels,
    /// Up to 7 for an inner limit, 15 for an outer one.
    pub step: u8,
}

/// The slow AGC keeps the power between its inner limits, with bigger steps past its outer ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct SlowAgc {
    /// Up to 15 dB above the inner one. Default: -5 dBFS, step 2.
    pub outer_high: PowerLimit,
    /// -127 to 0 dBFS. This is also the fast AGC's lock level. Default: -10 dBFS, step 1.
    pub inner_high: PowerLimit,
    /// -127 dBFS up to the inner high level. Default: -12 dBFS, step 1.
    pub inner_low: PowerLimit,
    /// Up to 15 dB below the inner one. Default: -18 dBFS, step 2.
    pub outer_low: PowerLimit,
    /// Between changes of gain, 1 µs to 1 s, of which the chip counts at most 262,142 ClkRF
    /// cycles. Default: 1 ms.
    pub update_interval: Duration,
    /// A power measurement, 16 to 524,288 samples, rounded down to a power of two and shortened
    /// until two fit in the update interval. Default: 8192.
    pub power_window: Samples,
    /// Small overloads and digital saturation stop the gain from rising.
    pub overloads_block_increase: bool,
    /// So many digital saturations count for that, 0 to 15. Default: 3.
    pub saturation_count: u8,
    /// The CTRL_IN2 pin restarts the update interval.
    pub sync_to_pin: bool,
}

/// The gain that the fast AGC starts again from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GainTarget {
    /// The top of the table.
    Maximum,
    /// The gain of the last burst.
    Last,
    /// The gain of the last burst, plus [`FastAgc::optimized_offset`].
    Optimized,
    /// The gain that it has. Only for [`FastAgc::unlock_on_pin`].
    Unchanged,
}

/// The fast AGC lowers the gain until the peaks stop, moves to the lock level, and locks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct FastAgc {
    /// A power measurement, 16 to 524,288 samples, rounded down to a power of two. Default: 64.
    pub power_window: Samples,
    /// The same once the gain is locked. Default: 64.
    pub locked_power_window: Samples,
    /// How long the peaks must have stopped, up to 10 µs, of which the chip counts at most 31
    /// ClkRF cycles. Default: 260 ns.
    pub peak_free_time: Duration,
    /// How far one large overload lowers the gain, up to 7. Default: 2.
    pub overload_step: u8,
    /// The gain may rise when the power is low.
    pub allow_increase: bool,
    /// It may do so after reaching the lock level too.
    pub increase_after_lock: bool,
    /// How long the power must be low for that, up to 255 ClkRF cycles. Default: 5.
    pub low_power_time: Samples,
    /// How far the gain then rises, 1 to 8. Default: 1.
    pub increase_step: u8,
    /// How far the gain may rise to reach the lock level, up to 63. Default: 5.
    pub max_lock_increase: u8,
    /// With a split table, the LMT's gain may rise for that. Default: on.
    pub lmt_increase: bool,
    /// How far an overload lowers the gain while it settles, up to 3. Default: 1.
    pub settling_step: u8,
    /// The same for a split table's LMT. Default: 1.
    pub lmt_settling_step: u8,
    /// So many overloads while settling start the AGC again, up to 7. Default: 3.
    pub settling_overloads: u8,
    /// A rise of this much, up to 63 dB, unlocks the gain. Default: 10 dB.
    pub unlock_on_rise: Option<Decibels>,
    /// A fall of this much, up to 63 dB, unlocks the gain. Default: 10 dB.
    pub unlock_on_fall: Option<Decibels>,
    /// How long the rise or fall must last, up to 126 ClkRF cycles. Default: 16.
    pub unlock_time: Samples,
    /// After a fall the gain goes to the optimized one, not the maximum. Default: on. The chip
    /// shares this choice with a maximum or optimized `unlock_on_pin`, which then decides.
    pub optimized_after_fall: bool,
    /// A large ADC overload unlocks the gain, if LMT overloads do too. Default: on.
    pub unlock_on_adc_overload: bool,
    /// A large LMT overload unlocks the gain. Default: on.
    pub unlock_on_lmt_overload: bool,
    /// The EN_AGC pin unlocks the gain and sends it here. With `None` keep that pin low if any of
    /// the four causes above is off: the chip has one enable for all five choices.
    pub unlock_on_pin: Option<GainTarget>,
    /// Where the gain goes on leaving Rx. Default: the maximum.
    pub after_rx: GainTarget,
    /// The last burst's gain is the one it ended with, not began with. Default: on.
    pub remember_final_gain: bool,
    /// Up to 15. Default: 5.
    pub optimized_offset: u8,
}

/// In manual mode, pulses on CTRL_IN0 and CTRL_IN1 can raise and lower the gain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ManualPins {
    /// The pins control the gain. Turning this on sends the gain to its maximum.
    pub enabled: bool,
    /// 1 to 8. Default: 2.
    pub increase_step: u8,
    /// 1 to 8. Default: 2.
    pub decrease_step: u8,
    /// With a split table, which stage moves. Default: the low-pass filter.
    pub stage: PinStage,
}

/// The stage of a split table that the pins move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PinStage {
    /// The LNA, mixer and TIA.
    Lmt,
    /// The low-pass filter.
    Lpf,
    /// Whichever the peak detectors point to.
    Automatic,
}

impl Agc {
    /// The defaults.
    pub const fn new() -> Self {
        const fn limit(dbfs: i16, step: u8) -> PowerLimit {
            PowerLimit {
                level: Decibels::new(dbfs),
                step,
            }
        }
        Self {
            adc: PeakDetector::new(47, 58),
            adc_window: Samples(4),
            lmt: PeakDetector::new(Millivolts(704), Millivolts(800)),
            low_power: Decibels::new(-24),
            measure_after_fir: false,
            max_digital_gain: None,
            digital_step: 4,
            saturation_lowers_gain: None,
            attack_margin: Duration::from_micros(1),
            slow: SlowAgc {
                outer_high: limit(-5, 2),
                inner_high: limit(-10, 1),
                inner_low: limit(-12, 1),
                outer_low: limit(-18, 2),
                update_interval: Duration::from_millis(1),
                power_window: Samples(8192),
                overloads_block_increase: false,
                saturation_count: 3,
                sync_to_pin: false,
            },
            fast: FastAgc {
                power_window: Samples(64),
                locked_power_window: Samples(64),
                peak_free_time: Duration::from_nanos(260),
                overload_step: 2,
                allow_increase: false,
                increase_after_lock: false,
                low_power_time: Samples(5),
                increase_step: 1,
                max_lock_increase: 5,
                lmt_increase: true,
                settling_step: 1,
                lmt_settling_step: 1,
                settling_overloads: 3,
                unlock_on_rise: Some(Decibels::new(10)),
                unlock_on_fall: Some(Decibels::new(10)),
                unlock_time: Samples(16),
                optimized_after_fall: true,
                unlock_on_adc_overload: true,
                unlock_on_lmt_overload: true,
                unlock_on_pin: None,
                after_rx: GainTarget::Maximum,
                remember_final_gain: true,
                optimized_offset: 5,
            },
            manual_pins: ManualPins {
                enabled: false,
                increase_step: 2,
                decrease_step: 2,
                stage: PinStage::Lpf,
            },
        }
    }
}

default_is_new!(Agc);
