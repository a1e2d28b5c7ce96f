//! When the chip was really ready, and when the host saw it.

use std::time::Duration;

use crate::Calibration;

/// One run of a calibration, with its lock. All times are on the virtual clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wait {
    /// What ran.
    pub calibration: Calibration,
    /// When it was started.
    pub started: Duration,
    /// When it ends or ended; `None` when a fault kept it from ending.
    pub ended: Option<Duration>,
    /// When the host first read its flag and found it finished.
    pub noticed: Option<Duration>,
}

impl Wait {
    /// How long the chip took.
    pub fn length(&self) -> Option<Duration> {
        self.ended?.checked_sub(self.started)
    }

    /// How long after the end the host noticed it.
    pub fn lateness(&self) -> Option<Duration> {
        self.noticed?.checked_sub(self.ended?)
    }
}
