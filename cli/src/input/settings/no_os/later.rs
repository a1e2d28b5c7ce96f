//! What a program does to its settings after it has defined them.

use std::collections::HashSet;
use std::ops::Range;

use super::code::Code;
use crate::input::preprocessor::Guess;
use crate::input::preprocessor::tokens::{Kind, Token};
use crate::input::settings::stated::{SHOWN_NAMES, Settings, some_of};
use crate::script::{PARAMETERS, Parameter};
use crate::text::quote::printable;

/// A longer statement is not followed to its end, which keeps the search linear.
const MAX_STATEMENT: usize = 200;

/// `settings.member = value;`, or another change of a member.
pub struct Assignment {
    pub parameter: &'static Parameter,
    /// The position of the member's name.
    pub at: usize,
    pub index: Range<usize>,
    /// `None` unless it is a plain `=`.
    pub value: Option<Range<usize>>,
    /// It is a statement of its function's own block, before the program starts the chip.
    pub is_certain: bool,
}

pub fn assignments(code: &Code) -> Vec<Assignment> {
    let (mut found, mut depth, mut started) = (Vec::new(), 0, false);
    for (at, token) in code.tokens.iter().enumerate() {
        depth += token.nesting();
        started |= depth > 0 && token.is("ad9361_init");
        if let Some(mut assignment) = assignment(code, at) {
            assignment.is_certain &= depth <= 1 && !started;
            found.push(assignment);
        }
    }
    found
}

fn assignment(code: &Code, at: usize) -> Option<Assignment> {
    let owner = &code.tokens[at.checked_sub(2)?];
    let has_owner = owner.kind == Kind::Name || owner.is("]") || owner.is(")");
    if !matches!(code.text(at - 1), "." | "->") || !has_owner {
        return None;
    }
    let parameter = PARAMETERS.iter().find(|it| it.name == code.text(at))?;
    let next = |mark| (at..at + MAX_STATEMENT).find(|&at| code.text(at) == mark);
    let operator = match code.text(at + 1) {
        "[" => next("]")? + 1,
        _ => at + 1,
    };
    let is_in_path =
        |it: &Token| it.kind == Kind::Name && !it.is("else") || it.is(".") || it.is("->");
    let path = code.tokens[..at].iter().rev().take(MAX_STATEMENT);
    let start = at - path.take_while(|it| is_in_path(it)).count();
    let before = |distance| code.text(start.wrapping_sub(distance));
    let value = match code.text(operator) {
        "=" => next(";")
            .map(|end| operator + 1..end)
            .filter(|it| !it.is_empty()),
        "+=" | "-=" | "*=" | "/=" | "%=" | "|=" | "&=" | "^=" | "<<=" | ">>=" | "++" | "--" => None,
        _ if before(2) == "memcpy"
            || before(3) == "memcpy"
            || before(1) == "&" && before(2) == "," =>
        {
            None
        }
        _ => return None,
    };
    Some(Assignment {
        parameter,
        at,
        index: at + 1..operator,
        value,
        is_certain: matches!(before(1), ";" | "{" | "}"),
    })
}

/// One warning for the assignments in each branch that a guess left out.
pub fn warn_of_conditional<'a>(code: &Code<'a>, guesses: &[Guess], settings: &mut Settings<'a>) {
    let all = assignments(code);
    let branches = all.chunk_by(|one, next| guesses[one.at].place == guesses[next.at].place);
    for group in branches.flat_map(|branch| branch.chunks(SHOWN_NAMES)) {
        let names: Vec<_> = group.iter().map(|it| it.parameter.name).collect();
        let (names, condition) = (some_of(&names), printable(guesses[group[0].at].name));
        let text = format!("what depends on `{condition}` is not applied: it assigns to {names}");
        settings.warn(code.tokens[group[0].at].place, text);
    }
}

/// Warns of the other ways in which a program sets the chip.
pub fn warn_of_changes<'a>(code: &Code<'a>, settings: &mut Settings<'a>) {
    warn_of_calls(code, settings);
    let is_loaded = (code.tokens.iter())
        .any(|it| it.text.starts_with("ad9361_set_") && it.text.ends_with("_fir_config"));
    let is_filter = |at: &usize| {
        matches!(code.text(*at), "AD9361_RXFIRConfig" | "AD9361_TXFIRConfig")
            && code.text(at + 2) == "="
    };
    if let Some(at) = (0..code.tokens.len())
        .find(is_filter)
        .filter(|_| !is_loaded)
    {
        let text = "FIR tables are not imported: put the taps in a file for a `fir` line";
        settings.warn(code.tokens[at].place, text);
    }
    let is_write = |at: &usize| {
        let is_in_path = |it: &&Token| {
            matches!(it.kind, Kind::Name | Kind::Number)
                || matches!(it.text, "." | "->" | "[" | "]")
        };
        let mut rest = code.tokens[*at..].iter().take(MAX_STATEMENT);
        code.text(*at) == "pdata"
            && code.text(at + 1) == "->"
            && (rest.find(|it| !is_in_path(it)))
                .is_some_and(|it| matches!(it.text, "=" | "|=" | "&="))
    };
    if let Some(at) = (0..code.tokens.len()).find(is_write) {
        let text = "assignments to the driver's own `pdata` are not applied";
        settings.warn(code.tokens[at].place, text);
    }
}

/// Warns of each of the driver's functions that the program calls to change the running chip.
fn warn_of_calls<'a>(code: &Code<'a>, settings: &mut Settings<'a>) {
    const CHANGES: [&str; 10] = [
        "set_",
        "spi_write",
        "tx_mute",
        "bist_",
        "do_calib",
        "rx_fastlock_",
        "tx_fastlock_",
        "trx_load_",
        "rx_lo_power",
        "tx_lo_power",
    ];
    let (mut depth, mut named) = (0, HashSet::new());
    for (at, token) in code.tokens.iter().enumerate() {
        depth += token.nesting();
        let Some(action) = token.text.strip_prefix("ad9361_") else {
            continue;
        };
        let changes = CHANGES.iter().any(|it| action.starts_with(it));
        // A prototype follows its type, and in C++ it may stand within braces.
        let is_prototype = depth == 0 || matches!(code.text(at - 1), "int32_t" | "int" | "void");
        if changes && !is_prototype && code.text(at + 1) == "(" && named.insert(action) {
            let text = format!("calls of `{}` are not imported", printable(token.text));
            settings.warn(token.place, text);
        }
    }
}
