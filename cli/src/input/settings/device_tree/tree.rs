//! The nodes of a device tree, with all amendments and deletions carried out.
//!
//! Values stay as tokens, since those of other devices use macros from headers that we lack.

use std::collections::HashMap;
use std::ops::Range;

use crate::input::preprocessor::files::Place;
use crate::input::preprocessor::tokens::Token;
use crate::text::error::Result;
use crate::text::source::Source;

const MAX_DEPTH: usize = 64;
const MAX_NODES: usize = 100_000;
const ROOT: usize = 0;

pub struct Property<'t, 'a> {
    pub place: Place<'a>,
    /// What follows the `=`, with its comments.
    tokens: &'t [Token<'a>],
    position: usize,
}

impl<'t, 'a> Property<'t, 'a> {
    pub fn value(&self) -> impl Iterator<Item = &'t Token<'a>> + use<'t, 'a> {
        self.tokens.iter().filter(|token| token.is_code())
    }

    pub fn has_value(&self) -> bool {
        self.value().next().is_some()
    }
}

pub struct Node<'t, 'a> {
    pub place: Place<'a>,
    /// Words that belong to no statement.
    pub stray: Option<Place<'a>>,
    /// The tokens of each block that adds to it.
    pub spans: Vec<Range<usize>>,
    properties: HashMap<String, Property<'t, 'a>>,
    children: HashMap<String, usize>,
    is_deleted: bool,
}

impl<'t, 'a> Node<'t, 'a> {
    pub fn property(&self, name: &str) -> Option<&Property<'t, 'a>> {
        self.properties.get(name)
    }

    pub fn property_names(&self) -> impl Iterator<Item = &str> {
        self.properties.keys().map(String::as_str)
    }

    /// In the order of the file.
    pub fn properties(&self) -> Vec<(&str, &Property<'t, 'a>)> {
        let mut all: Vec<_> = self.properties.iter().map(|(k, v)| (&**k, v)).collect();
        all.sort_by_key(|(_, property)| property.position);
        all
    }

    pub fn strings(&self, name: &str) -> impl Iterator<Item = &'t str> + use<'t, 'a> {
        let tokens = self.property(name).map_or(&[][..], |it| it.tokens);
        // A decompiler may part the strings of a list with `\0`.
        (tokens.iter().filter_map(Token::unquoted)).flat_map(|text| text.split("\\0"))
    }
}

pub struct Tree<'t, 'a> {
    nodes: Vec<Node<'t, 'a>>,
    labels: HashMap<String, usize>,
}

impl<'t, 'a> Tree<'t, 'a> {
    /// Statements outside any node count as the root's, so that a pasted part reads too.
    pub fn parse(tokens: &'t [Token<'a>], source: &'a Source) -> Result<Self> {
        let (nodes, labels) = (Vec::new(), HashMap::new());
        let mut tree = Self { nodes, labels };
        tree.add(Place { source, line: 1 })?;
        // Each open block: its node, and the position of its first word.
        let mut open: Vec<(usize, usize)> = Vec::new();
        let mut start = 0;
        while let Some(end) = end_of_head(tokens, start) {
            let (mut head, mark) = (words(&tokens[start..end]), &tokens[end]);
            let inside = open.last().map_or(ROOT, |&(node, _)| node);
            let mut next = end + 1;
            match mark.text {
                "{" if open.len() == MAX_DEPTH => {
                    let cause = format!("nested past the limit of {MAX_DEPTH} levels");
                    return Err(mark.place.error(cause));
                }
                "{" => open.push((tree.enter(inside, head, mark.place)?, end)),
                "}" => {
                    let unopened = || mark.place.error("this `}` closes nothing");
                    let (node, first) = open.pop().ok_or_else(unopened)?;
                    tree.nodes[node].spans.push(first..next);
                    tree.note_stray(node, &head);
                }
                _ => {
                    let length = tokens[end..].iter().position(|token| token.is(";"));
                    let last = end + length.ok_or_else(|| mark.place.error("a `;` is missing"))?;
                    let value = tokens.get(end + 1..last).unwrap_or_default();
                    if let Some(name) = head.pop() {
                        tree.state(inside, &head, name, value, end);
                    }
                    next = last + 1;
                }
            }
            start = next;
        }
        if let Some(&(_, first)) = open.last() {
            return Err(tokens[first].place.error("this `{` is never closed"));
        }
        tree.note_stray(ROOT, &words(&tokens[start..]));
        Ok(tree)
    }

    pub fn nodes(&self) -> impl Iterator<Item = &Node<'t, 'a>> {
        self.nodes.iter().filter(|node| !node.is_deleted)
    }

    /// The node of `&label` or `&{/path}`.
    pub fn referred(&self, reference: &str) -> Option<&Node<'t, 'a>> {
        let node = &self.nodes[self.find(reference)?];
        Some(node).filter(|node| !node.is_deleted)
    }

    fn find(&self, reference: &str) -> Option<usize> {
        let name = reference.trim_matches(['&', '{', '}']);
        let by_path = || {
            let mut steps = name.strip_prefix('/')?.split_terminator('/');
            steps.try_fold(ROOT, |node, step| {
                self.nodes[node].children.get(step).copied()
            })
        };
        by_path().or_else(|| self.labels.get(name).copied())
    }

    fn add(&mut self, place: Place<'a>) -> Result<usize> {
        if self.nodes.len() == MAX_NODES {
            return Err(place.error(format_args!("more than the limit of {MAX_NODES} nodes")));
        }
        self.nodes.push(Node {
            place,
            stray: None,
            spans: Vec::new(),
            properties: HashMap::new(),
            children: HashMap::new(),
            is_deleted: false,
        });
        Ok(self.nodes.len() - 1)
    }

    /// The node that a block opens. One that is referred to but not at hand starts empty.
    fn enter(&mut self, parent: usize, mut head: Vec<Word<'a>>, brace: Place<'a>) -> Result<usize> {
        let (mut name, place) = head.pop().unwrap_or((String::new(), brace));
        if name == "__overlay__" {
            name = self.nodes[parent].target().unwrap_or(name);
        }
        let is_reference = name.starts_with('&');
        let known = match name.as_str() {
            "/" => Some(ROOT),
            _ if is_reference => self.find(&name),
            _ => self.nodes[parent].children.get(&name).copied(),
        };
        let node = match known.filter(|&node| !self.nodes[node].is_deleted) {
            Some(node) => node,
            None => self.add(place)?,
        };
        if is_reference {
            self.labels
                .insert(name.trim_matches(['&', '{', '}']).into(), node);
        } else if node != ROOT {
            self.nodes[parent].children.insert(name, node);
        }
        for label in head.iter().filter_map(|(word, _)| word.strip_suffix(':')) {
            self.labels.insert(label.into(), node);
        }
        self.note_stray(parent, &head);
        Ok(node)
    }

    /// Carries out a statement that ends with `;`.
    fn state(
        &mut self,
        node: usize,
        before: &[Word<'a>],
        (name, place): Word<'a>,
        tokens: &'t [Token<'a>],
        position: usize,
    ) {
        self.note_stray(node, before);
        match before.last().map(|(word, _)| word.as_str()) {
            Some("/delete-property/") => _ = self.nodes[node].properties.remove(&name),
            Some("/delete-node/") if name.starts_with('&') => self.delete(self.find(&name)),
            Some("/delete-node/") => self.delete(self.nodes[node].children.get(&name).copied()),
            _ => {
                let property = Property {
                    place,
                    tokens,
                    position,
                };
                self.nodes[node].properties.insert(name, property);
            }
        }
    }

    fn delete(&mut self, node: Option<usize>) {
        let mut doomed: Vec<_> = node.filter(|&node| node != ROOT).into_iter().collect();
        while let Some(node) = doomed.pop() {
            self.nodes[node].is_deleted = true;
            doomed.extend(std::mem::take(&mut self.nodes[node].children).into_values());
        }
    }

    fn note_stray(&mut self, node: usize, words: &[Word<'a>]) {
        let is_stray = |(word, _): &&Word| !word.ends_with(':') && !word.starts_with('/');
        let found = words.iter().find(is_stray).map(|&(_, place)| place);
        self.nodes[node].stray = self.nodes[node].stray.or(found);
    }
}

impl Node<'_, '_> {
    /// The reference to the node that an overlay's fragment amends.
    fn target(&self) -> Option<String> {
        let by_path = self.strings("target-path").next();
        let by_label = || {
            let mut tokens = self.property("target")?.value().take(3);
            tokens.find(|token| token.is("&"))?;
            tokens.next().map(|label| label.text)
        };
        by_path.or_else(by_label).map(|name| format!("&{name}"))
    }
}

/// A name, a label with its `:`, a reference or a `/keyword/`.
type Word<'a> = (String, Place<'a>);

/// The position of the `{`, `}`, `=` or `;` that ends the words from `start` on.
fn end_of_head(tokens: &[Token], start: usize) -> Option<usize> {
    let mut in_path = false;
    (start..tokens.len()).find(|&at| match tokens[at].text {
        "{" if at > start && tokens[at - 1].is("&") => {
            in_path = true;
            false
        }
        "}" => !std::mem::take(&mut in_path),
        mark => matches!(mark, "{" | "=" | ";"),
    })
}

/// Names hold `,`, `-` and `@`, at which C's tokens part.
fn words<'a>(tokens: &[Token<'a>]) -> Vec<Word<'a>> {
    let mut words: Vec<Word> = Vec::new();
    let is_whole = |word: &str| {
        word.ends_with(':') || word.len() > 1 && word.starts_with('/') && word.ends_with('/')
    };
    for token in tokens.iter().filter(|token| token.is_code()) {
        match words.last_mut() {
            Some((word, _)) if token.is(":") || !token.spaced && !is_whole(word) => {
                word.push_str(token.text);
            }
            _ => words.push((token.text.to_owned(), token.place)),
        }
    }
    words
}
