//! What a call does: a write, a table played, or a function entered.

use std::collections::HashSet;

use super::constants::Scope;
use super::flow;
use super::playback::Playback;
use super::program::{Frame, Walker};
use super::tree::{self, Call, Tokens};
use super::writers;
use crate::input::readers::tolerant::cells::Cell;
use crate::input::readers::tolerant::listing::Step;
use crate::input::recording::Doubt;
use crate::text::error::Result;

impl<'t> Walker<'_, 't> {
    /// The tables of writes that these tokens name, other than to take their size.
    pub fn tables_in(&self, tokens: Tokens<'t>, frame: &Frame<'t>) -> Vec<(usize, Option<Doubt>)> {
        let named = flow::names_in_use(tokens).flat_map(|name| match frame.tables.get(name) {
            Some(tables) => tables.clone(),
            None => self
                .survey
                .tables_named(name)
                .iter()
                .map(|&it| (it, None))
                .collect(),
        });
        named
            .filter(|&(table, _)| self.survey.is_of_writes(table))
            .collect()
    }

    pub fn play(
        &mut self,
        tables: Vec<(usize, Option<Doubt>)>,
        playback: &Playback,
        doubt: Option<Doubt>,
        line: usize,
    ) -> Result<()> {
        let mut seen = HashSet::new();
        let tables: Vec<_> = tables.into_iter().filter(|it| seen.insert(it.0)).collect();
        let several = (tables.len() > 1).then_some(Doubt::Branch { line });
        for (index, own) in tables {
            let table = &self.survey.tables.all[index];
            self.has_played = true;
            let steps = playback.steps(table, self.roms, doubt.or(own).or(several), line);
            steps
                .into_iter()
                .chain(table.stray())
                .for_each(|step| self.push(step));
            self.charge(table.lines().count(), line)?;
        }
        Ok(())
    }

    /// A call's cells. Where a parameter names the device, the first that it is given is the chip.
    fn as_sent(&mut self, call: &Call<'t>, row: &[Cell]) -> Vec<Cell> {
        let main = self.survey.writers.main.as_ref();
        let Some((_, layout)) = main.filter(|it| it.0 == call.name) else {
            return row.to_vec();
        };
        let written = writers::row(call, self.constants, &Scope::new());
        let [given, named] = [row, &written].map(|row| layout.tag(row).map(|it| it.cells));
        let is_bound = named == Some(layout.write.cells) && given != named;
        match is_bound && *self.device.get_or_insert(given) == given {
            true => layout.with_the_tag_of(&written, row),
            false => row.to_vec(),
        }
    }

    pub fn call(&mut self, call: &Call<'t>, frame: &Frame<'t>, doubt: Option<Doubt>) -> Result<()> {
        let (survey, name) = (self.survey, call.name);
        let row = writers::row(call, self.constants, &frame.scope);
        let counts: Vec<_> = row.iter().filter_map(|cell| cell.number()).collect();
        let tables: Vec<_> = call
            .arguments
            .iter()
            .map(|it| self.tables_in(it, frame))
            .collect();
        let takes_a_table = tables.iter().any(|tables| !tables.is_empty());
        let takes_a_row = takes_a_table && frame.is_playing;
        let definition = survey
            .functions
            .get(name)
            .filter(|_| !survey.writers.is_writer(name));
        let definition = definition.filter(|_| survey.leads_to_writes(name) || takes_a_table);
        let sent = self.as_sent(call, &row);
        let mut action = (survey.writers.action(name, &sent)).filter(|_| definition.is_none());
        if survey.writers.is_for_another_device(name, &sent) {
            self.other_device.get_or_insert(call.line);
        } else if action.is_none() && definition.is_none() && !takes_a_table {
            action = survey.unread(name, &row).filter(|_| self.has_written);
        }
        let mut step = Step {
            last_line: call.last_line,
            ..Step::new(call.line, action, doubt)
        };
        if frame.is_playing && (takes_a_row || step.is_aimless()) {
            step.action = None;
        }
        self.push(step);
        let before = self.steps.len();
        let entered = definition.filter(|_| !takes_a_row && !self.open.contains(&name));
        let entered = entered.map_or(&[][..], Vec::as_slice);
        let is_open = entered.iter().filter(|it| !it.body.is_empty()).count() > 1;
        for definition in entered {
            self.charge(1, call.line)?;
            let mut inner = Frame {
                is_playing: frame.is_playing,
                counts: counts.clone(),
                ..Frame::default()
            };
            let given = row
                .iter()
                .zip(&tables)
                .skip(1)
                .map(Some)
                .chain(std::iter::repeat(None));
            for (parameter, argument) in flow::parameters(definition.head).zip(given) {
                let is_fixed = !survey.is_changed(name, parameter);
                let known = argument.filter(|it| is_fixed && !matches!(it.0, Cell::Other { .. }));
                inner.scope.insert(
                    parameter,
                    known.map_or(Cell::other([parameter].to_vec(), true), |it| *it.0),
                );
                inner.tables.insert(
                    parameter,
                    argument.map(|it| it.1.clone()).unwrap_or_default(),
                );
            }
            self.open.push(name);
            let doubt = doubt.or(is_open.then_some(Doubt::Alternative));
            self.block(&definition.body, &mut inner, doubt)?;
            self.open.pop();
        }
        let is_done = self.steps[before..].iter().any(Step::is_aimed);
        if takes_a_table && !takes_a_row && !is_done && survey.sends_through(name) {
            // One row, picked by an index.
            let picks = call
                .arguments
                .iter()
                .any(|it| tree::find(it, &["["]).is_some());
            let doubt = doubt.or(picks.then_some(Doubt::Value));
            self.steps.truncate(before);
            self.play(
                tables.concat(),
                &Playback::of_call(&counts),
                doubt,
                call.line,
            )?;
        }
        Ok(())
    }
}
