//! The vendor's recorded scenarios.
//!
//! The files are the project's own fixtures, so a fault in one is a panic that names it.

use std::fs;
use std::path::{Path, PathBuf};

use ad9364_cli::script::Script;
use ad9364_sim::trace::Event;
use ad9364_sim::{Cost, Difference, Options, Simulator, Snapshot};

use crate::Call;
use crate::exemption::Exemption;
use crate::recording::{self, Recorded};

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
    exemptions: Vec<Exemption>,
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
    /// What that driver answered to a `read`, in its own units.
    pub result: Vec<i32>,
}

impl Scenario {
    /// The board that the scenario runs on.
    pub fn options(&self) -> Options {
        Options::new().reference_hz(self.reference_hz)
    }

    /// The script, as the command reads it.
    pub fn parsed(&self) -> Script {
        Script::open(&self.script).unwrap_or_else(|error| panic!("{error}"))
    }

    /// The driver's call for each step of one of the [`scenarios`].
    pub fn calls(&self) -> Vec<Call> {
        let steps = self.parsed().steps.into_iter();
        steps.map(|step| step.command.into()).collect()
    }

    /// Where a chip departs from the recorded one, but for what the script's `# free:` lines name.
    pub fn differences(&self, step: &Step, chip: &Simulator) -> Vec<Difference> {
        let mut found = step.expected.differences(&chip.snapshot());
        found.retain(|difference| !self.exemptions.iter().any(|it| it.covers(difference)));
        found
    }
}

/// Every scenario with the parameters of the vendor's example, in order of name.
pub fn scenarios() -> Vec<Scenario> {
    all_in("scenarios")
}

/// Every scenario that leaves those parameters, in order of name.
pub fn settings_scenarios() -> Vec<Scenario> {
    all_in("settings")
}

/// The one of the [`scenarios`] with this name.
pub fn scenario(name: &str) -> Scenario {
    load(folder("scenarios").join(format!("{name}.script")))
}

fn all_in(name: &str) -> Vec<Scenario> {
    let entries = fs::read_dir(folder(name)).expect("the scenarios' folder is readable");
    let mut scripts: Vec<PathBuf> = entries
        .filter_map(|entry| Some(entry.ok()?.path()))
        .filter(|path| path.extension().is_some_and(|it| it == "script"))
        .collect();
    scripts.sort();
    scripts.into_iter().map(load).collect()
}

fn load(script: PathBuf) -> Scenario {
    let name = script.file_stem().unwrap_or_default();
    let (name, text) = (name.to_string_lossy().into_owned(), read(&script));
    let mut setup = commands(&text);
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
        recorded.iter().map(|step| &step.command).eq(&commands),
        "{name}: script and recording differ"
    );

    let sim = Simulator::new(
        Options::new()
            .instant_calibrations(true)
            .record_trace(false),
    );
    let steps = recorded.into_iter().map(|step| {
        let Recorded {
            command,
            events,
            result,
        } = step;
        events.iter().for_each(|event| sim.replay(event));
        Step {
            command,
            expected: sim.snapshot(),
            cost: events.iter().map(Event::cost).sum(),
            events,
            result,
        }
    });
    Scenario {
        name,
        script,
        setup,
        reference_hz,
        steps: steps.collect(),
        exemptions: Exemption::all_in(&text),
    }
}

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("reference")
        .join(name)
}

fn read(file: &Path) -> String {
    fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()))
}

fn commands(script: &str) -> Vec<String> {
    let code = script
        .lines()
        .map(|line| line.split_once('#').map_or(line, |(code, _)| code).trim());
    code.filter(|line| !line.is_empty() && !line.starts_with("chip_"))
        .map(str::to_owned)
        .collect()
}
