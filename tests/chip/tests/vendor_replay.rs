#[test]
fn show() {
    for scenario in chip_tests::scenarios() {
        let sim = ad9364_sim::Simulator::new(scenario.options());
        for step in &scenario.steps {
            step.events.iter().for_each(|e| sim.replay(e));
            sim.mark("");
            for c in sim.take_complaints() { println!("C {} | {} {}", c.kind, scenario.name, step.command); }
        }
    }
}
