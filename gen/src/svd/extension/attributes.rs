//! The values in the extension's attributes.

use std::str::FromStr;

use crate::{
    model::{About, BitRange},
    report::Diagnostic,
    svd::xml::Node,
};

pub type Result<T> = std::result::Result<T, Diagnostic>;

pub fn stale(node: Node, what: &str) -> Diagnostic {
    Diagnostic::warning(format!(
        "{what} no longer fits the SVD's registers, and is dropped"
    ))
    .at(node.span())
}

pub fn prose(node: Node) -> About {
    About {
        doc: text(node, "doc").unwrap_or_default(),
        source: text(node, "source"),
        origin: text(node, "origin"),
        erratum: text(node, "erratum"),
    }
}

pub fn range(text: &str) -> Option<BitRange> {
    let (msb, lsb) = text.split_once("..").unwrap_or((text, text));
    Some(BitRange {
        msb: msb.parse().ok()?,
        lsb: lsb.parse().ok()?,
    })
    .filter(|bits| bits.msb >= bits.lsb)
}

pub fn bits(node: Node) -> Result<BitRange> {
    converted(node, "bits", range)?.ok_or_else(|| unreadable(node, "bits"))
}

pub fn name(node: Node<'_>) -> &str {
    node.attribute("name").unwrap_or_default()
}

pub fn text(node: Node, key: &str) -> Option<String> {
    node.attribute(key).map(str::to_owned)
}

pub fn flag(node: Node, key: &str) -> Result<bool> {
    Ok(parsed(node, key)?.unwrap_or(false))
}

pub fn parsed<T: FromStr>(node: Node, key: &str) -> Result<Option<T>> {
    converted(node, key, |text| text.parse().ok())
}

pub fn converted<T>(
    node: Node,
    key: &str,
    convert: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>> {
    node.attribute(key)
        .map(|text| convert(text).ok_or_else(|| unreadable(node, key)))
        .transpose()
}

pub fn unreadable(node: Node, key: &str) -> Diagnostic {
    Diagnostic::error(format!(
        "the `{key}` of this <{}> cannot be read",
        node.tag()
    ))
    .at(node.span())
}
