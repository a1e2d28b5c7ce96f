//! What equal final registers do not show: the order of writes, and the waits between them.

use std::time::Duration;

use ad9364::Path::{Rx, Tx};
use ad9364::{
    Duplex, Fault, GainTable, Hertz, Operation, PinControl, ReferenceSource, State, SyncStep,
};
use ad9364_sim::{self as sim, Options};
use chip_tests::{Call, Rig, assert_in_order};

use crate::agreement::assert_holds;
use crate::tours::{filter, init};

fn lo(path: ad9364::Path, megahertz: u32) -> Call {
    Call::Lo(path, Hertz::from_mhz(megahertz))
}

#[test]
fn a_tables_strobe_is_cleared_before_its_clock_stops() {
    let mut rig = Rig::new(Options::new());
    let mut traffic = rig.lines_of(&init(|_| ()));
    traffic.extend(rig.lines_of(&Call::LoadFilter(filter(16, 2).into())));
    let traffic = traffic.join("|");
    for ending in [
        "W 13F 06|D 1|W 13F 02|D 1|",
        "W 137 0E|D 1|W 137 0A|D 1|W 137 08",
        "W 0F5 0E|D 1|W 0F5 0A|D 1|W 0F5 08",
        "W 065 0E|D 1|W 065 0A|D 1|W 065 08",
    ] {
        assert!(traffic.contains(ending), "{ending}");
    }
}

#[test]
fn a_crystal_has_20_ms_to_start_and_an_oscillator_none() {
    let traffic = Rig::new(Options::new()).lines_of(&init(|_| ()));
    assert_in_order(&traffic, &["W 009 07", "D 20000", "W 03F 05"]);
    let external = init(|config| config.reference_source = ReferenceSource::External);
    let traffic = Rig::new(Options::new()).lines_of(&external);
    assert!(!traffic.contains(&"D 20000".to_owned()));
}

#[test]
fn the_microsecond_count_stops_at_its_top() {
    for (megahertz, count) in [(40, 39), (127, 126), (128, 127), (129, 127), (280, 127)] {
        let rig = Rig::started(|config| {
            config.reference = Hertz::from_mhz(megahertz);
            config.reference_source = ReferenceSource::External;
        });
        assert_holds(&rig, &[(0x03A, 0xFF, count)]);
    }
}

#[test]
fn independent_pins_switch_each_path_within_fdd() {
    let mut rig = Rig::started(|config| config.state = Some(State::Alert));
    for call in [Call::PinControl(PinControl::Independent), lo(Tx, 700)] {
        rig.cost_of(&call);
        assert_holds(&rig, &[(0x014, 0xFF, 0x29), (0x015, 0xFF, 0x84)]);
    }
    rig.sim.set_enable_pin(true);
    assert_eq!(
        sim::Path::ALL.map(|path| rig.sim.is_on(path)),
        [true, false]
    );
    rig.cost_of(&Call::State(State::Fdd));
    assert_holds(&rig, &[(0x014, 0xFF, 0x29), (0x015, 0xFF, 0x04)]);
}

#[test]
fn multichip_sync_keeps_both_synthesizers_powered_in_either_order() {
    let sync = [SyncStep::Bbpll, SyncStep::Clocks, SyncStep::Finish].map(Call::Sync);
    let external = [Rx, Tx].map(|path| Call::ExternalLo(path, Hertz::from_mhz(900)));
    for (first, second) in [(&sync[..], &external[..]), (&external, &sync)] {
        let mut rig = Rig::started(|_| ());
        (first.iter().chain(second)).for_each(|call| drop(rig.lines_of(call)));
        assert_holds(&rig, &[(0x015, 0xFF, 0x07), (0x001, 0x0F, 0x08)]);
    }
}

#[test]
fn sleep_is_reached_through_wait_from_any_state_and_never_keys_the_transmitter() {
    use State::*;
    let starts = [Fdd, Alert, Wait]
        .map(|state| (Duplex::Fdd, state))
        .into_iter();
    for (duplex, from) in starts.chain([Rx, Tx, Alert, Wait].map(|state| (Duplex::Tdd, state))) {
        let mut rig = Rig::started(|config| (config.duplex, config.state) = (duplex, Some(from)));
        let mode = rig.register(0x013);
        let traffic = rig.lines_of(&Call::State(Sleep));
        assert_in_order(&traffic, &["W 014 00", "R 017 10", "W 009 02"]);
        let commands = traffic
            .iter()
            .filter_map(|line| line.strip_prefix("W 014 "));
        for command in commands {
            assert_eq!(u8::from_str_radix(command, 16).unwrap() & 0x20, 0, "{from}");
        }
        // Only Alert needs the way round through Rx, and Tx goes there to change synthesizer.
        assert_eq!(
            traffic.contains(&"W 014 40".to_owned()),
            matches!(from, Alert | Tx)
        );
        assert_holds(&rig, &[(0x013, 0xFF, mode), (0x015, 0x03, 0)]);
        assert_eq!(rig.sim.settings().state, Some(sim::State::Sleep));
    }
}

#[test]
fn the_clocks_run_on_if_wait_is_not_reached() {
    let mut rig = Rig::started(|_| ());
    rig.sim.inject(sim::Fault::ForcedRead {
        address: 0x017,
        value: 0x1B,
    });
    let timeout = Fault::Timeout(Operation::StateChange);
    assert_eq!(rig.radio.set_state(State::Sleep), Err(timeout.into()));
    assert_eq!(rig.register(0x009), 0x07);
}

#[test]
fn a_recall_follows_the_end_of_vco_calibration_and_a_sleep_keeps_that() {
    let mut rig = Rig::started(|_| ());
    rig.cost_of(&Call::StoreProfile(Rx, 1));
    let traffic = rig.lines_of(&Call::RecallProfile(Rx, 1));
    assert_in_order(&traffic, &["W 230 55", "W 25A 21", "D 15", "R 247"]);
    rig.cost_of(&Call::State(State::Sleep));
    rig.cost_of(&Call::State(State::Fdd));
    assert_holds(&rig, &[(0x230, 0xFF, 0x55), (0x270, 0xFF, 0x54)]);
}

#[test]
fn leaving_fast_lock_forces_the_words_that_the_vco_runs_on() {
    for seed in 0..8 {
        let mut rig = Rig::started_on(Options::new().seed(seed), |_| ());
        for call in [Call::StoreProfile(Tx, 0), Call::RecallProfile(Tx, 0)] {
            rig.cost_of(&call);
        }
        let (alc, tune) = (rig.register(0x276), rig.register(0x278));
        let lines = [
            format!("W 278 {:02X}", tune | 0x02),
            format!("W 276 {:02X}", alc | 0x80),
            format!("W 278 {tune:02X}"),
            format!("W 276 {alc:02X}"),
        ];
        assert_in_order(
            &rig.lines_of(&lo(Tx, 2410)),
            &lines.each_ref().map(String::as_str),
        );
    }
}

#[test]
fn the_end_of_a_long_wait_is_noticed_within_a_tenth() {
    for percent in (2..=400).step_by(3) {
        let options = Options::new().calibration_time_percent(percent);
        let mut rig = Rig::started_on(options, |_| ());
        rig.cost_of(&Call::SampleRate(Hertz::from_mhz(3)));
        rig.cost_of(&Call::Calibrate(ad9364::Calibration::RfDc));
        let mut waits = rig.sim.waits();
        waits.retain(|wait| wait.length().unwrap() > Duration::from_millis(2));
        assert_ne!(waits, [], "{percent} %");
        for wait in waits {
            assert!(
                wait.lateness().unwrap() <= wait.length().unwrap() / 10,
                "{wait:?}"
            );
        }
    }
}

#[test]
fn start_up_stays_within_420_transactions_at_any_rate_that_needs_no_fir() {
    for kilohertz in (2_100..=61_440).step_by(2_290).chain([25_000, 61_440]) {
        for bandwidth in [200, 5_000, 18_000, 40_000].map(Hertz::from_khz) {
            let rig = Rig::started(|config| {
                config.sample_rate = Hertz::from_khz(kilohertz);
                config.rx_bandwidth = bandwidth;
            });
            let count = rig.sim.cost().transactions;
            assert!(count <= 420, "{count} at {kilohertz} kS/s, {bandwidth}");
        }
    }
}

#[test]
fn a_calibration_borrows_the_synthesizer_that_tdd_leaves_idle() {
    use ad9364::Calibration::{RfDc, TxQuadrature};
    let pins = Call::PinControl(PinControl::Level);
    for (state, call, lock, start) in [
        (
            Call::State(State::Tx),
            Call::Calibrate(RfDc),
            "R 247",
            "W 016 02",
        ),
        (
            Call::State(State::Rx),
            Call::Calibrate(TxQuadrature),
            "R 287",
            "W 016 10",
        ),
        (Call::State(State::Rx), lo(Tx, 1800), "R 287", "W 016 10"),
        (pins, Call::CalibrateGainSteps, "R 247", "W 016 08"),
    ] {
        let mut rig = Rig::started(|config| config.duplex = Duplex::Tdd);
        rig.cost_of(&state);
        let single = rig.register(0x015);
        let traffic = rig.lines_of(&call);
        let [dual, single] = [single | 0x04, single].map(|power| format!("W 015 {power:02X}"));
        assert_in_order(&traffic, &[&dual, lock, start, &single]);
        let powers = traffic.iter().filter(|line| line.starts_with("W 015"));
        assert_eq!(powers.count(), 2, "{traffic:?}");
    }
}

#[test]
fn an_lo_changes_its_source_in_alert_and_moves_on_air() {
    let external = |megahertz| Call::ExternalLo(Tx, Hertz::from_mhz(megahertz));
    let mut rig = Rig::started(|_| ());
    for (call, divider) in [(external(2400), "W 005 71"), (lo(Tx, 2400), "W 005 11")] {
        let traffic = rig.lines_of(&call);
        assert_in_order(&traffic, &["W 014 0D", divider, "W 014 29"]);
    }
    rig.cost_of(&external(900));
    assert_eq!(rig.cost_of(&external(950)).transactions, 0);
}

#[test]
fn the_kind_of_gain_table_is_chosen_before_its_rows_are_written() {
    let mut rig = Rig::started(|_| ());
    for (tables, shape, rows) in [
        (GainTable::SPLIT, "W 0FD 28 23 00", 41),
        (GainTable::FULL, "W 0FD 4C 23 08", 77),
    ] {
        let traffic = rig.lines_of(&Call::GainTables(tables));
        assert_in_order(&traffic, &[shape, "W 137", "W 133"]);
        let written = traffic.iter().filter(|line| line.starts_with("W 133"));
        assert_eq!(written.count(), rows);
    }
}

#[test]
fn a_calibration_from_wait_sees_both_locks_first() {
    let mut rig = Rig::started(|config| config.state = Some(State::Wait));
    let traffic = rig.lines_of(&Call::Calibrate(ad9364::Calibration::RfDc));
    assert_in_order(
        &traffic,
        &["W 014 0D", "R 247", "R 287", "W 016 02", "R 017 10"],
    );
}

#[test]
fn the_clocks_do_not_change_on_a_chip_that_stays_out_of_alert() {
    let mut rig = Rig::started(|_| ());
    rig.sim.inject(sim::Fault::ForcedRead {
        address: 0x017,
        value: 0x1A,
    });
    rig.radio.set_sample_rate(Hertz::from_mhz(20)).unwrap_err();
    let bbpll_hz = rig.sim.settings().bbpll_hz.unwrap();
    assert!((bbpll_hz - 983.04e6).abs() < 10.0, "{bbpll_hz}");
}
