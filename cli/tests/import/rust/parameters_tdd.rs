// Written by `ad9364 import` from a script.

use ad9364::pac::Bus;
use ad9364::{
    Ad9364, Agc, ClockPlan, Config, Dcxo, Decibels, Duplex, Error, Hertz, Path, PinControl,
    ReferenceSource, Signalling, State,
};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

/// Resets the chip and starts it with the board's settings.
pub fn start<B: Bus, D: DelayNs, R: OutputPin>(
    radio: &mut Ad9364<B, D, R>,
) -> Result<(), Error<B::Error>> {
    let mut config = Config::new();
    let mut dcxo = Dcxo::NOMINAL;
    dcxo.coarse = 4;
    dcxo.fine = 2960;
    config.reference_source = ReferenceSource::Crystal(dcxo);
    config.duplex = Duplex::Tdd;
    config.data_port.signalling = Signalling::Cmos;
    config.data_port.single_data_rate = true;
    let rx_clocks = [
        Hertz::from_khz(983_040),
        Hertz::from_khz(122_880),
        Hertz::from_khz(61_440),
        Hertz::from_khz(30_720),
        Hertz::from_khz(15_360),
        Hertz::from_khz(15_360),
    ];
    let tx_clocks = [
        Hertz::from_khz(983_040),
        Hertz::from_khz(61_440),
        Hertz::from_khz(61_440),
        Hertz::from_khz(30_720),
        Hertz::from_khz(15_360),
        Hertz::from_khz(15_360),
    ];
    let plan = ClockPlan::from_chains(rx_clocks, tx_clocks).map_err(Error::Refused)?;
    config.clocks = Some(plan);
    config.state = Some(State::Alert);
    radio.init(&config)?;

    radio.set_vco_calibration_at_turns(false)?;

    let mut agc = Agc::new();
    agc.fast.unlock_on_rise = Some(Decibels::new(5));
    agc.fast.unlock_on_fall = Some(Decibels::new(5));
    radio.set_agc(&agc)?;

    radio.set_pin_control(PinControl::Level)?;
    radio.store_profile(Path::Rx, 0)?;
    radio.recall_profile(Path::Rx, 0)?;
    radio.store_profile(Path::Tx, 0)?;
    radio.recall_profile(Path::Tx, 0)?;
    radio.set_state(State::Alert)?;
    radio.set_pin_control(PinControl::Level)?;
    Ok(())
}
