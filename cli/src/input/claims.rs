//! What comments say about the radio, such as `Rx LO: 915 MHz`.

use self::Subject::*;
use crate::text::quantity::unit_power;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Reference,
    Bbpll,
    RxLo,
    TxLo,
    AdcClock,
    DacClock,
    RxRate,
    TxRate,
    RxBandwidth,
    TxBandwidth,
    TxAttenuation,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Claim {
    pub subject: Subject,
    /// In hertz, or decibels for the attenuation.
    pub value: f64,
    /// What the last digit written is worth.
    pub resolution: f64,
}

/// The evaluation software's "Real BW" is half of the RF bandwidth.
const HALF_BANDWIDTH: &str = "real bw";

/// The words that lead up to a number, and what that number and the next are about.
const PHRASES: &[(&str, &[Subject])] = &[
    ("refclk in", &[Reference]),
    ("refclk scale", &[Reference]),
    ("ref clock", &[Reference]),
    ("reference clock", &[Reference]),
    ("bbpll", &[Bbpll]),
    ("rx tx synth", &[RxLo, TxLo]),
    ("tx rx synth", &[TxLo, RxLo]),
    ("rx tx lo", &[RxLo, TxLo]),
    ("tx rx lo", &[TxLo, RxLo]),
    ("tdd synth", &[RxLo]),
    ("rx synth", &[RxLo]),
    ("rx lo", &[RxLo]),
    ("rx freq", &[RxLo]),
    ("rx frequency", &[RxLo]),
    ("tx synth", &[TxLo]),
    ("tx lo", &[TxLo]),
    ("tx freq", &[TxLo]),
    ("tx frequency", &[TxLo]),
    ("adc clock", &[AdcClock]),
    ("dac clock", &[DacClock]),
    ("tx sample rate", &[TxRate]),
    ("sample rate", &[RxRate]),
    ("rx baseband filter tuning real bw", &[RxBandwidth]),
    ("tx baseband filter tuning real bw", &[TxBandwidth]),
    ("rx bandwidth", &[RxBandwidth]),
    ("tx bandwidth", &[TxBandwidth]),
    ("tx attenuation", &[TxAttenuation]),
];
const FILLERS: [&str; 8] = ["frequency", "freq", "set", "to", "is", "at", "of", "tx1"];

pub fn in_comment(comment: &str) -> Vec<Claim> {
    // After `>` an export quotes the request, which is not quite what the chip achieves.
    if comment.starts_with('>') || !comment.contains(|c: char| c.is_ascii_digit()) {
        return Vec::new();
    }
    let comment = comment.to_ascii_lowercase().replace("s/s", "sps");
    let tokens = tokens(&comment);
    let (mut claims, mut rest) = (Vec::new(), &tokens[..]);
    while !rest.is_empty() {
        let mut phrases = PHRASES.iter();
        match phrases.find_map(|entry| Some((entry, after(entry.0, rest)?))) {
            Some(((phrase, subjects), tail)) => {
                let factor = if phrase.ends_with(HALF_BANDWIDTH) {
                    2
                } else {
                    1
                };
                claims.extend(read(subjects, tail, factor.into()).unwrap_or_default());
                rest = tail;
            }
            None => rest = &rest[1..],
        }
    }
    claims
}

/// Words and numbers. Digits that follow letters belong to the word, as in `tx1`.
fn tokens(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '.');
    let parts = words.flat_map(|word| {
        let word = word.trim_end_matches('.');
        let unit = word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        [&word[..word.len() - unit.len()], unit]
    });
    parts.filter(|part| !part.is_empty()).collect()
}

fn after<'a>(phrase: &str, tokens: &'a [&'a str]) -> Option<&'a [&'a str]> {
    phrase.split(' ').try_fold(tokens, |rest, word| {
        let (first, rest) = rest.split_first()?;
        (*first == word).then_some(rest)
    })
}

fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit())
}

fn read(subjects: &[Subject], tokens: &[&str], factor: f64) -> Option<Vec<Claim>> {
    let start = tokens.iter().position(|token| !FILLERS.contains(token))?;
    let mut rest = &tokens[start..];
    let mut amounts = Vec::new();
    while let [number, tail @ ..] = rest {
        if !is_number(number) || amounts.len() == subjects.len() {
            break;
        }
        let unit = tail.first().filter(|token| !is_number(token)).copied();
        amounts.push((*number, unit));
        rest = &tail[usize::from(unit.is_some())..];
    }
    // `900 MHz -> 915 MHz` and `70 MHz to 6 GHz` state no single value.
    let goes_on = matches!(rest.strip_prefix(&["to"]).unwrap_or(rest), [number, unit, ..]
        if is_number(number) && unit_power(unit).is_some());
    if goes_on {
        return None;
    }
    let last_unit = amounts.last()?.1;
    let paired = subjects.iter().zip(amounts.iter().cycle());
    paired
        .map(|(&subject, &(number, unit))| claim(subject, number, unit.or(last_unit), factor))
        .collect()
}

fn claim(subject: Subject, number: &str, unit: Option<&str>, factor: f64) -> Option<Claim> {
    let value: f64 = number.parse().ok()?;
    let decimals = number.split_once('.').map(|(_, digits)| digits.len());
    let power = match (subject, unit) {
        (TxAttenuation, unit) => (unit? == "db").then_some(0)?,
        (_, Some(unit)) => unit_power(unit)?,
        // A bare number counts only where it can be nothing but hertz, or megahertz.
        (_, None) if value >= 1e5 => 0,
        (_, None) => decimals.map(|_| 6)?,
    };
    let scale = factor * 10f64.powi(power);
    Some(Claim {
        subject,
        value: value * scale,
        resolution: scale / 10f64.powi(decimals.unwrap_or(0).try_into().ok()?),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn claims(comment: &str) -> Vec<(Subject, f64)> {
        let rounded = |claim: Claim| (claim.subject, (claim.value * 100.0).round() / 100.0);
        in_comment(comment).into_iter().map(rounded).collect()
    }

    #[test]
    fn reads_generated_and_typed_comments() {
        let both = [(RxLo, 433.92e6), (TxLo, 868e6)];
        assert_eq!(claims("FDD RX/TX Synth Frequency: 433.92,868.0 MHz"), both);
        assert_eq!(claims("rx_lo=433.92M, Tx LO to 0.868GHz."), both);
        assert_eq!(claims("Set BBPLL Frequency: 960.0"), [(Bbpll, 960e6)]);
        assert_eq!(claims("ref_clock 19200000"), [(Reference, 19.2e6)]);
        assert_eq!(claims("Tx sample rate 5 MS/s"), [(TxRate, 5e6)]);
        let half = "TX Baseband Filter Tuning (Real BW: 2.5 MHz) 3dB";
        assert_eq!(claims(half), [(TxBandwidth, 5e6)]);
        let two = "Tx Attenuation: Tx1: 7.25 dB,  Tx2: 89.75 dB";
        assert_eq!(claims(two), [(TxAttenuation, 7.25)]);
    }

    #[test]
    fn other_numbers_are_not_claims() {
        for comment in [
            "WAIT_CALDONE BBPLL,2000",
            "BBPLL 345.6 us",
            "Rx synth word [7:0]",
            "Rx LO 70 MHz to 6 GHz",
            "Rx LO 900MHz -> 915MHz",
            "Rx LO was 900 MHz",
            "> fir rx_lo_100M.ftr",
            "Tx attenuation 0x28",
        ] {
            assert_eq!(claims(comment), [], "{comment}");
        }
    }
}
