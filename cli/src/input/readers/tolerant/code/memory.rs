//! A ROM that is filled word by word.

use std::collections::BTreeMap;

use super::carrier::Entry;
use super::constants::{Constants, Scope};
use super::tree::{self, Node, Tokens};

/// What `rom[3] = ...` and its like put at one index.
pub struct Slot<'t> {
    pub line: usize,
    pub entry: Entry<'t>,
    /// The line of the branch that assigns it last.
    pub branch: Option<usize>,
    /// It is assigned more than once.
    pub is_twin: bool,
}

pub fn index_of(target: Tokens) -> Option<Tokens> {
    tree::inside(&target[1..], "[").or(tree::inside(&target[1..], "("))
}

pub fn fill<'t>(
    nodes: &[Node<'t>],
    constants: &Constants,
    branch: Option<usize>,
    memory: &mut BTreeMap<i64, Slot<'t>>,
) {
    for node in nodes {
        if let &Node::Assign {
            target: target @ [name, ..],
            value,
        } = node
        {
            let index = index_of(target);
            let Some(index) = index.and_then(|it| constants.number(it, &Scope::new())) else {
                continue;
            };
            // One bit of a register is no word of a memory.
            if constants.widths(value).is_some_and(|widths| widths == [1]) {
                continue;
            }
            let (line, entry) = (name.place.line, Entry::new());
            let slot = memory.entry(index).or_insert(Slot {
                line,
                entry,
                branch,
                is_twin: false,
            });
            slot.is_twin |= slot.entry.insert(vec![name.text], value).is_some();
            slot.branch = branch;
        }
        for arm in node.arms() {
            fill(&arm.body, constants, Some(arm.line), memory);
        }
    }
}
