//! The sample rate, the clocks and the FIR, which depend on each other.

use ad9364::Hertz;

use super::attribute::Attribute;
use crate::input::settings::stated::{CLOCK_CHAINS, Line, RX_AT_TWICE, Settings, is_same_rate};
use crate::text::error::Result;
use crate::text::quantity::frequency;
use crate::text::quote::printable;

/// The lowest with a FIR, the lowest without, and the highest.
const RATE_LIMITS: [Hertz; 3] = [
    Hertz::new(520_834),
    Hertz::new(2_083_334),
    Hertz::from_khz(61_440),
];

/// In each pair, Rx comes first.
#[derive(Default)]
pub struct Baseband<'a> {
    pub rates: [Option<Attribute<'a>>; 2],
    pub chains: [Option<Attribute<'a>>; 2],
    /// Whether each FIR is on, and the switch for both.
    pub firs: [Option<(bool, Attribute<'a>)>; 2],
    pub both_firs: Option<(bool, Attribute<'a>)>,
    pub filter_file: Option<Attribute<'a>>,
}

impl<'a> Baseband<'a> {
    pub fn take(&self, settings: &mut Settings<'a>) -> Result<()> {
        let is_filtered = filter(self, settings);
        rates(self, is_filtered, settings)
    }
}

/// Finds the filter's file. Says whether the board runs a FIR, with that file or without.
fn filter<'a>(baseband: &Baseband<'a>, settings: &mut Settings<'a>) -> bool {
    let switches = baseband.firs.each_ref().map(|own| {
        let given = [own.as_ref(), baseband.both_firs.as_ref()]
            .into_iter()
            .flatten();
        // In a listing, the switch for both reads as off unless both are on.
        given.max_by_key(|(is_on, _)| *is_on)
    });
    let on = switches.into_iter().flatten().find(|(is_on, _)| *is_on);
    let is_unsaid = switches.iter().all(Option::is_none);
    let Some(file) = &baseband.filter_file else {
        if let Some((_, switch)) = on {
            switch.pass_over(
                "the taps are not in this file, so add a `fir` line",
                settings,
            );
        }
        return on.is_some();
    };
    if on.is_none() && !is_unsaid {
        file.pass_over("the profile leaves the FIRs off", settings);
        return false;
    }
    let name = file.value.rsplit(['/', '\\']).next().unwrap_or_default();
    match file.place.neighbour(name, &["", "filters", "../filters"]) {
        Some(path) => settings.filter = Some((path, file.place)),
        None => {
            let reason = format!("put `{}` beside the profile", printable(name));
            file.pass_over(&reason, settings);
        }
    }
    for (side, switch) in ["rx", "tx"].into_iter().zip(switches) {
        if let (Some((false, switch)), Some(_)) = (switch, &settings.filter) {
            let line = Line::stated(format_args!("fir {side} off"), switch.place);
            settings.after.push(line);
        }
    }
    true
}

fn rates<'a>(
    baseband: &Baseband<'a>,
    is_filtered: bool,
    settings: &mut Settings<'a>,
) -> Result<()> {
    let mut rates = Vec::new();
    for ((rate, listed), name) in baseband
        .rates
        .iter()
        .zip(&baseband.chains)
        .zip(CLOCK_CHAINS)
    {
        let listed = listed
            .as_ref()
            .map(|it| Ok((chain(it)?, it.place)))
            .transpose()?;
        let of_chain = listed.map(|(chain, place)| (Hertz::new(chain[5] as u64), place));
        let stated = rate
            .as_ref()
            .map(|it| Ok((it.frequency()?, it.place)))
            .transpose()?;
        let rate = (stated.or(of_chain)).map(|(rate, place)| (within_limits(rate), place));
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
        if is_same_rate(rx, tx * 2) {
            settings.set(RX_AT_TWICE, &[1], place);
            settings.rate = Some((tx, place));
        } else if !is_same_rate(rx, tx) {
            settings.warn(
                place,
                format_args!("this rate is not imported: Rx has {rx}, and Tx follows it"),
            );
        }
    }
    Ok(())
}

/// Linux cuts a rate to whole hertz, which can take it just past one of the chip's limits.
fn within_limits(rate: Hertz) -> Hertz {
    let mut limits = RATE_LIMITS.into_iter();
    (limits.find(|limit| is_same_rate(*limit, rate))).unwrap_or(rate)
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
