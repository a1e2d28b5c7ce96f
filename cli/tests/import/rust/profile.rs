// Written by `ad9364 import` from an IIO Oscilloscope profile.

use core::time::Duration;

use ad9364::pac::Bus;
use ad9364::{
    Ad9364, Config, Decibels, Error, Filter, Fir, GainMode, Hertz, Path, ReferenceSource,
    RssiSetup, RxPort, State,
};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

const RX_TAPS: [i16; 48] = [
    -1289, 768, 825, 882, 939, 996, 1052, 1109, 1166, 1223, 1280, 1337, 1394, 1451, 1508, 1564,
    1621, 1678, 1735, 1792, 1849, 1906, 1963, 2020, 2020, 1963, 1906, 1849, 1792, 1735, 1678, 1621,
    1564, 1508, 1451, 1394, 1337, 1280, 1223, 1166, 1109, 1052, 996, 939, 882, 825, 768, -1289,
];

const TX_TAPS: [i16; 48] = [
    -1289, 768, 825, 882, 939, 996, 1052, 1109, 1166, 1223, 1280, 1337, 1394, 1451, 1508, 1564,
    1621, 1678, 1735, 1792, 1849, 1906, 1963, 2020, 2020, 1963, 1906, 1849, 1792, 1735, 1678, 1621,
    1564, 1508, 1451, 1394, 1337, 1280, 1223, 1166, 1109, 1052, 996, 939, 882, 825, 768, -1289,
];

/// Resets the chip and starts it with the board's settings.
pub fn start<B: Bus, D: DelayNs, R: OutputPin>(
    radio: &mut Ad9364<B, D, R>,
) -> Result<(), Error<B::Error>> {
    let mut config = Config::new();
    config.reference_source = ReferenceSource::External;
    config.rx_lo = Hertz::from_khz(433_920);
    config.gain_mode = GainMode::Manual;
    config.tx_attenuation = Decibels::from_milli(3250);
    config.rx_port = RxPort::CNegative;
    config.tracking.quadrature = false;
    config.state = Some(State::Alert);
    radio.init(&config)?;

    let mut rssi = RssiSetup::new();
    rssi.window = Duration::from_micros(500);
    radio.set_rssi_setup(&rssi)?;

    radio.set_state(State::Fdd)?;

    let rx = Fir::new(&RX_TAPS, 2).with_gain(Decibels::new(-6));
    let tx = Fir::new(&TX_TAPS, 2).with_gain(Decibels::new(0));
    let rx_clocks = [
        Hertz::from_mhz(1280),
        Hertz::from_mhz(320),
        Hertz::from_mhz(160),
        Hertz::from_mhz(80),
        Hertz::from_mhz(40),
        Hertz::from_mhz(20),
    ];
    let tx_clocks = [
        Hertz::from_mhz(1280),
        Hertz::from_mhz(160),
        Hertz::from_mhz(160),
        Hertz::from_mhz(80),
        Hertz::from_mhz(40),
        Hertz::from_mhz(20),
    ];
    let filter = Filter::new(rx, tx);
    let filter = filter.with_bandwidth(Path::Rx, Hertz::from_mhz(16));
    let filter = filter.with_bandwidth(Path::Tx, Hertz::from_mhz(17));
    let filter = filter.with_clocks(rx_clocks, tx_clocks);
    radio.load_filter(&filter)?;

    radio.set_rx_bandwidth(Hertz::from_mhz(14))?;
    radio.set_rx_gain(Decibels::new(31))?;
    radio.set_state(State::Alert)?;
    Ok(())
}
