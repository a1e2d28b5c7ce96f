//! Finds the signals that carry the writes in a hardware design, and reads one entry's.

use std::collections::{HashMap, HashSet};

use super::constants::Constants;
use super::tree::{self, Tokens};
use crate::input::readers::tolerant::cells::{self, Cell};
use crate::input::readers::tolerant::layout::Layout;
use crate::input::readers::tolerant::listing::Step;
use crate::input::readers::tolerant::names;
use crate::input::recording::{Action, Doubt};

/// The busiest signals are the candidates.
const MOST_CANDIDATES: usize = 5;
const CUSTOMARY_WIDTHS: [u32; 3] = [1, 10, 8];

/// What one entry of a table, or one state, assigns: the last value of each signal.
pub type Entry<'t> = HashMap<Signal<'t>, Tokens<'t>>;
pub type Signal<'t> = Vec<&'t str>;

pub struct Carrier<'t> {
    /// One word; or the address and the value.
    pub signals: Vec<Signal<'t>>,
    form: Form,
    /// The signals for the kind of access that most writes set, and to what.
    strobes: HashMap<Signal<'t>, Cell>,
    layout: Layout,
    pub is_customary_rom: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// One word, of this many bits.
    Word(Option<u32>),
    /// One word, of which the parts are known but not their bits.
    Fields,
    /// Two signals that are set together.
    Pair,
    /// The address in one state, and the value in the next.
    Staggered,
}

impl Form {
    fn row<'t>(
        self,
        signals: &[Signal<'t>],
        entry: &Entry<'t>,
        constants: &Constants,
    ) -> Option<Vec<Cell>> {
        let values = signals.iter().map(|signal| entry.get(signal).copied());
        let mut values: Vec<_> = values.collect::<Option<_>>()?;
        let width = if let Self::Word(width) = self {
            width
        } else {
            None
        };
        if self == Self::Fields {
            values = constants.fields(values[0]);
        }
        Some(values.iter().map(|it| constants.word(it, width)).collect())
    }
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
        let has_all = |entry: &&Entry| signals.iter().all(|it| entry.contains_key(it));
        let mut full: Vec<_> = entries.iter().filter(has_all).collect();
        let (widths, width) = constants.usual_widths(full.iter().map(|entry| entry[&signals[0]]));
        let is_customary_rom = signals.len() == 1 && widths == CUSTOMARY_WIDTHS;
        let mut staggered = Vec::new();
        let forms = match signals.len() {
            1 => vec![Form::Word(width), Form::Fields],
            _ if full.is_empty() => {
                let carries = |entry: &&Entry| signals.iter().any(|it| entry.contains_key(it));
                let halves: Vec<_> = entries.iter().filter(carries).collect();
                let pairs = halves.chunks_exact(2);
                staggered
                    .extend(pairs.map(|it| {
                        Entry::from_iter(it[0].clone().into_iter().chain(it[1].clone()))
                    }));
                full = staggered.iter().filter(has_all).collect();
                vec![Form::Staggered]
            }
            _ => vec![Form::Pair],
        };
        let (form, layout) = forms.into_iter().find_map(|form| {
            let rows = full
                .iter()
                .filter_map(|it| form.row(&signals, it, constants));
            let rows: Vec<_> = rows.collect();
            let rows: Vec<_> = rows.iter().map(Vec::as_slice).collect();
            if is_customary_rom {
                return Some((form, Layout::customary_word(&rows)));
            }
            let layout = Layout::infer(&rows).filter(Layout::is_convincing)?;
            // A value that came before its address would be given to the wrong one.
            let first = entries
                .iter()
                .find_map(|entry| signals.iter().position(|it| entry.contains_key(it)));
            let is_in_order = form != Form::Staggered || layout.columns().map(|it| it.0) == first;
            (is_in_order && layout.is_plain() != matches!(form, Form::Word(_)))
                .then_some((form, layout))
        })?;
        Some(Self {
            strobes: strobes(&full, &signals, constants),
            signals,
            form,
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
        // `None` for a kind of access that may be a write too.
        let given = entry.iter().filter_map(|(signal, value)| {
            let (expected, actual) = (*self.strobes.get(signal)?, constants.word(value, None));
            let are_bits = [expected, actual]
                .iter()
                .all(|it| matches!(it.number(), Some(0 | 1)));
            Some((are_bits || expected == actual).then_some(expected == actual))
        });
        let given: Vec<_> = given.collect();
        let is_denied =
            given.contains(&Some(false)) || given.is_empty() && self.starts_a_read(entry);
        let columns = self.layout.columns().filter(|_| self.signals.len() == 2);
        let Some((address_at, value_at)) = columns else {
            let row = self.form.row(&self.signals, entry, constants)?;
            let action = self.layout.action(&row).filter(|_| !is_denied);
            return Step::new(0, action, given.contains(&None).then_some(Doubt::Form)).action;
        };
        let cell = |at: usize| Some(constants.word(entry.get(&self.signals[at])?, None));
        *address = cell(address_at).or(*address);
        match (cell(address_at), cell(value_at)) {
            (None, None) => None,
            (_, None) if self.form == Form::Staggered => None,
            (Some(Cell::Number(address @ 0..=0x3FF)), value)
                if is_denied || given.is_empty() && value.is_none() && !self.strobes.is_empty() =>
            {
                let (address, answer) = (address as u16, Vec::new());
                Some(Action::Read { address, answer })
            }
            _ if is_denied => None,
            (own, Some(value))
                if !given.contains(&None) && (own.is_some() || self.form == Form::Staggered) =>
            {
                let mut row = [(*address)?; 2];
                row[value_at] = value;
                self.layout.action(&row)
            }
            _ => cells::write((*address)?, None),
        }
    }

    fn starts_a_read(&self, entry: &Entry<'t>) -> bool {
        let mut names = entry.keys().flatten();
        !self.strobes.is_empty() && names.any(|name| names::mentions(name, &["rd", "read"]))
    }
}

fn strobes<'t>(
    writes: &[&Entry<'t>],
    carriers: &[Signal<'t>],
    constants: &Constants,
) -> HashMap<Signal<'t>, Cell> {
    let mut counts: HashMap<_, usize> = HashMap::new();
    for (signal, value) in writes.iter().copied().flatten() {
        *counts
            .entry((signal, constants.word(value, None)))
            .or_default() += 1;
    }
    counts.retain(|(signal, _), count| {
        *count * 2 > writes.len()
            && !carriers.contains(signal)
            && signal.iter().any(|it| names::is_strobe(it))
    });
    let strobes = counts.into_keys();
    strobes
        .map(|(signal, value)| (signal.clone(), value))
        .collect()
}
