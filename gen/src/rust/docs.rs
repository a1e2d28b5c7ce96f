//! Doc comments.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    format::DOC_BREAK,
    markdown::{escape, wrap},
    tokens::hex_text,
};
use crate::model::{About, Device};

/// A doc comment, built a paragraph at a time.
#[derive(Default)]
pub(super) struct Docs {
    lines: String,
    inner: bool,
}

impl Docs {
    /// For the module that the comment stands in.
    pub fn inner() -> Self {
        Self {
            inner: true,
            ..Self::default()
        }
    }

    fn line(&mut self, line: &str) {
        if !self.lines.is_empty() {
            self.lines.push(DOC_BREAK);
        }
        self.lines.push_str(line);
    }

    fn gap(&mut self) {
        if !self.lines.is_empty() {
            self.line("");
        }
    }

    /// Adds a paragraph of Markdown, unless it is empty.
    pub fn paragraph(mut self, markdown: &str) -> Self {
        if !markdown.is_empty() {
            self.gap();
            wrap(markdown, |line| self.line(line));
        }
        self
    }

    /// Adds a table, unless it has no rows. The head and each row are cells parted by ` | `.
    pub fn table(mut self, head: &str, rows: &[String]) -> Self {
        if !rows.is_empty() {
            self.gap();
            self.line(&format!(" | {head} |"));
            self.line(&format!(" |{}", "---|".repeat(head.split('|').count())));
            rows.iter()
                .for_each(|row| self.line(&format!(" | {row} |")));
        }
        self
    }

    /// Adds an item's description after `lead`, its origin's mark, `facts`, its source and its erratum.
    ///
    /// `lineage` is the item's prose and then that of the items around it.
    pub fn describe(self, device: &Device, lineage: &[&About], lead: &str, facts: &str) -> Self {
        let about = lineage[0];
        let mut paragraphs = about
            .doc
            .split("\n\n")
            .map(escape)
            .filter(|text| !text.is_empty());
        let first = paragraphs.next().unwrap_or_default();
        let docs = self.paragraph(format!("{lead} {first}").trim());
        let docs = paragraphs.fold(docs, |docs, text| docs.paragraph(&text));
        let source = about
            .source
            .as_deref()
            .map(|source| format!("Source: {}.", escape(source)));
        let erratum = about
            .erratum
            .as_deref()
            .map(|text| format!("**Erratum:** {}", escape(text)));
        docs.paragraph(&mark(device, lineage))
            .paragraph(format!("{facts} {}", source.unwrap_or_default()).trim())
            .paragraph(&erratum.unwrap_or_default())
    }

    pub fn finish(self) -> TokenStream {
        let (bang, lines) = (self.inner.then(|| quote!(!)), self.lines);
        if lines.is_empty() {
            return TokenStream::new();
        }
        quote!(# #bang [doc = #lines])
    }
}

/// The notice that goes with an item's origin, if any.
pub(super) fn mark(device: &Device, lineage: &[&About]) -> String {
    let mark = device
        .origin_of(lineage)
        .and_then(|origin| origin.mark.as_deref())
        .map(escape);
    mark.filter(|mark| !mark.is_empty())
        .map(|mark| format!("**{mark}**"))
        .unwrap_or_default()
}

/// The first sentence of a description, for where the whole is a click away.
pub(super) fn summary(about: &About) -> String {
    let doc = about.doc.trim();
    escape(doc.find(". ").map_or(doc, |stop| &doc[..=stop]))
}

/// Lets rustdoc's search find an item by its addresses, with or without leading zeros.
pub(super) fn aliases(device: &Device, addresses: impl Iterator<Item = u64>) -> TokenStream {
    let widths = [device.address_bits, device.address_bits.min(8), 0];
    let mut aliases: Vec<_> = addresses
        .flat_map(|address| widths.map(|bits| hex_text(address, bits)))
        .collect();
    aliases.sort();
    aliases.dedup();
    quote!(#[doc(alias(#(#aliases),*))])
}
