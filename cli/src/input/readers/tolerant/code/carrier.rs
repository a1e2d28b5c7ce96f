//! Finds the signals that carry the writes in a hardware design, and reads one entry's.

use std::collections::{HashMap, HashSet};

use super::constants::Constants;
use super::tree::{self, Tokens};
use crate::input::readers::tolerant::cells::{self, Cell, most_usual};
use crate::input::readers::tolerant::layout::Layout;
use crate::input::readers::tolerant::names;
use crate::input::recording::Action;

/// The busiest signals are the candidates.
const MOST_CANDIDATES: usize = 5;
const CUSTOMARY_WIDTHS: [u32; 3] = [1, 10, 8];

/// What one entry of a table, or one state, assigns: the last value of each signal.
pub type Entry<'t> = HashMap<Signal<'t>, Tokens<'t>>;
pub type Signal<'t> = Vec<&'t str>;

pub struct Carrier<'t> {
    /// One word; or the address and the value.
    pub signals: Vec<Signal<'t>>,
    /// The bits of the word.
    width: Option<u32>,
    /// The one-bit signals that most writes set, and to what.
    strobes: HashMap<Signal<'t>, i64>,
    layout: Layout,
    pub is_customary_rom: bool,
}

impl<'t> Carrier<'t> {
    pub fn find(entries: &[Entry<'t>], constants: &Constants) -> Option<Self> {
        let mut values: HashMap<&Signal, HashSet<_>> = HashMap::new();
        for (signal, value) in entries.iter().flatten() {
            values.entry(signal).or_default().insert(tree::texts(value));
        }
        let mut busiest: Vec<_> = values
            .iter()
            .map(|(&signal, all)| (all.len(), signal))
            .collect();
        busiest.sort_by(|a, b| b.cmp(a));
        let signals: Vec<_> = busiest
            .iter()
            .take(MOST_CANDIDATES)
            .map(|it| it.1)
            .collect();
        let mut candidates = Vec::new();
        for (at, &first) in signals.iter().enumerate() {
            candidates.push(vec![first.clone()]);
            candidates.extend(
                signals[..at]
                    .iter()
                    .map(|&second| vec![first.clone(), second.clone()]),
            );
        }
        let judged = candidates
            .into_iter()
            .filter_map(|it| Self::judge(it, entries, constants));
        judged.max_by_key(|it| (it.is_customary_rom, it.layout.evidence.score()))
    }

    fn judge(
        signals: Vec<Signal<'t>>,
        entries: &[Entry<'t>],
        constants: &Constants,
    ) -> Option<Self> {
        let full: Vec<_> = entries
            .iter()
            .filter(|entry| signals.iter().all(|it| entry.contains_key(it)))
            .collect();
        let widths = most_usual(
            full.iter()
                .filter_map(|entry| constants.widths(entry[&signals[0]])),
        );
        let widths = widths.filter(|_| signals.len() == 1);
        let width = widths
            .as_ref()
            .map(|all| all.iter().fold(0, |sum: u32, &it| sum.saturating_add(it)));
        let row = |entry: &Entry| {
            signals
                .iter()
                .map(|it| constants.word(entry[it], width))
                .collect()
        };
        let rows: Vec<Vec<_>> = full.iter().map(|entry| row(entry)).collect();
        let rows: Vec<_> = rows.iter().map(Vec::as_slice).collect();
        let is_customary_rom = widths.is_some_and(|widths| widths == CUSTOMARY_WIDTHS);
        let layout = match is_customary_rom {
            true => Layout::customary_word(&rows),
            false => Layout::infer(&rows)
                .filter(|it| it.is_convincing() && it.is_plain() == (signals.len() == 2))?,
        };
        let mut counts: HashMap<_, usize> = HashMap::new();
        for (signal, value) in full
            .iter()
            .copied()
            .flatten()
            .filter(|it| !signals.contains(it.0))
        {
            if let Some(bit @ (0 | 1)) = constants.word(value, None).number() {
                *counts.entry((signal, bit)).or_default() += 1;
            }
        }
        // A flag that marks the last entry, or asks for a pause, is no strobe.
        counts.retain(|(signal, _), count| {
            let stems = [
                "w", "rw", "rd", "read", "rnw", "go", "en", "start", "req", "valid", "dir", "cs",
                "op", "mode",
            ];
            *count * 2 > full.len()
                && signal.iter().any(|name| {
                    names::mentions(name, &stems) && !names::mentions(name, &["end", "wait"])
                })
        });
        let strobes = counts
            .into_keys()
            .map(|(signal, bit)| (signal.clone(), bit))
            .collect();
        Some(Self {
            signals,
            width,
            strobes,
            layout,
            is_customary_rom,
        })
    }

    /// `address` is what the address signal was last given, which it keeps.
    pub fn action(
        &self,
        entry: &Entry<'t>,
        address: &mut Option<Cell>,
        constants: &Constants,
    ) -> Option<Action> {
        let cell = |at: usize| Some(constants.word(entry.get(&self.signals[at])?, self.width));
        let given = entry.iter().filter_map(|(signal, value)| {
            let expected = self.strobes.get(signal)?;
            Some(
                constants
                    .word(value, None)
                    .number()
                    .map(|bit| bit == *expected),
            )
        });
        let given: Vec<_> = given.collect();
        let is_denied =
            given.contains(&Some(false)) || given.is_empty() && self.starts_a_read(entry);
        let Some((address_at, value_at)) = self.layout.columns() else {
            return self.layout.action(&[cell(0)?]).filter(|_| !is_denied);
        };
        *address = cell(address_at).or(*address);
        match (cell(address_at), cell(value_at)) {
            (None, None) => None,
            (Some(Cell::Number(address @ 0..=0x3FF)), value)
                if is_denied || given.is_empty() && value.is_none() && !self.strobes.is_empty() =>
            {
                let (address, answer) = (address as u16, Vec::new());
                Some(Action::Read { address, answer })
            }
            _ if is_denied => None,
            (Some(_), Some(_)) if !given.contains(&None) => {
                self.layout.action(&[cell(0)?, cell(1)?])
            }
            _ => cells::write((*address)?, None),
        }
    }

    fn starts_a_read(&self, entry: &Entry<'t>) -> bool {
        let mut names = entry.keys().flatten();
        !self.strobes.is_empty() && names.any(|name| names::mentions(name, &["rd", "read"]))
    }
}
