//! The driver, through scripts, against the vendor's recordings with other parameters.

use ad9364_cli::script::{Command, Reading};
use chip_tests::{Rig, Scenario, settings_scenarios};

#[test]
fn every_step_leaves_the_chip_as_the_vendors_driver_does() {
    let scenarios = settings_scenarios();
    let steps: usize = scenarios.iter().map(|it| it.steps.len()).sum();
    assert_eq!((scenarios.len(), steps), (42, 264));
    scenarios.iter().for_each(follow);
}

fn follow(scenario: &Scenario) {
    let script = scenario.parsed();
    assert_eq!(script.warnings, [], "{}", scenario.name);
    let mut rig = Rig::new(scenario.options());
    for (recorded, step) in scenario.steps.iter().zip(&script.steps) {
        let place = format!("{}: {}", scenario.name, recorded.command);
        step.prime(&rig.sim);
        match step.command {
            Command::Read(reading) => {
                let expected = in_our_terms(reading, &recorded.result);
                assert_eq!(take(&mut rig, reading), expected, "{place}");
            }
            ref other => assert_eq!(other.apply(&mut rig.radio).err(), None, "{place}"),
        }
        rig.sim.audit();
        assert_eq!(scenario.differences(recorded, &rig.sim), [], "{place}");
        assert_eq!(rig.sim.complaints(), [], "{place}");
    }
}

/// Whole degrees, a code, or thousandths of a decibel.
fn take(Rig { radio, .. }: &mut Rig, reading: Reading) -> Vec<i32> {
    match reading {
        Reading::Temperature => vec![radio.read_temperature().unwrap().as_degrees().into()],
        Reading::AuxAdc => vec![radio.read_aux_adc().unwrap().into()],
        Reading::RxGain => vec![radio.read_rx_gain().unwrap().as_milli()],
        Reading::Rssi => {
            let rssi = radio.read_rssi().unwrap();
            vec![rssi.symbol.as_milli(), rssi.preamble.as_milli()]
        }
        Reading::TxMonitor => vec![radio.read_tx_monitor().unwrap().as_milli()],
    }
}

fn in_our_terms(reading: Reading, result: &[i32]) -> Vec<i32> {
    let convert = |&value: &i32| match reading {
        Reading::Temperature => (value + 500) / 1_000,
        Reading::AuxAdc => value,
        Reading::RxGain => value * 1_000,
        Reading::Rssi => -value * 10,
        // The vendor adds hundredths of a decibel to thousandths.
        Reading::TxMonitor => -(value / 1_000 * 1_000 + value % 1_000 * 10),
    };
    result.iter().map(convert).collect()
}
