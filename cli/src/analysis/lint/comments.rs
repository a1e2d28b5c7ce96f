//! Comments that contradict the writes.
//!
//! A comment speaks of the writes that follow it. It is right if the chip agrees at any pause
//! among them, up to the next comment on the same subject.

use ad9364_sim::{Chain, Settings};

use super::{Findings, Severity};
use crate::analysis::replay::Replay;
use crate::input::claims::{self, Claim, Subject};
use crate::input::readers;
use crate::input::recording::{Action, Event};
use crate::text::quantity::megahertz;

/// Comments with no write between them wait together; this bounds the work at each pause.
const MOST_WAITING: usize = 64;
/// A few steps of a PLL's fraction, as a share of its frequency.
const PLL_GRAIN: f64 = 1e-7;
/// `2.4 GHz` is a round number, not a vague one: it does not cover 2.412 GHz.
const MOST_ROUNDING: f64 = 0.002;
/// Tools choose the filters' tune dividers with slightly different formulas.
const BANDWIDTH_SLACK: f64 = 0.02;
/// The Rx corner is stored in steps of 7.8125 kHz, which is twice that in RF bandwidth.
pub const CORNER_STEP_HZ: f64 = 15_625.0;

#[derive(Default)]
pub struct Comments {
    waiting: Vec<Waiting>,
    /// A comment that ends in a colon, whose number may stand on the next line.
    unfinished: String,
    written_since_pause: bool,
}

struct Waiting {
    line: usize,
    claim: Claim,
    followed_by: Sequel,
}

#[derive(Clone, Copy, PartialEq)]
enum Sequel {
    Nothing,
    /// Only writes that are commented out.
    DisabledWrites,
    Writes,
}

impl Comments {
    pub fn before(&mut self, event: &Event, replay: &Replay, findings: &mut Findings) {
        let unfinished = std::mem::take(&mut self.unfinished);
        match &event.action {
            Action::Comment(text) if readers::is_write(text) => {
                self.waiting
                    .iter_mut()
                    .for_each(Waiting::meet_disabled_write);
            }
            Action::Comment(text) if readers::is_reference(text) => {}
            Action::Comment(text) => {
                self.forget_disabled();
                let whole = format!("{unfinished} {text}");
                for claim in claims::in_comment(whole.trim_start()) {
                    self.admit(event.line, claim, replay, findings);
                }
                if text.ends_with(':') {
                    self.unfinished.clone_from(text);
                }
            }
            Action::Write { .. } | Action::Holds { .. } | Action::Unknown { .. } => {
                self.written_since_pause = true;
                (self.waiting.iter_mut()).for_each(|waiting| waiting.followed_by = Sequel::Writes);
            }
            _ => self.pause(replay),
        }
    }

    pub fn finish(mut self, replay: &Replay, findings: &mut Findings) {
        self.forget_disabled();
        let settings = replay.chip.settings();
        (self.waiting.iter()).for_each(|waiting| waiting.judge(&settings, findings));
    }

    /// The heading of a block that is commented out says nothing of the chip.
    fn forget_disabled(&mut self) {
        (self.waiting).retain(|waiting| waiting.followed_by != Sequel::DisabledWrites);
    }

    fn admit(&mut self, line: usize, claim: Claim, replay: &Replay, findings: &mut Findings) {
        self.waiting.retain(|earlier| {
            let superseded =
                earlier.claim.subject == claim.subject && earlier.followed_by == Sequel::Writes;
            if superseded {
                earlier.judge(&replay.chip.settings(), findings);
            }
            !superseded
        });
        if self.waiting.len() == MOST_WAITING {
            self.waiting.remove(0);
        }
        self.waiting.push(Waiting {
            line,
            claim,
            followed_by: Sequel::Nothing,
        });
    }

    fn pause(&mut self, replay: &Replay) {
        if std::mem::take(&mut self.written_since_pause) && !self.waiting.is_empty() {
            let settings = replay.chip.settings();
            self.waiting.retain(|waiting| {
                let confirmed = matches!(check(waiting.claim, &settings), Some((_, true)));
                !(confirmed && waiting.followed_by == Sequel::Writes)
            });
        }
    }
}

impl Waiting {
    fn meet_disabled_write(&mut self) {
        if self.followed_by == Sequel::Nothing {
            self.followed_by = Sequel::DisabledWrites;
        }
    }

    fn judge(&self, settings: &Settings, findings: &mut Findings) {
        let Some((actual, false)) = check(self.claim, settings) else {
            return;
        };
        findings.contradicted.push((self.claim, actual));
        let Claim { subject, value, .. } = self.claim;
        let [said, actual] = [value, actual].map(|amount| match subject {
            Subject::TxAttenuation => format!("{amount} dB"),
            _ => megahertz(amount),
        });
        let truth = match subject {
            Subject::Reference => "the one in use is",
            _ => "the writes give",
        };
        let name = name(subject);
        let message = format!("the comment says that the {name} is {said}, but {truth} {actual}");
        findings.add(self.line, Severity::Error, "stale-comment", message);
    }
}

/// The chip's value and whether it fits the claim, if the file determines it.
fn check(claim: Claim, settings: &Settings) -> Option<(f64, bool)> {
    let rounding = (0.7 * claim.resolution).min(MOST_ROUNDING * claim.value);
    let actual = match claim.subject {
        Subject::RxBandwidth => return rx_bandwidth(claim.value, &settings.rx),
        Subject::TxBandwidth => return tx_bandwidth(claim.value, &settings.tx),
        Subject::TxAttenuation => {
            // The attenuator moves in quarters of a decibel.
            let actual = settings.tx_attenuation_db?;
            return Some((actual, (actual - claim.value).abs() < 0.25));
        }
        Subject::Reference => settings.reference_hz,
        Subject::Bbpll => settings.bbpll_hz,
        Subject::RxLo => settings.rx.lo_hz,
        Subject::TxLo => settings.tx.lo_hz,
        Subject::AdcClock => settings.rx.converter_hz,
        Subject::DacClock => settings.tx.converter_hz,
        Subject::RxRate => settings.rx.sample_rate_hz,
        Subject::TxRate => settings.tx.sample_rate_hz,
    }?;
    let allowed = rounding + PLL_GRAIN * actual + 1.0;
    Some((actual, (actual - claim.value).abs() <= allowed))
}

fn rx_bandwidth(said: f64, chain: &Chain) -> Option<(f64, bool)> {
    // Tools keep the Rx filter to what it can do.
    let fits = |corner: f64| {
        let near = |said: f64| (corner - said).abs() <= CORNER_STEP_HZ;
        near(said) || near(said.clamp(0.4e6, 56e6))
    };
    let corner = chain.bandwidth_hz?;
    match chain.bandwidth_range_hz {
        Some(range) if fits(corner) && !within(corner, range) => Some((range.0, false)),
        _ => Some((corner, fits(corner))),
    }
}

fn tx_bandwidth(said: f64, chain: &Chain) -> Option<(f64, bool)> {
    let range = chain.bandwidth_range_hz?;
    // Some tools keep the Tx filter to its span, and some do not.
    let fits = within(said, range) || within(said.clamp(1.25e6, 40e6), range);
    Some((chain.bandwidth_hz?, fits))
}

fn within(bandwidth: f64, (low, high): (f64, f64)) -> bool {
    let slack = BANDWIDTH_SLACK * bandwidth + CORNER_STEP_HZ;
    (low - slack..=high + slack).contains(&bandwidth)
}

fn name(subject: Subject) -> &'static str {
    match subject {
        Subject::Reference => "reference clock",
        Subject::Bbpll => "BBPLL",
        Subject::RxLo => "Rx LO",
        Subject::TxLo => "Tx LO",
        Subject::AdcClock => "ADC clock",
        Subject::DacClock => "DAC clock",
        Subject::RxRate => "sample rate",
        Subject::TxRate => "Tx sample rate",
        Subject::RxBandwidth => "Rx RF bandwidth",
        Subject::TxBandwidth => "Tx RF bandwidth",
        Subject::TxAttenuation => "Tx attenuation",
    }
}
