//! The attributes that change a running chip, as start-up settings and as lines after `init`.

use ad9364::Path::{Rx, Tx};
use ad9364::files::GainTableStorage;
use ad9364::{Decibels, GainTable, Hertz, Path};

use super::attribute::{Attribute, Key};
use super::baseband::Baseband;
use super::profile::FILTER_FILE;
use crate::input::settings::linux;
use crate::input::settings::stated::{
    HIGHEST_OVERSAMPLING, Line, REFERENCE, Settings, TWO_CHANNELS, parameter,
};
use crate::text::error::Result;

/// In the order of their parameters' codes.
const GAIN_MODES: [&str; 4] = ["manual", "fast_attack", "slow_attack", "hybrid"];
#[rustfmt::skip]
const RX_PORTS: [&str; 12] = [
    "A_BALANCED", "B_BALANCED", "C_BALANCED", "A_N", "A_P", "B_N", "B_P", "C_N", "C_P",
    "TX_MONITOR1", "TX_MONITOR2", "TX_MONITOR1_2",
];
#[rustfmt::skip]
const STATES: [&str; 8] = ["sleep", "wait", "alert", "fdd", "rx", "tx", "pinctrl", "pinctrl_fdd_indep"];

const DUPLEX: &str = "frequency_division_duplex_mode_enable";
const NO_CRYSTAL: &str = "xo_disable_use_ext_refclk_enable";
const DCXO: &str = "dcxo_coarse_and_fine_tune";
/// What Linux reads from an AuxDAC that is off.
const AUX_DAC_OFF_MV: i64 = 306;
/// Linux shows the LO that it achieved, which is within a step of the synthesizer.
const LO_ROUNDING_HZ: u64 = 10;

/// The attributes whose meaning depends on others.
#[derive(Default)]
struct Waiting<'a> {
    baseband: Baseband<'a>,
    rx_gain: Option<Attribute<'a>>,
    state: Option<Attribute<'a>>,
}

pub fn take<'a>(attributes: Vec<Attribute<'a>>, settings: &mut Settings<'a>) -> Result<()> {
    let mut waiting = Waiting::default();
    for attribute in attributes {
        match attribute.key.clone() {
            Key::Channel(side, name) => channel(side, &name, attribute, &mut waiting, settings)?,
            Key::Device(name) => device(&name, attribute, &mut waiting, settings)?,
            Key::Lo(side, name) => lo(side, &name, &attribute, settings)?,
            Key::AuxDac(number) => aux_dac(number, &attribute, settings)?,
            Key::SecondChannel => settings.set(TWO_CHANNELS, &[1], attribute.place),
            Key::Property(_) | Key::Reading => {}
        }
    }
    waiting.baseband.take(settings)?;
    if let Some(gain) = waiting.rx_gain {
        rx_gain(&gain, settings)?;
    }
    waiting.state.map_or(Ok(()), |it| state(&it, settings))
}

fn word(side: Path) -> &'static str {
    match side {
        Rx => "rx",
        Tx => "tx",
    }
}

fn unknown<'a>(attribute: &Attribute<'a>, settings: &mut Settings<'a>) {
    attribute.pass_over("it is no setting that we know", settings);
}

fn channel<'a>(
    side: Path,
    name: &str,
    it: Attribute<'a>,
    waiting: &mut Waiting<'a>,
    settings: &mut Settings<'a>,
) -> Result<()> {
    let place = it.place;
    let mut set = |name: &str, number| settings.set(name, &[number], place);
    match (side, name) {
        (_, "sampling_frequency") => waiting.baseband.rates[usize::from(side == Tx)] = Some(it),
        (_, "filter_fir_en") => {
            waiting.baseband.firs[usize::from(side == Tx)] = Some((it.is_on()?, it))
        }
        (Rx, "rf_bandwidth") => set("rf_rx_bandwidth_hz", it.frequency()?.as_hz() as i64),
        (Tx, "rf_bandwidth") => set("rf_tx_bandwidth_hz", it.frequency()?.as_hz() as i64),
        (Rx, "gain_control_mode") => set("gc_rx1_mode", it.one_of(&GAIN_MODES)?),
        (Rx, "rf_port_select") => set("rx_rf_port_input_select", it.one_of(&RX_PORTS)?),
        (Tx, "rf_port_select") => set("tx_rf_port_input_select", it.one_of(&["A", "B"])?),
        (Rx, "hardwaregain") => waiting.rx_gain = Some(it),
        (Tx, "hardwaregain") => match it.decibels()?.as_milli() {
            gain @ -89_750..=0 => set("tx_attenuation_mdB", (-gain).into()),
            _ => return Err(place.error("the Tx gain is -89.75 to 0 dB")),
        },
        (
            Rx,
            "bb_dc_offset_tracking_en" | "rf_dc_offset_tracking_en" | "quadrature_tracking_en",
        ) => {
            let correction = name.split_once("_offset").map_or("quad", |(dc, _)| dc);
            let line = Line::stated(format_args!("tracking {correction} off"), place);
            settings.before.extend((!it.is_on()?).then_some(line));
        }
        _ => unknown(&it, settings),
    }
    Ok(())
}

fn lo<'a>(side: Path, name: &str, it: &Attribute<'a>, settings: &mut Settings<'a>) -> Result<()> {
    let least_hz = if side == Rx { 70_000_000 } else { 46_875_001 };
    let (side, place) = (word(side), it.place);
    match name {
        "frequency" => {
            let shown = it.frequency()?.as_hz() as i64;
            let nearest = shown.clamp(least_hz, 6_000_000_000);
            let is_rounded = nearest.abs_diff(shown) <= LO_ROUNDING_HZ;
            let hertz = if is_rounded { nearest } else { shown };
            settings.set(&format!("{side}_synthesizer_frequency_hz"), &[hertz], place);
        }
        "external" => settings.set(
            &format!("external_{side}_lo_enable"),
            &[it.is_on()?.into()],
            place,
        ),
        "powerdown" => {
            let line = Line::stated(format_args!("lo_power {side} off"), place);
            settings.after.extend(it.is_on()?.then_some(line));
        }
        _ if name.starts_with("fastlock_") => {
            it.pass_over("store the profiles again, with `fastlock`", settings);
        }
        _ => unknown(it, settings),
    }
    Ok(())
}

fn aux_dac<'a>(number: u8, it: &Attribute<'a>, settings: &mut Settings<'a>) -> Result<()> {
    let millivolts = it.integer()?;
    if millivolts > AUX_DAC_OFF_MV {
        settings.set(
            &format!("aux_dac{number}_default_value_mV"),
            &[millivolts],
            it.place,
        );
    }
    Ok(())
}

fn device<'a>(
    name: &str,
    it: Attribute<'a>,
    waiting: &mut Waiting<'a>,
    settings: &mut Settings<'a>,
) -> Result<()> {
    let place = it.place;
    let line = |text| Line::stated(text, place);
    match name {
        "ensm_mode" => waiting.state = Some(it),
        "ensm_mode_available" => settings.set(DUPLEX, &[it.value.contains("fdd").into()], place),
        "dcxo_tune_coarse_available" if it.value == "[0 0 0]" => {
            settings.set(NO_CRYSTAL, &[1], place)
        }
        "dcxo_tune_coarse_available" => {}
        "rx_path_rates" => waiting.baseband.chains[0] = Some(it),
        "tx_path_rates" => waiting.baseband.chains[1] = Some(it),
        "in_out_voltage_filter_fir_en" => waiting.baseband.both_firs = Some((it.is_on()?, it)),
        FILTER_FILE => {
            waiting.baseband.filter_file =
                Some(it).filter(|it| !matches!(&*it.value, "" | "(null)"))
        }
        "xo_correction" => settings.set(REFERENCE, &[it.frequency()?.as_hz() as i64], place),
        "dcxo_tune_coarse" | "dcxo_tune_fine" => {
            let trim = settings.get(DCXO).map(|value| &value.numbers[..]);
            let mut trim = trim.unwrap_or(parameter(DCXO).example).to_vec();
            trim[usize::from(name.ends_with("fine"))] = it.integer()?;
            settings.set(DCXO, &trim, place);
        }
        "trx_rate_governor" => {
            let is_other = it.one_of(&["nominal", "highest_osr"])? == 1;
            settings
                .before
                .extend(is_other.then(|| line(HIGHEST_OVERSAMPLING)));
        }
        "calib_mode" => calibration(it, settings)?,
        "loopback" => match it.one_of(&["0", "1", "2"])? {
            0 => {}
            1 => settings.after.push(line("loopback on")),
            _ => it.pass_over("this loop lies in the FPGA", settings),
        },
        "bist_prbs" => match it.one_of(&["0", "1", "2"])? {
            0 => {}
            1 => settings.after.push(line("bist_prbs tx")),
            _ => settings.after.push(line("bist_prbs rx")),
        },
        "bist_tone" if it.value.starts_with('0') => {}
        "bist_tone" => it.pass_over("add a `bist_tone` line", settings),
        "rssi_gain_step_error" if !it.value.contains(|c| matches!(c, '1'..='9')) => {}
        "rssi_gain_step_error" => it.pass_over(linux::NO_GAIN_STEPS, settings),
        "gain_table_config" if is_built_in(&it.value) => {}
        "gain_table_config" => it.pass_over(
            "name the file of the board's tables in a `gain_table` line",
            settings,
        ),
        _ => unknown(&it, settings),
    }
    Ok(())
}

fn calibration<'a>(mut it: Attribute<'a>, settings: &mut Settings<'a>) -> Result<()> {
    const MODES: [&str; 6] = [
        "auto",
        "manual",
        "manual_tx_quad",
        "tx_quad",
        "rf_dc_offs",
        "rssi_gain_step",
    ];
    // A phase may follow the mode.
    it.value
        .truncate(it.value.find(' ').unwrap_or(it.value.len()));
    match it.one_of(&MODES)? {
        0 => {}
        1 | 2 => settings
            .after
            .push(Line::stated("tx_auto_cal off", it.place)),
        _ => it.pass_over("add a `calibrate` line", settings),
    }
    Ok(())
}

/// Linux shows the table of the present band.
fn is_built_in(text: &str) -> bool {
    let mut storage = GainTableStorage::<1>::new();
    let Ok([shown]) = storage.parse(text.as_bytes()) else {
        return false;
    };
    let mut ours = GainTable::FULL.iter().chain(GainTable::SPLIT);
    ours.any(|table| {
        table
            .rows()
            .map(|row| row.words())
            .eq(shown.rows().map(|row| row.words()))
    })
}

/// Under an AGC the gain is a reading.
fn rx_gain<'a>(it: &Attribute<'a>, settings: &mut Settings<'a>) -> Result<()> {
    let stated = it.decibels()?;
    match settings.get("gc_rx1_mode").map(|mode| mode.numbers[0]) {
        Some(0) => {
            let gain = within_band(stated, settings).unwrap_or(stated);
            if gain != stated {
                let text = format!(
                    "the Rx gain is imported as {gain}, not {stated}: the table for this LO ends there"
                );
                settings.warn(it.place, text);
            }
            let gain = f64::from(gain.as_milli()) / 1e3;
            (settings.after).push(Line::stated(format_args!("rx_gain {gain}"), it.place));
        }
        Some(_) => {}
        None => it.pass_over("the file does not choose manual gain", settings),
    }
    Ok(())
}

/// A gain that was set in another band stops at the end of this band's table.
fn within_band(gain: Decibels, settings: &Settings) -> Option<Decibels> {
    let lo = Hertz::new(
        settings
            .number("rx_synthesizer_frequency_hz")
            .try_into()
            .ok()?,
    );
    let tables = match settings.number("split_gain_table_mode_enable") {
        0 => GainTable::FULL,
        _ => GainTable::SPLIT,
    };
    let nearest = |table: &GainTable| {
        let gains = table.rows().map(|row| row.gain());
        Some(gain.clamp(gains.clone().min()?, gains.max()?))
    };
    let is_offered = tables.iter().any(|table| nearest(table) == Some(gain));
    nearest(tables.iter().find(|table| is_offered && table.covers(lo))?)
}

fn state<'a>(it: &Attribute<'a>, settings: &mut Settings<'a>) -> Result<()> {
    let state = STATES[it.one_of(&STATES)? as usize];
    let is_fdd = match state {
        "fdd" | "pinctrl_fdd_indep" => Some(true),
        "rx" | "tx" => Some(false),
        _ => None,
    };
    if let Some(is_fdd) = is_fdd {
        settings.set(DUPLEX, &[is_fdd.into()], it.place);
    }
    let pins = [
        "ensm_enable_txnrx_control_enable",
        "frequency_division_duplex_independent_mode_enable",
    ];
    for name in pins
        .into_iter()
        .filter(|name| settings.number(name) != 0)
        .collect::<Vec<_>>()
    {
        // The present state outranks the one at start-up, and must come after the other lines.
        settings.set(name, &[0], it.place);
    }
    if !matches!(state, "fdd" | "rx") {
        settings
            .after
            .push(Line::stated(format_args!("state {state}"), it.place));
    }
    Ok(())
}
