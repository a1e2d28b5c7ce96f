//! Puts the routines of a program together into one recording, with its comments.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::RangeInclusive;

use crate::input::claims::{self, Subject};
use crate::input::recording::{Account, Action, Doubt, Event, Format, Recording, burst};
use crate::text::error::Result;
use crate::text::quantity::LAST_ADDRESS;
use crate::text::quote::printable;
use crate::text::source::Source;

const EVERY_ADDRESS: RangeInclusive<u16> = 0..=LAST_ADDRESS;
/// Each costs the replay as much as hundreds of writes.
const MAX_WIDE_WRITES: usize = 2000;
const WIDE: usize = 16;
/// Register 0x000 has the bit twice, to be the same in either bit order.
const SOFT_RESET: u8 = 0x81;

/// A statement or a table's entry, as it is reached.
#[derive(Clone)]
pub struct Step {
    pub line: usize,
    /// Where its value stands.
    pub last_line: usize,
    pub action: Option<Action>,
}

impl Step {
    pub fn new(line: usize, action: Option<Action>, doubt: Option<Doubt>) -> Self {
        let mut step = Self {
            line,
            last_line: line,
            action,
        };
        doubt.inspect(|&doubt| step.doubt(doubt));
        step
    }

    /// An entry of a table. The last address has no register, and there marks a pause or the end.
    pub fn of_entry(
        lines: RangeInclusive<usize>,
        action: Option<Action>,
        doubt: Option<Doubt>,
    ) -> Self {
        let is_mark = |it: &Action| matches!(it, Action::Write { address: LAST_ADDRESS, bytes } if bytes.len() == 1);
        Self {
            last_line: *lines.end(),
            ..Self::new(*lines.start(), action.filter(|it| !is_mark(it)), doubt)
        }
    }

    pub fn doubt(&mut self, doubt: Doubt) {
        if let Some(Action::Write { address, ref bytes }) = self.action {
            let addresses = match self.resets() {
                true => EVERY_ADDRESS,
                false => address + 1 - bytes.len() as u16..=address,
            };
            self.action = Some(Action::Unknown { addresses, doubt });
        }
    }

    pub fn writes(&self) -> impl Iterator<Item = (u16, u8)> {
        match self.action {
            Some(Action::Write { address, ref bytes }) => burst(address, bytes),
            _ => burst(0, &[]),
        }
    }

    fn resets(&self) -> bool {
        (self.writes()).any(|(address, value)| address == 0 && value & SOFT_RESET != 0)
    }

    pub fn changes_the_chip(&self) -> bool {
        matches!(
            self.action,
            Some(Action::Write { .. } | Action::Unknown { .. })
        )
    }

    /// Whether it is a write that could go to any register.
    pub fn is_aimless(&self) -> bool {
        matches!(&self.action, Some(Action::Unknown { addresses, doubt: Doubt::Address })
            if *addresses == EVERY_ADDRESS)
    }

    /// Whether it is a write of which at least something is known.
    pub fn is_aimed(&self) -> bool {
        self.changes_the_chip() && !self.is_aimless()
    }
}

/// A function that nothing in the file calls, or a table that nothing in it plays.
pub struct Routine {
    pub name: String,
    pub line: usize,
    pub steps: Vec<Step>,
}

impl Routine {
    pub fn size(&self) -> usize {
        self.steps.iter().filter(|step| step.is_aimed()).count()
    }
}

#[derive(Default)]
pub struct Listing {
    pub routines: Vec<Routine>,
    /// The lines of all statements and entries, reached or not.
    pub statements: Vec<usize>,
    pub comments: Vec<(usize, String)>,
    /// Lines that depend on how the file is compiled, each with the line of its condition.
    pub conditions: Vec<(RangeInclusive<usize>, usize)>,
    pub warnings: Vec<(usize, String)>,
}

impl Listing {
    pub fn finish(mut self, source: &Source, format: Format) -> Result<Option<Recording>> {
        self.routines.retain(|routine| routine.size() > 0);
        self.routines.sort_by_key(|routine| routine.line);
        self.apply_conditions();
        self.reconcile();
        let steps: Vec<_> = self.routines.drain(..).flat_map(|it| it.steps).collect();
        let is_wide = |step: &&Step| matches!(&step.action, Some(Action::Unknown { addresses, .. }) if addresses.len() > WIDE);
        if let Some(step) = steps.iter().filter(is_wide).nth(MAX_WIDE_WRITES) {
            let cause =
                format!("more than the limit of {MAX_WIDE_WRITES} writes to unknown addresses");
            return Err(source.error_at(step.line, cause));
        }
        if steps.is_empty() {
            return Ok(None);
        }
        self.statements.extend(steps.iter().map(|step| step.line));
        self.statements.sort_unstable();
        self.statements.dedup();
        let taken = steps.iter().filter(|step| step.action.is_some());
        let used: HashSet<_> = taken.flat_map(|step| [step.line, step.last_line]).collect();
        let events = self.with_comments(steps);
        self.statements.retain(|line| !used.contains(line));
        self.warnings.sort();
        self.warnings.dedup();
        let account = Some(Account {
            passed_over: self.statements,
            warnings: self.warnings,
            silent_id: None,
        });
        Ok(Some(Recording {
            format,
            events,
            account,
        }))
    }

    /// A condition around all of the writes only switches the file on.
    fn apply_conditions(&mut self) {
        let steps = self.routines.iter().flat_map(|routine| &routine.steps);
        let lines = steps.filter(|step| step.is_aimed()).map(|step| step.line);
        let Some((first, last)) = lines.clone().min().zip(lines.max()) else {
            return;
        };
        let is_around = |lines: &RangeInclusive<_>| lines.contains(&first) && lines.contains(&last);
        let around = self
            .conditions
            .iter()
            .filter(|(lines, _)| is_around(lines) && first < last);
        let assumed: HashSet<_> = around.map(|&(_, line)| line).collect();
        let warning = |&line| (line, "this condition is taken to hold".to_owned());
        self.warnings.extend(assumed.iter().map(warning));
        let mut decided = HashMap::new();
        for (lines, condition) in self.conditions.drain(..) {
            for line in lines.filter(|_| !assumed.contains(&condition)) {
                decided.entry(line).or_insert(condition);
            }
        }
        for step in self.routines.iter_mut().flat_map(|it| &mut it.steps) {
            if let Some(&line) = decided.get(&step.line).or(decided.get(&step.last_line)) {
                step.doubt(Doubt::Branch { line });
            }
        }
    }

    /// Several routines may be parts of one start-up, or alternatives. Only what holds either way
    /// is kept.
    fn reconcile(&mut self) {
        let sizes = self.routines.iter().map(Routine::size).enumerate();
        let Some((main, _)) = sizes.rev().max_by_key(|&(_, size)| size) else {
            return;
        };
        let mut histories: HashMap<u16, BTreeMap<usize, Vec<Option<u8>>>> = HashMap::new();
        let mut resets = false;
        for (index, routine) in self.routines.iter_mut().enumerate() {
            // A helper that takes the address as an argument does nothing until it is called.
            for step in routine
                .steps
                .iter_mut()
                .filter(|it| index != main && it.is_aimless())
            {
                step.action = None;
            }
            for step in &routine.steps {
                let mut note = |address, value| {
                    histories
                        .entry(address)
                        .or_default()
                        .entry(index)
                        .or_default()
                        .push(value);
                };
                step.writes()
                    .for_each(|(address, value)| note(address, Some(value)));
                if let Some(Action::Unknown { addresses, .. }) = &step.action {
                    addresses
                        .clone()
                        .filter(|_| addresses.len() <= WIDE)
                        .for_each(|it| note(it, None));
                }
                resets |= step.resets();
            }
        }
        histories.retain(|_, by_routine| by_routine.values().min() != by_routine.values().max());
        let main_resets = self.routines[main].steps.iter().any(Step::resets);
        let main_name = printable(&self.routines[main].name);
        for (index, routine) in self.routines.iter_mut().enumerate() {
            for step in &mut routine.steps {
                let mut addresses = step.writes().map(|(address, _)| address);
                let is_disputed = addresses.any(|address| histories.contains_key(&address));
                drop(addresses);
                // After a reset even a register that is not written has a value to dispute.
                let is_extra = resets && index != main;
                if is_extra && main_resets && step.resets() {
                    step.action = None;
                } else if is_extra || is_disputed && !step.resets() {
                    step.doubt(Doubt::Alternative);
                }
            }
            if index != main {
                let name = printable(&routine.name);
                let warning = format!(
                    "the file does not say whether `{name}` runs beside `{main_name}`, so what \
                     depends on that is unknown: choose one with --only"
                );
                self.warnings.push((routine.line, warning));
            }
        }
        if resets {
            self.routines[..=main].rotate_right(1);
        }
    }

    /// A comment goes before the next statement. If that is never reached, the comment says nothing.
    fn with_comments(&mut self, steps: Vec<Step>) -> Vec<Event> {
        let mut waiting: BTreeMap<usize, Vec<Event>> = BTreeMap::new();
        for (line, text) in self.comments.drain(..) {
            let next = self
                .statements
                .get(self.statements.partition_point(|&it| it < line));
            let action = Action::Comment(text);
            let before = waiting.entry(next.copied().unwrap_or(usize::MAX));
            before.or_default().push(Event { line, action });
        }
        let mut events = Vec::new();
        for Step { line, action, .. } in steps {
            events.extend(waiting.remove(&line).unwrap_or_default());
            events.extend(action.map(|action| Event { line, action }));
        }
        events.extend(waiting.remove(&usize::MAX).unwrap_or_default());
        // The reference clock is the board's, wherever it is stated.
        if !events.iter().any(states_the_reference) {
            events.splice(
                ..0,
                waiting.into_values().flatten().find(states_the_reference),
            );
        }
        events
    }
}

fn states_the_reference(event: &Event) -> bool {
    matches!(&event.action, Action::Comment(text)
        if claims::in_comment(text).iter().any(|it| it.subject == Subject::Reference))
}
