//! Assertions about the simulated chip, and about the driver's agreement with it.

use ad9364::{Decibels, GainMode, Hertz, Path, State};
use ad9364_sim as sim;
use chip_tests::Rig;

/// The driver reports whole hertz, and rounds the BBPLL down before it divides.
const ROUNDING_HZ: f64 = 0.51;

pub fn hz(frequency: Hertz) -> f64 {
    frequency.as_hz() as f64
}

pub fn db(level: Decibels) -> f64 {
    f64::from(level.as_milli()) / 1e3
}

#[track_caller]
pub fn assert_near(found: f64, wanted: f64, tolerance: f64, what: &str) {
    assert!(
        (found - wanted).abs() <= tolerance,
        "{what}: {found}, not {wanted}"
    );
}

/// `by_pins` says which sides' LOs the driver cannot know.
#[track_caller]
pub fn assert_getters_agree(rig: &mut Rig, by_pins: [bool; 2]) {
    let (chip, radio) = (rig.sim.settings(), &mut rig.radio);
    let sides = [
        (Path::Rx, &chip.rx, radio.rx_lo(), radio.rx_bandwidth()),
        (Path::Tx, &chip.tx, radio.tx_lo(), radio.tx_bandwidth()),
    ];
    for ((path, side, lo, bandwidth), by_pins) in sides.into_iter().zip(by_pins) {
        if side.external_lo == Some(false) && !by_pins {
            assert_near(hz(lo), side.lo_hz.unwrap(), ROUNDING_HZ, "LO");
        }
        assert_near(
            hz(radio.sample_rate()),
            side.sample_rate_hz.unwrap(),
            1.0,
            "rate",
        );
        let clocks = [
            chip.bbpll_hz,
            side.converter_hz,
            side.hb3_hz,
            side.hb2_hz,
            side.hb1_hz,
        ];
        for (ours, theirs) in radio.clocks().chain(path).into_iter().zip(clocks) {
            assert_near(hz(ours), theirs.unwrap(), 1.0, "clock");
        }
        let fir = side.fir.as_ref().unwrap();
        assert_eq!(
            radio.clocks().fir_factor(path),
            fir.enabled.then_some(fir.ratio)
        );
        // The tuner's divider is worked out from the corner in steps of 10 kHz.
        let (lowest, highest) = side.bandwidth_range_hz.unwrap();
        let range = lowest * 0.9999..=highest * 1.0001 + 20e3;
        assert!(
            range.contains(&hz(bandwidth)),
            "{path} bandwidth {bandwidth}: {range:?}"
        );
    }

    let attenuation = if radio.is_tx_muted() {
        89.75
    } else {
        db(radio.tx_attenuation())
    };
    assert_eq!(chip.tx_attenuation_db, Some(attenuation));
    let mode = match radio.gain_mode() {
        GainMode::Manual => sim::GainMode::Manual,
        GainMode::FastAttack => sim::GainMode::FastAttack,
        GainMode::SlowAttack => sim::GainMode::SlowAttack,
        _ => sim::GainMode::Hybrid,
    };
    assert_eq!(chip.gain_mode, Some(mode));
    let state: State = radio.read_state().unwrap();
    assert_eq!(state.to_string(), chip.state.unwrap().to_string());

    let rows = rig.sim.table(sim::Table::Gain);
    for (index, row) in (0..).zip(radio.gain_table().unwrap().rows()) {
        assert_eq!(rows[&index][1..], row.words()[1..], "gain row {index}");
    }
    let (tracking, dc, quadrature) = (radio.tracking(), rig.register(0x18B), rig.register(0x169));
    assert_eq!(
        [tracking.baseband_dc, tracking.rf_dc, tracking.quadrature],
        [dc & 0x20 != 0, dc & 0x08 != 0, quadrature & 0x01 != 0]
    );
}

/// Each entry is an address, the bits that count, and their value.
#[track_caller]
pub fn assert_holds(rig: &Rig, expected: &[(u16, u8, u8)]) {
    for &(address, mask, value) in expected {
        let found = rig.register(address) & mask;
        assert_eq!(
            found, value,
            "{address:#05X} is {found:#04X}, not {value:#04X}"
        );
    }
    assert_eq!(rig.sim.complaints(), []);
}
