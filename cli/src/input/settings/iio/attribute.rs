//! One attribute: which setting its name stands for, and its value.

use ad9364::{Decibels, Hertz, Path};

use crate::input::preprocessor::files::Place;
use crate::input::settings::linux;
use crate::input::settings::stated::Settings;
use crate::script::{choice, decibels, integer};
use crate::text::error::Result;
use crate::text::quantity::frequency;
use crate::text::quote::printable;

/// Attributes that a side's channels share, whichever of them a file names.
const SHARED: [&str; 6] = [
    "sampling_frequency",
    "rf_bandwidth",
    "filter_fir_en",
    "bb_dc_offset_tracking_en",
    "rf_dc_offset_tracking_en",
    "quadrature_tracking_en",
];

/// Measurements, descriptions and triggers, which are no settings.
#[rustfmt::skip]
const READINGS: [&str; 15] = [
    "rssi", "scale", "offset", "label", "name", "filter_fir_config", "multichip_sync", "initialize",
    "digital_tune", "bist_timing_analysis", "gaininfo_rx1", "gaininfo_rx2", "waiting_for_supplier",
    "calibration_switch_control", "gpo_set",
];

/// The ranges that tell the duplex mode, and whether there is a crystal.
const TELLING: [&str; 2] = ["ensm_mode_available", "dcxo_tune_coarse_available"];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// A debug attribute that stands for a device tree's property.
    Property(String),
    Device(String),
    Channel(Path, String),
    Lo(Path, String),
    /// The millivolts of AuxDAC 1 or 2.
    AuxDac(u8),
    SecondChannel,
    Reading,
}

#[derive(Debug)]
pub struct Attribute<'a> {
    /// As sysfs has it, in lower case.
    pub name: String,
    pub key: Key,
    pub value: String,
    pub place: Place<'a>,
}

impl<'a> Attribute<'a> {
    pub fn new(name: &str, value: &str, place: Place<'a>) -> Self {
        let name = name.to_ascii_lowercase();
        Self {
            key: key(&name),
            name,
            value: value.trim().trim_matches(['"', '\'']).trim().to_owned(),
            place,
        }
    }

    /// Warns that it is not imported.
    pub fn pass_over(&self, reason: &str, settings: &mut Settings<'a>) {
        let name = printable(&self.name);
        settings.warn(
            self.place,
            format_args!("`{name}` is not imported: {reason}"),
        );
    }

    pub fn integer(&self) -> Result<i64> {
        integer(&self.value).map_err(|cause| self.place.error(cause))
    }

    pub fn frequency(&self) -> Result<Hertz> {
        let hertz = frequency(&self.value).map_err(|cause| self.place.error(cause))?;
        Ok(hertz.min(Hertz::new(i64::MAX as u64)))
    }

    pub fn decibels(&self) -> Result<Decibels> {
        decibels(&self.value).map_err(|cause| self.place.error(cause))
    }

    pub fn is_on(&self) -> Result<bool> {
        self.one_of(&["0", "1"]).map(|position| position == 1)
    }

    /// The position of the value among these words.
    pub fn one_of(&self, words: &[&str]) -> Result<i64> {
        let choices: Vec<_> = words.iter().copied().zip(0..).collect();
        choice(&self.value, &choices).map_err(|cause| self.place.error(cause))
    }
}

fn key(name: &str) -> Key {
    if linux::is_vendors(name) {
        return Key::Property(name.into());
    }
    let is_reading = |name: &str| {
        READINGS.contains(&name) || name.ends_with("_available") && !TELLING.contains(&name)
    };
    let parts = name.split_once('_').and_then(|(direction, rest)| {
        let side = choice(direction, &[("in", Path::Rx), ("out", Path::Tx)]).ok()?;
        Some((side, rest.split_once('_')?))
    });
    let Some((side, (channel, own))) = parts else {
        return if is_reading(name) {
            Key::Reading
        } else {
            Key::Device(name.into())
        };
    };
    let own = (own.strip_prefix("rx_lo_").or(own.strip_prefix("tx_lo_"))).unwrap_or(own);
    match (side, channel, own) {
        _ if is_reading(own) => Key::Reading,
        (_, "temp0", _) | (Path::Rx, "voltage2", "raw") => Key::Reading,
        (_, "altvoltage0", _) => Key::Lo(Path::Rx, own.into()),
        (_, "altvoltage1", _) => Key::Lo(Path::Tx, own.into()),
        (Path::Tx, "voltage2", "raw") => Key::AuxDac(1),
        (Path::Tx, "voltage3", "raw") => Key::AuxDac(2),
        _ if channel.starts_with("voltage") && SHARED.contains(&own) => {
            Key::Channel(side, own.into())
        }
        (_, "voltage0" | "voltage", _) => Key::Channel(side, own.into()),
        (_, "voltage1", _) => Key::SecondChannel,
        _ => Key::Device(name.into()),
    }
}
