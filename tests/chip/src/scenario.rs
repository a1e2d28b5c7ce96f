//! The vendor's recorded scenarios.
//!
//! The files are the project's own fixtures, so a fault in one is a panic that names it.

use std::fs;
use std::path::{Path, PathBuf};

use ad9364_cli::script::Script;
use ad9364_sim::trace::Event;
use ad9364_sim::{Cost, Options, Simulator, Snapshot};

use crate::{Call, recording};

const DEFAULT_REFERENCE_HZ: u32 = 40_000_000;

/// A script, and what the vendor's driver did for it.
#[derive(Clone, Debug)]
pub struct Scenario {
    /// The script's name, without its extension.
    pub name: String,
    /// The script's file.
    pub script: PathBuf,
    /// The lines before `init`, which choose the start-up configuration.
    pub setup: Vec<String>,
    /// The reference clock that the setup chooses.
    pub reference_hz: u32,
    /// `init`, and each command after it.
    pub steps: Vec<Step>,
}

/// One command of a script.
#[derive(Clone, Debug)]
pub struct Step {
    /// The script's line.
    pub command: String,
    /// The chip as the vendor's driver left it.
    pub expected: Snapshot,
    /// The traffic that the vendor's driver needed.
    pub cost: Cost,
    /// That traffic.
    pub events: Vec<Event>,
}

impl Scenario {
    /// The board that the scenario runs on.
    pub fn options(&self) -> Options {
        Options::new().reference_hz(self.reference_hz)
    }

    /// The driver's call for each step.
    pub fn calls(&self) -> Vec<Call> {
        let script = Script::open(&self.script).unwrap_or_else(|error| panic!("{error}"));
        let steps = script.steps.into_iter();
        steps.map(|step| step.command.into()).collect()
    }
}

/// Every scenario, in order of name.
pub fn scenarios() -> Vec<Scenario> {
    let entries = fs::read_dir(folder()).expect("the scenarios' folder is readable");
    let mut names: Vec<String> = entries
        .filter_map(|entry| {
            Some(
                entry
                    .ok()?
                    .file_name()
                    .to_str()?
                    .strip_suffix(".script")?
                    .to_owned(),
            )
        })
        .collect();
    names.sort();
    names.iter().map(|name| scenario(name)).collect()
}

/// The scenario of this name.
pub fn scenario(name: &str) -> Scenario {
    let script = folder().join(format!("{name}.script"));
    let mut setup = commands(&read(&script));
    let commands = setup.split_off(
        setup
            .iter()
            .position(|line| line == "init")
            .expect("a script has `init`"),
    );
    let reference_hz = setup
        .iter()
        .find_map(|line| line.strip_prefix("ref_clock "));
    let reference_hz = reference_hz.map_or(DEFAULT_REFERENCE_HZ, |hertz| {
        hertz.parse().expect("whole hertz")
    });

    let file = script.with_extension("bus");
    let recorded = recording::parse(&read(&file))
        .unwrap_or_else(|cause| panic!("{}: {cause}", file.display()));
    assert!(
        recorded.iter().map(|(command, _)| command).eq(&commands),
        "{name}: script and recording differ"
    );

    let sim = Simulator::new(
        Options::new()
            .instant_calibrations(true)
            .record_trace(false),
    );
    let steps = recorded.into_iter().map(|(command, events)| {
        events.iter().for_each(|event| sim.replay(event));
        Step {
            command,
            expected: sim.snapshot(),
            cost: events.iter().map(Event::cost).sum(),
            events,
        }
    });
    Scenario {
        name: name.to_owned(),
        script,
        setup,
        reference_hz,
        steps: steps.collect(),
    }
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("reference/scenarios")
}

fn read(file: &Path) -> String {
    fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()))
}

fn commands(script: &str) -> Vec<String> {
    let code = script
        .lines()
        .map(|line| line.split_once('#').map_or(line, |(code, _)| code).trim());
    code.filter(|line| !line.is_empty())
        .map(str::to_owned)
        .collect()
}
