//! The default filter, at any rate and on any board.

use std::f64::consts::TAU;

use ad9364::{DataPort, Hertz, Path};
use ad9364_filter::{Design, Specification};

use crate::chip::Board;
use crate::{between, cases};

const REFERENCES_HZ: [u32; 8] = [
    10_000_000,
    19_200_000,
    26_000_000,
    30_720_000,
    38_400_000,
    40_000_000,
    80_000_000,
    122_880_000,
];

fn on(board: Board, rate_hz: u64) -> Specification {
    Specification::new(Hertz::new(rate_hz))
        .with_reference(Hertz::new(board.reference_hz.into()))
        .with_data_port(board.port)
}

#[track_caller]
fn assert_good(board: Board, specification: Specification) {
    let design = specification.design().unwrap();
    for side in board.judge(&design) {
        let is_flat = side.ripple_db <= 0.75 && side.rejection_db.min(side.images_db) >= 73.0;
        let is_unity = side.digital_peak_db > -0.15 && side.gain_db > -1.3;
        assert!(is_flat && is_unity, "{specification:?}: {side:?}");
    }
}

#[test]
fn the_rates_at_which_the_clocks_change_are_flat_on_both_sides() {
    // The ADC's 25 and 640 MHz, and the DAC's 320 MHz, over the chain's ratios.
    let edges = [1_041_666, 13_333_333, 26_666_666, 40_000_000, 53_333_333];
    let rates = edges.into_iter().flat_map(|edge| [edge, edge + 1]);
    for rate_hz in rates.chain([520_834, 521_000, 61_440_000]) {
        assert_good(Board::USUAL, on(Board::USUAL, rate_hz));
    }
}

#[test]
fn any_rate_is_flat_on_any_board() {
    let mut rng = fastrand::Rng::with_seed(1);
    for case in 0..cases(24) {
        let board = Board {
            reference_hz: rng.choice(REFERENCES_HZ).unwrap(),
            port: rng.choice([DataPort::lvds(), DataPort::cmos()]).unwrap(),
        };
        // The FIR has the least time at both ends.
        let (low, high) = [(520_834.0, 61.44e6), (520_834.0, 1.1e6), (50e6, 61.44e6)][case % 3];
        let usual = on(board, between(&mut rng, low, high) as u64);
        let demanding = usual.with_ripple_db(0.75).with_rejection_db(73.0);
        assert_good(board, if rng.bool() { usual } else { demanding });
    }
}

#[test]
fn between_the_ends_the_filter_is_far_better() {
    for rate_hz in [1_041_667, 3_840_000, 30_720_000, 53_333_333] {
        for side in Board::USUAL.judge(&on(Board::USUAL, rate_hz).design().unwrap()) {
            let rejection_db = side.rejection_db.min(side.images_db);
            assert!(
                side.ripple_db < 0.1 && rejection_db > 87.0,
                "{rate_hz}: {side:?}"
            );
        }
    }
}

#[test]
fn bandwidths_are_whole_steps_of_the_tuner_even_at_their_limits() {
    // Drivers drop the rest of a 20 kHz step, and a model that kept it would see another corner.
    for rate_hz in [520_834, 1_234_567, 61_440_000] {
        let design = on(Board::USUAL, rate_hz).design().unwrap();
        for path in [Path::Rx, Path::Tx] {
            let bandwidth = design.filter().bandwidth(path).unwrap();
            assert_eq!(bandwidth.as_hz() % 20_000, 0, "{rate_hz}: {bandwidth}");
        }
    }
}

/// The largest sample out of the Tx FIR, for a tone of 2047 at this share of the sample rate.
fn largest_sample(design: &Design, share: f64) -> i64 {
    let filter = design.filter();
    let fir = filter.fir(Path::Tx);
    let factor = usize::from(fir.factor());
    let tone = |index: usize| match index % factor {
        0 => (2047.0 * (TAU * share * (index / factor) as f64).cos()).round() as i64,
        _ => 0,
    };
    let stuffed: Vec<_> = (0..1500).map(tone).collect();
    let shift = 15 - fir.gain().as_milli() / 6000;
    let sample = |window: &[i64]| {
        let products = window
            .iter()
            .zip(fir.taps())
            .map(|(x, &tap)| x * i64::from(tap));
        products.sum::<i64>().abs() >> shift
    };
    stuffed.windows(fir.taps().len()).map(sample).max().unwrap()
}

#[test]
fn a_full_scale_tone_fills_twelve_bits_and_no_more() {
    for (rate_hz, pass) in [(600_000, 0.33), (10_000_000, 0.1), (61_440_000, 0.4)] {
        let edge = Hertz::new((pass * rate_hz as f64) as u64);
        let design = on(Board::USUAL, rate_hz)
            .with_pass_edge(edge)
            .design()
            .unwrap();
        let tones = (0..=100).map(|step| pass * f64::from(step) / 100.0);
        let largest = tones
            .map(|share| largest_sample(&design, share))
            .max()
            .unwrap();
        assert!((2010..=2047).contains(&largest), "{rate_hz}: {largest}");
    }
}
