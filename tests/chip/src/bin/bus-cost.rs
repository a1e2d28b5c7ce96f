//! Prints the driver's bus cost beside the vendor's, for `cargo xtask bench`.

use std::time::Duration;

use ad9364::Hertz;
use ad9364_sim::{Cost, Options};
use chip_tests::cost::{self, StepCost};
use chip_tests::{Rig, scenario, scenarios};

/// Lost before each transaction: nothing on a 10 MHz SPI, then a USB or FPGA bridge.
const OVERHEADS: [Duration; 2] = [Duration::ZERO, Duration::from_micros(300)];

fn main() {
    println!(
        "| step | vendor: transactions, bytes | ours | on 10 MHz SPI | on a 0.3 ms bridge |\n|---|---|---|---|---|"
    );
    let all = OVERHEADS.map(|overhead| {
        let steps = |scenario| cost::of_steps(&scenario, overhead);
        scenarios().into_iter().flat_map(steps).collect::<Vec<_>>()
    });
    let only = |name, command| {
        OVERHEADS.map(|overhead| {
            let mut steps = cost::of_steps(&scenario(name), overhead);
            steps.retain(|step| step.command == command);
            steps
        })
    };
    print_sum("start-up", &only("init_default", "init"));
    let retune = only("tune", "rx_lo 2412200000");
    print_sum("retune, frequency word only", &retune);
    for megahertz in [1, 10, 50] {
        print_sweep(Hertz::from_mhz(megahertz), retune[0][0].vendor);
    }
    let dearest = all.each_ref().map(|steps| {
        let changes = steps.iter().filter(|step| step.changes_band);
        Vec::from_iter(changes.max_by_key(|step| step.ours.transactions).cloned())
    });
    print_sum("retune across a gain-table edge, the dearest", &dearest);
    print_sum(&format!("all {} steps together", all[0].len()), &all);
    print_lateness();
}

/// Start-up on chips that are quicker and slower than the published times.
fn print_lateness() {
    println!(
        "\n| calibrations take | start-up: transactions | time | latest notice of a wait over 2 ms |\n|---|---|---|---|"
    );
    for percent in [10, 25, 50, 100, 200, 400] {
        let sim = Rig::started_on(Options::new().calibration_time_percent(percent), |_| ()).sim;
        let shares = sim.waits().into_iter().filter_map(|wait| {
            let length = wait.length().filter(|it| *it > Duration::from_millis(2))?;
            Some(wait.lateness()?.div_duration_f64(length))
        });
        let (late, ms) = (
            100.0 * shares.fold(0.0, f64::max),
            sim.now().as_secs_f64() * 1e3,
        );
        println!(
            "| {percent} % | {} | {ms:.1} ms | {late:.1} % |",
            sim.cost().transactions
        );
    }
}

fn print_sum(name: &str, runs: &[Vec<StepCost>; 2]) {
    let vendor = runs[0].iter().map(|step| step.vendor).sum();
    let ours: Cost = runs[0].iter().map(|step| step.ours).sum();
    let times = runs
        .each_ref()
        .map(|steps| steps.iter().map(|step| step.time).sum());
    print_row(
        name,
        vendor,
        &format!("{}, {}", ours.transactions, ours.bytes),
        times,
    );
}

fn print_sweep(step: Hertz, vendor: Cost) {
    let runs = OVERHEADS.map(|overhead| cost::of_sweep(step, overhead));
    let count = runs[0].len() as u32;
    let ours: Cost = runs[0].iter().map(|(cost, _)| *cost).sum();
    let [transactions, bytes] =
        [ours.transactions, ours.bytes].map(|sum| sum as f64 / f64::from(count));
    let times = runs.map(|retunes| retunes.iter().map(|(_, time)| *time).sum::<Duration>() / count);
    let name = format!("retune, mean of 1.3 to 4 GHz in steps of {step}");
    print_row(
        &name,
        vendor,
        &format!("{transactions:.2}, {bytes:.1}"),
        times,
    );
}

fn print_row(name: &str, vendor: Cost, ours: &str, times: [Duration; 2]) {
    let [spi, bridge] = times.map(|time| time.as_secs_f64() * 1e3);
    let Cost {
        transactions,
        bytes,
        ..
    } = vendor;
    println!("| {name} | {transactions}, {bytes} | {ours} | {spi:.2} ms | {bridge:.2} ms |");
}
