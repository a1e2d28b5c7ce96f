//! What the programs share in place of a board: a stand-in chip, and a check of its registers.

#![no_std]

mod chip;
mod recorded;

pub use chip::{Chip, NoDelay};
pub use recorded::Recorded;

use cortex_m_semihosting::debug;

/// A low-pass filter that halves the rate at unity gain on receive.
pub const TAPS: [i16; 16] = [
    -80, -219, 374, 1137, -1000, -2900, 4072, 15000, 15000, 4072, -2900, -1000, 1137, 374, -219,
    -80,
];

/// Why a program failed: the driver returned an error, or a register is wrong.
pub struct Failed;

impl<E> From<ad9364::Error<E>> for Failed {
    fn from(_: ad9364::Error<E>) -> Self {
        Self
    }
}

/// Ends QEMU, with an exit code of 0 for success.
pub fn exit(outcome: Result<(), Failed>) -> ! {
    loop {
        debug::exit(outcome.as_ref().map(drop).map_err(drop));
    }
}
