//! The attributes that change a running chip, as start-up settings and as lines after `init`.

use ad9364::Path::{Rx, Tx};
use ad9364::files::GainTableStorage;
use ad9364::{GainTable, Hertz, Path};

use super::attribute::{Attribute, Key};
use super::profile::FILTER_FILE;
use crate::input::settings::linux;
use crate::input::settings::stated::{
    CLOCK_CHAINS, Line, REFERENCE, Settings, TWO_CHANNELS, parameter,
};
use crate::text::error::Result;
use crate::text::quantity::frequency;
use crate::text::quote::printable;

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
const DCXO: &str = "dcxo_coarse_and_fine_tune";
/// What Linux reads from an AuxDAC that is off.
const AUX_DAC_OFF_MV: i64 = 306;

/// The attributes whose meaning depends on others.
#[derive(Default)]
struct Waiting<'a> {
    rates: [Option<Attribute<'a>>; 2],
    chains: [Option<Attribute<'a>>; 2],
    /// Whether the Rx and the Tx FIR are on.
    firs: [Option<(bool, Attribute<'a>)>; 2],
    both_firs: Option<(bool, Attribute<'a>)>,
    filter_file: Option<Attribute<'a>>,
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
    let is_filtered = filter(&waiting, settings);
    rates(&waiting, is_filtered, settings)?;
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

fn pass_over<'a>(attribute: &Attribute<'a>, reason: &str, settings: &mut Settings<'a>) {
    let name = printable(&attribute.name);
    settings.warn(
        attribute.place,
        format_args!("`{name}` is not imported: {reason}"),
    );
}

fn unknown<'a>(attribute: &Attribute<'a>, settings: &mut Settings<'a>) {
    pass_over(attribute, "it is no setting that we know", settings);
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
        (_, "sampling_frequency") => waiting.rates[usize::from(side == Tx)] = Some(it),
        (_, "filter_fir_en") => waiting.firs[usize::from(side == Tx)] = Some((it.is_on()?, it)),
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
    let (side, place) = (word(side), it.place);
    match name {
        "frequency" => {
            let hertz = it.frequency()?.as_hz() as i64;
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
            pass_over(it, "store the profiles again, with `fastlock`", settings);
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
        "rx_path_rates" => waiting.chains[0] = Some(it),
        "tx_path_rates" => waiting.chains[1] = Some(it),
        "in_out_voltage_filter_fir_en" => waiting.both_firs = Some((it.is_on()?, it)),
        FILTER_FILE => {
            waiting.filter_file = Some(it).filter(|it| !matches!(&*it.value, "" | "(null)"))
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
                .extend(is_other.then(|| line("rate_governor highest_osr")));
        }
        "calib_mode" => calibration(it, settings)?,
        "loopback" => match it.one_of(&["0", "1", "2"])? {
            0 => {}
            1 => settings.after.push(line("loopback on")),
            _ => pass_over(&it, "this loop lies in the FPGA", settings),
        },
        "bist_prbs" => match it.one_of(&["0", "1", "2"])? {
            0 => {}
            1 => settings.after.push(line("bist_prbs tx")),
            _ => settings.after.push(line("bist_prbs rx")),
        },
        "bist_tone" if it.value.starts_with('0') => {}
        "bist_tone" => pass_over(&it, "add a `bist_tone` line", settings),
        "rssi_gain_step_error" if !it.value.contains(|c| matches!(c, '1'..='9')) => {}
        "rssi_gain_step_error" => pass_over(&it, linux::NO_GAIN_STEPS, settings),
        "gain_table_config" if is_built_in(&it.value) => {}
        "gain_table_config" => pass_over(
            &it,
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
        _ => pass_over(&it, "add a `calibrate` line", settings),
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

/// Finds the filter's file. Says whether the board runs a FIR, with that file or without.
fn filter<'a>(waiting: &Waiting<'a>, settings: &mut Settings<'a>) -> bool {
    let switches = waiting.firs.each_ref().map(|own| {
        let given = [own.as_ref(), waiting.both_firs.as_ref()]
            .into_iter()
            .flatten();
        // In a listing, the switch for both reads as off unless both are on.
        given.max_by_key(|(is_on, _)| *is_on)
    });
    let on = switches.into_iter().flatten().find(|(is_on, _)| *is_on);
    let is_unsaid = switches.iter().all(Option::is_none);
    let Some(file) = &waiting.filter_file else {
        if let Some((_, switch)) = on {
            pass_over(
                switch,
                "the taps are not in this file, so add a `fir` line",
                settings,
            );
        }
        return on.is_some();
    };
    if on.is_none() && !is_unsaid {
        pass_over(file, "the profile leaves the FIRs off", settings);
        return false;
    }
    let name = file.value.rsplit(['/', '\\']).next().unwrap_or_default();
    match file.place.neighbour(name, &["", "filters", "../filters"]) {
        Some(path) => settings.filter = Some((path, file.place)),
        None => {
            let reason = format!("put `{}` beside the profile", printable(name));
            pass_over(file, &reason, settings);
        }
    }
    for (side, switch) in [Rx, Tx].into_iter().zip(switches) {
        if let (Some((false, switch)), Some(_)) = (switch, &settings.filter) {
            pass_over(
                switch,
                &format!("the {side} FIR is on with the other"),
                settings,
            );
        }
    }
    true
}

fn rates<'a>(waiting: &Waiting<'a>, is_filtered: bool, settings: &mut Settings<'a>) -> Result<()> {
    let mut rates = Vec::new();
    for ((rate, listed), name) in waiting.rates.iter().zip(&waiting.chains).zip(CLOCK_CHAINS) {
        let listed = listed
            .as_ref()
            .map(|it| Ok((chain(it)?, it.place)))
            .transpose()?;
        let of_chain = listed.map(|(chain, place)| (Hertz::new(chain[5] as u64), place));
        let stated = rate
            .as_ref()
            .map(|it| Ok((it.frequency()?, it.place)))
            .transpose()?;
        let rate = stated.or(of_chain);
        rates.extend(rate);
        // Clocks that run a FIR do not suit a chip without it.
        let suits = |(chain, _): &([i64; 6], _)| {
            !is_filtered && chain[4] == chain[5] && rate.map(|it| it.0) == of_chain.map(|it| it.0)
        };
        if let Some((chain, place)) = listed.filter(suits) {
            settings.set(name, &chain, place);
        }
    }
    settings.rate = rates.first().copied();
    if let [(rx, _), (tx, place)] = rates[..] {
        if rx.as_hz().abs_diff((tx * 2).as_hz()) <= 2 {
            settings.set("fdd_rx_rate_2tx_enable", &[1], place);
            settings.rate = Some((tx, place));
        } else if rx.as_hz().abs_diff(tx.as_hz()) > 2 {
            settings.warn(
                place,
                format_args!("this rate is not imported: Rx has {rx}, and Tx follows it"),
            );
        }
    }
    Ok(())
}

/// Reads `BBPLL:983040004 ADC:245760001 ... RXSAMP:30720000`. Linux shows the clocks that it
/// achieved, each cut to whole hertz, so they are made exact multiples of the sample rate again.
fn chain(it: &Attribute) -> Result<[i64; 6]> {
    let words = it.value.split_whitespace();
    let clocks = words.map(|word| frequency(word.rsplit(':').next().unwrap_or(word)));
    let clocks: Vec<_> =
        (clocks.collect::<Result<_, _>>()).map_err(|cause| it.place.error(cause))?;
    let is_clock = |clock: &Hertz| (1..=u32::MAX.into()).contains(&clock.as_hz());
    let clocks = <[Hertz; 6]>::try_from(clocks)
        .ok()
        .filter(|it| it.iter().all(is_clock));
    let clocks = clocks.ok_or_else(|| {
        it.place
            .error("expected six clocks, from the BBPLL to the sample rate")
    })?;
    let rate = clocks[5].as_hz() as i64;
    Ok(clocks.map(|clock| {
        let clock = clock.as_hz() as i64;
        let multiple = (clock + rate / 2) / rate;
        // The rate is less than a hertz off, and so each multiple is less than its factor.
        match clock.abs_diff(multiple * rate) <= multiple as u64 {
            true => multiple * rate,
            false => clock,
        }
    }))
}

/// Under an AGC the gain is a reading.
fn rx_gain<'a>(it: &Attribute<'a>, settings: &mut Settings<'a>) -> Result<()> {
    let gain = f64::from(it.decibels()?.as_milli()) / 1e3;
    match settings.get("gc_rx1_mode").map(|mode| mode.numbers[0]) {
        Some(0) => settings
            .after
            .push(Line::stated(format_args!("rx_gain {gain}"), it.place)),
        Some(_) => {}
        None => pass_over(it, "the file does not choose manual gain", settings),
    }
    Ok(())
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
