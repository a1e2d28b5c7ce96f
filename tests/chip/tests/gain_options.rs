//! Unlocking, digital saturation, RSSI windows, attenuation in Alert and odd gain tables, against
//! bytes worked out from UG-672.

use ad9364::*;
use ad9364_sim::Fault;
use chip_tests::{Call, Rig};

use crate::agreement::assert_holds;

fn agc(change: impl FnOnce(&mut Agc)) -> Call {
    let mut agc = Agc::new();
    change(&mut agc);
    Call::Agc(agc.into())
}

#[test]
fn ignoring_any_cause_of_unlocking_sets_the_unlock_control() {
    type Change = fn(&mut FastAgc);
    let cases: [(Change, u8, [u8; 3]); 6] = [
        (|it| it.unlock_on_rise = None, 0x48, [0x40, 0, 0x80]),
        (|it| it.unlock_on_fall = None, 0x48, [0x48, 0, 0]),
        (
            |it| it.unlock_on_adc_overload = false,
            0x48,
            [0x40, 0x80, 0],
        ),
        (|it| it.unlock_on_lmt_overload = false, 0x48, [0x42, 0, 0]),
        (
            |it| it.unlock_on_pin = Some(GainTarget::Unchanged),
            0x48,
            [0x40, 0, 0],
        ),
        (|_| (), 0x08, [0x40, 0, 0]),
    ];
    let mut rig = Rig::started(|config| config.gain_mode = GainMode::FastAttack);
    for (change, control, [config, adc, rise]) in cases {
        rig.cost_of(&agc(|agc| change(&mut agc.fast)));
        assert_holds(
            &rig,
            &[
                (0x0FB, 0xFF, control),
                (0x110, 0xFF, config),
                (0x111, 0x20, 0),
            ],
        );
        assert_holds(&rig, &[(0x114, 0x80, adc), (0x115, 0x80, rise)]);
    }
    let refused = rig.call(&agc(|agc| agc.fast.after_rx = GainTarget::Unchanged));
    assert_eq!(refused, Err(Error::Refused(Refusal::UnchangedAfterRx)));
}

#[test]
fn saturation_lowers_the_gain_by_choice_or_else_with_digital_gain() {
    let (mut rig, some) = (Rig::started(|_| ()), Some(Decibels::new(9)));
    for (digital, lowers, level) in [
        (some, None, 0x8A),
        (some, Some(false), 0x0A),
        (None, None, 0x0A),
        (None, Some(true), 0x8A),
    ] {
        rig.cost_of(&agc(|it| {
            (it.max_digital_gain, it.saturation_lowers_gain) = (digital, lowers)
        }));
        assert_holds(&rig, &[(0x101, 0xFF, level)]);
    }
}

fn rssi_in_samples(times: [u32; 3], restart: RssiRestart) -> Call {
    let [window, delay, wait] = times.map(Samples::new);
    let mut setup = RssiSetup::new();
    (setup.samples, setup.restart) = (
        Some(RssiSamples {
            window,
            delay,
            wait,
        }),
        restart,
    );
    Call::Rssi(setup)
}

#[test]
fn rssi_in_samples_keeps_its_counts_at_every_rate() {
    use RssiRestart::*;
    for (times, restart, bytes) in [
        ([1, 7, 3], GainLock, [0x00, 0x00, 255, 0, 0, 0, 0, 0, 0x01]),
        (
            [3_072, 8, 4],
            EnteringRx,
            [0xAB, 0x00, 170, 85, 0, 0, 1, 1, 0x08],
        ),
        (
            [16_384, 800, 40],
            EnAgcPin,
            [0x0E, 0x00, 255, 0, 0, 0, 0, 10, 0x05],
        ),
        (
            [65_536, 2_047, 1_023],
            GainChangeOrEnAgcPin,
            [0xEE, 0xEE, 64, 64, 64, 63, 255, 255, 0x14],
        ),
    ] {
        let mut rig = Rig::started(|_| ());
        rig.cost_of(&rssi_in_samples(times, restart));
        for megahertz in [61, 3] {
            let found: Vec<_> = (0x150..=0x158).map(|it| rig.register(it)).collect();
            assert_eq!(found, bytes, "{times:?}");
            rig.cost_of(&Call::SampleRate(Hertz::from_mhz(megahertz)));
        }
    }
}

#[test]
fn rssi_in_samples_is_refused_past_its_counters() {
    let mut rig = Rig::started(|_| ());
    for (times, message) in [
        (
            [0, 0, 0],
            "window is 0 samples, outside its range of 1 samples to 65536 samples",
        ),
        (
            [1, 2_048, 0],
            "delay is 2048 samples, outside its range of 0 samples to 2047 samples",
        ),
        (
            [1, 0, 1_024],
            "wait is 1024 samples, outside its range of 0 samples to 1023 samples",
        ),
    ] {
        let error = rig.call(&rssi_in_samples(times, RssiRestart::GainLock));
        assert!(
            error.unwrap_err().to_string().contains(message),
            "{message}"
        );
    }
}

#[test]
fn the_rssi_weights_are_the_parts_shares_of_255() {
    let weights = |rig: &Rig| [0x152, 0x153, 0x154, 0x155].map(|it| rig.register(it));
    // 33,800 samples are 16,384 twice, 1024 and 8, and the first three shares round to 256 in all.
    let mut rig = Rig::started(|config| config.sample_rate = Hertz::from_khz(33_800));
    assert_eq!(weights(&rig), [124, 124, 7, 0]);

    for window in (1..=65_536).step_by(37) {
        rig.cost_of(&rssi_in_samples([window, 0, 0], RssiRestart::GainChange));
        let weights = weights(&rig).map(f64::from);
        assert_eq!(weights.iter().sum::<f64>(), 255.0, "{window}");
        let [low, high] = [0x150, 0x151].map(|it| rig.register(it));
        let mut covered = 0;
        let parts = [low % 16, low / 16, high % 16, high / 16].map(|exponent| {
            let part = if covered < window { 1 << exponent } else { 0 };
            covered += part;
            f64::from(part)
        });
        assert!(covered <= window && covered > window / 5 * 4, "{window}");
        for (weight, part) in weights.into_iter().zip(parts) {
            assert!(
                (weight - 255.0 * part / f64::from(covered)).abs() <= 1.5,
                "{window}"
            );
        }
    }
}

#[test]
fn an_attenuation_that_waits_for_alert_is_written_but_not_applied() {
    use AttenuationTiming::*;
    let mut rig = Rig::started(|config| config.duplex = Duplex::Tdd);
    let to = |db| Call::TxAttenuation(Decibels::new(db));
    for (call, traffic) in [
        (Call::AttenuationTiming(Immediate), ""),
        (Call::AttenuationTiming(InAlert), ""),
        (to(20), "W 07C 00\nW 073 50\n"),
        (Call::AttenuationTiming(InAlert), ""),
        (Call::TxMuted(true), "W 07C 00\nW 074 01 67\nW 07C 40\n"),
        (to(30), "W 07C 00\n"),
        (Call::TxMuted(false), "W 07C 00\nW 074 00 78\nW 07C 40\n"),
        (to(40), "W 07C 00\nW 073 A0\n"),
        (Call::AttenuationTiming(Immediate), "W 07C 00\nW 07C 40\n"),
        (to(50), "W 07C 00\nW 073 C8\nW 07C 40\n"),
    ] {
        assert_eq!(rig.traffic_of(&call), traffic, "{call:?}");
    }
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn an_interrupted_mute_does_not_wait_for_alert() {
    let mut rig = Rig::started(|_| ());
    rig.cost_of(&Call::AttenuationTiming(AttenuationTiming::InAlert));
    let transaction = rig.sim.cost().transactions;
    rig.sim.inject(Fault::WriteLost { transaction });
    assert!(rig.radio.set_tx_muted(true).is_err());
    rig.radio.set_tx_attenuation(Decibels::new(5)).unwrap();
    assert!(rig.radio.is_tx_muted());
    assert_eq!(rig.sim.settings().tx_attenuation_db, Some(89.75));
}

#[test]
fn every_gain_table_has_a_row_for_the_tx_quadrature_calibration() {
    use GainTableKind::*;
    // Of each row, the byte with the TIA in bit 5 and the low-pass gain below it.
    let cases: [(_, &[u8], _); 5] = [
        (Full, &[0x00, 0x20, 0x21, 0x20, 0x22, 0x00], 3),
        (Full, &[0x00, 0x23, 0x22, 0x22, 0x24], 3),
        (Full, &[0x38, 0x00], 0),
        (Full, &[0x02, 0x01, 0x03], 1),
        (Split, &[0x20, 0x38, 0x00], 1),
    ];
    for (kind, stages, index) in cases {
        let rows = (0..)
            .zip(stages)
            .map(|(db, &it)| GainRow::new(db, [0, it, 0x20]));
        let band = (Hertz::from_mhz(1), Hertz::from_mhz(6_000));
        let table = GainTable::new(kind, band.0, band.1, Vec::from_iter(rows).leak());
        assert_eq!((table.calibration_index(), table.band()), (index, band));
        let rig = Rig::started(|config| config.gain_tables = vec![table].leak());
        assert_holds(&rig, &[(0x0AA, 0xFF, index)]);
    }
}
