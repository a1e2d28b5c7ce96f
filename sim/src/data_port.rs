//! The data port, as the baseband processor sees it.

use std::ops::RangeInclusive;
use std::time::Duration;

/// The delays at which samples cross the board intact, as clock delay minus data delay (-15 to 15).
///
/// ```
/// use ad9364_sim::{Eye, Path, Simulator};
///
/// let eye = Eye::new(-4..=6).from_rate(40_000_000, -1..=3).closed_from_rate(60_000_000);
/// Simulator::default().set_eye(Path::Rx, eye);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Eye(Vec<(u32, Option<RangeInclusive<i8>>)>);

impl Eye {
    /// Open over `delays`, at every sample rate.
    pub fn new(delays: RangeInclusive<i8>) -> Self {
        Self(vec![(0, Some(delays))])
    }

    /// No delay works.
    pub fn closed() -> Self {
        Self(Vec::new())
    }

    /// Open over other delays from this sample rate up, to the next rate that is given.
    pub fn from_rate(mut self, hertz: u32, delays: RangeInclusive<i8>) -> Self {
        self.0.push((hertz, Some(delays)));
        self
    }

    /// Closed from this sample rate up, to the next rate that is given.
    pub fn closed_from_rate(mut self, hertz: u32) -> Self {
        self.0.push((hertz, None));
        self
    }

    pub(crate) fn contains(&self, delay: i8, rate_hz: f64) -> bool {
        // The BBPLL's fraction can leave a rate just under the one asked for.
        let reached = self
            .0
            .iter()
            .filter(|(from, _)| f64::from(*from) <= rate_hz + 10.0);
        let nearest = reached.max_by_key(|(from, _)| from);
        nearest.is_some_and(|(_, open)| open.as_ref().is_some_and(|open| open.contains(&delay)))
    }
}

/// Every delay works.
impl Default for Eye {
    fn default() -> Self {
        Self::new(-15..=15)
    }
}

/// What the data port is doing, for a model of the FPGA at its other end.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DataPort {
    /// DATA_CLK; `None` while it is stopped: in Sleep, without the BBPLL's lock, or by a fault.
    pub clock_hz: Option<f64>,
    /// What the chip sends.
    pub carries: Samples,
    /// Whether the clock runs and the Rx delays are inside their eye.
    pub rx_intact: bool,
    /// The same for Tx. Looped samples need both.
    pub tx_intact: bool,
    /// Whether the port is LVDS rather than CMOS.
    pub lvds: bool,
    /// Whether frames have the timing of two channels.
    pub two_channel_timing: bool,
    /// When the chip's clocks, state, delays, format or test signal last changed.
    pub steady_since: Duration,
}

/// What the chip sends to the baseband processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Samples {
    /// No frames: the receiver is off, or the clock is stopped.
    Nothing,
    /// The receiver's own.
    Received,
    /// The chip's pseudo-random sequence.
    Prbs,
    /// The test tone.
    Tone,
    /// The sequence or the tone, with I or Q zeroed.
    Masked,
    /// Whatever arrives at the Tx port.
    Loopback,
}
