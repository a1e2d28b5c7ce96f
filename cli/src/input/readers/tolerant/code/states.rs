//! The order in which a case statement's arms run: by their labels, or by their transitions.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::constants::{Constants, Scope};
use super::tree::{self, Arm, Node, Tokens};
use crate::input::readers::tolerant::cells::Cell;
use crate::input::readers::tolerant::names;
use crate::input::recording::Doubt;

/// Only so many of a condition's tokens are looked at, for each transition under it.
const LONGEST_CONDITION: usize = 64;

pub struct Machine<'n, 't> {
    pub selector: Tokens<'t>,
    /// In the order of their labels, if those are numbers.
    states: Vec<State<'n, 't>>,
    positions: HashMap<Cell, usize>,
    default: Option<&'n Arm<'t>>,
    constants: &'n Constants<'t>,
    /// The labels that are written as names.
    names: HashMap<&'t str, Cell>,
}

struct State<'n, 't> {
    label: Cell,
    arm: &'n Arm<'t>,
    edges: Vec<Edge<'t>>,
    /// Another arm has the same label.
    is_twin: bool,
}

#[derive(Clone)]
struct Edge<'t> {
    /// Past the last state, for one that has no arm.
    to: usize,
    /// The conditions on the way, each with its line.
    conditions: Vec<(Tokens<'t>, usize)>,
}

/// Whether an assignment is `n <= n + 1`.
pub fn counts(target: Tokens, value: Tokens) -> bool {
    matches!((target, tree::bare(value)), ([name], [same, plus, _]) if same.is(name.text) && plus.is("+"))
}

impl<'n, 't> Machine<'n, 't> {
    pub fn new(selector: Tokens<'t>, arms: &'n [Arm<'t>], constants: &'n Constants<'t>) -> Self {
        let (mut states, mut names) = (Vec::new(), HashMap::new());
        for arm in arms {
            let labels = tree::split(arm.head, ",")
                .into_iter()
                .flat_map(|it| tree::split(it, "|"));
            let labels: Vec<_> = labels.collect();
            // Running an arm once more between these two would change nothing that lasts.
            for &written in labels
                .first()
                .into_iter()
                .chain(labels.get(1).and(labels.last()))
            {
                let first = tree::split_once(written, &["to"]).map_or(written, |it| it.0);
                let label = constants.cell(first, &Scope::new());
                names.extend(tree::names(first).take(1).map(|name| (name, label)));
                states.push(State {
                    label,
                    arm,
                    edges: Vec::new(),
                    is_twin: false,
                });
            }
        }
        if states.iter().all(|state| state.label.number().is_some()) {
            states.sort_by_key(|state| state.label.number());
        }
        let mut positions = HashMap::new();
        for at in 0..states.len() {
            let first = *positions.entry(states[at].label).or_insert(at);
            if first != at {
                (states[first].is_twin, states[at].is_twin) = (true, true);
            }
        }
        let default = arms.iter().find(|arm| arm.head.is_empty());
        let mut machine = Self {
            selector: tree::bare(selector),
            states,
            positions,
            default,
            constants,
            names,
        };
        for at in 0..machine.states.len() {
            let mut edges = Vec::new();
            machine.collect(
                &machine.states[at].arm.body,
                at,
                &mut Vec::new(),
                &mut edges,
            );
            machine.states[at].edges = edges;
        }
        machine
    }

    /// Whether an assignment names a state to go to.
    fn is_transition(&self, target: Tokens, value: Tokens) -> bool {
        let ([target], [selector]) = (target, self.selector) else {
            return false;
        };
        let affix = target
            .text
            .strip_prefix(selector.text)
            .or(target.text.strip_suffix(selector.text));
        affix
            .is_some_and(|affix| matches!(affix.trim_matches('_'), "" | "next" | "nxt" | "n" | "d"))
            || matches!(tree::bare(value), [name] if self.names.contains_key(name.text))
    }

    fn collect(
        &self,
        nodes: &[Node<'t>],
        from: usize,
        conditions: &mut Vec<(Tokens<'t>, usize)>,
        out: &mut Vec<Edge<'t>>,
    ) {
        for node in nodes {
            match node {
                &Node::Assign { target, value } if self.is_transition(target, value) => {
                    let to = self.destination(value, from).filter(|&to| to != from);
                    out.extend(to.map(|to| Edge {
                        to,
                        conditions: conditions.clone(),
                    }));
                }
                Node::Choice(arms) => {
                    for arm in arms {
                        let head = if arm.head.is_empty() {
                            arms[0].head
                        } else {
                            arm.head
                        };
                        conditions.push((&head[..head.len().min(LONGEST_CONDITION)], arm.line));
                        self.collect(&arm.body, from, conditions, out);
                        conditions.pop();
                    }
                }
                _ => node
                    .arms()
                    .iter()
                    .for_each(|arm| self.collect(&arm.body, from, conditions, out)),
            }
        }
    }

    fn destination(&self, value: Tokens, from: usize) -> Option<usize> {
        let mut scope = Scope::new();
        scope.extend(
            self.selector
                .first()
                .map(|name| (name.text, self.states[from].label)),
        );
        let label = match tree::bare(value) {
            [name] if self.names.contains_key(name.text) => self.names[name.text],
            value => match self.constants.number(value, &scope) {
                Some(number) => Cell::Number(number),
                // Counting, behind conversions of type.
                None => return value.iter().any(|token| token.is("+")).then_some(from + 1),
            },
        };
        // The states between two labels are taken to count on, as a `default` arm would have it.
        let next = || {
            self.states
                .partition_point(|state| state.label.number() < label.number())
        };
        let counts_on = self.default.is_some() || counts(self.selector, value);
        let elsewhere = || if counts_on { next() } else { self.states.len() };
        Some(
            self.positions
                .get(&label)
                .copied()
                .unwrap_or_else(elsewhere),
        )
    }

    pub fn is_left_by(&self, nodes: &[Node<'t>]) -> bool {
        let mut is_left = false;
        tree::visit(nodes, &mut |node| {
            if let &Node::Assign { target, value } = node {
                is_left |= self.is_transition(target, value)
                    && tree::texts(value) != tree::texts(self.selector);
            }
        });
        is_left
    }

    pub fn has_transitions(&self) -> bool {
        self.states.iter().any(|state| !state.edges.is_empty())
    }

    pub fn numeric_span(&self) -> Option<(i64, i64)> {
        let number = |state: &State| state.label.number();
        number(self.states.first()?).zip(number(self.states.last()?))
    }

    /// Every arm, as one that may or may not run.
    pub fn as_choice(&self) -> Vec<(&'n Arm<'t>, Option<Doubt>)> {
        let arms = self
            .states
            .iter()
            .map(|state| state.arm)
            .chain(self.default);
        arms.map(|arm| (arm, Some(Doubt::Branch { line: arm.line })))
            .collect()
    }

    /// The arms that can be reached from the first. One is certain if every way leads through it.
    pub fn order(&self, writes: impl Fn(&Arm<'t>) -> bool) -> Vec<(&'n Arm<'t>, Option<Doubt>)> {
        let count = self.states.len();
        let writing: Vec<_> = self.states.iter().map(|state| writes(state.arm)).collect();
        let (edges, mut uses) = (self.edges(), HashMap::new());
        let leads_on = leading_to(&writing, &edges);
        for (condition, _) in self
            .states
            .iter()
            .flat_map(|it| it.edges.first())
            .flat_map(|it| &it.conditions)
        {
            *uses.entry(tree::texts(condition)).or_insert(0) += 1;
        }
        let only_waits = |condition| {
            tree::names(condition).any(names::is_handshake)
                || uses.get(&tree::texts(condition)) > Some(&2)
        };
        let (mut order, mut visited) = (Vec::new(), vec![false; count + 1]);
        let mut frontier = BTreeSet::from_iter((count > 0).then_some(0));
        let (mut fork, mut for_good, mut has_written) = (None, None, false);
        while let Some(at) = frontier.pop_first() {
            let State { arm, is_twin, .. } = self.states[at];
            let twin = is_twin.then_some(arm.line);
            let doubt = for_good.or(fork.filter(|_| !frontier.is_empty())).or(twin);
            order.push((arm, doubt.map(|line| Doubt::Branch { line })));
            (visited[at], has_written) = (true, has_written || writing[at]);
            let (ahead, behind): (Vec<_>, Vec<_>) =
                edges[at].iter().partition(|it| !visited[it.to]);
            let onward: BTreeSet<_> = ahead
                .iter()
                .map(|it| it.to)
                .filter(|&to| leads_on[to])
                .collect();
            let is_alone = frontier.is_empty();
            match onward.len() {
                // A way that ends here leaves the other ways' writes undone. A detour does not.
                0 if !is_alone && behind.is_empty() => for_good = for_good.or(fork),
                1 if has_written && (behind.is_empty() || ahead.len() > 1) => {
                    let ways = ahead.iter().filter(|edge| onward.contains(&edge.to));
                    let decisions =
                        ways.map(|edge| edge.conditions.iter().find(|it| !only_waits(it.0)));
                    for_good = for_good.or(decisions
                        .min_by_key(Option::is_some)
                        .flatten()
                        .map(|it| it.1));
                }
                2.. if is_alone => {
                    let mut conditions = ahead.iter().flat_map(|edge| edge.conditions.last());
                    fork = Some(conditions.next().map_or(arm.line, |it| it.1));
                }
                _ => {}
            }
            frontier.extend(onward);
        }
        let reached = (0..count).filter(|&at| visited[at] && writing[at]).count();
        if reached * 2 < writing.iter().filter(|&&it| it).count() && self.names.len() > 1 {
            return self.as_choice();
        }
        order
    }

    /// Where few states name the next one, something else counts through them.
    fn edges(&self) -> Vec<Vec<Edge<'t>>> {
        let explicit = self.states.iter().filter(|it| !it.edges.is_empty()).count();
        let is_counted = explicit * 2 < self.states.len();
        let entered: HashSet<_> = self
            .states
            .iter()
            .flat_map(|it| &it.edges)
            .map(|it| it.to)
            .collect();
        let all = self.states.iter().enumerate().map(|(at, state)| {
            let mut edges = state.edges.clone();
            let has_twin_next = state.is_twin
                && self
                    .states
                    .get(at + 1)
                    .is_some_and(|it| it.label == state.label);
            if has_twin_next || is_counted && edges.iter().all(|edge| !edge.conditions.is_empty()) {
                edges.push(Edge {
                    to: at + 1,
                    conditions: Vec::new(),
                });
            } else if edges.is_empty() && self.names.is_empty() && !entered.contains(&(at + 1)) {
                // Something outside must lead to the next state, if anything does.
                let conditions = vec![(&[][..], state.arm.line)];
                edges.push(Edge {
                    to: at + 1,
                    conditions,
                });
            }
            edges
        });
        all.collect()
    }
}

/// For each state, and the place past the last, whether a write can follow without starting anew.
fn leading_to(writing: &[bool], edges: &[Vec<Edge>]) -> Vec<bool> {
    let mut sources = vec![Vec::new(); writing.len() + 1];
    for (from, edges) in edges.iter().enumerate() {
        let onward = edges.iter().filter(|edge| edge.to != 0);
        onward.for_each(|edge| sources[edge.to].push(from));
    }
    let mut leads = vec![false; writing.len() + 1];
    let mut pending: Vec<_> = (0..writing.len()).filter(|&at| writing[at]).collect();
    while let Some(at) = pending.pop() {
        if !std::mem::replace(&mut leads[at], true) {
            pending.extend(&sources[at]);
        }
    }
    leads
}
