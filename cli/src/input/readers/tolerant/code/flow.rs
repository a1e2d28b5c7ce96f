//! What can be told of a loop, an exit or a parameter from its own tokens.

use super::constants::{Constants, Scope};
use super::tree::{self, Arm, Call, Node, Tokens};
use crate::input::preprocessor::tokens::Kind;
use crate::input::readers::tolerant::names;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Return,
    Jump,
    /// Also `continue`.
    Break,
}

pub fn exit(node: &Node) -> Option<Exit> {
    let Node::Plain([first, ..]) = node else {
        return None;
    };
    match first.text {
        "return" | "throw" | "exit" | "abort" => Some(Exit::Return),
        "goto" | "disable" => Some(Exit::Jump),
        "break" | "continue" => Some(Exit::Break),
        _ => None,
    }
}

/// Whether an arm is left only when something has gone wrong, which is taken not to happen.
pub fn handles_failure(arm: &Arm, exit: &Node) -> bool {
    let Node::Plain(statement) = *exit else {
        return false;
    };
    let is_error_code = match statement {
        [word, ..] if word.is("throw") || word.is("abort") => true,
        [_, rest @ ..] => matches!(
            tree::texts(tree::bare(rest))[..],
            ["-", _] | ["1" | "false"]
        ),
        [] => false,
    };
    let is_an_access = |call: &Call| {
        let reads = names::mentions(call.name, &["read"]) && call.arguments.len() > 1;
        (reads || names::writes(call.name))
            && !names::mentions(call.name, &["gpio", "pin", "digital"])
    };
    let tests_a_result = tree::has_call(arm.head) && tree::calls(arm.head).iter().any(is_an_access)
        || tree::texts(arm.head).ends_with(&["<", "0"]);
    // `return ret` is also how a function ends well.
    let says_so = tree::names(statement).any(|name| names::mentions(name, &["err", "fail"]));
    is_error_code || tests_a_result || says_so || tree::names(arm.head).any(names::is_about_failure)
}

pub fn parameters<'t>(list: Tokens<'t>) -> impl Iterator<Item = &'t str> {
    let parameters = tree::split(list, ";")
        .into_iter()
        .flat_map(|it| tree::split(it, ","));
    parameters.map(|parameter| {
        let named = tree::split_once(parameter, &[":", "="]).map_or(parameter, |it| it.0);
        tree::declared_name(named).unwrap_or_default()
    })
}

/// The names that these tokens assign to, count, or take the address of.
pub fn changed_names<'t>(tokens: Tokens<'t>) -> impl Iterator<Item = &'t str> {
    let text = move |at: Option<usize>| at.and_then(|at| tokens.get(at)).map_or("", |it| it.text);
    let names = tokens.iter().enumerate().filter(move |&(at, token)| {
        let before = [text(at.checked_sub(2)), text(at.checked_sub(1))];
        let after = [text(Some(at + 1)), text(Some(at + 2))];
        let steps = |pair| pair == ["+", "+"] || pair == ["-", "-"];
        let assigns = after[0].ends_with('=') && !matches!(after[0], "==" | "!=" | "<=" | ">=")
            || matches!(after, ["<<" | ">>", "="]);
        let is_lent = matches!(before, ["(" | "," | "=", "&"]);
        token.kind == Kind::Name && (assigns || is_lent || steps(before) || steps(after))
    });
    names.map(|(_, token)| token.text)
}

/// A name that a statement or a loop's head may make point into something, with that something and
/// whether the name is declared there.
pub fn pointer<'t>(node: &Node<'t>) -> Option<(&'t str, Tokens<'t>, bool)> {
    let statement = match node {
        Node::Plain(statement) => statement,
        Node::Loop(arm) => *tree::split(arm.head, ";").first()?,
        _ => return None,
    };
    let (head, value) = tree::split_once(statement, &["=", ":"])?;
    let is_element = head.first()?.is("*") || tree::find(head, &["[", ".", "->"]).is_some();
    let is_plain = tree::find(value, &["{"]).is_none() && !tree::has_call(value);
    (is_plain && !is_element).then_some((tree::names(head).last()?, value, head.len() > 1))
}

/// The names in some tokens, but for fields, and for arrays whose size is all that is taken.
pub fn names_in_use<'t>(tokens: Tokens<'t>) -> impl Iterator<Item = &'t str> {
    let in_use = (0..tokens.len()).filter(move |&at| {
        let before = tokens[at.saturating_sub(3)..at]
            .iter()
            .rev()
            .map(|it| it.text);
        let mut before = before.filter(|&text| text != "(" && text != "*");
        let is_sized =
            |text: &str| text == "sizeof" || text.ends_with("SIZE") || text == "_countof";
        let is_attribute = tokens.get(at + 1).is_some_and(|next| next.is("'"));
        tokens[at].kind == Kind::Name
            && !is_attribute
            && !before
                .next()
                .is_some_and(|text| is_sized(text) || text == "." || text == "->")
    });
    in_use.map(|at| tokens[at].text)
}

/// Visits the tokens of a statement and of its branches, but not of the loops among them.
pub fn visit_outside_loops<'t>(node: &Node<'t>, see: &mut impl FnMut(Tokens<'t>)) {
    match *node {
        Node::Plain(tokens) | Node::Assign { value: tokens, .. } => see(tokens),
        Node::Loop(_) => {}
        _ => {
            for arm in node.arms() {
                see(arm.head);
                arm.body
                    .iter()
                    .for_each(|inner| visit_outside_loops(inner, see));
            }
        }
    }
}

/// The counter of `for (i = 0; i < 40; i++)`, with its first and last value.
pub fn counter<'t>(
    arm: &Arm<'t>,
    constants: &Constants,
    scope: &Scope,
) -> Option<(&'t str, (i64, i64))> {
    let [start, test, step] = tree::split(arm.head, ";")[..] else {
        return None;
    };
    let (declared, first) = tree::split_once(start, &["="])?;
    let (name, first) = (
        tree::declared_name(declared)?,
        constants.number(first, scope)?,
    );
    let [tested, comparison, limit @ ..] = test else {
        return None;
    };
    let limit = constants.number(limit, scope).filter(|_| tested.is(name));
    let span = match (comparison.text, limit) {
        ("<", Some(limit)) => (first, limit.checked_sub(1)?),
        ("<=", Some(limit)) => (first, limit),
        (">", Some(limit)) => (limit.checked_add(1)?, first),
        (">=", Some(limit)) => (limit, first),
        _ if tree::find(step, &["+", "+="]).is_some() => (first, u16::MAX.into()),
        _ => return None,
    };
    Some((name, span))
}

/// Whether nothing after a loop is ever reached.
pub fn never_ends(arm: &Arm) -> bool {
    let mut is_left = false;
    tree::visit(&arm.body, &mut |node| is_left |= exit(node).is_some());
    !is_left && matches!(tree::texts(arm.head)[..], ["1" | "true"] | [";", ";"])
}
