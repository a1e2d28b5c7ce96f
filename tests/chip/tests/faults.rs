//! A chip that is absent, never finishes or answers nonsense.

use std::time::Duration;

use ad9364::Path::{Rx, Tx};
use ad9364::{
    Calibration, Config, Decibels, Duplex, Fault, Hertz, Operation, Refusal, State, Tracking,
};
use ad9364_sim::{self as sim, Options, Reading};
use chip_tests::{Call, Error, Rig};

use crate::tours::filter;

/// Each thing that can hang, the driver's name for it, and a call that needs it.
fn hangs() -> Vec<(sim::Calibration, Operation, Option<Call>)> {
    use sim::Calibration as Stuck;
    let mhz = Hertz::from_mhz;
    let mut hangs = vec![
        (
            Stuck::Bbpll,
            Operation::BbpllLock,
            Some(Call::SampleRate(mhz(20))),
        ),
        (
            Stuck::BasebandDc,
            Operation::BasebandDc,
            Some(Call::Calibrate(Calibration::BasebandDc)),
        ),
        (
            Stuck::RfDc,
            Operation::RfDc,
            Some(Call::Calibrate(Calibration::RfDc)),
        ),
        (
            Stuck::TxQuadrature,
            Operation::TxQuadrature,
            Some(Call::Lo(Tx, mhz(900))),
        ),
    ];
    for (side, path) in [(sim::Path::Rx, Rx), (sim::Path::Tx, Tx)] {
        hangs.extend([
            (Stuck::ChargePump(side), Operation::ChargePump(path), None),
            (
                Stuck::Vco(side),
                Operation::SynthesizerLock(path),
                Some(Call::Lo(path, mhz(900))),
            ),
            (
                Stuck::Filter(side),
                Operation::FilterTune(path),
                Some(Call::Bandwidth(path, mhz(5))),
            ),
        ]);
    }
    hangs
}

#[test]
fn start_up_names_what_never_finishes_and_stays_off_the_air() {
    for (stuck, operation, _) in hangs() {
        let mut rig = Rig::new(Options::new());
        rig.sim.inject(sim::Fault::NeverFinishes(stuck));
        assert_eq!(
            rig.radio.init(&Config::new()),
            Err(Error::Chip(Fault::Timeout(operation)))
        );
        assert!(
            rig.sim.now() < Duration::from_secs(2),
            "{stuck}: {:?}",
            rig.sim.now()
        );
        let chip = rig.sim.settings();
        assert!(
            matches!(chip.state, Some(sim::State::Alert | sim::State::Wait)),
            "{stuck}"
        );
        assert_eq!(chip.tx_attenuation_db, Some(10.0), "{stuck}");
        assert_eq!(
            rig.radio.set_state(State::Fdd),
            Err(Refusal::NotStarted.into())
        );

        rig.sim.clear_faults();
        assert_eq!(rig.radio.init(&Config::new()), Ok(()));
    }
}

#[test]
fn a_call_names_what_never_finishes_and_puts_state_and_tracking_back() {
    let states = [
        (Duplex::Fdd, State::Fdd),
        (Duplex::Fdd, State::Alert),
        (Duplex::Fdd, State::Wait),
        (Duplex::Tdd, State::Rx),
        (Duplex::Tdd, State::Tx),
    ];
    let mut tracking = Tracking::ALL;
    tracking.rf_dc = false;
    for (duplex, state) in states {
        for (stuck, operation, call) in hangs() {
            let Some(call) = call else { continue };
            let case = format!("{stuck} in {state}");
            let start = || {
                Rig::started(|config| {
                    (config.duplex, config.state, config.tracking) =
                        (duplex, Some(state), tracking);
                    config.tx_attenuation = Decibels::new(40);
                })
            };
            let (mut rig, mut healthy) = (start(), start());
            let watched = |rig: &Rig| {
                let switches = [0x169, 0x18B].map(|address| rig.register(address));
                (
                    rig.sim.settings().state,
                    switches,
                    rig.sim.attenuation_history(),
                )
            };
            let (before, start) = (watched(&rig), rig.sim.now());
            rig.sim.inject(sim::Fault::NeverFinishes(stuck));
            assert_eq!(
                rig.call(&call),
                Err(Error::Chip(Fault::Timeout(operation))),
                "{case}"
            );
            assert!(rig.sim.now() - start < Duration::from_secs(1), "{case}");
            assert_eq!(watched(&rig), before, "{case}");
            assert_eq!(rig.radio.set_tx_muted(false), Ok(()), "{case}");
            rig.sim.audit();
            assert_eq!(rig.sim.complaints(), [], "{case}");

            rig.sim.clear_faults();
            assert_eq!(rig.call(&call), Ok(()), "{case}");
            healthy.call(&call).unwrap();
            assert_eq!(
                healthy.sim.snapshot().differences(&rig.sim.snapshot()),
                [],
                "{case}"
            );
        }
    }
}

#[test]
fn time_outs_follow_the_clocks() {
    let [slow, fast] = [3, 60].map(|megahertz| {
        let mut rig = Rig::started(|config| config.sample_rate = Hertz::from_mhz(megahertz));
        rig.sim
            .inject(sim::Fault::NeverFinishes(sim::Calibration::RfDc));
        let start = rig.sim.now();
        rig.radio.calibrate(Calibration::RfDc).unwrap_err();
        (rig.sim.now() - start).as_secs_f64()
    });
    assert!(
        (19.0..21.0).contains(&(slow / fast)),
        "{slow} s and {fast} s"
    );
}

#[test]
fn tdd_does_not_transmit_without_its_lock() {
    let mut rig = Rig::started(|config| config.duplex = Duplex::Tdd);
    rig.sim
        .inject(sim::Fault::NeverFinishes(sim::Calibration::Vco(
            sim::Path::Tx,
        )));
    let unlocked = Fault::Timeout(Operation::SynthesizerLock(Tx));
    assert_eq!(rig.radio.set_state(State::Tx), Err(unlocked.into()));
    assert_eq!(rig.sim.settings().state, Some(sim::State::Rx));
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn an_absent_chip_or_a_wrong_spi_mode_says_what_to_check() {
    let cases = [
        (sim::Fault::Absent { level: 0x00 }, "supplies"),
        (sim::Fault::Absent { level: 0xFF }, "supplies"),
        (sim::Fault::WrongSpiMode, "SPI mode 1"),
    ];
    for (fault, advice) in cases {
        let (mut fresh, mut running) = (Rig::new(Options::new()), Rig::started(|_| ()));
        fresh.sim.inject(fault);
        running.sim.inject(fault);
        let errors = [
            fresh.radio.init(&Config::new()).unwrap_err(),
            running.radio.set_rx_lo(Hertz::from_mhz(2437)).unwrap_err(),
            running
                .radio
                .set_sample_rate(Hertz::from_mhz(20))
                .unwrap_err(),
        ];
        for error in errors {
            assert!(
                matches!(error, Error::Chip(Fault::NotFound(_))),
                "{fault:?}: {error}"
            );
            assert!(error.to_string().contains(advice), "{fault:?}: {error}");
        }
    }
}

#[test]
fn the_search_ends_in_the_middle_of_the_longest_run_of_good_phases() {
    // The usual phase here is 21. The second run wraps round from 31 to 0.
    for (good, middle) in [(0b0111_1100_0011_0000, 12), (0xC000_0007, 0), (1 << 5, 5)] {
        let mut rig = Rig::new(Options::new());
        rig.sim.inject(sim::Fault::TxQuadraturePhases(good));
        assert_eq!(rig.radio.init(&Config::new()), Ok(()));
        assert_eq!(rig.register(0x0A0) % 32, middle);
        assert_eq!(rig.register(0x0A7) % 4, 3);
        let again = rig.cost_of(&Call::Calibrate(Calibration::TxQuadrature));
        assert!(
            again.transactions < 64,
            "the last good phase was not tried first"
        );
        assert_eq!(rig.sim.complaints(), []);
    }
}

#[test]
fn a_quadrature_calibration_that_never_converges_is_reported() {
    let mut rig = Rig::started(|_| ());
    let before = rig.sim.settings();
    rig.sim.inject(sim::Fault::TxQuadraturePhases(0));
    let result = rig.radio.calibrate(Calibration::TxQuadrature);
    assert_eq!(result, Err(Fault::TxQuadratureDiverged.into()));
    assert_eq!(rig.sim.settings(), before);
}

#[test]
fn quadrature_calibrates_when_the_two_fir_clocks_differ() {
    let [by2, by4] = [2, 4].map(|factor| *filter(64, factor).fir(Rx));
    // Rates whose clocks do not come out in whole hertz.
    for rate in [7_680_000, 7_777_777, 3_333_333] {
        for (rx, tx, rx_tone_over_tx_tone) in [(by2, by4, 0.5), (by4, by2, 2.0)] {
            let mut rig = Rig::started(|_| ());
            let filter = ad9364::Filter::new(rx, tx).with_sample_rate(Hertz::new(rate));
            rig.radio.load_filter(&filter).unwrap();
            let chip = rig.sim.settings();
            let (clk_rf, clk_tf) = (chip.rx.hb1_hz.unwrap(), chip.tx.hb1_hz.unwrap());
            assert_eq!(clk_rf / clk_tf, rx_tone_over_tx_tone);
            let rx_tone = clk_rf * f64::from(rig.register(0x0A0) >> 5 & 3) + clk_rf;
            let tx_tone = clk_tf * f64::from(rig.register(0x0A3) >> 6) + clk_tf;
            assert_eq!(rx_tone, tx_tone, "{rate}");
            assert_eq!(rig.sim.complaints(), []);
        }
    }
}

#[test]
fn a_gain_index_past_the_table_is_an_error() {
    for index in [77, 127] {
        let mut rig = Rig::started(|_| ());
        rig.sim.set_reading(Reading::GainIndex(index));
        assert_eq!(
            rig.radio.read_rx_gain(),
            Err(Fault::GainIndex(index).into())
        );
        assert_eq!(
            rig.radio.set_rx_lo(Hertz::from_mhz(900)),
            Err(Fault::GainIndex(index).into())
        );
        assert_eq!(
            rig.radio.set_rx_lo(Hertz::from_mhz(900)),
            Ok(Hertz::from_mhz(900))
        );
    }
}

#[test]
fn no_answer_of_the_chip_makes_the_driver_panic() {
    let read = [
        0x017, 0x109, 0x10A, 0x1E6, 0x1EB, 0x1EC, 0x236, 0x238, 0x2B0, 0x2B1, 0x2B2, 0x00E,
    ];
    for (address, value) in read
        .into_iter()
        .flat_map(|at| [0x00, 0x7F, 0xFF].map(|value| (at, value)))
    {
        let mut rig = Rig::started(|config| config.gain_tables = ad9364::GainTable::SPLIT);
        rig.sim.inject(sim::Fault::ForcedRead { address, value });
        let results = [
            rig.radio.set_rx_lo(Hertz::from_mhz(5000)).map(drop),
            rig.radio.set_rx_bandwidth(Hertz::from_mhz(56)).map(drop),
            rig.radio.store_profile(Rx, 0).map(drop),
            rig.radio.read_rx_gain().map(drop),
            rig.radio.read_state().map(drop),
            rig.radio.read_temperature().map(drop),
        ];
        assert!(
            results
                .iter()
                .all(|result| matches!(result, Ok(()) | Err(Error::Chip(_)))),
            "{results:?}"
        );
    }
}

#[test]
fn a_phase_counts_only_if_both_halves_converge() {
    for value in [0b01, 0b10] {
        let mut rig = Rig::started(|_| ());
        rig.sim.inject(sim::Fault::ForcedRead {
            address: 0x0A7,
            value,
        });
        assert_eq!(
            rig.radio.calibrate(Calibration::TxQuadrature),
            Err(Fault::TxQuadratureDiverged.into())
        );
    }
}
