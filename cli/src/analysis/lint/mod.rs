//! Finds what in a file would not work. Each module is one family of checks.

mod calibrations;
mod chip;
mod comments;
mod findings;
mod must_be;
mod registers;
mod rules;
mod tuning;

pub use findings::{Finding, Severity};

use ad9364_sim::ComplaintKind;

use crate::analysis::replay::Replay;
use crate::input::file::File;
use crate::input::recording::{Event, Format};
use crate::input::reference;
use calibrations::Calibrations;
use findings::Findings;

/// In the order of their lines, with those about the whole file last.
pub fn lint(file: &File) -> Vec<Finding> {
    let mut replay = Replay::start(file);
    let mut findings = Findings::default();
    let format = file.recording.format;
    let mut calibrations = Calibrations::new(format);
    let mut comments = comments::Comments::default();
    let mut must_be = must_be::MustBe::new(format);
    let mut registers = registers::Registers::default();
    for event in &file.recording.events {
        comments.before(event, &replay, &mut findings);
        must_be.see(event, &mut findings);
        registers.see(event, &mut findings);
        replay.apply(event);
        hear(
            &replay,
            Some(event),
            format,
            &mut calibrations,
            &mut findings,
        );
        calibrations.after(event, &replay, &mut findings);
    }
    replay.chip.audit();
    hear(&replay, None, format, &mut calibrations, &mut findings);
    calibrations.finish(&mut findings);
    comments.finish(&replay, &mut findings);
    must_be.finish(&replay, &mut findings);
    registers.finish(&replay, &mut findings);
    tuning::check(&replay, &mut findings);
    if file.reference.is_none() {
        let advice = reference::advice(format);
        let message =
            format!("frequencies and waits are unchecked without the reference clock: {advice}");
        findings.add(None, Severity::Note, "no-reference", message);
    }
    if format == Format::CustomRom {
        let message = "waits are unchecked, as they are up to the ROM's player".to_owned();
        findings.add(None, Severity::Note, "no-waits", message);
    }
    findings.into_sorted()
}

/// Passes on what the simulator has against an event or, without one, against the final state.
fn hear(
    replay: &Replay,
    event: Option<&Event>,
    format: Format,
    calibrations: &mut Calibrations,
    out: &mut Findings,
) {
    for complaint in replay.chip.take_complaints() {
        match complaint.kind {
            ComplaintKind::CalibrationNotAwaited {
                calibration,
                disturbance,
            } => {
                calibrations.disturbed(calibration, disturbance, event.map(|e| e.line), out);
            }
            kind => chip::report(kind, event, format, replay, out),
        }
    }
}
