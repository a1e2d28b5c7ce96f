//! What the driver's calls cost on the bus, beside the vendor's.

use std::time::Duration;

use ad9364::{Hertz, Path};
use ad9364_sim::{Cost, Options};

use crate::{Call, Rig, Scenario};

/// One step of a scenario, as both drivers did it.
#[derive(Clone, Debug)]
pub struct StepCost {
    /// The script's line.
    pub command: String,
    /// The vendor's traffic.
    pub vendor: Cost,
    /// Our traffic.
    pub ours: Cost,
    /// Our time on the simulator's clock.
    pub time: Duration,
    /// Whether it loaded another gain table.
    pub changes_band: bool,
}

/// Runs a scenario with so much time lost before each transaction.
pub fn of_steps(scenario: &Scenario, overhead: Duration) -> Vec<StepCost> {
    let mut rig = Rig::new(scenario.options().transaction_overhead(overhead));
    let steps = scenario.steps.iter().zip(scenario.calls());
    steps
        .map(|(step, call)| {
            let (start, table) = (rig.sim.now(), rig.radio.gain_table());
            StepCost {
                command: step.command.clone(),
                vendor: step.cost,
                ours: rig.cost_of(&call),
                time: rig.sim.now() - start,
                changes_band: matches!(call, Call::Lo(..)) && table != rig.radio.gain_table(),
            }
        })
        .collect()
}

/// The traffic and time of each retune, as the Rx LO crosses the middle gain table's band in steps.
pub fn of_sweep(step: Hertz, overhead: Duration) -> Vec<(Cost, Duration)> {
    let (first, last) = (Hertz::from_mhz(1301), Hertz::from_mhz(4000));
    let options = Options::new().transaction_overhead(overhead);
    let mut rig = Rig::started_on(options, |config| {
        (config.rx_lo, config.tx_lo) = (first, Hertz::from_mhz(915));
    });
    let frequencies = (first.as_hz()..=last.as_hz()).step_by(step.as_hz() as usize);
    frequencies
        .skip(1)
        .map(|hz| {
            let start = rig.sim.now();
            let cost = rig.cost_of(&Call::Lo(Path::Rx, Hertz::new(hz)));
            (cost, rig.sim.now() - start)
        })
        .collect()
}
