//! What no recording covers, against bytes worked out from UG-672's tables.

use std::time::Duration;

use ad9364::Path::{Rx, Tx};
use ad9364::*;
use ad9364_sim::Reading;
use chip_tests::Rig;

/// Each entry is an address, the bits that count, and their value.
#[track_caller]
fn assert_holds(rig: &Rig, expected: &[(u16, u8, u8)]) {
    for &(address, mask, value) in expected {
        let found = rig.register(address) & mask;
        assert_eq!(
            found, value,
            "{address:#05X} is {found:#04X}, not {value:#04X}"
        );
    }
    assert_eq!(rig.sim.complaints(), []);
}

fn limit(dbfs: i16, step: u8) -> PowerLimit {
    PowerLimit {
        level: Decibels::new(dbfs),
        step,
    }
}

#[test]
fn the_detectors_and_the_slow_agc() {
    let mut agc = Agc::new();
    let Agc {
        adc,
        lmt,
        slow,
        manual_pins: pins,
        ..
    } = &mut agc;
    (adc.small, adc.large, adc.small_count, adc.large_count) = (40, 70, 3, 4);
    (adc.large_step, adc.immediate) = (9, true);
    (lmt.small, lmt.large) = (Millivolts::new(320), Millivolts::new(640));
    (lmt.small_count, lmt.large_count, lmt.large_step) = (5, 6, 3);
    (slow.outer_high, slow.inner_high) = (limit(-8, 9), limit(-14, 3));
    (slow.inner_low, slow.outer_low) = (limit(-20, 5), limit(-31, 12));
    (slow.overloads_block_increase, slow.saturation_count) = (true, 7);
    (pins.enabled, pins.increase_step, pins.decrease_step) = (true, 5, 7);
    pins.stage = PinStage::Automatic;
    (agc.adc_window, agc.low_power) = (Samples::new(7), Decibels::from_milli(-30_500));
    (agc.max_digital_gain, agc.digital_step) = (Some(Decibels::new(20)), 6);
    let mut rig = Rig::started(|_| ());
    rig.radio.set_agc(&agc).unwrap();
    let bytes = [
        (0x0FB, 0x0D),
        (0x0FC, 0x8E),
        (0x100, 0xB4),
        (0x101, 0x8E),
        (0x103, 0x0C),
        (0x104, 40),
        (0x105, 70),
        (0x106, 0x29),
        (0x107, 19),
        (0x108, 39),
        (0x114, 61),
        (0x120, 0x94),
        (0x121, 0x65),
        (0x122, 0x43),
        (0x123, 0x3D),
        (0x129, 0x6B),
        (0x12A, 0x9C),
    ];
    assert_holds(&rig, &bytes.map(|(address, value)| (address, 0xFF, value)));
    assert_holds(&rig, &[(0x0FE, 0xE0, 0xC0), (0x128, 0x1F, 7)]);
}

#[test]
fn the_fast_agc() {
    let mut agc = Agc::new();
    let fast = &mut agc.fast;
    (
        fast.allow_increase,
        fast.increase_after_lock,
        fast.lmt_increase,
    ) = (true, true, false);
    (
        fast.overload_step,
        fast.increase_step,
        fast.max_lock_increase,
    ) = (6, 4, 33);
    (
        fast.settling_step,
        fast.lmt_settling_step,
        fast.settling_overloads,
    ) = (2, 3, 5);
    (fast.unlock_on_rise, fast.unlock_on_fall) = (None, Some(Decibels::new(21)));
    (fast.unlock_time, fast.low_power_time) = (Samples::new(40), Samples::new(77));
    (fast.unlock_on_adc_overload, fast.unlock_on_pin) = (false, Some(GainTarget::Last));
    (fast.after_rx, fast.remember_final_gain) = (GainTarget::Optimized, false);
    (fast.optimized_offset, fast.locked_power_window) = (11, Samples::new(16 << 9));
    fast.power_window = Samples::new(512);
    let mut rig = Rig::started(|config| config.gain_mode = GainMode::FastAttack);
    rig.radio.set_agc(&agc).unwrap();
    let bytes = [
        (0x0FB, 0x48),
        (0x110, 0xE5),
        (0x112, 0x95),
        (0x116, 0xAB),
        (0x118, 33),
        (0x119, 20),
        (0x11B, 77),
    ];
    assert_holds(&rig, &bytes.map(|(address, value)| (address, 0xFF, value)));
    let high_bits = [
        (0x109, 0x80, 0x80),
        (0x10A, 0xE0, 0x20),
        (0x111, 0xE0, 0),
        (0x113, 0xC0, 0xC0),
    ];
    assert_holds(&rig, &high_bits);
    assert_holds(
        &rig,
        &[
            (0x106, 0x70, 0x60),
            (0x114, 0x80, 0x80),
            (0x115, 0x80, 0x80),
        ],
    );
    assert_holds(&rig, &[(0x117, 0xE0, 0x60), (0x15C, 0x0F, 5)]);
}

#[test]
fn a_split_tables_three_gains() {
    let mut rig = Rig::started(|config| {
        (config.gain_tables, config.gain_mode) = (GainTable::SPLIT, GainMode::Manual);
    });
    let mut agc = Agc::new();
    agc.max_digital_gain = Some(Decibels::new(10));
    rig.radio.set_agc(&agc).unwrap();
    let total = rig
        .radio
        .set_split_gain(Decibels::new(20), Decibels::new(7), Decibels::new(3));
    assert_eq!(
        (total, rig.radio.read_rx_gain()),
        (Ok(Decibels::new(30)), Ok(Decibels::new(30)))
    );
    assert_eq!(rig.sim.settings().rx_gain_db, Some(20));
    assert_holds(&rig, &[(0x10A, 0x1F, 7), (0x10B, 0x1F, 3)]);
}

#[test]
fn a_custom_table_and_an_external_lna() {
    const ROWS: [GainRow; 2] = [
        GainRow::new(0, [0x00, 0x01, 0x20]),
        GainRow::new(40, [0x44, 0x25, 0x20]),
    ];
    static TABLES: [GainTable; 1] = [GainTable::new(
        GainTableKind::Full,
        Hertz::new(0),
        Hertz::from_mhz(6000),
        &ROWS,
    )];
    let mut rig = Rig::started(|config| config.gain_mode = GainMode::Manual);
    rig.radio.set_gain_tables(&TABLES).unwrap();
    let mut lna = ExternalLna::default();
    (lna.gain, lna.bypass_gain) = (Decibels::from_milli(15_500), Decibels::new(2));
    (lna.switched_by_gpo0, lna.on_at_every_index) = (true, true);
    lna.settling = Duration::from_nanos(500);
    rig.radio.set_external_lna(&lna).unwrap();
    assert_eq!(
        rig.sim.table(ad9364_sim::Table::Gain)[&1],
        [0xC4, 0x25, 0x20]
    );
    assert_holds(
        &rig,
        &[(0x0FD, 0xFF, 1), (0x109, 0x7F, 1), (0x026, 0x20, 0x20)],
    );
    // At 30.72 MHz the peak wait is ceil(0.6 x 30.72) + 1, and settling ceil(0.35 x 30.72) + 7.
    assert_holds(
        &rig,
        &[
            (0x12C, 0xFF, 31),
            (0x12D, 0xFF, 4),
            (0x0FE, 0x1F, 20),
            (0x111, 0x1F, 18),
        ],
    );
}

#[test]
fn readings() {
    let mut rig = Rig::started(|_| ());
    for reading in [
        Reading::GainIndex(34),
        Reading::Rssi {
            symbol: 301,
            preamble: 2,
        },
        Reading::Overload(0b0101_0010),
        Reading::Temperature(57),
        Reading::AuxAdc(0xABC),
    ] {
        rig.sim.set_reading(reading);
    }
    let radio = &mut rig.radio;
    assert_eq!(radio.read_rx_gain(), Ok(Decibels::new(29)));
    let rssi = radio.read_rssi().unwrap();
    assert_eq!(
        (rssi.symbol.as_milli(), rssi.preamble.as_milli()),
        (-75_250, -500)
    );
    let seen = radio.read_overloads().unwrap();
    assert!(seen.gain_locked && seen.lmt_large && seen.adc_small);
    assert!(!(seen.low_power || seen.lmt_small || seen.adc_large || seen.digital));
    assert_eq!(radio.read_temperature(), Ok(Celsius::new(50)));
    assert_eq!(radio.read_aux_adc(), Ok(0xABC));
    assert_holds(&rig, &[(0x01D, 0x01, 0)]);
}

#[test]
fn the_rssi_window() {
    let mut rig = Rig::started(|config| config.sample_rate = Hertz::from_mhz(16));
    let mut setup = RssiSetup::new();
    (setup.restart, setup.window) = (RssiRestart::OnRequest, Duration::from_micros(96));
    (setup.delay, setup.wait) = (Duration::from_micros(10), Duration::from_micros(3));
    rig.radio.set_rssi_setup(&setup).unwrap();
    // 1536 samples are 2^10 + 2^9.
    let bytes = [
        (0x150, 0x9A),
        (0x152, 170),
        (0x153, 85),
        (0x154, 0),
        (0x156, 20),
        (0x157, 12),
        (0x158, 0x10),
    ];
    assert_holds(&rig, &bytes.map(|(address, value)| (address, 0xFF, value)));
    rig.radio.restart_rssi().unwrap();
    assert!(
        rig.sim
            .trace()
            .to_string()
            .ends_with("W 158 30\nW 158 10\n")
    );
}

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
        let (high, config) = (f64::from(rig.register(0x019)), rig.register(0x01B));
        let (code, vref) = (
            4.0 * high + f64::from(config % 4),
            1.0 + f64::from(config >> 2) / 2.0,
        );
        let volts =
            0.97 * vref + (0.000738 + 9e-6 * (vref * 1.6 - 2.0)) * code * 2.0 - 0.7144 + 0.05;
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
