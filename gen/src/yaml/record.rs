//! A mapping read against its table of keys.

use std::collections::HashMap;

use super::{
    keys::{self, Table},
    scalar::Scalar,
    tree::{Kind, Node},
};
use crate::{
    Diagnostic, Report,
    model::About,
    report::{Place, Span, nearest},
};

const MERGE_KEY: &str = "<<";

pub(super) struct Record<'a> {
    pub report: &'a mut Report,
    table: &'static Table,
    span: Span,
    entries: Vec<Entry<'a>>,
    /// The keys that unknown ones seem to be slips for.
    misspelt: Vec<&'static str>,
    /// Whether something in it could not be read.
    damaged: bool,
}

struct Entry<'a> {
    key: &'static str,
    key_span: Span,
    value: &'a Node,
}

impl<'a> Record<'a> {
    /// Reports unknown, repeated and missing keys. Gives `None` if the node is no mapping.
    pub fn open(node: &'a Node, table: &'static Table, report: &'a mut Report) -> Option<Self> {
        let (entries, misspelt) = (Vec::with_capacity(8), Vec::new());
        let mut record = Self {
            report,
            table,
            span: node.span,
            entries,
            misspelt,
            damaged: false,
        };
        if !matches!(node.kind, Kind::Mapping(_)) {
            let one = keys::with_article(table.noun);
            record.mismatch(node, &format!("the keys and values of {one}"));
            return None;
        }
        record.gather(node);
        for key in table.keys().filter(|key| key.required) {
            record.require(key.name);
        }
        Some(record)
    }

    /// Takes a mapping's own keys, then those that it merges in and does not override.
    fn gather(&mut self, root: &'a Node) {
        let mut pending = vec![root];
        while let Some(mapping) = pending.pop() {
            let inherited_from = self.entries.len();
            for (key, value) in mapping.entries() {
                match (key.scalar(), &value.kind) {
                    (Some(MERGE_KEY), Kind::Mapping(_)) => pending.push(value),
                    (Some(MERGE_KEY), Kind::List(nodes))
                        if nodes
                            .iter()
                            .all(|node| matches!(node.kind, Kind::Mapping(_))) =>
                    {
                        pending.extend(nodes.iter().rev());
                    }
                    (Some(MERGE_KEY), _) => self.mismatch(value, "a mapping to merge"),
                    (Some(name), _) => self.enter(name, key.span, value, inherited_from),
                    (None, _) => self.mismatch(key, "a key"),
                }
            }
        }
    }

    fn enter(&mut self, name: &str, key_span: Span, value: &'a Node, own_from: usize) {
        let Some(key) = self.table.keys().find(|key| key.name == name) else {
            return self.unknown(name, key_span, value);
        };
        match self.entries.iter().position(|entry| entry.key == name) {
            None => self.entries.push(Entry {
                key: key.name,
                key_span,
                value,
            }),
            Some(earlier) if earlier >= own_from => {
                self.fail(repeated(name, key_span, self.entries[earlier].key_span));
            }
            Some(_) => {}
        }
    }

    fn unknown(&mut self, name: &str, span: Span, value: &Node) {
        let keys = || self.table.keys().map(|key| key.name);
        let owner = keys::owner(name);
        let advice = keys::advice(self.table, name);
        let meant = nearest(name, keys()).filter(|_| advice.is_none());
        let help = match (meant, advice) {
            _ if matches!(value.kind, Kind::Empty) && name.contains(' ') => {
                "inside `{ }`, quote text that has a comma".into()
            }
            (Some(key), _) => format!("did you mean `{key}`?"),
            (None, Some(advice)) => advice.into(),
            (None, None) => {
                let own = keys().collect::<Vec<_>>().join("`, `");
                let elsewhere = owner.map(|noun| format!("`{name}` is a key of a {noun}; here "));
                format!("{}the keys are `{own}`", elsewhere.unwrap_or_default())
            }
        };
        self.misspelt.extend(meant);
        let message = format!("unknown key `{name}` in this {}", self.table.noun);
        self.fail(Diagnostic::error(message).at(span).help(help));
    }

    /// Reports an error that leaves the item incomplete.
    pub fn fail(&mut self, error: Diagnostic) {
        self.damaged = true;
        self.report.push(error);
    }

    /// Whether something in it could not be read.
    pub fn is_damaged(&self) -> bool {
        self.damaged
    }

    /// What messages call it.
    pub fn noun(&self) -> &'static str {
        self.table.noun
    }

    fn mismatch(&mut self, node: &Node, expected: &str) {
        let found = match &node.kind {
            Kind::Empty => "nothing".into(),
            Kind::Scalar(text) => format!("`{}`", text.chars().take(40).collect::<String>()),
            Kind::List(_) => "a list".into(),
            Kind::Mapping(_) => "a mapping".into(),
        };
        self.fail(Diagnostic::error(format!("expected {expected}, found {found}")).at(node.span));
    }

    /// Reports a missing key, unless a slip for it has been reported.
    pub fn require(&mut self, key: &str) {
        if !self.mentions(key) {
            let message = format!("this {} has no `{key}`", self.table.noun);
            self.fail(Diagnostic::error(message).at(self.span));
        }
    }

    /// Whether the key is there, or a slip for it.
    pub fn mentions(&self, key: &str) -> bool {
        self.node(key).is_some() || self.misspelt.contains(&key)
    }

    pub fn node(&self, key: &str) -> Option<&'a Node> {
        self.entry(key).map(|entry| entry.value)
    }

    pub fn key_span(&self, key: &str) -> Option<Span> {
        self.entry(key).map(|entry| entry.key_span)
    }

    fn entry(&self, key: &str) -> Option<&Entry<'a>> {
        debug_assert!(self.table.keys().any(|known| known.name == key), "{key}");
        self.entries.iter().find(|entry| entry.key == key)
    }

    pub fn parse<T: Scalar>(&mut self, node: &Node) -> Option<T> {
        let value = node.scalar().and_then(T::parse);
        if value.is_none() {
            self.mismatch(node, &T::expected());
        }
        value
    }

    pub fn get<T: Scalar>(&mut self, key: &str) -> Option<T> {
        self.parse(self.node(key)?)
    }

    pub fn flag(&mut self, key: &str) -> bool {
        self.get(key).unwrap_or(false)
    }

    /// Prose, which may be left blank.
    pub fn text(&mut self, key: &str) -> Option<String> {
        self.parse(
            self.node(key)
                .filter(|node| !matches!(node.kind, Kind::Empty))?,
        )
    }

    pub fn about(&mut self) -> About {
        About {
            doc: self.text("doc").unwrap_or_default(),
            source: self.text("source"),
            origin: self.text("origin"),
            erratum: self.text("erratum"),
        }
    }

    /// The items of a list that can be read.
    pub fn list<T>(
        &mut self,
        key: &str,
        mut read: impl FnMut(&Node, &mut Report) -> Option<T>,
    ) -> Vec<T> {
        let Some(node) = self.node(key) else {
            return Vec::new();
        };
        let nodes = match &node.kind {
            Kind::List(nodes) => &nodes[..],
            Kind::Empty => &[],
            _ => {
                self.mismatch(node, "a list");
                &[]
            }
        };
        let mut items = Vec::with_capacity(nodes.len());
        items.extend(nodes.iter().filter_map(|node| read(node, self.report)));
        self.damaged |= items.len() < nodes.len();
        items
    }

    /// A list of names.
    pub fn names(&mut self, key: &str) -> Vec<String> {
        let Some(node) = self.node(key) else {
            return Vec::new();
        };
        let Kind::List(nodes) = &node.kind else {
            self.mismatch(node, "a list of names, such as `[x, y, z]`");
            return Vec::new();
        };
        nodes.iter().filter_map(|node| self.parse(node)).collect()
    }

    /// One value, or a list of them.
    pub fn several<T: Scalar>(&mut self, key: &str) -> Option<Vec<T>> {
        let node = self.node(key)?;
        let nodes = match &node.kind {
            Kind::List(nodes) => &nodes[..],
            _ => std::slice::from_ref(node),
        };
        Some(nodes.iter().filter_map(|node| self.parse(node)).collect())
    }

    /// The name, its span and the value of each entry of a mapping whose keys the author chooses.
    pub fn named(&mut self, node: &'a Node) -> Vec<(String, Span, &'a Node)> {
        if !matches!(node.kind, Kind::Mapping(_)) {
            self.mismatch(node, "a mapping of names to values");
        }
        let mut seen = HashMap::new();
        let mut entries = Vec::new();
        for (key, value) in node.entries() {
            let Some(name) = self.parse::<String>(key) else {
                continue;
            };
            match seen.insert(name.clone(), key.span) {
                Some(earlier) => self.fail(repeated(&name, key.span, earlier)),
                None => entries.push((name, key.span, value)),
            }
        }
        entries
    }

    /// Where the item and its values stand. The value of `main` stands for the item.
    pub fn place(&self, main: &str) -> Place {
        let place = Place::new(self.node(main).map_or(self.span, |node| node.span));
        let place = self.entries.iter().fold(place, |place, entry| {
            place.with(entry.key, entry.value.span)
        });
        place.damaged_if(self.damaged)
    }
}

fn repeated(key: &str, span: Span, earlier: Span) -> Diagnostic {
    Diagnostic::error(format!("the key `{key}` is given twice"))
        .at(span)
        .label(earlier, "first here")
}
