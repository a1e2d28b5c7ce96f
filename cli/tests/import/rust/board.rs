// Written by `ad9364 import` from a device tree.

use ad9364::pac::Bus;
use ad9364::{
    Ad9364, Agc, Config, Decibels, Error, Gpo, GpoMode, Hertz, ReferenceSource, Schedule, State,
};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

/// Resets the chip and starts it with the board's settings.
pub fn start<B: Bus, D: DelayNs, R: OutputPin>(
    radio: &mut Ad9364<B, D, R>,
) -> Result<(), Error<B::Error>> {
    let mut config = Config::new();
    config.reference = Hertz::from_khz(38_400);
    config.reference_source = ReferenceSource::External;
    config.rx_lo = Hertz::from_mhz(915);
    config.tx_lo = Hertz::from_mhz(5800);
    config.sample_rate = Hertz::from_khz(15_360);
    config.tx_attenuation = Decibels::from_milli(20_250);
    config.state = Some(State::Alert);
    radio.init(&config)?;

    let mut schedule = Schedule::new();
    schedule.tx = true;
    radio.set_gpo(Gpo::Zero, GpoMode::Scheduled(schedule))?;

    let mut agc = Agc::new();
    agc.fast.unlock_on_lmt_overload = false;
    radio.set_agc(&agc)?;

    radio.set_state(State::Fdd)?;
    Ok(())
}
