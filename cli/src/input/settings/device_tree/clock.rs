//! Follows the radio's `clocks` to the node that states a frequency.

use super::tree::{Node, Property, Tree};
use super::value::{cells, first_number};
use crate::input::settings::stated::{REFERENCE, Settings};
use crate::text::error::Result;

const MAX_LINKS: usize = 16;

pub fn follow<'a>(
    tree: &Tree<'_, 'a>,
    radio: &Node<'_, 'a>,
    settings: &mut Settings<'a>,
) -> Result<()> {
    let mut link = radio.property("clocks");
    let mut next = match link {
        Some(link) => provider(tree, link),
        // Older kernels find the clock by its name.
        None => (tree.nodes()).find(|node| {
            let mut names = node.strings("clock-output-names");
            names.any(|name| name.starts_with("ad936") && name.ends_with("_ext_refclk"))
        }),
    };
    let mut factor = 1.0;
    for _ in 0..MAX_LINKS {
        let Some(node) = next else {
            let cause = "the clock that this names is not at hand";
            settings.no_reference = link.map(|link| (cause.into(), link.place));
            return Ok(());
        };
        if let Some(frequency) = node.property("clock-frequency") {
            let hertz = (number(frequency)? * factor).round() as i64;
            settings.set(REFERENCE, &[hertz], frequency.place);
            return Ok(());
        }
        let is = |kind: &str| node.strings("compatible").any(|it| it.contains(kind));
        link = node.property("clocks");
        match (node.property("clock-mult"), node.property("clock-div")) {
            (Some(times), Some(over)) => factor *= number(times)? / number(over)?,
            _ if is("mux") => settings.warn(node.place, "this clock's first input is taken"),
            _ if is("gate") => {}
            _ => link = None,
        }
        let Some(link) = link else {
            let cause = "the radio's clock has no `clock-frequency`";
            settings.no_reference = Some((cause.into(), node.place));
            return Ok(());
        };
        next = provider(tree, link);
    }
    let place = link.map_or(radio.place, |link| link.place);
    Err(place.error(format_args!(
        "these clocks form a loop, or a chain past the limit of {MAX_LINKS}"
    )))
}

fn number(property: &Property) -> Result<f64> {
    match *cells(property)? {
        [number] | [0, number] if number > 0 => Ok(number.into()),
        _ => Err(property.place.error("expected one number above 0")),
    }
}

/// The node of the first cell: `&label`, `&{/path}`, or a decompiled tree's number.
fn provider<'n, 't, 'a>(tree: &'n Tree<'t, 'a>, clocks: &Property) -> Option<&'n Node<'t, 'a>> {
    let mut tokens = clocks.value().skip_while(|token| token.is("<"));
    let first = tokens.next()?;
    if first.is("&") {
        let name = tokens.next()?;
        let path = tokens
            .map(|it| it.text)
            .take_while(|&it| name.is("{") && it != "}");
        return tree.referred(&[name.text].into_iter().chain(path).collect::<String>());
    }
    let handle = first_number(clocks)?;
    tree.nodes().find(|node| {
        let mut handles = ["phandle", "linux,phandle"]
            .into_iter()
            .filter_map(|it| node.property(it));
        handles.any(|own| first_number(own) == Some(handle))
    })
}
