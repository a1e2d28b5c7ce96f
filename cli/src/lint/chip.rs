//! The simulator's complaints, each put at the line that a user would have to change.

use std::collections::HashMap;
use std::time::Duration;

use ad9364_sim::{Calibration, Clock, ComplaintKind, Disturbance, Path};

use super::{Findings, Severity};
use crate::map::{self, Bits};
use crate::recording::{Action, Event, Flag, Format, burst};
use crate::replay::{Replay, SCRIPT_SPI_MHZ};
use crate::waits::{self, WAITS};

pub struct Complaints {
    format: Format,
    triggers: Vec<(Calibration, Bits)>,
    runs: HashMap<Calibration, Run>,
}

/// The latest start of a calibration.
#[derive(Clone, Copy)]
struct Run {
    line: usize,
    followed_by_delay: bool,
    reported: bool,
}

impl Complaints {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            triggers: WAITS.iter().map(|w| (w.calibration, w.trigger())).collect(),
            runs: HashMap::new(),
        }
    }

    pub fn after(&mut self, event: &Event, began: Duration, replay: &Replay, out: &mut Findings) {
        for complaint in replay.chip.take_complaints() {
            // A plain read in a script decides nothing, so a stale answer does no harm.
            let idle = matches!(&event.action, Action::Read { answer, .. } if answer.is_empty());
            if !(idle && matches!(complaint.kind, ComplaintKind::StaleLockRead { .. })) {
                self.report(complaint.kind, Some(event.line), replay, out);
            }
        }
        match event.action {
            Action::Write { address, ref bytes } => {
                burst(address, bytes).for_each(|(at, value)| self.written(event.line, at, value));
            }
            Action::Delay(_) => (self.runs.values_mut()).for_each(|r| r.followed_by_delay = true),
            Action::Poll { until, timeout } => {
                let waited = replay.chip.now().saturating_sub(began);
                check_flag(event.line, until, replay, out);
                check_timeout(event.line, until, waited, timeout, out);
            }
            _ => {}
        }
    }

    pub fn finish(mut self, replay: &Replay, out: &mut Findings) {
        replay.chip.audit();
        for complaint in replay.chip.take_complaints() {
            self.report(complaint.kind, None, replay, out);
        }
    }

    fn written(&mut self, line: usize, address: u16, value: u8) {
        for &(calibration, trigger) in &self.triggers {
            if trigger.address == address && (trigger.mask == u8::MAX || value & trigger.mask != 0)
            {
                let run = Run {
                    line,
                    followed_by_delay: false,
                    reported: false,
                };
                self.runs.insert(calibration, run);
            }
        }
    }

    fn report(
        &mut self,
        kind: ComplaintKind,
        at: Option<usize>,
        replay: &Replay,
        out: &mut Findings,
    ) {
        let cause = |path: String| replay.line_of(map::bits(&path)).or(at);
        let (line, severity, message) = match kind {
            // The checks of registers know which of these the vendor's own tools commit.
            ComplaintKind::MustBeBits { .. } => return,
            ComplaintKind::CalibrationNotAwaited {
                calibration,
                disturbance,
            } => return self.not_awaited(kind, calibration, disturbance, at, out),
            ComplaintKind::StrobeTooSoon { table, .. } if self.format == Format::EvalScript => {
                let message = format!(
                    "played without pauses at {SCRIPT_SPI_MHZ} MHz, as from a ROM, the {table} table \
                     would get less than its four sample periods after each strobe"
                );
                (at, Severity::Note, message)
            }
            ComplaintKind::OutOfRange { clock, .. } => {
                let lines = setters(clock).into_iter().map(|path| map::bits(&path));
                let line = lines.filter_map(|bits| replay.line_of(bits)).max();
                (line.or(at), Severity::Error, kind.to_string())
            }
            ComplaintKind::TooManyTaps { path, .. } => {
                let line = cause(format!("{}_fir.config.taps", prefix(path)));
                (line, Severity::Error, kind.to_string())
            }
            ComplaintKind::NoDataClock { .. } => {
                let line = cause("setup.rx_filters".into());
                (line, Severity::Warning, kind.to_string())
            }
            _ => (at, Severity::Error, kind.to_string()),
        };
        out.add(line, severity, kind.name(), message);
    }

    fn not_awaited(
        &mut self,
        kind: ComplaintKind,
        calibration: Calibration,
        disturbance: Disturbance,
        at: Option<usize>,
        out: &mut Findings,
    ) {
        let Some(run) = self.runs.get_mut(&calibration) else {
            return out.add(at, Severity::Error, kind.name(), kind.to_string());
        };
        if std::mem::replace(&mut run.reported, true) {
            return;
        }
        let severity = match (calibration, disturbance) {
            (Calibration::Vco(_), Disturbance::Ended) => return,
            _ if run.followed_by_delay && has_rough_time(calibration) => Severity::Warning,
            _ => Severity::Error,
        };
        let place = at.map_or(String::new(), |line| format!(", at line {line}"));
        let name = WAITS.iter().find(|wait| wait.calibration == calibration);
        let name = name.and_then(|wait| wait.name);
        let remedy = name.filter(|_| self.format == Format::EvalScript);
        let remedy = remedy.map_or(String::new(), |name| {
            format!("; add `WAIT_CALDONE {name},2000`")
        });
        out.add(
            run.line,
            severity,
            kind.name(),
            format!("{kind}{place}{remedy}"),
        );
    }
}

/// The simulator has only generous bounds for how long these take.
fn has_rough_time(calibration: Calibration) -> bool {
    use Calibration::{RfDc, RxGainStep, RxQuadrature, TxQuadrature};
    matches!(calibration, RfDc | TxQuadrature | RxQuadrature | RxGainStep)
}

fn check_flag(line: usize, flag: Flag, replay: &Replay, out: &mut Findings) {
    let value = replay.chip.register(flag.address);
    let never = |_: &Calibration| value.is_some_and(|value| !flag.is_raised_by(value));
    if let Some(calibration) = waits::ended_by(flag).find(never) {
        let message = format!("this waits in vain: no {calibration} calibration is on its way");
        out.add(line, Severity::Error, "wait-times-out", message);
    }
}

fn check_timeout(line: usize, flag: Flag, waited: Duration, timeout: Duration, out: &mut Findings) {
    let outlasts = |&calibration: &Calibration| waited > timeout && !has_rough_time(calibration);
    if let Some(calibration) = waits::ended_by(flag).find(outlasts) {
        let message = format!(
            "the {calibration} calibration may take {waited:.1?}, but the time-out is {timeout:?}"
        );
        out.add(line, Severity::Warning, "wait-times-out", message);
    }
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
