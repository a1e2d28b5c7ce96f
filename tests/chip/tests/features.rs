//! Ports, pins and converters that no recording covers, against bytes worked out from UG-672's tables.

use std::time::Duration;

use ad9364::Path::{Rx, Tx};
use ad9364::*;
use chip_tests::Rig;

use crate::agreement::assert_holds;

#[test]
fn the_data_port_and_its_tests() {
    let mut rig = Rig::started(|config| {
        (config.duplex, config.clock_out) = (Duplex::Tdd, Some(ClockOut::AdcOver8));
        let port = &mut config.data_port;
        *port = DataPort::cmos();
        (port.cmos_layout, port.single_data_rate) = (CmosLayout::SinglePortHalfDuplex, true);
        (
            port.swap_rx_iq,
            port.invert_data_clock,
            port.invert_rx_frame,
        ) = (true, true, true);
        (port.swap_ports, port.rx_data_lag) = (true, 2);
    });
    assert_holds(
        &rig,
        &[
            (0x010, 0xFF, 0x89),
            (0x011, 0xFF, 0x06),
            (0x012, 0xFF, 0x6C),
            (0x00A, 0xF0, 0x90),
        ],
    );
    let delays = PortDelays {
        rx_clock: 1,
        rx_data: 2,
        tx_clock: 3,
        tx_data: 15,
    };
    rig.radio.set_port_delays(delays).unwrap();
    rig.radio.set_loopback(true).unwrap();
    assert_holds(
        &rig,
        &[
            (0x006, 0xFF, 0x12),
            (0x007, 0xFF, 0x3F),
            (0x3F5, 0xFF, 0x81),
        ],
    );
    let tone = Bist::Tone(Rx, BistTone::Rate3Over32, BistLevel::Half);
    for (test, byte) in [(tone, 0x9B), (Bist::Prbs(Tx), 0x01), (Bist::Off, 0x00)] {
        rig.radio.set_bist(test).unwrap();
        assert_holds(&rig, &[(0x3F4, 0xFF, byte)]);
    }
}

#[test]
fn the_aux_dacs_follow_the_manuals_formula() {
    let mut rig = Rig::started(|_| ());
    for millivolts in (306..=3000).step_by(7) {
        let output = AuxDacOutput::Always(Millivolts::new(millivolts));
        let reported = rig.radio.set_aux_dac(AuxDac::Two, output).unwrap();
        let volts = dac_volts(rig.register(0x019), rig.register(0x01B));
        assert!(
            (volts * 1e3 - f64::from(millivolts)).abs() < 1.5,
            "{volts} V for {millivolts}"
        );
        assert!(reported.as_mv().abs_diff(millivolts) <= 1);
    }
    assert_holds(&rig, &[(0x023, 0x3F, 0x3D), (0x026, 0x80, 0)]);
}

#[test]
fn the_output_pins() {
    let mut rig = Rig::started(|_| ());
    let mut in_tx = Schedule::default();
    (in_tx.tx, in_tx.tx_delay) = (true, Duration::from_micros(9));
    rig.radio.set_gpo(Gpo::One, GpoMode::High).unwrap();
    rig.radio
        .set_gpo(Gpo::Three, GpoMode::Scheduled(in_tx))
        .unwrap();
    rig.radio
        .set_aux_dac(
            AuxDac::One,
            AuxDacOutput::Scheduled(Millivolts::new(2000), in_tx),
        )
        .unwrap();
    rig.radio.set_control_outputs(0x16, 0x7F).unwrap();
    assert_holds(
        &rig,
        &[
            (0x020, 0xFF, 0x08),
            (0x027, 0x0F, 0x02),
            (0x026, 0x10, 0),
            (0x02F, 0xFF, 9),
        ],
    );
    assert_holds(
        &rig,
        &[
            (0x023, 0x3F, 0x2F),
            (0x031, 0xFF, 9),
            (0x035, 0xFF, 0x16),
            (0x036, 0xFF, 0x7F),
        ],
    );
}

#[test]
fn the_tx_monitor() {
    let mut rig = Rig::started(|config| config.duplex = Duplex::Tdd);
    let mut monitor = TxMonitor::new();
    (monitor.front_end, monitor.low_gain) = (MonitorFrontEnd::High, Decibels::new(5));
    (monitor.delay, monitor.window) = (Samples::new(0x234 * 64), Samples::new(256));
    rig.radio.set_tx_monitor(Some(&monitor)).unwrap();
    assert_holds(
        &rig,
        &[
            (0x067, 0xFF, 5),
            (0x069, 0xFF, 0x34),
            (0x06A, 0x03, 2),
            (0x06E, 0x2F, 0x24),
        ],
    );
    assert_holds(&rig, &[(0x070, 0xFF, 0xC3), (0x057, 0x04, 0)]);
    for (address, value) in [(0x06B, 0x20), (0x06D, 0x01)] {
        rig.sim
            .inject(ad9364_sim::Fault::ForcedRead { address, value });
    }
    assert_eq!(
        rig.radio.read_tx_monitor(),
        Ok(Decibels::from_milli(-16_250))
    );
    rig.radio.set_tx_monitor(None).unwrap();
    assert_holds(&rig, &[(0x06E, 0x20, 0), (0x057, 0x04, 0x04)]);
}

#[test]
fn external_los_and_back() {
    let mut rig = Rig::started(|_| ());
    let before = rig.sim.snapshot();
    for path in [Rx, Tx] {
        rig.radio
            .set_external_lo(path, Hertz::from_mhz(2400))
            .unwrap();
    }
    assert_holds(
        &rig,
        &[
            (0x005, 0xFF, 0x77),
            (0x015, 0x63, 0x63),
            (0x050, 0x0E, 0x0E),
            (0x051, 0x0E, 0x0E),
        ],
    );
    assert_holds(
        &rig,
        &[(0x057, 0x30, 0), (0x261, 0xFF, 0x30), (0x2A1, 0xFF, 0xF0)],
    );
    rig.radio.set_rx_lo(Hertz::from_mhz(2400)).unwrap();
    rig.radio.set_tx_lo(Hertz::from_mhz(2400)).unwrap();
    assert_eq!(before.differences(&rig.sim.snapshot()), []);
}

#[test]
fn multichip_sync() {
    let mut rig = Rig::started(|config| config.duplex = Duplex::Tdd);
    for (step, bits, dual) in [
        (SyncStep::Bbpll, 0xD, 4),
        (SyncStep::Clocks, 0xB, 4),
        (SyncStep::Finish, 0x8, 0),
    ] {
        rig.radio.sync_step(step).unwrap();
        assert_holds(
            &rig,
            &[
                (0x001, 0x0F, bits),
                (0x047, 0x80, 0x80),
                (0x015, 0x04, dual),
            ],
        );
    }
}

#[test]
fn the_other_port_options() {
    let rig = Rig::started(|config| {
        let port = &mut config.data_port;
        (port.swap_tx_iq, port.reverse_bits, port.two_channel_timing) = (true, true, true);
        (port.pulsed_rx_frame, port.lvds_termination) = (false, false);
        (port.lvds_swing, port.lvds_inversion) = (Millivolts::new(300), 0x0A5C);
    });
    assert_holds(
        &rig,
        &[
            (0x010, 0xFF, 0x46),
            (0x03C, 0x27, 0x03),
            (0x03D, 0xFF, 0x5C),
            (0x03E, 0xFF, 0x0A),
        ],
    );
}

#[test]
fn pin_control_and_the_synthesizers_power() {
    use PinControl::*;
    let cases = [
        (Duplex::Fdd, false, Level, 0x19, 0x04),
        (Duplex::Fdd, false, Pulse, 0x11, 0x04),
        (Duplex::Fdd, false, Independent, 0x29, 0x84),
        (Duplex::Fdd, false, IndependentPulse, 0x21, 0x84),
        (Duplex::Tdd, false, Level, 0x19, 0x08),
        (Duplex::Tdd, true, Level, 0x19, 0x04),
    ];
    for (duplex, dual, pins, first, second) in cases {
        let mut rig =
            Rig::started(|config| (config.duplex, config.dual_synthesizers) = (duplex, dual));
        rig.radio.set_pin_control(pins).unwrap();
        let mask = if duplex == Duplex::Tdd && !dual {
            0xFF
        } else {
            0xF7
        };
        assert_holds(&rig, &[(0x014, 0xFF, first), (0x015, mask, second)]);
    }
}

#[test]
fn an_aux_dac_never_overshoots() {
    let mut rig = Rig::started(|_| ());
    let (sim, mut before) = (ad9364_sim::Simulator::default(), 0);
    let mut replayed = 0;
    for millivolts in [1790, 1810, 3000, 0, 400, 2900, 1000] {
        let output = if millivolts == 0 {
            AuxDacOutput::Off
        } else {
            AuxDacOutput::Always(Millivolts::new(millivolts))
        };
        rig.radio.set_aux_dac(AuxDac::One, output).unwrap();
        let trace = rig.sim.trace();
        for event in &trace.events()[replayed..] {
            sim.replay(event);
            let is_on = sim.register(0x023).unwrap() & 0x01 == 0;
            let volts = dac_volts(sim.register(0x018).unwrap(), sim.register(0x01A).unwrap());
            assert!(
                !is_on || volts * 1e3 < f64::from(millivolts.max(before)) + 6.0,
                "{volts} V on the way to {millivolts}"
            );
        }
        (replayed, before) = (trace.events().len(), millivolts);
    }
}

#[test]
fn each_calibration_on_demand_runs_what_it_names() {
    let cases = [
        (Calibration::BasebandDc, vec![0x01]),
        (Calibration::RfDc, vec![0x02]),
        (Calibration::TxQuadrature, vec![0x10]),
        (Calibration::TxQuadratureSearch, vec![0x10; 33]),
        (Calibration::Filters, vec![0x80, 0x40, 0x10]),
    ];
    for (calibration, strobes) in cases {
        // These bandwidths pass the test tone, so the filters need no widening for it.
        let mut rig = Rig::started(|config| config.rx_bandwidth = Hertz::from_mhz(20));
        assert_eq!(
            writes_to(0x016, &mut rig, |rig| rig
                .radio
                .calibrate(calibration)
                .unwrap()),
            strobes
        );
    }
}

#[test]
fn the_tx_quadrature_follows_a_move_of_over_100_mhz() {
    let mut rig = Rig::started(|_| ());
    for (hz, runs) in [
        (2_500_000_000, 0),
        (2_300_000_000, 0),
        (2_299_999_999, 1),
        (2_399_999_999, 0),
    ] {
        let strobes = writes_to(0x016, &mut rig, |rig| {
            _ = rig.radio.set_tx_lo(Hertz::new(hz)).unwrap()
        });
        assert_eq!(strobes.len(), runs, "{hz}");
    }
}

fn writes_to(register: u16, rig: &mut Rig, call: impl FnOnce(&mut Rig)) -> Vec<u8> {
    let earlier = rig.sim.trace().events().len();
    call(rig);
    let trace = rig.sim.trace();
    let values = trace.events()[earlier..]
        .iter()
        .filter_map(|event| match event {
            ad9364_sim::trace::Event::Write { address, bytes } if *address == register => {
                Some(bytes[0])
            }
            _ => None,
        });
    values.collect()
}

/// The manual's formula, from the word's high byte and the DAC's configuration.
fn dac_volts(high: u8, config: u8) -> f64 {
    let (code, vref) = (
        4.0 * f64::from(high) + f64::from(config % 4),
        1.0 + f64::from(config >> 2) / 2.0,
    );
    0.97 * vref + (0.000738 + 9e-6 * (vref * 1.6 - 2.0)) * code * 2.0 - 0.7144 + 0.05
}
