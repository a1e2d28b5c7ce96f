//! The `adi,` properties of Analog Devices' Linux driver, in a device tree or as debug attributes.

use super::stated::{CLOCK_CHAINS, Origin, Settings};
use crate::input::preprocessor::files::Place;
use crate::script::{PARAMETERS, Parameter};
use crate::text::quote::printable;

/// Where an absent number differs from no-OS's example.
const DEFAULTS: [(&str, i64); 7] = [
    ("tx_synthesizer_frequency_hz", 2_440_000_000),
    ("gc_rx1_mode", 0),
    ("gc_rx2_mode", 0),
    ("temp_sense_offset_signed", 0xBD),
    ("rx_data_delay", 0),
    ("tx_fb_clock_delay", 0),
    ("lvds_bias_mV", 75),
];

/// As Analog Devices documents it, and as openwifi's kernel has it.
const SATURATION: [&str; 2] = [
    "adi,agc-dig-sat-ovrg-enable",
    "adi,fagc-dig-sat-ovrg-enable",
];

pub const LOCK_LEVEL: &str = "adi,fagc-lock-level";
pub const NO_FDD_TABLES: &str = "the VCO's tables follow the duplex mode";
pub const NO_GAIN_STEPS: &str = "the driver's `load_gain_steps` takes such results";

/// The properties that have no parameter, by how they begin.
const OTHERS: [(&str, &str); 7] = [
    (
        "adi,rx-rf-port-input-select-lock",
        "it only limits Linux's users",
    ),
    (
        "adi,tx-rf-port-input-select-lock",
        "it only limits Linux's users",
    ),
    ("adi,debug-mode-enable", "it only concerns Linux"),
    ("adi,axi-half-dac-rate-enable", "it sets up the FPGA"),
    (
        "adi,bb-clk-change-dig-tune",
        "the data port's delays are tuned only when a program asks",
    ),
    ("adi,tdd-use-fdd-vco-tables-enable", NO_FDD_TABLES),
    ("adi,rssi-gain-step-", NO_GAIN_STEPS),
];

pub fn is_vendors(property: &str) -> bool {
    (property.get(..4)).is_some_and(|start| start.eq_ignore_ascii_case("adi,"))
}

pub fn parameter_of(property: &str) -> Option<&'static Parameter> {
    let is_it = |known: &str| known.eq_ignore_ascii_case(property);
    PARAMETERS.iter().find(|it| it.property.is_some_and(is_it))
}

/// Whether a property is on by being there.
pub fn is_flag(parameter: &Parameter) -> bool {
    (parameter.property).is_some_and(|it| it.ends_with("-enable") || it.ends_with("-disable"))
}

/// Gives each parameter that a device tree leaves out the value that it then has in Linux.
pub fn imply_defaults(settings: &mut Settings) {
    for (name, number) in DEFAULTS {
        settings.imply(name, &[number], Origin::Absent);
    }
    for flag in PARAMETERS.iter().filter(|it| is_flag(it)) {
        settings.imply(flag.name, &[0], Origin::Absent);
    }
    if CLOCK_CHAINS.iter().any(|name| settings.get(name).is_none()) {
        let text = "Linux needs `adi,rx-path-clock-frequencies` and `adi,tx-path-clock-frequencies`: \
            without both, our driver plans the clocks, or uses one list for both sides";
        settings.warn(settings.head, text);
    }
}

/// Takes a property that has no parameter, which for most is a warning.
pub fn take_other<'a>(property: &str, place: Place<'a>, settings: &mut Settings<'a>) {
    let lower = property.to_ascii_lowercase();
    if SATURATION.contains(&&*lower) {
        settings.saturation = Some(place);
        return;
    }
    let known = OTHERS.iter().find(|(start, _)| lower.starts_with(start));
    let reason = known.map_or("it is no property that we know", |(_, why)| why);
    let property = printable(property);
    settings.warn(
        place,
        format_args!("`{property}` is not imported: {reason}"),
    );
}
