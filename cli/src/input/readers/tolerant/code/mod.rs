//! C, Verilog and VHDL: one tree of statements, in which calls, tables and case statements are
//! followed without running anything.

mod calls;
mod carrier;
mod cases;
mod changes;
mod constants;
mod flow;
mod machine;
mod memory;
mod parser;
mod playback;
mod program;
mod rom;
mod states;
mod survey;
mod tables;
mod tree;
mod vhdl;
mod writers;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::listing::{Listing, Routine};
use super::{MAX_DEPTH, too_deep};
use crate::input::preprocessor::Program;
use crate::input::preprocessor::files::{Files, Place};
use crate::input::preprocessor::tokens::{Dialect, Token};
use crate::input::recording::{Format, Recording};
use crate::text::error::Result;
use crate::text::source::Source;
use constants::Constants;
use rom::Roms;

pub fn read(source: &Source, dialect: Dialect, only: Option<&str>) -> Result<Option<Recording>> {
    let has_no_case = dialect == Dialect::Vhdl
        || dialect == Dialect::Verilog && !source.text().contains(|c: char| c.is_ascii_lowercase());
    if has_no_case {
        let only = only.map(str::to_ascii_lowercase);
        return read_as_it_is(&source.in_lower_case(), dialect, only.as_deref());
    }
    read_as_it_is(source, dialect, only)
}

fn read_as_it_is(
    source: &Source,
    dialect: Dialect,
    only: Option<&str>,
) -> Result<Option<Recording>> {
    let files = Files::new(source);
    let mut listing = Listing::default();
    let mut program = Program::read_every_branch(&files, dialect)?;
    let tokens = code_of(&mut program, source, &mut listing)?;
    let mut tree = parser::parse(&tokens, dialect, source)?;
    if dialect != Dialect::C {
        cases::join(&mut tree);
    }
    let constants = Constants::of(&tree, dialect);
    let roms = Roms::of(&tree, &constants);
    let mut format = match dialect {
        Dialect::C => Format::CSource,
        Dialect::Verilog => Format::VerilogSource,
        Dialect::Vhdl => Format::VhdlSource,
    };
    program::follow(source, &tree, &constants, &roms, only, &mut listing)?;
    if let Some(machine) = machine::follow(&tree, &constants, &roms, only) {
        let size = |routines: &[Routine]| routines.iter().map(Routine::size).sum::<usize>();
        if machine.is_customary_rom && size(&machine.routines) > size(&listing.routines) {
            format = Format::CustomRom;
        }
        listing.statements.extend(machine.statements);
        listing.routines.extend(machine.routines);
    }
    let mut steps = listing.routines.iter().flat_map(|routine| &routine.steps);
    if steps.any(|step| step.is_aimless()) {
        for (name, place) in &program.missing {
            let text = format!("`{name}` is not beside the file, so the names in it are unknown");
            listing
                .warnings
                .extend(line_in(source, place).map(|line| (line, text)));
        }
    }
    listing.finish(source, format)
}

fn line_in(source: &Source, place: &Place) -> Option<usize> {
    std::ptr::eq(place.source, source).then_some(place.line)
}

/// The tokens without the comments, which go to the listing, as do the open conditions.
fn code_of<'a>(
    program: &mut Program<'a>,
    source: &Source,
    listing: &mut Listing,
) -> Result<Vec<Token<'a>>> {
    let mut tokens = std::mem::take(&mut program.tokens);
    let mut included_at = HashMap::new();
    let mut depth = 0;
    for token in &mut tokens {
        if line_in(source, &token.place).is_none() {
            let name = token.place.source.name();
            token.place.line = *included_at
                .entry(name)
                .or_insert_with(|| include_line(source, name));
        } else if !token.is_code() {
            let texts = token
                .text
                .lines()
                .map(|text| text.trim_matches(|c: char| c.is_whitespace() || "/*-".contains(c)));
            let lines = (token.place.line..)
                .zip(texts)
                .filter(|(_, text)| !text.is_empty());
            listing
                .comments
                .extend(lines.map(|(line, text)| (line, text.to_owned())));
        }
        depth = (depth + token.nesting()).max(0);
        if depth > MAX_DEPTH as isize {
            return Err(too_deep(source, token.place.line));
        }
    }
    for (range, guess) in &program.guesses {
        let chosen = tokens.get(range.clone()).unwrap_or_default();
        if let Some((first, last)) = chosen.first().zip(chosen.last()) {
            let line = line_in(source, &guess.place).unwrap_or(first.place.line);
            listing
                .conditions
                .push((first.place.line..=last.place.line, line));
        }
    }
    // Where two branches of an `#if` each open the same block, one brace is enough.
    let brace = |range: &Range<usize>| {
        let last = range
            .clone()
            .rfind(|&at| tokens.get(at).is_some_and(Token::is_code));
        last.filter(|&at| tokens[at].is("{"))
    };
    let branches = program.guesses.windows(2).map(|it| (&it[0], &it[1]));
    let spare: HashSet<_> = branches
        .filter(|(a, b)| a.0.end == b.0.start && a.1.name == b.1.name && brace(&b.0).is_some())
        .filter_map(|(a, _)| brace(&a.0))
        .collect();
    let mut positions = 0..;
    tokens
        .retain(|token| positions.next().is_some_and(|at| !spare.contains(&at)) && token.is_code());
    Ok(tokens)
}

/// What comes from another file counts as standing where that is included.
fn include_line(source: &Source, path: &str) -> usize {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let includes = || source.lines().filter(|line| line.text.contains("include"));
    let found = includes().find(|line| line.text.contains(name));
    found.or(includes().next()).map_or(1, |line| line.number)
}
