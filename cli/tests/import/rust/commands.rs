// Written by `ad9364 import` from a script.

use ad9364::pac::Bus;
use ad9364::{
    Ad9364, Agc, AttenuationTiming, AuxAdcSetup, Bist, BistLevel, BistMask, BistTone, Calibration,
    Config, DataPort, Dcxo, Decibels, Error, Filter, Fir, GainMode, GainRow, GainTable,
    GainTableKind, Hertz, Millicelsius, Path, PinControl, RateGovernor, ReferenceSource,
    RssiRestart, RssiSamples, RssiSetup, RxPort, Samples, Signalling, State, SyncStep,
    TemperatureSensor, Tracking, TxMonitor, TxPort,
};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

const RX_TAPS: [i16; 16] = [
    2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048,
];

const TX_TAPS: [i16; 16] = [
    2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048, 2048,
];

const RX_TAPS_2: [i16; 48] = [
    -1289, 768, 825, 882, 939, 996, 1052, 1109, 1166, 1223, 1280, 1337, 1394, 1451, 1508, 1564,
    1621, 1678, 1735, 1792, 1849, 1906, 1963, 2020, 2020, 1963, 1906, 1849, 1792, 1735, 1678, 1621,
    1564, 1508, 1451, 1394, 1337, 1280, 1223, 1166, 1109, 1052, 996, 939, 882, 825, 768, -1289,
];

const TX_TAPS_2: [i16; 48] = [
    -1289, 768, 825, 882, 939, 996, 1052, 1109, 1166, 1223, 1280, 1337, 1394, 1451, 1508, 1564,
    1621, 1678, 1735, 1792, 1849, 1906, 1963, 2020, 2020, 1963, 1906, 1849, 1792, 1735, 1678, 1621,
    1564, 1508, 1451, 1394, 1337, 1280, 1223, 1166, 1109, 1052, 996, 939, 882, 825, 768, -1289,
];

const RX_TAPS_3: [i16; 48] = [
    -1289, 768, 825, 882, 939, 996, 1052, 1109, 1166, 1223, 1280, 1337, 1394, 1451, 1508, 1564,
    1621, 1678, 1735, 1792, 1849, 1906, 1963, 2020, 2020, 1963, 1906, 1849, 1792, 1735, 1678, 1621,
    1564, 1508, 1451, 1394, 1337, 1280, 1223, 1166, 1109, 1052, 996, 939, 882, 825, 768, -1289,
];

const TX_TAPS_3: [i16; 48] = [
    -1289, 768, 825, 882, 939, 996, 1052, 1109, 1166, 1223, 1280, 1337, 1394, 1451, 1508, 1564,
    1621, 1678, 1735, 1792, 1849, 1906, 1963, 2020, 2020, 1963, 1906, 1849, 1792, 1735, 1678, 1621,
    1564, 1508, 1451, 1394, 1337, 1280, 1223, 1166, 1109, 1052, 996, 939, 882, 825, 768, -1289,
];

const GAIN_ROWS: [GainRow; 1] = [GainRow::new(-1, [0x00, 0x20, 0x00])];

const GAIN_TABLES: [GainTable; 1] = [GainTable::new(
    GainTableKind::Full,
    Hertz::from_mhz(0),
    Hertz::from_mhz(6000),
    &GAIN_ROWS,
)];

const GAIN_ROWS_2: [GainRow; 3] = [
    GainRow::new(-1, [0x00, 0x20, 0x00]),
    GainRow::new(4, [0x01, 0x20, 0x00]),
    GainRow::new(9, [0x02, 0x20, 0x00]),
];

const GAIN_ROWS_3: [GainRow; 2] = [
    GainRow::new(-1, [0x00, 0x20, 0x00]),
    GainRow::new(4, [0x01, 0x20, 0x00]),
];

const GAIN_TABLES_2: [GainTable; 2] = [
    GainTable::new(
        GainTableKind::Full,
        Hertz::from_mhz(0),
        Hertz::new(1_234_567_891),
        &GAIN_ROWS_2,
    ),
    GainTable::new(
        GainTableKind::Full,
        Hertz::new(1_234_567_891),
        Hertz::from_mhz(6000),
        &GAIN_ROWS_3,
    ),
];

/// Resets the chip and starts it with the board's settings.
pub fn start<B: Bus, D: DelayNs, R: OutputPin>(
    radio: &mut Ad9364<B, D, R>,
) -> Result<(), Error<B::Error>> {
    let mut config = Config::new();
    let mut dcxo = Dcxo::NOMINAL;
    dcxo.coarse = 9;
    dcxo.fine = 6000;
    config.reference_source = ReferenceSource::Crystal(dcxo);
    config.data_port.signalling = Signalling::Cmos;
    config.gain_mode = GainMode::Manual;
    config.gain_tables = GainTable::SPLIT;
    config.state = Some(State::Alert);
    radio.init(&config)?;

    let mut agc = Agc::new();
    agc.saturation_lowers_gain = Some(true);
    radio.set_agc(&agc)?;

    let mut rssi = RssiSetup::new();
    rssi.restart = RssiRestart::OnRequest;
    let window = Samples::new(1000);
    let delay = Samples::new(1);
    let wait = Samples::new(1);
    let samples = RssiSamples {
        window,
        delay,
        wait,
    };
    rssi.samples = Some(samples);
    radio.set_rssi_setup(&rssi)?;

    radio.set_tx_attenuation_timing(AttenuationTiming::InAlert)?;

    let mut adc = AuxAdcSetup::new();
    adc.decimation = Samples::new(512);
    radio.set_aux_adc(&adc)?;

    let mut sensor = TemperatureSensor::new();
    sensor.offset = Millicelsius::new(-10_526);
    radio.set_temperature_sensor(&sensor)?;

    radio.restart_rssi()?;
    radio.set_state(State::Fdd)?;
    radio.set_split_gain(Decibels::new(10), Decibels::new(5), Decibels::new(0))?;
    radio.set_rx_lo(Hertz::new(915_000_001))?;
    radio.set_tx_lo(Hertz::from_mhz(2450))?;
    radio.set_sample_rate(Hertz::from_khz(15_360))?;
    radio.set_rx_bandwidth(Hertz::from_mhz(9))?;
    radio.set_tx_bandwidth(Hertz::from_khz(8500))?;
    radio.set_tx_attenuation(Decibels::from_milli(12_250))?;
    radio.set_tx_muted(true)?;
    radio.set_tx_monitor(Some(&TxMonitor::new()))?;
    radio.read_tx_monitor()?;
    radio.set_tx_monitor(None)?;
    radio.set_rx_port(RxPort::BNegative)?;
    radio.set_tx_port(TxPort::B)?;

    let rx = Fir::new(&RX_TAPS, 1).with_gain(Decibels::new(0));
    let tx = Fir::new(&TX_TAPS, 1).with_gain(Decibels::new(0));
    let filter = Filter::new(rx, tx);
    radio.load_filter(&filter)?;

    let rx_2 = Fir::new(&RX_TAPS_2, 2).with_gain(Decibels::new(-6));
    let tx_2 = Fir::new(&TX_TAPS_2, 2).with_gain(Decibels::new(0));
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
    let filter = Filter::new(rx_2, tx_2);
    let filter = filter.with_bandwidth(Path::Rx, Hertz::from_mhz(16));
    let filter = filter.with_bandwidth(Path::Tx, Hertz::from_mhz(17));
    let filter = filter.with_clocks(rx_clocks, tx_clocks);
    radio.load_filter(&filter)?;

    let rx_3 = Fir::new(&RX_TAPS_3, 2).with_gain(Decibels::new(-6));
    let tx_3 = Fir::new(&TX_TAPS_3, 2).with_gain(Decibels::new(0));
    let filter = Filter::new(rx_3, tx_3);
    let filter = filter.with_bandwidth(Path::Rx, Hertz::from_mhz(16));
    let filter = filter.with_bandwidth(Path::Tx, Hertz::from_mhz(17));
    let filter = filter.with_sample_rate(Hertz::from_mhz(10));
    radio.load_filter(&filter)?;

    radio.set_fir_enabled(Path::Tx, false)?;
    radio.disable_filter()?;
    radio.set_rx_gain(Decibels::new(20))?;
    radio.set_gain_tables(&GAIN_TABLES)?;
    radio.set_gain_tables(&GAIN_TABLES_2)?;
    radio.set_gain_mode(GainMode::Hybrid)?;

    let mut tracking = Tracking::ALL;
    tracking.rf_dc = false;
    radio.set_tracking(tracking)?;

    radio.calibrate(Calibration::RfDc)?;

    let mut dcxo_2 = Dcxo::NOMINAL;
    dcxo_2.coarse = 7;
    dcxo_2.fine = 5000;
    radio.set_dcxo(dcxo_2)?;

    let mut delays = DataPort::lvds().delays;
    delays.rx_clock = 1;
    delays.rx_data = 2;
    delays.tx_clock = 3;
    delays.tx_data = 4;
    radio.set_port_delays(delays)?;

    let written = radio.registers().write_raw(0x3F6, 0x00);
    written.map_err(Error::Bus)?;
    radio.set_bist(Bist::Prbs(Path::Rx))?;
    radio.set_bist_mask(BistMask { i: false, q: true })?;

    let path = Path::Rx;
    let tone = BistTone::Rate2Over32;
    let level = BistLevel::Half;
    radio.set_bist(Bist::Tone(path, tone, level))?;

    radio.set_loopback(false)?;
    radio.set_auto_tx_quadrature(false)?;
    radio.set_auto_rf_dc(true)?;
    radio.set_rate_governor(RateGovernor::HighestOversampling)?;
    radio.set_bandwidths_follow_rate(true)?;
    radio.calibrate_gain_steps()?;
    radio.set_lo_power(Path::Rx, false)?;
    radio.set_lo_power(Path::Rx, true)?;
    radio.correct_reference(Hertz::new(40_000_123))?;
    radio.read_temperature()?;
    radio.read_aux_adc()?;
    radio.read_rx_gain()?;
    radio.read_rssi()?;
    radio.set_external_lo(Path::Tx, Hertz::from_mhz(2450))?;
    radio.set_state(State::Alert)?;
    radio.sync_step(SyncStep::Bbpll)?;
    // The board pulses SYNC_IN here.
    radio.sync_step(SyncStep::Clocks)?;
    radio.sync_step(SyncStep::Finish)?;
    radio.store_profile(Path::Rx, 0)?;
    radio.recall_profile(Path::Rx, 0)?;
    radio.set_pin_control(PinControl::Level)?;
    Ok(())
}
