//! Words settings as the lines of a script, leaving out those that say what is so by default.

use std::path::Path;

use ad9364::Path::{Rx, Tx};
use ad9364::{ClockPlan, Config, DataPort, Hertz, RateGovernor};

use super::stated::{
    CLOCK_CHAINS, HIGHEST_OVERSAMPLING, Line, RX_AT_TWICE, Settings, TWO_CHANNELS, Value,
    is_same_rate, parameter,
};
use crate::filter;
use crate::input::preprocessor::files::Place;
use crate::script::{PARAMETERS, Parameter};
use crate::text::error::Result;
use crate::text::source::Source;

const LVDS: &str = "lvds_mode_enable";
const FULL_PORT: &str = "full_port_enable";
const BANDWIDTHS: [(ad9364::Path, &str, &str); 2] = [
    (Rx, "rf_rx_bandwidth_hz", "rx_bandwidth"),
    (Tx, "rf_tx_bandwidth_hz", "tx_bandwidth"),
];

pub fn of<'a>(settings: &mut Settings<'a>, folder: Option<&Path>) -> Result<Vec<Line<'a>>> {
    warn_of_two_channels(settings);
    settings.settle_lock_level();
    saturation(settings);
    let filter = match settings.filter.clone() {
        Some((path, place)) => filter(settings, &path, place, folder)?,
        None => Vec::new(),
    };
    let is_listed = |parameter: &Parameter, value: &Value| match parameter.name {
        name if name == TWO_CHANNELS || CLOCK_CHAINS.contains(&name) => false,
        // One driver serves all three chips.
        "dev_sel" => false,
        "gc_rx2_mode" if value.numbers[0] == settings.number("gc_rx1_mode") => false,
        // `data_port cmos` brings the full port with it.
        FULL_PORT if settings.number(LVDS) == 0 => value.numbers != [1],
        _ => value.numbers != parameter.example,
    };
    let listed = PARAMETERS.iter().filter_map(|parameter| {
        let value = settings.get(parameter.name)?;
        is_listed(parameter, value).then(|| line(parameter, value))
    });
    let (params, mut lines): (Vec<_>, Vec<_>) = listed.partition(|it| it.text.starts_with("param"));
    lines.extend(settings.before.iter().cloned());
    if settings.filter.is_none() {
        lines.extend(clocks(settings));
    }
    lines.extend(params);
    lines.push(Line::stated("init", settings.head));
    lines.extend(filter);
    lines.extend(settings.after.iter().cloned());
    Ok(lines)
}

/// The shortest way to give a parameter these numbers.
pub fn wording(parameter: &'static Parameter, numbers: &[i64]) -> String {
    if (parameter.name, numbers) == (LVDS, &[0]) {
        return "data_port cmos".into();
    }
    (parameter.as_plain_line(numbers)).unwrap_or_else(|| {
        let numbers: Vec<_> = numbers.iter().map(i64::to_string).collect();
        format!("param {} {}", parameter.name, numbers.join(" "))
    })
}

fn line<'a>(parameter: &'static Parameter, value: &Value<'a>) -> Line<'a> {
    Line {
        text: wording(parameter, &value.numbers),
        place: value.place,
        origin: value.origin,
        parameter: Some(parameter),
    }
}

fn warn_of_two_channels(settings: &mut Settings) {
    let Some(mode) = settings.get(TWO_CHANNELS).filter(|it| it.numbers != [0]) else {
        return;
    };
    let advice = match settings.number("two_t_two_r_timing_enable") {
        0 => {
            ". An FPGA design that expects the frames of two needs `param two_t_two_r_timing_enable 1`"
        }
        _ => "",
    };
    let text = format!("the file is for two channels, and only the first is imported{advice}");
    settings.warn(mode.place, text);
}

fn saturation(settings: &mut Settings) {
    if let Some(place) = settings.saturation {
        (settings.before).push(Line::stated("saturation_lowers_gain on", place));
    }
}

/// The sample rate, and the clocks behind it unless the driver would choose the same.
fn clocks<'a>(settings: &Settings<'a>) -> Vec<Line<'a>> {
    let chains = settings.clock_chains();
    // Rx may run at twice the rate.
    let of_chain = chains.map(|(_, tx)| (tx.numbers[5].try_into().unwrap_or(0), tx.place));
    let of_chain = of_chain.map(|(rate, place)| (Hertz::new(rate), place));
    let Some((rate, place)) = of_chain.or(settings.rate) else {
        return Vec::new();
    };
    let mut lines = Vec::new();
    if rate != Config::new().sample_rate {
        lines.push(Line::stated(format!("sample_rate {}", rate.as_hz()), place));
    }
    let Some((rx, tx)) = chains else {
        return lines;
    };
    let planned = own_plan(settings, rate)
        .map(|plan| [Rx, Tx].map(|path| plan.chain(path).map(|it| it.as_hz() as i64).to_vec()));
    if planned.is_none_or(|planned| planned.each_ref() != [&rx.numbers, &tx.numbers]) {
        let listed = CLOCK_CHAINS.into_iter().zip([rx, tx]);
        lines.extend(listed.map(|(name, chain)| line(parameter(name), chain)));
    }
    lines
}

fn own_plan(settings: &Settings, rate: Hertz) -> Option<ClockPlan> {
    let mut port = match settings.number(LVDS) {
        0 => DataPort::cmos(),
        _ => DataPort::lvds(),
    };
    port.rx_at_twice_tx_rate = settings.number(RX_AT_TWICE) != 0;
    let governor = match settings
        .before
        .iter()
        .any(|it| it.text == HIGHEST_OVERSAMPLING)
    {
        true => RateGovernor::HighestOversampling,
        false => RateGovernor::Nominal,
    };
    ClockPlan::for_port(rate, &port, governor).ok()
}

/// A filter brings a rate and bandwidths of its own, but those that the file states count.
fn filter<'a>(
    settings: &mut Settings<'a>,
    path: &Path,
    place: Place<'a>,
    folder: Option<&Path>,
) -> Result<Vec<Line<'a>>> {
    let source = Source::open(path)?;
    let file = filter::parse(&source, None)
        .map_err(|error| source.error_at(error.line(), error.cause()))?;
    let filter = file.filter();
    let name = name_in_script(path, folder).ok_or_else(|| {
        place.error("a script cannot name this filter: its path holds a quote or an odd character")
    })?;
    let is_other =
        |rate: &Hertz| (filter.sample_rate()).is_none_or(|own| !is_same_rate(own, *rate));
    let rate = settings.rate.map(|(rate, _)| rate).filter(is_other);
    let at = rate.map_or(String::new(), |rate| format!(" at {}", rate.as_hz()));
    let mut lines = vec![Line::stated(format!("fir \"{name}\"{at}"), place)];
    for (side, parameter, command) in BANDWIDTHS {
        let own = filter.bandwidth(side).map(|own| own.as_hz() as i64);
        let is_replaced = |stated: &&Value| own.is_some_and(|own| stated.numbers != [own]);
        if let Some(Value { numbers, place, .. }) = settings.get(parameter).filter(is_replaced) {
            lines.push(Line::stated(format!("{command} {}", numbers[0]), *place));
        }
        if own.is_some() {
            settings.forget(parameter);
        }
    }
    Ok(lines)
}

fn name_in_script(path: &Path, folder: Option<&Path>) -> Option<String> {
    let whole = path.canonicalize().ok()?;
    let folder = folder.and_then(|folder| Path::new(".").join(folder).canonicalize().ok());
    let inside = folder.and_then(|folder| whole.strip_prefix(folder).ok());
    let name = inside.unwrap_or(&whole).to_str()?;
    (!name.contains(|c: char| c == '"' || c.is_control())).then(|| name.to_owned())
}
