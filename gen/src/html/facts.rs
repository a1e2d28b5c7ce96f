//! What the page says about any item: its prose, its source and how to read its bits.

use std::collections::HashMap;

use maud::{Markup, html};

use crate::{
    model::{About, Device, Enum, Meaning},
    rust::markdown::split_code,
};

pub struct Facts<'a> {
    pub device: &'a Device,
    enums: HashMap<&'a str, &'a Enum>,
}

impl<'a> Facts<'a> {
    pub fn new(device: &'a Device) -> Self {
        let enums = device.enums_by_name();
        Self { device, enums }
    }

    /// The prose of the first of `lineage`, with the source that it states or inherits.
    pub fn prose(&self, lineage: &[&About]) -> Markup {
        let about = lineage[0];
        let origin = self.device.origin_of(lineage);
        // A source is inherited only from within one origin.
        let within_origin = lineage
            .iter()
            .position(|about| about.origin.is_some())
            .map_or(lineage.len(), |last| last + 1);
        let source = lineage[..within_origin]
            .iter()
            .find_map(|about| about.source.as_deref());
        html! {
            @if !about.doc.is_empty() { p { (text(&about.doc)) } }
            @if let Some(mark) = origin.and_then(|origin| origin.mark.as_ref()) { p.mark { (mark) } }
            @if let Some(erratum) = &about.erratum { p.erratum { b { "Erratum: " } (text(erratum)) } }
            @if origin.is_some() || source.is_some() {
                p.source title=[origin.map(|origin| &origin.title)] {
                    "Source: " (origin.map(|origin| origin.key.as_str()).into_iter().chain(source).collect::<Vec<_>>().join(", "))
                }
            }
        }
    }

    /// As [`prose`](Self::prose) for a part of a card, which repeats no source of the card's.
    pub fn own_prose(&self, lineage: &[&About]) -> Markup {
        let about = lineage[0];
        if about.source.is_some() || about.origin.is_some() {
            return self.prose(lineage);
        }
        html! {
            @if !about.doc.is_empty() { p { (text(&about.doc)) } }
            @if let Some(erratum) = &about.erratum { p.erratum { b { "Erratum: " } (text(erratum)) } }
        }
    }

    /// What the search finds an item by: its addresses, with their page and without.
    pub fn searched_addresses(&self, addresses: &[u64]) -> String {
        let sent = addresses.iter().map(|&it| self.device.without_page(it));
        let mut all: Vec<_> = addresses.iter().copied().chain(sent).collect();
        all.sort_unstable();
        all.dedup();
        Vec::from_iter(all.into_iter().map(|it| self.device.show_address(it))).join(" ")
    }

    pub fn codes(&self, meaning: &Meaning) -> Markup {
        let listed = meaning
            .enumeration
            .as_deref()
            .and_then(|name| self.enums.get(name));
        html! {
            @if let Some(listed) = listed {
                ul {
                    @for value in &listed.values {
                        @let dont_care = (value.dont_care != 0).then_some(value.dont_care);
                        li data-code=(value.code) data-name=(value.name) data-dont-care=[dont_care] data-others[value.others] {
                            code { (value.code) ": " (value.name) } " " (text(&value.doc))
                            @if let Some(mask) = dont_care { (format!(" (the bits of {mask:#b} are ignored)")) }
                            @for fact in value.facts() { " (" (fact) ")" }
                        }
                    }
                }
                (self.own_prose(&[&listed.about]))
            }
        }
    }
}

pub fn link(instance: &str, item: &str) -> Markup {
    html! { a href={ "#" (instance) "." (item) } { (instance) "." (item) } }
}

/// Plain text, in which a word between backticks is code, as in the crate's docs.
fn text(mut rest: &str) -> Markup {
    let mut spans = Vec::new();
    while let Some((before, code, after)) = split_code(rest) {
        spans.push((before, code));
        rest = after;
    }
    html! { @for (before, code) in spans { (before) samp { (code) } } (rest) }
}
