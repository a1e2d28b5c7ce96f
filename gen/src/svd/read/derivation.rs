//! Finds what a `derivedFrom` names.

use std::{
    cell::{Cell, OnceCell, RefCell},
    collections::{BTreeSet, HashMap},
};

use super::array::{element_called, pattern, stem};
use crate::svd::{
    MAX_DERIVATIONS,
    xml::{Node, Tree},
};

const DERIVABLE: [&str; 5] = [
    "peripheral",
    "cluster",
    "register",
    "field",
    "enumeratedValues",
];

#[derive(Default)]
struct Index<'a> {
    /// Items by the id of an element around them, at any depth, and their name.
    items: HashMap<(usize, String), Vec<Node<'a>>>,
    /// How many bytes the arrays' names have before their index, and after it.
    shapes: BTreeSet<(usize, usize)>,
}

pub struct Bases<'a> {
    tree: &'a Tree,
    index: OnceCell<Index<'a>>,
    /// The base of each item that a name was sought in, by the item's id.
    of_scopes: RefCell<HashMap<usize, Option<Node<'a>>>>,
    /// How many searches are waiting for the base of a scope.
    depth: Cell<usize>,
}

impl<'a> Bases<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        Self {
            tree,
            index: OnceCell::new(),
            of_scopes: RefCell::default(),
            depth: Cell::new(0),
        }
    }

    /// The nearest item of `derived`'s kind that the dotted path names; `derived` itself if no other.
    pub fn find(&self, derived: Node<'a>, path: &str) -> Option<Node<'a>> {
        let (outer, name) = path.trim().rsplit_once('.').unwrap_or(("", path.trim()));
        let mut scopes = derived.ancestors().filter_map(|scope| {
            outer
                .split('.')
                .filter(|step| !step.is_empty())
                .try_fold(scope, |scope, step| self.within(scope, step, |_| true))
        });
        let is_base = |node: &Node| node.tag() == derived.tag() && node.id != derived.id;
        let other = scopes.find_map(|scope| self.within(scope, name, is_base));
        other.or((derived.leaf("name").is_some_and(|own| own.text() == name)).then_some(derived))
    }

    /// The item called `name` among those that `scope` lists, or else among those that it inherits.
    fn within(
        &self,
        mut scope: Node<'a>,
        name: &str,
        fits: impl Fn(&Node) -> bool,
    ) -> Option<Node<'a>> {
        for _ in 0..=MAX_DERIVATIONS {
            if let Some(found) = self.inside(scope, name).find(&fits) {
                return Some(found);
            }
            scope = self.base_of(scope)?;
        }
        None
    }

    /// Cycles and overlong chains end here without a word: reading the scope itself reports them.
    fn base_of(&self, scope: Node<'a>) -> Option<Node<'a>> {
        let path = scope.attribute("derivedFrom")?;
        if let Some(&known) = self.of_scopes.borrow().get(&scope.id) {
            return known;
        }
        let depth = self.depth.get();
        if depth > MAX_DERIVATIONS {
            return None;
        }
        self.of_scopes.borrow_mut().insert(scope.id, None);
        self.depth.set(depth + 1);
        let base = self.find(scope, path);
        self.depth.set(depth);
        self.of_scopes.borrow_mut().insert(scope.id, base);
        base
    }

    /// The items of that very name, then the arrays that have an element of it, and last those
    /// that would have if they were longer.
    fn inside(&self, scope: Node<'a>, name: &str) -> impl Iterator<Item = Node<'a>> {
        let index = self.index.get_or_init(|| index(self.tree));
        let named = move |name: String| {
            let found = index.items.get(&(scope.id, name));
            found.into_iter().flatten().copied()
        };
        let plain = name.replace(['[', ']'], "");
        let patterns = index.shapes.iter().filter_map(move |&(before, after)| {
            let end = plain.len().checked_sub(after).filter(|&end| end > before)?;
            Some(format!("{}%s{}", plain.get(..before)?, plain.get(end..)?))
        });
        let arrays = patterns.flat_map(named);
        let unnumbered = name.trim_end_matches(|c: char| c.is_ascii_digit() || "[]".contains(c));
        named(name.to_owned())
            .chain(arrays.filter(move |&array| element_called(array, name).is_some()))
            .chain(named(format!("{unnumbered}%s")))
    }
}

fn index(tree: &Tree) -> Index<'_> {
    let mut items: Vec<_> = tree
        .nodes()
        .filter(|node| DERIVABLE.contains(&node.tag()))
        .collect();
    // So that a peripheral comes before a field of the same name.
    items.sort_by_cached_key(|item| item.ancestors().count());
    let mut index = Index::default();
    for item in items {
        let Some(name) = item.leaf("name").map(Node::text) else {
            continue;
        };
        let mut names = vec![name.to_owned()];
        if name.contains("%s") || item.leaf("dim").is_some() {
            let pattern = pattern(name);
            let ends = pattern.split_once("%s");
            let shape = ends.map(|(before, after)| (before.len(), after.len()));
            index.shapes.extend(shape);
            names.extend([stem(name), pattern]);
        }
        for scope in item
            .ancestors()
            .filter(|scope| scope.id == 0 || DERIVABLE.contains(&scope.tag()))
        {
            for name in &names {
                let key = (scope.id, name.clone());
                index.items.entry(key).or_default().push(item);
            }
        }
    }
    index
}
