//! Case statements and indexed assignments in Verilog and VHDL: ROMs, and state machines.

use std::collections::{BTreeMap, HashSet};

use super::carrier::{Carrier, Entry, Signal};
use super::constants::{Constants, Scope};
use super::memory::{self, Slot, index_of};
use super::rom::{self, Roms};
use super::states::{self, Machine};
use super::tree::{self, Arm, Node, Tokens};
use crate::input::preprocessor::tokens::Dialect;
use crate::input::readers::tolerant::cells::{Cell, most_usual};
use crate::input::readers::tolerant::listing::{Routine, Step};
use crate::input::readers::tolerant::names;
use crate::input::recording::{Action, Doubt};

pub struct Found {
    pub routines: Vec<Routine>,
    pub statements: Vec<usize>,
    pub is_customary_rom: bool,
}

pub fn follow<'t>(
    tree: &[Node<'t>],
    constants: &Constants<'t>,
    roms: &Roms<'t>,
    only: Option<&str>,
) -> Option<Found> {
    if constants.dialect == Dialect::C {
        return None;
    }
    let (mut entries, mut counters) = (Vec::new(), HashSet::new());
    tree::visit(tree, &mut |node| match *node {
        Node::Case { selector, ref arms } => {
            let selector = tree::texts(tree::bare(selector));
            for arm in arms.iter().filter(|arm| !arm.head.is_empty()) {
                let mut entry = assignments(&arm.body);
                // Where the address is the state, an arm assigns the next write's.
                entry.remove(&selector);
                entries.push(entry);
            }
        }
        Node::Assign { target, value } if states::counts(target, value) => {
            counters.insert(tree::texts(target));
        }
        _ => {}
    });
    let mut memory = BTreeMap::new();
    memory::fill(tree, constants, None, &mut memory);
    entries.extend(memory.values().map(|slot: &Slot| slot.entry.clone()));
    let carrier = Carrier::find(&entries, constants)?;
    let mut reader = Reader {
        constants,
        roms,
        end: None,
        carrier: &carrier,
        counters,
        address: None,
        steps: Vec::new(),
        routines: Vec::new(),
        statements: Vec::new(),
        last_label: None,
    };
    reader.search(tree, &carrier.signals[0].concat());
    reader.read_memory(memory);
    reader.add_strays(tree, None);
    let Reader {
        mut routines,
        statements,
        ..
    } = reader;
    routines.retain(|routine| only.is_none_or(|name| name == routine.name));
    let is_customary_rom = carrier.is_customary_rom;
    Some(Found {
        routines,
        statements,
        is_customary_rom,
    })
}

/// What some statements assign, in their branches too, but not in the case statements among them.
fn assignments<'t>(nodes: &[Node<'t>]) -> Entry<'t> {
    let mut entry = Entry::new();
    for node in nodes {
        match node {
            &Node::Assign { target, value } => _ = entry.insert(tree::texts(target), value),
            Node::Choice(arms) => {
                entry.extend(arms.iter().rev().flat_map(|it| assignments(&it.body)))
            }
            _ => {}
        }
    }
    entry
}

struct Reader<'r, 't> {
    constants: &'r Constants<'t>,
    roms: &'r Roms<'t>,
    /// Set once an end mark has been passed.
    end: Option<Doubt>,
    carrier: &'r Carrier<'t>,
    /// The signals that are counted up somewhere.
    counters: HashSet<Signal<'t>>,
    address: Option<Cell>,
    steps: Vec<Step>,
    routines: Vec<Routine>,
    statements: Vec<usize>,
    last_label: Option<i64>,
}

impl<'t> Reader<'_, 't> {
    fn is_carrier(&self, target: Tokens<'t>) -> bool {
        self.carrier.signals.contains(&tree::texts(target))
    }

    fn carries(&self, nodes: &[Node<'t>]) -> bool {
        let mut carries = false;
        tree::visit(nodes, &mut |node| {
            carries |= matches!(node, Node::Assign { target, .. } if self.is_carrier(target));
        });
        carries
    }

    /// Makes a routine of each outermost case statement. What surrounds it only lets it run.
    fn search(&mut self, nodes: &[Node<'t>], name: &str) {
        for node in nodes {
            match *node {
                Node::Case { selector, ref arms } if self.carries(std::slice::from_ref(node)) => {
                    tree::visit(std::slice::from_ref(node), &mut |node| {
                        if let Node::Case { arms, .. } = node {
                            let labelled = arms.iter().filter(|arm| !arm.head.is_empty());
                            let lines: Vec<_> = labelled.map(|arm| self.line_of(arm)).collect();
                            self.statements.extend(lines);
                        }
                    });
                    self.table(selector, arms, name);
                }
                Node::Function {
                    name,
                    ref definition,
                } => self.search(&definition.body, name),
                _ => node
                    .arms()
                    .iter()
                    .for_each(|arm| self.search(&arm.body, name)),
            }
        }
    }

    /// Where an arm's word stands, which may be below its label.
    fn line_of(&self, arm: &Arm<'t>) -> usize {
        let entry = assignments(&arm.body);
        let lines = self
            .words(&entry)
            .filter_map(|it| Some(it.first()?.place.line));
        lines.min().unwrap_or(arm.line)
    }

    fn table(&mut self, selector: Tokens<'t>, arms: &[Arm<'t>], name: &str) {
        let machine = Machine::new(selector, arms, self.constants);
        let holds_a_table = |arm: &&Arm| arm.body.iter().any(|it| matches!(it, Node::Case { .. }));
        let holds_tables = arms.iter().filter(holds_a_table).count() * 3 >= arms.len();
        let chooses = !self.steps_through(&machine) && (holds_tables || self.is_a_choice(arms));
        let (first, last) = machine.numeric_span().unzip();
        // A long table may be split, its labels running on.
        let runs_on = std::mem::replace(&mut self.last_label, last)
            .zip(first)
            .is_some_and(|(a, b)| a < b);
        self.end = self.end.filter(|_| runs_on);
        let falls = tree::names(selector).any(|it| self.roms.falling.contains(it));
        self.case(
            &machine,
            chooses,
            (falls && !machine.has_transitions()).then_some(Doubt::Order),
        );
        let steps = std::mem::take(&mut self.steps);
        match self.routines.last_mut() {
            Some(routine) if runs_on => routine.steps.extend(steps),
            _ => {
                let (name, line) = (name.to_owned(), arms.first().map_or(1, |arm| arm.line));
                self.routines.push(Routine { name, line, steps });
            }
        }
    }

    fn steps_through(&self, machine: &Machine<'_, 't>) -> bool {
        machine.has_transitions() || self.counters.contains(&tree::texts(machine.selector))
    }

    /// Arms that all write one register are values to choose from.
    fn is_a_choice(&self, arms: &[Arm<'t>]) -> bool {
        let mut addresses = arms.iter().filter(|arm| !arm.head.is_empty()).map(|arm| {
            let action = self
                .carrier
                .action(&assignments(&arm.body), &mut None, self.constants);
            Step::new(arm.line, action, Some(Doubt::Value)).action
        });
        let first = addresses.next().filter(Option::is_some);
        !self.carrier.is_customary_rom
            && arms.len() > 2
            && addresses.all(|address| Some(address) == first)
    }

    fn case(&mut self, machine: &Machine<'_, 't>, chooses: bool, doubt: Option<Doubt>) {
        let order = match chooses {
            true => machine.as_choice(),
            false => machine.order(|arm| self.carries(&arm.body)),
        };
        let count = order.len();
        // A small bound is something else, such as the end of a slow start.
        let bound = self.constants.bound(machine.selector).filter(|&bound| {
            !machine.has_transitions() && machine.numeric_span().is_some_and(|it| bound > it.1 / 2)
        });
        for (at, (arm, own)) in order.into_iter().enumerate() {
            let before = self.steps.len();
            let is_beyond =
                bound.is_some() && self.constants.number(arm.head, &Scope::new()) > bound;
            let own = own.or(is_beyond.then_some(Doubt::Branch { line: arm.line }));
            self.state(arm, machine, doubt.or(own));
            self.end = self.end.filter(|_| !machine.has_transitions());
            // After the start-up, a machine may pass on whatever its ports ask for.
            if at + 1 == count && machine.has_transitions() {
                let aimless = self.steps[before..]
                    .iter_mut()
                    .filter(|step| step.is_aimless());
                aimless.for_each(|step| step.action = None);
            }
        }
    }

    fn state(&mut self, arm: &Arm<'t>, machine: &Machine<'_, 't>, doubt: Option<Doubt>) {
        let mut entry = Entry::new();
        let mut choices = Vec::new();
        self.gather(&arm.body, machine, &mut entry, &mut choices);
        let line = self.line_of(arm);
        if choices.is_empty() || self.carrier.signals.iter().all(|it| entry.contains_key(it)) {
            let decided = choices
                .first()
                .map(|&(_, doubt)| doubt)
                .filter(|_| choices.iter().any(|it| matches!(it.0, Node::Choice(_))));
            self.emit(&entry, line, doubt.or(decided));
        }
        let address = self.address_in(&entry);
        for (node, own) in choices {
            match *node {
                Node::Case { selector, ref arms } => {
                    let inner = Machine::new(selector, arms, self.constants);
                    let chooses = !self.steps_through(&inner);
                    self.address = address.or(self.address);
                    self.case(&inner, chooses, doubt);
                }
                _ => {
                    for arm in node.arms() {
                        if self.carries(&arm.body) {
                            self.address = address.or(self.address);
                            self.state(arm, machine, doubt.or(Some(own)));
                        }
                    }
                }
            }
        }
    }

    fn address_in(&self, entry: &Entry<'t>) -> Option<Cell> {
        let mut address = None;
        self.carrier.action(entry, &mut address, self.constants);
        address
    }

    /// Collects what a state certainly assigns, and the statements that decide the rest.
    fn gather<'n>(
        &self,
        nodes: &'n [Node<'t>],
        machine: &Machine<'_, 't>,
        entry: &mut Entry<'t>,
        choices: &mut Vec<(&'n Node<'t>, Doubt)>,
    ) {
        for node in nodes {
            let line = node.arms().first().map_or(1, |arm| arm.line);
            match node {
                &Node::Assign { target, value } => _ = entry.insert(tree::texts(target), value),
                _ if !self.carries(std::slice::from_ref(node)) => {}
                Node::Choice(arms) => match self.awaited(arms, machine) {
                    Some(arm) => self.gather(&arm.body, machine, entry, choices),
                    None => choices.push((node, Doubt::Branch { line })),
                },
                Node::Loop(_) => choices.push((node, Doubt::Loop { line })),
                _ => choices.push((node, Doubt::Branch { line })),
            }
        }
    }

    /// The arm that writes, if the branch only holds the state up until it can.
    fn awaited<'n>(&self, arms: &'n [Arm<'t>], machine: &Machine<'_, 't>) -> Option<&'n Arm<'t>> {
        let mut writing = arms.iter().filter(|arm| self.carries(&arm.body));
        let arm = writing.next().filter(|_| writing.next().is_none())?;
        let leaving = arms
            .iter()
            .filter(|arm| machine.is_left_by(&arm.body))
            .count();
        let is_handshake = arms
            .iter()
            .flat_map(|arm| tree::names(arm.head))
            .any(names::is_handshake);
        let holds_up = leaving == 1 && machine.is_left_by(&arm.body);
        (holds_up || leaving < 2 && is_handshake).then_some(arm)
    }

    fn emit(&mut self, entry: &Entry<'t>, line: usize, doubt: Option<Doubt>) {
        let action = self
            .carrier
            .action(entry, &mut self.address, self.constants);
        let last_line = self
            .words(entry)
            .filter_map(|it| Some(it.last()?.place.line))
            .max();
        let mut step = Step::of_entry(line..=last_line.unwrap_or(line), action, doubt);
        let row: Vec<_> = self
            .words(entry)
            .map(|it| self.constants.word(it, None))
            .collect();
        let is_named = self
            .words(entry)
            .flat_map(tree::names)
            .any(names::is_an_end);
        rom::follow_end(
            &mut step,
            is_named || self.roms.is_end_mark(&row),
            &mut self.end,
        );
        self.steps.push(step);
    }

    /// What an entry gives the signals that carry the writes.
    fn words(&self, entry: &Entry<'t>) -> impl Iterator<Item = Tokens<'t>> {
        let signals = self.carrier.signals.iter();
        signals.filter_map(|it| entry.get(it).copied())
    }

    /// What a branch or a loop gives the signals outside all tables may come after any entry.
    fn add_strays(&mut self, nodes: &[Node<'t>], line: Option<usize>) {
        let mut entry = Entry::new();
        for node in nodes {
            match *node {
                Node::Assign { target, value } => {
                    let is_slot = index_of(target)
                        .is_some_and(|it| self.constants.number(it, &Scope::new()).is_none());
                    entry.insert(
                        tree::texts(if is_slot { &target[..1] } else { target }),
                        value,
                    );
                }
                Node::Case { .. } | Node::Function { .. } => {}
                _ => {
                    (node.arms().iter()).for_each(|arm| self.add_strays(&arm.body, Some(arm.line)))
                }
            }
        }
        let Some((first, line)) = self.words(&entry).find_map(|it| it.first()).zip(line) else {
            return;
        };
        let action = self.carrier.action(&entry, &mut None, self.constants);
        let step = Step::new(first.place.line, action, Some(Doubt::Branch { line }));
        // A reset clears the signals.
        let is_cleared = matches!(&step.action, Some(Action::Unknown { addresses, .. }) if *addresses.start() == 0);
        let last = self.routines.iter_mut().rfind(|it| !it.steps.is_empty());
        if let Some(routine) = last.filter(|_| step.is_aimed() && !is_cleared) {
            routine.steps.push(step);
        }
    }

    fn read_memory(&mut self, memory: BTreeMap<i64, Slot<'t>>) {
        // The branch that holds most of them, such as that of a reset, is taken.
        let usual = most_usual(memory.values().map(|slot| slot.branch)).flatten();
        let falls = self.roms.indexed.get(self.carrier.signals[0][0]) == Some(&true);
        self.end = None;
        for slot in memory.into_values() {
            let line = slot.branch.filter(|&line| Some(line) != usual);
            let line = line.or(slot.is_twin.then_some(slot.line));
            if self.words(&slot.entry).next().is_some() {
                let doubt = line.map(|line| Doubt::Branch { line });
                self.emit(
                    &slot.entry,
                    slot.line,
                    doubt.or(falls.then_some(Doubt::Order)),
                );
            }
        }
        let (name, steps) = (
            self.carrier.signals[0].concat(),
            std::mem::take(&mut self.steps),
        );
        let line = steps.first().map_or(1, |step| step.line);
        self.routines.push(Routine { name, line, steps });
    }
}
