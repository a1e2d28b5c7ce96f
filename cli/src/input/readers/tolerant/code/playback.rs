//! Which rows of a table a loop plays, and which of them it may skip or change.

use std::collections::HashSet;

use super::constants::{Constants, Scope};
use super::flow;
use super::rom::Roms;
use super::tables::Table;
use super::tree::{self, Arm, Node, Tokens};
use crate::input::preprocessor::tokens::Kind;
use crate::input::readers::tolerant::listing::Step;
use crate::input::readers::tolerant::names;
use crate::input::recording::Doubt;

#[derive(Default)]
pub struct Playback {
    /// The counter's first and last value.
    span: Option<(i64, i64)>,
    /// What is added to the counter, if not 1.
    step: Option<i64>,
    /// Numbers that may say how many rows are played. Negative ones count from the end.
    counts: HashSet<i64>,
    /// Numbers in a row at which the loop stops.
    end_marks: HashSet<i64>,
    /// Addresses for which the loop has a value of its own.
    overridden: HashSet<i64>,
    /// Numbers for which the loop sends nothing, as for the mark of a pause.
    skipped: HashSet<i64>,
    /// It does not play row after row, upwards and unchanged.
    is_odd: bool,
    /// How many different parts of the table a loop passes on, and whether one may be a whole row.
    parts: Option<(usize, bool)>,
}

/// What the rest of the program knows of the names in a loop.
pub struct Context<'c, 't> {
    pub constants: &'c Constants<'t>,
    pub scope: &'c Scope<'t>,
    pub is_table: &'c dyn Fn(&str) -> bool,
    /// Whether a function may pass its arguments on to the chip.
    pub sends: &'c dyn Fn(&str) -> bool,
}

impl Playback {
    /// `counts` are the numbers that a function was given beside the table.
    pub fn of_call(counts: &[i64]) -> Self {
        Self {
            counts: counts.iter().copied().filter(|&it| it > 0).collect(),
            ..Self::default()
        }
    }

    pub fn of_loop(arm: &Arm, counts: &[i64], context: &Context) -> Self {
        let number = |tokens: Tokens| context.constants.number(tokens, context.scope);
        let (test, step) = match tree::split(arm.head, ";")[..] {
            [_, test, step] => (test, step),
            [_, test] => (test, &[][..]),
            _ => (arm.head, &[][..]),
        };
        let counts_down = tree::find(step, &["-", "-="]).is_some()
            && tree::find(step, &["+"]).is_none()
            || tree::find(arm.head, &["downto", "reverse_range"]).is_some();
        let computes = |value: &Tokens| {
            tree::find(tree::bare(value), &["+", "-", "|", "^", "~", "?", "/"]).is_some()
        };
        let values = values_sent(&arm.body, context);
        let mut playback = Self {
            span: flow::counter(arm, context.constants, context.scope).map(|it| it.1),
            step: tree::split_once(step, &["+="]).and_then(|it| number(it.1)),
            is_odd: counts_down || values.iter().any(computes),
            parts: Some(parts_sent(&arm.body, context)),
            ..Self::of_call(counts)
        };
        for (left, operator, right) in tree::comparisons(test) {
            match (operator, right) {
                ("", _) if is_of_a_row(left) => _ = playback.end_marks.insert(0),
                ("!=", _) if is_of_a_row(left) => playback.end_marks.extend(number(right)),
                ("<", [_, .., minus, _]) if minus.is("-") && number(right).is_none() => {
                    playback.counts.extend(number(&right[right.len() - 2..]));
                }
                ("<" | "!=", _) => playback.counts.extend(number(right)),
                _ => {}
            }
        }
        playback.note_branches(arm, &values, context);
        playback
    }

    fn note_branches(&mut self, arm: &Arm, values: &[Tokens], context: &Context) {
        let counters: HashSet<_> = tree::names(arm.head).collect();
        let sent: HashSet<_> = values.iter().flat_map(|it| tree::names(it)).collect();
        let mut own = counters.clone();
        tree::visit_tokens(&arm.body, &mut |tokens| {
            own.extend(flow::changed_names(tokens));
            own.extend(tree::calls(tokens).iter().map(|call| call.name));
        });
        let is_own = |name: &str| own.contains(name) || (context.is_table)(name);
        // Such a name asks something that the table's rows do not answer.
        let is_foreign = |name: &str| {
            let is_harmless =
                names::is_about_failure(name) || names::mentions(name, &["debug", "verbose"]);
            name.contains(char::is_lowercase) && !is_own(name) && !is_harmless
        };
        let mixes = |term: Tokens| {
            let term = tree::bare(term);
            let is_operand = |at: usize| at == 0 || !matches!(term[at - 1].text, "." | "->");
            tree::find(term, &["+", "-", "|", "^"]).is_some()
                && tree::names(term).any(context.is_table)
                && tree::outer(term)
                    .any(|(at, it)| it.kind == Kind::Name && is_operand(at) && is_foreign(it.text))
        };
        tree::visit_tokens(&arm.body, &mut |tokens| {
            let assigned = tree::definitions(tokens).into_iter().map(|it| it.value);
            let given = tree::calls(tokens)
                .into_iter()
                .filter(|call| (context.sends)(call.name));
            self.is_odd |= assigned
                .chain(given.flat_map(|call| call.arguments))
                .any(mixes);
        });
        let overrides = |body: &[Node]| match &values_sent(body, context)[..] {
            [] => body.iter().any(|node| {
                matches!(node, Node::Plain([name, equals, ..])
                    if equals.text.ends_with('=') && sent.contains(name.text))
            }),
            values => (values.iter()).any(|value| !tree::names(value).any(is_own)),
        };
        tree::visit(&arm.body, &mut |node| {
            let Node::Choice(branches) = node else {
                return;
            };
            for Arm { head, body, .. } in branches {
                self.is_odd |= flow::names_in_use(head).any(is_foreign);
                let ends = matches!(body.last(), Some(last @ Node::Plain([word, ..]))
                    if flow::exit(last).is_some() && !word.is("continue"));
                let overrides = overrides(body);
                let sends = !values_sent(body, context).is_empty();
                let skips =
                    !sends && (branches.len() > 1 || body.last().and_then(flow::exit).is_some());
                for (left, operator, right) in tree::comparisons(head) {
                    let numbers = match (operator, left) {
                        ("==" | ">=", [name]) if ends && counters.contains(name.text) => {
                            &mut self.counts
                        }
                        ("==", _) if ends && is_of_a_row(left) => &mut self.end_marks,
                        ("==", _) if overrides => &mut self.overridden,
                        ("==", _) if skips => &mut self.skipped,
                        ("!=", _) if sends => &mut self.skipped,
                        _ => continue,
                    };
                    numbers.extend(context.constants.number(right, context.scope));
                }
            }
        });
    }

    /// `line` is that of the loop or the call.
    pub fn steps(
        &self,
        table: &Table,
        roms: &Roms,
        doubt: Option<Doubt>,
        line: usize,
    ) -> Vec<Step> {
        let (length, stride) = (table.lines().count() as i64, table.stride as i64);
        // A flat table's counter may count its rows or its elements.
        let (first, last) = match self.span.unwrap_or((0, i64::MAX)) {
            (first, last) if last >= length => (first / stride, last / stride),
            rows => rows,
        };
        let has_rows = stride == 1 && table.partner.is_none();
        let sends_half = table.layout.as_ref().is_some_and(|it| it.is_plain())
            && (self.parts).is_some_and(|(count, is_whole)| count < 2 && !(is_whole && has_rows));
        let is_odd = self.is_odd
            || sends_half
            || stride > 1 && last < length - 1
            || self.step.is_some_and(|step| step != 1 && step != stride);
        let counts = self.counts.iter().map(|&count| match count {
            ..0 => length.saturating_add(count),
            _ if count > length => count / stride,
            _ => count,
        });
        // A small number is something else, such as the number of a device.
        let counts = counts.filter(|&count| count > length / 2);
        let mut certain = if is_odd { Some(0) } else { counts.min() };
        let (mut steps, roms) = (Vec::new(), self.parts.is_none().then_some(roms));
        for (at, (mut step, cells)) in (0..).zip(table.steps(doubt, roms).zip(table.cells())) {
            let considered = if step.changes_the_chip() { 1 } else { 3 };
            let mut numbers = cells.iter().take(considered).filter_map(|it| it.number());
            let is_end = numbers.any(|number| self.end_marks.contains(&number));
            if is_end {
                certain = Some(certain.unwrap_or(at).min(at));
            }
            // In a longer row, the number may be that of an operation.
            let is_overridden = step.writes().map(|it| it.0.into()).any(|address| {
                self.overridden.contains(&address)
                    || cells.len() == 2 && self.skipped.contains(&address)
            });
            if is_overridden || certain.is_some_and(|certain| at >= certain) {
                step.doubt(Doubt::Loop { line });
            }
            steps.extend((first..=last).contains(&at).then_some(step));
        }
        steps
    }
}

/// The last argument of each call that may send an address and a value.
fn values_sent<'t>(nodes: &[Node<'t>], context: &Context) -> Vec<Tokens<'t>> {
    let mut values = Vec::new();
    tree::visit_tokens(nodes, &mut |tokens| {
        let calls = tree::calls(tokens).into_iter();
        let sending = calls.filter(|call| call.arguments.len() > 2 && (context.sends)(call.name));
        values.extend(sending.filter_map(|call| call.arguments.last().copied()));
    });
    values
}

/// See [`Playback::parts`].
fn parts_sent(body: &[Node], context: &Context) -> (usize, bool) {
    let (mut rows, mut terms) = (HashSet::new(), Vec::new());
    tree::visit(body, &mut |node| {
        let copied = flow::pointer(node).filter(|it| tree::names(it.1).any(context.is_table));
        let is_row = |value: Tokens| (0..value.len()).all(|at| field(&value[at..]).is_none());
        rows.extend(copied.filter(|it| is_row(it.1)).map(|it| it.0));
    });
    tree::visit_tokens(body, &mut |tokens| {
        let assigned = tree::definitions(tokens)
            .into_iter()
            .filter(|it| !tree::has_call(it.value));
        terms.extend(
            assigned
                .filter(|it| !rows.contains(it.name))
                .map(|it| it.value),
        );
        let calls = tree::calls(tokens)
            .into_iter()
            .filter(|it| (context.sends)(it.name));
        terms.extend(calls.flat_map(|call| call.arguments));
    });
    let (mut parts, mut is_whole) = (HashSet::new(), false);
    for (term, at) in terms
        .iter()
        .flat_map(|&it| (0..it.len()).map(move |at| (it, at)))
    {
        if (context.is_table)(term[at].text) || rows.contains(term[at].text) {
            let field = field(&term[at..]);
            is_whole |= field.is_none();
            // Without a field, as in `*p++`, the same words may be another part each time.
            parts.insert(field.map(tree::texts).ok_or(term[at..].as_ptr()));
        }
    }
    (parts.len(), is_whole)
}

/// How the field or the second index starts in `t[i].value`, `t[i][1]` or `p->value`.
fn field(access: Tokens) -> Option<Tokens> {
    let rest = tree::group(&access[1..]).map_or(&access[1..], |it| it.1);
    rest.get(..2)
        .filter(|it| matches!(it[0].text, "." | "->" | "[" | "("))
}

fn is_of_a_row(term: Tokens) -> bool {
    tree::find(term, &["[", "->", ".", "*"]).is_some()
}
