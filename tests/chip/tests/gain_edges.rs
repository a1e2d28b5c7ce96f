//! The ends and the corner cases of gain control and of the auxiliary outputs, from UG-672.

use std::time::Duration;

use ad9364::*;
use ad9364_sim::Reading;
use chip_tests::{Call, Rig};

use crate::agreement::assert_holds;

const fn db(whole: i16) -> Decibels {
    Decibels::new(whole)
}

/// Rows that differ only in the gain that they claim, and in their digital gain.
fn table(
    kind: GainTableKind,
    gains: impl IntoIterator<Item = i8>,
) -> &'static [GainTable<'static>] {
    let row = |(index, gain): (u8, i8)| GainRow::new(gain, [0, 0x20, index % 32]);
    let rows = Vec::from_iter((0..).zip(gains).map(row)).leak();
    vec![GainTable::new(
        kind,
        Hertz::new(0),
        Hertz::from_mhz(6_000),
        rows,
    )]
    .leak()
}

fn manual(tables: &'static [GainTable<'static>]) -> Rig {
    Rig::started(|config| (config.gain_mode, config.gain_tables) = (GainMode::Manual, tables))
}

#[test]
fn a_gain_takes_the_nearest_row_and_the_higher_of_two() {
    let mut rig = manual(table(GainTableKind::Full, [-4, 0, 0, 10]));
    for (milli, index, achieved) in [
        (-4_000, 0, -4),
        (-2_001, 0, -4),
        (-2_000, 1, 0),
        (0, 1, 0),
        (4_999, 2, 0),
        (5_000, 3, 10),
    ] {
        assert_eq!(
            rig.radio.set_rx_gain(Decibels::from_milli(milli)),
            Ok(db(achieved))
        );
        assert_holds(&rig, &[(0x109, 0x7F, index)]);
    }
    let error = rig.radio.set_rx_gain(db(11)).unwrap_err().to_string();
    assert!(error.ends_with("range of -4 dB to 10 dB"), "{error}");
}

#[test]
fn a_table_covers_its_upper_edge_and_not_its_lower() {
    let covers = |hz| GainTable::FULL[1].covers(Hertz::new(hz));
    let edges = [1_300_000_000, 1_300_000_001, 4_000_000_000, 4_000_000_001];
    assert_eq!(edges.map(covers), [false, true, true, false]);
}

#[test]
fn a_table_has_at_most_the_rows_of_its_kind() {
    use GainTableKind::*;
    let mut rig = Rig::started(|_| ());
    for (kind, rows, lmt_limit) in [(Split, 5, 4), (Split, 41, 39), (Full, 91, 39)] {
        rig.cost_of(&Call::GainTables(table(kind, 0..rows)));
        assert_holds(
            &rig,
            &[(0x0FD, 0x7F, rows as u8 - 1), (0x11A, 0x7F, lmt_limit)],
        );
    }
    for (kind, rows) in [(Split, 42), (Full, 92), (Full, 0)] {
        let error = rig.radio.set_gain_tables(table(kind, 0..rows)).unwrap_err();
        assert!(error.to_string().contains("number of rows"), "{error}");
    }
}

#[test]
fn a_full_table_takes_over_the_gain_of_all_three_stages() {
    let mut rig = manual(table(GainTableKind::Split, 0..30));
    let mut agc = Agc::new();
    let digital = |rig: &mut Rig, gain| rig.radio.set_split_gain(db(20), db(7), db(gain));
    assert!(digital(&mut rig, 1).is_err());
    agc.max_digital_gain = Some(db(3));
    rig.radio.set_agc(&agc).unwrap();
    assert!(digital(&mut rig, 4).is_err());
    assert_eq!(digital(&mut rig, 3), Ok(db(30)));
    rig.cost_of(&Call::GainTables(table(GainTableKind::Full, 0..60)));
    assert_holds(
        &rig,
        &[(0x109, 0x7F, 30), (0x10A, 0x1F, 0), (0x10B, 0x1F, 0)],
    );
}

#[test]
fn the_outer_levels_lie_within_15_db_of_the_inner_ones() {
    let mut rig = Rig::started(|_| ());
    let mut set = |levels: [i16; 4]| {
        let mut agc = Agc::new();
        let slow = &mut agc.slow;
        [
            slow.outer_high.level,
            slow.inner_high.level,
            slow.inner_low.level,
            slow.outer_low.level,
        ] = levels.map(db);
        rig.radio.set_agc(&agc).ok().map(|()| rig.register(0x129))
    };
    assert_eq!(set([-5, -20, -127, -142]), Some(0xFF));
    assert_eq!(set([0, -3, -3, -3]), Some(0x30));
    for refused in [
        [-4, -20, -30, -31],
        [1, -3, -3, -3],
        [-9, -9, -128, -128],
        [-9, -9, -9, -8],
    ] {
        assert_eq!(set(refused), None, "{refused:?}");
    }
}

#[test]
fn each_overload_has_its_own_bit() {
    let mut rig = Rig::started(|_| ());
    for bit in 0..7 {
        rig.sim.set_reading(Reading::Overload(1 << bit));
        let it = rig.radio.read_overloads().unwrap();
        let flags = [
            it.digital,
            it.adc_small,
            it.adc_large,
            it.lmt_small,
            it.lmt_large,
            it.low_power,
            it.gain_locked,
        ];
        assert_eq!(flags, std::array::from_fn(|index| index == bit));
    }
}

#[test]
fn only_manual_gain_resets_the_peak_detectors_on_entering_rx() {
    for (mode, writes) in [
        (GainMode::Manual, &["W 107 6B", "W 107 2B"][..]),
        (GainMode::Hybrid, &[]),
    ] {
        let mut rig =
            Rig::started(|config| (config.duplex, config.gain_mode) = (Duplex::Tdd, mode));
        rig.cost_of(&Call::State(State::Alert));
        let traffic = rig.traffic_of(&Call::State(State::Rx));
        let found = traffic.lines().filter(|line| line.starts_with("W 107"));
        assert_eq!(Vec::from_iter(found), writes);
        assert_eq!(rig.radio.gain_mode(), mode);
    }
}

#[test]
fn an_external_lna_reloads_the_table_only_to_change_its_rows() {
    let (mut rig, mut lna) = (manual(table(GainTableKind::Full, 0..2)), ExternalLna::new());
    for (everywhere, reloads, first) in [
        (false, false, 0),
        (true, true, 0x80),
        (true, false, 0x80),
        (false, true, 0),
    ] {
        lna.on_at_every_index = everywhere;
        let traffic = rig.traffic_of(&Call::ExternalLna(lna));
        assert_eq!(traffic.contains("W 137"), reloads);
        assert_eq!(rig.sim.table(ad9364_sim::Table::Gain)[&0][0], first);
    }
}

#[test]
fn each_gpo_has_its_own_bits_and_delays() {
    let mut rig = Rig::started(|_| ());
    let mut low_in_rx = Schedule::new();
    (low_in_rx.idle, low_in_rx.tx) = (true, true);
    (low_in_rx.rx_delay, low_in_rx.tx_delay) =
        (Duration::from_micros(3), Duration::from_micros(255));
    for (pin, gpo) in (0..).zip([Gpo::Zero, Gpo::One, Gpo::Two, Gpo::Three]) {
        rig.cost_of(&Call::Gpo(gpo, GpoMode::Scheduled(low_in_rx)));
        assert_holds(&rig, &[(0x020, 0xFF, 0x10 << pin), (0x027, 0xFF, 1 << pin)]);
        assert_holds(&rig, &[(0x028 + pin, 0xFF, 3), (0x02C + pin, 0xFF, 255)]);
        rig.cost_of(&Call::Gpo(gpo, GpoMode::High));
        assert_holds(&rig, &[(0x020, 0xFF, 0), (0x027, 0xFF, 1 << pin)]);
        rig.cost_of(&Call::Gpo(gpo, GpoMode::Low));
        assert_holds(&rig, &[(0x020, 0xFF, 0), (0x027, 0xFF, 0)]);
    }
}

#[test]
fn an_aux_dac_changes_its_reference_above_1808_mv_and_can_be_turned_off() {
    let mut rig = Rig::started(|_| ());
    for (millivolts, reference) in [(1_808, 0x00), (1_809, 0x0C)] {
        rig.cost_of(&Call::AuxDac(
            AuxDac::One,
            AuxDacOutput::Always(Millivolts::new(millivolts)),
        ));
        assert_holds(&rig, &[(0x01A, 0x0C, reference), (0x023, 0xFF, 0xBE)]);
    }
    let off = rig.radio.set_aux_dac(AuxDac::One, AuxDacOutput::Off);
    assert_eq!(off, Ok(Millivolts::new(0)));
    assert_holds(&rig, &[(0x023, 0xFF, 0xFF)]);
}
