//! The Rust that `import` writes is kept in `rust/`, so that it is compiled, linted, checked by
//! rustfmt and run here. `UPDATE_SNAPSHOTS=1` writes those files again.

#[path = "rust/board.rs"]
mod board;
#[path = "rust/commands.rs"]
mod commands;
#[path = "rust/parameters_fdd.rs"]
mod parameters_fdd;
#[path = "rust/parameters_tdd.rs"]
mod parameters_tdd;
#[path = "rust/profile.rs"]
mod profile;

use std::path::Path;

use ad9364::pac::Spi;
use ad9364::{Ad9364, Error};
use ad9364_cli::script::{PARAMETERS, Parameter, Script};
use ad9364_sim::{Delay, Options, ResetPin, Simulator};

use super::*;

type Bus = Spi<ad9364_sim::Spi>;
type Radio = Ad9364<Bus, Delay, ResetPin>;
type Outcome = Result<(), Error<<Bus as ad9364::pac::Bus>::Error>>;

fn parse(script: &str) -> Option<Script> {
    Script::from_text(script, Path::new(&fixture(""))).ok()
}

fn steps(script: &Script, radio: &mut Radio) -> Outcome {
    (script.steps.iter()).try_for_each(|step| step.command.apply(radio).map(drop))
}

fn chip_after(script: &Script, start: impl Fn(&mut Radio) -> Outcome) -> Option<Simulator> {
    let reference = script.config.reference.as_hz() as u32;
    let chip = Simulator::new(Options::new().reference_hz(reference));
    let mut radio = Ad9364::new(chip.spi(), chip.delay()).with_reset_pin(chip.reset_pin());
    start(&mut radio).ok().map(|()| chip)
}

/// `rust/{name}.rs` is what `import` writes, and its `start` sends what the script does.
#[track_caller]
fn assert_equivalent(name: &str, written: &Run, script: &str, start: fn(&mut Radio) -> Outcome) {
    assert_eq!(written.code, 0, "{}", written.stderr);
    let path = format!("{}/tests/import/rust/{name}.rs", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        return std::fs::write(path, &written.stdout).unwrap();
    }
    let kept = std::fs::read_to_string(&path).unwrap();
    assert!(
        kept == written.stdout,
        "{path} is out of date: run this with UPDATE_SNAPSHOTS=1"
    );
    let script = parse(script).unwrap();
    let by_script = chip_after(&script, |radio| steps(&script, radio)).unwrap();
    let by_rust = chip_after(&script, start).unwrap();
    assert_eq!(by_script.snapshot().differences(&by_rust.snapshot()), []);
    assert!(by_script.trace().events() == by_rust.trace().events());
}

#[test]
fn imported_files_start_the_chip_as_their_scripts_do() {
    let starts: [fn(&mut Radio) -> Outcome; 2] = [board::start, profile::start];
    for ((name, file), start) in [("board", "board.dts"), ("profile", "profile.ini")]
        .into_iter()
        .zip(starts)
    {
        let [script, rust] =
            ["script", "rust"].map(|to| ad9364(&["import", &fixture(file), "--to", to], ""));
        assert_equivalent(name, &rust, &script.stdout, start);
    }
}

#[test]
fn every_command_has_its_call() {
    let script = text_of("commands.script");
    let refusal = ad9364(&["run", "-", "--sim"], "???????").stderr;
    let (_, names) = refusal
        .lines()
        .next()
        .unwrap()
        .split_once("expected ")
        .unwrap();
    for name in names.split(", ").filter(|name| !name.starts_with("chip_")) {
        let is_used = |line: &str| line.split(' ').next() == Some(name);
        assert!(
            script.lines().any(is_used),
            "commands.script lacks `{name}`"
        );
    }
    let rust = ad9364(&["import", &fixture("commands.script"), "--to", "rust"], "");
    assert_equivalent("commands", &rust, &script, commands::start);
}

/// Two scripts that gather all the changes that go together.
const GATHERINGS: [&str; 2] = [
    "param split_gain_table_mode_enable 1\nparam gc_dig_gain_enable 1\n\
     param mgc_rx1_ctrl_inp_enable 1\nparam fagc_rst_gla_en_agc_pulled_high_en 1\n\
     param aux_dac_manual_mode_enable 0\nparam aux_dac1_default_value_mV 1000\n\
     param aux_dac2_default_value_mV 2000\n",
    "param frequency_division_duplex_mode_enable 0\nparam lvds_mode_enable 0\n\
     param rx_path_clock_frequencies 983040000 122880000 61440000 30720000 15360000 15360000\n\
     param tx_path_clock_frequencies 983040000 61440000 61440000 30720000 15360000 15360000\n",
];
/// Some parameters count only for later lines.
const LATER_LINES: &str = "init\nfastlock rx store 0\nfastlock rx recall 0\nfastlock tx store 0\n\
    fastlock tx recall 0\nstate alert\nstate pinctrl\n";
/// Where a parameter that fits in neither is tried alone.
const ALONE: [&str; 4] = [
    "param gpo_manual_mode_enable_mask 5\n",
    "sample_rate 10MHz\n",
    "sample_rate 10MHz\nduplex tdd\nparam lvds_mode_enable 0\n",
    "param gpo_manual_mode_enable 1\n",
];

fn rust_of(script: &str) -> Run {
    ad9364(&["import", "-", "--to", "rust"], script)
}

/// A script that grows, and its Rust.
struct Draft {
    lines: String,
    end: &'static str,
    rust: Run,
}

impl Draft {
    fn new(lines: &str, end: &'static str) -> Self {
        let (lines, rust) = (lines.to_owned(), rust_of(&format!("{lines}{end}")));
        assert!(rust.code < 2, "{}", rust.stderr);
        Self { lines, end, rust }
    }

    fn calls(&self, lines: &str) -> Option<String> {
        let steps = parse(&format!("{lines}{}", self.end))?.steps.into_iter();
        Some(format!("{:?}", Vec::from_iter(steps.map(|it| it.command))))
    }

    /// With a line for this parameter that the driver takes, and that changes the driver's calls.
    fn with(&self, parameter: &Parameter) -> Option<Self> {
        let changes: [fn(i64) -> i64; 4] = [|it| it / 2, |it| it ^ 1, |it| it + 1_000, |it| it * 2];
        let (name, usual) = (parameter.name, self.calls(&self.lines)?);
        changes.iter().find_map(|change| {
            let numbers = parameter.example.iter().map(|&it| change(it).to_string());
            let numbers = Vec::from_iter(numbers).join(" ");
            let lines = format!("{}param {name} {numbers}\n", self.lines);
            self.calls(&lines).filter(|calls| *calls != usual)?;
            let longer = Self::new(&lines, self.end);
            assert!(longer.rust.stdout != self.rust.stdout, "{name} is lost");
            (longer.rust.code == 0).then_some(longer)
        })
    }
}

#[test]
fn every_parameter_reaches_the_rust() {
    let mut gathered = GATHERINGS.map(|lines| Draft::new(lines, LATER_LINES));
    let alone = ALONE.map(|lines| Draft::new(lines, "init"));
    let mut idle = Vec::new();
    for parameter in PARAMETERS.iter().filter(|it| it.why_unused().is_none()) {
        let word = format!(" {} ", parameter.name);
        let grows = |draft: &mut Draft| draft.with(parameter).map(|it| *draft = it).is_some();
        let is_shown = GATHERINGS.iter().any(|lines| lines.contains(&word))
            || gathered.iter_mut().any(grows)
            || alone.iter().any(|draft| draft.with(parameter).is_some());
        idle.extend((!is_shown).then_some(parameter.name));
    }
    assert!(idle.is_empty(), "{idle:?}");
    let [fdd, tdd] = gathered.map(|draft| (draft.rust, draft.lines + draft.end));
    assert_equivalent("parameters_fdd", &fdd.0, &fdd.1, parameters_fdd::start);
    assert_equivalent("parameters_tdd", &tdd.0, &tdd.1, parameters_tdd::start);
}
