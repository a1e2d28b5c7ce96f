//! Gain modes, the external LNA, what the receiver measures, and when the attenuation changes.

use core::time::Duration;

use crate::{Decibels, Samples};

/// Who sets the receiver's gain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GainMode {
    /// The user.
    Manual,
    /// An AGC that settles at the start of a burst and then locks.
    FastAttack,
    /// An AGC that follows a continuous signal.
    SlowAttack,
    /// The slow AGC, changing gain only when the CTRL_IN2 pin says so.
    Hybrid,
}

/// When a new Tx attenuation takes effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum AttenuationTiming {
    /// At once. This is the default.
    Immediate,
    /// When the chip is next in Alert, so that a burst keeps its level to the end. Muting and
    /// unmuting still act at once.
    InAlert,
}

/// An amplifier ahead of the chip. RSSI and the AGC's timing allow for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ExternalLna {
    /// Its gain when on: 0 to 31.5 dB, rounded down to a half.
    pub gain: Decibels,
    /// Its gain when bypassed, on the same scale.
    pub bypass_gain: Decibels,
    /// How long it takes to settle after a switch, up to 10 µs. The AGC waits that much longer, as
    /// far as its counters of 31 ClkRF cycles reach: 0.88 µs at 30.72 MHz.
    pub settling: Duration,
    /// GPO 0 switches it, following the external-LNA bit of each gain table row.
    pub switched_by_gpo0: bool,
    /// Sets that bit in every row.
    pub on_at_every_index: bool,
}

impl ExternalLna {
    /// No amplifier.
    pub const fn new() -> Self {
        Self {
            gain: Decibels::new(0),
            bypass_gain: Decibels::new(0),
            settling: Duration::ZERO,
            switched_by_gpo0: false,
            on_at_every_index: false,
        }
    }
}

default_is_new!(ExternalLna);

/// When and for how long RSSI is measured. The times hold across changes of rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct RssiSetup {
    /// What starts a new measurement. Default: a change of gain.
    pub restart: RssiRestart,
    /// 1 µs to 65 ms, of which at most 65,536 samples are used. Default: 1 ms.
    pub window: Duration,
    /// From a restart to the first measurement, up to 33 µs. Default: 1 µs.
    pub delay: Duration,
    /// Between measurements, up to 16 µs. Default: 1 µs.
    pub wait: Duration,
    /// Takes the place of those three times, to keep in step with a signal's symbols at any rate.
    pub samples: Option<RssiSamples>,
}

/// The times of an [`RssiSetup`], in Rx samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RssiSamples {
    /// 1 to 65,536, rounded down to a sum of at most four powers of two, none above 16,384.
    pub window: Samples,
    /// Up to 2047, rounded down to a multiple of 8.
    pub delay: Samples,
    /// Up to 1023, rounded down to a multiple of 4.
    pub wait: Samples,
}

impl RssiSetup {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            restart: RssiRestart::GainChange,
            window: Duration::from_millis(1),
            delay: Duration::from_micros(1),
            wait: Duration::from_micros(1),
            samples: None,
        }
    }
}

default_is_new!(RssiSetup);

/// What starts a new RSSI measurement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RssiRestart {
    /// The fast AGC locks.
    GainLock,
    /// The EN_AGC pin rises. There is no delay then.
    EnAgcPin,
    /// The chip enters Rx.
    EnteringRx,
    /// The gain changes.
    GainChange,
    /// Each call of `restart_rssi`.
    OnRequest,
    /// The gain changes or the EN_AGC pin rises.
    GainChangeOrEnAgcPin,
}

/// The received level, corrected for the gain. It is relative: higher is stronger, and a board
/// needs its own offset to make dBm of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Rssi {
    /// The latest measurement.
    pub symbol: Decibels,
    /// The first measurement after the restart.
    pub preamble: Decibels,
}

/// What the peak and power detectors see.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Overloads {
    /// The mixer's output passed the large threshold.
    pub lmt_large: bool,
    /// The mixer's output passed the small threshold.
    pub lmt_small: bool,
    /// The ADC passed the large threshold.
    pub adc_large: bool,
    /// The ADC passed the small threshold.
    pub adc_small: bool,
    /// The digital filters saturated.
    pub digital: bool,
    /// The power is under the low-power level.
    pub low_power: bool,
    /// The fast AGC has locked.
    pub gain_locked: bool,
}
