//! Values that a script refuses, but with which the vendor's drivers start a board.
//!
//! Each is replaced by what the chip really gets, or else by the nearest that our driver takes.

use ad9364::Hertz;

use super::stated::{CLOCK_CHAINS, Origin, RX_AT_TWICE, Settings, is_same_rate};
use crate::input::preprocessor::files::Place;
use crate::script::PARAMETERS;

/// The parameters of which both drivers keep only the low bits, and how many.
const WIDTHS: [(&str, u32); 19] = [
    ("agc_adc_large_overload_exceed_counter", 4),
    ("agc_adc_small_overload_exceed_counter", 4),
    ("agc_lmt_overload_large_exceed_counter", 4),
    ("agc_lmt_overload_small_exceed_counter", 4),
    ("agc_dig_saturation_exceed_counter", 4),
    ("agc_adc_large_overload_inc_steps", 4),
    ("agc_lmt_overload_large_inc_steps", 3),
    ("agc_inner_thresh_high_dec_steps", 3),
    ("agc_inner_thresh_low_inc_steps", 3),
    ("agc_outer_thresh_high_dec_steps", 4),
    ("agc_outer_thresh_low_inc_steps", 4),
    ("fagc_large_overload_inc_steps", 3),
    ("fagc_lp_thresh_increment_time", 8),
    ("gc_max_dig_gain", 5),
    ("delay_rx_data", 2),
    ("rx_data_clock_delay", 4),
    ("rx_data_delay", 4),
    ("tx_fb_clock_delay", 4),
    ("tx_data_delay", 4),
];

/// In decibels under full scale, from the highest level down.
const AGC_LIMITS: [&str; 4] = [
    "agc_outer_thresh_high",
    "agc_inner_thresh_high",
    "agc_inner_thresh_low",
    "agc_outer_thresh_low",
];
const LMT_LIMITS: [&str; 2] = ["gc_lmt_overload_low_thresh", "gc_lmt_overload_high_thresh"];

pub fn settle(settings: &mut Settings) {
    overflows(settings);
    agc_limits(settings);
    lmt_limits(settings);
    both_monitors(settings);
    clocks_for_a_fir(settings);
}

fn overflows(settings: &mut Settings) {
    // Each delay of a GPO or an AuxDAC has a register to itself.
    let delays = PARAMETERS
        .iter()
        .filter(|it| it.name.ends_with("x_delay_us"));
    for (name, bits) in WIDTHS.into_iter().chain(delays.map(|it| (it.name, 8))) {
        let most = (1 << bits) - 1;
        let Some(value) = settings.get(name).filter(|it| it.numbers[0] > most) else {
            continue;
        };
        let (stated, place) = (value.numbers[0], value.place);
        let why = format!("the vendor's driver keeps only its low {bits} bits");
        replace(settings, name, stated & most, place, &why);
    }
}

/// The chip holds each outer limit as a distance from the inner one, in four bits.
fn agc_limits(settings: &mut Settings) {
    let Some(([outer_high, high, low, outer_low], place)) = group(settings, AGC_LIMITS, 127) else {
        return;
    };
    let [above, below] = [high - outer_high, outer_low - low].map(|distance| distance & 15);
    let wrapped = "the vendor's driver keeps only 4 bits of its distance from the inner limit";
    let why = match above > high {
        true => format!("{wrapped}, which puts it above full scale"),
        false => wrapped.into(),
    };
    replace(settings, AGC_LIMITS[0], (high - above).max(0), place, &why);
    let crossed =
        "the vendor's driver lets the low limits lie above the high ones, and ours does not";
    let (new_low, lowest) = (low.max(high), low + below);
    replace(settings, AGC_LIMITS[2], new_low, place, crossed);
    let why = if lowest < new_low { crossed } else { wrapped };
    replace(settings, AGC_LIMITS[3], lowest.max(new_low), place, why);
}

fn lmt_limits(settings: &mut Settings) {
    const STEP_MV: i64 = 16;
    let found = group(settings, LMT_LIMITS, 1024);
    let crossed = found.filter(|([low, high], _)| low / STEP_MV > high / STEP_MV);
    if let Some(([_, high], place)) = crossed {
        let why = "the vendor's driver lets it lie above the high threshold, and ours does not";
        replace(settings, LMT_LIMITS[0], high, place, why);
    }
}

fn both_monitors(settings: &mut Settings) {
    const PORT: &str = "rx_rf_port_input_select";
    const FIRST_MONITOR: i64 = 9;
    const BOTH_MONITORS: i64 = 11;
    if settings.number(PORT) == BOTH_MONITORS {
        let why = "that selects both Tx monitors, and an AD9364 has only the first";
        replace(settings, PORT, FIRST_MONITOR, settings.head, why);
    }
}

/// The values of parameters that must fit together, and the place of one that the file has.
/// `None` if one is out of range by itself, or is a zero that nobody wrote.
fn group<'a, const N: usize>(
    settings: &Settings<'a>,
    names: [&str; N],
    most: i64,
) -> Option<([i64; N], Place<'a>)> {
    let numbers = names.map(|name| settings.number(name));
    let mut given = names.iter().filter_map(|name| settings.get(name));
    let place = given.clone().next()?.place;
    let is_plain = given.all(|it| it.origin == Origin::Stated)
        && numbers.iter().all(|it| (0..=most).contains(it));
    is_plain.then_some((numbers, place))
}

/// `near` is the place for a parameter that the file lacks.
fn replace<'a>(settings: &mut Settings<'a>, name: &str, used: i64, near: Place<'a>, why: &str) {
    let stated = settings.number(name);
    if used != stated {
        let place = settings.get(name).map_or(near, |it| it.place);
        settings.set(name, &[used], place);
        let text = format!("`{name}` is imported as {used}, not {stated}: {why}");
        settings.warn(place, text);
    }
}

/// Lists of clocks may count on a FIR that the program loads later.
fn clocks_for_a_fir(settings: &mut Settings) {
    let Some((rx, tx)) = settings.clock_chains() else {
        return;
    };
    let ends = |clocks: &[i64]| {
        let hertz = |at: usize| Some(Hertz::new(u32::try_from(clocks[at]).ok()?.into()));
        let (before, rate) = (hertz(4)?, hertz(5).filter(|it| it.as_hz() > 0)?);
        let is_it = |factor: &u64| is_same_rate(Hertz::new(before.as_hz() / factor), rate);
        Some((rate, [1, 2, 4].into_iter().find(is_it)?))
    };
    let Some(((rx_rate, decimation), (rate, interpolation))) =
        ends(&rx.numbers).zip(ends(&tx.numbers))
    else {
        return;
    };
    let times = 1 + u32::from(settings.number(RX_AT_TWICE) != 0);
    if (decimation, interpolation) == (1, 1) || !is_same_rate(rx_rate, rate * times) {
        return;
    }
    let place = if decimation > 1 { rx.place } else { tx.place };
    CLOCK_CHAINS.iter().for_each(|name| settings.forget(name));
    settings.rate = Some((rate, place));
    let text = format!(
        "these clocks count on FIRs that decimate by {decimation} and interpolate by \
         {interpolation}, which the vendor's driver bypasses until a filter is enabled: only their \
         rate of {rate} is imported, so add a `fir` line for the board's filter"
    );
    settings.warn(place, text);
}
