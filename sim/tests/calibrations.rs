use std::time::Duration;

use ad9364_sim::trace::Event;
use ad9364_sim::{Calibration, ComplaintKind, Disturbance, Options, Path, Simulator, State};

use crate::support::{assert_near, complaints, micros, started, started_with, write_all};

const RX_VCO: Calibration = Calibration::Vco(Path::Rx);

#[test]
fn each_calibration_takes_its_documented_time_and_then_reports() {
    // The start, the microseconds, and the status register while running and when done.
    let cases = [
        (
            Calibration::Bbpll,
            (0x03F, 0x05),
            345.6,
            0x05E,
            [0x00, 0x80],
        ),
        (
            Calibration::ChargePump(Path::Tx),
            (0x27D, 0x04),
            460.8,
            0x284,
            [0x00, 0xA0],
        ),
        (RX_VCO, (0x231, 121), 123.475 + 15.0, 0x247, [0x00, 0x02]),
        (
            Calibration::Filter(Path::Rx),
            (0x016, 0x80),
            610.0 * 20.0 / 983.04,
            0x016,
            [0x80, 0x00],
        ),
        (
            Calibration::Filter(Path::Tx),
            (0x016, 0x40),
            355.0 * 18.0 / 983.04,
            0x016,
            [0x40, 0x00],
        ),
        (
            Calibration::BasebandDc,
            (0x016, 0x01),
            404_000.0 / 30.72,
            0x017,
            [0x25, 0x15],
        ),
        (
            Calibration::RfDc,
            (0x016, 0x02),
            5_500_000.0 / 30.72,
            0x016,
            [0x02, 0x00],
        ),
        (
            Calibration::TxQuadrature,
            (0x016, 0x10),
            94_464.0 / 30.72,
            0x016,
            [0x10, 0x00],
        ),
    ];
    for (calibration, start, expected_micros, status, [running, done]) in cases {
        let sim = started();
        write_all(&sim, &[start]);
        let began = sim.now();
        sim.wait(micros(4));
        assert_eq!(sim.fork().read(status), running, "{calibration}");
        sim.wait_for(calibration);
        assert_near(
            Some((sim.now() - began).as_secs_f64() * 1e6),
            expected_micros,
            0.01,
        );
        assert_eq!(sim.read(status), done, "{calibration}");
        assert_eq!(complaints(&sim), []);
    }
}

#[test]
fn instant_calibrations_need_no_wait() {
    let sim = started_with(Options::new().instant_calibrations(true));
    write_all(&sim, &[(0x016, 0x02), (0x016, 0x10), (0x231, 121)]);
    assert_eq!(
        [0x247, 0x016, 0x0A7].map(|address| sim.read(address)),
        [0x02, 0x00, 0x03]
    );
    assert_eq!(complaints(&sim), []);
}

#[test]
fn the_old_lock_shows_for_a_moment_and_reading_it_is_a_complaint() {
    let sim = started();
    sim.write(0x231, &[121]);
    assert_eq!(sim.read(0x247), 0x02);
    assert_eq!(
        complaints(&sim),
        [ComplaintKind::StaleLockRead {
            calibration: RX_VCO
        }]
    );
    sim.wait(micros(1));
    assert_eq!((sim.read(0x247), sim.read(0x244) & 0x10), (0x00, 0x10));
    assert_eq!(complaints(&sim), []);
}

#[test]
fn a_calibration_outside_alert_is_a_complaint_but_a_retune_is_not() {
    let sim = started();
    write_all(&sim, &[(0x014, 0x21), (0x231, 121)]);
    sim.wait_for(RX_VCO);
    sim.write(0x016, &[0x10]);
    let expected = ComplaintKind::CalibrationInWrongState {
        calibration: Calibration::TxQuadrature,
        state: State::Fdd,
    };
    assert_eq!(complaints(&sim), [expected]);
}

#[test]
fn each_disturbance_is_a_complaint_until_the_calibration_has_finished() {
    type Action = fn(&Simulator);
    let rx_filter = Calibration::Filter(Path::Rx);
    let cases: [(Action, Disturbance); 6] = [
        (
            |sim| sim.write(0x016, &[0x01]),
            Disturbance::Started(Calibration::BasebandDc),
        ),
        (|sim| sim.write(0x231, &[120]), Disturbance::Started(RX_VCO)),
        (
            |sim| sim.write(0x1E2, &[0x03]),
            Disturbance::InputChanged(0x1E2),
        ),
        (|sim| _ = sim.read(0x1EB), Disturbance::ResultRead(0x1EB)),
        (
            |sim| sim.write(0x014, &[0x21]),
            Disturbance::StateChanged(State::Fdd),
        ),
        (Simulator::audit, Disturbance::Ended),
    ];
    for (action, disturbance) in cases {
        let hasty = started();
        hasty.write(0x016, &[0x80]);
        let patient = hasty.fork();
        patient.wait_for(rx_filter);
        action(&hasty);
        action(&patient);
        assert_eq!(
            complaints(&hasty),
            [ComplaintKind::CalibrationNotAwaited {
                calibration: rx_filter,
                disturbance
            }]
        );
        assert_eq!(complaints(&patient), []);
    }
}

#[test]
fn one_write_may_queue_calibrations_but_not_beside_a_filter() {
    let sim = started();
    let began = sim.now();
    sim.write(0x016, &[0x03]);
    sim.wait_for(Calibration::RfDc);
    assert!(sim.now() - began > Duration::from_secs_f64(5_904_000.0 / 30.72e6));
    assert_eq!(complaints(&sim), []);
    sim.write(0x016, &[0xC0]);
    assert_eq!(
        complaints(&sim)
            .iter()
            .map(ComplaintKind::name)
            .collect::<Vec<_>>(),
        ["calibration-not-awaited"]
    );
}

#[test]
fn a_recorded_answer_ends_the_calibration_that_it_shows_finished() {
    let sim = started();
    let replay = |line| sim.replay(&Event::parse(line).unwrap().unwrap());
    replay("W 016 02");
    replay("R 016 02");
    assert_eq!(sim.fork().read(0x016), 0x02);
    replay("R 016 00");
    replay("W 014 21");
    assert_eq!(complaints(&sim), []);
}

#[test]
fn tuning_the_rx_filter_leaves_nominal_parts() {
    // 795154 / 128 / corner, as R x (160 coarse + 10 fine + 140).
    for (corner, parts) in [
        ([0x00, 5], [1, 6, 14]),
        ([0x40, 0], [2, 37, 15]),
        ([0x1A, 0], [4, 46, 14]),
    ] {
        let sim = started();
        sim.write(0x1FC, &corner);
        sim.write(0x016, &[0x80]);
        sim.wait_for(Calibration::Filter(Path::Rx));
        assert_eq!(
            [0x1E6, 0x1EB, 0x1EC].map(|address| sim.read(address)),
            parts
        );
    }
}
