//! From a script's lines to its configuration and its steps.

use ad9364::Path::{Rx, Tx};
use ad9364::{Config, Dcxo, GainTable, GainTableKind, PortDelays, Quantity};

use super::arguments::*;
use super::files::Folder;
use super::{Command, Script, Setting, Step};
use crate::text::error::{Error, Result};
use crate::text::quantity::{address, byte, frequency};
use crate::text::quote::printable;
use crate::text::source::Source;

const MAX_COMMANDS: usize = 100_000;

#[rustfmt::skip]
const NAMES: [&str; 23] = [
    "ref_clock", "ref_source", "duplex", "data_port", "gain_table", "rx_lo", "tx_lo",
    "sample_rate", "rx_bandwidth", "tx_bandwidth", "gain_mode", "tx_attenuation", "rx_port",
    "tx_port", "init", "rx_gain", "fir", "state", "fastlock", "calibrate", "dcxo",
    "port_delays", "write",
];

pub fn parse(source: &Source, folder: &std::path::Path) -> Result<Script> {
    let mut parser = Parser {
        config: Config::new(),
        table_kind: GainTableKind::Full,
        folder: Folder::new(folder),
        settings: Vec::new(),
        steps: Vec::new(),
    };
    for line in source.lines() {
        let text = without_comment(line.text);
        if !text.is_empty() {
            let taken = parser.take(line.number, text);
            taken.map_err(|cause| source.error(line, cause).into_failure())?;
        }
    }
    if parser.steps.is_empty() {
        let cause = "has no `init` line, so nothing in it would reach the chip";
        return Err(Error::in_file(source.name(), cause).into_failure());
    }
    Ok(Script {
        config: parser.config,
        steps: parser.steps,
        name: source.name().to_owned(),
        settings: parser.settings,
        files: parser.folder.opened,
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

struct Parser<'a> {
    config: Config,
    table_kind: GainTableKind,
    folder: Folder<'a>,
    settings: Vec<Setting>,
    steps: Vec<Step>,
}

impl Parser<'_> {
    fn take(&mut self, line: usize, text: &str) -> Result<(), String> {
        if self.steps.len() + self.settings.len() == MAX_COMMANDS {
            return Err(format!("more than the limit of {MAX_COMMANDS} commands"));
        }
        let (name, arguments) = first_word(text);
        let name = known_name(name)?;
        match (name, arguments) {
            ("init", "") => {}
            ("init", _) => return Err("`init` takes no value".into()),
            (_, "") => return Err(format!("`{name}` needs a value")),
            _ => {}
        }
        let (text, started) = (text.to_owned(), !self.steps.is_empty());
        let quantities = match self.board_setting(name, arguments)? {
            Some(_) if started => return Err(format!("this `{name}` must come before `init`")),
            Some(quantities) => quantities,
            None => match self.command(name, arguments)? {
                command if started || name == "init" => {
                    self.steps.push(Step {
                        line,
                        text,
                        command,
                    });
                    return Ok(());
                }
                command => configure(&mut self.config, &command)
                    .ok_or_else(|| format!("`{name}` must come after `init`"))?,
            },
        };
        self.settings.push(Setting {
            line,
            text,
            quantities,
        });
        Ok(())
    }

    /// Takes a setting that cannot change once the chip runs, if the line is one.
    fn board_setting(
        &mut self,
        name: &str,
        value: &str,
    ) -> Result<Option<&'static [Quantity]>, String> {
        let config = &mut self.config;
        match (name, choice(value, GAIN_TABLE_KINDS)) {
            ("ref_clock", _) => {
                config.reference = frequency(value)?;
                return Ok(Some(&[Quantity::Reference]));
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
            _ => return Ok(None),
        }
        Ok(Some(&[]))
    }

    fn command(&mut self, name: &str, value: &str) -> Result<Command, String> {
        Ok(match name {
            "init" => Command::Init(Box::new(self.config)),
            "rx_lo" => Command::Lo(Rx, frequency(value)?),
            "tx_lo" => Command::Lo(Tx, frequency(value)?),
            "sample_rate" => Command::SampleRate(frequency(value)?),
            "rx_bandwidth" => Command::Bandwidth(Rx, frequency(value)?),
            "tx_bandwidth" => Command::Bandwidth(Tx, frequency(value)?),
            "gain_mode" => Command::GainMode(choice(value, GAIN_MODES)?),
            "rx_gain" => Command::RxGain(decibels(value)?),
            "tx_attenuation" => Command::TxAttenuation(decibels(value)?),
            "rx_port" => Command::RxPort(choice(value, RX_PORTS)?),
            "tx_port" => Command::TxPort(choice(value, TX_PORTS)?),
            "fir" if value.eq_ignore_ascii_case("off") => Command::DisableFilter,
            "fir" => Command::LoadFilter(Box::new(self.folder.filter(value)?)),
            "gain_table" => Command::GainTables(
                (self.folder.gain_tables(value, self.table_kind))
                    .map_err(|cause| format!("{cause}\nexpected `full`, `split` or a file"))?,
            ),
            "state" => Command::State(choice(value, STATES)?),
            "fastlock" => fast_lock(value)?,
            "calibrate" => Command::Calibrate(choice(value, CALIBRATIONS)?),
            "dcxo" => Command::Dcxo(dcxo(value)?),
            "port_delays" => Command::PortDelays(port_delays(value)?),
            "write" => raw_write(value)?,
            _ => unreachable!("`{name}` is a board setting"),
        })
    }
}

/// Makes a command part of the start-up configuration, if it can be.
fn configure(config: &mut Config, command: &Command) -> Option<&'static [Quantity]> {
    fn set<T>(field: &mut T, value: T, names: &'static [Quantity]) -> Option<&'static [Quantity]> {
        *field = value;
        Some(names)
    }
    use Quantity::*;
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
        Command::RxPort(port) => set(&mut config.rx_port, port, &[]),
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
    let (word, mut names) = (printable(word), NAMES.into_iter());
    let lower = word.to_ascii_lowercase();
    names.find(|&name| name == lower).ok_or_else(|| {
        let distance = |name: &&str| strsim::damerau_levenshtein(name, &lower);
        match NAMES.into_iter().min_by_key(distance) {
            Some(near) if distance(&near) <= 2 => {
                format!("unknown command `{word}`: did you mean `{near}`?")
            }
            _ => format!("unknown command `{word}`: expected {}", NAMES.join(", ")),
        }
    })
}

fn fast_lock(arguments: &str) -> Result<Command, String> {
    type Action = fn(ad9364::Path, u8) -> Command;
    const ACTIONS: [(&str, Action); 2] = [
        ("store", Command::StoreProfile),
        ("recall", Command::RecallProfile),
    ];
    let (path, rest) = first_word(arguments);
    let (action, slot) = first_word(rest);
    let slot = (slot.parse()).map_err(|_| "expected `fastlock rx|tx store|recall 0..7`")?;
    Ok(choice(action, &ACTIONS)?(choice(path, PATHS)?, slot))
}

fn dcxo(arguments: &str) -> Result<Dcxo, String> {
    let (coarse, fine) = first_word(arguments);
    match (coarse.parse(), fine.parse()) {
        (Ok(coarse), Ok(fine)) => Ok(Dcxo { coarse, fine }),
        _ => Err("expected `dcxo COARSE FINE`, with 0 to 63 and 0 to 8191".into()),
    }
}

fn port_delays(arguments: &str) -> Result<PortDelays, String> {
    let steps: Result<Vec<u8>, _> = arguments.split_whitespace().map(str::parse).collect();
    match steps.as_deref() {
        Ok(&[rx_clock, rx_data, tx_clock, tx_data]) => Ok(PortDelays {
            rx_clock,
            rx_data,
            tx_clock,
            tx_data,
        }),
        _ => Err("expected `port_delays RX_CLOCK RX_DATA TX_CLOCK TX_DATA`, each 0 to 15".into()),
    }
}

fn raw_write(arguments: &str) -> Result<Command, String> {
    match first_word(arguments) {
        (_, "") => Err("expected `write ADDRESS VALUE`, both in hexadecimal".into()),
        (register, value) => Ok(Command::WriteRaw(address(register)?, byte(value)?)),
    }
}
