//! The words that follow a command's name.

use ad9364::{
    Calibration, Dcxo, Decibels, Duplex, GainMode, GainTableKind, Path, RateGovernor,
    ReferenceSource, RxPort, Signalling, State, TxPort,
};

use super::Reading;
use crate::text::quantity::{hex, scaled_decimal};
use crate::text::quote::printable;

type Choices<T> = &'static [(&'static str, T)];

pub const REFERENCE_SOURCES: Choices<ReferenceSource> = &[
    ("crystal", ReferenceSource::Crystal(Dcxo::NOMINAL)),
    ("external", ReferenceSource::External),
];
pub const DUPLEX_MODES: Choices<Duplex> = &[("fdd", Duplex::Fdd), ("tdd", Duplex::Tdd)];
pub const DATA_PORTS: Choices<Signalling> =
    &[("lvds", Signalling::Lvds), ("cmos", Signalling::Cmos)];
pub const GAIN_TABLE_KINDS: Choices<GainTableKind> = &[
    ("full", GainTableKind::Full),
    ("split", GainTableKind::Split),
];
pub const GAIN_MODES: Choices<GainMode> = &[
    ("manual", GainMode::Manual),
    ("fast", GainMode::FastAttack),
    ("slow", GainMode::SlowAttack),
    ("hybrid", GainMode::Hybrid),
];
pub const RX_PORTS: Choices<RxPort> = &[
    ("a_balanced", RxPort::ABalanced),
    ("b_balanced", RxPort::BBalanced),
    ("c_balanced", RxPort::CBalanced),
    ("a_n", RxPort::ANegative),
    ("a_p", RxPort::APositive),
    ("b_n", RxPort::BNegative),
    ("b_p", RxPort::BPositive),
    ("c_n", RxPort::CNegative),
    ("c_p", RxPort::CPositive),
];
pub const TX_PORTS: Choices<TxPort> = &[("a", TxPort::A), ("b", TxPort::B)];
pub const STATES: Choices<State> = &[
    ("sleep", State::Sleep),
    ("wait", State::Wait),
    ("alert", State::Alert),
    ("fdd", State::Fdd),
    ("rx", State::Rx),
    ("tx", State::Tx),
];
pub const PATHS: Choices<Path> = &[("rx", Path::Rx), ("tx", Path::Tx)];
pub const CALIBRATIONS: Choices<Calibration> = &[
    ("tx_quad", Calibration::TxQuadrature),
    ("rf_dc", Calibration::RfDc),
    ("bb_dc", Calibration::BasebandDc),
    ("filters", Calibration::Filters),
];
pub const GOVERNORS: Choices<RateGovernor> = &[
    ("highest_osr", RateGovernor::HighestOversampling),
    ("nominal", RateGovernor::Nominal),
];
pub const SWITCH: Choices<bool> = &[("on", true), ("off", false)];
pub const LO_SOURCES: Choices<bool> = &[("internal", false), ("external", true)];
pub const INJECTIONS: Choices<Option<Path>> = &[
    ("off", None),
    ("tx", Some(Path::Tx)),
    ("rx", Some(Path::Rx)),
];
pub const READINGS: Choices<Reading> = &[
    ("temperature", Reading::Temperature),
    ("aux_adc", Reading::AuxAdc),
    ("rx_gain", Reading::RxGain),
    ("rssi", Reading::Rssi),
    ("tx_rssi", Reading::TxMonitor),
];

pub fn choice<T: Clone>(word: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let mut all = choices.iter();
    let found = all.find(|(name, _)| name.eq_ignore_ascii_case(word));
    found.map(|(_, value)| value.clone()).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
        if word.is_empty() {
            return format!("a word is missing: expected one of {}", names.join(", "));
        }
        format!("`{}` is not one of {}", printable(word), names.join(", "))
    })
}

/// Reads `rx` or `tx`, and then one of the choices.
pub fn for_path<T: Clone>(text: &str, choices: Choices<T>) -> Result<(Path, T), String> {
    let (path, word) = first_word(text);
    Ok((choice(path, PATHS)?, choice(word, choices)?))
}

/// Reads `-12`, `0x28`, `2.4e9` and the like.
pub fn integer(word: &str) -> Result<i64, String> {
    let (sign, digits) = (word.strip_prefix(['-', '−'])).map_or((1, word), |rest| (-1, rest));
    let magnitude = match digits.get(..2) {
        Some("0x" | "0X") => hex(digits),
        _ => scaled_decimal(digits, 0).ok(),
    };
    let magnitude = magnitude.and_then(|it| i64::try_from(it).ok());
    let magnitude = magnitude.ok_or_else(|| {
        format!(
            "`{}` is not a whole number such as 40, -12 or 0x28",
            printable(word)
        )
    })?;
    Ok(sign * magnitude)
}

pub fn name_of<T: PartialEq>(value: &T, choices: Choices<T>) -> &'static str {
    let found = choices.iter().find(|(_, known)| known == value);
    found.map_or("another", |&(name, _)| name)
}

/// Reads `63.75`, `-3 dB` and the like.
pub fn decibels(text: &str) -> Result<Decibels, String> {
    let lower = text.to_ascii_lowercase();
    let number = lower.strip_suffix("db").unwrap_or(&lower).trim_end();
    let (sign, magnitude) = (number.strip_prefix(['-', '−'])).map_or((1, number), |n| (-1, n));
    let milli = scaled_decimal(magnitude, 3).ok();
    let milli = milli.and_then(|milli| i32::try_from(milli).ok());
    let milli = milli.ok_or_else(|| {
        let text = printable(text);
        format!("`{text}` is not a number of decibels with up to three decimals, such as 63.75")
    })?;
    Ok(Decibels::from_milli(sign * milli))
}

/// Parts the first word from the rest.
pub fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}
