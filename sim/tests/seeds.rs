use std::collections::BTreeSet;
use std::time::Duration;

use ad9364_sim::{Calibration, Fault, Options, Simulator};

use crate::support::{micros, started_with, write_all};

/// 404,000 cycles of 30.72 MHz.
const BASEBAND_DC_SECONDS: f64 = 0.013_151;

fn seeded(seed: u64) -> Simulator {
    started_with(Options::new().seed(seed))
}

fn over_seeds<T: Ord>(look: impl Fn(&Simulator) -> T) -> BTreeSet<T> {
    (0..40).map(|seed| look(&seeded(seed))).collect()
}

fn baseband_dc_pace(sim: &Simulator) -> f64 {
    sim.write(0x016, &[0x01]);
    sim.wait_for(Calibration::BasebandDc);
    sim.waits().last().unwrap().length().unwrap().as_secs_f64() / BASEBAND_DC_SECONDS
}

#[test]
fn one_seed_gives_one_chip() {
    let dump = |seed| {
        let sim = seeded(seed);
        (
            (0..0x400).map(|at| sim.read(at)).collect::<Vec<_>>(),
            sim.now(),
        )
    };
    assert_eq!(dump(1), dump(1));
    assert_ne!(dump(1), dump(2));
}

#[test]
fn only_what_the_chip_decides_is_arbitrary() {
    // ALC, tuning, open bits, an unknown reset, an unwritten table row.
    for address in [0x236, 0x237, 0x276, 0x07C, 0x120, 0x0F3] {
        assert!(
            over_seeds(|sim| sim.read(address)).len() > 10,
            "{address:03X}"
        );
    }
    for (address, mask, value) in [
        (0x037, 0xFF, 0x0A),
        (0x07C, 0x60, 0),
        (0x236, 0x80, 0),
        (0x247, 2, 2),
    ] {
        assert_eq!(over_seeds(|sim| sim.read(address) & mask), [value].into());
    }
}

#[test]
fn filter_parts_lie_within_a_fifth_of_nominal() {
    let femtofarads = over_seeds(|sim| {
        write_all(sim, &[(0x1FB, 1), (0x1FC, 0), (0x1E2, 0x02), (0x016, 0x80)]);
        let part = |address| u32::from(sim.register(address).unwrap());
        part(0x1E6) * (160 * part(0x1EB) + 10 * part(0x1EC) + 140)
    });
    assert!(femtofarads.len() > 20);
    assert!(
        femtofarads.iter().all(|rc| (4950..=7460).contains(rc)),
        "{femtofarads:?}"
    );
}

#[test]
fn calibrations_take_from_a_quarter_to_four_times_as_long() {
    let sim = seeded(7);
    let paces: Vec<f64> = (0..200).map(|_| baseband_dc_pace(&sim)).collect();
    assert!(paces.iter().all(|pace| (0.2499..=4.001).contains(pace)));
    assert!(paces.iter().any(|&pace| pace < 0.3) && paces.iter().any(|&pace| pace > 3.5));
}

#[test]
fn a_fixed_pace_overrules_the_seed_and_a_fault_overrules_that() {
    let sim = started_with(Options::new().seed(7).calibration_time_percent(25));
    assert!((baseband_dc_pace(&sim) - 0.25).abs() < 1e-3);
    sim.inject(Fault::Slow {
        calibration: Calibration::BasebandDc,
        percent: 900,
    });
    assert!((baseband_dc_pace(&sim) - 9.0).abs() < 1e-3);
}

#[test]
fn a_wait_is_noticed_at_the_first_read_after_its_end() {
    let sim = started_with(Options::new().spi_hz(8_000_000));
    let lateness = || sim.waits().last().unwrap().lateness();
    sim.write(0x016, &[0x01]);
    sim.read(0x016);
    sim.wait_for(Calibration::BasebandDc);
    sim.wait(micros(500));
    assert_eq!(lateness(), None);
    sim.read(0x016);
    sim.wait(Duration::from_secs(1));
    sim.read(0x016);
    assert_eq!(lateness(), Some(micros(502)));
}
