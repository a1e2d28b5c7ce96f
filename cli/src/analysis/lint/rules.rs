//! Breaches of the simulator's rules. Boards are known to run with some, so none is an error.

use ad9364_sim::{ComplaintKind, Rule};

use super::{Findings, Severity};
use crate::analysis::replay::Replay;
use crate::input::recording::{Action, Event, Format};
use crate::map::{self, Bits};

pub fn report(
    kind: ComplaintKind,
    event: Option<&Event>,
    format: Format,
    replay: &Replay,
    out: &mut Findings,
) {
    let ComplaintKind::Breach {
        rule,
        address,
        mask,
    } = kind
    else {
        return;
    };
    let has_bits_set = replay
        .chip
        .register(address)
        .is_some_and(|value| value & mask != 0);
    let excuse = match (rule, format) {
        // The check of codes names it.
        (Rule::NoRxInput, _) if has_bits_set && replay.was_written(address) => return,
        // A log shows no delays.
        (Rule::CrystalNotSettled | Rule::FlushNotAwaited, _)
            if format == Format::BladeRfLog || format.hides_waits() =>
        {
            return;
        }
        (Rule::CrystalNotSettled, Format::Trace) => ", though the vendor's driver does the same",
        (Rule::TableNotClosed | Rule::SharedVaractor, _)
            if format == Format::EvalScript || format.hides_waits() =>
        {
            ", though the evaluation software is known to do the same"
        }
        (Rule::MicrosecondCount, _) => ", though a real board is known to run with a wrong one",
        _ => "",
    };
    let setter = replay.line_of(Bits { address, mask });
    // A script may be only a part of a start-up. A driver's traffic is the whole.
    let may_be_elsewhere = setter.is_none() && format != Format::Trace;
    let severity = if may_be_elsewhere {
        Severity::Note
    } else {
        Severity::Warning
    };
    let line = setter.filter(|_| event.is_none_or(puts_to_use));
    let line = line.or(event.map(|event| event.line));
    out.add(line, severity, kind.name(), format!("{kind}{excuse}"));
}

/// Whether the event only brings to light what earlier lines have set.
fn puts_to_use(event: &Event) -> bool {
    let state_command = map::bits("ensm.config1").address;
    matches!(event.action, Action::Step(_)) || event.writes().any(|(at, _)| at == state_command)
}
