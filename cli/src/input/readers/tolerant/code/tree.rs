//! Statements, as far as they decide what is written, and ways to take their tokens apart.

use crate::input::preprocessor::tokens::{Kind, Token};

pub type Tokens<'t> = &'t [Token<'t>];

pub enum Node<'t> {
    /// Any other statement, never empty.
    Plain(Tokens<'t>),
    /// An assignment in a hardware language. The target is never empty.
    Assign {
        target: Tokens<'t>,
        value: Tokens<'t>,
    },
    /// Each arm's head is its condition, or empty for `else`.
    Choice(Vec<Arm<'t>>),
    /// Each arm's head is its labels, or empty for the default.
    Case {
        selector: Tokens<'t>,
        arms: Vec<Arm<'t>>,
    },
    Loop(Arm<'t>),
    /// The head is its parameters.
    Function {
        name: &'t str,
        definition: Arm<'t>,
    },
}

pub struct Arm<'t> {
    pub line: usize,
    pub head: Tokens<'t>,
    pub body: Vec<Node<'t>>,
}

impl<'t> Node<'t> {
    pub fn arms(&self) -> &[Arm<'t>] {
        match self {
            Self::Plain(_) | Self::Assign { .. } => &[],
            Self::Choice(arms) | Self::Case { arms, .. } => arms,
            Self::Loop(arm)
            | Self::Function {
                definition: arm, ..
            } => std::slice::from_ref(arm),
        }
    }
}

/// Visits each node, and then those within it.
pub fn visit<'n, 't>(nodes: &'n [Node<'t>], see: &mut impl FnMut(&'n Node<'t>)) {
    for node in nodes {
        see(node);
        node.arms().iter().for_each(|arm| visit(&arm.body, see));
    }
}

/// Visits the tokens of each statement and condition.
pub fn visit_tokens<'t>(nodes: &[Node<'t>], see: &mut impl FnMut(Tokens<'t>)) {
    visit(nodes, &mut |node| match *node {
        Node::Plain(tokens) | Node::Assign { value: tokens, .. } => see(tokens),
        Node::Function { .. } => {}
        Node::Case { selector, .. } => see(selector),
        _ => node.arms().iter().for_each(|arm| see(arm.head)),
    });
}

/// The tokens that stand outside all brackets, and the outermost brackets, with their positions.
pub fn outer<'t>(tokens: Tokens<'t>) -> impl Iterator<Item = (usize, &'t Token<'t>)> {
    let mut depth = 0;
    tokens.iter().enumerate().filter(move |(_, token)| {
        let before = depth;
        depth += token.nesting();
        before.min(depth) <= 0
    })
}

pub fn find(tokens: Tokens, marks: &[&str]) -> Option<usize> {
    let found = outer(tokens).find(|(_, token)| marks.contains(&token.text));
    found.map(|(at, _)| at)
}

pub fn split_once<'t>(tokens: Tokens<'t>, marks: &[&str]) -> Option<(Tokens<'t>, Tokens<'t>)> {
    find(tokens, marks).map(|at| (&tokens[..at], &tokens[at + 1..]))
}

/// The parts between these marks. A mark at the end starts no part.
pub fn split<'t>(mut tokens: Tokens<'t>, mark: &str) -> Vec<Tokens<'t>> {
    let mut parts = Vec::new();
    while !tokens.is_empty() {
        let (part, rest) = split_once(tokens, &[mark]).unwrap_or((tokens, &[]));
        parts.push(part);
        tokens = rest;
    }
    parts
}

/// What stands in the brackets that open the tokens, and what follows them.
pub fn group(tokens: Tokens) -> Option<(Tokens, Tokens)> {
    tokens.first().filter(|open| open.nesting() > 0)?;
    let (close, _) = outer(tokens).nth(1)?;
    Some((&tokens[1..close], &tokens[close + 1..]))
}

/// What stands in these brackets, if they enclose all the tokens.
pub fn inside<'t>(tokens: Tokens<'t>, open: &str) -> Option<Tokens<'t>> {
    let (within, rest) = group(tokens).filter(|_| tokens[0].is(open))?;
    rest.is_empty().then_some(within)
}

pub fn bare(mut tokens: Tokens) -> Tokens {
    while let Some(within) = inside(tokens, "(") {
        tokens = within;
    }
    tokens
}

pub fn names<'t>(tokens: Tokens<'t>) -> impl Iterator<Item = &'t str> {
    let names = tokens.iter().filter(|token| token.kind == Kind::Name);
    names.map(|token| token.text)
}

pub fn texts<'t>(tokens: Tokens<'t>) -> Vec<&'t str> {
    tokens.iter().map(|token| token.text).collect()
}

/// The terms of a condition, each with its operator and what follows that, if it has one.
pub fn comparisons<'t>(condition: Tokens<'t>) -> Vec<(Tokens<'t>, &'t str, Tokens<'t>)> {
    const OPERATORS: [&str; 9] = ["==", "=", "!=", "/=", "<", "<=", ">", ">=", ":"];
    let mut terms = vec![condition];
    for joint in ["&&", "and", "||", "or"] {
        terms = terms
            .into_iter()
            .flat_map(|it| split(bare(it), joint))
            .collect();
    }
    let parts = |term: Tokens<'t>| match find(term, &OPERATORS) {
        Some(at) => (&term[..at], term[at].text, &term[at + 1..]),
        None => (term, "", &term[..0]),
    };
    terms.into_iter().map(bare).map(parts).collect()
}

/// The name that a declaration or a parameter introduces: the last outside all brackets.
pub fn declared_name<'t>(tokens: Tokens<'t>) -> Option<&'t str> {
    let names = outer(tokens).filter(|(_, token)| token.kind == Kind::Name);
    let mut names: Vec<_> = names.map(|(_, token)| token.text).collect();
    names.retain(|&name| name != "PROGMEM" && !name.starts_with("__"));
    names.pop()
}

/// `name = value` in a statement, with or without a type.
pub struct Definition<'t> {
    pub name: &'t str,
    pub value: Tokens<'t>,
    pub is_constant: bool,
}

pub fn definitions(statement: Tokens) -> Vec<Definition> {
    const CONSTANT: [&str; 5] = ["const", "constexpr", "localparam", "parameter", "constant"];
    let Some((head, value)) = split_once(statement, &["=", ":="]) else {
        // C++ needs no `=` before a list, and rows that stand alone have no name.
        let list = find(statement, &["{"]).map(|at| Definition {
            name: declared_name(&statement[..at]).unwrap_or("the rows"),
            value: &statement[at..],
            is_constant: false,
        });
        return list.into_iter().collect();
    };
    let is_constant = find(head, &CONSTANT).is_some() && find(head, &["*"]).is_none();
    if let ([_, name, ..], true) = (head, statement[head.len()].is(":=")) {
        let name = name.text;
        return vec![Definition {
            name,
            value,
            is_constant,
        }];
    }
    let is_new = matches!(head, [first, second, ..]
        if is_constant || matches!(first.text, "reg" | "wire" | "logic")
            || first.kind == Kind::Name && !matches!(second.text, "." | "->" | "["));
    let parts = split(statement, ",").into_iter().filter_map(|part| {
        let (head, value) = split_once(part, &["="])?;
        let name = if is_new {
            declared_name(head)
        } else {
            names(head).next()
        }?;
        Some(Definition {
            name,
            value,
            is_constant,
        })
    });
    parts.collect()
}

pub struct Call<'t> {
    pub name: &'t str,
    pub line: usize,
    pub last_line: usize,
    /// The object before the dot or the arrow, or nothing; then the arguments.
    pub arguments: Vec<Tokens<'t>>,
    /// An operator before it may skip it, or it stands in a lambda.
    pub is_conditional: bool,
}

/// In an expression, a name alone is no call.
pub fn has_call(expression: Tokens) -> bool {
    expression.len() > 1 && !calls(expression).is_empty()
}

/// The calls in a statement, the inner ones first.
pub fn calls<'t>(tokens: Tokens<'t>) -> Vec<Call<'t>> {
    let (mut calls, mut open) = (Vec::new(), Vec::new());
    let first_choice = tokens
        .iter()
        .position(|it| matches!(it.text, "&&" | "||" | "?" | "{"));
    for (at, token) in tokens.iter().enumerate() {
        if token.is("(") {
            open.push(at);
        }
        let Some(start) = token.is(")").then(|| open.pop()).flatten() else {
            continue;
        };
        let receiver = match &tokens[..start] {
            [.., name] if name.kind != Kind::Name || name.is("sizeof") => continue,
            [] => continue,
            // A prototype.
            [.., kind, _] if kind.kind == Kind::Name && !kind.is("return") => continue,
            [.., _, mark, _] if mark.is(".") || mark.is("->") => &tokens[start - 3..start - 2],
            _ => &[],
        };
        let mut arguments = vec![receiver];
        arguments.extend(split(&tokens[start + 1..at], ","));
        calls.push(Call {
            name: tokens[start - 1].text,
            line: tokens[start - 1].place.line,
            last_line: token.place.line,
            arguments,
            is_conditional: first_choice.is_some_and(|choice| choice < start),
        });
    }
    // A task or a procedure without parameters needs no brackets.
    if let [
        name @ Token {
            kind: Kind::Name,
            place,
            ..
        },
    ] = tokens
    {
        calls.push(Call {
            name: name.text,
            line: place.line,
            last_line: place.line,
            arguments: vec![&[]],
            is_conditional: false,
        });
    }
    calls
}
