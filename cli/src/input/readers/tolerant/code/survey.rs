//! What is known of a program before it is followed: its functions, its tables, and which of them
//! have to do with the chip.

use std::collections::{HashMap, HashSet};

use super::constants::Constants;
use super::flow;
use super::rom::Roms;
use super::tables::{self, Table, Tables};
use super::tree::{self, Arm, Node};
use super::writers::Writers;
use crate::input::preprocessor::tokens::{Dialect, Kind};
use crate::input::readers::tolerant::cells::{self, Cell};
use crate::input::readers::tolerant::{MAX_DEPTH, names};
use crate::input::recording::{Action, Doubt};

pub struct Survey<'n, 't> {
    /// Overloads and the branches of an `#if` may share a name, as may tables.
    pub functions: HashMap<&'t str, Vec<&'n Arm<'t>>>,
    pub tables: Tables<'t>,
    pub writers: Writers<'t>,
    /// The tables outside all functions.
    globals: HashMap<&'t str, Vec<usize>>,
    of_writes: HashSet<usize>,
    /// The functions to which a table of writes, or a part of one, is given.
    players: HashSet<&'t str>,
    callers: HashMap<&'t str, Vec<&'t str>>,
    leading_to_writes: HashSet<&'t str>,
    /// Each function with the names that it assigns to.
    changes: HashSet<(&'t str, &'t str)>,
    /// The names that stand somewhere without being called.
    lent: HashSet<&'t str>,
    /// The functions to which each table, or a part of it, is given.
    users: HashMap<&'t str, HashSet<&'t str>>,
    dialect: Dialect,
}

impl<'n, 't> Survey<'n, 't> {
    pub fn of(
        tree: &'n [Node<'t>],
        constants: &Constants<'t>,
        roms: &Roms,
        names_the_chip: bool,
    ) -> Self {
        let mut survey = Self {
            functions: HashMap::new(),
            tables: Tables::of(tree, constants, roms),
            writers: Writers::default(),
            globals: HashMap::new(),
            of_writes: HashSet::new(),
            players: HashSet::new(),
            callers: HashMap::new(),
            leading_to_writes: HashSet::new(),
            changes: HashSet::new(),
            lent: HashSet::new(),
            users: HashMap::new(),
            dialect: constants.dialect,
        };
        tree.iter().for_each(|node| survey.note(node));
        survey.choose_tables(tree);
        survey.writers = Writers::of(tree, constants, &survey.players, names_the_chip);
        survey.trace_writes();
        survey
    }

    fn note(&mut self, node: &'n Node<'t>) {
        let mut owner = "";
        match node {
            Node::Function { name, definition } => {
                owner = name;
                self.functions.entry(name).or_default().push(definition);
            }
            &Node::Plain(statement) => {
                for definition in tree::definitions(statement) {
                    if let Some(&table) = self.tables.by_key.get(&tables::key(definition.value)) {
                        self.globals.entry(definition.name).or_default().push(table);
                    }
                }
            }
            _ => {}
        }
        let node = std::slice::from_ref(node);
        tree::visit_tokens(node, &mut |tokens| {
            self.changes
                .extend(flow::changed_names(tokens).map(|name| (owner, name)));
            let is_called = |at: usize| tokens.get(at + 1).is_some_and(|next| next.is("("));
            let lent =
                (0..tokens.len()).filter(|&at| tokens[at].kind == Kind::Name && !is_called(at));
            self.lent.extend(lent.map(|at| tokens[at].text));
            for call in tree::calls(tokens).iter().filter(|call| call.name != owner) {
                self.callers.entry(call.name).or_default().push(owner);
            }
        });
        tree::visit(node, &mut |node| {
            if let Node::Assign { target, .. } = node {
                self.changes.insert((owner, target[0].text));
            }
        });
    }

    /// A table too short to convince is one of writes if it goes the same way as one that does.
    fn choose_tables(&mut self, tree: &[Node<'t>]) {
        let all = &mut self.tables.all;
        let names: HashSet<_> = all.iter().map(|table| table.name).collect();
        tree::visit_tokens(tree, &mut |tokens| {
            for call in tree::calls(tokens) {
                let given = call.arguments.iter().flat_map(|it| flow::names_in_use(it));
                for name in given.filter(|name| names.contains(name)) {
                    self.users.entry(name).or_default().insert(call.name);
                }
            }
        });
        let mut users = self.users.clone();
        (users.values_mut()).for_each(|all| all.retain(|user| !names::only_looks(user)));
        let convincing = || all.iter().filter(|table| table.is_convincing());
        let played: HashSet<_> = convincing().map(|table| table.name).collect();
        self.players = (played
            .iter()
            .filter_map(|name| users.get(name))
            .flatten()
            .copied())
        .collect();
        let models = convincing().filter_map(|table| table.layout.as_ref());
        let model = models.max_by_key(|layout| layout.evidence.score()).cloned();
        let given_to = |is_wanted: &dyn Fn(&str) -> bool| -> HashSet<_> {
            let given = users
                .iter()
                .filter(|it| it.1.iter().any(|user| is_wanted(user)));
            given.map(|it| *it.0).collect()
        };
        let (played, sent) = (
            given_to(&|it| self.players.contains(it)),
            given_to(&names::is_about_registers),
        );
        let partners: HashSet<_> = all.iter().filter_map(|table| table.partner).collect();
        for (index, table) in all
            .iter_mut()
            .enumerate()
            .filter(|it| !partners.contains(&it.0))
        {
            let model = model.as_ref().filter(|_| played.contains(table.name));
            if table.is_convincing()
                || model.is_some_and(|model| table.adopt(model))
                || sent.contains(table.name) && table.adopt_as_frames()
            {
                self.of_writes.insert(index);
            }
        }
    }

    fn trace_writes(&mut self) {
        let direct = self
            .callers
            .keys()
            .filter(|name| self.writers.may_write(name));
        let mut pending: Vec<_> = direct
            .flat_map(|name| &self.callers[name])
            .copied()
            .collect();
        let tables: HashSet<_> = self
            .of_writes
            .iter()
            .map(|&at| self.tables.all[at].name)
            .collect();
        for (name, function) in self.definitions() {
            let mut has_table = false;
            tree::visit_tokens(&function.body, &mut |tokens| {
                has_table |= tree::names(tokens).any(|name| tables.contains(name));
            });
            pending.extend(has_table.then_some(name));
        }
        while let Some(name) = pending.pop() {
            if self.leading_to_writes.insert(name) {
                pending.extend(self.callers.get(name).into_iter().flatten());
            }
        }
    }

    fn definitions(&self) -> impl Iterator<Item = (&'t str, &'n Arm<'t>)> {
        (self.functions.iter()).flat_map(|(&name, all)| all.iter().map(move |&it| (name, it)))
    }

    /// The functions to start from, in the order of the file.
    pub fn entries(&self, only: Option<&str>) -> Vec<(&'t str, &'n Arm<'t>)> {
        let is_entry = |name: &str| match only {
            Some(only) => name == only,
            None => {
                let is_called = self.callers.contains_key(name) || self.writers.is_writer(name);
                !is_called && self.leads_to_writes(name)
            }
        };
        let mut entries: Vec<_> = self.definitions().filter(|it| is_entry(it.0)).collect();
        entries.sort_by_key(|&(name, function)| (function.line, name));
        entries
    }

    /// The lines of the calls, and of the tables' rows.
    pub fn statements(&self, tree: &[Node<'t>]) -> Vec<usize> {
        let partners: HashSet<_> = self.tables.all.iter().filter_map(|it| it.partner).collect();
        let tables = self
            .tables
            .all
            .iter()
            .enumerate()
            .filter(|(at, _)| !partners.contains(at));
        let mut lines: Vec<_> = tables.flat_map(|(_, table)| table.lines()).collect();
        tree::visit_tokens(tree, &mut |tokens| {
            let calls = tree::calls(tokens).into_iter();
            let is_call =
                |name: &str| self.dialect == Dialect::C || self.functions.contains_key(name);
            lines.extend(
                calls
                    .filter(|call| is_call(call.name))
                    .map(|call| call.line),
            );
        });
        lines
    }

    /// Whether the writes alone show that they are for this chip.
    pub fn is_unmistakable(&self) -> bool {
        let tables = self.tables.all.iter().filter_map(|it| it.layout.as_ref());
        let mut layouts = tables.chain(self.writers.main.as_ref().map(|it| &it.1));
        layouts.any(|it| it.is_unmistakable())
    }

    pub fn tables_named(&self, name: &str) -> &[usize] {
        let all = self.globals.get(name).map_or(&[][..], Vec::as_slice);
        &all[..all.len().min(MAX_DEPTH)]
    }

    /// Whether a function may be called through a pointer, as a thread or a handler is.
    pub fn is_lent(&self, function: &str) -> bool {
        self.lent.contains(function)
    }

    /// Whether a table holds what the registers are expected to be.
    pub fn is_only_compared(&self, table: &str) -> bool {
        (self.users.get(table)).is_some_and(|all| all.iter().all(|user| names::only_looks(user)))
    }

    /// Whether calls are given a table's addresses, and never its values.
    pub fn lends_its_addresses(&self, table: &Table) -> bool {
        let is_used = |table: &Table| self.users.contains_key(table.name);
        self.dialect == Dialect::C
            && !is_used(table)
            && table
                .partner
                .is_some_and(|it| is_used(&self.tables.all[it]))
    }

    pub fn is_of_writes(&self, table: usize) -> bool {
        self.of_writes.contains(&table)
    }

    /// What a call may do that is no write in the usual form, and is not followed.
    pub fn unread(&self, function: &str, row: &[Cell]) -> Option<Action> {
        let anywhere = Cell::other((), false);
        if self.writers.is_writer(function) {
            None
        } else if self.players.contains(function) && self.sends_through(function) {
            let address = if let [_, .., address, _] = *row {
                address
            } else {
                anywhere
            };
            cells::write(address, None)
        } else if names::asks_a_driver(function) && !self.functions.contains_key(function) {
            cells::unknown(anywhere, Doubt::Driver)
        } else {
            None
        }
    }

    pub fn leads_to_writes(&self, function: &str) -> bool {
        self.leading_to_writes.contains(function)
    }

    pub fn is_changed(&self, function: &'t str, name: &'t str) -> bool {
        self.changes.contains(&(function, name))
    }

    /// Whether a function may pass what it is given on to the chip.
    pub fn sends_through(&self, function: &str) -> bool {
        // In VHDL, an element of an array looks like a call.
        let is_element = self.globals.contains_key(function);
        let is_housekeeping = names::mentions(function, &["size", "count", "len", "mem"]);
        !is_element && !is_housekeeping && !names::only_looks(function)
    }

    /// Whether some statements call such a function.
    pub fn sends(&self, nodes: &[Node<'t>]) -> bool {
        let mut sends = false;
        tree::visit_tokens(nodes, &mut |tokens| {
            sends |= tree::calls(tokens)
                .iter()
                .any(|call| self.sends_through(call.name));
        });
        sends
    }
}
