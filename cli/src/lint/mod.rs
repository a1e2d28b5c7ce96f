//! Finds what in a file would not work. Each module is one family of checks.

mod chip;
mod comments;
mod findings;
mod must_be;
mod registers;

pub use findings::{Finding, Severity};

use crate::reference;
use crate::replay::{File, Replay};
use findings::Findings;

/// In the order of their lines, with those about the whole file last.
pub fn lint(file: &File) -> Vec<Finding> {
    let mut replay = Replay::start(file);
    let mut findings = Findings::default();
    let mut chip = chip::Complaints::new(file.recording.format);
    let mut comments = comments::Comments::default();
    let mut must_be = must_be::MustBe::new(file.recording.format);
    let mut registers = registers::Registers::default();
    for event in &file.recording.events {
        comments.before(event, &replay, &mut findings);
        must_be.see(event, &mut findings);
        registers.see(event, &mut findings);
        let began = replay.chip.now();
        replay.apply(event);
        chip.after(event, began, &replay, &mut findings);
    }
    chip.finish(&replay, &mut findings);
    comments.finish(&replay, &mut findings);
    must_be.finish(&replay, &mut findings);
    registers.finish(&replay, &mut findings);
    if file.reference.is_none() {
        let advice = reference::advice(file.recording.format);
        let message = format!("frequencies are unchecked without the reference clock: {advice}");
        findings.add(None, Severity::Note, "no-reference", message);
    }
    findings.into_sorted()
}
