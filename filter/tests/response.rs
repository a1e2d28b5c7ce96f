//! The response of filters that come from elsewhere.

use std::f64::consts::PI;

use ad9364::{Decibels, Filter, Fir, Hertz, Path, Signalling};
use ad9364_filter::{ChainResponse, FirResponse};

use crate::chip::Board;
use crate::{between, cases};

#[test]
fn a_moving_average_has_its_closed_form_response() {
    let fir = Fir::new(&[8192; 16], 2).with_gain(Decibels::new(-6));
    for (path, level) in [(Path::Tx, 1.0), (Path::Rx, 2.0)] {
        let response = FirResponse::new(path, &fir);
        for fraction in (1..=500).map(|step| f64::from(step) / 1000.0) {
            let expected = level * (16.0 * PI * fraction).sin() / (16.0 * (PI * fraction).sin());
            let gain = 10_f64.powf(response.gain_db(fraction) / 20.0);
            assert!((gain - expected.abs()).abs() < 1e-9);
        }
    }
}

#[test]
fn the_chain_has_the_corners_and_stages_that_the_driver_sets() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..cases(30) {
        let taps: Vec<_> = (0..16).map(|_| rng.i16(..)).collect();
        let fir = Fir::new(&taps, rng.choice([1, 2, 4]).unwrap());
        let rate = Hertz::new(between(&mut rng, 2.1e6, 40e6) as u64);
        let mut bandwidth = || Hertz::new(between(&mut rng, 200e3, 56e6) as u64);
        let filter = (Filter::new(fir, fir).with_sample_rate(rate))
            .with_bandwidth(Path::Rx, bandwidth())
            .with_bandwidth(Path::Tx, bandwidth());
        let clocks = filter.plan(rate, Signalling::Lvds).unwrap();
        for side in Board::USUAL.load(&filter).0 {
            let response = ChainResponse::new(side.path, &filter, &clocks);
            let corner_hz = response.analog_corner().unwrap().as_hz() as f64;
            assert!(
                (corner_hz / side.corner_hz - 1.0).abs() < 1e-5,
                "{filter:?}"
            );
            for share in [0.0, 0.13, 0.47, 0.91] {
                let hertz = share * rate.as_hz() as f64;
                assert!(
                    (response.gain_db(hertz) - side.gain_db(hertz).max(-200.0)).abs() < 0.01,
                    "{filter:?}"
                );
            }
        }
    }
}
