//! Prints the size of the driver on this processor, in bytes.

#![no_std]
#![no_main]

use ad9364::{Ad9364, pac::Spi};
use firmware::{Chip, NoDelay};
use panic_semihosting as _;

const SIZE: usize = size_of::<Ad9364<Spi<&Chip>, NoDelay>>();
const _: () = assert!(SIZE < 1500, "the driver's state must stay under 1.5 kB");

#[cortex_m_rt::entry]
fn main() -> ! {
    cortex_m_semihosting::hprintln!("{}", SIZE);
    firmware::exit(Ok(()))
}
