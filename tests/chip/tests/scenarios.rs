//! The driver against the vendor's recordings: the same chip state, for far less traffic.

use std::time::Duration;

use ad9364::Hertz;
use ad9364_sim::{Cost, Yield};
use chip_tests::cost::{self, StepCost};
use chip_tests::{AsyncRig, Rig, scenario, scenarios};

#[test]
fn every_step_leaves_the_chip_as_the_vendors_driver_does() {
    let mut compared = 0;
    for scenario in scenarios() {
        let mut rig = Rig::new(scenario.options());
        for (step, call) in scenario.steps.iter().zip(scenario.calls()) {
            let place = format!("{}: {}", scenario.name, step.command);
            assert_eq!(rig.call(&call), Ok(()), "{place}");
            rig.sim.audit();
            assert_eq!(
                step.expected.differences(&rig.sim.snapshot()),
                [],
                "{place}"
            );
            assert_eq!(rig.sim.complaints(), [], "{place}");
            compared += 1;
        }
    }
    assert_eq!(compared, 136);
}

#[test]
fn the_async_driver_sends_the_same_traffic() {
    for scenario in scenarios() {
        let (mut blocking, mut asynch) = (
            Rig::new(scenario.options()),
            AsyncRig::new(scenario.options()),
        );
        asynch.sim.set_yield(Yield::Before);
        for call in scenario.calls() {
            assert_eq!(blocking.call(&call), asynch.call(&call));
        }
        assert!(
            blocking.sim.trace() == asynch.sim.trace(),
            "{}",
            scenario.name
        );
    }
}

#[test]
fn two_chips_work_side_by_side() {
    let pair = [scenario("tune"), scenario("rates")];
    let mut rigs = pair.each_ref().map(|scenario| Rig::new(scenario.options()));
    let calls = pair.each_ref().map(|scenario| scenario.calls());
    for index in 0..pair[1].steps.len() {
        for ((rig, calls), scenario) in rigs.iter_mut().zip(&calls).zip(&pair) {
            rig.call(&calls[index]).unwrap();
            let expected = &scenario.steps[index].expected;
            assert_eq!(expected.differences(&rig.sim.snapshot()), []);
        }
    }
}

#[test]
fn a_chip_without_a_reset_pin_starts_the_same_from_any_state() {
    let mut used = Rig::new(scenario("fir").options());
    for call in scenario("states_tdd").calls() {
        used.call(&call).unwrap();
    }
    let sim = used.sim;
    let mut radio = ad9364::Ad9364::new(sim.spi(), sim.delay());
    radio.init(&ad9364::Config::new()).unwrap();
    let expected = &scenario("init_default").steps[0].expected;
    assert_eq!(expected.differences(&sim.snapshot()), []);
    assert_eq!(sim.complaints(), []);
}

#[test]
fn the_scenarios_keep_to_their_budgets() {
    let steps = |scenario| cost::of_steps(&scenario, Duration::ZERO);
    let steps: Vec<StepCost> = scenarios().into_iter().flat_map(steps).collect();
    let dearest = |kind: fn(&StepCost) -> bool| {
        let of_kind = steps.iter().filter(|step| kind(step));
        of_kind.map(|step| step.ours.transactions).max().unwrap()
    };
    assert!(dearest(|step| step.command == "init") <= 420);
    assert!(dearest(|step| step.changes_band) <= 130);
    assert_eq!(dearest(|step| step.command == "rx_lo 2412200000"), 2);

    let vendor: Cost = steps.iter().map(|step| step.vendor).sum();
    let ours: Cost = steps.iter().map(|step| step.ours).sum();
    assert!(3 * ours.transactions <= vendor.transactions, "{ours:?}");
    assert!(2 * ours.bytes <= vendor.bytes, "{ours:?}");
}

#[test]
fn a_sweep_takes_three_transactions_a_retune_at_most() {
    for megahertz in [1, 5, 10] {
        let retunes = cost::of_sweep(Hertz::from_mhz(megahertz), Duration::ZERO);
        let total: Cost = retunes.iter().map(|(cost, _)| *cost).sum();
        assert!(
            total.transactions <= 3 * retunes.len() as u64,
            "{megahertz} MHz: {total:?}"
        );
    }
}
