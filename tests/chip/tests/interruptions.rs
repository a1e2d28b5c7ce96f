//! A bus error at every transaction, and a dropped future at every await.
//!
//! One run interrupts every call of a sequence at its n-th transaction or await, so the runs
//! together reach each point of each call, with the after-effects of earlier interruptions on top.
//! Start-up is long, and so is interrupted only in the sequences that have no other call.
//! Past its first points a call is mostly table rows and polls. Those are shared out among the kinds
//! of interruption, unless `CHIP_TEST_SEEDS` asks for a longer search.

use ad9364::pac::SpiError;
use ad9364_sim::{Fault, Options, Snapshot, Yield};
use chip_tests::{AsyncRig, Call, Error, Rig, scenarios};

use crate::tours;

/// Calls, and the chip as each leaves it when nothing goes wrong.
struct Sequence {
    name: String,
    options: Options,
    steps: Vec<(Call, Snapshot)>,
}

fn sequences() -> impl Iterator<Item = Sequence> {
    let recorded = scenarios().into_iter();
    let recorded =
        recorded.map(|scenario| (scenario.name.clone(), scenario.options(), scenario.calls()));
    recorded.chain(tours::all()).map(|(name, options, calls)| {
        let options = options.record_trace(false);
        let mut rig = Rig::new(options.clone());
        let steps = calls.into_iter().map(|call| {
            rig.cost_of(&call);
            assert_eq!(rig.sim.complaints(), [], "{name}: {call:?}");
            (call, rig.sim.snapshot())
        });
        let steps = steps.collect();
        Sequence {
            name,
            options,
            steps,
        }
    })
}

/// The points that one kind of interruption tries.
fn points(kind: u64) -> impl Iterator<Item = u64> {
    let all = std::env::var_os("CHIP_TEST_SEEDS").is_some();
    (0..).filter(move |point| all || *point < 32 || point % 7 == kind)
}

fn is_spared(call: &Call, calls: usize) -> bool {
    matches!(call, Call::Init(_)) && calls > 1
}

fn fail_every_transaction(kind: u64, fault: impl Fn(u64) -> Fault) {
    for Sequence {
        name,
        options,
        steps,
    } in sequences()
    {
        for offset in points(kind) {
            let (mut rig, mut failed) = (Rig::new(options.clone()), false);
            for (call, expected) in &steps {
                let place = || format!("{name}, transaction {offset} of {call:?}");
                let delay = if is_spared(call, steps.len()) {
                    1 << 20
                } else {
                    offset
                };
                let transaction = rig.sim.cost().transactions + delay;
                rig.sim.inject(fault(transaction));
                let result = rig.call(call);
                rig.sim.clear_faults();
                if rig.sim.cost().transactions > transaction {
                    failed = true;
                    assert!(
                        matches!(result, Err(Error::Bus(SpiError::Transfer(_)))),
                        "{result:?}: {}",
                        place()
                    );
                    assert_eq!(rig.sim.cost().transactions, transaction + 1, "{}", place());
                    assert_eq!(rig.call(call), Ok(()), "{}", place());
                } else {
                    assert_eq!(result, Ok(()), "{}", place());
                }
                assert_same(expected, &rig.sim, place);
            }
            if !failed {
                assert!(offset > 10, "{name} was hardly interrupted");
                break;
            }
        }
    }
}

fn drop_at_every_await(kind: u64, when: Yield) {
    for Sequence {
        name,
        options,
        steps,
    } in sequences()
    {
        for polls in points(kind).map(|point| point as usize + 1) {
            let (mut rig, mut dropped) = (AsyncRig::new(options.clone()), false);
            for (call, expected) in &steps {
                let place = || format!("{name}, await {polls} of {call:?}");
                rig.sim.set_yield(when);
                let patience = if is_spared(call, steps.len()) {
                    usize::MAX
                } else {
                    polls
                };
                let result = rig.poll(call, patience).unwrap_or_else(|| {
                    dropped = true;
                    rig.sim.set_yield(Yield::Never);
                    rig.call(call)
                });
                assert_eq!(result, Ok(()), "{}", place());
                assert_same(expected, &rig.sim, place);
            }
            if !dropped {
                assert!(polls > 10, "{name} was hardly interrupted");
                break;
            }
        }
    }
}

fn assert_same(expected: &Snapshot, sim: &ad9364_sim::Simulator, place: impl Fn() -> String) {
    let found = sim.snapshot();
    assert!(
        *expected == found,
        "{:#?}: {}",
        expected.differences(&found),
        place()
    );
    assert_eq!(sim.complaints(), [], "{}", place());
}

#[test]
fn a_repeat_makes_good_any_lost_transaction() {
    fail_every_transaction(0, |transaction| Fault::WriteLost { transaction });
}

#[test]
fn a_repeat_makes_good_any_transaction_that_landed_and_failed() {
    fail_every_transaction(1, |transaction| Fault::WriteLanded { transaction });
}

#[test]
fn a_repeat_makes_good_a_future_dropped_before_any_operation() {
    drop_at_every_await(5, Yield::Before);
}

#[test]
fn a_repeat_makes_good_a_future_dropped_after_any_operation() {
    drop_at_every_await(6, Yield::After);
}

#[test]
fn a_repeat_makes_good_a_transaction_cut_inside_or_after_its_instruction() {
    for bytes in [1, 2] {
        fail_every_transaction(1 + u64::from(bytes), |transaction| Fault::Cut {
            transaction,
            bytes,
        });
    }
}

#[test]
fn a_repeat_makes_good_a_transaction_cut_inside_its_data() {
    fail_every_transaction(4, |transaction| Fault::Cut {
        transaction,
        bytes: 3 + (transaction % 7) as u8,
    });
}

#[test]
fn a_repeat_makes_good_a_future_dropped_inside_any_transaction() {
    drop_at_every_await(0, Yield::Within { bytes: 2 });
}
