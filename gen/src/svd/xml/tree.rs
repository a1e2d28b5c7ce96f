//! XML that was read.

use std::ops::Range;

use crate::report::{FileId, Span};

/// A document's elements in the order of their start tags, so the root is first.
pub struct Tree {
    pub(super) file: FileId,
    pub(super) entries: Vec<Entry>,
}

#[derive(Default)]
pub(super) struct Entry {
    pub tag: String,
    pub attributes: Vec<(String, String)>,
    pub text: String,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub bytes: Range<usize>,
}

impl Tree {
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, id: 0 }
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        (0..self.entries.len()).map(|id| Node { tree: self, id })
    }
}

/// One element of a tree.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree,
    pub id: usize,
}

impl<'a> Node<'a> {
    fn entry(self) -> &'a Entry {
        &self.tree.entries[self.id]
    }

    pub fn tag(self) -> &'a str {
        &self.entry().tag
    }

    /// The text exactly as it stands.
    pub fn verbatim(self) -> &'a str {
        &self.entry().text
    }

    pub fn text(self) -> &'a str {
        self.verbatim().trim()
    }

    pub fn attribute(self, key: &str) -> Option<&'a str> {
        let found = self
            .entry()
            .attributes
            .iter()
            .find(|(known, _)| known == key);
        found.map(|(_, value)| value.as_str())
    }

    /// The parent, its parent and so on.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        let parent = |node: &Self| node.entry().parent.map(|id| Self { id, ..*node });
        std::iter::successors(parent(&self), parent)
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.entry()
            .children
            .iter()
            .map(move |&id| Self { id, ..self })
    }

    pub fn all(self, tag: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.tag() == tag)
    }

    pub fn child(self, tag: &str) -> Option<Self> {
        self.all(tag).next()
    }

    /// The child of that tag, unless it is blank.
    pub fn leaf(self, tag: &str) -> Option<Self> {
        self.child(tag).filter(|child| !child.text().is_empty())
    }

    pub fn span(self) -> Span {
        Span::new(self.tree.file, self.entry().bytes.clone())
    }
}
