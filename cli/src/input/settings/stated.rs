//! What a file says, in the terms of Analog Devices' driver, with the place of each value.

use std::collections::HashMap;
use std::fmt::Display;
use std::path::PathBuf;

use ad9364::Hertz;

use crate::input::preprocessor::files::Place;
use crate::script::{PARAMETERS, Parameter};
use crate::text::error::{Error, Result};
use crate::text::quote::printable;

const MAX_WARNINGS: usize = 200;
pub const SHOWN_NAMES: usize = 6;

pub const REFERENCE: &str = "reference_clk_rate";
pub const CLOCK_CHAINS: [&str; 2] = ["rx_path_clock_frequencies", "tx_path_clock_frequencies"];
pub const RX_AT_TWICE: &str = "fdd_rx_rate_2tx_enable";
pub const HIGHEST_OVERSAMPLING: &str = "rate_governor highest_osr";
pub const TWO_CHANNELS: &str = "two_rx_two_tx_mode_enable";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    DeviceTree,
    NoOs,
    Profile,
    Listing,
}

impl Kind {
    pub fn with_article(self) -> &'static str {
        match self {
            Self::DeviceTree => "a device tree",
            Self::NoOs => "a no-OS program",
            Self::Profile => "an IIO Oscilloscope profile",
            Self::Listing => "an iio_info listing",
        }
    }

    pub fn name(self) -> &'static str {
        self.with_article()
            .split_once(' ')
            .map_or("", |(_, name)| name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Stated,
    /// What Linux takes for a property that is absent.
    Absent,
    /// The zero that C gives a member that its initializer leaves out.
    LeftOut,
}

#[derive(Clone, Debug)]
pub struct Value<'a> {
    pub numbers: Vec<i64>,
    pub place: Place<'a>,
    pub origin: Origin,
}

/// A line of a script, and where it comes from.
#[derive(Clone, Debug)]
pub struct Line<'a> {
    pub text: String,
    pub place: Place<'a>,
    pub origin: Origin,
    /// The parameter that it sets, if any.
    pub parameter: Option<&'static Parameter>,
}

impl<'a> Line<'a> {
    pub fn stated(text: impl Display, place: Place<'a>) -> Self {
        Self {
            text: text.to_string(),
            place,
            origin: Origin::Stated,
            parameter: None,
        }
    }
}

pub struct Settings<'a> {
    pub kind: Kind,
    /// Where they begin.
    pub head: Place<'a>,
    values: HashMap<&'static str, Value<'a>>,
    /// A sample rate that comes without the clocks behind it.
    pub rate: Option<(Hertz, Place<'a>)>,
    /// A filter file that is at hand and in use.
    pub filter: Option<(PathBuf, Place<'a>)>,
    /// What no parameter says, as lines for before `init` and for after it.
    pub before: Vec<Line<'a>>,
    pub after: Vec<Line<'a>>,
    /// Why the reference clock is unknown, if there is more to say than that it is absent.
    pub no_reference: Option<(String, Place<'a>)>,
    /// The fault of a reference clock that is a name without a value, unless the user gives one.
    pub unknown_reference: Option<Error>,
    /// Where the file lets digital saturation lower the gain, for which no-OS has no parameter.
    pub saturation: Option<Place<'a>>,
    /// A setting that only older drivers have.
    lock_level: Option<(i64, Place<'a>)>,
    warnings: Vec<(Place<'a>, String)>,
    unshown_warnings: usize,
}

/// One of the table's own names.
pub fn parameter(name: &str) -> &'static Parameter {
    let found = PARAMETERS.iter().find(|known| known.name == name);
    found.unwrap_or_else(|| unreachable!("`{name}` is no parameter"))
}

impl<'a> Settings<'a> {
    pub fn new(kind: Kind, head: Place<'a>) -> Self {
        Self {
            kind,
            head,
            values: HashMap::new(),
            rate: None,
            filter: None,
            before: Vec::new(),
            after: Vec::new(),
            no_reference: None,
            unknown_reference: None,
            saturation: None,
            lock_level: None,
            warnings: Vec::new(),
            unshown_warnings: 0,
        }
    }

    pub fn get(&self, name: &str) -> Option<&Value<'a>> {
        self.values.get(parameter(name).name)
    }

    /// The clocks of Rx and of Tx. They share the BBPLL, so one that is listed alone stands for both.
    pub fn clock_chains(&self) -> Option<(&Value<'a>, &Value<'a>)> {
        let [rx, tx] = CLOCK_CHAINS.map(|name| self.get(name));
        rx.or(tx).zip(tx.or(rx))
    }

    /// The first number of a parameter, or else our default.
    pub fn number(&self, name: &str) -> i64 {
        (self.get(name)).map_or(parameter(name).example[0], |value| value.numbers[0])
    }

    pub fn set(&mut self, name: &str, numbers: &[i64], place: Place<'a>) {
        self.insert(name, numbers, place, Origin::Stated);
    }

    pub fn forget(&mut self, name: &str) {
        self.values.remove(parameter(name).name);
    }

    /// Gives a parameter a value unless it has one.
    pub fn imply(&mut self, name: &str, numbers: &[i64], origin: Origin) {
        if self.get(name).is_none() {
            self.insert(name, numbers, self.head, origin);
        }
    }

    fn insert(&mut self, name: &str, numbers: &[i64], place: Place<'a>, origin: Origin) {
        let numbers = match (name, numbers) {
            // Both drivers keep a byte, and people write -50 for 0xCE.
            ("temp_sense_offset_signed", [offset @ (-128..0 | 0xFFFF_FF80..=0xFFFF_FFFF)]) => {
                vec![offset & 0xFF]
            }
            _ => numbers.to_vec(),
        };
        let value = Value {
            numbers,
            place,
            origin,
        };
        self.values.insert(parameter(name).name, value);
    }

    /// Takes `fagc_lock_level`, which shares a register field with the slow AGC's inner limit.
    pub fn set_lock_level(&mut self, level: i64, place: Place<'a>) {
        self.lock_level = Some((level, place));
    }

    /// Older drivers gave that field the lock level in fast attack, and the inner limit otherwise.
    pub fn settle_lock_level(&mut self) {
        const INNER_LIMIT: &str = "agc_inner_thresh_high";
        let limit = self.number(INNER_LIMIT);
        if let Some((level, place)) = self.lock_level.filter(|&(level, _)| level != limit) {
            let text = format!(
                "the fast AGC's lock level of {level} is not imported: as in today's vendor \
                 drivers, it is `{INNER_LIMIT}`, which is {limit}"
            );
            self.warn(place, text);
        }
    }

    /// Puts the user's own clock first, or warns that there is none. Gives the place of the file's.
    pub fn settle_reference(&mut self, given: Option<Hertz>) -> Result<Option<Place<'a>>> {
        if let Some(clock) = given {
            self.set(REFERENCE, &[clock.as_hz() as i64], self.head);
            return Ok(None);
        }
        self.unknown_reference.take().map_or(Ok(()), Err)?;
        let stated = self.get(REFERENCE).map(|value| value.place);
        if stated.is_none() {
            let absent = || {
                (
                    "the file does not state the reference clock".into(),
                    self.head,
                )
            };
            let (cause, place) = self.no_reference.clone().unwrap_or_else(absent);
            let usual = Hertz::new(self.number(REFERENCE) as u64);
            let text = format!("{cause}, so {usual} is assumed: --ref-clock gives another");
            self.warn(place, text);
        }
        Ok(stated)
    }

    pub fn warn(&mut self, place: Place<'a>, text: impl Display) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push((place, text.to_string()));
        } else {
            self.unshown_warnings += 1;
        }
    }

    /// In the order of the files' lines.
    pub fn into_warnings(mut self) -> Vec<String> {
        (self.warnings).sort_by_key(|(place, _)| (place.source.name(), place.line));
        let (name, more) = (self.head.source.name(), self.unshown_warnings);
        let rest = (more > 0).then(|| format!("{name}: {more} more warnings are not shown"));
        let shown = self.warnings.iter();
        let shown = shown.map(|(place, text)| format!("{place}: {text}"));
        shown.chain(rest).collect()
    }
}

/// Linux reads a rate back a hertz or two from what it was set to.
pub fn is_same_rate(one: Hertz, other: Hertz) -> bool {
    one.as_hz().abs_diff(other.as_hz()) <= 2
}

/// The first few names, for a warning about many.
pub fn some_of(names: &[impl AsRef<str>]) -> String {
    let quoted = |name: &_| format!("`{}`", printable(AsRef::as_ref(name)));
    let shown: Vec<_> = names.iter().take(SHOWN_NAMES).map(quoted).collect();
    match names.len().saturating_sub(SHOWN_NAMES) {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
