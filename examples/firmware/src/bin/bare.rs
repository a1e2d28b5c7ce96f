//! All of `blocking.rs` but the driver. The benchmark takes this program's size off that one's.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::spi::SpiDevice;
use firmware::{Chip, Failed, Recorded, TAPS};
use panic_never as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::exit(run(&Chip::default()))
}

fn run(mut chip: &Chip) -> Result<(), Failed> {
    chip.transaction(black_box(&mut [])).map_err(|_| Failed)?;
    black_box(&TAPS);
    Recorded::START.check(chip)?;
    Recorded::TUNED.check(chip)?;
    Recorded::SLOW.check(chip)?;
    Recorded::FILTERED.check(chip)
}
