//! The same as `blocking.rs`, on an async bus.

#![no_std]
#![no_main]

use ad9364::asynch::Ad9364;
use ad9364::{Config, Decibels, Filter, Fir, GainMode, Hertz, State};
use firmware::{Chip, Failed, NoDelay, Recorded, TAPS};

/// Rust gives every `async fn` a panic for being polled after its end. A handler that printed it
/// would add `core::fmt` to the driver's measured size.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    firmware::exit(Err(Failed))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::exit(embassy_futures::block_on(run(&Chip::default())))
}

async fn run(chip: &Chip) -> Result<(), Failed> {
    let mut radio = Ad9364::new(chip, NoDelay);
    radio.init(&Config::new()).await?;
    Recorded::START.check(chip)?;

    radio.set_rx_bandwidth(Hertz::from_mhz(5)).await?;
    radio.set_tx_bandwidth(Hertz::from_mhz(9)).await?;
    radio.set_rx_lo(Hertz::from_mhz(5800)).await?;
    radio.set_tx_lo(Hertz::from_mhz(915)).await?;
    Recorded::TUNED.check(chip)?;

    radio.set_sample_rate(Hertz::from_mhz(3)).await?;
    radio
        .set_tx_attenuation(Decibels::from_milli(63_750))
        .await?;
    Recorded::SLOW.check(chip)?;

    let fir = Fir::new(&TAPS, 2);
    radio.load_filter(&Filter::new(fir, fir)).await?;
    radio.set_gain_mode(GainMode::Manual).await?;
    radio.set_rx_gain(Decibels::new(30)).await?;
    radio.set_state(State::Alert).await?;
    Recorded::FILTERED.check(chip)
}
