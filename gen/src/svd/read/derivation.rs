//! Finds what a `derivedFrom` names.

use std::{cell::OnceCell, collections::HashMap};

use super::array::stem;
use crate::svd::xml::{Node, Tree};

const DERIVABLE: [&str; 5] = [
    "peripheral",
    "cluster",
    "register",
    "field",
    "enumeratedValues",
];

/// Items by the id of an element around them, at any depth, and their name.
type Index<'a> = HashMap<(usize, String), Vec<Node<'a>>>;

pub struct Bases<'a> {
    tree: &'a Tree,
    index: OnceCell<Index<'a>>,
}

impl<'a> Bases<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        Self {
            tree,
            index: OnceCell::new(),
        }
    }

    /// The nearest item of `derived`'s kind that the dotted path names; `derived` itself if no other.
    pub fn find(&self, derived: Node<'a>, path: &str) -> Option<Node<'a>> {
        let (outer, name) = path.trim().rsplit_once('.').unwrap_or(("", path.trim()));
        let mut scopes = derived.ancestors().filter_map(|scope| {
            outer
                .split('.')
                .filter(|step| !step.is_empty())
                .try_fold(scope, |scope, step| self.enter(scope, step))
        });
        let is_base = |node: &Node| node.tag() == derived.tag() && node.id != derived.id;
        let other = scopes.find_map(|scope| self.inside(scope, name).find(is_base));
        other.or((derived.leaf("name").is_some_and(|own| own.text() == name)).then_some(derived))
    }

    /// The item called `name` in `scope`, or the one that it takes its contents from.
    fn enter(&self, scope: Node<'a>, name: &str) -> Option<Node<'a>> {
        let item = self.inside(scope, name).next()?;
        let has_contents = [
            "registers",
            "register",
            "cluster",
            "fields",
            "enumeratedValues",
        ]
        .iter()
        .any(|tag| item.child(tag).is_some());
        let Some(base) = item.attribute("derivedFrom").filter(|_| !has_contents) else {
            return Some(item);
        };
        item.ancestors()
            .find_map(|around| self.inside(around, base).next())
    }

    /// An element of an array, `CH3`, finds the array, `CH%s`, when nothing has its very name.
    fn inside(&self, scope: Node<'a>, name: &str) -> impl Iterator<Item = Node<'a>> {
        let index = self.index.get_or_init(|| index(self.tree));
        let named = |name: String| index.get(&(scope.id, name)).into_iter().flatten().copied();
        let unnumbered = name.trim_end_matches(|c: char| c.is_ascii_digit() || "[]".contains(c));
        named(name.to_owned()).chain(named(format!("{unnumbered}%s")))
    }
}

fn index(tree: &Tree) -> Index<'_> {
    let mut items: Vec<_> = tree
        .nodes()
        .filter(|node| DERIVABLE.contains(&node.tag()))
        .collect();
    // So that a peripheral comes before a field of the same name.
    items.sort_by_cached_key(|item| item.ancestors().count());
    let mut index = Index::new();
    for item in items {
        let Some(name) = item.leaf("name").map(Node::text) else {
            continue;
        };
        let mut names = vec![name.to_owned()];
        if name.contains("%s") {
            names.extend([stem(name), name.replace("[%s]", "%s")]);
        }
        for scope in item
            .ancestors()
            .filter(|scope| scope.id == 0 || DERIVABLE.contains(&scope.tag()))
        {
            for name in &names {
                index
                    .entry((scope.id, name.clone()))
                    .or_default()
                    .push(item);
            }
        }
    }
    index
}
