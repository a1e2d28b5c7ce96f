//! How long the core takes, in cycles of its two clocks.

use ad9364::Hertz;

/// The clock counter's window, in bus clocks.
const WINDOW: u64 = 65_536;

/// The chip's lowest sample rate, for waits that must do at any.
pub(crate) const SLOWEST: Hertz = Hertz::from_khz(520);

/// The clock of the core's registers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BusClock(pub Hertz);

fn microseconds(cycles: u64, clock: Hertz) -> u32 {
    let us = (cycles * 1_000_000).div_ceil(clock.as_hz().max(1));
    us.try_into().unwrap_or(u32::MAX)
}

impl BusClock {
    pub fn is_plausible(self) -> bool {
        (1_000_000..=1_000_000_000).contains(&self.0.as_hz())
    }

    /// Until a setting has reached the data side, a monitor has lost and found its sync, and the
    /// flags say so. Settings cross every 64 bus clocks, the monitor takes up to 64 samples, and flags
    /// cross back within 128 interface clocks. This allows twice all that.
    pub fn settling_us(self, rate: Hertz) -> u32 {
        microseconds(512, rate.max(SLOWEST)).saturating_add(microseconds(256, self.0))
    }

    /// Until the count is that of the present clock: the window under way, a whole one, and slack.
    pub fn counting_us(self) -> u32 {
        microseconds(3 * WINDOW, self.0)
    }

    pub fn counted(self, count: u32, ratio: u32) -> Hertz {
        Hertz::new((self.0 * count * ratio).as_hz() / WINDOW)
    }

    /// Within 2 %, and the few counts that starting and stopping the counter cost.
    pub fn agrees(self, measured: Hertz, expected: Hertz) -> bool {
        let slack = expected.as_hz() / 50 + self.counted(4, 1).as_hz();
        measured.as_hz().abs_diff(expected.as_hz()) <= slack
    }
}
