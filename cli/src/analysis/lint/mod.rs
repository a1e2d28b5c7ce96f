//! Finds what in a file would not work. Each module is one family of checks.

mod calibrations;
mod causes;
mod chip;
mod comments;
mod findings;
mod must_be;
mod registers;
mod rules;
mod tuning;

pub use findings::{Finding, Severity};

use ad9364::Hertz;
use ad9364_sim::ComplaintKind;

use crate::analysis::replay::Replay;
use crate::input::file::File;
use crate::input::recording::{Event, Format, Recording};
use crate::input::reference;
use calibrations::Calibrations;
use findings::Findings;

/// In the order of their lines, with those about the whole file last. A cause that explains many
/// findings comes first, and in their place.
pub fn lint(file: &File) -> Vec<Finding> {
    let findings = check(&file.recording, file.reference.map(|it| it.clock));
    let with_clock = |clock| check(&file.recording, Some(clock));
    let cause = causes::dead_bus(&file.recording, &findings).map(|finding| vec![finding]);
    let cause = cause.or_else(|| causes::wrong_reference(file.reference?, &findings, with_clock));
    cause.unwrap_or_else(|| findings.into_sorted())
}

fn check(recording: &Recording, reference: Option<Hertz>) -> Findings {
    let format = recording.format;
    let mut replay = Replay::start(format, reference);
    let mut findings = Findings::default();
    let mut calibrations = Calibrations::new(format);
    let mut comments = comments::Comments::default();
    let mut must_be = must_be::MustBe::new(format);
    let mut registers = registers::Registers::default();
    for event in &recording.events {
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
    if reference.is_none() {
        let advice = reference::advice(format);
        let message =
            format!("frequencies and waits are unchecked without the reference clock: {advice}");
        findings.add(None, Severity::Note, "no-reference", message);
    }
    if format.hides_waits() {
        let why = match format {
            Format::CustomRom => "they are up to the ROM's player",
            _ => "only the file's register accesses are read",
        };
        let message = format!("waits are unchecked, as {why}");
        findings.add(None, Severity::Note, "no-waits", message);
    }
    findings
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
