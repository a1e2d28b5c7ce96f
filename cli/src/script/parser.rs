//! From a script's lines to its start-up settings and its steps.

use std::ops::RangeInclusive;

use ad9364::Path::{Rx, Tx};
use ad9364::{GainTable, GainTableKind, Hertz, Quantity, ReferenceSource};

use super::answers::Answer;
use super::arguments::*;
use super::files::Folder;
use super::lines::{self, Running};
use super::vendor::Values;
use super::{Command, Remark, Script, Setting, StartUp, Step};
use crate::text::error::{Error, Result};
use crate::text::quantity::frequency;
use crate::text::quote::printable;
use crate::text::source::Source;

const MAX_COMMANDS: usize = 100_000;

/// From UG-570.
const CRYSTALS: RangeInclusive<Hertz> = Hertz::from_mhz(19)..=Hertz::from_mhz(50);

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "ref_clock", "ref_source", "duplex", "data_port", "gain_table", "param", "rx_lo", "tx_lo",
    "sample_rate", "rx_bandwidth", "tx_bandwidth", "gain_mode", "tx_attenuation", "rx_port",
    "tx_port", "init", "rx_gain", "fir", "state", "fastlock", "calibrate", "dcxo",
    "port_delays", "write", "split_gain", "bist_prbs", "bist_tone", "loopback", "lo_source", "mcs",
    "tracking", "tx_mute", "read", "tx_auto_cal", "rx_auto_cal", "rate_governor", "bandwidths_follow", "lo_power", "ref_correction", "saturation_lowers_gain", "chip_reads", "chip_lna_errors", "chip_mixer_errors",
];

pub fn parse(source: &Source, folder: &std::path::Path) -> Result<Script> {
    let mut parser = Parser {
        start_up: StartUp::default(),
        values: Values::default(),
        table_kind: GainTableKind::Full,
        folder: Folder::new(folder),
        running: None,
        settings: Vec::new(),
        steps: Vec::new(),
        answers: Vec::new(),
        first_answer: None,
        commands: 0,
    };
    for line in source.lines() {
        let text = without_comment(line.text);
        if text.is_empty() {
            continue;
        }
        let taken = parser.take(line.number, text);
        // A parameter's fault may show only at `init`, when the others are known.
        if let Some(Remark {
            line: number,
            cause,
        }) = parser.values.fault.take()
        {
            let faulty = source.lines().find(|line| line.number == number);
            return Err(source.error(faulty.unwrap_or(line), cause).into_failure());
        }
        taken.map_err(|cause| source.error(line, cause).into_failure())?;
    }
    if parser.steps.is_empty() {
        let cause = "has no `init` line, so nothing in it would reach the chip";
        return Err(Error::in_file(source.name(), cause).into_failure());
    }
    parser.values.warnings.extend(parser.crystal_warning());
    parser.values.warnings.sort_by_key(|warning| warning.line);
    Ok(Script {
        config: parser.start_up.config,
        start_up: parser.start_up,
        steps: parser.steps,
        warnings: parser.values.warnings,
        name: source.name().to_owned(),
        settings: parser.settings,
        files: parser.folder.opened,
        first_answer: parser.first_answer,
    })
}

fn without_comment(text: &str) -> &str {
    let mut quoted = false;
    let mut parts = text.split(|character| {
        quoted ^= character == '"';
        character == '#' && !quoted
    });
    parts.next().unwrap_or(text).trim_end()
}

/// What the driver calls a setting's value when it is out of range.
type Quantities = &'static [Quantity];

struct Parser<'a> {
    start_up: StartUp,
    values: Values,
    table_kind: GainTableKind,
    folder: Folder<'a>,
    /// `None` before the first `init`.
    running: Option<Running>,
    settings: Vec<Setting>,
    steps: Vec<Step>,
    /// Those that wait for the next step.
    answers: Vec<Answer>,
    first_answer: Option<(usize, String)>,
    commands: usize,
}

impl Parser<'_> {
    fn take(&mut self, line: usize, text: &str) -> Result<(), String> {
        self.commands += 1;
        if self.commands > MAX_COMMANDS {
            return Err(format!("more than the limit of {MAX_COMMANDS} commands"));
        }
        let (name, value) = first_word(text);
        let name = known_name(name)?;
        let text = text.to_owned();
        if let Some(answer) = Answer::parse(name, value)? {
            self.answers.push(answer);
            self.first_answer.get_or_insert((line, text));
            return Ok(());
        }
        let command = match (name, value) {
            ("init", "") => self.init(),
            ("init", _) => return Err("`init` takes no value".into()),
            (_, "") => return Err(format!("`{name}` needs a value")),
            _ if self.running.is_some() => self.step(name, value)?,
            _ => {
                let quantities = self.setting(line, name, value)?;
                self.settings.push(Setting {
                    line,
                    text,
                    quantities,
                });
                return Ok(());
            }
        };
        self.steps.push(Step {
            line,
            text,
            command,
            answers: std::mem::take(&mut self.answers),
        });
        Ok(())
    }

    fn crystal_warning(&self) -> Option<Remark> {
        let config = &self.start_up.config;
        let is_crystal = matches!(config.reference_source, ReferenceSource::Crystal(_));
        let mut settings = self.settings.iter();
        let setting = settings.rfind(|it| it.quantities.contains(&Quantity::Reference))?;
        (is_crystal && !CRYSTALS.contains(&config.reference)).then(|| Remark {
            line: setting.line,
            cause: format!(
                "a crystal is {} to {}, not {}: for an oscillator, add `ref_source external`",
                CRYSTALS.start(),
                CRYSTALS.end(),
                config.reference
            ),
        })
    }

    fn init(&mut self) -> Command {
        if self.running.is_none() {
            self.values.resolve(&mut self.start_up);
        }
        self.running = Some(Running::after(&self.start_up));
        Command::in_turn(self.start_up.commands())
    }

    fn step(&mut self, name: &str, value: &str) -> Result<Command, String> {
        let is_fixed = match name {
            "gain_table" => choice(value, GAIN_TABLE_KINDS).is_ok(),
            _ => [
                "ref_clock",
                "ref_source",
                "duplex",
                "data_port",
                "param",
                "saturation_lowers_gain",
            ]
            .contains(&name),
        };
        if is_fixed {
            return Err(format!("this `{name}` must come before `init`"));
        }
        let running = self.running.as_mut();
        match running.and_then(|running| running.command(&self.start_up, name, value).transpose()) {
            Some(command) => command,
            None => self.command(name, value),
        }
    }

    fn command(&mut self, name: &str, value: &str) -> Result<Command, String> {
        Ok(match name {
            "fir" if value.eq_ignore_ascii_case("off") => Command::DisableFilter,
            "fir" => match for_path(value, SWITCH) {
                Ok((path, on)) => Command::FirEnabled(path, on),
                Err(_) => Command::LoadFilter(Box::new(self.folder.filter(value)?)),
            },
            "gain_table" => Command::GainTables(
                (self.folder.gain_tables(value, self.table_kind))
                    .map_err(|cause| format!("{cause}\nexpected `full`, `split` or a file"))?,
            ),
            _ => lines::command(name, value)?,
        })
    }

    /// Takes a line before `init`.
    fn setting(&mut self, line: usize, name: &str, value: &str) -> Result<Quantities, String> {
        self.values.yield_to(name);
        let config = &mut self.start_up.config;
        match (name, choice(value, GAIN_TABLE_KINDS)) {
            ("param", _) => {
                let parameter = self.values.take(line, value)?;
                if let Some(plain) = self.values.plain_line(parameter) {
                    let (name, value) = first_word(&plain);
                    return self.setting(line, name, value);
                }
                return Ok(parameter.quantities());
            }
            ("ref_clock", _) => {
                config.reference = frequency(value)?;
                return Ok(&[Quantity::Reference]);
            }
            ("ref_source", _) => config.reference_source = choice(value, REFERENCE_SOURCES)?,
            ("duplex", _) => config.duplex = choice(value, DUPLEX_MODES)?,
            ("data_port", _) => config.data_port.signalling = choice(value, DATA_PORTS)?,
            ("gain_table", Ok(kind)) => {
                self.table_kind = kind;
                config.gain_tables = match kind {
                    GainTableKind::Full => GainTable::FULL,
                    GainTableKind::Split => GainTable::SPLIT,
                };
            }
            ("saturation_lowers_gain", _) => {
                self.values.saturation_lowers_gain = choice(value, SWITCH)?
            }
            ("tracking", _) => lines::switch_tracking(&mut config.tracking, value)?,
            ("lo_source", _) => {
                let (path, external) = for_path(value, LO_SOURCES)?;
                self.start_up.external_lo[path] = external;
                return Ok(&[Quantity::ExternalLo]);
            }
            ("rx_port", _) => {
                let port = lines::rx_input(value)?;
                config.rx_port = port.unwrap_or(config.rx_port);
                self.start_up.tx_monitor_on = port.is_none();
            }
            _ => {
                let command = self.command(name, value)?;
                return configure(&mut self.start_up, &command)
                    .ok_or_else(|| lines::too_early(name));
            }
        }
        Ok(&[])
    }
}

/// Makes a command part of the start-up settings, if it can be.
fn configure(start_up: &mut StartUp, command: &Command) -> Option<Quantities> {
    fn set<T>(field: &mut T, value: T, names: Quantities) -> Option<Quantities> {
        *field = value;
        Some(names)
    }
    use Quantity::*;
    let config = &mut start_up.config;
    match *command {
        Command::Lo(Rx, lo) => set(&mut config.rx_lo, lo, &[RxLo]),
        Command::Lo(Tx, lo) => set(&mut config.tx_lo, lo, &[TxLo]),
        Command::SampleRate(rate) => set(
            &mut config.sample_rate,
            rate,
            &[SampleRate, FilteredSampleRate],
        ),
        Command::Bandwidth(Rx, width) => set(&mut config.rx_bandwidth, width, &[RxBandwidth]),
        Command::Bandwidth(Tx, width) => set(&mut config.tx_bandwidth, width, &[TxBandwidth]),
        Command::GainMode(mode) => set(&mut config.gain_mode, mode, &[]),
        Command::TxAttenuation(db) => set(&mut config.tx_attenuation, db, &[TxAttenuation]),
        Command::AutoTxQuadrature(on) => set(&mut config.auto_tx_quadrature, on, &[]),
        Command::AutoRfDc(on) => set(&mut config.auto_rf_dc, on, &[]),
        Command::RateGovernor(governor) => set(&mut config.rate_governor, governor, &[]),
        Command::BandwidthsFollowRate(on) => set(&mut config.bandwidths_follow_rate, on, &[]),
        Command::TxPort(port) => set(&mut config.tx_port, port, &[]),
        Command::PortDelays(delays) => set(&mut config.data_port.delays, delays, &[PortDelay]),
        Command::GainTables(tables) => set(&mut config.gain_tables, tables, &[]),
        _ => None,
    }
}

/// Whether a line begins with one of the commands.
pub fn is_command(line: &str) -> bool {
    known_name(first_word(line).0).is_ok()
}

fn known_name(word: &str) -> Result<&'static str, String> {
    let (word, names) = (printable(word), || NAMES.iter().copied());
    let lower = word.to_ascii_lowercase();
    names().find(|&name| name == lower).ok_or_else(|| {
        let distance = |name: &&str| strsim::damerau_levenshtein(name, &lower);
        match names().min_by_key(distance) {
            Some(near) if distance(&near) <= 2 => {
                format!("unknown command `{word}`: did you mean `{near}`?")
            }
            _ => format!("unknown command `{word}`: expected {}", NAMES.join(", ")),
        }
    })
}
