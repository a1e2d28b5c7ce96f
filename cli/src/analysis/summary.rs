//! What the radio ends up doing: one list of settings, for people, for JSON and for comparing.

use std::fmt;

use ad9364_pac::metadata::word_named;
use ad9364_sim::{Chain, Fir, GainMode, Path, Settings};

use crate::analysis::replay::Replay;
use crate::map::{self, meaning};
use crate::text::quantity::megahertz;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// The file does not determine it.
    Unknown,
    /// It does not apply, for this reason.
    Moot(&'static str),
    Hertz(u64),
    Decibels(f64),
    Count(u16),
    Flag(bool),
    Name(String),
}

#[derive(Clone, Debug)]
pub struct Setting {
    pub section: &'static str,
    pub label: String,
    /// Its name in JSON.
    pub key: String,
    pub value: Value,
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown => f.write_str("unknown"),
            Self::Moot(reason) => f.write_str(reason),
            Self::Hertz(hertz) => f.write_str(&megahertz(*hertz as f64)),
            Self::Decibels(decibels) => write!(f, "{decibels} dB"),
            Self::Count(count) => write!(f, "{count}"),
            Self::Flag(flag) => f.write_str(if *flag { "yes" } else { "no" }),
            Self::Name(name) => f.write_str(name),
        }
    }
}

impl Value {
    pub fn to_json(&self) -> serde_json::Value {
        match self {
            Self::Unknown | Self::Moot(_) => serde_json::Value::Null,
            Self::Hertz(hertz) => (*hertz).into(),
            Self::Decibels(decibels) => (*decibels).into(),
            Self::Count(count) => (*count).into(),
            Self::Flag(flag) => (*flag).into(),
            Self::Name(name) => name.as_str().into(),
        }
    }
}

/// Always the same settings in the same order.
pub fn summarise(replay: &Replay) -> Vec<Setting> {
    let settings = replay.chip.settings();
    let mut list = List::default();
    list.clocks(&settings);
    for path in Path::ALL {
        list.direction(path, &settings, replay);
    }
    list.control(&settings, replay);
    list.settings
}

#[derive(Default)]
struct List {
    section: &'static str,
    /// `Rx` or `Tx`, while the settings of one direction are added.
    path: Option<Path>,
    settings: Vec<Setting>,
}

impl List {
    fn add(&mut self, label: &str, key: &str, value: Option<Value>) {
        let (label, key) = match self.path {
            Some(path) => (format!("{path} {label}"), format!("{path}_{key}")),
            None => (label.to_owned(), key.to_owned()),
        };
        self.settings.push(Setting {
            section: self.section,
            label,
            key: key.to_lowercase(),
            value: value.unwrap_or(Value::Unknown),
        });
    }

    fn clocks(&mut self, settings: &Settings) {
        self.section = "Clocks";
        self.add("reference", "ref_clock_hz", hertz(settings.reference_hz));
        self.add("BBPLL", "bbpll_hz", hertz(settings.bbpll_hz));
        for (chain, names) in [
            (&settings.rx, ["ADC", "R2", "R1", "ClkRF"]),
            (&settings.tx, ["DAC", "T2", "T1", "ClkTF"]),
        ] {
            let clocks = [chain.converter_hz, chain.hb3_hz, chain.hb2_hz, chain.hb1_hz];
            for (name, clock) in names.into_iter().zip(clocks) {
                self.add(name, &format!("{name}_hz"), hertz(clock));
            }
        }
        self.add("DATA_CLK", "data_clock_hz", hertz(settings.data_clock_hz));
    }

    fn direction(&mut self, path: Path, settings: &Settings, replay: &Replay) {
        let (section, enable, port) = match path {
            Path::Rx => ("Receiver", "setup.rx_filters.enable", settings.rx_port),
            Path::Tx => ("Transmitter", "setup.tx_filters.enable", settings.tx_port),
        };
        (self.section, self.path) = (section, Some(path));
        let chain = settings.chain(path);
        self.add("enabled", "enabled", flag(replay, enable).map(Value::Flag));
        self.synthesizer(chain);
        self.add("sample rate", "sample_rate_hz", hertz(chain.sample_rate_hz));
        self.add("RF bandwidth", "bandwidth_hz", hertz(chain.bandwidth_hz));
        if path == Path::Tx {
            // The chip keeps only a coarse divider, which every request up to this one gives.
            let widest = chain.bandwidth_range_hz.map(|(_, widest)| widest);
            self.add(
                "bandwidth, up to",
                "bandwidth_max_hz",
                hertz(widest.filter(|hz| hz.is_finite())),
            );
        }
        self.fir(path, chain.fir.as_ref());
        self.add("port", "port", port.map(name));
        self.path = None;
        match path {
            Path::Rx => self.gain(settings),
            Path::Tx => self.attenuation(settings, replay),
        }
    }

    fn synthesizer(&mut self, chain: &Chain) {
        let frequency = |frequency| match chain.external_lo {
            Some(true) => Some(Value::Moot("external LO")),
            _ => hertz(frequency),
        };
        self.add("LO", "lo_hz", frequency(chain.lo_hz));
        self.add("VCO", "vco_hz", frequency(chain.vco_hz));
    }

    fn fir(&mut self, path: Path, fir: Option<&Fir>) {
        let enabled = fir.map(|fir| Value::Flag(fir.enabled));
        self.add("FIR enabled", "fir_enabled", enabled);
        let in_use = |value: fn(&Fir) -> Option<Value>| match fir? {
            fir if fir.enabled => value(fir),
            _ => Some(Value::Moot("bypassed")),
        };
        let ratio = match path {
            Path::Rx => "decimation",
            Path::Tx => "interpolation",
        };
        let factor = fir.map(|fir| Value::Count(fir.ratio.into()));
        self.add(&format!("FIR {ratio}"), &format!("fir_{ratio}"), factor);
        let taps = in_use(|fir| fir.taps.map(Value::Count));
        self.add("FIR taps", "fir_taps", taps);
        let gain = in_use(|fir| fir.gain_db.map(|gain| Value::Decibels(gain.into())));
        self.add("FIR gain", "fir_gain_db", gain);
    }

    fn gain(&mut self, settings: &Settings) {
        self.add("gain mode", "gain_mode", settings.gain_mode.map(name));
        let table = either(settings.split_gain_table, "split", "full");
        self.add("gain table", "gain_table", table);
        let manual = |value: Option<Value>| match settings.gain_mode? {
            GainMode::Manual => value,
            _ => Some(Value::Moot("set by the AGC")),
        };
        let index = settings.gain_index.map(|index| Value::Count(index.into()));
        self.add("gain index", "rx_gain_index", manual(index));
        let gain = settings.rx_gain_db.map(|gain| Value::Decibels(gain.into()));
        self.add("Rx gain", "rx_gain_db", manual(gain));
    }

    /// No script writes the offset, so one without a reset determines only the word it is added to.
    fn attenuation(&mut self, settings: &Settings, replay: &Replay) {
        let read = |address| replay.chip.register(address);
        let word = || {
            let word = word_named("tx_power", "attenuation")?;
            meaning::amount(&word.meaning, word.code(read)?)
        };
        let attenuation = settings.tx_attenuation_db.or_else(word);
        self.add(
            "Tx attenuation",
            "tx_attenuation_db",
            attenuation.map(Value::Decibels),
        );
        let (register, field) = map::resolve("tx_power.attenuation_offset.offset");
        let offset = field.zip(read(register.address));
        let offset =
            offset.and_then(|(field, value)| meaning::amount(&field.meaning, field.code(value)));
        self.add(
            "attenuation offset",
            "tx_attenuation_offset_db",
            offset.map(Value::Decibels),
        );
    }

    fn control(&mut self, settings: &Settings, replay: &Replay) {
        self.section = "Control";
        self.add("duplex", "duplex", either(settings.fdd, "fdd", "tdd"));
        let state = settings.state.map(|state| state.to_string().to_lowercase());
        self.add("state", "state", state.map(Value::Name));
        let pins = flag(replay, "ensm.config1.pin_control");
        self.add(
            "state follows",
            "state_control",
            either(pins, "pins", "spi"),
        );
        let port = either(settings.lvds, "lvds", "cmos");
        self.add("data port", "data_port", port);
        let external = flag(replay, "clock.enable.xo_bypass");
        let source = either(external, "external", "crystal");
        self.add("reference source", "ref_source", source);
    }
}

fn flag(replay: &Replay, path: &str) -> Option<bool> {
    let bits = map::bits(path);
    Some(replay.chip.register(bits.address)? & bits.mask != 0)
}

fn hertz(frequency: Option<f64>) -> Option<Value> {
    frequency.map(|frequency| Value::Hertz(frequency.round() as u64))
}

fn name(name: impl ToString) -> Value {
    Value::Name(name.to_string())
}

fn either(choice: Option<bool>, yes: &str, no: &str) -> Option<Value> {
    choice.map(|choice| name(if choice { yes } else { no }))
}
