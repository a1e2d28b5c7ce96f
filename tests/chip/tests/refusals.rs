//! Requests that cannot be met: no traffic, and a message with the value and the range.

use ad9364::Path::{Rx, Tx};
use ad9364::{Agc, Dcxo, Decibels, FastLockProfile, GainMode, GainTable, Hertz, Millivolts, State};
use chip_tests::{Call, Error, Rig};

use crate::tours::{filter, init};

#[track_caller]
fn assert_refused(rig: &mut Rig, call: Call, words: &[&str]) {
    let before = (rig.sim.cost(), rig.sim.now(), format!("{:?}", rig.radio));
    let error = rig.call(&call).unwrap_err();
    assert!(matches!(error, Error::Refused(_)), "{error}");
    assert!(
        words.iter().all(|word| error.to_string().contains(word)),
        "{error}"
    );
    assert!(
        (rig.sim.cost(), rig.sim.now(), format!("{:?}", rig.radio)) == before,
        "{error}"
    );
}

#[test]
fn values_out_of_range() {
    let (hz, mhz) = (Hertz::new, Hertz::from_mhz);
    let mut agc = Agc::new();
    agc.lmt.large = Millivolts::new(1025);
    let rig = &mut Rig::started(|config| config.gain_mode = GainMode::Manual);
    for (call, words) in [
        (
            Call::Lo(Rx, mhz(7000)),
            ["Rx LO is 7 GHz", "70 MHz to 6 GHz"],
        ),
        (
            Call::Lo(Rx, hz(69_999_999)),
            ["69.999999 MHz", "70 MHz to 6 GHz"],
        ),
        (
            Call::Lo(Tx, hz(46_875_000)),
            ["46.875 MHz", "46.875001 MHz to 6 GHz"],
        ),
        (
            Call::SampleRate(hz(520_833)),
            ["520.833 kHz", "520.834 kHz to 61.44 MHz"],
        ),
        (
            Call::SampleRate(hz((1 << 32) + 20_000_000)),
            ["4.314967296 GHz", "61.44 MHz"],
        ),
        (
            Call::Bandwidth(Rx, hz(199_999)),
            ["Rx bandwidth", "200 kHz to 56 MHz"],
        ),
        (
            Call::Bandwidth(Tx, hz(56_000_001)),
            ["Tx bandwidth", "200 kHz to 56 MHz"],
        ),
        (
            Call::Dcxo(Dcxo {
                coarse: 64,
                fine: 0,
            }),
            ["is 64", "0 to 63"],
        ),
        (
            Call::Dcxo(Dcxo {
                coarse: 0,
                fine: 8192,
            }),
            ["is 8192", "0 to 8191"],
        ),
        (
            Call::TxAttenuation(Decibels::new(90)),
            ["90 dB", "0 dB to 89.75 dB"],
        ),
        (
            Call::TxAttenuation(Decibels::from_milli(-1)),
            ["-0.001 dB", "0 dB to"],
        ),
        (Call::RxGain(Decibels::new(72)), ["72 dB", "-3 dB to 71 dB"]),
        (Call::StoreProfile(Tx, 8), ["is 8", "0 to 7"]),
        (Call::Agc(agc.into()), ["1025 mV", "16 mV to 1024 mV"]),
        (
            init(|config| config.reference = mhz(4)),
            ["reference clock is 4 MHz", "280.028 MHz"],
        ),
        (
            init(|config| config.tx_attenuation = Decibels::new(100)),
            ["100 dB", "89.75 dB"],
        ),
    ] {
        assert_refused(rig, call, &words);
    }
}

#[test]
fn calls_that_do_not_suit_the_mode() {
    let rig = &mut Rig::started(|_| ());
    let damaged = FastLockProfile::from_bytes([0xFF; 16]);
    for (call, words) in [
        (Call::RxGain(Decibels::new(30)), "manual"),
        (Call::State(State::Tx), "no Tx state in FDD"),
        (Call::RecallProfile(Rx, 3), "profile 3 is empty"),
        (Call::LoadProfile(Rx, 0, damaged), "damaged"),
        (Call::EnableFilter, "no filter"),
        (Call::GainTables(&GainTable::FULL[..1]), "2.4 GHz"),
    ] {
        assert_refused(rig, call, &[words]);
    }
    rig.radio.set_state(State::Sleep).unwrap();
    assert_refused(rig, Call::Lo(Rx, Hertz::from_mhz(900)), &["asleep"]);
    let fresh = &mut Rig::new(ad9364_sim::Options::new());
    assert_refused(fresh, Call::Lo(Rx, Hertz::from_mhz(900)), &["`init`"]);
}

#[test]
fn filters_and_rates_that_do_not_go_together() {
    let rig = &mut Rig::started(|_| ());
    assert_refused(
        rig,
        Call::LoadFilter(filter(40, 2).into()),
        &["40 taps", "multiple of 16"],
    );
    assert_refused(rig, Call::LoadFilter(filter(16, 3).into()), &["by 3"]);
    let long = filter(128, 1).with_sample_rate(Hertz::from_mhz(5));
    assert_refused(rig, Call::LoadFilter(long.into()), &["taps", "128", "64"]);

    rig.radio.load_filter(&filter(128, 2)).unwrap();
    assert_refused(
        rig,
        Call::SampleRate(Hertz::from_mhz(1)),
        &["with this filter", "1.041667 MHz"],
    );
    assert_refused(
        rig,
        Call::SampleRate(Hertz::from_mhz(61)),
        &["taps", "128", "64"],
    );
}

#[test]
fn the_tx_filters_own_span_is_accepted_and_reported() {
    let mut rig = Rig::started(|_| ());
    assert_eq!(
        rig.radio.set_tx_bandwidth(Hertz::from_khz(200)),
        Ok(Hertz::from_khz(1250))
    );
    assert_eq!(
        rig.radio.set_tx_bandwidth(Hertz::from_mhz(56)),
        Ok(Hertz::from_mhz(40))
    );
}

#[test]
fn calls_that_do_not_suit_the_board() {
    let rig = &mut Rig::started(|config| {
        config.reference_source = ad9364::ReferenceSource::External;
        (config.duplex, config.gain_mode) = (ad9364::Duplex::Tdd, GainMode::Manual);
    });
    assert_refused(rig, Call::Dcxo(Dcxo::NOMINAL), &["external"]);
    assert_refused(
        rig,
        Call::PinControl(ad9364::PinControl::Independent),
        &["needs FDD"],
    );
    const ROWS: [ad9364::GainRow; 1] = [ad9364::GainRow::new(0, [0x3D, 0, 0])];
    static TABLES: [GainTable; 1] = [GainTable::new(
        ad9364::GainTableKind::Full,
        Hertz::new(0),
        Hertz::from_mhz(6000),
        &ROWS,
    )];
    assert_refused(rig, Call::GainTables(&TABLES), &["row 0", "mixer"]);

    let mut agc = Agc::new();
    agc.manual_pins.enabled = true;
    rig.radio.set_agc(&agc).unwrap();
    assert_refused(rig, Call::RxGain(Decibels::new(5)), &["pins"]);
}
