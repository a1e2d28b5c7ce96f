//! Must not link: it shows that `panic-never` catches a single index that may be out of bounds.

#![no_std]
#![no_main]

use core::hint::black_box;

use panic_never as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    black_box(firmware::TAPS[black_box(0)]);
    firmware::exit(Ok(()))
}
