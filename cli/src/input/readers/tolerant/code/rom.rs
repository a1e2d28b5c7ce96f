//! What a file gives away of how its tables are played: in which direction, and up to which mark.

use std::collections::{HashMap, HashSet};

use super::constants::{Constants, Scope};
use super::tree::{self, Node, Tokens};
use crate::input::preprocessor::tokens::{Dialect, Kind};
use crate::input::readers::tolerant::cells::{ADDRESS_MASK, Cell};
use crate::input::readers::tolerant::listing::Step;
use crate::input::readers::tolerant::names;
use crate::input::recording::Doubt;

#[derive(Default)]
pub struct Roms<'t> {
    /// Signals that count down, and types whose index does.
    pub falling: HashSet<&'t str>,
    /// The names that are indexed, and whether with something that falls.
    pub indexed: HashMap<&'t str, bool>,
    has_range_loop: bool,
    /// Words at which a design stops.
    end_marks: HashSet<i64>,
}

impl<'t> Roms<'t> {
    pub fn of(tree: &[Node<'t>], constants: &Constants) -> Self {
        let (mut roms, number) = (Self::default(), |it| constants.number(it, &Scope::new()));
        tree::visit(tree, &mut |node| match node {
            Node::Assign {
                target: [name],
                value: [same, sign, _],
            } if same.is(name.text) && sign.is("-") => {
                roms.falling.insert(name.text);
            }
            Node::Plain(all @ [word, name, ..])
                if word.text.ends_with("type") && runs_down(all) =>
            {
                roms.falling.insert(name.text);
            }
            Node::Loop(arm) => roms.has_range_loop |= tree::find(arm.head, &["range"]).is_some(),
            Node::Choice(arms) if constants.dialect != Dialect::C => {
                for arm in arms {
                    let stops = arm.body.iter().any(|it| {
                        matches!(it, Node::Assign { target, value } if tree::names(target).chain(tree::names(value))
                            .any(|name| names::is_an_end(name) || names::has_word(name, &["done"])))
                    });
                    let tests = tree::comparisons(arm.head).into_iter();
                    let marks = tests.filter(|it| stops || matches!(it.1, "!=" | "/="));
                    roms.end_marks.extend(
                        marks
                            .filter_map(|it| number(it.2))
                            .filter(|&it| it >= ADDRESS_MASK),
                    );
                }
            }
            _ => {}
        });
        tree::visit_tokens(tree, &mut |tokens| {
            let open = if constants.dialect == Dialect::Vhdl {
                "("
            } else {
                "["
            };
            for at in (1..tokens.len()).filter(|&at| tokens[at].is(open)) {
                let (index, _) = tree::group(&tokens[at..]).unwrap_or_default();
                let mut variables = (0..index.len()).filter(|&at| {
                    index[at].kind == Kind::Name && number(&index[at..=at]).is_none()
                });
                if variables.clone().next().is_some() {
                    *roms.indexed.entry(tokens[at - 1].text).or_default() |= variables.any(|at| {
                        roms.falling.contains(index[at].text) || at > 0 && index[at - 1].is("-")
                    });
                }
            }
        });
        roms
    }

    /// Whether the table that a statement defines may be played from its last entry.
    pub fn may_be_reversed(&self, statement: Tokens, name: &str, dialect: Dialect) -> bool {
        let (head, list) = tree::split_once(statement, &["=", ":="]).unwrap_or_default();
        let falls = self.indexed.get(name).copied();
        let is_descending = match (dialect, &tree::texts(head)[..]) {
            (Dialect::C, _) => false,
            (Dialect::Vhdl, _) => {
                runs_down(head) || tree::names(head).any(|it| self.falling.contains(it))
            }
            (_, [.., "]"]) => matches!(head, [.., colon, low, _] if colon.is(":") && low.is("0")),
            // The first part of a concatenation has the highest index.
            _ => return falls == Some(list.first().is_some_and(|it| it.is("'"))),
        };
        let is_numbered = matches!(list, [_, _, arrow, ..] if arrow.is("=>"));
        falls == Some(true) || is_descending && (!is_numbered || self.has_range_loop)
    }

    /// Whether a row is all ones, or a word at which the design stops.
    pub fn is_end_mark(&self, row: &[Cell]) -> bool {
        let is_ones =
            |number: i64| number & number.wrapping_add(1) == 0 && !(0..0xFF).contains(&number);
        let numbers = || row.iter().filter_map(|cell| cell.number());
        numbers().any(|it| self.end_marks.contains(&it))
            || row.iter().all(|it| it.number().is_some_and(is_ones))
                && numbers().any(|it| it != 0xFF)
    }
}

/// Whether the first range in a VHDL declaration is a `downto`.
fn runs_down(declaration: Tokens) -> bool {
    let range = tree::find(declaration, &["("]).and_then(|at| tree::group(&declaration[at..]));
    range.is_some_and(|(range, _)| tree::find(range, &["downto"]).is_some())
}

/// Doubts an entry that follows an end mark, and notes in `end` whether it is one.
pub fn follow_end(step: &mut Step, is_mark: bool, end: &mut Option<Doubt>) {
    end.inspect(|&doubt| step.doubt(doubt));
    *end = end.or((is_mark && !step.changes_the_chip()).then_some(Doubt::End { line: step.line }));
}
