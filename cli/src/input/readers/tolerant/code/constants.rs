//! The values of expressions, as far as constants decide them.

use std::collections::{HashMap, HashSet};

use super::tree::{self, Node, Tokens};
use crate::input::preprocessor::expression::evaluate;
use crate::input::preprocessor::hdl::Literal;
use crate::input::preprocessor::tokens::{Dialect, Kind};
use crate::input::readers::tolerant::cells::{Cell, most_usual};

/// VHDL's conversions, which take the value and then perhaps a width.
#[rustfmt::skip]
const CONVERSIONS: [&str; 7] = [
    "std_logic_vector", "std_ulogic_vector", "unsigned", "to_unsigned", "conv_std_logic_vector",
    "to_stdlogicvector", "resize",
];
const WIDEST_WORD: u32 = 62;

/// The parameters and loop counters in force. They hide constants of the same name.
pub type Scope<'t> = HashMap<&'t str, Cell>;

pub struct Constants<'t> {
    pub dialect: Dialect,
    /// `None` for a name that has several values, or is a variable somewhere.
    known: HashMap<&'t str, Option<Literal>>,
    /// The largest number that a hardware design compares a signal with, which ends its count.
    limits: HashMap<&'t str, i64>,
    /// The signals that it compares by size.
    bounded: HashSet<&'t str>,
}

impl<'t> Constants<'t> {
    pub fn of(tree: &[Node<'t>], dialect: Dialect) -> Self {
        let mut constants = Self {
            dialect,
            known: HashMap::new(),
            limits: HashMap::new(),
            bounded: HashSet::new(),
        };
        tree::visit(tree, &mut |node| {
            let &Node::Plain(statement) = node else {
                return;
            };
            constants.enumerate(statement);
            for it in tree::definitions(statement) {
                let value = it
                    .is_constant
                    .then(|| constants.literal(it.value, &Scope::new()));
                constants.define(it.name, value.flatten());
            }
        });
        if dialect != Dialect::C {
            tree::visit_tokens(tree, &mut |tokens| {
                for (left, operator, right) in tree::comparisons(tokens) {
                    constants.note_limit(left, operator, right);
                }
            });
        }
        constants
    }

    fn note_limit(&mut self, left: Tokens<'t>, operator: &str, right: Tokens<'t>) {
        if let ([name], Some(limit)) = (left, self.number(right, &Scope::new())) {
            let known = self.limits.entry(name.text).or_default();
            *known = limit.max(*known);
            self.bounded
                .extend(operator.starts_with(['<', '>']).then_some(name.text));
        }
    }

    /// The number at which a counter may stop.
    pub fn bound(&self, counter: Tokens) -> Option<i64> {
        self.limit(counter)
            .filter(|_| self.bounded.contains(counter[0].text))
    }

    /// The limit of a term that is one signal, perhaps widened with zeros.
    fn limit(&self, term: Tokens) -> Option<i64> {
        let pieces = self.pieces(term).unwrap_or(vec![term]);
        let (&[name], zeros) = pieces.split_last().map(|(last, rest)| (*last, rest))? else {
            return None;
        };
        let is_widened = zeros
            .iter()
            .all(|it| self.number(it, &Scope::new()) == Some(0));
        self.limits
            .get(name.text)
            .copied()
            .filter(|&limit| is_widened && limit > 0)
    }

    fn define(&mut self, name: &'t str, value: Option<Literal>) {
        let known = self.known.entry(name).or_insert(value);
        *known = known.filter(|_| *known == value);
    }

    fn enumerate(&mut self, statement: Tokens<'t>) {
        let open = tree::find(statement, &["enum"]).and(tree::find(statement, &["{"]));
        let list = open.and_then(|at| tree::group(&statement[at..]));
        let mut next = Some(0);
        for item in tree::split(list.unwrap_or_default().0, ",") {
            if let Some((_, value)) = tree::split_once(item, &["="]) {
                next = self.number(value, &Scope::new());
            }
            let name = item.first().map_or("", |name| name.text);
            self.define(name, next.map(|value| Literal { width: None, value }));
            next = next.and_then(|value| value.checked_add(1));
        }
    }

    pub fn number(&self, tokens: Tokens, scope: &Scope) -> Option<i64> {
        self.literal(tokens, scope).map(|literal| literal.value)
    }

    fn literal(&self, tokens: Tokens, scope: &Scope) -> Option<Literal> {
        let tokens = tree::bare(tokens);
        let without_width = |value| Literal { width: None, value };
        let named = |name: &str| match (scope.get(name), name) {
            (Some(cell), _) => cell.number().map(without_width),
            (_, "true" | "false") => Some(without_width((name == "true").into())),
            _ => *self.known.get(name)?,
        };
        if let Some(pieces) = self.pieces(tokens) {
            let (width, cell) = join(pieces.into_iter().map(|it| self.literal(it, scope)), None);
            return cell.number().map(|value| Literal { width, value });
        }
        match (self.dialect, tokens) {
            (_, [name]) if name.kind == Kind::Name => return named(name.text),
            (Dialect::Vhdl, [number]) if !number.text.contains(['"', '\'', '#']) => {
                return number.text.replace('_', "").parse().ok().map(without_width);
            }
            // A leading zero does not make it octal.
            (Dialect::Verilog, [number]) if !number.text.contains('\'') => {
                return number.text.replace('_', "").parse().ok().map(without_width);
            }
            (Dialect::Verilog | Dialect::Vhdl, [number]) => {
                return Literal::parse(number.text).filter(Literal::fits);
            }
            (Dialect::Vhdl, [name, rest @ ..]) if CONVERSIONS.contains(&name.text) => {
                let (value, width) = match tree::split(tree::inside(rest, "(")?, ",")[..] {
                    [value] => return self.literal(value, scope),
                    [value, width] => (self.number(value, scope)?, self.number(width, scope)),
                    _ => return None,
                };
                let width = width.and_then(|it| it.try_into().ok());
                return Some(Literal { width, value }).filter(Literal::fits);
            }
            _ => {}
        }
        let value = evaluate(tokens, &|name| {
            named(name).map(|it| it.value).ok_or_else(String::new)
        });
        value.ok().map(without_width)
    }

    /// The parts of a concatenation.
    fn pieces<'a>(&self, tokens: Tokens<'a>) -> Option<Vec<Tokens<'a>>> {
        match self.dialect {
            Dialect::C => None,
            Dialect::Verilog => Some(tree::split(tree::inside(tokens, "{")?, ",")),
            Dialect::Vhdl => Some(tree::split(tokens, "&")).filter(|pieces| pieces.len() > 1),
        }
    }

    /// The parts of a concatenation, or the name and the arguments of the function or macro that
    /// makes a word.
    pub fn fields<'a>(&self, tokens: Tokens<'a>) -> Vec<Tokens<'a>> {
        let call = || match tokens {
            [name, rest @ ..] if name.kind == Kind::Name && !CONVERSIONS.contains(&name.text) => {
                Some(
                    [
                        vec![&tokens[..1]],
                        tree::split(tree::inside(rest, "(")?, ","),
                    ]
                    .concat(),
                )
            }
            _ => None,
        };
        let fields = self.pieces(tree::bare(tokens)).or_else(call);
        fields.unwrap_or(vec![tokens])
    }

    /// The widths that most of these words have, and their sum.
    pub fn usual_widths<'a>(
        &self,
        words: impl Iterator<Item = Tokens<'a>>,
    ) -> (Vec<u32>, Option<u32>) {
        let widths = most_usual(words.filter_map(|word| self.widths(word))).unwrap_or_default();
        let sum = widths.iter().copied().reduce(u32::saturating_add);
        (widths, sum)
    }

    /// The widths of a word's parts, if all are constants that have one.
    pub fn widths(&self, tokens: Tokens) -> Option<Vec<u32>> {
        let pieces = self.pieces(tree::bare(tokens)).unwrap_or(vec![tokens]);
        let width = |piece| self.literal(piece, &Scope::new())?.width;
        pieces.into_iter().map(width).collect()
    }

    /// A word of a ROM whose words have `width` bits, with as many of them as are known.
    pub fn word(&self, tokens: Tokens, width: Option<u32>) -> Cell {
        let scope = Scope::new();
        match self.pieces(tree::bare(tokens)) {
            Some(pieces) => join(pieces.into_iter().map(|it| self.literal(it, &scope)), width).1,
            None => self.cell(tokens, &scope),
        }
    }

    pub fn cell(&self, tokens: Tokens, scope: &Scope) -> Cell {
        if let Some(number) = self.number(tokens, scope) {
            return Cell::Number(number);
        }
        self.range(tokens, scope).unwrap_or_else(|| {
            let is_variable = tree::names(tokens).any(|name| name.contains(char::is_lowercase));
            Cell::other(tree::texts(tokens), is_variable)
        })
    }

    /// The span of a sum of constants and of counters, such as `0x200 + i`.
    fn range(&self, tokens: Tokens, scope: &Scope) -> Option<Cell> {
        let tokens = tree::bare(tokens);
        let signs: Vec<_> = tree::outer(tokens)
            .filter(|(_, it)| it.is("+") || it.is("-"))
            .collect();
        let looser = ["<<", ">>", "&", "|", "^", "?"];
        tree::find(tokens, &looser).is_none().then_some(())?;
        let starts = [(0, false)]
            .into_iter()
            .chain(signs.iter().map(|(at, it)| (at + 1, it.is("-"))));
        let ends = signs.iter().map(|&(at, _)| at).chain([tokens.len()]);
        let (mut low, mut high, mut is_anchored) = (0_i64, 0_i64, false);
        for ((start, is_negative), end) in starts.zip(ends) {
            let term = tree::bare(&tokens[start..end]);
            let counter = scope.get(term.first()?.text).filter(|_| term.len() == 1);
            let (from, to) = match (self.number(term, scope), counter) {
                (Some(number), _) => (number, number),
                (_, Some(&Cell::Between(from, to))) => (from, to),
                // An offset is taken not to be negative.
                _ => (0, self.limit(term).unwrap_or(u16::MAX.into())),
            };
            is_anchored |= from == to || matches!(counter, Some(Cell::Between(..)));
            let (from, to) = if is_negative {
                (to.checked_neg()?, from.checked_neg()?)
            } else {
                (from, to)
            };
            (low, high) = (low.checked_add(from)?, high.checked_add(to)?);
        }
        is_anchored.then_some(Cell::Between(low, high))
    }
}

/// Concatenates. What lies between the first and the last unknown part fills up to `width`.
fn join(pieces: impl Iterator<Item = Option<Literal>>, width: Option<u32>) -> (Option<u32>, Cell) {
    let pieces: Vec<_> = pieces
        .map(|it| it.and_then(|it| Some((it.width?, it.value))))
        .collect();
    let packed = |pieces: &[Option<(u32, i64)>]| {
        pieces
            .iter()
            .flatten()
            .try_fold((0_u32, 0), |(bits, word), &(width, value)| {
                let bits = bits
                    .checked_add(width)
                    .filter(|&bits| bits <= WIDEST_WORD)?;
                Some((bits, word << width | value))
            })
    };
    let partly = || {
        let first = pieces.iter().position(Option::is_none)?;
        let last = pieces.iter().rposition(Option::is_none)?;
        let ((high_bits, high), (low_bits, low)) =
            (packed(&pieces[..first])?, packed(&pieces[last..])?);
        let gap = width
            .filter(|&it| it <= WIDEST_WORD)?
            .checked_sub(high_bits + low_bits)?;
        let unknown = ((1 << gap) - 1) << low_bits;
        (gap > 0).then_some(Cell::Partly {
            value: high << (gap + low_bits) | low,
            unknown,
        })
    };
    match packed(&pieces).filter(|_| pieces.iter().all(Option::is_some)) {
        Some((bits, word)) => (Some(bits), Cell::Number(word)),
        None => (width, partly().unwrap_or(Cell::other((), false))),
    }
}
