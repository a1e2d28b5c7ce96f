//! Finds the variables of type `AD9361_InitParam`.

use std::ops::Range;

use super::code::Code;
use super::members::TYPE;
use crate::input::preprocessor::tokens::Kind;
use crate::text::error::Result;

/// The most tokens between the type and its `{`.
const MAX_DECLARATOR: usize = 32;

pub struct Definition<'a> {
    pub name: &'a str,
    /// From the type to the last brace.
    pub span: Range<usize>,
    /// Empty for `{0}`, `{}`, or no initializer at all.
    pub items: Vec<Range<usize>>,
    /// The position of the second element, if it is an array.
    pub second: Option<usize>,
}

pub fn find<'a>(code: &Code<'a>) -> Result<Vec<Definition<'a>>> {
    let mut found: Vec<Definition> = Vec::new();
    for at in (0..code.tokens.len()).filter(|&at| code.text(at) == TYPE) {
        if found.last().is_none_or(|last| last.span.end <= at) {
            found.extend(definition(code, at)?);
        }
    }
    Ok(found)
}

fn definition<'a>(code: &Code<'a>, start: usize) -> Result<Option<Definition<'a>>> {
    let before = |distance| code.text(start.wrapping_sub(distance));
    let Some(end) = (start..start + MAX_DECLARATOR).find(|&at| matches!(code.text(at), "{" | ";"))
    else {
        return Ok(None);
    };
    let declarator = &code.tokens[start + 1..end];
    let has = |mark| declarator.iter().any(|token| token.is(mark));
    let names = declarator
        .iter()
        .take_while(|it| it.kind == Kind::Name || it.is(":"));
    let name = names.filter(|it| !it.text.starts_with("__")).last();
    let mut definition = Definition {
        name: name.map_or("", |name| name.text),
        span: start..end + 1,
        items: Vec::new(),
        second: None,
    };
    if code.text(end) == ";" {
        let is_elsewhere = [1, 2].map(before).contains(&"extern") || before(1) == "typedef";
        let is_plain = declarator.len() == 1 && name.is_some();
        return Ok((is_plain && !is_elsewhere).then_some(definition));
    }
    let is_literal = matches!(
        (before(1), declarator.len()),
        ("(", 1) | ("=" | "return", 0)
    );
    let is_function = has(")") && !has("=");
    if !is_literal && (is_function || declarator.is_empty()) {
        return Ok(None);
    }
    let (mut items, close) = code.list(end)?;
    if let Some(first) = items
        .first()
        .filter(|it| has("[") && code.text(it.start) == "{")
    {
        definition.second = items.get(1).map(|second| second.start);
        items = code.list(first.start)?.0;
    }
    let is_zero = matches!(&items[..], [only] if only.len() == 1 && code.text(only.start) == "0");
    definition.span.end = close + 1;
    definition.items = if is_zero { Vec::new() } else { items };
    Ok(Some(definition))
}

/// The one that the program first hands to `ad9361_init`, or else the first with values.
pub fn choose<'d, 'a>(
    code: &Code,
    definitions: &'d [Definition<'a>],
) -> Option<&'d Definition<'a>> {
    let is_call =
        |at: &usize| code.text(*at) == "ad9361_init" && code.text(at.wrapping_sub(1)) != "int32_t";
    let call = (0..code.tokens.len()).find(is_call);
    let arguments = call
        .into_iter()
        .flat_map(|at| code.tokens[at..].iter().take(MAX_DECLARATOR));
    let arguments: Vec<_> = arguments
        .map(|it| it.text)
        .take_while(|&it| it != ";")
        .collect();
    (definitions.iter()).min_by_key(|it| (it.items.is_empty(), !arguments.contains(&it.name)))
}
