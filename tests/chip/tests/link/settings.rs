//! The user's settings come through a tuning unchanged.

use ad9364::{
    Bist, BistLevel, BistMask, BistTone, Calibration, CmosLayout, DataPort, Duplex, Filter, Fir,
    Hertz, LinkError, LinkTuning, Path, PinControl, State,
};
use ad9364_sim::Fault;
use chip_tests::Rig;

use super::{Look, TUNED, assert_back, course, is_muted, rig, tune};

/// The codes of register 0x017.
const TX: u8 = 6;
const RX: u8 = 8;
const FDD: u8 = 10;

/// Tunes, and asserts that only the delays have changed.
#[track_caller]
fn tune_at(rig: &mut Rig, rates_khz: &[u32], case: &str) -> Vec<Look> {
    let rates: Vec<_> = (rates_khz.iter())
        .map(|&khz| Hertz::new(u64::from(khz) * 1000))
        .collect();
    let (before, clocks) = (rig.sim.fork(), rig.radio.clocks());
    let (tuned, looks) = tune(rig, &LinkTuning::at(&rates));
    assert!(tuned.is_ok(), "{case}: {tuned:?}");
    assert_back(&rig.sim, &before, TUNED, case);
    assert_eq!(rig.radio.clocks(), clocks, "{case}");
    assert_eq!(rig.sim.complaints(), before.complaints(), "{case}");
    looks
}

#[test]
fn each_state_of_fdd_comes_back() {
    for state in [State::Alert, State::Wait, State::Fdd] {
        let mut rig = rig(|_| {});
        rig.radio.set_state(state).unwrap();
        let looks = tune_at(&mut rig, &[40_000], &format!("{state}"));
        assert_eq!(course(&looks, |it| it.state), [FDD]);
    }
}

#[test]
fn tdd_transmits_only_for_the_tx_test() {
    for dual in [true, false] {
        for state in [State::Rx, State::Tx, State::Alert, State::Wait] {
            let mut rig = rig(|it| (it.duplex, it.dual_synthesizers) = (Duplex::Tdd, dual));
            rig.radio.set_state(state).unwrap();
            let looks = tune_at(&mut rig, &[], &format!("{state}, dual {dual}"));
            assert_eq!(course(&looks, |it| it.state), [RX, FDD]);
        }
    }
}

#[test]
fn a_slow_chip_with_arbitrary_results_comes_back_too() {
    for (seed, duplex) in [(1, Duplex::Fdd), (2, Duplex::Tdd)] {
        let options = ad9364_sim::Options::new().seed(seed);
        let mut rig = Rig::started_on(options.calibration_time_percent(400), |it| {
            (it.duplex, it.dual_synthesizers) = (duplex, false)
        });
        super::place_eyes(&rig.sim);
        let (tones, rates) = (rig.sim.tones().len(), LinkTuning::HIGH_RATES);
        tune(&mut rig, &LinkTuning::at(rates)).0.unwrap();
        assert_eq!([0x006, 0x007].map(|it| rig.register(it)), TUNED);
        assert_eq!(
            rig.radio.read_state(),
            Ok(if seed == 1 { State::Fdd } else { State::Rx })
        );
        rig.sim.audit();
        assert_eq!(
            (rig.sim.tones().len(), rig.sim.complaints()),
            (tones, vec![])
        );
    }
}

#[test]
fn a_half_duplex_port_stays_in_tdd() {
    let mut rig = rig(|it| {
        (it.duplex, it.data_port) = (Duplex::Tdd, DataPort::cmos());
        it.data_port.cmos_layout = CmosLayout::SinglePortHalfDuplex;
    });
    let looks = tune_at(&mut rig, &[], "");
    assert_eq!(course(&looks, |it| it.state), [RX, TX]);
}

#[test]
fn the_pins_get_the_state_machine_back() {
    use {Duplex::*, PinControl::*};
    for (duplex, pins) in [(Fdd, Independent), (Fdd, Level), (Tdd, Level), (Tdd, Pulse)] {
        let mut rig = rig(|it| (it.duplex, it.dual_synthesizers) = (duplex, false));
        rig.radio.set_pin_control(pins).unwrap();
        rig.sim.set_enable_pin(true);
        tune_at(&mut rig, &[25_000], &format!("{duplex} {pins:?}"));
    }
}

#[test]
fn a_synthesizer_is_awaited_unless_its_lo_is_external() {
    for (path, side) in [
        (Path::Rx, ad9364_sim::Path::Rx),
        (Path::Tx, ad9364_sim::Path::Tx),
    ] {
        let mut rig = rig(|_| {});
        let status = if path == Path::Rx { 0x247 } else { 0x287 };
        rig.sim.inject(Fault::ForcedRead {
            address: status,
            value: 0,
        });
        let error = tune(&mut rig, &LinkTuning::new()).0.unwrap_err();
        let timeout = ad9364::Fault::Timeout(ad9364::Operation::SynthesizerLock(path));
        assert_eq!(error, LinkError::Driver(timeout.into()));
        assert!(rig.sim.is_on(side) && !is_muted(&rig.sim));
        (rig.radio.set_external_lo(path, Hertz::from_mhz(2400))).unwrap();
        tune_at(&mut rig, &[], &format!("{path}"));
    }
}

#[test]
fn the_test_generator_the_loop_and_a_mute_come_back() {
    let mut rig = rig(|_| {});
    let tone = Bist::Tone(Path::Tx, BistTone::Rate3Over32, BistLevel::Half);
    rig.radio.set_bist(tone).unwrap();
    (rig.radio.set_bist_mask(BistMask { i: true, q: false })).unwrap();
    rig.radio.set_loopback(true).unwrap();
    rig.radio.set_tx_muted(true).unwrap();
    tune_at(&mut rig, &[], "");
    assert!(rig.radio.is_tx_muted() && is_muted(&rig.sim));
}

#[test]
fn explicit_clocks_and_their_bandwidths_come_back() {
    let mut rig = rig(|it| it.bandwidths_follow_rate = true);
    let chain = |mhz: [u64; 6]| mhz.map(|it| Hertz::new(it * 1_000_001));
    let (rx, tx) = ([960, 120, 40, 20, 10, 10], [960, 60, 20, 10, 10, 10]);
    let clocks = ad9364::ClockPlan::from_chains(chain(rx), chain(tx)).unwrap();
    rig.radio.set_clocks(clocks).unwrap();
    rig.radio.set_rx_bandwidth(Hertz::from_mhz(3)).unwrap();
    let own = rig.register(0x003);
    let looks = tune_at(&mut rig, &[], "");
    assert_eq!(course(&looks, |it| it.rx_filters), [own]);
    tune_at(&mut rig, &[61_440], "");
}

#[test]
fn a_filter_stays_in_at_the_rates_that_it_can_run() {
    let mut rig = rig(|_| {});
    let taps: [i16; 128] = std::array::from_fn(|n| n as i16);
    let fir = Fir::new(&taps, 4);
    let filter = Filter::new(fir, fir).with_sample_rate(Hertz::from_mhz(10));
    rig.radio.load_filter(&filter).unwrap();
    let looks = tune_at(&mut rig, &[1_000, 61_440], "enabled");
    assert_eq!(course(&looks, |it| it.rx_filters & 3), [3, 0, 3, 0]);
    assert!(rig.radio.is_fir_enabled(Path::Rx));

    rig.radio.disable_filter().unwrap();
    let looks = tune_at(&mut rig, &[5_000], "disabled");
    assert_eq!(course(&looks, |it| it.rx_filters & 3), [0]);
    // That rate would need the built-in filter in place of the user's taps.
    let too_low = tune(&mut rig, &LinkTuning::at(&[Hertz::from_mhz(1)])).0;
    assert!(matches!(
        too_low,
        Err(LinkError::Driver(ad9364::Error::Refused(_)))
    ));
    rig.radio.enable_filter().unwrap();
}

#[test]
fn the_built_in_filter_comes_and_goes() {
    let mut rig = rig(|it| it.sample_rate = Hertz::from_mhz(1));
    let looks = tune_at(&mut rig, &[25_000, 600], "");
    assert_eq!(course(&looks, |it| it.rx_filters & 3), [0, 3, 0, 3]);
}

#[test]
fn a_calibration_that_had_failed_is_neither_run_nor_forgotten() {
    let mut rig = rig(|_| {});
    rig.sim.inject(Fault::TxQuadraturePhases(0));
    rig.radio.calibrate(Calibration::TxQuadrature).unwrap_err();
    rig.sim.clear_faults();
    let tones = rig.sim.tones().len();
    tune(&mut rig, &LinkTuning::at(LinkTuning::HIGH_RATES))
        .0
        .unwrap();
    assert_eq!(rig.sim.tones().len(), tones);
    rig.radio.set_tx_lo(rig.radio.tx_lo()).unwrap();
    assert!(rig.sim.tones().len() > tones);
}
