//! How long the chip takes, how it shows that it has finished, and when to look.
//!
//! The subjects' figures are Analog Devices', from UG-570 and its evaluation software's scripts.

use ad9364_pac::ensm::Calibration;
use ad9364_pac::{Address, Register};

use crate::Operation;
use crate::math::mul_div;

/// A wait that ends just after 2 ms is still noticed within a tenth of that.
const LONG_US: u32 = 2_150;

/// A wait times out at five times its nominal length, but never sooner than this.
const LEAST_PATIENCE_US: u32 = 10_000;

/// The bits that a getter of a read-only register depends on. The PAC has no setters for those.
macro_rules! mask {
    ($register:path, |$value:ident| $differs_from_zero:expr) => {
        const {
            let (mut mask, mut bit) = (0, 0x80);
            while bit != 0 {
                let $value = $register(bit);
                mask |= if $differs_from_zero { bit } else { 0 };
                bit >>= 1;
            }
            mask
        }
    };
}
pub(crate) use mask;

/// The bits that show an operation's end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flag {
    pub address: Address,
    pub mask: u8,
    pub finished: u8,
}

impl Flag {
    pub const fn set(address: Address, mask: u8) -> Self {
        Self {
            address,
            mask,
            finished: mask,
        }
    }

    /// The bit that starts a baseband calibration, and that the chip clears at its end.
    pub const fn strobe(bit: Calibration) -> Self {
        Self {
            address: Calibration::OFFSET,
            mask: bit.0,
            finished: 0,
        }
    }

    pub fn is_finished(&self, status: u8) -> bool {
        status & self.mask == self.finished
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Wait {
    pub operation: Operation,
    pub flag: Flag,
    pub expected_us: u32,
}

impl Wait {
    #[inline(never)]
    pub fn new(operation: Operation, flag: Flag, cycles: u32, clock_hz: u32) -> Self {
        Self {
            operation,
            flag,
            expected_us: 1 + mul_div(cycles, 1_000_000, clock_hz),
        }
    }

    /// The pause before the next poll, or `None` once it is time to give up.
    ///
    /// A short wait lets its known time pass first, so that a status bit is never one from before.
    /// A long one is polled at steps of 9.4 % of the time so far, and at its nominal end. To be
    /// `sparing` is not to poll before a quarter of the nominal time.
    pub(super) fn pause_us(&self, waited_us: u32, sparing: bool) -> Option<u32> {
        let pause_us = match waited_us {
            0 if sparing => LONG_US.max(self.expected_us / 4),
            0 => LONG_US,
            1..LONG_US => (waited_us / 4 + 4).min(LONG_US - waited_us),
            _ => waited_us / 32 * 3,
        };
        let patience_us = self.expected_us.saturating_mul(5).max(LEAST_PATIENCE_US);
        match self.expected_us.saturating_sub(waited_us) {
            0 => (waited_us < patience_us).then_some(pause_us),
            left_us => Some(pause_us.min(left_us)),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    /// When each poll of a wait that never ends comes, in microseconds.
    fn polls(cycles: u32, clock_hz: u32, sparing: bool) -> Vec<u32> {
        let wait = Wait::new(Operation::RfDc, Flag::set(0, 1), cycles, clock_hz);
        let next = |waited: &u32| Some(waited + wait.pause_us(*waited, sparing)?);
        core::iter::successors(next(&0), next).take(200).collect()
    }

    #[test]
    fn a_short_wait_passes_whole_and_is_given_10_ms() {
        let polls = polls(2_475, 25_000_000, false);
        assert_eq!(polls[..3], [100, 129, 165]);
        assert!(polls.contains(&2_150));
        assert!(matches!(polls[..], [.., ..10_000, 10_000..11_000]));
    }

    #[test]
    fn a_long_wait_is_polled_early_unless_polls_are_spared() {
        for (sparing, first) in [(false, 2_150), (true, 25_000)] {
            let polls = polls(2_499_975, 25_000_000, sparing);
            assert_eq!(polls[0], first);
            assert!(polls.contains(&100_000));
            assert!(
                polls
                    .windows(2)
                    .all(|pair| pair[1] - pair[0] <= pair[0] / 10)
            );
            assert!(matches!(polls[..], [.., ..500_000, 500_000..550_000]));
        }
    }
}
