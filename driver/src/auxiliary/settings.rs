//! The auxiliary converters and pins, the temperature sensor and the Tx monitor.

use core::time::Duration;

use crate::{Decibels, Hertz, Millicelsius, Millivolts, Samples};

/// How the auxiliary ADC converts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct AuxAdcSetup {
    /// Its clock, rounded up to the BBPLL over 1 to 63. It follows a change of sample rate as far
    /// as that divider reaches, which 23 to 715 MHz always does. Default: 40 MHz.
    pub clock: Hertz,
    /// Cycles of that clock in one result: 256 to 32,768, rounded down to a power of two.
    /// Default: 256.
    pub decimation: Samples,
}

impl AuxAdcSetup {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            clock: Hertz::from_mhz(40),
            decimation: Samples(256),
        }
    }
}

default_is_new!(AuxAdcSetup);

/// How the die's temperature is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct TemperatureSensor {
    /// Added to each measurement: -112.5 to 111.5 °C, rounded to the nearest step of 0.877.
    /// Default: -43.86 °C.
    pub offset: Millicelsius,
    /// The chip measures at every `interval`. Without this, each reading makes it measure once.
    /// Default: on.
    pub periodic: bool,
    /// Up to 47 s, rounded to the nearest multiple of 2²⁹ BBPLL cycles, which are 0.38 to 0.75 s.
    /// Default: 1 s.
    pub interval: Duration,
    /// Samples in one measurement, each of 64 BBPLL cycles: 256 to 32,768, rounded down to a power
    /// of two. Default: 256.
    pub decimation: Samples,
}

impl TemperatureSensor {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            offset: Millicelsius::new(-43_860),
            periodic: true,
            interval: Duration::from_secs(1),
            decimation: Samples(256),
        }
    }
}

default_is_new!(TemperatureSensor);

/// One of the two auxiliary DACs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum AuxDac {
    /// The AUXDAC1 pin.
    One,
    /// The AUXDAC2 pin.
    Two,
}

/// What an auxiliary DAC puts out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum AuxDacOutput {
    /// Nothing.
    Off,
    /// This voltage, 306 to 3000 mV, in every state.
    Always(Millivolts),
    /// This voltage in the states of the schedule.
    Scheduled(Millivolts, Schedule),
}

/// The states of the ENSM in which an output is on, or high.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Schedule {
    /// In Alert, Wait and Sleep.
    pub idle: bool,
    /// In Rx.
    pub rx: bool,
    /// In Tx.
    pub tx: bool,
    /// From entering Rx to the change, up to 255 µs.
    pub rx_delay: Duration,
    /// From entering Tx to the change, up to 255 µs.
    pub tx_delay: Duration,
}

impl Schedule {
    /// Off, or low, in every state.
    pub const fn new() -> Self {
        Self {
            idle: false,
            rx: false,
            tx: false,
            rx_delay: Duration::ZERO,
            tx_delay: Duration::ZERO,
        }
    }
}

default_is_new!(Schedule);

/// One of the four general-purpose outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Gpo {
    /// GPO_0.
    Zero,
    /// GPO_1.
    One,
    /// GPO_2.
    Two,
    /// GPO_3.
    Three,
}

/// What a general-purpose output does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GpoMode {
    /// Stays low.
    Low,
    /// Stays high.
    High,
    /// Is high in the states of the schedule.
    Scheduled(Schedule),
}

/// The Tx monitor, which lends the idle receiver to measure the TX_MON pin in TDD's Tx state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct TxMonitor {
    /// The gain before the mixer. Default: 6 dB.
    pub front_end: MonitorFrontEnd,
    /// The attenuation that parts loud from quiet, up to 63.75 dB. Default: 37 dB.
    pub threshold: Decibels,
    /// The low-pass filter's gain for a loud transmitter, up to 24 dB. Default: 0 dB.
    pub low_gain: Decibels,
    /// Its gain for a quiet one, up to 24 dB. Default: 24 dB.
    pub high_gain: Decibels,
    /// From entering Tx to the measurement, in ADC samples: up to 65,472, rounded down to a
    /// multiple of 64. Default: 32,704.
    pub delay: Samples,
    /// The measurement, 16 to 524,288 samples, rounded down to a power of two. Default: 8192.
    pub window: Samples,
    /// Measures once in each burst.
    pub one_shot: bool,
    /// Tracks the monitor's DC offset.
    pub track_dc: bool,
}

impl TxMonitor {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            front_end: MonitorFrontEnd::Medium,
            threshold: Decibels::new(37),
            low_gain: Decibels::new(0),
            high_gain: Decibels::new(24),
            delay: Samples(32_704),
            window: Samples(8192),
            one_shot: false,
            track_dc: false,
        }
    }
}

default_is_new!(TxMonitor);

/// The gain of the Tx monitor's first stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum MonitorFrontEnd {
    /// 0 dB.
    Low,
    /// 6 dB.
    Medium,
    /// 9.5 dB.
    High,
}
