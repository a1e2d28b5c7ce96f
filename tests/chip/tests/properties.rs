//! Seeded properties: accuracy over the whole of each range, and random sequences of calls.

use ad9364::{Config, Hertz, Path, SyncStep};
use ad9364_sim::{Calibration, Fault, Options};
use chip_tests::{Call, Error, Rig};
use fastrand::Rng;

use crate::agreement::{assert_getters_agree, assert_near, hz};
use crate::random_calls::{self, between};

/// What the simulator's floats can lose at 6 GHz.
const FLOAT_ERROR_HZ: f64 = 1e-5;

/// `CHIP_TEST_SEEDS` asks for a longer search.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("CHIP_TEST_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

fn start(rng: &mut Rng) -> (Rig, Config) {
    let chosen = random_calls::config(rng);
    let options = Options::new()
        .record_trace(false)
        .alc_follows_frequency(rng.bool());
    let options = if rng.bool() {
        options.seed(rng.u64(..))
    } else {
        options
    };
    (Rig::started_on(options, |config| *config = chosen), chosen)
}

#[test]
fn any_lo_and_rate_on_any_reference_is_met_within_half_a_step() {
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let (mut rig, config) = start(rng);
        let mut wanted = [config.rx_lo, config.tx_lo, config.sample_rate];
        rig.radio.set_state(ad9364::State::Alert).unwrap();
        for _ in 0..12 {
            let chip = rig.sim.settings();
            let found = [
                (chip.rx.lo_hz, chip.rx.lo_step_hz),
                (chip.tx.lo_hz, chip.tx.lo_step_hz),
                (chip.rx.sample_rate_hz, chip.rx.sample_rate_step_hz),
            ];
            for ((found, step), wanted) in found.into_iter().zip(wanted) {
                let tolerance = step.unwrap() / 2.0 + FLOAT_ERROR_HZ;
                assert_near(
                    found.unwrap(),
                    hz(wanted),
                    tolerance,
                    &format!("seed {seed}"),
                );
            }
            assert_eq!(rig.sim.complaints(), [], "seed {seed}");

            wanted = [
                between(rng, 70_000_000, 6_000_000_000),
                between(rng, 46_875_001, 6_000_000_000),
                between(rng, 520_834, 61_440_000),
            ];
            let reported = [
                rig.radio.set_rx_lo(wanted[0]),
                rig.radio.set_tx_lo(wanted[1]),
                rig.radio.set_sample_rate(wanted[2]),
            ];
            let getters = [
                rig.radio.rx_lo(),
                rig.radio.tx_lo(),
                rig.radio.sample_rate(),
            ];
            assert_eq!(reported, getters.map(Ok), "seed {seed}");
            assert_getters_agree(&mut rig, [false; 2]);
        }
    }
}

#[test]
fn asking_for_what_was_reported_changes_nothing() {
    for seed in seeds(100) {
        let rng = &mut Rng::with_seed(seed);
        let (mut rig, _) = start(rng);
        rig.radio.set_state(ad9364::State::Alert).unwrap();
        for _ in 0..10 {
            let edge = 6_000_000_000 >> rng.u8(..7);
            let lo = match rng.bool() {
                true => Hertz::new(edge - rng.u64(..3)),
                false => between(rng, 70_000_000, 6_000_000_000),
            };
            let rx_lo = rig.radio.set_rx_lo(lo).unwrap();
            let tx_lo = rig.radio.set_tx_lo(lo).unwrap();
            let rx_lo = if rng.bool() {
                rx_lo
            } else {
                let stored = rig.radio.store_profile(Path::Rx, 0).unwrap();
                let words = |rig: &Rig| rig.sim.settings().rx.vco_hz;
                let before = words(&rig);
                rig.radio.set_rx_lo(Hertz::from_mhz(100)).unwrap();
                assert_eq!(rig.radio.recall_profile(Path::Rx, 0), Ok(stored));
                assert_eq!(rig.radio.set_rx_lo(stored), Ok(stored), "seed {seed}");
                assert_eq!(words(&rig), before, "seed {seed}");
                stored
            };
            let rate = rig
                .radio
                .set_sample_rate(between(rng, 520_834, 61_440_000))
                .unwrap();
            let before = rig.sim.snapshot();
            assert_eq!(rig.radio.set_rx_lo(rx_lo), Ok(rx_lo), "seed {seed}");
            assert_eq!(rig.radio.set_tx_lo(tx_lo), Ok(tx_lo), "seed {seed}");
            assert_eq!(rig.radio.set_sample_rate(rate), Ok(rate), "seed {seed}");
            assert_eq!(before.differences(&rig.sim.snapshot()), [], "seed {seed}");
        }
    }
}

/// What goes wrong in a third of the calls.
#[derive(Clone, Copy, PartialEq)]
enum Trouble {
    None,
    /// Another call follows, not a repeat.
    Bus,
    /// The chip recovers, and the call is repeated.
    Chip,
}

fn random_fault(rng: &mut Rng, trouble: Trouble, next_transaction: u64) -> Fault {
    let transaction = next_transaction + (rng.u64(..4) << rng.u8(..6) | rng.u64(..4));
    match (trouble, rng.u8(..8)) {
        (Trouble::Bus, 6..) => Fault::Cut {
            transaction,
            bytes: rng.u8(1..6),
        },
        (Trouble::Bus, ..3) => Fault::WriteLost { transaction },
        (Trouble::Bus, _) => Fault::WriteLanded { transaction },
        (_, 0) => Fault::ForcedRead {
            address: 0x017,
            value: 0x1B,
        },
        (_, 1) => Fault::ForcedRead {
            address: 0x05E,
            value: 0x00,
        },
        (_, 2) => Fault::TxQuadraturePhases(0),
        _ => Fault::NeverFinishes(*rng.choice(Calibration::ALL).unwrap()),
    }
}

fn run_random_calls(seed: u64, trouble: Trouble) -> [u32; 2] {
    let rng = &mut Rng::with_seed(seed);
    let (mut rig, config) = start(rng);
    let mut history = History(vec![format!("seed {seed}: {config:?}")]);
    let [mut accepted, mut refused] = [0; 2];
    for _ in 0..60 {
        let call = random_calls::call(rng);
        if is_misuse(&rig, &call) {
            continue;
        }
        let before = rig.sim.cost();
        let fault = (trouble != Trouble::None && rng.u8(..3) == 0)
            .then(|| random_fault(rng, trouble, before.transactions));
        fault.inspect(|fault| rig.sim.inject(*fault));
        let mut result = rig.call(&call);
        rig.sim.clear_faults();
        if !matches!(result, Err(Error::Refused(_))) {
            history
                .0
                .push(format!("{:.150}: {result:?}", format!("{call:?}")));
        }
        if trouble == Trouble::Chip && matches!(result, Err(Error::Chip(_))) {
            history.0.push(format!("repeated, after {fault:?}"));
            assert_eq!(rig.sim.complaints(), []);
            result = rig.call(&call);
        }
        match result {
            Ok(()) => accepted += 1,
            Err(Error::Refused(_)) => {
                refused += 1;
                assert_eq!(rig.sim.cost(), before, "a refusal used the bus");
            }
            Err(Error::Bus(_)) if trouble == Trouble::Bus => {}
            Err(error) => panic!("{error}"),
        }
        if result.is_ok() {
            rig.sim.audit();
            let by_pins = [Path::Rx, Path::Tx].map(|path| pins_select(&rig, path));
            assert_getters_agree(&mut rig, by_pins);
            assert_took_effect(&rig, &call);
        }
        assert_eq!(rig.sim.complaints(), []);
    }
    [accepted, refused]
}

fn pins_select(rig: &Rig, path: Path) -> bool {
    rig.register(if path == Path::Rx { 0x25A } else { 0x29A }) & 0x02 != 0
}

/// The pins point at slot 0, which the driver cannot know. Its user has to fill that first, and
/// then leave it alone. The order of multichip sync is also theirs to keep.
fn is_misuse(rig: &Rig, call: &Call) -> bool {
    match *call {
        Call::ProfilesByPins(path) => rig.radio.profile_lo(path, 0).is_none(),
        Call::Sync(SyncStep::Clocks) => rig.register(0x001) & 0x04 == 0,
        Call::StoreProfile(path, 0) | Call::LoadProfile(path, 0, _) => pins_select(rig, path),
        _ => false,
    }
}

fn assert_took_effect(rig: &Rig, call: &Call) {
    let chip = rig.sim.settings();
    match *call {
        Call::Lo(path, lo) => {
            let side = if path == Path::Rx { &chip.rx } else { &chip.tx };
            assert_near(side.lo_hz.unwrap(), hz(lo), side.lo_step_hz.unwrap(), "LO");
        }
        Call::State(state) => assert_eq!(chip.state.unwrap().to_string(), state.to_string()),
        Call::LoadFilter(ref filter) => {
            let taps = chip.tx.fir.unwrap().coefficients.unwrap();
            assert_eq!(taps, filter.fir(Path::Tx).taps());
        }
        _ => {}
    }
}

/// Prints the calls that led to a failed assertion.
struct History(Vec<String>);

impl Drop for History {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0.join("\n"));
        }
    }
}

#[test]
fn random_calls_draw_no_complaint_and_keep_the_getters_true() {
    let counts = seeds(300).map(|seed| run_random_calls(seed, Trouble::None));
    let [accepted, refused] = counts.fold([0; 2], |[a, b], [c, d]| [a + c, b + d]);
    assert!(
        accepted > refused && refused > accepted / 10,
        "{accepted}, {refused}"
    );
}

#[test]
fn any_other_call_makes_good_an_interrupted_one() {
    seeds(300).for_each(|seed| _ = run_random_calls(seed, Trouble::Bus));
}

#[test]
fn a_repeat_makes_good_any_fault_of_the_chip() {
    seeds(300).for_each(|seed| _ = run_random_calls(seed, Trouble::Chip));
}
