//! Follows a program's calls, and the loops that play its tables, from each function that nothing
//! else calls.

use std::collections::HashMap;

use super::constants::{Constants, Scope};
use super::flow::{self, Exit};
use super::playback::{Context, Playback};
use super::rom::Roms;
use super::survey::Survey;
use super::tables;
use super::tree::{self, Arm, Node, Tokens};
use crate::input::readers::tolerant::cells::Cell;
use crate::input::readers::tolerant::listing::{Listing, Routine, Step};
use crate::input::readers::tolerant::{MAX_DEPTH, MAX_STEPS, names, too_deep, too_long};
use crate::input::recording::Doubt;
use crate::text::error::Result;
use crate::text::source::Source;

pub fn follow<'t>(
    source: &Source,
    tree: &[Node<'t>],
    constants: &Constants<'t>,
    roms: &Roms<'t>,
    only: Option<&str>,
    listing: &mut Listing,
) -> Result<()> {
    let names_the_chip = names::is_in(source.text());
    let survey = Survey::of(tree, constants, roms, names_the_chip);
    if !names_the_chip && only.is_none() && !survey.is_unmistakable() {
        return Ok(());
    }
    listing.statements.extend(survey.statements(tree));
    let mut walker = Walker {
        source,
        constants,
        roms,
        survey: &survey,
        steps: Vec::new(),
        has_written: false,
        has_played: false,
        open: Vec::new(),
        depth: 0,
        work: 0,
        device: None,
        other_device: None,
    };
    let entries = survey
        .entries(only)
        .into_iter()
        .map(|(name, it)| (name, it.line, it.head, &it.body[..]));
    let outside = only
        .is_none()
        .then_some(("the code outside functions", 1, &[][..], tree));
    for (name, line, head, body) in outside.into_iter().chain(entries) {
        let mut frame = Frame::default();
        frame
            .scope
            .extend(flow::parameters(head).map(|it| (it, Cell::other([it].to_vec(), true))));
        walker.has_written = false;
        walker.block(body, &mut frame, None)?;
        let (name, steps) = (name.to_owned(), std::mem::take(&mut walker.steps));
        listing.routines.push(Routine { name, line, steps });
    }
    let has_main = listing
        .routines
        .iter()
        .any(|it| it.name == "main" && it.size() > 0);
    listing
        .routines
        .retain(|routine| !has_main || routine.name == "main" || survey.is_lent(&routine.name));
    let has_writes = listing.routines.iter().any(|it| it.size() > 0);
    for table in &survey.tables.all {
        let is_expected = has_writes && survey.is_only_compared(table.name);
        let is_idle = !has_main && !walker.has_played && table.is_convincing() && !is_expected;
        if only.map_or(is_idle, |name| name == table.name) {
            let (name, line) = (table.name.to_owned(), table.line);
            let doubt =
                (only.is_none() && survey.lends_its_addresses(table)).then_some(Doubt::Value);
            let steps = table
                .steps(doubt, Some(roms))
                .chain(table.stray())
                .collect();
            listing.routines.push(Routine { name, line, steps });
        }
    }
    let warning = "this call is taken to be for another device, as are those like it";
    listing
        .warnings
        .extend(walker.other_device.map(|line| (line, warning.to_owned())));
    Ok(())
}

#[derive(Default)]
pub struct Frame<'t> {
    pub scope: Scope<'t>,
    /// Local arrays, and pointers to arrays: the tables that each may be.
    pub tables: HashMap<&'t str, Vec<(usize, Option<Doubt>)>>,
    /// Set once the function may have returned.
    pub doubt: Option<Doubt>,
    pub has_ended: bool,
    /// Loops and switches, which a `break` only leaves.
    pub breakable: usize,
    /// In a loop that plays a table, whose own writes are the table's.
    pub is_playing: bool,
    /// The numbers among its arguments, one of which may be a table's length.
    pub counts: Vec<i64>,
}

pub struct Walker<'w, 't> {
    source: &'w Source,
    pub constants: &'w Constants<'t>,
    pub roms: &'w Roms<'t>,
    pub survey: &'w Survey<'w, 't>,
    pub steps: Vec<Step>,
    pub has_written: bool,
    pub has_played: bool,
    /// The functions that have been entered.
    pub open: Vec<&'t str>,
    depth: usize,
    work: usize,
    /// The first device that a parameter was seen to name.
    pub device: Option<Option<u64>>,
    pub other_device: Option<usize>,
}

impl<'t> Walker<'_, 't> {
    pub fn block(
        &mut self,
        nodes: &[Node<'t>],
        frame: &mut Frame<'t>,
        doubt: Option<Doubt>,
    ) -> Result<()> {
        self.depth += 1;
        for node in nodes {
            if frame.has_ended {
                break;
            }
            let doubt = doubt.or(frame.doubt);
            match *node {
                Node::Plain(tokens) => self.statement(tokens, frame, doubt)?,
                // A function of a hardware language cannot write.
                Node::Assign { .. } => {}
                Node::Choice(ref arms) => self.choice(arms, frame, doubt)?,
                Node::Case { selector, ref arms } => {
                    self.expression(selector, frame, doubt)?;
                    frame.breakable += 1;
                    for arm in arms {
                        self.perhaps(arm, Doubt::Branch { line: arm.line }, frame, doubt)?;
                    }
                    frame.breakable -= 1;
                }
                Node::Loop(ref arm) => {
                    if let Some((name, value, _)) = flow::pointer(node) {
                        frame.tables.insert(name, self.tables_in(value, frame));
                    }
                    self.repeat(arm, frame, doubt)?;
                }
                // Inside a function this is a macro that opens a loop, or a handler of exceptions.
                Node::Function {
                    name,
                    ref definition,
                } if !self.survey.functions.contains_key(name) => {
                    self.perhaps(
                        definition,
                        Doubt::Branch {
                            line: definition.line,
                        },
                        frame,
                        doubt,
                    )?;
                }
                Node::Function { .. } => {}
            }
        }
        self.depth -= 1;
        Ok(())
    }

    pub fn charge(&mut self, work: usize, line: usize) -> Result<()> {
        self.work += work;
        if self.depth > 4 * MAX_DEPTH || self.open.len() > MAX_DEPTH {
            return Err(too_deep(self.source, line));
        }
        (self.work <= 4 * MAX_STEPS && self.steps.len() <= MAX_STEPS)
            .then_some(())
            .ok_or_else(|| too_long(self.source, line))
    }

    pub fn push(&mut self, step: Step) {
        self.has_written |= step.changes_the_chip();
        self.steps.push(step);
    }

    /// An arm that may or may not run.
    fn perhaps(
        &mut self,
        arm: &Arm<'t>,
        own: Doubt,
        frame: &mut Frame<'t>,
        doubt: Option<Doubt>,
    ) -> Result<()> {
        self.charge(1 + arm.body.len(), arm.line)?;
        let doubt = doubt.or(Some(own));
        let mut rest = &arm.body[..];
        // In a switch, more cases follow the statement that ends one.
        while !rest.is_empty() {
            let end = rest.iter().position(|node| flow::exit(node).is_some());
            let (part, after) = rest.split_at(end.unwrap_or(rest.len()));
            self.block(part, frame, doubt)?;
            let Some((last, after)) = after.split_first() else {
                break;
            };
            self.charge(arm.head.len(), arm.line)?;
            let earlier = frame.doubt;
            self.block(std::slice::from_ref(last), frame, doubt)?;
            let leaves = frame.breakable == 0 || flow::exit(last) != Some(Exit::Break);
            // A guard before the first write only decides whether anything happens at all.
            let decides = leaves && self.has_written && !flow::handles_failure(arm, last);
            (frame.has_ended, frame.doubt) = (false, earlier.or(decides.then_some(own)));
            rest = after;
        }
        Ok(())
    }

    fn choice(
        &mut self,
        arms: &[Arm<'t>],
        frame: &mut Frame<'t>,
        doubt: Option<Doubt>,
    ) -> Result<()> {
        let mut open = None;
        for arm in arms {
            self.expression(arm.head, frame, doubt.or(open))?;
            let holds = match arm.head {
                [] => Some(true),
                head => self.constants.number(head, &frame.scope).map(|it| it != 0),
            };
            match (holds, open) {
                (Some(false), _) => continue,
                (Some(true), None) => return self.block(&arm.body, frame, doubt),
                _ => {}
            }
            let own = *open.get_or_insert(Doubt::Branch { line: arm.line });
            self.perhaps(arm, own, frame, doubt)?;
        }
        Ok(())
    }

    fn repeat(&mut self, arm: &Arm<'t>, frame: &mut Frame<'t>, doubt: Option<Doubt>) -> Result<()> {
        let own = Doubt::Loop { line: arm.line };
        if let [never] = arm.head {
            if never.is("0") {
                return Ok(());
            }
        }
        let counter = flow::counter(arm, self.constants, &frame.scope);
        let mut tables = Vec::new();
        let mut work = 0;
        for node in &arm.body {
            flow::visit_outside_loops(node, &mut |tokens| {
                work += tokens.len();
                tables.extend(self.tables_in(tokens, frame));
            });
        }
        self.charge(work, arm.line)?;
        let was_playing = frame.is_playing;
        if !tables.is_empty() && self.survey.sends(&arm.body) {
            let is_table = |name: &str| {
                frame.tables.get(name).is_some_and(|it| !it.is_empty())
                    || !self.survey.tables_named(name).is_empty()
            };
            let context = Context {
                constants: self.constants,
                scope: &frame.scope,
                is_table: &is_table,
                sends: &|name| self.survey.sends_through(name),
            };
            let playback = Playback::of_loop(arm, &frame.counts, &context);
            self.play(tables, &playback, doubt, arm.line)?;
            frame.is_playing = true;
        }
        let hidden = counter.map(|(name, (first, last))| {
            (name, frame.scope.insert(name, Cell::Between(first, last)))
        });
        self.expression(arm.head, frame, doubt.or(Some(own)))?;
        frame.breakable += 1;
        self.perhaps(arm, own, frame, doubt)?;
        frame.breakable -= 1;
        frame.is_playing = was_playing;
        frame.has_ended |= doubt.is_none() && flow::never_ends(arm);
        match hidden {
            Some((name, Some(cell))) => frame.scope.insert(name, cell),
            Some((name, None)) => frame.scope.remove(name),
            None => None,
        };
        Ok(())
    }

    fn statement(
        &mut self,
        tokens: Tokens<'t>,
        frame: &mut Frame<'t>,
        doubt: Option<Doubt>,
    ) -> Result<()> {
        let mut is_table = false;
        for definition in tree::definitions(tokens) {
            let defined = self
                .survey
                .tables
                .by_key
                .get(&tables::key(definition.value));
            is_table |= defined.is_some();
            let tables = match defined {
                Some(&table) => vec![(table, None)],
                None if !tree::has_call(definition.value) && !frame.is_playing => {
                    let mut tables = self.tables_in(definition.value, frame);
                    let line = tokens[0].place.line;
                    let is_chosen = tree::find(definition.value, &["?", "+"]).is_some();
                    let doubt = doubt.or(is_chosen.then_some(Doubt::Branch { line }));
                    tables
                        .iter_mut()
                        .for_each(|table| table.1 = table.1.or(doubt));
                    tables
                }
                None => continue,
            };
            if !tables.is_empty() {
                let known = frame.tables.entry(definition.name).or_default();
                known.retain(|it| doubt.is_some() && !is_table && !tables.contains(it));
                known.truncate(MAX_DEPTH);
                known.extend(tables);
            }
        }
        if !is_table {
            self.expression(tokens, frame, doubt)?;
        }
        match flow::exit(&Node::Plain(tokens)) {
            Some(Exit::Return) => frame.has_ended = true,
            Some(Exit::Jump) => {
                frame.doubt = Some(Doubt::Branch {
                    line: tokens[0].place.line,
                })
            }
            _ => {}
        }
        Ok(())
    }

    fn expression(
        &mut self,
        tokens: Tokens<'t>,
        frame: &mut Frame<'t>,
        doubt: Option<Doubt>,
    ) -> Result<()> {
        let line = tokens.first().map_or(1, |token| token.place.line);
        self.charge(tokens.len(), line)?;
        for call in tree::calls(tokens) {
            let skipped = call
                .is_conditional
                .then_some(Doubt::Branch { line: call.line });
            self.call(&call, frame, doubt.or(skipped))?;
        }
        Ok(())
    }
}
