//! Tries a script's lines, to drop those without effect and to trace a refusal to its line.

use std::path::Path;

use ad9364::Ad9364;
use ad9364_sim::trace::Trace;
use ad9364_sim::{Options, Simulator};

use super::stated::{Line, Origin, Settings, some_of};
use crate::script::{Remark, Script};
use crate::text::error::{Error, Result};

/// A script that runs on the simulator.
pub struct Passed {
    pub text: String,
    pub script: Script,
    pub trace: Trace,
}

pub fn run<'a>(lines: Vec<Line<'a>>, folder: &Path, settings: &mut Settings<'a>) -> Result<Passed> {
    let mut draft = Draft {
        lines,
        folder,
        defaulted: Vec::new(),
    };
    let script = draft.make_it_start()?;
    let script = draft.prune(script, settings);
    if !draft.defaulted.is_empty() {
        let names = some_of(&draft.defaulted);
        let text = format!("0 does not suit {names}, which are left out: our defaults stand");
        settings.warn(settings.head, text);
    }
    let trace = simulate(&script).map_err(|fault| draft.error(&fault))?;
    let text = draft.text(None);
    Ok(Passed {
        text,
        script,
        trace,
    })
}

struct Draft<'a, 'f> {
    lines: Vec<Line<'a>>,
    folder: &'f Path,
    /// The members that C left at a 0 that cannot be meant.
    defaulted: Vec<&'static str>,
}

impl<'a> Draft<'a, '_> {
    /// The script, with one line blank.
    fn text(&self, without: Option<usize>) -> String {
        let kept = |(at, line): (_, &'_ Line)| match Some(at) == without {
            true => "\n".to_owned(),
            false => format!("{}\n", line.text),
        };
        self.lines.iter().enumerate().map(kept).collect()
    }

    fn parse(&self, without: Option<usize>) -> Result<Script, Remark> {
        Script::from_text(&self.text(without), self.folder).map_err(|error| {
            let (line, cause) =
                (error.line_and_cause()).unwrap_or((self.init() + 1, error.to_string()));
            Remark { line, cause }
        })
    }

    fn start(&self, without: Option<usize>) -> Result<Script, Remark> {
        let script = self.parse(without)?;
        simulate(&script).map(|_| script)
    }

    fn init(&self) -> usize {
        let found = self.lines.iter().position(|line| line.text == "init");
        found.unwrap_or_default()
    }

    /// Where a fault's line lies among ours. One that points nowhere points at `init`.
    fn index(&self, fault: &Remark) -> usize {
        let index = fault.line.checked_sub(1);
        (index.filter(|&at| at < self.lines.len())).unwrap_or(self.init())
    }

    fn error(&self, fault: &Remark) -> Error {
        self.lines[self.index(fault)].place.error(&fault.cause)
    }

    fn make_it_start(&mut self) -> Result<Script> {
        loop {
            let mut fault = match self.start(None) {
                Ok(script) => return Ok(script),
                Err(fault) => fault,
            };
            let (named, init) = (self.index(&fault), self.init());
            let is_left_out = |at: &usize| self.lines[*at].origin == Origin::LeftOut;
            let matters = |at: &usize| self.start(Some(*at)).err().as_ref() != Some(&fault);
            let left_out = (Some(named).filter(is_left_out))
                .or_else(|| (0..init).rev().filter(is_left_out).find(matters));
            if let Some(at) = left_out {
                self.default(at);
                continue;
            }
            // The driver refuses the settings as a whole, so the line is found by doing without it.
            if named == init {
                let cures = |at: &usize| self.start(Some(*at)).is_ok();
                let culprit =
                    ((0..init).rev().find(cures)).or_else(|| (0..init).rev().find(matters));
                fault.line = culprit.unwrap_or(init) + 1;
            }
            return Err(self.error(&fault));
        }
    }

    fn default(&mut self, at: usize) {
        let line = self.lines.remove(at);
        self.defaulted.extend(line.parameter.map(|it| it.name));
    }

    /// Passes the script's warnings on. Drops a parameter that has no effect, unless the file
    /// states it and nothing has warned of it.
    fn prune(&mut self, mut script: Script, settings: &mut Settings<'a>) -> Script {
        let mut warnings = std::mem::take(&mut script.warnings);
        for at in (0..self.lines.len()).rev() {
            let Line { place, origin, .. } = self.lines[at];
            let (own, others): (Vec<_>, _) = warnings.into_iter().partition(|it| it.line == at + 1);
            warnings = others;
            let may_go = self.lines[at].parameter.is_some_and(|parameter| {
                origin != Origin::Stated || !own.is_empty() || parameter.why_unused().is_some()
            });
            let without = may_go.then(|| self.parse(Some(at)).ok()).flatten();
            let is_idle = without
                .as_ref()
                .is_some_and(|it| it.start_up == script.start_up);
            let is_clamped_zero = origin == Origin::LeftOut && !own.is_empty();
            match without {
                Some(_) if is_idle => _ = self.lines.remove(at),
                Some(without) if is_clamped_zero => {
                    self.default(at);
                    script = without;
                    continue;
                }
                _ => {}
            }
            if origin == Origin::Stated || !is_idle {
                own.iter().for_each(|it| settings.warn(place, &it.cause));
            }
        }
        for warning in warnings {
            settings.warn(settings.head, warning.cause);
        }
        // The steps must carry their final line numbers.
        self.parse(None).unwrap_or(script)
    }
}

fn simulate(script: &Script) -> Result<Trace, Remark> {
    // The driver refuses such a reference before the simulator would use it.
    let reference = u32::try_from(script.config.reference.as_hz()).unwrap_or(u32::MAX);
    let chip = Simulator::new(Options::new().reference_hz(reference));
    let mut radio = Ad9364::new(chip.spi(), chip.delay()).with_reset_pin(chip.reset_pin());
    for step in &script.steps {
        step.command.apply(&mut radio).map_err(|error| Remark {
            line: step.line,
            cause: error.to_string(),
        })?;
    }
    Ok(chip.trace())
}
