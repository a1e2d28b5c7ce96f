//! How long the chip takes, how it shows that it has finished, and when to look.
//!
//! The subjects' figures are Analog Devices', from UG-570 and its evaluation software's scripts.

use ad9364_pac::ensm::Calibration;
use ad9364_pac::{Address, Register};

use crate::Operation;
use crate::math::mul_div;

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
        // A data line that floats high must not pass for a lock.
        status != u8::MAX && status & self.mask == self.finished
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Wait {
    pub operation: Operation,
    pub flag: Flag,
    pub expected_us: u32,
}

impl Wait {
    pub fn new(operation: Operation, flag: Flag, cycles: u32, clock_hz: u32) -> Self {
        Self {
            operation,
            flag,
            expected_us: 1 + mul_div(cycles, 1_000_000, clock_hz),
        }
    }

    /// The pause before a poll, or `None` once it is time to give up. The known time passes first,
    /// so that a status bit is never one from before.
    pub(super) fn pause_us(&self, poll: u16) -> Option<u32> {
        let polls = match self.operation {
            Operation::BasebandDc | Operation::RfDc => 6,
            _ => 11,
        };
        (poll < polls).then(|| match poll {
            0 => self.expected_us,
            _ => (self.expected_us / 8 + 4) << (poll - 1),
        })
    }
}
