//! Which member each item of an initializer belongs to.
//!
//! The structure has gained and lost members over the years, so a position alone does not tell.
//! Designators and comments do, and an item between two named ones is known if it fills the gap.

use std::collections::HashMap;
use std::ops::Range;

use super::code::Code;
use super::members::{self, ALL, CHIP_NUMBER, RETIRED};
use crate::input::preprocessor::tokens::{Kind, Token};
use crate::input::settings::stated::{CLOCK_CHAINS, Settings};
use crate::text::error::Result;
use crate::text::quote::printable;

pub struct Item<'a> {
    /// `None` for one that sets nothing in the chip.
    pub member: Option<&'a str>,
    pub is_designated: bool,
    /// What follows the member in its designator, such as `[1]`.
    pub index: Range<usize>,
    pub value: Range<usize>,
}

pub fn name<'a>(
    code: &Code<'a>,
    spans: &[Range<usize>],
    settings: &mut Settings<'a>,
) -> Result<Vec<Item<'a>>> {
    let mut items: Vec<_> = spans.iter().map(|span| item(code, span)).collect();
    if let Some(empty) = items.iter().find(|item| item.value.is_empty()) {
        return Err(code.tokens[empty.index.start]
            .place
            .error("a value is missing"));
    }
    if items.iter().all(|item| item.is_designated) {
        return Ok(items);
    }
    name_by_comments(code, spans, &mut items);
    let declared = members::declared(code).unwrap_or_default();
    let agrees = |(item, &name): (&Item, &&str)| item.member.is_none_or(|own| own == name);
    if declared.len() >= items.len() && items.iter().zip(&declared).all(agrees) {
        (items.iter_mut().zip(declared)).for_each(|(item, name)| item.member = Some(name));
        return Ok(items);
    }
    if items
        .iter()
        .all(|item| item.member.is_none_or(members::is_wiring))
    {
        name_by_shape(code, &mut items);
    }
    warn_of_order(code, &items, &declared, settings);
    let mut start = 0;
    while start < items.len() {
        let unnamed = items[start..].iter().take_while(|it| it.member.is_none());
        let gap = start..start + unnamed.count();
        start = gap.end + 1;
        if !gap.is_empty() {
            fill(code, &mut items, gap, settings)?;
        }
    }
    Ok(items)
}

/// Reads `.name = 1`, `.name[0] = 1`, `.name{1}`, the old `name: 1`, or a plain value.
fn item<'a>(code: &Code<'a>, span: &Range<usize>) -> Item<'a> {
    let Range { start, end } = *span;
    let (member, index, value) = match &code.tokens[start..end] {
        [dot, name, ..] if dot.is(".") => {
            let mark = (start + 2..end).find(|&at| matches!(code.text(at), "=" | "{"));
            let value = mark.map_or(end, |at| at + usize::from(code.text(at) == "="));
            (Some(name.text), start + 2..mark.unwrap_or(end), value)
        }
        [name, colon, next, ..] if colon.is(":") && !next.is(":") => {
            (Some(name.text), start..start, start + 2)
        }
        _ => (None, start..start, start),
    };
    Item {
        member,
        is_designated: member.is_some(),
        index,
        value: value..end,
    }
}

/// The comments after an item, on the line where it starts or ends.
fn trailing<'c, 'a>(
    code: &'c Code<'a>,
    span: &Range<usize>,
) -> impl Iterator<Item = &'c Token<'a>> + use<'c, 'a> {
    let lines = [span.start, span.end - 1, span.end].map(|at| code.tokens[at].place);
    let has_comma = code.text(span.end) == ",";
    let comments = code.comments(span.start + 1..span.end + 1 + usize::from(has_comma));
    comments.filter(move |comment| lines[..2 + usize::from(has_comma)].contains(&comment.place))
}

/// A file has its names after the values or before them: whichever names more.
fn name_by_comments<'a>(code: &Code<'a>, spans: &[Range<usize>], items: &mut [Item<'a>]) {
    let after = |span| members::named_in(&Vec::from_iter(trailing(code, span).map(|it| it.text)));
    let before = |span: &Range<usize>| {
        let comment = code.comments(span.start..span.start + 1).next_back()?;
        let [earlier, own] = [span.start - 1, span.start].map(|at| code.tokens[at].place);
        let belongs = comment.place == own || comment.place != earlier;
        members::named_in(&[comment.text]).filter(|_| belongs)
    };
    let styles: [Vec<_>; 2] = [
        spans.iter().map(before).collect(),
        spans.iter().map(after).collect(),
    ];
    let names = (styles.into_iter()).max_by_key(|names| names.iter().flatten().count());
    let names = names.unwrap_or_default();
    // A line that was copied with its comment names nothing.
    let mut uses: HashMap<_, usize> = HashMap::new();
    (names.iter().flatten()).for_each(|&name| *uses.entry(name).or_default() += 1);
    for (item, name) in items.iter_mut().zip(names) {
        item.member = item.member.or(name.filter(|name| uses[name] == 1));
    }
}

/// Without any comment, the three arrays still stand out.
fn name_by_shape(code: &Code, items: &mut [Item]) {
    let arrays = items
        .iter_mut()
        .filter(|it| code.text(it.value.start) == "{");
    let names = CLOCK_CHAINS
        .into_iter()
        .chain(["dcxo_coarse_and_fine_tune"]);
    (arrays.zip(names)).for_each(|(item, name)| item.member = Some(name));
}

/// The compiler goes by position, whatever the comments say.
fn warn_of_order<'a>(
    code: &Code<'a>,
    items: &[Item],
    declared: &[&str],
    settings: &mut Settings<'a>,
) {
    let by_comment = items.iter().enumerate().filter(|(_, it)| !it.is_designated);
    let mut named = by_comment.filter_map(|(at, item)| Some((at, item.member?, item.value.start)));
    let mut last = None;
    let found = named.find(|&(at, name, _)| match declared {
        [] => {
            std::mem::replace(&mut last, members::position(name)) > last
                && !members::is_wiring(name)
        }
        _ => declared.get(at) != Some(&name),
    });
    if let Some((_, name, start)) = found {
        let text = format!(
            "the comments are followed, but `{name}` is out of its place in `{}`, so a compiler \
             may read this list otherwise",
            members::TYPE
        );
        settings.warn(code.tokens[start].place, text);
    }
}

/// Names the items of a gap by the members that lie between its neighbours.
fn fill<'a>(
    code: &Code<'a>,
    items: &mut [Item<'a>],
    mut gap: Range<usize>,
    settings: &mut Settings<'a>,
) -> Result<()> {
    let neighbour = |at: usize| items.get(at).and_then(|item| item.member);
    let (before, after) = (neighbour(gap.start.wrapping_sub(1)), neighbour(gap.end));
    if before.is_some_and(members::is_wiring) {
        return Ok(());
    }
    let first = before.and_then(members::position).map_or(0, |at| at + 1);
    let end = after.and_then(members::position).unwrap_or(ALL.len());
    let between = ALL.get(first..end).unwrap_or_default().iter().copied();
    let between: Vec<_> = between.filter(|name| !members::is_wiring(name)).collect();
    if after.is_none_or(members::is_wiring) {
        let settings = gap.clone().take_while(|&at| !is_wiring(code, &items[at]));
        gap.end = gap.start + settings.count();
        if between.is_empty() {
            return Ok(());
        }
    }
    let is_retired = |name: &str| RETIRED.iter().any(|it| it.1 == name);
    let versions: [&dyn Fn(&str) -> bool; 3] = [
        &|name| !is_retired(name),
        &|name| !is_retired(name) || name == CHIP_NUMBER,
        &|_| true,
    ];
    let mut layouts = versions.iter().map(|has| {
        let names = between.iter().copied();
        names.filter(|name| has(name)).collect::<Vec<_>>()
    });
    let follows_designator = before.is_some() && items[gap.start - 1].is_designated;
    let fits =
        |names: &Vec<_>| names.len() == gap.len() || follows_designator && names.len() > gap.len();
    let layout = layouts.find(fits);
    for (count, item) in items[gap].iter_mut().enumerate() {
        let place = code.tokens[item.value.start].place;
        item.member = layout.as_ref().map(|names| names[count]);
        match (item.member, own_name(code, item).map(printable)) {
            (Some(member), Some(own)) if own != member => {
                settings.warn(
                    place,
                    format_args!("by its position, `{own}` is taken as `{member}`"),
                );
            }
            (Some(_), _) => {}
            (None, Some(own)) if members::position(&own).is_none() => {
                settings.warn(place, super::foreign(&own));
            }
            (None, _) => {
                return Err(place.error(
                    "cannot tell which member this is: name it in a comment, or put the \
                     program's `ad9361_api.h` beside this file",
                ));
            }
        }
    }
    Ok(())
}

/// Whether an item is a structure, a pointer or a pin, which follow the chip's settings.
fn is_wiring(code: &Code, item: &Item) -> bool {
    let first = &code.tokens[item.value.start];
    let is_one_name = first.kind == Kind::Name && item.value.len() == 1;
    let is_pin = is_one_name && (first.text.contains("GPIO") || first.text.contains("PIN"));
    let is_structure = first.is("{")
        && code.tokens[item.value.clone()]
            .iter()
            .any(|it| it.is(".") || it.is("-"));
    let is_no_pin = first.is("-") && code.text(item.value.start + 1) == "1";
    is_pin || is_no_pin || is_structure || matches!(first.text, "&" | "NULL" | "nullptr")
}

/// The `snake_case` word that an item's comment begins with.
fn own_name<'a>(code: &Code<'a>, item: &Item) -> Option<&'a str> {
    let comment = trailing(code, &item.value).last()?.text;
    members::leading_word(comment.rsplit("//").next()?).filter(|word| word.contains('_'))
}
