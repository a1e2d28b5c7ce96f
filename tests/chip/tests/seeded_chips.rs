//! The scenarios on chips that decide all they may for themselves, and take their own time.

use chip_tests::{Rig, scenarios};

use crate::tours;

#[test]
fn any_chip_ends_each_step_with_the_settings_of_a_nominal_one() {
    let recorded = scenarios()
        .into_iter()
        .map(|it| (it.name.clone(), it.options(), it.calls()));
    for (name, options, calls) in recorded.chain(tours::all()) {
        for seed in 0..6 {
            let mut nominal = Rig::new(options.clone());
            let mut seeded = Rig::new(options.clone().seed(seed));
            for call in &calls {
                let [expected, found] = [&mut nominal, &mut seeded].map(|rig| {
                    rig.cost_of(call);
                    rig.sim.audit();
                    let chip = rig.sim.settings();
                    let sides = [chip.rx, chip.tx].map(|it| (it.lo_hz, it.sample_rate_hz, it.fir));
                    (
                        chip.state,
                        chip.tx_attenuation_db,
                        sides,
                        rig.sim.complaints(),
                    )
                });
                assert_eq!(found.3, [], "{name}, seed {seed}: {call:?}");
                assert_eq!(found, expected, "{name}, seed {seed}: {call:?}");
            }
        }
    }
}
