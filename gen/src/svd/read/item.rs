//! An element together with those it derives from.

use super::{Reader, Result};
use crate::{
    report::{Diagnostic, Place},
    svd::{
        MAX_DERIVATIONS,
        spelling::{Spellings, parse_number, recognize},
        xml::Node,
    },
};

/// An element, its base, that one's base and so on. What an earlier one says hides the later ones.
pub struct Item<'a> {
    pub chain: Vec<Node<'a>>,
}

impl<'a> Item<'a> {
    pub fn node(&self) -> Node<'a> {
        self.chain[0]
    }

    /// The first element of the chain that has one of these children.
    pub fn holder(&self, tags: &[&str]) -> Option<Node<'a>> {
        self.chain
            .iter()
            .copied()
            .find(|node| node.children().any(|child| tags.contains(&child.tag())))
    }

    pub fn child(&self, tag: &str) -> Option<Node<'a>> {
        self.chain.iter().find_map(|node| node.child(tag))
    }

    pub fn leaf(&self, tag: &str) -> Option<Node<'a>> {
        self.chain.iter().find_map(|node| node.leaf(tag))
    }

    pub fn required(&self, tag: &str) -> Result<Node<'a>> {
        let node = self.node();
        let missing =
            || Diagnostic::error(format!("this <{}> has no <{tag}>", node.tag())).at(node.span());
        self.leaf(tag).ok_or_else(missing)
    }

    pub fn number(&self, tag: &str) -> Result<Option<u64>> {
        self.leaf(tag).map(number).transpose()
    }

    pub fn place(&self) -> Place {
        Place::new(self.node().leaf("name").unwrap_or(self.node()).span())
    }
}

pub fn number(node: Node) -> Result<u64> {
    parse_number(node.text()).ok_or_else(|| {
        let message = format!("<{}> needs a number of at most 64 bits", node.tag());
        let help = "write it as 42, 0x2A or #101010";
        Diagnostic::error(message).at(node.span()).help(help)
    })
}

impl<'a> Reader<'a> {
    /// Follows `derivedFrom` from an element that the arrays around it repeat `copies` times.
    pub(super) fn item(&mut self, node: Node<'a>, copies: u64) -> Result<Item<'a>> {
        let mut chain = vec![node];
        let mut last = node;
        while let Some(path) = last
            .attribute("derivedFrom")
            .filter(|path| !path.trim().is_empty())
        {
            let Some(base) = self.bases.find(last, path) else {
                let message = format!("no <{}> is called `{path}`", last.tag());
                // A field is whole without names for its codes; other items are not.
                if last.tag() != "enumeratedValues" {
                    return Err(Diagnostic::error(message).at(last.span()));
                }
                self.warn(last, message + ", so this is ignored");
                break;
            };
            if chain.iter().any(|seen| seen.id == base.id) {
                return Err(self.stop(last, format!("`derivedFrom` goes in a cycle through `{path}`; a chain must end within the limit of {MAX_DERIVATIONS} steps")));
            }
            if chain.len() > MAX_DERIVATIONS {
                return Err(self.stop(
                    node,
                    format!(
                        "this chain of `derivedFrom` is longer than the limit of {MAX_DERIVATIONS}"
                    ),
                ));
            }
            chain.push(base);
            last = base;
        }
        self.count_text(node, &chain[1..], copies)?;
        Ok(Item { chain })
    }

    /// Vendors wrap and indent their descriptions; ours are as the map had them.
    pub(super) fn description(&self, node: Option<Node>) -> String {
        match node {
            None => String::new(),
            Some(node) if self.extension.is_present() => node.verbatim().to_owned(),
            Some(node) => node
                .text()
                .replace("\\n", " ")
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" "),
        }
    }

    /// The meaning of a keyword; none, with a warning, for one that SVD does not have.
    pub(super) fn keyword<T: Copy>(
        &mut self,
        item: &Item,
        tag: &str,
        spellings: Spellings<T>,
    ) -> Option<T> {
        let node = item.leaf(tag)?;
        let meaning = recognize(spellings, node.text());
        if meaning.is_none() {
            self.warn(
                node,
                format!(
                    "`{}` is not a value of <{tag}>, and is ignored",
                    node.text()
                ),
            );
        }
        meaning
    }
}
