//! The vendor's recordings, replayed through the simulator.

use std::collections::BTreeMap;

use ad9364_sim::trace::Event;
use ad9364_sim::{ComplaintKind, GainMode, Path, Settings, Simulator, State};
use chip_tests::{Step, scenarios, settings_scenarios};
use embedded_hal::spi::{Operation, SpiDevice};

/// An LO can lie exactly half a step from its request.
const FLOAT_ERROR_HZ: f64 = 1e-5;

/// Only the AD9361 has it, so UG-672 gives it no reset value.
const SECOND_RECEIVER_GAIN: u16 = 0x10C;

fn replay(sim: &Simulator, step: &Step) {
    step.events.iter().for_each(|event| sim.replay(event));
    sim.audit();
}

#[test]
fn all_recordings_are_there() {
    let scenarios = scenarios();
    assert_eq!(scenarios.len(), 13);
    assert_eq!(
        scenarios
            .iter()
            .map(|scenario| scenario.steps.len())
            .sum::<usize>(),
        136
    );
    let start_up = chip_tests::scenario("init_default").steps[0].cost;
    assert_eq!((start_up.transactions, start_up.bytes), (1393, 4387));
}

/// What the vendor's driver does against the rules: the step, the complaint, its register, how often
/// in all recordings, and why the complaint is right.
#[rustfmt::skip]
const KNOWN_FAULTS: [(&str, &str, u16, usize, &str); 5] = [
    ("init", "must-be-bits", 0x15C, 110, "it changes other fields before it sets D5, which resets to 0"),
    ("init", "must-be-bits", 0x2AC, 110, "it sets the must-be-one bits in three writes"),
    ("state sleep", "must-be-bits", 0x009, 1, "it clears D1 along with the clocks"),
    ("init", "crystal-not-settled", 0x009, 53, "it calibrates at once, where evaluation scripts wait 20 ms"),
    ("calibrate rssi_gain_step", "table-not-closed", 0x143, 5, "UG-672 has the strobe cleared before the clock"),
];

#[test]
fn the_only_complaints_are_the_vendors_known_faults() {
    let mut counts = BTreeMap::new();
    for scenario in scenarios().into_iter().chain(settings_scenarios()) {
        let sim = Simulator::new(scenario.options().record_trace(false));
        for step in &scenario.steps {
            replay(&sim, step);
            for complaint in sim.take_complaints() {
                let (ComplaintKind::MustBeBits { address, .. }
                | ComplaintKind::Breach { address, .. }) = complaint.kind
                else {
                    panic!("{}, `{}`: {complaint}", scenario.name, step.command);
                };
                let fault = (step.command.clone(), complaint.kind.name(), address);
                *counts.entry(fault).or_insert(0) += 1;
            }
        }
    }
    for (step, name, address, count, reason) in KNOWN_FAULTS {
        let found = counts.remove(&(step.to_owned(), name, address));
        assert_eq!(found, Some(count), "`{step}`: {reason}");
    }
    assert_eq!(counts, BTreeMap::new());
}

#[test]
fn every_read_gets_the_answer_that_the_vendors_driver_got() {
    for scenario in scenarios() {
        let sim = Simulator::new(scenario.options().instant_calibrations(true));
        for (step, event) in scenario
            .steps
            .iter()
            .flat_map(|step| step.events.iter().map(move |event| (step, event)))
        {
            let Event::Read { address, bytes } = event else {
                sim.replay(event);
                continue;
            };
            if *address == SECOND_RECEIVER_GAIN && sim.register(*address).is_none() {
                continue;
            }
            let instruction = ((bytes.len() as u16 - 1) << 12 | address).to_be_bytes();
            let mut answer = vec![0; bytes.len()];
            sim.spi()
                .transaction(&mut [Operation::Write(&instruction), Operation::Read(&mut answer)])
                .unwrap();
            assert_eq!(
                answer, **bytes,
                "{}, `{}`: {event}",
                scenario.name, step.command
            );
        }
    }
}

#[test]
fn the_settings_after_each_step_are_what_the_script_asked_for() {
    for scenario in scenarios() {
        let sim = Simulator::new(scenario.options());
        let mut stored_los = BTreeMap::new();
        for step in &scenario.steps {
            replay(&sim, step);
            let commands = if step.command == "init" {
                &scenario.setup[..]
            } else {
                std::slice::from_ref(&step.command)
            };
            let settings = sim.settings();
            for command in commands {
                let holds = is_carried_out(command, &settings, &mut stored_los);
                assert!(holds, "{}, `{command}`: {settings:?}", scenario.name);
            }
        }
    }
}

fn is_carried_out(
    command: &str,
    settings: &Settings,
    stored_los: &mut BTreeMap<String, Option<f64>>,
) -> bool {
    let words: Vec<&str> = command.split_whitespace().collect();
    let path = if words.iter().any(|word| word.starts_with("tx")) {
        Path::Tx
    } else {
        Path::Rx
    };
    let chain = settings.chain(path);
    let number = || words[1].parse::<f64>().unwrap();
    let within_half = |found: Option<f64>, step: Option<f64>| {
        (found.unwrap() - number()).abs() <= step.unwrap() / 2.0 + FLOAT_ERROR_HZ
    };
    let is_named =
        |name: Option<String>| name.is_some_and(|name| name.eq_ignore_ascii_case(words[1]));
    match words[..] {
        ["rx_lo" | "tx_lo", _] => within_half(chain.lo_hz, chain.lo_step_hz) && chain.locked,
        ["sample_rate", _] => [&settings.rx, &settings.tx]
            .iter()
            .all(|chain| within_half(chain.sample_rate_hz, chain.sample_rate_step_hz)),
        ["rx_bandwidth" | "tx_bandwidth", _] => {
            let (narrowest, widest) = if path == Path::Rx {
                (0.4e6, 56e6)
            } else {
                (1.25e6, 40e6)
            };
            let (lowest, highest) = chain.bandwidth_range_hz.unwrap();
            (lowest..highest).contains(&number().clamp(narrowest, widest))
        }
        ["rx_gain", _] => settings.rx_gain_db.map(f64::from) == Some(number()),
        ["tx_attenuation", _] => settings.tx_attenuation_db == Some(number()),
        ["ref_clock", _] => settings.reference_hz == Some(number()),
        ["gain_mode", _] => is_named(settings.gain_mode.as_ref().map(GainMode::to_string)),
        ["state", _] => is_named(settings.state.as_ref().map(State::to_string)),
        ["rx_port", port] => settings.rx_port == Some(port),
        ["tx_port", port] => settings.tx_port == Some(port),
        ["duplex", mode] => settings.fdd == Some(mode == "fdd"),
        ["data_port", kind] => settings.lvds == Some(kind == "lvds"),
        ["gain_table", kind] => settings.split_gain_table == Some(kind == "split"),
        ["fir", file] => [&settings.rx, &settings.tx].iter().all(|chain| {
            chain
                .fir
                .as_ref()
                .is_some_and(|fir| fir.enabled == (file != "off") && fir.coefficients.is_some())
        }),
        ["fastlock", side, "store", profile] => stored_los
            .insert(format!("{side}{profile}"), chain.lo_hz)
            .is_none(),
        ["fastlock", side, "recall", profile] => {
            chain.lo_hz == stored_los[&format!("{side}{profile}")]
        }
        // These show in snapshots, not in settings.
        ["calibrate" | "dcxo" | "ref_source", ..] => true,
        _ => panic!("unknown command `{command}`"),
    }
}
