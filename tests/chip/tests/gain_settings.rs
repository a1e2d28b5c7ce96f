//! Gain settings that no recording covers, against bytes worked out from UG-672's tables.

use std::time::Duration;

use ad9364::*;
use ad9364_sim::Reading;
use chip_tests::{Call, Rig};

use crate::agreement::assert_holds;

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
    assert_eq!(rig.lines_of(&Call::RestartRssi), ["W 158 30"]);
    assert_eq!(rig.lines_of(&Call::RestartRssi), ["W 158 10", "W 158 30"]);
}

#[test]
fn the_remaining_switches() {
    for (target, optimized) in [(GainTarget::Maximum, 0), (GainTarget::Optimized, 0x40)] {
        let mut agc = Agc::new();
        (
            agc.measure_after_fir,
            agc.lmt.immediate,
            agc.fast.unlock_on_pin,
        ) = (true, true, Some(target));
        let mut rssi = RssiSetup::new();
        rssi.restart = RssiRestart::EnAgcPin;
        let mut rig = Rig::started(|_| ());
        rig.radio.set_agc(&agc).unwrap();
        rig.radio.set_rssi_setup(&rssi).unwrap();
        assert_holds(
            &rig,
            &[
                (0x15C, 0x40, 0),
                (0x123, 0x80, 0x80),
                (0x110, 0x60, optimized),
                (0x111, 0x20, 0x20),
                (0x156, 0xFF, 0),
            ],
        );
    }
}
