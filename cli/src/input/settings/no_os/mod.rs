//! A C or C++ file with an `AD9361_InitParam`, from any version of Analog Devices' no-OS driver.

mod code;
mod constants;
mod definitions;
mod later;
mod members;
mod naming;

use std::ops::Range;

use code::Code;
use constants::Constants;
use later::Assignment;
use members::TYPE;
use naming::Item;

use super::stated::{CLOCK_CHAINS, Kind, Origin, REFERENCE, Settings, some_of};
use super::{lines, linux};
use crate::input::preprocessor::files::Files;
use crate::input::preprocessor::{Guess, Program, tokens};
use crate::script::{PARAMETERS, Parameter};
use crate::text::error::Result;
use crate::text::quote::printable;

/// The structure has about 210.
const MAX_ITEMS: usize = 1000;
/// The most conditions around it that can be taken against their guess.
const MAX_WRONG_GUESSES: usize = 8;

/// No radio starts with one of these at 0.
const NEVER_ZERO: [&str; 7] = [
    REFERENCE,
    CLOCK_CHAINS[0],
    CLOCK_CHAINS[1],
    "rx_synthesizer_frequency_hz",
    "tx_synthesizer_frequency_hz",
    "rf_rx_bandwidth_hz",
    "rf_tx_bandwidth_hz",
];
/// A program that leaves one of these out probably comes from a version without it.
const NEWEST: [&str; 2] = [
    "fagc_large_overload_inc_steps",
    "tx_lo_powerdown_managed_enable",
];

pub fn read<'a>(files: &'a Files) -> Result<Option<Settings<'a>>> {
    read_against(files, Vec::new())
}

/// `wrong` holds the guesses that turned out to hide the settings.
fn read_against<'a>(files: &'a Files, mut wrong: Vec<Guess<'a>>) -> Result<Option<Settings<'a>>> {
    let text = files.main.text();
    let mut program = match (text.contains(TYPE), text.contains("ad9361_init")) {
        (false, false) => return Ok(None),
        (names_type, _) => match Program::read_against(files, &wrong) {
            Err(_) if !names_type => return Ok(None),
            program => program?,
        },
    };
    let code = Code::new(std::mem::take(&mut program.tokens));
    let (tokens, guesses): (_, Vec<_>) = program.passed_over.iter().copied().unzip();
    let passed_over = Code::new(tokens);
    let definitions = definitions::find(&code)?;
    let assignments = later::assignments(&code);
    let chosen = definitions::choose(&code, &definitions);
    let Some(chosen) = chosen.filter(|it| !it.items.is_empty() || !assignments.is_empty()) else {
        let Some(guess) = hidden_definition(&passed_over).map(|at| guesses[at]) else {
            return Ok(None);
        };
        if wrong.len() == MAX_WRONG_GUESSES {
            let cause = format!("the `{TYPE}` is left out, as {}", guess.warning());
            return Err(guess.place.error(cause));
        }
        wrong.push(guess);
        return read_against(files, wrong);
    };
    let head = code.tokens[chosen.span.start].place;
    if chosen.items.len() > MAX_ITEMS {
        return Err(head.error(format_args!("more than the limit of {MAX_ITEMS} members")));
    }
    let mut reader = Reader {
        constants: Constants::of(&code),
        settings: Settings::new(Kind::NoOs, head),
        code: &code,
    };
    let items = naming::name(&code, &chosen.items, &mut reader.settings)?;
    items.iter().try_for_each(|item| reader.take(item))?;
    let placeholders = reader.forget_placeholders(&assignments);
    for assignment in &assignments {
        let is_open = items.is_empty() || placeholders.contains(&assignment.parameter.name);
        reader.assign(assignment, is_open);
    }
    reader.complete(items.is_empty() || items.iter().any(|item| item.is_designated));

    let mut settings = reader.settings;
    let others = (definitions.iter()).filter(|it| it.span != chosen.span && !it.items.is_empty());
    for other in others.map(|it| it.span.start).chain(chosen.second) {
        let text = format!("this further `{TYPE}` is not imported");
        settings.warn(code.tokens[other].place, text);
    }
    for Guess { name, place } in wrong {
        let name = printable(name);
        let text = format!("the `{TYPE}` depends on `{name}`, and is imported all the same");
        settings.warn(place, text);
    }
    later::warn_of_conditional(&passed_over, &guesses, &mut settings);
    later::warn_of_changes(&code, &mut settings);
    // A condition around the wiring decides nothing here.
    let is_setting = |item: &&Item| item.member.is_some_and(|name| !members::is_wiring(name));
    let last = items.iter().rfind(is_setting).map(|item| item.value.end);
    let is_whole = items
        .last()
        .is_none_or(|it| it.is_designated || is_setting(&it));
    let end = last.filter(|_| !is_whole).unwrap_or(chosen.span.end);
    for guess in program.guesses_in(&[code.with_comments(&(chosen.span.start..end))]) {
        settings.warn(guess.place, guess.warning());
    }
    Ok(Some(settings))
}

/// The position of settings that lie in a branch which a guess left out.
fn hidden_definition(passed_over: &Code) -> Option<usize> {
    let definitions = definitions::find(passed_over).unwrap_or_default();
    let hidden = definitions.iter().find(|it| !it.items.is_empty());
    hidden.map(|it| it.span.start)
}

fn foreign(member: &str) -> String {
    format!(
        "`{}` is not imported: no-OS's own `{TYPE}` lacks it",
        printable(member)
    )
}

struct Reader<'c, 'a> {
    code: &'c Code<'a>,
    constants: Constants<'a>,
    settings: Settings<'a>,
}

impl Reader<'_, '_> {
    fn take(&mut self, item: &Item) -> Result<()> {
        let Some(member) = item.member else {
            return Ok(());
        };
        let place = self.code.tokens[item.value.start].place;
        let fail = |cause| place.error(cause);
        if let Some(parameter) = PARAMETERS.iter().find(|it| it.name == member) {
            let is_name = matches!(&self.code.tokens[item.value.clone()], [it] if it.kind == tokens::Kind::Name);
            match self.numbers(parameter, &item.index, &item.value) {
                Err(cause) if member == REFERENCE && is_name => {
                    let error = fail(format!("{cause}, or give --ref-clock"));
                    self.settings.unknown_reference = Some(error);
                }
                numbers => self.settings.set(member, &numbers.map_err(fail)?, place),
            }
        } else if member == members::LOCK_LEVEL {
            let level = self.number(&item.value).map_err(fail)?;
            self.settings.set_lock_level(level, place);
        } else if member == members::FDD_TABLES && self.number(&item.value) != Ok(0) {
            let text = format!("`{member}` is not imported: {}", linux::NO_FDD_TABLES);
            self.settings.warn(place, text);
        } else if members::position(member).is_none() {
            self.settings.warn(place, foreign(member));
        }
        Ok(())
    }

    fn number(&self, span: &Range<usize>) -> Result<i64, String> {
        self.constants.evaluate(&self.code.tokens[span.clone()])
    }

    /// All of a parameter's numbers, after `value` has gone to the whole or to the element `index`.
    fn numbers(
        &self,
        parameter: &Parameter,
        index: &Range<usize>,
        value: &Range<usize>,
    ) -> Result<Vec<i64>, String> {
        let (name, length) = (parameter.name, parameter.example.len());
        let mut numbers = vec![0; length];
        let mut next = 0;
        let elements = match self.code.text(value.start) {
            "{" => self.elements(value).ok_or("this list is malformed")?,
            _ if index.is_empty() && length > 1 => {
                return Err(format!("`{name}` takes {length} numbers in braces"));
            }
            _ => {
                let earlier = self.settings.get(name);
                numbers = earlier.map_or(numbers, |value| value.numbers.clone());
                vec![(index.clone(), value.clone())]
            }
        };
        for (index, value) in elements {
            if !index.is_empty() {
                next = self.number(&(index.start + 1..(index.end - 1).max(index.start + 1)))?;
            }
            let slot = usize::try_from(next)
                .ok()
                .and_then(|at| numbers.get_mut(at));
            let slot =
                slot.ok_or_else(|| format!("`{name}` has room for {length}, and no more"))?;
            *slot = self.number(&value)?;
            next += 1;
        }
        Ok(numbers)
    }

    /// The `[index]`, which may be empty, and the value of each element of a list.
    fn elements(&self, list: &Range<usize>) -> Option<Vec<(Range<usize>, Range<usize>)>> {
        let tokens = &self.code.tokens[list.clone()];
        let inside = tokens
            .get(1..tokens.len() - 1)
            .filter(|_| tokens[tokens.len() - 1].is("}"))?;
        let mut start = list.start + 1;
        let elements = inside.split(|token| token.is(",")).map(|element| {
            let (first, end) = (start, start + element.len());
            start = end + 1;
            match element.iter().position(|token| token.is("=")) {
                Some(equals) => (first..first + equals, first + equals + 1..end),
                None => (first..first, first..end),
            }
        });
        Some(
            elements
                .filter(|(index, value)| !index.is_empty() || !value.is_empty())
                .collect(),
        )
    }

    /// A 0 with which no radio starts only holds the place of what the program assigns later.
    fn forget_placeholders(&mut self, assignments: &[Assignment]) -> Vec<&'static str> {
        let is_placeholder = |name: &&str| {
            let numbers = self.settings.get(name).map(|value| &value.numbers);
            numbers.is_some_and(|numbers| numbers.iter().all(|&it| it == 0))
                && assignments.iter().any(|it| it.parameter.name == *name)
        };
        let names: Vec<_> = NEVER_ZERO.into_iter().filter(is_placeholder).collect();
        names.iter().for_each(|name| self.settings.forget(name));
        names
    }

    /// Only a member that no initializer has settled takes assignments, and only those that surely run.
    fn assign(&mut self, assignment: &Assignment, is_open: bool) {
        let Assignment {
            parameter,
            index,
            value,
            ..
        } = assignment;
        let (name, place) = (parameter.name, self.code.tokens[assignment.at].place);
        let numbers = (value.as_ref()).and_then(|value| self.numbers(parameter, index, value).ok());
        let advice = match numbers {
            Some(numbers) if is_open && assignment.is_certain => {
                return self.settings.set(name, &numbers, place);
            }
            Some(numbers) if index.is_empty() && parameter.why_unused().is_none() => {
                format!(": it would be `{}`", lines::wording(parameter, &numbers))
            }
            None if is_open && assignment.is_certain && index.is_empty() => {
                // It is surely not 0.
                if name != REFERENCE {
                    self.settings.imply(name, parameter.example, Origin::Absent);
                }
                ": its value is not a known constant".into()
            }
            _ => String::new(),
        };
        let text = format!("this assignment to `{name}` is not applied{advice}");
        self.settings.warn(place, text);
    }

    /// C zeroes what a designated initializer leaves out. A plain list that lacks a member comes
    /// from a version without it.
    fn complete(&mut self, are_zeroed: bool) {
        let is_absent = |it: &&Parameter| self.settings.get(it.name).is_none();
        let matters = |it: &&Parameter| it.why_unused().is_none() && it.name != REFERENCE;
        let absent = PARAMETERS.iter().filter(is_absent).filter(matters);
        let not_zero = absent.filter(|it| it.example.iter().any(|&number| number != 0));
        let (zeroed, usual): (Vec<&Parameter>, Vec<_>) = not_zero.partition(|it| {
            are_zeroed && !NEVER_ZERO.contains(&it.name) && !NEWEST.contains(&it.name)
        });
        for parameter in &zeroed {
            let zeros = vec![0; parameter.example.len()];
            self.settings.imply(parameter.name, &zeros, Origin::LeftOut);
        }
        for (parameters, fate) in [(zeroed, "are 0, as in C"), (usual, "keep our defaults")] {
            let names: Vec<_> = parameters.iter().map(|it| it.name).collect();
            if !names.is_empty() {
                let text = format!(
                    "these members are left out, and {fate}: {}",
                    some_of(&names)
                );
                self.settings.warn(self.settings.head, text);
            }
        }
    }
}
