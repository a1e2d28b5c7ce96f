//! The AuxADC and the temperature sensor, against UG-672's formulas. The BBPLL is at 983.04 MHz
//! unless a test changes the rate.

use std::time::Duration;

use ad9364::*;
use ad9364_sim::{Fault, Reading};
use chip_tests::{Call, Rig};

use crate::agreement::assert_holds;

fn adc(clock: Hertz, decimation: u32) -> AuxAdcSetup {
    let mut setup = AuxAdcSetup::new();
    (setup.clock, setup.decimation) = (clock, Samples::new(decimation));
    setup
}

fn sensor(change: impl FnOnce(&mut TemperatureSensor)) -> Call {
    let mut sensor = TemperatureSensor::new();
    change(&mut sensor);
    Call::TemperatureSensor(sensor)
}

#[test]
fn the_defaults_are_what_init_sets() {
    let mut rig = Rig::started(|_| ());
    for call in [sensor(|_| ()), Call::AuxAdc(AuxAdcSetup::default())] {
        assert_eq!(rig.traffic_of(&call), "");
    }
}

#[test]
fn the_adcs_clock_is_the_bbpll_over_its_divider() {
    let mut rig = Rig::started(|_| ());
    for (hz, decimation, divider, config) in [
        (15_360_001, 256, 63, 0x00),
        (30_720_000, 1_023, 32, 0x02),
        (30_720_001, 1_024, 31, 0x04),
        (983_040_000, 32_768, 1, 0x0E),
    ] {
        let achieved = rig.radio.set_aux_adc(&adc(Hertz::new(hz), decimation));
        assert_eq!(achieved, Ok(Hertz::new(983_040_000 / u64::from(divider))));
        assert_holds(&rig, &[(0x01C, 0xFF, divider), (0x01D, 0xFF, config)]);
    }
}

#[test]
fn both_follow_the_bbpll_as_far_as_their_counters_reach() {
    let mut rig = Rig::started(|_| ());
    rig.cost_of(&Call::AuxAdc(adc(Hertz::from_mhz(16), 256)));
    rig.cost_of(&sensor(|it| it.interval = Duration::from_secs(47)));
    // 47 s are 86.06 times 2^29 cycles, then 112.06 at 1280 MHz, and 78.44 at 896 MHz.
    for (khz, divider, interval) in [(30_720, 61, 86), (40_000, 63, 112), (56_000, 56, 78)] {
        rig.radio.set_sample_rate(Hertz::from_khz(khz)).unwrap();
        assert_holds(
            &rig,
            &[(0x01C, 0xFF, divider), (0x00D, 0xFF, 2 * interval + 1)],
        );
    }
}

#[test]
fn the_sensors_offset_and_interval_take_the_nearest_code() {
    let mut rig = Rig::started(|_| ());
    for (milli, counts) in [
        (-112_500, -128),
        (-439, -1),
        (-438, 0),
        (439, 1),
        (111_500, 127_i8),
    ] {
        rig.cost_of(&sensor(|it| it.offset = Millicelsius::new(milli)));
        assert_holds(&rig, &[(0x00B, 0xFF, counts as u8)]);
    }
    // A step is 546.13 ms.
    for (millis, timing) in [(273, 0x01), (274, 0x03), (1_365, 0x05), (1_366, 0x07)] {
        rig.cost_of(&sensor(|it| it.interval = Duration::from_millis(millis)));
        assert_holds(&rig, &[(0x00D, 0xFF, timing)]);
    }
}

#[test]
fn a_refusal_gives_the_range_and_changes_nothing() {
    let mut rig = Rig::started(|_| ());
    let before = rig.sim.cost();
    for (call, message) in [
        (
            Call::AuxAdc(adc(Hertz::from_khz(15_360), 256)),
            "clock is 15.36 MHz, outside its range of 15.360001 MHz to 983.04 MHz",
        ),
        (
            Call::AuxAdc(adc(Hertz::from_mhz(20), 255)),
            "255 samples, outside its range of 256 samples to 32768 samples",
        ),
        (
            sensor(|it| it.decimation = Samples::new(32_769)),
            "decimation is 32769 samples",
        ),
        (
            sensor(|it| it.offset = Millicelsius::new(111_501)),
            "offset is 111.501 °C, outside its range of -112.5 °C to 111.5 °C",
        ),
        (
            sensor(|it| it.interval = Duration::from_secs(48)),
            "interval is 48000 ms, outside its range of 0 ms to 47000 ms",
        ),
    ] {
        let error = rig.call(&call).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    assert_eq!(rig.sim.cost(), before);
    rig.radio.set_sample_rate(Hertz::from_khz(15_360)).unwrap();
    assert_holds(&rig, &[(0x01C, 0xFF, 0x18), (0x00D, 0xFF, 0x05)]);
}

#[test]
fn the_adc_is_read_standing_still_after_four_results() {
    let mut rig = Rig::started(|_| ());
    rig.sim.set_reading(Reading::AuxAdc(0xABC));
    rig.cost_of(&Call::AuxAdc(adc(Hertz::from_khz(30_720), 2_048)));
    // Four results of 2048 cycles at 30.72 MHz take 266.7 µs.
    let traffic = rig.traffic_of(&Call::ReadAuxAdc);
    assert_eq!(traffic, "D 267\nW 01D 07\nR 01F 0C AB\nW 01D 06\n");
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn without_periodic_measurement_each_reading_starts_one() {
    let mut rig = Rig::started(|_| ());
    rig.sim.set_reading(Reading::Temperature(0x39));
    let periodic = rig.traffic_of(&Call::ReadTemperature);
    assert_eq!(periodic, "W 01D 01\nR 00E 39\nW 01D 00\n");
    rig.cost_of(&sensor(|it| {
        (it.periodic, it.decimation) = (false, Samples::new(512))
    }));
    assert_holds(&rig, &[(0x00D, 0xFF, 0x04), (0x00F, 0xFF, 0x01)]);
    // Four results of 512 cycles at 15.36 MHz take 133.3 µs.
    let once = "W 01D 01\nW 00C 01\nD 134\nR 00E 39\nW 01D 00\nW 00C 00\n";
    for _ in 0..2 {
        assert_eq!(rig.traffic_of(&Call::ReadTemperature), once);
    }
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn any_later_call_tidies_up_after_an_interrupted_reading() {
    for lost in 1..5 {
        let mut rig = Rig::started(|_| ());
        rig.cost_of(&sensor(|it| it.periodic = false));
        let transaction = rig.sim.cost().transactions + lost;
        rig.sim.inject(Fault::WriteLost { transaction });
        assert!(rig.radio.read_temperature().is_err());
        rig.radio.set_tx_muted(true).unwrap();
        assert_holds(&rig, &[(0x01D, 0xFF, 0), (0x00C, 0x01, 0)]);
    }
}
