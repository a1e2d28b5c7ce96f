//! The tone and the phase of the Tx quadrature calibration, by Analog Devices' rules.
//!
//! ClkTF is 32 MHz, so code n is a tone of n + 1 MHz. The wanted code is a quarter of the Tx corner,
//! rounded: it steps up at RF bandwidths of 12, 20 and 28 MHz.

use ad9364::Path::{Rx, Tx};
use ad9364::{Calibration, DataPort, Filter, Hertz};
use ad9364_sim as sim;
use chip_tests::{Call, Rig};

use crate::tours::filter;
use crate::upkeep::{runs, tones_of};

const QUADRATURE: Call = Call::Calibrate(Calibration::TxQuadrature);

/// The lowest and the highest Tx bandwidth of each wanted code.
const BANDWIDTHS: [[u64; 2]; 4] = [
    [200_000, 11_999_999],
    [12_000_000, 19_999_999],
    [20_000_000, 27_999_999],
    [28_000_000, 56_000_000],
];

/// For each wanted code: the Tx code, the Rx code and the phase.
#[track_caller]
fn assert_choices(filter: Filter<'static>, choices: [[u8; 3]; 4]) {
    let mut rig = Rig::started(|config| config.data_port = DataPort::cmos());
    rig.radio.load_filter(&filter).unwrap();
    assert_eq!(rig.radio.clocks().chain(Tx)[4], Hertz::from_mhz(32));
    for (bandwidths, expected) in BANDWIDTHS.into_iter().zip(choices) {
        for bandwidth in bandwidths {
            rig.radio.set_tx_bandwidth(Hertz::new(bandwidth)).unwrap();
            let (tx, rx) = (rig.register(0x0A3), rig.register(0x0A0));
            assert_eq!([tx >> 6, rx >> 5, rx & 0x1F], expected, "{bandwidth}");
        }
    }
    // One of them would be that the two NCOs differ.
    assert_eq!(rig.sim.complaints(), []);
}

fn with_factors(decimation: u8, interpolation: u8) -> Filter<'static> {
    let [rx, tx] = [decimation, interpolation].map(|factor| *filter(16, factor).fir(Rx));
    Filter::new(rx, tx).with_sample_rate(Hertz::from_mhz(32 / u32::from(interpolation)))
}

const USUAL: [[u8; 3]; 4] = [[0, 0, 0x15], [1, 1, 0x1A], [2, 2, 0x1F], [3, 3, 0x15]];

#[test]
fn equal_clocks_take_the_wanted_code_on_both_sides() {
    for factor in [1, 2, 4] {
        assert_choices(with_factors(factor, factor), USUAL);
    }
}

#[test]
fn hb3_alone_by_three_behind_a_fir_by_two_has_a_phase_of_its_own() {
    for (factor, phase) in [(1, 0x1A), (2, 0x15), (4, 0x1A)] {
        let clocks = [768, 96, 32, 32, 32, 32 / u32::from(factor)].map(Hertz::from_mhz);
        let mut choices = USUAL;
        choices[1][2] = phase;
        assert_choices(filter(16, factor).with_clocks(clocks, clocks), choices);
    }
}

#[test]
fn unequal_clocks_take_the_nearest_tone_that_both_sides_have() {
    let (low, high) = ([1, 0, 0x0E], [3, 1, 0x08]);
    assert_choices(with_factors(2, 1), [low, low, low, high]);
    assert_choices(with_factors(4, 2), [low, low, low, high]);
    let (low, high) = ([0, 1, 0], [1, 3, 0]);
    assert_choices(with_factors(1, 2), [low, high, high, high]);
    assert_choices(with_factors(2, 4), [low, high, high, high]);
    assert_choices(with_factors(4, 1), [[3, 0, 0]; 4]);
    assert_choices(with_factors(1, 4), [[0, 3, 0]; 4]);
}

#[test]
fn the_decimation_is_lower_up_to_a_clk_tf_of_4_mhz() {
    for (rate, control) in [(4_000_000, 0x7A), (4_000_002, 0x7B)] {
        let rig = Rig::started(|config| config.sample_rate = Hertz::new(rate));
        assert_eq!(rig.register(0x0A1), control);
    }
}

#[test]
fn both_filters_are_widened_for_a_tone_above_a_quarter_of_either_corner() {
    // The two bandwidths, and the Rx corner in megahertz during the calibration if it is widened.
    for (rx, tx, widened) in [
        (8_000_000, 8_000_000, None),
        (7_999_998, 8_000_000, Some(4)),
        (30_000_000, 7_999_998, Some(4)),
        (16_000_000, 16_000_000, None),
        (30_000_000, 15_999_998, Some(8)),
        (1_000_000, 40_000_000, Some(16)),
    ] {
        let mut rig = Rig::started(|config| {
            config.sample_rate = Hertz::from_mhz(32);
            (config.rx_bandwidth, config.tx_bandwidth) = (Hertz::new(rx), Hertz::new(tx));
        });
        let (before, tunes) = (
            rig.sim.snapshot(),
            runs(&rig, sim::Calibration::Filter(sim::Path::Rx)),
        );
        let earlier = rig.sim.trace().events().len();
        rig.cost_of(&QUADRATURE);
        let tunes = runs(&rig, sim::Calibration::Filter(sim::Path::Rx)) - tunes;
        assert_eq!(tunes, widened.map_or(0, |_| 2), "{rx}, {tx}");
        assert_eq!(before.differences(&rig.sim.snapshot()), []);

        let replay = sim::Simulator::default();
        for (index, event) in rig.sim.trace().events().iter().enumerate() {
            replay.replay(event);
            if index >= earlier && replay.tones().len() == 2 {
                break;
            }
        }
        let corner = [0x1FB, 0x1FC].map(|it| replay.register(it).unwrap());
        assert_eq!(corner, [widened.unwrap_or((rx / 2_000_000) as u8), 0]);
    }
}

#[test]
fn the_search_tries_the_usual_phase_then_the_last_good_one_then_all() {
    let mut rig = Rig::started(|_| ());
    let search = Call::Calibrate(Calibration::TxQuadratureSearch);
    // The usual phase is 0x1A here.
    for (converging, call, tones, phase) in [
        (0x0000_0070, &QUADRATURE, 2 + 32 + 1, 5),
        (0x0000_0070, &QUADRATURE, 2, 5),
        (0x0400_0020, &QUADRATURE, 1, 0x1A),
        (0x0400_0F0F, &search, 32 + 1, 2),
        (0x8000_0000, &search, 32 + 1, 31),
        (0xC000_0701, &search, 32 + 1, 9),
        (0xE000_0701, &search, 32 + 1, 31),
        (0xFFFF_FFFF, &QUADRATURE, 1, 0x1A),
    ] {
        rig.sim.clear_faults();
        rig.sim.inject(sim::Fault::TxQuadraturePhases(converging));
        let found = (tones_of(&mut rig, call), rig.register(0x0A0) & 0x1F);
        assert_eq!(found, (tones, phase), "{converging:#010X}");
    }
}

#[test]
fn a_run_counts_only_if_both_the_lo_and_the_image_converge() {
    for value in [0x01, 0x02] {
        let mut rig = Rig::started(|_| ());
        rig.sim.inject(sim::Fault::ForcedRead {
            address: 0x0A7,
            value,
        });
        assert_eq!(
            rig.call(&QUADRATURE),
            Err(ad9364::Fault::TxQuadratureDiverged.into())
        );
        assert_eq!(rig.sim.tones().len(), 1 + 2 + 32);
    }
}
