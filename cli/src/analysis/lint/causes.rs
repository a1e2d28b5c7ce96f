//! Faults that show as many others: a bus on which no chip answers, and the wrong reference clock.

use std::collections::BTreeMap;

use ad9364::Hertz;
use ad9364_pac::metadata;

use super::{Finding, Findings, Severity};
use crate::input::claims::{Claim, Subject};
use crate::input::recording::{Action, Recording, burst};
use crate::input::reference::{self, Reference};
use crate::map::identity;
use crate::text::quantity::megahertz;

/// Without the product ID, fewer equal values may be chance.
const MANY_VALUES: usize = 8;
/// No chip of the family breaks this many must-be bits.
const MANY_FAULTS: usize = 8;
/// From the roundest: a comment gives a clock only to its own precision.
const ROUNDINGS_HZ: [f64; 4] = [1e6, 1e4, 1e2, 1.0];

pub fn dead_bus(recording: &Recording, findings: &Findings) -> Option<Finding> {
    if let Some((line, level)) = recording.account.as_ref().and_then(|it| it.silent_id) {
        let symptom = format!("the probe on MISO shows only 0x{level:02X}, for the product ID too");
        return Some(no_chip(line, &symptom));
    }
    let mut seen = BTreeMap::new();
    for event in &recording.events {
        seen.extend(
            event
                .holds()
                .map(|(address, value)| (address, (value, event.line))),
        );
        if let Action::Read { address, answer } = &event.action {
            seen.extend(
                burst(*address, answer).map(|(address, value)| (address, (value, event.line))),
            );
        }
    }
    let id = seen.get(&identity::address()).copied();
    let (level, line) = id.or(seen.values().next().copied())?;
    let same = seen.values().filter(|&&(value, _)| value == level).count();
    let is_flat = same > 1 && same * 10 >= seen.len() * 9;
    let is_impossible = |address: &&u16| {
        let register = metadata::register_at(**address);
        register.is_some_and(|it| {
            [it.must_be_value(), it.reset]
                .iter()
                .all(|right| (right ^ level) & it.must_be_mask() != 0)
        })
    };
    let flat = format!("{same} of {} registers read 0x{level:02X}", seen.len());
    let symptom = match id.map(|(id, _)| identity::check(id)) {
        Some(Err(_)) if is_flat => format!("{flat}, the product ID among them"),
        Some(Err(_)) if findings.errors_of("must-be-bits") >= MANY_FAULTS => {
            format!(
                "the product ID reads 0x{level:02X}, and the other registers make no sense either"
            )
        }
        None if is_flat && same >= MANY_VALUES && seen.keys().filter(is_impossible).count() > 1 => {
            flat
        }
        _ => return None,
    };
    Some(no_chip(line, &symptom))
}

fn no_chip(line: usize, symptom: &str) -> Finding {
    let message = format!(
        "no AD9364 answers: {symptom}. Check its power and reset, the SPI wiring and the SPI mode"
    );
    error(Some(line), "no-chip", message)
}

/// The cause, and then the errors that the right clock leaves.
pub fn wrong_reference(
    stated: Reference,
    findings: &Findings,
    with_clock: impl Fn(Hertz) -> Findings,
) -> Option<Vec<Finding>> {
    let stale = || {
        findings
            .contradicted
            .iter()
            .filter(|(claim, _)| pll(claim.subject).is_some())
    };
    let named = findings
        .contradicted
        .iter()
        .find(|(claim, _)| claim.subject == Subject::Reference);
    let precision = |(claim, _): &&(Claim, f64)| (claim.value / claim.resolution) as u64;
    let (claim, actual) = named.or(stale().max_by_key(precision))?;
    let exact = stated.clock.as_hz() as f64 * claim.value / actual;
    let mut clocks = ROUNDINGS_HZ
        .map(|step| ((exact / step).round() * step) as u64)
        .to_vec();
    clocks.dedup();
    let mut clocks = clocks
        .into_iter()
        .filter_map(|hz| reference::possible(Hertz::new(hz)).ok());
    // One wrong frequency fits some clock or other, so a second witness is needed.
    let first_pll = stale().next().map(|(claim, _)| pll(claim.subject));
    let is_witnessed = stale().any(|(claim, _)| Some(pll(claim.subject)) != first_pll)
        || named.is_some() && first_pll.is_some();
    let out_of_range = findings.errors_of("out-of-range");
    let (clock, rest) = clocks.find_map(|clock| {
        let rest = with_clock(clock);
        let fits = rest
            .contradicted
            .iter()
            .all(|(claim, _)| pll(claim.subject).is_none());
        let left = rest.errors_of("out-of-range");
        let is_better = left == 0 && out_of_range > 0 || is_witnessed && left <= out_of_range;
        (fits && is_better && clock != stated.clock).then_some((clock, rest))
    })?;
    let [clock, used] = [clock, stated.clock].map(|clock| megahertz(clock.as_hz() as f64));
    let message = format!(
        "the writes were made for a reference clock of {clock}, not {used}: with {clock} every \
         frequency in the comments is right"
    );
    let remaining = rest.into_sorted().into_iter().filter(|finding| {
        let restates =
            finding.check == "stale-comment" && finding.message.contains("reference clock");
        finding.severity == Severity::Error && !restates
    });
    Some(
        [error(stated.line, "wrong-reference", message)]
            .into_iter()
            .chain(remaining)
            .collect(),
    )
}

/// The PLL from which a frequency comes, if it follows the reference exactly.
fn pll(subject: Subject) -> Option<Subject> {
    use Subject::*;
    match subject {
        RxLo | TxLo => Some(subject),
        Bbpll | AdcClock | DacClock | RxRate | TxRate => Some(Bbpll),
        Reference | RxBandwidth | TxBandwidth | TxAttenuation => None,
    }
}

fn error(line: Option<usize>, check: &'static str, message: String) -> Finding {
    Finding {
        line,
        severity: Severity::Error,
        check,
        message,
        repeats: Vec::new(),
    }
}
