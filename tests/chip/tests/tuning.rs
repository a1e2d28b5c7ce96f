//! LO power, the reference, TDD's turns and the details of fast lock.

use std::time::Duration;

use ad9364::Path::{Rx, Tx};
use ad9364::{Calibration, Config, Duplex, Hertz, Path, Quantity, ReferenceSource, Refusal, State};
use ad9364_sim::Options;
use chip_tests::{Call, Error, Rig, assert_in_order};

use crate::agreement::{assert_getters_agree, assert_holds, assert_near};

fn lo(path: Path, megahertz: u32) -> Call {
    Call::Lo(path, Hertz::from_mhz(megahertz))
}

fn range(result: Result<(), Error>) -> (Quantity, i64, i64) {
    match result {
        Err(Error::Refused(Refusal::OutOfRange(range))) => (range.quantity, range.min, range.max),
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_lo_that_is_off_stays_off_however_it_was_turned_off() {
    for (path, address) in [(Rx, 0x050), (Tx, 0x051)] {
        for raw in [false, true] {
            let mut rig = Rig::started(|_| ());
            match raw {
                true => rig.radio.registers().write_raw(address, 0x10).unwrap(),
                false => assert_eq!(rig.cost_of(&Call::LoPower(path, false)).transactions, 1),
            }
            let external = Call::ExternalLo(path, Hertz::from_mhz(900));
            let rate = Call::SampleRate(Hertz::from_mhz(20));
            let states = [State::Sleep, State::Fdd].map(Call::State);
            for call in [lo(Rx, 2410), lo(Tx, 900), external, lo(path, 950), rate]
                .iter()
                .chain(&states)
            {
                rig.cost_of(call);
                assert_holds(&rig, &[(address, 0x10, 0x10), (address ^ 1, 0x10, 0)]);
                assert_eq!(
                    [Rx, Tx].map(|side| rig.radio.is_lo_powered(side)),
                    [path == Tx, path == Rx]
                );
            }
            rig.cost_of(&Call::LoPower(path, true));
            assert_holds(&rig, &[(address, 0xFF, 0)]);
            assert!(rig.radio.is_lo_powered(path));
        }
    }
}

#[test]
fn an_lo_that_is_off_is_on_only_while_its_calibration_runs() {
    let mut rig = Rig::started(|_| ());
    rig.cost_of(&Call::LoPower(Tx, false));
    let traffic = rig.lines_of(&Call::Calibrate(Calibration::TxQuadrature));
    assert_in_order(
        &traffic,
        &["R 017 15", "W 051 00", "W 016 10", "W 051 10", "W 014 29"],
    );
    let traffic = rig.lines_of(&Call::Calibrate(Calibration::RfDc));
    assert!(!traffic.iter().any(|line| line.starts_with("W 051")));
    rig.cost_of(&Call::LoPower(Rx, false));
    let traffic = rig.lines_of(&Call::Calibrate(Calibration::RfDc));
    assert_in_order(&traffic, &["W 050 00", "W 016 02", "W 050 10", "W 014 29"]);
}

#[test]
fn los_and_rates_follow_a_corrected_reference_without_a_tone() {
    for true_hz in [39_960_000, 39_999_123, 40_003_000] {
        let mut rig = Rig::started(|config| config.tx_lo = Hertz::from_mhz(915));
        for call in [
            Call::StoreProfile(Rx, 0),
            lo(Rx, 2500),
            Call::RecallProfile(Rx, 0),
        ] {
            rig.cost_of(&call);
        }
        rig.sim.set_reference_hz(true_hz);
        let reference = Hertz::new(true_hz.into());
        rig.cost_of(&Call::CorrectReference(reference));
        let chip = rig.sim.settings();
        assert_near(chip.rx.lo_hz.unwrap(), 2.4e9, 2.4, "Rx LO");
        assert_near(chip.tx.lo_hz.unwrap(), 915e6, 1.2, "Tx LO");
        assert_near(chip.rx.sample_rate_hz.unwrap(), 30.72e6, 0.6, "rate");
        assert_getters_agree(&mut rig, [false; 2]);
        assert_eq!(
            (rig.radio.reference(), rig.sim.tones().len()),
            (reference, 1)
        );
        let beyond = rig.radio.correct_reference(Hertz::new(40_040_001));
        assert_eq!(range(beyond), (Quantity::Reference, 39_960_000, 40_040_000));
    }
}

fn start_on(reference_hz: u32, limit_hz: u64) -> Result<Rig, Error> {
    let mut config = Config::new();
    config.reference = Hertz::new(reference_hz.into());
    config.reference_source = ReferenceSource::External;
    config.synthesizer_reference_limit = Hertz::new(limit_hz);
    let mut rig = Rig::new(Options::new().reference_hz(reference_hz));
    rig.radio.init(&config).map(|()| rig)
}

#[test]
fn each_pll_takes_the_highest_scale_up_to_and_including_its_limit() {
    // UG-672's codes: 0 for times 1, 1 for a half, 2 for a quarter and 3 for times 2.
    for (reference_hz, limit_hz, bbpll, synthesizers) in [
        (35_003_500, 80_008_000, 3, 3),
        (35_003_501, 80_008_000, 0, 3),
        (40_004_000, 80_008_000, 0, 3),
        (40_004_001, 80_008_000, 0, 0),
        (40_000_000, 40_000_000, 0, 0),
        (40_000_000, 39_999_999, 0, 1),
        (40_000_000, 10_000_000, 0, 2),
        (280_000_000, 80_008_000, 2, 2),
    ] {
        let mut rig = start_on(reference_hz, limit_hz).unwrap();
        assert_holds(
            &rig,
            &[(0x045, 0x03, bbpll), (0x2AC, 0x0C, synthesizers << 2)],
        );
        assert_getters_agree(&mut rig, [false; 2]);
    }
}

#[test]
fn a_limit_that_no_scale_meets_is_refused_with_the_lowest_that_does() {
    for (reference_hz, lowest_hz) in [
        (50_000_000, 12_500_000),
        (19_200_000, 19_200_000),
        (6_000_000, 12_000_000),
    ] {
        let expected = (Quantity::SynthesizerReferenceLimit, lowest_hz, 80_008_000);
        assert_eq!(
            range(start_on(reference_hz, 10_000_000).map(drop)),
            expected
        );
    }
}

#[test]
fn tdd_can_turn_without_a_vco_calibration_and_still_tunes_with_one() {
    let mut rig = Rig::started(|config| config.duplex = Duplex::Tdd);
    rig.cost_of(&Call::VcoCalibrationAtTurns(false));
    let turn = rig.lines_of(&Call::State(State::Tx));
    assert_in_order(&turn, &["W 015 10", "D 15", "R 287", "W 014 29"]);
    let retune = rig.lines_of(&lo(Rx, 2410));
    assert_in_order(&retune, &["W 230 54", "W 23", "D 53", "R 247", "W 230 55"]);
    for call in [
        Call::State(State::Sleep),
        Call::State(State::Rx),
        Call::ExternalLo(Tx, Hertz::from_mhz(900)),
    ] {
        rig.cost_of(&call);
        assert_holds(&rig, &[(0x230, 0xFF, 0x55), (0x270, 0xFF, 0x55)]);
    }
    rig.cost_of(&Call::StoreProfile(Rx, 0));
    rig.cost_of(&Call::RecallProfile(Rx, 0));
    rig.cost_of(&Call::VcoCalibrationAtTurns(true));
    assert_holds(&rig, &[(0x230, 0xFF, 0x55), (0x270, 0xFF, 0x54)]);

    let in_fdd = Rig::started(|_| ()).call(&Call::VcoCalibrationAtTurns(false));
    assert_eq!(in_fdd, Err(Refusal::NeedsTdd.into()));
}

#[test]
fn the_idle_synthesizer_of_tdd_is_powered_only_to_see_it_lock() {
    let mut rig = Rig::started(|config| config.duplex = Duplex::Tdd);
    let touches_power = |traffic: Vec<String>| traffic.iter().any(|line| line.starts_with("W 015"));
    assert!(!touches_power(rig.lines_of(&lo(Rx, 2410))));
    assert_in_order(
        &rig.lines_of(&lo(Tx, 2410)),
        &["W 015 04", "R 287", "W 015 00"],
    );
    let external = rig.lines_of(&Call::ExternalLo(Tx, Hertz::from_mhz(900)));
    let powers: Vec<_> = external
        .iter()
        .filter(|line| line.starts_with("W 015"))
        .collect();
    assert_eq!(powers, ["W 015 21"]);
}

#[test]
fn the_fast_lock_delay_counts_in_250_ns_from_the_next_recall() {
    let mut rig = Rig::started(|_| ());
    for (path, address, ns, count) in [(Rx, 0x25B, 47_249, 0xBC), (Tx, 0x29B, 63_750, 0xFF)] {
        rig.cost_of(&Call::FastLockDelay(path, Duration::from_nanos(ns)));
        rig.cost_of(&Call::StoreProfile(path, 0));
        rig.cost_of(&Call::RecallProfile(path, 0));
        assert_holds(&rig, &[(address, 0xFF, count)]);
    }
    let long = rig
        .radio
        .set_fast_lock_delay(Rx, Duration::from_nanos(63_751));
    assert_eq!(range(long), (Quantity::FastLockDelay, 0, 63_750));
}

#[test]
fn the_pins_are_given_the_profiles_once_and_a_recall_takes_them_back() {
    let mut rig = Rig::started(|_| ());
    for call in [
        Call::StoreProfile(Rx, 0),
        Call::RecallProfile(Rx, 0),
        Call::ProfilesByPins(Rx),
    ] {
        rig.cost_of(&call);
    }
    assert_holds(&rig, &[(0x25A, 0xFF, 0x03)]);
    assert_eq!(rig.cost_of(&Call::ProfilesByPins(Rx)).transactions, 0);
    rig.cost_of(&Call::RecallProfile(Rx, 0));
    assert_holds(&rig, &[(0x25A, 0xFF, 0x01)]);
}

/// The vendor's driver ends fast lock when the LOs part, to load the other loop filter.
#[test]
fn a_change_of_loop_ends_fast_lock_only_when_the_los_part_and_this_one_stays() {
    let in_fast_lock_after = |tx_megahertz, calls: &[Call]| {
        let mut rig = Rig::started(|config| config.tx_lo = Hertz::from_mhz(tx_megahertz));
        rig.cost_of(&Call::StoreProfile(Rx, 0));
        calls.iter().for_each(|call| drop(rig.lines_of(call)));
        rig.register(0x25A) & 1 == 1
    };
    let (recall, pins) = (Call::RecallProfile(Rx, 0), Call::ProfilesByPins(Rx));
    assert!(!in_fast_lock_after(2400, &[recall.clone(), lo(Tx, 2410)]));
    assert!(in_fast_lock_after(2410, &[recall.clone(), lo(Tx, 2400)]));
    assert!(in_fast_lock_after(2400, &[pins, lo(Tx, 2410)]));
    assert!(in_fast_lock_after(
        2410,
        &[lo(Rx, 2410), recall, lo(Tx, 2420)]
    ));

    let mut rig = Rig::started(|_| ());
    let parting = rig.lines_of(&lo(Tx, 2410));
    assert!(!parting.iter().any(|line| line.starts_with("W 236")));
}

#[test]
fn a_correction_that_ends_fast_lock_brings_the_los_gain_table() {
    let mut rig = Rig::started(|config| config.rx_lo = Hertz::from_mhz(5000));
    let correct = Call::CorrectReference(Hertz::from_mhz(40));
    for call in [
        Call::StoreProfile(Rx, 0),
        lo(Rx, 900),
        Call::RecallProfile(Rx, 0),
        correct,
    ] {
        rig.cost_of(&call);
    }
    assert!(
        rig.radio
            .gain_table()
            .unwrap()
            .covers(Hertz::from_mhz(5000))
    );
    assert_getters_agree(&mut rig, [false; 2]);
}
