//! Shell scripts that write registers through Linux: `direct_reg_access` and `iio_reg`.

mod commands;
mod expansion;
mod words;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::evidence::Evidence;
use super::listing::{Listing, Routine, Step};
use super::{MAX_DEPTH, MAX_STEPS, names, too_deep, too_long};
use crate::input::preprocessor::tokens::is_in_name;
use crate::input::recording::{Action, Doubt, Format, Recording};
use crate::text::error::Result;
use crate::text::quote::printable;
use crate::text::source::Source;
use commands::DEBUG_FILE;
use expansion::{UNKNOWN, Variables};
use words::{Command, Script};

pub fn read(source: &Source, only: Option<&str>) -> Result<Option<Recording>> {
    if only.is_none() && names::only_others_are_in(source.text()) {
        return Ok(None);
    }
    let Script { commands, comments } = Script::of(source)?;
    let mut shell = Shell {
        source,
        commands: &commands,
        functions: HashMap::new(),
        values: HashMap::new(),
        traps: Vec::new(),
        folder: String::new(),
        steps: Vec::new(),
        has_written: false,
        depth: 0,
        work: 0,
    };
    shell.run(0..commands.len(), &[], None)?;
    for (handler, line) in std::mem::take(&mut shell.traps) {
        shell.run(handler, &[], Some(Doubt::Branch { line }))?;
    }
    let function = only.and_then(|name| shell.functions.get(name)).cloned();
    if let Some(body) = function.clone() {
        shell.steps.clear();
        shell.run(body, &[], None)?;
    }
    let mut listing = Listing {
        comments,
        ..Listing::default()
    };
    let steps = for_the_chip(
        shell.steps,
        only.filter(|_| function.is_none()),
        &mut listing.warnings,
    );
    listing.routines.push(Routine {
        name: String::new(),
        line: 1,
        steps,
    });
    listing.finish(source, Format::ShellScript)
}

/// Keeps the accesses to the device that is most like this chip.
fn for_the_chip(
    steps: Vec<(Option<String>, Step)>,
    only: Option<&str>,
    warnings: &mut Vec<(usize, String)>,
) -> Vec<Step> {
    let mut devices: HashMap<&str, (usize, Vec<_>)> = HashMap::new();
    for (device, step) in steps.iter().filter(|(_, step)| step.changes_the_chip()) {
        let Some(device) = device else { continue };
        let writes = &mut devices.entry(device).or_insert((step.line, Vec::new())).1;
        writes.extend(match step.action {
            Some(Action::Write { address, ref bytes }) => {
                Some((address.into(), Some(bytes[0].into())))
            }
            Some(Action::Unknown { ref addresses, .. }) => {
                Some(((*addresses.start()).into(), None))
            }
            _ => None,
        });
    }
    // A folder does not say whose it is, so it may be the device that another command names.
    let is_folder = |device: &str| {
        device.is_empty() || device.contains([':', UNKNOWN]) && !names::is_core(device)
    };
    let best = |is_candidate: &dyn Fn(&str) -> bool| {
        let candidates = devices.iter().filter(|(device, _)| is_candidate(device));
        let ranked = candidates.map(|(&device, (line, writes))| {
            (
                Evidence::of(writes.iter().copied()).score(),
                usize::MAX - line,
                device,
            )
        });
        ranked.max().map(|(.., device)| device.to_owned())
    };
    let chosen = match only {
        Some(only) => [best(&|device| device == only), None],
        None => [best(&names::is_chip), best(&is_folder)],
    };
    let is_chosen = |device: &str| chosen.iter().flatten().any(|it| it == device);
    let is_vague = |folder: &str| folder.is_empty() || folder.contains(UNKNOWN);
    let mut unsure = HashSet::new();
    for (&device, (line, writes)) in &devices {
        let evidence = Evidence::of(writes.iter().copied());
        let is_unsure = match is_chosen(device) {
            true => chosen[0].is_some() && !evidence.is_good(),
            false => {
                evidence.is_flawless()
                    && (is_vague(device) || chosen[1].as_deref().is_some_and(is_vague))
            }
        };
        if is_unsure && is_folder(device) && only.is_none() {
            unsure.insert(device.to_owned());
        } else if !is_chosen(device) {
            let warning = format!("`{}` is taken to be another device", printable(device));
            warnings.push((*line, warning));
        }
    }
    let mut has_written = false;
    let kept = steps.into_iter().map(|(device, mut step)| {
        if device.as_ref().is_some_and(|it| unsure.contains(it)) {
            step.doubt(Doubt::Device);
        } else if !device.map_or(has_written, |device| is_chosen(&device)) {
            // What the driver does before the first write leaves nothing to forget.
            step.action = None;
        }
        has_written |= step.changes_the_chip();
        step
    });
    kept.collect()
}

struct Shell<'c, 's> {
    source: &'c Source,
    commands: &'c [Command<'s>],
    functions: HashMap<&'s str, Range<usize>>,
    values: HashMap<String, String>,
    /// The handlers, which may run last, each with the line that sets it.
    traps: Vec<(Range<usize>, usize)>,
    folder: String,
    steps: Vec<(Option<String>, Step)>,
    has_written: bool,
    depth: usize,
    work: usize,
}

impl<'s> Shell<'_, 's> {
    fn run(
        &mut self,
        range: Range<usize>,
        mut arguments: &[String],
        mut outer: Option<Doubt>,
    ) -> Result<()> {
        let (commands, mut at) = (self.commands, range.start);
        // The open branches, loops and groups, each with the doubt that it adds.
        let mut open: Vec<Option<Doubt>> = Vec::new();
        let mut skippable = None;
        while at < range.end {
            let Command {
                line,
                ref words,
                joint,
            } = commands[at];
            at += 1;
            let length: usize = words.iter().map(|word| word.len()).sum();
            self.charge(1 + length / 4, open.len(), line)?;
            let doubt = outer
                .or(open.iter().find_map(|&it| it))
                .or(skippable.take());
            let branch = Some(Doubt::Branch { line });
            match (&words[..], joint) {
                (&(["function", name, ..] | [name, ..]), _)
                    if joint == "()" || matches!(words[0], "function" | "trap") =>
                {
                    let end = self.end_of(at - 1, range.end, &["{"], "}");
                    self.charge(end.saturating_sub(at), open.len(), line)?;
                    match name {
                        "trap" => self.traps.push((at..end, line)),
                        _ => _ = self.functions.insert(name, at..end),
                    }
                    at = end + 1;
                }
                (["if"], _) => open.push(None),
                (["then"], _) => open
                    .last_mut()
                    .into_iter()
                    .for_each(|it| *it = it.or(branch)),
                (["case", ..], _) => open.push(branch),
                (["{"], _) => open.push(doubt),
                (["for" | "while" | "until" | "select", rest @ ..], _) => {
                    // What the loop assigns anywhere is unknown everywhere in it.
                    let end = self.end_of(at, range.end, &["do"], "done");
                    self.charge(end - at, open.len(), line)?;
                    let assigned = commands[at..end]
                        .iter()
                        .flat_map(|it| &it.words)
                        .filter_map(|it| assignment(it));
                    for name in assigned.map(|(name, _)| name).chain(rest.first().copied()) {
                        self.values.remove(name);
                    }
                    open.push(Some(Doubt::Loop { line }));
                }
                (["fi" | "esac" | "done" | "}", redirections @ ..], _) => {
                    open.pop();
                    if !redirections.is_empty() {
                        self.command(at - 1, arguments, doubt)?;
                    }
                }
                (["elif" | "else" | "do" | "!"], _) => {}
                (["shift"], _) if doubt == outer => {
                    arguments = arguments.get(1..).unwrap_or_default()
                }
                (["shift", ..], _) => arguments = &[],
                (["exit" | "return", ..], _) if doubt == outer => return Ok(()),
                (["exit" | "return", code @ ..], _) => {
                    let is_failure = code.first().is_some_and(|&code| code != "0");
                    outer = outer.or(doubt.filter(|_| self.has_written && !is_failure));
                }
                _ => {
                    let has_acted = self.command(at - 1, arguments, doubt)?;
                    // A chain of `&&` goes on as long as nothing fails, unless it asks a question.
                    let goes_on = joint == "&&" && has_acted && doubt == outer;
                    skippable = branch.filter(|_| matches!(joint, "&&" | "||") && !goes_on);
                    skippable = skippable.or(doubt.filter(|_| joint == "|"));
                }
            }
        }
        Ok(())
    }

    fn charge(&mut self, work: usize, nesting: usize, line: usize) -> Result<()> {
        self.work += work;
        if self.depth.max(nesting) > MAX_DEPTH {
            return Err(too_deep(self.source, line));
        }
        (self.work <= 4 * MAX_STEPS && self.steps.len() <= MAX_STEPS)
            .then_some(())
            .ok_or_else(|| too_long(self.source, line))
    }

    /// The command that closes what opens at or after `start`.
    fn end_of(&mut self, start: usize, limit: usize, opens: &[&str], close: &str) -> usize {
        let mut depth = 0;
        let found = (start..limit).find(|&at| {
            let words = &self.commands[at].words;
            let is_opened = words.last().is_some_and(|it| opens.contains(it))
                && (words.len() == 1 || words[0] == "function");
            depth += isize::from(is_opened) - isize::from(words[0] == close);
            depth <= 0 && words[0] == close
        });
        found.unwrap_or(limit)
    }

    /// Says whether the command did something, rather than ask.
    fn command(&mut self, at: usize, arguments: &[String], doubt: Option<Doubt>) -> Result<bool> {
        let Command {
            line,
            words: ref written,
            joint,
        } = self.commands[at];
        let variables = Variables {
            values: &self.values,
            arguments,
        };
        let words = variables.expand_all(written);
        let next = self.commands.get(at + 1).map_or(&[][..], |it| &it.words);
        let is_read_back = next.iter().any(|word| word.contains("cat"));
        let next = variables.expand_all(next);
        let declared = written
            .iter()
            .skip_while(|it| matches!(**it, "export" | "local" | "readonly" | "declare" | "-r"));
        let assigned: Vec<_> = declared
            .map_while(|word| assignment(word))
            .map(|(name, value)| (name, variables.expand(value)))
            .collect();
        // Before a command, an assignment holds for that alone.
        if !assigned.is_empty()
            && (assigned.len() == written.len()
                || assignment(written[0]).is_none()
                || written.contains(&">"))
        {
            for (name, value) in assigned {
                // A path that a branch chooses is still the device's path.
                let is_open = doubt.is_some() && !value.contains('/');
                // The name tells one unknown folder from another.
                let value = if is_open { UNKNOWN.into() } else { value };
                self.values.insert(
                    name.to_owned(),
                    value.replacen(UNKNOWN, &format!("{UNKNOWN}{name}"), 1),
                );
            }
            return Ok(true);
        }
        let is_read_back = is_read_back
            || next.iter().any(|word| word.ends_with(DEBUG_FILE))
                && next.iter().any(|word| word == "<");
        let piped = if joint == "|" { &next[..] } else { &[] };
        let access = commands::access(&words, piped, &self.folder, is_read_back);
        let (device, action) = access.map_or((None, None), |it| (it.device, it.action));
        let step = Step::new(line, action, doubt);
        let is_access = step.action.is_some();
        self.has_written |= step.changes_the_chip();
        self.steps.push((device, step));
        match (&*words[0], self.functions.get(written[0]).cloned()) {
            (_, Some(body)) => {
                let (before, given) = (self.steps.len(), &words[1..]);
                self.depth += 1;
                self.run(body, given, doubt)?;
                self.depth -= 1;
                // The call of a short helper is where its one write is chosen.
                let mut made = self.steps[before..]
                    .iter_mut()
                    .filter(|it| it.1.changes_the_chip());
                if let (Some((_, step)), None) = (made.next(), made.next()) {
                    (step.last_line, step.line) = (step.line, line);
                }
            }
            ("cd" | "pushd", _) => self.folder = words.get(1).cloned().unwrap_or_default(),
            _ if changes_variables(&words) => {
                for name in words.iter().flat_map(|word| word.split(|c| !is_in_name(c))) {
                    self.values.remove(name);
                }
            }
            (program, _) => return Ok(is_access || program == "sleep"),
        }
        Ok(true)
    }
}

/// In another way than by `NAME=VALUE`.
fn changes_variables(words: &[String]) -> bool {
    let (first, second) = (&*words[0], words.get(1).map_or("", String::as_str));
    matches!(
        (first, second),
        ("read" | "let" | "unset", _) | ("printf", "-v") | (_, "=" | "+=" | "-=")
    ) || ["++", "--"].iter().any(|step| first.contains(step))
}

fn assignment(word: &str) -> Option<(&str, &str)> {
    let (name, value) = word.split_once('=')?;
    let (name, value) = name
        .strip_suffix('+')
        .map_or((name, value), |name| (name, "$?"));
    (!name.is_empty() && name.chars().all(is_in_name)).then_some((name, value))
}
