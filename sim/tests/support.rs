use std::time::Duration;

use ad9364_sim::{Calibration, ComplaintKind, Options, Path, Simulator};

/// A chip in Alert, set for FDD on LVDS, at 30.72 MS/s with both LOs at 2.4 GHz.
pub fn started() -> Simulator {
    started_with(Options::new())
}

pub fn started_with(options: Options) -> Simulator {
    let sim = Simulator::new(options);
    write_all(
        &sim,
        &[
            (0x2A6, 0x0E),
            (0x2A8, 0x0E),
            (0x009, 0x17),
            (0x004, 0x03),
            (0x2AB, 0x07),
            (0x2AC, 0xFF),
            (0x249, 0x8E),
            (0x289, 0x8E),
        ],
    );
    sim.write(0x044, &[0x18, 0x29, 0x5C, 0x12]);
    write_all(&sim, &[(0x03F, 0x05), (0x03F, 0x01)]);
    write_all(&sim, &[(0x04C, 0x86), (0x04D, 0x01), (0x04D, 0x05)]);
    sim.wait_for(Calibration::Bbpll);
    write_all(
        &sim,
        &[(0x00A, 0x02), (0x002, 0x5C), (0x003, 0x5C), (0x012, 0x10)],
    );
    write_all(&sim, &[(0x015, 0x04), (0x014, 0x05), (0x005, 0x11)]);
    sim.write(0x235, &[0, 0, 0, 0, 120]);
    sim.write(0x275, &[0, 0, 0, 0, 120]);
    for path in Path::ALL {
        sim.wait_for(Calibration::Vco(path));
    }
    assert_eq!(complaints(&sim), []);
    sim
}

pub fn write_all(sim: &Simulator, writes: &[(u16, u8)]) {
    writes
        .iter()
        .for_each(|&(address, value)| sim.write(address, &[value]));
}

/// Takes the complaints so far.
pub fn complaints(sim: &Simulator) -> Vec<ComplaintKind> {
    sim.take_complaints()
        .into_iter()
        .map(|complaint| complaint.kind)
        .collect()
}

/// Takes the complaints so far, as messages.
pub fn messages(sim: &Simulator) -> Vec<String> {
    complaints(sim).iter().map(ToString::to_string).collect()
}

pub const fn micros(count: u64) -> Duration {
    Duration::from_micros(count)
}

#[track_caller]
pub fn assert_near(found: Option<f64>, expected: f64, tolerance: f64) {
    let is_near = found.is_some_and(|found| (found - expected).abs() <= tolerance);
    assert!(is_near, "{found:?} is not within {tolerance} of {expected}");
}
