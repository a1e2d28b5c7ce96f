//! Each setting is accepted at the end of its range, and refused one step past it. The ends are
//! the widths of UG-672's fields, or what the setting's documentation gives.

use std::time::Duration;

use ad9364::*;
use chip_tests::{Call, Rig};

use crate::tours::{filter, init};

/// Makes a call from settings that are the defaults but for one field.
macro_rules! with {
    ($call:expr, $settings:expr, $($field:ident).+, $convert:expr) => {
        (stringify!($($field).+), &|value| {
            let mut settings = $settings;
            settings.$($field).+ = $convert(value.try_into().unwrap());
            $call(settings)
        })
    };
}

type Setting<'a> = (&'a str, &'a dyn Fn(i32) -> Call);

fn assert_ends(rig: &mut Rig, cases: &[(Setting, i32, i32)]) {
    for &((name, call), last, past) in cases {
        assert_eq!(rig.call(&call(last)), Ok(()), "{name} at {last}");
        let result = rig.call(&call(past));
        assert!(
            matches!(result, Err(Error::Refused(Refusal::OutOfRange(_)))),
            "{name} at {past}: {result:?}"
        );
    }
}

#[test]
fn the_agcs_settings() {
    macro_rules! agc {
    ($($field:ident).+) => { agc!($($field).+, |count: u8| count) };
    ($($field:ident).+, $convert:expr) => {
        with!(|agc: Agc| Call::Agc(agc.into()), Agc::new(), $($field).+, $convert)
    };
}
    let (db, some_db) = (Decibels::new, |db| Some(Decibels::new(db)));
    assert_ends(
        &mut Rig::started(|_| ()),
        &[
            (agc!(adc.small), 58, 59),
            (agc!(adc.small_count), 15, 16),
            (agc!(adc.large_step), 15, 16),
            (agc!(lmt.large_count), 15, 16),
            (agc!(lmt.large_step), 7, 8),
            (agc!(lmt.small, Millivolts::new), 16, 15),
            (agc!(adc_window, Samples::new), 8, 9),
            (agc!(low_power, db), -63, -64),
            (agc!(max_digital_gain, some_db), 31, 32),
            (agc!(digital_step), 8, 9),
            (agc!(digital_step), 1, 0),
            (agc!(attack_margin, Duration::from_micros), 31, 32),
            (agc!(manual_pins.increase_step), 8, 9),
            (agc!(manual_pins.decrease_step), 8, 9),
            (agc!(slow.inner_high.step), 7, 8),
            (agc!(slow.inner_low.step), 7, 8),
            (agc!(slow.outer_high.step), 15, 16),
            (agc!(slow.outer_low.step), 15, 16),
            (agc!(slow.outer_low.level, db), -27, -28),
            (agc!(slow.outer_high.level, db), -10, -11),
            (agc!(slow.inner_low.level, db), -10, -9),
            (agc!(slow.saturation_count), 15, 16),
            (agc!(slow.power_window, Samples::new), 524_288, 524_289),
            (
                agc!(slow.update_interval, Duration::from_millis),
                1000,
                1001,
            ),
            (agc!(fast.power_window, Samples::new), 16, 15),
            (
                agc!(fast.locked_power_window, Samples::new),
                524_288,
                524_289,
            ),
            (agc!(fast.overload_step), 7, 8),
            (agc!(fast.increase_step), 8, 9),
            (agc!(fast.max_lock_increase), 63, 64),
            (agc!(fast.settling_step), 3, 4),
            (agc!(fast.lmt_settling_step), 3, 4),
            (agc!(fast.settling_overloads), 7, 8),
            (agc!(fast.optimized_offset), 15, 16),
            (agc!(fast.low_power_time, Samples::new), 255, 256),
            (agc!(fast.unlock_time, Samples::new), 126, 127),
            (agc!(fast.unlock_on_rise, some_db), 63, 64),
            (agc!(fast.unlock_on_fall, some_db), 63, 64),
        ],
    );
}

/// At the fastest ClkRF, so that the products of times and clocks are at their largest.
#[test]
fn the_other_settings() {
    let mut rig = Rig::started(|config| {
        (config.gain_mode, config.gain_tables) = (GainMode::Manual, GainTable::SPLIT)
    });
    let [rx, tx] = [4, 2].map(|factor| *filter(16, factor).fir(Path::Rx));
    rig.radio
        .load_filter(&Filter::new(rx, tx).with_sample_rate(Hertz::from_khz(61_440)))
        .unwrap();
    let (db, micros, same) = (Decibels::new, Duration::from_micros, |count: u8| count);
    let gpo = |schedule| Call::Gpo(Gpo::Zero, GpoMode::Scheduled(schedule));
    let monitor = |monitor| Call::TxMonitor(Some(monitor));
    let port = |port| init(|config| config.data_port = port);
    let (agc, delays) = (|agc: Agc| Call::Agc(agc.into()), DataPort::lvds().delays);
    let dac = |mv: i32| {
        Call::AuxDac(
            AuxDac::One,
            AuxDacOutput::Always(Millivolts::new(mv as u16)),
        )
    };
    assert_ends(
        &mut rig,
        &[
            (with!(agc, Agc::new(), fast.peak_free_time, micros), 10, 11),
            (
                with!(Call::ExternalLna, ExternalLna::new(), settling, micros),
                10,
                11,
            ),
            (
                with!(Call::ExternalLna, ExternalLna::new(), gain, db),
                31,
                32,
            ),
            (
                with!(Call::Rssi, RssiSetup::new(), window, micros),
                65_000,
                65_001,
            ),
            (with!(Call::Rssi, RssiSetup::new(), delay, micros), 33, 34),
            (with!(Call::Rssi, RssiSetup::new(), wait, micros), 16, 17),
            (with!(gpo, Schedule::new(), rx_delay, micros), 255, 256),
            (with!(monitor, TxMonitor::new(), high_gain, db), 24, 25),
            (with!(monitor, TxMonitor::new(), threshold, db), 63, 64),
            (
                with!(monitor, TxMonitor::new(), delay, Samples::new),
                65_472,
                65_473,
            ),
            (with!(Call::PortDelays, delays, tx_data, same), 15, 16),
            (
                ("low-pass gain", &|lpf| {
                    Call::SplitGain([0, lpf as i16, 0].map(db))
                }),
                24,
                25,
            ),
            (("AuxDAC", &dac), 3000, 3001),
            (("AuxDAC", &dac), 306, 305),
            (with!(port, DataPort::lvds(), rx_data_lag, same), 3, 4),
            (
                with!(port, DataPort::lvds(), lvds_swing, Millivolts::new),
                450,
                451,
            ),
        ],
    );
}
