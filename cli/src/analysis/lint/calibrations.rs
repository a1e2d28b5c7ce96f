//! Calibrations and the waits for them. A missing wait is put where the calibration starts.

use std::collections::HashMap;
use std::time::Duration;

use ad9364_pac::metadata::register_at;
use ad9364_sim::{Calibration, Disturbance};

use super::{Findings, Severity};
use crate::analysis::replay::Replay;
use crate::input::recording::{Action, Event, Format};
use crate::map::Bits;
use crate::map::flag::Flag;
use crate::map::waits::{self, WAITS};

const NOT_AWAITED: &str = "calibration-not-awaited";
const TIMES_OUT: &str = "wait-times-out";

pub struct Calibrations {
    format: Format,
    triggers: Vec<(Calibration, Bits)>,
    runs: HashMap<Calibration, Run>,
    /// Whether `runs` is complete, as it is after a reset.
    all_seen: bool,
    /// The time at the end of the last event.
    now: Duration,
}

/// The latest start of a calibration.
struct Run {
    line: usize,
    trigger: u16,
    ends: Duration,
    /// The first line to go on with other work while it runs, unless a poll has followed.
    overtaken_at: Option<usize>,
    met_a_delay: bool,
    reported: bool,
}

impl Calibrations {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            triggers: WAITS.iter().map(|w| (w.calibration, w.trigger())).collect(),
            runs: HashMap::new(),
            all_seen: false,
            now: Duration::ZERO,
        }
    }

    pub fn after(&mut self, event: &Event, replay: &Replay, out: &mut Findings) {
        let began = std::mem::replace(&mut self.now, replay.chip.now());
        match event.action {
            Action::Write { .. } => {
                for (address, value) in event.writes() {
                    self.overtake(event.line, address);
                    self.start(event.line, address, value, replay, out);
                }
            }
            Action::Delay(_) => {
                (self.runs.values_mut()).for_each(|run| run.met_a_delay |= began < run.ends);
            }
            Action::Poll { until, timeout } => {
                self.poll(event.line, until, out);
                check_timeout(event.line, until, self.now - began, timeout, out);
            }
            Action::Reset => {
                self.finish(out);
                self.all_seen = true;
            }
            _ => {}
        }
    }

    /// Takes the simulator's word that something came too early, at line `at`.
    pub fn disturbed(
        &mut self,
        calibration: Calibration,
        disturbance: Disturbance,
        at: Option<usize>,
        out: &mut Findings,
    ) {
        let place = at.map_or(String::new(), |line| format!(" at line {line}"));
        let message = self.message(calibration, format!("{disturbance}{place}"));
        match self.runs.get_mut(&calibration) {
            Some(run) if run.reported => {}
            Some(run) => {
                run.reported = true;
                let may_work = match (self.format, calibration) {
                    // A log does not show how long its host slept.
                    (Format::BladeRfLog, _) => true,
                    // A script has no wait for a VCO, and its own software is too slow to need one.
                    (Format::EvalScript, Calibration::Vco(_)) => true,
                    _ => run.met_a_delay && has_rough_time(calibration),
                };
                out.add(run.line, warning_if(may_work), NOT_AWAITED, message);
            }
            None => out.add(at, Severity::Error, NOT_AWAITED, message),
        }
    }

    pub fn finish(&mut self, out: &mut Findings) {
        for (calibration, run) in std::mem::take(&mut self.runs) {
            self.close(calibration, &run, out);
        }
    }

    /// A script that never waits may escape the simulator, but only by its pace.
    fn close(&self, calibration: Calibration, run: &Run, out: &mut Findings) {
        // The evaluation software has no wait for a VCO.
        let has_wait =
            self.format == Format::EvalScript && !matches!(calibration, Calibration::Vco(_));
        if let Some(line) = run.overtaken_at.filter(|_| has_wait && !run.reported) {
            let message = self.message(calibration, format!("the script goes on at line {line}"));
            // Everything else runs from the BBPLL, so for that a later delay is too late.
            let may_work = run.met_a_delay && calibration != Calibration::Bbpll;
            out.add(run.line, warning_if(may_work), NOT_AWAITED, message);
        }
    }

    /// Finishing the set-up of the block that calibrates is not other work.
    fn overtake(&mut self, line: usize, address: u16) {
        let instance = |address| register_at(address).map(|register| register.instance);
        for run in self.runs.values_mut().filter(|run| self.now < run.ends) {
            if instance(run.trigger) != instance(address) {
                run.overtaken_at.get_or_insert(line);
            }
        }
    }

    fn start(&mut self, line: usize, address: u16, value: u8, replay: &Replay, out: &mut Findings) {
        for &(calibration, trigger) in &self.triggers {
            if trigger.address != address || (trigger.mask != u8::MAX && value & trigger.mask == 0)
            {
                continue;
            }
            let future = replay.chip.fork();
            future.wait_for(calibration);
            let run = Run {
                line,
                trigger: address,
                ends: future.now(),
                overtaken_at: None,
                met_a_delay: false,
                reported: false,
            };
            if let Some(earlier) = self.runs.insert(calibration, run) {
                self.close(calibration, &earlier, out);
            }
        }
    }

    fn poll(&mut self, line: usize, flag: Flag, out: &mut Findings) {
        for calibration in waits::ended_by(flag) {
            match self.runs.get_mut(&calibration) {
                Some(run) => run.overtaken_at = None,
                None if self.all_seen && flag.expected != 0 => {
                    let message =
                        format!("this waits in vain: no {calibration} calibration was started");
                    out.add(line, Severity::Error, TIMES_OUT, message);
                }
                None => {}
            }
        }
    }

    fn message(&self, calibration: Calibration, too_early: String) -> String {
        let wait = WAITS.iter().find(|wait| wait.calibration == calibration);
        let name = wait
            .and_then(|wait| wait.name)
            .filter(|_| self.format == Format::EvalScript);
        let remedy = name.map(|name| format!("; add `WAIT_CALDONE {name},2000`"));
        let remedy = remedy.unwrap_or_default();
        format!(
            "the {calibration} calibration is not waited for: {too_early} while it runs{remedy}"
        )
    }
}

fn warning_if(may_work: bool) -> Severity {
    if may_work {
        Severity::Warning
    } else {
        Severity::Error
    }
}

/// The simulator has only generous bounds for how long these take.
fn has_rough_time(calibration: Calibration) -> bool {
    use Calibration::{RfDc, RxGainStep, RxQuadrature, TxQuadrature};
    matches!(calibration, RfDc | TxQuadrature | RxQuadrature | RxGainStep)
}

fn check_timeout(line: usize, flag: Flag, waited: Duration, timeout: Duration, out: &mut Findings) {
    let outlasts = |&calibration: &Calibration| waited > timeout && !has_rough_time(calibration);
    if let Some(calibration) = waits::ended_by(flag).find(outlasts) {
        let message = format!(
            "the {calibration} calibration may take {waited:.1?}, but the time-out is {timeout:?}"
        );
        out.add(line, Severity::Warning, TIMES_OUT, message);
    }
}
