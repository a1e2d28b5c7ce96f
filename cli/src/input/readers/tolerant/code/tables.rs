//! Arrays with an initialiser: of rows, of packed words, flat, or in pairs side by side.

use std::collections::{HashMap, HashSet};

use super::changes;
use super::constants::{Constants, Scope};
use super::rom::{self, Roms};
use super::tree::{self, Node, Tokens};
use crate::input::preprocessor::tokens::Dialect;
use crate::input::readers::tolerant::cells::{self, Cell, most_usual};
use crate::input::readers::tolerant::layout::{Layout, MOST_CELLS};
use crate::input::readers::tolerant::listing::Step;
use crate::input::readers::tolerant::names;
use crate::input::recording::Doubt;

/// Arrays of one length that are tried against each other.
const MOST_PARTNERS: usize = 16;

#[derive(Clone)]
struct Row {
    line: usize,
    last_line: usize,
    cells: Vec<Cell>,
    names_an_end: bool,
}

pub struct Table<'t> {
    pub name: &'t str,
    pub line: usize,
    /// The array that holds the addresses for these values.
    pub partner: Option<usize>,
    /// How many elements of the array make a row.
    pub stride: usize,
    pub layout: Option<Layout>,
    rows: Vec<Row>,
    change: Option<Change>,
    /// Holds for all of its rows.
    doubt: Option<Doubt>,
}

/// What the program assigns to in a table.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Change {
    Values,
    Anything,
}

/// Where a definition's value stands among the tokens, which tells tables of one name apart.
pub type Key = *const ();

pub fn key(value: Tokens) -> Key {
    value.as_ptr().cast()
}

pub struct Tables<'t> {
    pub all: Vec<Table<'t>>,
    pub by_key: HashMap<Key, usize>,
}

impl<'t> Tables<'t> {
    pub fn of(tree: &[Node<'t>], constants: &Constants, roms: &Roms) -> Self {
        let (mut all, mut by_key, changes) = (Vec::new(), HashMap::new(), changes::of(tree));
        for outermost in tree {
            tree::visit(std::slice::from_ref(outermost), &mut |node| {
                let &Node::Plain(statement) = node else {
                    return;
                };
                for definition in tree::definitions(statement) {
                    let Some(planes) = planes(definition.value, constants) else {
                        continue;
                    };
                    let mut table = Table::new(definition.name, statement[0].place.line, planes);
                    let parts = changes.get(&(changes::owner(outermost), table.name));
                    table.change = parts
                        .filter(|_| !definition.is_constant)
                        .map(|it| table.change_of(it));
                    if roms.may_be_reversed(statement, table.name, constants.dialect) {
                        table.doubt = Some(Doubt::Order);
                    }
                    by_key.insert(key(definition.value), all.len());
                    all.push(table);
                }
            });
        }
        pair_up(&mut all);
        all.iter_mut().for_each(Table::unflatten);
        Self { all, by_key }
    }
}

impl<'t> Table<'t> {
    fn new(name: &'t str, line: usize, planes: Vec<Vec<Row>>) -> Self {
        let doubt = (planes.len() > 1).then_some(Doubt::Alternative);
        let mut rows = planes.concat();
        // One list of addresses, and one of values.
        if let [a, b] = &rows[..] {
            let pairs = a.cells.iter().zip(&b.cells).map(|(&x, &y)| Row {
                line: a.line,
                last_line: b.line,
                cells: vec![x, y],
                names_an_end: false,
            });
            if a.cells.len() == b.cells.len() && a.cells.len() > MOST_CELLS {
                rows = pairs.collect();
            }
        }
        Self {
            name,
            line,
            partner: None,
            stride: 1,
            layout: infer(&rows),
            rows,
            change: None,
            doubt,
        }
    }

    fn change_of(&self, parts: &HashSet<&str>) -> Change {
        let length = self.width().filter(|&it| it > 1).unwrap_or(self.rows.len());
        let is_value = |part: &&str| {
            part.parse() == Ok(length as i64 - 1) || names::mentions(part, &["val", "dat"])
        };
        match parts.len() <= MOST_CELLS && parts.iter().all(is_value) {
            true => Change::Values,
            false => Change::Anything,
        }
    }

    pub fn is_convincing(&self) -> bool {
        self.layout.as_ref().is_some_and(Layout::is_convincing)
    }

    fn width(&self) -> Option<usize> {
        most_usual(self.rows.iter().map(|row| row.cells.len()))
    }

    fn is_flat(&self) -> bool {
        !self.is_convincing() && self.rows.iter().all(|row| row.cells.len() == 1)
    }

    fn unflatten(&mut self) {
        let last = self.rows.last().and_then(|row| row.cells.first()?.number());
        let has_end_mark = matches!(last, Some(0 | -1 | 0xFF | 0xFFFF | 0xFFFF_FFFF));
        let divides =
            |stride: &usize| self.is_flat() && self.rows.len() % stride <= has_end_mark.into();
        let cuts = [4, 3, 2].into_iter().filter(divides).filter_map(|stride| {
            let rows = self.grouped(stride);
            Some((infer(&rows).filter(Layout::is_convincing)?, rows, stride))
        });
        if let Some((layout, rows, stride)) = cuts.max_by_key(|it| it.0.evidence.score()) {
            (self.rows, self.layout, self.stride) = (rows, Some(layout), stride);
        }
    }

    /// Takes the layout of another table, if its rows can be cut that way.
    pub fn adopt(&mut self, model: &Layout) -> bool {
        if self.is_flat() && self.rows.len() % model.width == 0 {
            (self.rows, self.stride) = (self.grouped(model.width), model.width);
        }
        let fits = self.width() == Some(model.width);
        self.layout = fits.then(|| model.clone());
        fits
    }

    /// A few bytes that would be SPI writes to this chip are too few to tell whose they are.
    pub fn adopt_as_frames(&mut self) -> bool {
        let stride = if self.is_flat() { 3 } else { 1 };
        let rows = self.grouped(stride);
        let layout = infer(&rows).filter(|it| it.is_spi() && it.evidence.is_flawless());
        if layout.is_some() {
            (self.rows, self.layout, self.stride) = (rows, layout, stride);
            self.doubt = Some(Doubt::Device);
        }
        self.doubt == Some(Doubt::Device)
    }

    fn grouped(&self, stride: usize) -> Vec<Row> {
        self.rows
            .chunks(stride)
            .map(|rows| joined(rows.iter()))
            .collect()
    }

    pub fn lines(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|row| row.line)
    }

    pub fn cells(&self) -> impl Iterator<Item = &[Cell]> {
        self.rows.iter().map(|row| &row.cells[..])
    }

    /// A write to anywhere, if the program may have changed the addresses.
    pub fn stray(&self) -> Option<Step> {
        let anywhere = cells::write(Cell::other((), false), None);
        (self.change == Some(Change::Anything)).then(|| Step::new(self.line, anywhere, None))
    }

    /// `roms` tells the end marks, for a table whose player is not followed.
    pub fn steps(&self, doubt: Option<Doubt>, roms: Option<&Roms>) -> impl Iterator<Item = Step> {
        let doubt = doubt.or(self.change.map(|_| Doubt::Value)).or(self.doubt);
        let is_zero = |row: &&Row| row.cells.iter().all(|it| it.number() == Some(0));
        let length = self.rows.len() - self.rows.iter().rev().take_while(is_zero).count();
        let mut end = None;
        self.rows[..length].iter().map(move |row| {
            let action = self.layout.as_ref().and_then(|it| it.action(&row.cells));
            let mut step = Step::of_entry(row.line..=row.last_line, action, doubt);
            let is_mark = roms.is_some_and(|it| row.names_an_end || it.is_end_mark(&row.cells));
            rom::follow_end(&mut step, is_mark, &mut end);
            step
        })
    }
}

fn infer(rows: &[Row]) -> Option<Layout> {
    Layout::infer(&rows.iter().map(|row| &row.cells[..]).collect::<Vec<_>>())
}

fn joined<'r>(rows: impl Iterator<Item = &'r Row> + Clone) -> Row {
    Row {
        line: rows.clone().next().map_or(1, |row| row.line),
        last_line: rows.clone().last().map_or(1, |row| row.line),
        names_an_end: rows.clone().any(|row| row.names_an_end),
        cells: rows.flat_map(|row| row.cells.iter().copied()).collect(),
    }
}

/// Makes each array of values that fits an array of addresses a table of both.
fn pair_up(tables: &mut [Table]) {
    let mut by_length: HashMap<usize, Vec<usize>> = HashMap::new();
    for (index, table) in tables.iter().enumerate().filter(|(_, it)| it.is_flat()) {
        by_length.entry(table.rows.len()).or_default().push(index);
    }
    for mut peers in by_length.into_values() {
        peers.truncate(MOST_PARTNERS);
        let is_high = |row: &Row| row.cells[0].number().is_some_and(|it| it > 0xFF);
        let (addresses, values): (Vec<usize>, Vec<usize>) = peers
            .iter()
            .partition(|&&it| tables[it].rows.iter().any(is_high));
        for value in values {
            let paired = addresses.iter().filter_map(|&address| {
                let both = tables[address].rows.iter().zip(&tables[value].rows);
                let rows: Vec<_> = both.map(|(a, b)| joined([a, b].into_iter())).collect();
                let layout = infer(&rows).filter(|it| it.is_plain() && it.is_convincing())?;
                Some((address, rows, layout))
            });
            let nearness = |address: usize| usize::MAX - address.abs_diff(value);
            let best = paired.max_by_key(|it| (it.2.evidence.score(), nearness(it.0)));
            if let Some((address, rows, layout)) = best {
                let moves = tables[address].change.map(|_| Change::Anything);
                let table = &mut tables[value];
                (table.partner, table.rows, table.layout) = (Some(address), rows, Some(layout));
                table.change = moves.or(table.change.map(|_| Change::Values));
            }
        }
    }
}

/// The elements of a list, in the order of their designators if they have any.
fn elements<'a>(list: Tokens<'a>, constants: &Constants) -> Option<Vec<Tokens<'a>>> {
    let list = match (constants.dialect, list) {
        (Dialect::Vhdl, _) => tree::inside(list, "("),
        (_, [tick, rest @ ..]) if tick.is("'") => tree::inside(rest, "{"),
        _ => tree::inside(list, "{"),
    };
    Some(in_order(list?, constants))
}

fn in_order<'a>(list: Tokens<'a>, constants: &Constants) -> Vec<Tokens<'a>> {
    let mut position = -1_i64;
    let designated = tree::split(list, ",").into_iter().filter_map(|element| {
        let parts = tree::split_once(element, &["=", "=>", ":"]);
        let (designator, value) = parts
            .filter(|it| tree::find(it.0, &["?"]).is_none())
            .unwrap_or((&[], element));
        let index = tree::inside(designator, "[").unwrap_or(designator);
        position = constants
            .number(index, &Scope::new())
            .unwrap_or(position.saturating_add(1));
        let field = tree::names(index)
            .next()
            .filter(|_| constants.number(index, &Scope::new()).is_none());
        let is_filler = matches!(field, Some("others" | "default")) || value.is_empty();
        (!is_filler).then_some((field, position, value))
    });
    let mut designated: Vec<_> = designated.collect();
    designated.sort_by_key(|&(field, position, _)| (field, position));
    designated.into_iter().map(|(.., value)| value).collect()
}

/// The rows of a table, or of each table in a list of them.
fn planes(list: Tokens, constants: &Constants) -> Option<Vec<Vec<Row>>> {
    let is_c = constants.dialect == Dialect::C;
    let stands_alone = || is_c && list.first().is_some_and(|it| it.is("{"));
    let outer =
        elements(list, constants).or_else(|| stands_alone().then(|| in_order(list, constants)))?;
    let plane = |&element| {
        let inner = elements(element, constants).filter(|_| is_c)?;
        let is_long = inner.len() > 2 && inner.iter().all(|row| row[0].is("{"));
        is_long.then(|| rows(&inner, constants))
    };
    let planes: Option<_> = outer.iter().map(plane).collect();
    planes.or_else(|| Some(vec![rows(&outer, constants)]))
}

fn rows(elements: &[Tokens], constants: &Constants) -> Vec<Row> {
    let (_, width) = constants.usual_widths(elements.iter().copied());
    let row = |&element: &Tokens| {
        let is_word = constants.dialect == Dialect::Verilog && element[0].is("{");
        let parts = match self::elements(element, constants).filter(|_| !is_word) {
            Some(parts) => parts,
            None if tree::group(&element[1..]).is_some_and(|it| it.1.is_empty()) => {
                constants.fields(element)
            }
            None => vec![element],
        };
        Row {
            line: element[0].place.line,
            last_line: element[element.len() - 1].place.line,
            names_an_end: tree::names(element).any(names::is_an_end),
            cells: parts.iter().map(|it| constants.word(it, width)).collect(),
        }
    };
    elements.iter().map(row).collect()
}
