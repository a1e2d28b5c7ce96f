//! Which calls calibrate, when a calibration is due, and the settings of tracking.

use ad9364::Path::{Rx, Tx};
use ad9364::*;
use ad9364_sim::{self as sim, Options};
use chip_tests::{Call, Rig};

use crate::agreement::assert_holds;
use crate::clock_choices::{half_speed_dac, range};
use crate::tours::{filter, init};

const QUADRATURE: Call = Call::Calibrate(Calibration::TxQuadrature);
const RF_DC: Call = Call::Calibrate(Calibration::RfDc);

pub fn runs(rig: &Rig, calibration: sim::Calibration) -> usize {
    let waits = rig.sim.waits();
    waits
        .iter()
        .filter(|it| it.calibration == calibration)
        .count()
}

pub fn tones_of(rig: &mut Rig, call: &Call) -> usize {
    let before = rig.sim.tones().len();
    rig.cost_of(call);
    rig.sim.tones().len() - before
}

/// The last calibration took this long, and its end was seen within 1 %.
#[track_caller]
pub fn assert_polled_on_time(rig: &Rig, microseconds: u128) {
    let waits = rig.sim.waits();
    let wait = waits.last().unwrap();
    assert_eq!(wait.length().unwrap().as_micros(), microseconds);
    assert!(
        wait.lateness().unwrap().as_micros() < microseconds / 100,
        "{wait:?}"
    );
}

fn lo(path: Path, hertz: u64) -> Call {
    Call::Lo(path, Hertz::new(hertz))
}

fn silent() -> Rig {
    Rig::started(|config| config.auto_tx_quadrature = false)
}

/// Each of these outdates the Tx quadrature.
fn changes() -> [Call; 10] {
    [
        lo(Tx, 2_500_000_001),
        Call::Clocks(half_speed_dac()),
        Call::SampleRate(Hertz::from_mhz(10)),
        Call::Bandwidth(Rx, Hertz::from_mhz(5)),
        Call::Bandwidth(Tx, Hertz::from_mhz(5)),
        Call::LoadFilter(filter(16, 2).into()),
        Call::FirEnabled(Rx, false),
        Call::DisableFilter,
        Call::EnableFilter,
        Call::BandwidthsFollowRate(true),
    ]
}

#[test]
fn by_default_each_change_sends_one_tone_and_leaves_nothing_due() {
    let mut rig = Rig::started(|_| ());
    assert_eq!(rig.sim.tones().len(), 1);
    for call in changes() {
        assert_eq!(tones_of(&mut rig, &call), 1, "{call:?}");
        assert!(!rig.radio.is_tx_quadrature_due(), "{call:?}");
    }
    assert_eq!(tones_of(&mut rig, &RF_DC), 0);
}

#[test]
fn turned_off_only_calibrate_sends_a_tone_and_each_change_makes_one_due() {
    let mut from_a_call = Rig::started(|_| ());
    assert_eq!(from_a_call.traffic_of(&Call::AutoTxQuadrature(false)), "");
    let from_init = silent();
    assert_eq!(from_init.sim.tones(), []);
    assert!(from_init.radio.is_tx_quadrature_due());
    for mut rig in [from_init, from_a_call] {
        for call in changes().into_iter().chain([Call::TxPort(TxPort::B)]) {
            assert_eq!(tones_of(&mut rig, &QUADRATURE), 1);
            assert!(!rig.radio.is_tx_quadrature_due());
            assert_eq!(
                tones_of(&mut rig, &call) + tones_of(&mut rig, &RF_DC),
                0,
                "{call:?}"
            );
            assert!(rig.radio.is_tx_quadrature_due(), "{call:?}");
        }
        assert_eq!(rig.sim.complaints(), []);
    }
}

#[test]
fn turned_off_a_tx_hop_costs_what_an_rx_hop_does() {
    let hop = |path| {
        let mut rig = silent();
        rig.cost_of(&lo(path, 2_000_000_000));
        rig.cost_of(&lo(path, 2_912_345_678))
    };
    assert_eq!(hop(Tx), hop(Rx));
}

#[test]
fn the_reach_counts_from_where_the_last_calibration_ran() {
    let bandwidth = Call::Bandwidth(Tx, Hertz::from_mhz(9));
    for (calibration, hertz, tones) in [
        (&QUADRATURE, 2_590_000_000, 0),
        (&QUADRATURE, 2_590_000_001, 1),
        (&QUADRATURE, 2_390_000_000, 0),
        (&QUADRATURE, 2_389_999_999, 1),
        (&bandwidth, 2_390_000_000, 0),
        (&bandwidth, 2_389_999_999, 1),
        // The vendor's driver still counts from 2.4 GHz here.
        (&bandwidth, 2_500_000_000, 0),
        (&bandwidth, 2_500_000_001, 1),
    ] {
        let mut rig = Rig::started(|_| ());
        assert_eq!(tones_of(&mut rig, &lo(Tx, 2_490_000_000)), 0);
        rig.cost_of(calibration);
        assert_eq!(tones_of(&mut rig, &lo(Tx, hertz)), tones, "{hertz}");
        assert!(!rig.radio.is_tx_quadrature_due());
    }
}

#[test]
fn a_recall_or_a_port_can_make_it_due_and_going_back_ends_that() {
    let mut rig = Rig::started(|_| ());
    rig.cost_of(&Call::StoreProfile(Tx, 0));
    rig.cost_of(&lo(Tx, 900_000_000));
    for (call, due) in [
        (Call::RecallProfile(Tx, 0), true),
        (lo(Tx, 900_000_000), false),
        (Call::TxPort(TxPort::B), true),
        (Call::TxPort(TxPort::A), false),
        (Call::RxPort(RxPort::BBalanced), false),
    ] {
        assert_eq!(tones_of(&mut rig, &call), 0, "{call:?}");
        assert_eq!(rig.radio.is_tx_quadrature_due(), due, "{call:?}");
    }
}

#[test]
fn turned_on_again_it_waits_for_a_change_that_calls_for_it() {
    let mut calibrated = Rig::started(|_| ());
    calibrated.cost_of(&Call::AutoTxQuadrature(false));
    calibrated.cost_of(&Call::AutoTxQuadrature(true));
    assert!(!calibrated.radio.is_tx_quadrature_due());
    calibrated.cost_of(&Call::AutoTxQuadrature(false));
    calibrated.cost_of(&Call::SampleRate(Hertz::from_mhz(10)));
    for mut rig in [calibrated, silent()] {
        for call in [Call::AutoTxQuadrature(true), RF_DC, lo(Tx, 2_450_000_000)] {
            assert_eq!(tones_of(&mut rig, &call), 0, "{call:?}");
            assert!(rig.radio.is_tx_quadrature_due());
        }
        assert_eq!(tones_of(&mut rig, &lo(Tx, 900_000_000)), 1);
        assert!(!rig.radio.is_tx_quadrature_due());
    }
}

fn interrupt(rig: &mut Rig, call: &Call) {
    let transaction = rig.sim.cost().transactions;
    rig.sim.inject(sim::Fault::WriteLost { transaction });
    assert!(matches!(rig.call(call), Err(Error::Bus(_))));
    rig.sim.clear_faults();
}

#[test]
fn turned_off_no_other_call_finishes_a_calibration_that_failed() {
    let mut rig = silent();
    rig.cost_of(&QUADRATURE);
    rig.sim.inject(sim::Fault::TxQuadraturePhases(0));
    assert_eq!(
        rig.call(&QUADRATURE),
        Err(Fault::TxQuadratureDiverged.into())
    );
    rig.sim.clear_faults();
    assert!(rig.radio.is_tx_quadrature_due());
    assert_eq!(tones_of(&mut rig, &RF_DC), 0);
    interrupt(&mut rig, &QUADRATURE);
    assert_eq!(tones_of(&mut rig, &Call::TxMuted(true)), 0);

    for (on, tones) in [(false, 0), (true, 1)] {
        for call in [lo(Tx, 900_000_000), Call::SampleRate(Hertz::from_mhz(10))] {
            let mut rig = Rig::started(|_| ());
            interrupt(&mut rig, &call);
            assert_eq!(tones_of(&mut rig, &Call::AutoTxQuadrature(on)), tones);
            assert_eq!(rig.radio.is_tx_quadrature_due(), !on);
        }
    }
}

#[test]
fn a_poll_comes_as_the_tone_ends_after_94_464_cycles_of_clk_rf() {
    let mut rig = Rig::started(|config| {
        (config.data_port.rx_at_twice_tx_rate, config.sample_rate) = (true, Hertz::from_mhz(10));
    });
    rig.cost_of(&QUADRATURE);
    assert_polled_on_time(&rig, 4_723);
}

#[test]
fn the_rf_dc_calibration_follows_a_long_rx_retune_when_asked() {
    let mut rig = Rig::started(|config| config.auto_rf_dc = true);
    for (call, more, due) in [
        (lo(Rx, 2_500_000_000), 0, false),
        (lo(Rx, 2_500_000_001), 1, false),
        (lo(Tx, 900_000_000), 0, false),
        (Call::TxPort(TxPort::B), 0, false),
        (Call::RxPort(RxPort::BBalanced), 0, true),
        (RF_DC, 1, false),
        (Call::ExternalLo(Rx, Hertz::from_mhz(1_000)), 0, true),
        (Call::AutoRfDc(false), 0, true),
        (lo(Rx, 5_000_000_000), 0, true),
        (Call::Calibrate(Calibration::BasebandDc), 0, true),
        (Call::AutoRfDc(true), 0, true),
        (lo(Rx, 5_000_000_000), 1, false),
    ] {
        let before = runs(&rig, sim::Calibration::RfDc);
        rig.cost_of(&call);
        let found = runs(&rig, sim::Calibration::RfDc) - before;
        assert_eq!((found, rig.radio.is_rf_dc_due()), (more, due), "{call:?}");
    }
    // It ran with the new LO's settings.
    assert_holds(&rig, &[(0x187, 0xFF, 0x34), (0x017, 0x0F, 0x0A)]);
    rig.sim
        .inject(sim::Fault::NeverFinishes(sim::Calibration::RfDc));
    assert_eq!(
        rig.call(&RF_DC),
        Err(Fault::Timeout(Operation::RfDc).into())
    );
    assert!(rig.radio.is_rf_dc_due());
}

#[test]
fn the_rf_dc_settings_change_above_4_ghz_and_follow_an_external_lo() {
    let mut rig = Rig::started(|_| ());
    for (call, settings) in [
        (lo(Rx, 4_000_000_000), [0x32, 0x24, 0x05]),
        (lo(Rx, 4_000_000_010), [0x28, 0x34, 0x06]),
        (
            Call::ExternalLo(Rx, Hertz::from_mhz(2_625)),
            [0x32, 0x24, 0x05],
        ),
    ] {
        rig.cost_of(&call);
        rig.cost_of(&RF_DC);
        assert_eq!([0x186, 0x187, 0x188].map(|it| rig.register(it)), settings);
    }
}

/// That of the recording `dc_tracking_setup`, and a faster quadrature loop.
pub fn unusual_tracking() -> TrackingSetup {
    let mut setup = TrackingSetup::new();
    (
        setup.rf_dc_to_4_ghz.window,
        setup.rf_dc_to_4_ghz.attenuation,
    ) = (Samples::new(138 * 256), 10);
    (
        setup.rf_dc_above_4_ghz.window,
        setup.rf_dc_above_4_ghz.attenuation,
    ) = (Samples::new(44 * 256), 2);
    (setup.update_on_gain_change, setup.update_without_signal) = (false, true);
    (setup.slow_quadrature, setup.quadrature_exponent) = (true, 10);
    setup
}

#[test]
fn the_tracking_setup_holds_from_the_calibration_of_init_on() {
    let mut rig = Rig::started(|config| config.tracking_setup = unusual_tracking());
    let addresses = [0x186, 0x188, 0x18B, 0x16F, 0x16A, 0x16B];
    let registers = |rig: &Rig| addresses.map(|it| rig.register(it));
    assert_eq!(runs(&rig, sim::Calibration::RfDc), 1);
    rig.cost_of(&lo(Rx, 4_131_000_000));
    assert_eq!(registers(&rig), [0x8A, 0x0A, 0xAB, 0x80, 0x6A, 0x8A]);
    rig.cost_of(&RF_DC);
    assert_eq!(registers(&rig), [0x2C, 0x02, 0xAB, 0x80, 0x6A, 0x8A]);

    let mut setup = TrackingSetup::new();
    (
        setup.rf_dc_above_4_ghz.window,
        setup.rf_dc_above_4_ghz.attenuation,
    ) = (Samples::new(65_279), -16);
    setup.update_on_rx_exit = false;
    rig.cost_of(&Call::TrackingSetup(setup));
    assert_eq!(registers(&rig), [0x2C, 0x02, 0xAC, 0x00, 0x75, 0x95]);
    let traffic = rig.traffic_of(&RF_DC);
    assert_eq!(registers(&rig), [0xFE, 0x10, 0xAC, 0x00, 0x75, 0x95]);
    let (before, _) = traffic.split_once("W 016 02").unwrap();
    assert!(
        before.rsplit_once("W 18B ").unwrap().1.starts_with("83"),
        "{traffic}"
    );
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn a_tracking_setup_is_refused_past_each_limit() {
    type Change = fn(&mut TrackingSetup, i64);
    let cases: [(Change, Quantity, i64, i64); 5] = [
        (
            |it, n| it.rf_dc_to_4_ghz.window = Samples::new(n as u32),
            Quantity::RfDcWindow,
            0,
            65_280,
        ),
        (
            |it, n| it.rf_dc_above_4_ghz.window = Samples::new(n as u32),
            Quantity::RfDcWindow,
            0,
            65_280,
        ),
        (
            |it, n| it.rf_dc_to_4_ghz.attenuation = n as i8,
            Quantity::RfDcAttenuation,
            -16,
            15,
        ),
        (
            |it, n| it.rf_dc_above_4_ghz.attenuation = n as i8,
            Quantity::RfDcAttenuation,
            -16,
            15,
        ),
        (
            |it, n| it.quadrature_exponent = n as u8,
            Quantity::QuadratureExponent,
            0,
            31,
        ),
    ];
    let rig = &mut Rig::started_on(Options::new(), |_| ());
    for (change, quantity, min, max) in cases {
        let mut setup = TrackingSetup::new();
        change(&mut setup, max);
        rig.cost_of(&Call::TrackingSetup(setup));
        change(&mut setup, max + 1);
        for call in [
            Call::TrackingSetup(setup),
            init(|config| config.tracking_setup = setup),
        ] {
            assert_eq!(range(rig, &call), (quantity, [max + 1, min, max]));
        }
    }
}

#[test]
fn another_source_of_the_lo_makes_a_calibration_due_and_sends_no_tone() {
    let mut rig = Rig::started(|_| ());
    let due = |rig: &Rig| (rig.radio.is_rf_dc_due(), rig.radio.is_tx_quadrature_due());
    rig.cost_of(&Call::ExternalLo(Rx, Hertz::from_mhz(2400)));
    assert_eq!(due(&rig), (true, false));
    assert_eq!(
        tones_of(&mut rig, &Call::ExternalLo(Tx, Hertz::from_mhz(3800))),
        0
    );
    assert_eq!(
        tones_of(&mut rig, &Call::Bandwidth(Rx, Hertz::from_mhz(6))),
        1
    );
    for (megahertz, far) in [(3901, true), (3900, false)] {
        rig.cost_of(&Call::ExternalLo(Tx, Hertz::from_mhz(megahertz)));
        assert_eq!(due(&rig), (true, far));
    }
    assert_eq!(tones_of(&mut rig, &lo(Tx, 2_400_000_000)), 0);
    assert_eq!(due(&rig), (true, true));
}
