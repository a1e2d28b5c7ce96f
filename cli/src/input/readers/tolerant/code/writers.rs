//! Decides which of a program's functions write a register of this chip.

use std::collections::{HashMap, HashSet};

use super::constants::{Constants, Scope};
use super::tree::{self, Call, Node};
use crate::input::preprocessor::tokens::Dialect;
use crate::input::readers::tolerant::cells::{self, Cell};
use crate::input::readers::tolerant::layout::{Layout, Tag};
use crate::input::readers::tolerant::names;
use crate::input::recording::{Action, Doubt};

/// A second function with this many registers of the chip is no coincidence.
const MANY_REGISTERS: usize = 8;
const LONGEST_BURST: i64 = 8;

/// The calls of one function, each with the number of the function that makes it.
type Series = Vec<(usize, Vec<Cell>)>;

#[derive(Default)]
pub struct Writers<'t> {
    /// The function that makes most of the writes.
    pub main: Option<(&'t str, Layout)>,
    /// Other names for the device, such as a parameter's in another function.
    aliases: HashMap<Tag, Option<Doubt>>,
    /// Those that write just as it does.
    peers: HashMap<&'t str, Layout>,
    /// Those that may write in some other way, with the position of the address.
    suspects: HashMap<&'t str, usize>,
}

impl<'t> Writers<'t> {
    /// `players` are the functions to which the rows of a convincing table are given.
    pub fn of(
        tree: &[Node<'t>],
        constants: &Constants,
        players: &HashSet<&str>,
        names_the_chip: bool,
    ) -> Self {
        let series = series(tree, constants);
        let layouts: Vec<_> = (series.iter())
            .filter(|(name, _)| !names::only_looks(name))
            .map(|(name, calls)| {
                let rows: Vec<_> = calls.iter().map(|(_, row)| &row[..]).collect();
                (*name, calls, Layout::infer(&rows))
            })
            .collect();
        let is_writer = |name: &str, layout: &Layout| {
            let evidence = layout.evidence;
            let is_hinted = names::is_chip(name) || names_the_chip && evidence.reaches_high;
            let is_generic = names::has_word(name, &["set"]) && !names::mentions(name, &["reg"]);
            let is_named =
                names::writes(name) && !is_generic && is_hinted || players.contains(name);
            let is_whole = !names::changes_bits(name) && !names::takes_a_burst(name);
            layout.is_convincing()
                && (is_whole || evidence.is_strong() && !names::changes_bits(name))
                || is_named && is_whole && layout.is_plain() && evidence.fits + evidence.misfits > 0
        };
        let writers = layouts.iter().filter_map(|(name, calls, layout)| {
            let layout = layout.as_ref().filter(|layout| is_writer(name, layout))?;
            Some((*name, *calls, layout))
        });
        let rank = |&(name, _, layout): &(&'t str, _, &Layout)| (layout.evidence.score(), name);
        let Some((main, calls, layout)) = writers.clone().max_by_key(rank) else {
            return Self::default();
        };
        let mut found = Self {
            main: Some((main, layout.clone())),
            aliases: aliases(calls, layout),
            ..Self::default()
        };
        let position = layout.columns().map_or(1, |(address, _)| address);
        for (name, _, other) in layouts.iter().filter(|(name, ..)| *name != main) {
            // Too few calls to tell, but each would suit this chip.
            let could_write = other.as_ref().filter(|it| {
                it.evidence.is_flawless()
                    && names::is_about_registers(name)
                    && !names::is_another_chip(name)
            });
            let other = other.as_ref().filter(|other| is_writer(name, other));
            let is_sure =
                other.filter(|it| it.is_convincing() && it.evidence.fits >= MANY_REGISTERS);
            let address = is_sure
                .or(could_write)
                .and_then(Layout::columns)
                .map(|it| it.0);
            match (is_sure, are_related(name, main)) {
                (Some(other), true) => _ = found.peers.insert(name, other.clone()),
                (None, true) => _ = found.suspects.insert(name, address.unwrap_or(position)),
                (_, false) => found.suspects.extend(address.map(|at| (*name, at))),
            }
        }
        found
    }

    /// Whether a call of it is a write, whatever its body may be.
    pub fn is_writer(&self, name: &str) -> bool {
        self.main.as_ref().is_some_and(|(main, _)| *main == name) || self.peers.contains_key(name)
    }

    pub fn may_write(&self, name: &str) -> bool {
        self.is_writer(name) || self.suspects.contains_key(name)
    }

    pub fn action(&self, name: &str, row: &[Cell]) -> Option<Action> {
        let (main, layout) = self.main.as_ref()?;
        let layout = self.peers.get(name).or((name == *main).then_some(layout));
        let Some((layout, tag)) = layout.and_then(|it| Some((it, it.tag(row)?))) else {
            if let Some(frames) = layout.filter(|it| !it.is_plain()) {
                return frames.action(row);
            }
            let position = layout.and_then(Layout::columns).map(|(address, _)| address);
            let address = row
                .get(position.or(self.suspects.get(name).copied())?)?
                .number()?;
            let more = if names::takes_a_burst(name) {
                LONGEST_BURST - 1
            } else {
                0
            };
            let addresses = Cell::Between(address.saturating_sub(more), address);
            // `radio_set_gain(40)` takes no address.
            let is_telling = address > 0xFF || layout.is_some() || names::is_about_registers(name);
            return cells::unknown(addresses, Doubt::Form)
                .filter(|_| is_telling && address <= 0x3FF);
        };
        match self.aliases.get(&tag) {
            Some(None) => layout.as_write(row),
            Some(Some(doubt)) => cells::unknown(row[layout.columns()?.0], *doubt),
            None if layout.has_same_cells(tag) => layout.action(row),
            None => None,
        }
    }

    /// Whether this is a call of the main function that goes to some other device.
    pub fn is_for_another_device(&self, name: &str, row: &[Cell]) -> bool {
        self.main.as_ref().is_some_and(|(main, layout)| {
            let is_foreign = |tag| !layout.has_same_cells(tag) && !self.aliases.contains_key(&tag);
            name == *main && layout.tag(row).is_some_and(is_foreign)
        })
    }
}

pub fn row(call: &Call, constants: &Constants, scope: &Scope) -> Vec<Cell> {
    // The bytes of `(uint8_t[]){0x82, 0xAB, 0x07}` count as arguments.
    let arguments = call.arguments.iter().flat_map(|&argument| {
        let list = tree::find(argument, &["{"]).filter(|_| constants.dialect == Dialect::C);
        let list = list.and_then(|at| tree::inside(&argument[at..], "{"));
        let list = list.filter(|it| tree::find(it, &["{", "="]).is_none());
        list.map_or(vec![argument], |list| tree::split(list, ","))
    });
    let cells = arguments.map(|argument| {
        // VHDL may name the parameter.
        let value = tree::split_once(argument, &["=>"]).map_or(argument, |(_, value)| value);
        constants.cell(value, scope)
    });
    cells.collect()
}

fn series<'t>(tree: &[Node<'t>], constants: &Constants) -> HashMap<&'t str, Series> {
    let mut series: HashMap<_, Series> = HashMap::new();
    for (index, node) in tree.iter().enumerate() {
        let caller = if matches!(node, Node::Function { .. }) {
            index
        } else {
            usize::MAX
        };
        tree::visit_tokens(std::slice::from_ref(node), &mut |tokens| {
            for call in tree::calls(tokens)
                .iter()
                .filter(|it| it.arguments.len() > 1)
            {
                let row = row(call, constants, &Scope::new());
                series.entry(call.name).or_default().push((caller, row));
            }
        });
    }
    series
}

/// Two handles in one function are two devices. In two functions they may well be one.
fn aliases(calls: &Series, layout: &Layout) -> HashMap<Tag, Option<Doubt>> {
    let tags = || {
        calls
            .iter()
            .filter_map(|(caller, row)| Some((*caller, layout.tag(row)?, row)))
    };
    let homes: HashSet<_> = tags()
        .filter(|it| layout.has_same_cells(it.1))
        .map(|it| it.0)
        .collect();
    let foreign: HashSet<_> = tags()
        .filter(|it| homes.contains(&it.0))
        .map(|it| it.1)
        .collect();
    let others = tags().filter(|(_, tag, _)| tag.is_variable && !foreign.contains(tag));
    let judged = others.filter_map(|(_, tag, row)| {
        let has_no_address = layout
            .columns()
            .is_some_and(|it| row[it.0].number().is_none());
        match layout.rivals.get(&tag) {
            Some(evidence) if evidence.is_good() => Some((tag, None)),
            None if !has_no_address => None,
            _ => Some((tag, Some(Doubt::Device))),
        }
    });
    judged.collect()
}

fn are_related(name: &str, main: &str) -> bool {
    let (words, main_words) = (names::words(name), names::words(main));
    names::is_chip(name)
        || names::changes_bits(name)
        || name.starts_with(main)
        || words.first() == main_words.first()
}
