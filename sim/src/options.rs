//! How a simulated chip and its board are set up.

use std::time::Duration;

/// The board around a simulated chip, and how closely the chip is modelled.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) reference_hz: Option<u32>,
    pub(crate) spi_hz: u32,
    pub(crate) transaction_overhead: Duration,
    pub(crate) instant_calibrations: bool,
    pub(crate) alc_follows_frequency: bool,
    pub(crate) unknown_start: bool,
    pub(crate) record_trace: bool,
    pub(crate) seed: Option<u64>,
    pub(crate) calibration_time_percent: Option<u32>,
}

impl Options {
    /// A 40 MHz reference, a 10 MHz SPI, calibrations that take time, and a chip fresh from reset.
    pub const fn new() -> Self {
        Self {
            reference_hz: Some(40_000_000),
            spi_hz: 10_000_000,
            transaction_overhead: Duration::ZERO,
            instant_calibrations: false,
            alc_follows_frequency: false,
            unknown_start: false,
            record_trace: true,
            seed: None,
            calibration_time_percent: None,
        }
    }

    /// Sets the frequency of the crystal or external clock.
    pub const fn reference_hz(mut self, hertz: u32) -> Self {
        self.reference_hz = Some(hertz);
        self
    }

    /// Leaves the reference undetermined, and with it every frequency and calibration time.
    pub const fn unknown_reference(mut self) -> Self {
        self.reference_hz = None;
        self
    }

    /// Sets the SPI clock rate.
    ///
    /// # Panics
    /// When `hertz` is zero.
    pub const fn spi_hz(mut self, hertz: u32) -> Self {
        assert!(hertz > 0, "the SPI clock rate must be above zero");
        self.spi_hz = hertz;
        self
    }

    /// Sets the time that passes before each transaction: about 300 µs over a USB bridge.
    pub const fn transaction_overhead(mut self, overhead: Duration) -> Self {
        self.transaction_overhead = overhead;
        self
    }

    /// Makes every calibration and lock finish as it starts, so that no wait for one is checked.
    pub const fn instant_calibrations(mut self, instant: bool) -> Self {
        self.instant_calibrations = instant;
        self
    }

    /// Makes a VCO calibration leave ALC and tuning words that depend on the frequency.
    ///
    /// Without this they read as last written, so all fast-lock profiles share one ALC word.
    pub const fn alc_follows_frequency(mut self, follows: bool) -> Self {
        self.alc_follows_frequency = follows;
        self
    }

    /// Makes all that a chip decides for itself arbitrary, and the same for the same seed.
    ///
    /// That covers ALC and tuning words, filter parts, other results of calibrations, open bits and
    /// unknown reset values. Each calibration takes from a quarter to four times its nominal time.
    pub const fn seed(mut self, seed: u64) -> Self {
        self.seed = Some(seed);
        self
    }

    /// Makes every calibration and lock take this share of its nominal time, with or without a seed.
    pub const fn calibration_time_percent(mut self, percent: u32) -> Self {
        self.calibration_time_percent = Some(percent);
        self
    }

    /// Starts with no register known, as suits a dump or a log that begins after the reset.
    pub const fn unknown_start(mut self, unknown: bool) -> Self {
        self.unknown_start = unknown;
        self
    }

    /// Chooses whether traffic is kept for [`Simulator::trace`](crate::Simulator::trace), and
    /// calibrations for [`Simulator::waits`](crate::Simulator::waits).
    ///
    /// Long runs and copies are cheaper without it. Traffic is counted either way.
    pub const fn record_trace(mut self, record: bool) -> Self {
        self.record_trace = record;
        self
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
