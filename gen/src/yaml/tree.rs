//! YAML text as a tree whose nodes know their place, within limits of depth and growth.

use std::{collections::HashMap, ops::Range, rc::Rc};

use saphyr_parser::{Event, Marker, Parser, ScalarStyle};

use crate::{
    Diagnostic, Report,
    report::{FileId, Span},
};

/// How deeply lists and mappings may nest.
pub const MAX_DEPTH: usize = 32;

/// How much all aliases of a map may add to it: their text, and 8 bytes a node.
pub const MAX_ALIASED_BYTES: usize = 8 << 20;

const NODE_BYTES: usize = 8;

#[derive(Clone)]
pub(super) struct Node {
    pub span: Span,
    pub kind: Kind,
    /// The node's size with its aliases written out.
    pub bytes: usize,
}

#[derive(Clone)]
pub(super) enum Kind {
    Empty,
    Scalar(Rc<str>),
    List(Rc<[Node]>),
    /// Keys and values by turns.
    Mapping(Rc<[Node]>),
}

impl Node {
    pub fn scalar(&self) -> Option<&str> {
        match &self.kind {
            Kind::Scalar(text) => Some(text),
            _ => None,
        }
    }

    /// A mapping's keys and values; none for other nodes.
    pub fn entries(&self) -> impl Iterator<Item = (&Node, &Node)> {
        let nodes = match &self.kind {
            Kind::Mapping(nodes) => &nodes[..],
            _ => &[],
        };
        nodes.chunks_exact(2).map(|pair| (&pair[0], &pair[1]))
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries()
            .find(|(known, _)| known.scalar() == Some(key))
            .map(|(_, value)| value)
    }
}

/// Parses a file's one document. What its aliases add is taken from `allowance`.
pub(super) fn parse(file: FileId, allowance: &mut usize, report: &mut Report) -> Option<Node> {
    let builder = Builder {
        positions: Positions::new(file, report.text(file)),
        allowance,
        open: Vec::new(),
        anchors: HashMap::new(),
        root: None,
    };
    builder
        .run(report.text(file))
        .map_err(|fault| report.push(fault))
        .ok()
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(format!(
        "nested deeper than the limit of {MAX_DEPTH} levels"
    ))
    .at(span)
}

/// A character that only looks like a space, on the line of a fault or the one before.
fn odd_space(text: &str, fault: usize) -> Option<Range<usize>> {
    let before = text.get(..fault)?;
    let start = before.rmatch_indices('\n').nth(1).map_or(0, |(at, _)| at);
    let is_odd = |c: char| c.is_whitespace() && !c.is_ascii();
    let (at, space) = before[start..].match_indices(is_odd).next()?;
    Some(start + at..start + at + space.len())
}

/// Turns the parser's counts of characters into spans of bytes.
struct Positions {
    file: FileId,
    /// After each character of several bytes: the characters so far, and their bytes.
    wide: Vec<(usize, usize)>,
}

impl Positions {
    fn new(file: FileId, text: &str) -> Self {
        let wide = text
            .char_indices()
            .enumerate()
            .filter(|(_, (_, c))| !c.is_ascii());
        let wide = wide
            .map(|(count, (byte, c))| (count + 1, byte + c.len_utf8()))
            .collect();
        Self { file, wide }
    }

    fn byte(&self, marker: Marker) -> usize {
        let passed = self
            .wide
            .partition_point(|&(count, _)| count <= marker.index());
        let (count, byte) = passed.checked_sub(1).map_or((0, 0), |last| self.wide[last]);
        byte + marker.index() - count
    }

    fn span(&self, start: Marker, end: Marker) -> Span {
        Span::new(self.file, self.byte(start)..self.byte(end))
    }
}

/// A list or mapping whose end is still to come.
struct Open {
    start: Marker,
    anchor: usize,
    children: Vec<Node>,
}

struct Builder<'a> {
    positions: Positions,
    allowance: &'a mut usize,
    open: Vec<Open>,
    anchors: HashMap<usize, Node>,
    root: Option<Node>,
}

impl Builder<'_> {
    fn run(mut self, text: &str) -> Result<Node, Diagnostic> {
        for event in Parser::new_from_str(text) {
            let (event, span) = event.map_err(|error| {
                let span = self.positions.span(*error.marker(), *error.marker());
                // The scanner reads ahead through brackets, and so meets its own, higher limit first.
                if error.info() == "recursion limit exceeded" {
                    return too_deep(span);
                }
                let fault = Diagnostic::error(format!("not valid YAML: {}", error.info())).at(span);
                match odd_space(text, span.bytes().start) {
                    Some(bytes) => fault
                        .label(Span::new(self.positions.file, bytes), "not a plain space")
                        .help("YAML takes a no-break space for text: type a space in its place"),
                    None => fault,
                }
            })?;
            self.take(event, span.start, span.end)?;
        }
        let start = Span::new(self.positions.file, 0..0);
        self.root
            .ok_or_else(|| Diagnostic::error("the file is empty").at(start))
    }

    fn take(&mut self, event: Event<'_>, start: Marker, end: Marker) -> Result<(), Diagnostic> {
        let span = self.positions.span(start, end);
        match event {
            Event::Scalar(text, style, anchor, _) => {
                let empty = style == ScalarStyle::Plain && matches!(&*text, "" | "~");
                let kind = if empty {
                    Kind::Empty
                } else {
                    Kind::Scalar(text.trim().into())
                };
                self.add(
                    Node {
                        span,
                        kind,
                        bytes: NODE_BYTES + text.len(),
                    },
                    anchor,
                )
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                if self.open.len() == MAX_DEPTH {
                    return Err(too_deep(span));
                }
                self.open.push(Open {
                    start,
                    anchor,
                    children: Vec::new(),
                });
                Ok(())
            }
            Event::SequenceEnd => self.close(Kind::List, end),
            Event::MappingEnd => self.close(Kind::Mapping, end),
            Event::Alias(anchor) => self.alias(anchor, span),
            _ => Ok(()),
        }
    }

    fn close(&mut self, kind: fn(Rc<[Node]>) -> Kind, end: Marker) -> Result<(), Diagnostic> {
        let Some(Open {
            start,
            anchor,
            children,
        }) = self.open.pop()
        else {
            return Ok(());
        };
        let bytes = NODE_BYTES + children.iter().map(|child| child.bytes).sum::<usize>();
        let span = self.positions.span(start, end);
        self.add(
            Node {
                span,
                kind: kind(children.into()),
                bytes,
            },
            anchor,
        )
    }

    fn alias(&mut self, anchor: usize, span: Span) -> Result<(), Diagnostic> {
        let Some(node) = self.anchors.get(&anchor).cloned() else {
            return Err(Diagnostic::error("an alias cannot stand inside what it names").at(span));
        };
        *self.allowance = self.allowance.checked_sub(node.bytes).ok_or_else(|| {
            let limit = MAX_ALIASED_BYTES >> 20;
            Diagnostic::error(format!("aliases expand past the limit of {limit} MiB")).at(span)
        })?;
        self.add(Node { span, ..node }, 0)
    }

    fn add(&mut self, node: Node, anchor: usize) -> Result<(), Diagnostic> {
        if anchor != 0 {
            self.anchors.insert(anchor, node.clone());
        }
        match self.open.last_mut() {
            Some(parent) => parent.children.push(node),
            None if matches!(node.kind, Kind::Empty) => {}
            None if self.root.is_none() => self.root = Some(node),
            None => {
                let error = Diagnostic::error("a file holds one YAML document").at(node.span);
                return Err(error.help("give each block its own file, or list them under `blocks`"));
            }
        }
        Ok(())
    }
}
