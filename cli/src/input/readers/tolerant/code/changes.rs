//! The arrays that a program assigns to, by their names or through pointers.

use std::collections::{HashMap, HashSet};

use super::flow;
use super::tree::{self, Node, Tokens};
use crate::input::preprocessor::tokens::Kind;
use crate::input::readers::tolerant::names;

/// A name, after that of its function. Outside functions that is empty.
pub type Variable<'t> = (&'t str, &'t str);

const ASSIGNMENTS: [&str; 9] = ["=", "|=", "&=", "+=", "-=", "^=", "*=", "/=", "%="];
/// Functions that fill what a pointer points to.
#[rustfmt::skip]
const FILLERS: [&str; 11] = [
    "read", "get", "scanf", "recv", "fill", "patch", "swap", "sort", "calc", "compute", "adjust",
];

pub fn owner<'t>(outermost: &Node<'t>) -> &'t str {
    match outermost {
        Node::Function { name, .. } => name,
        _ => "",
    }
}

/// Each changed array with the last indices or fields that are assigned. An empty one is any.
pub fn of<'t>(tree: &[Node<'t>]) -> HashMap<Variable<'t>, HashSet<&'t str>> {
    let mut parameters = HashMap::new();
    for node in tree.iter().filter(|it| !owner(it).is_empty()) {
        parameters.insert(
            owner(node),
            Vec::from_iter(flow::parameters(node.arms()[0].head)),
        );
    }
    let (mut pending, mut pointees) = (Vec::new(), HashMap::<_, Vec<_>>::new());
    for outermost in tree {
        let (owner, nodes) = (owner(outermost), std::slice::from_ref(outermost));
        let mut point = |pointer, value| {
            let targets = flow::names_in_use(value).map(|name| (owner, name));
            pointees.entry(pointer).or_default().extend(targets);
        };
        tree::visit(nodes, &mut |node| {
            pending.extend(element_assigned(node).map(|(name, part)| ((owner, name), part)));
            if let Some((name, value, is_declared)) = flow::pointer(node) {
                point((if is_declared { owner } else { "" }, name), value);
            }
        });
        tree::visit_tokens(nodes, &mut |tokens| {
            for call in tree::calls(tokens) {
                let copies = ["cpy", "memset", "move", "sprintf"]
                    .iter()
                    .any(|it| call.name.contains(it));
                let fills = names::mentions(call.name, &FILLERS);
                for (at, &argument) in call.arguments[1..].iter().enumerate() {
                    let is_pointer = argument.len() == 1 || tree::find(argument, &["&"]).is_some();
                    let is_of_a_field =
                        matches!(argument, [and, .., dot, _] if and.is("&") && dot.is("."));
                    let fills = (fills || is_of_a_field) && !names::writes(call.name);
                    match parameters.get(call.name) {
                        Some(names) => names
                            .get(at)
                            .into_iter()
                            .for_each(|it| point((call.name, it), argument)),
                        None if copies && at == 0 || fills && is_pointer => {
                            pending
                                .extend(flow::names_in_use(argument).map(|it| ((owner, it), "")));
                        }
                        None => {}
                    }
                }
            }
        });
    }
    let mut changes = HashMap::<_, HashSet<_>>::new();
    while let Some(((owner, name), part)) = pending.pop() {
        for variable in [(owner, name), ("", name)] {
            changes.entry(variable).or_default().insert(part);
            pending.extend(
                pointees
                    .remove(&variable)
                    .into_iter()
                    .flatten()
                    .map(|it| (it, "")),
            );
        }
    }
    changes
}

/// The array or pointer whose element a statement assigns to or counts, and the last index or field.
fn element_assigned<'t>(node: &Node<'t>) -> Option<(&'t str, &'t str)> {
    let target: Tokens = match *node {
        Node::Assign { target, .. } => target,
        Node::Plain([target @ .., a, b] | [a, b, target @ ..])
            if a.is(b.text) && matches!(a.text, "+" | "-") =>
        {
            target
        }
        Node::Plain(statement) => tree::split_once(statement, &ASSIGNMENTS)?.0,
        _ => return None,
    };
    let is_element = match target {
        [first, ..] if first.is("*") || first.is("(") => {
            return Some((tree::names(target).next()?, ""));
        }
        [name, next, ..] => name.kind == Kind::Name && matches!(next.text, "[" | "(" | "." | "->"),
        _ => false,
    };
    let part = target.iter().rfind(|token| token.nesting() == 0)?;
    is_element.then_some((target[0].text, part.text))
}
