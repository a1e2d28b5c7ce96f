//! Starts the radio, changes each main setting, and checks the registers.
//!
//! This is also the program whose size is measured. `black_box` hides each value from the
//! optimiser, so that all of the driver's arithmetic and checks are linked and run.

#![no_std]
#![no_main]

use core::hint::black_box;

use ad9364::{Ad9364, Config, Decibels, Filter, Fir, GainMode, Hertz, State};
use firmware::{Chip, Failed, NoDelay, Recorded, TAPS};
// The link fails if any path leads to a panic.
use panic_never as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::exit(run(&Chip::default()))
}

fn run(chip: &Chip) -> Result<(), Failed> {
    let mut radio = Ad9364::new(chip, NoDelay);
    radio.init(black_box(&const { Config::new() }))?;
    Recorded::START.check(chip)?;

    radio.set_rx_bandwidth(black_box(Hertz::from_mhz(5)))?;
    radio.set_tx_bandwidth(black_box(Hertz::from_mhz(9)))?;
    radio.set_rx_lo(black_box(Hertz::from_mhz(5800)))?;
    radio.set_tx_lo(black_box(Hertz::from_mhz(915)))?;
    Recorded::TUNED.check(chip)?;

    radio.set_sample_rate(black_box(Hertz::from_mhz(3)))?;
    radio.set_tx_attenuation(black_box(Decibels::from_milli(63_750)))?;
    Recorded::SLOW.check(chip)?;

    const FILTER: Filter = Filter::new(Fir::new(&TAPS, 2), Fir::new(&TAPS, 2));
    radio.load_filter(black_box(&FILTER))?;
    radio.set_gain_mode(black_box(GainMode::Manual))?;
    radio.set_rx_gain(black_box(Decibels::new(30)))?;
    radio.set_state(black_box(State::Alert))?;
    Recorded::FILTERED.check(chip)
}
