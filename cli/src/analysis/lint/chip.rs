//! The simulator's complaints, each put at the line that a user would have to change.

use ad9364_sim::{Clock, ComplaintKind, Path};

use super::{Findings, Severity};
use crate::analysis::replay::{Replay, SCRIPT_SPI_MHZ};
use crate::input::recording::{Action, Event, Format};
use crate::map;

/// Reports a complaint that `event` caused or, without one, a complaint about the final state.
pub fn report(
    kind: ComplaintKind,
    event: Option<&Event>,
    format: Format,
    replay: &Replay,
    out: &mut Findings,
) {
    let at = event.map(|event| event.line);
    let last_to_set = |paths: &[String]| {
        let lines = paths
            .iter()
            .filter_map(|path| replay.line_of(map::bits(path)));
        lines.max().or(at)
    };
    let (line, severity) = match kind {
        // The check of must-be bits also knows which of these the vendor's own tools commit.
        ComplaintKind::MustBeBits { .. } => return,
        ComplaintKind::StaleLockRead { .. } if event.is_some_and(is_idle_read) => return,
        ComplaintKind::StrobeTooSoon { table, .. } if format == Format::EvalScript => {
            let message = format!(
                "played without pauses at {SCRIPT_SPI_MHZ} MHz, as from a ROM, the {table} table \
                 would get less than its four sample periods after each strobe"
            );
            return out.add(at, Severity::Note, kind.name(), message);
        }
        ComplaintKind::Breach { .. } if event.is_some_and(is_idle_read) => return,
        ComplaintKind::Breach { .. } => {
            return super::rules::report(kind, event, format, replay, out);
        }
        ComplaintKind::PortTooFast { .. } => (
            last_to_set(&["data_port.config3".to_owned()]),
            Severity::Warning,
        ),
        // A clock that is fed in with the oscillator left on is not known to fail.
        ComplaintKind::OutOfRange {
            clock: Clock::Crystal,
            ..
        } => (
            last_to_set(&["clock.enable.xo_bypass".to_owned()]),
            Severity::Warning,
        ),
        ComplaintKind::OutOfRange { clock, .. } => (last_to_set(&setters(clock)), Severity::Error),
        ComplaintKind::TooManyTaps { path, .. } => {
            let taps = format!("{}_fir.config.taps", prefix(path));
            (last_to_set(&[taps]), Severity::Error)
        }
        ComplaintKind::NoDataClock { .. } => {
            let stages = setters(Clock::SampleRate(Path::Rx));
            (last_to_set(&stages), Severity::Warning)
        }
        // The evaluation software is slow enough for a synthesizer that has been tuned.
        ComplaintKind::NotLocked { path }
            if format == Format::EvalScript
                && replay.chip.settings().chain(path).lo_hz.is_some() =>
        {
            (at, Severity::Warning)
        }
        _ => (at, Severity::Error),
    };
    out.add(line, severity, kind.name(), kind.to_string());
}

/// A script's plain read decides nothing, so a stale answer to it does no harm.
fn is_idle_read(event: &Event) -> bool {
    matches!(&event.action, Action::Read { answer, .. } if answer.is_empty())
}

fn prefix(path: Path) -> String {
    path.to_string().to_lowercase()
}

/// The fields that most directly set a clock.
fn setters(clock: Clock) -> Vec<String> {
    let owned = |paths: &[&str]| paths.iter().map(|&path| path.to_owned()).collect();
    match clock {
        Clock::BbpllReference => owned(&["bbpll.reference"]),
        Clock::Bbpll => owned(&["bbpll.integer"]),
        Clock::SynthesizerReference(Path::Rx) => owned(&[
            "reference_divider.config1.rx_scale_high",
            "reference_divider.config2.rx_scale_low",
        ]),
        Clock::SynthesizerReference(Path::Tx) => owned(&["reference_divider.config2.tx_scale"]),
        Clock::Vco(path) => ["low", "high"]
            .map(|half| format!("{}_synth.integer_{half}.value", prefix(path)))
            .into(),
        Clock::Converter(_) => owned(&["clock.dividers"]),
        Clock::Hb3(path) | Clock::Hb2(path) | Clock::Hb1(path) | Clock::SampleRate(path) => {
            ["hb3", "hb2_enable", "hb1_enable", "fir"]
                .map(|stage| format!("setup.{}_filters.{stage}", prefix(path)))
                .into()
        }
        _ => Vec::new(),
    }
}
