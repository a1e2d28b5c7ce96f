//! Band edges and goals of the user's choosing.

use ad9364::{Hertz, Path};
use ad9364_filter::{Error, FirResponse, Relaxation, Shortfall, Specification};

use crate::chip::Board;
use crate::{between, cases};

/// Here the FIR has time for 64 taps only.
const FASTEST: Specification = Specification::new(Hertz::from_khz(61_440));

/// The worse side's ripple and rejection.
fn figures(specification: Specification) -> (f64, f64) {
    let [rx, tx] = Board::USUAL.judge(&specification.design().unwrap());
    (
        rx.ripple_db.max(tx.ripple_db),
        rx.rejection_db.min(tx.rejection_db),
    )
}

fn shortfall(specification: Specification) -> Shortfall {
    match specification.design() {
        Err(Error::Unmet(shortfall)) => *shortfall,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_lone_goal_is_just_met_so_that_the_other_figure_gains() {
    let (ripple_db, rejection_db) = figures(FASTEST.with_ripple_db(0.2));
    assert!((0.18..=0.201).contains(&ripple_db) && rejection_db > 62.0);
    let (ripple_db, rejection_db) = figures(FASTEST.with_rejection_db(82.0));
    assert!((82.0..83.5).contains(&rejection_db) && ripple_db < 1.3);
}

#[test]
fn without_goals_a_narrow_transition_stays_flat() {
    let edges = FASTEST
        .with_pass_edge(Hertz::from_mhz(20))
        .with_stop_edge(Hertz::from_mhz(23));
    let (ripple_db, rejection_db) = figures(edges);
    assert!(
        ripple_db < 0.71 && (35.0..50.0).contains(&rejection_db),
        "{ripple_db} {rejection_db}"
    );
}

#[test]
fn a_narrow_filter_leaves_the_change_of_rate_to_the_fixed_ones() {
    // Kaiser's estimate for 64 taps is 82 dB at the sample rate, and 59 dB at twice that.
    let edges = FASTEST
        .with_pass_edge(Hertz::from_mhz(3))
        .with_stop_edge(Hertz::from_mhz(6));
    for side in Board::USUAL.judge(&edges.design().unwrap()) {
        assert!(side.rejection_db.min(side.images_db) > 78.0, "{side:?}");
    }
}

#[test]
fn a_wide_transition_does_not_bulge() {
    for (rate, pass, stop) in [
        (50_947, 14, 24_725),
        (28_370, 300, 12_100),
        (58_488, 6_121, 49_900),
    ] {
        let asked = Specification::new(Hertz::from_khz(rate))
            .with_pass_edge(Hertz::from_khz(pass))
            .with_stop_edge(Hertz::from_khz(stop));
        let design = asked.design().unwrap();
        for path in [Path::Rx, Path::Tx] {
            let fir = FirResponse::new(path, design.filter().fir(path));
            let peak_db = (0..=500).map(|step| fir.gain_db(f64::from(step) / 1000.0));
            let peak_db = peak_db.fold(f64::NEG_INFINITY, f64::max);
            // The Rx FIR also makes up for the 0.66 dB that DEC3 and HB1 lose.
            assert!(
                peak_db < 1.7 && design.performance(path).gain_db > -1.0,
                "{rate}: {peak_db}"
            );
        }
    }
}

#[test]
fn one_edge_implies_the_other() {
    let ten = Specification::new(Hertz::from_mhz(10));
    let khz = Hertz::from_khz;
    for (specification, pass, stop) in [
        (ten, Hertz::new(3_333_333), Hertz::new(4_166_666)),
        (ten.with_pass_edge(khz(2000)), khz(2000), khz(2500)),
        (ten.with_pass_edge(khz(4600)), khz(4600), khz(5400)),
        (ten.with_stop_edge(khz(2500)), khz(2000), khz(2500)),
        (ten.with_stop_edge(khz(6000)), khz(4000), khz(6000)),
    ] {
        let design = specification.design().unwrap();
        assert_eq!((design.pass_edge(), design.stop_edge()), (pass, stop));
    }
}

#[test]
fn each_relaxation_works_and_gives_up_little() {
    let asked = FASTEST.with_ripple_db(0.1).with_rejection_db(90.0);
    let Shortfall {
        closest,
        relaxations,
        ..
    } = shortfall(asked);
    Board::USUAL.judge(&closest);
    assert_eq!(relaxations.len(), 4);
    let asked = asked
        .with_pass_edge(closest.pass_edge())
        .with_stop_edge(closest.stop_edge());
    let megahertz = Hertz::from_mhz(1);
    for relaxation in relaxations {
        let (enough, too_little) = match relaxation {
            Relaxation::RippleDb(db) => (asked.with_ripple_db(db), asked.with_ripple_db(0.7 * db)),
            Relaxation::RejectionDb(db) => (
                asked.with_rejection_db(db),
                asked.with_rejection_db(db + 2.0),
            ),
            Relaxation::PassEdge(at) => (
                asked.with_pass_edge(at),
                asked.with_pass_edge(at + megahertz),
            ),
            Relaxation::StopEdge(at) => (
                asked.with_stop_edge(at),
                asked.with_stop_edge(at - megahertz),
            ),
            other => panic!("{other:?}"),
        };
        assert!(
            enough.design().is_ok() && too_little.design().is_err(),
            "{relaxation}"
        );
    }
}

#[test]
fn a_goal_beyond_sixteen_bits_gets_the_best_that_they_give() {
    let Shortfall {
        closest,
        relaxations,
        ..
    } = shortfall(FASTEST.with_rejection_db(1e300));
    let [Relaxation::RejectionDb(best_db)] = relaxations[..] else {
        panic!("{relaxations:?}");
    };
    assert!((90.0..100.0).contains(&best_db), "{best_db}");
    for side in Board::USUAL.judge(&closest) {
        assert!(
            side.rejection_db >= best_db - 0.05 && side.ripple_db <= 3.01,
            "{side:?}"
        );
    }
}

#[test]
fn any_request_gives_a_filter_that_loads_and_is_as_reported() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..cases(16) {
        let rate = between(&mut rng, 520_834.0, 61.44e6);
        let lowest_pass = rng.choice([1e-6, 0.02, 0.25]).unwrap();
        let pass = rate * between(&mut rng, lowest_pass, 0.499) + 1.0;
        let narrowest = rng.choice([1e-5, 0.02]).unwrap();
        let stop = (pass + rate * between(&mut rng, narrowest, 0.8) + 1.0).min(0.9 * rate - 2.0);
        let ripple_db = (rng.u8(..4) == 0).then(|| between(&mut rng, 0.002, 3.0));
        let rejection_db = (rng.u8(..4) == 0).then(|| between(&mut rng, 20.0, 100.0));

        let mut asked = Specification::new(Hertz::new(rate as u64))
            .with_pass_edge(Hertz::new(pass as u64))
            .with_stop_edge(Hertz::new(stop as u64));
        asked = ripple_db.map_or(asked, |db| asked.with_ripple_db(db));
        asked = rejection_db.map_or(asked, |db| asked.with_rejection_db(db));
        let (design, is_met) = match asked.design() {
            Ok(design) => (design, true),
            Err(Error::Unmet(shortfall)) => (shortfall.closest, false),
            Err(error) => panic!("{asked:?}: {error}"),
        };
        for side in Board::USUAL.judge(&design) {
            let keeps = ripple_db.is_none_or(|db| side.ripple_db <= 1.01 * db)
                && rejection_db.is_none_or(|db| side.rejection_db >= db - 0.05);
            assert!(keeps || !is_met, "{asked:?}: {side:?}");
            // Else a Tx tone's image is strong enough to need room of its own.
            let images_are_stopped = side.rejection_db > 40.0 && pass < 0.45 * rate;
            assert!(
                side.digital_peak_db > -1.0 || !images_are_stopped,
                "{asked:?}: {side:?}"
            );
        }
    }
}
