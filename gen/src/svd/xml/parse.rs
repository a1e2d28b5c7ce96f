//! From text to a tree, without recursion and without expanding entities.

use std::ops::Range;

use quick_xml::{
    Reader,
    escape::{resolve_xml_entity, unescape},
    events::{BytesRef, BytesStart, Event},
};

use super::tree::{Entry, Tree};
use crate::{
    report::{Diagnostic, FileId, Span},
    svd::MAX_DEPTH,
};

impl Tree {
    pub fn parse(text: &str, file: FileId) -> Result<Self, Diagnostic> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        // Vendors write "Tx & Rx" in descriptions.
        reader.config_mut().allow_dangling_amp = true;
        let mut builder = Builder::default();
        loop {
            let start = reader.buffer_position() as usize;
            let event = reader.read_event();
            let bytes = start..reader.buffer_position() as usize;
            let step = match event {
                Ok(Event::Eof) => return builder.finish(file),
                Ok(event) => builder.take(event, bytes.clone()),
                Err(error) => Err(format!("this is not XML: {error}")),
            };
            step.map_err(|cause| Diagnostic::error(cause).at(Span::new(file, bytes)))?;
        }
    }
}

#[derive(Default)]
struct Builder {
    entries: Vec<Entry>,
    open: Vec<usize>,
}

impl Builder {
    fn take(&mut self, event: Event, bytes: Range<usize>) -> Result<(), String> {
        match event {
            Event::Start(tag) => self.start(&tag, bytes)?,
            Event::End(_) => {
                if let Some(id) = self.open.pop() {
                    self.entries[id].bytes.end = bytes.end;
                }
            }
            Event::Text(text) => self.append(&String::from_utf8_lossy(&text)),
            Event::CData(text) => self.append(&String::from_utf8_lossy(&text)),
            Event::GeneralRef(reference) => self.append(&resolve(&reference)),
            Event::DocType(text) if String::from_utf8_lossy(&text).contains("<!ENTITY") => {
                return Err("the file declares XML entities; the limit is 0, as they can expand without bound".into());
            }
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, tag: &BytesStart, bytes: Range<usize>) -> Result<(), String> {
        if self.open.len() == MAX_DEPTH {
            return Err(format!(
                "elements nest deeper than the limit of {MAX_DEPTH}"
            ));
        }
        let (id, parent) = (self.entries.len(), self.open.last().copied());
        match parent {
            Some(parent) => self.entries[parent].children.push(id),
            None if id > 0 => return Err("a second root element; an SVD holds one <device>".into()),
            None => {}
        }
        self.entries.push(Entry {
            tag: String::from_utf8_lossy(tag.local_name().as_ref()).into_owned(),
            attributes: attributes(tag).map_err(|error| format!("this is not XML: {error}"))?,
            parent,
            bytes,
            ..Entry::default()
        });
        self.open.push(id);
        Ok(())
    }

    /// Keeps the text before an element's first child; the rest is indentation.
    fn append(&mut self, text: &str) {
        let current = self.open.last().map(|&id| &mut self.entries[id]);
        if let Some(entry) = current.filter(|entry| entry.children.is_empty()) {
            entry.text += text;
        }
    }

    fn finish(self, file: FileId) -> Result<Tree, Diagnostic> {
        if let Some(entry) = self.open.last().map(|&id| &self.entries[id]) {
            let error =
                Diagnostic::error(format!("the file ends before this <{}> does", entry.tag));
            return Err(error.at(Span::new(file, entry.bytes.clone())));
        }
        if self.entries.is_empty() {
            return Err(
                Diagnostic::error("the file holds no XML element").at(Span::new(file, 0..0))
            );
        }
        Ok(Tree {
            file,
            entries: self.entries,
        })
    }
}

fn attributes(tag: &BytesStart) -> Result<Vec<(String, String)>, quick_xml::Error> {
    let mut found = Vec::new();
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute?;
        let key = String::from_utf8_lossy(attribute.key.as_ref()).into_owned();
        found.push((
            key,
            unescape(&String::from_utf8_lossy(&attribute.value))?.into_owned(),
        ));
    }
    Ok(found)
}

/// The text that a reference stands for. One that XML does not define stays as it is written.
fn resolve(reference: &BytesRef) -> String {
    let name = String::from_utf8_lossy(reference);
    match (reference.resolve_char_ref(), resolve_xml_entity(&name)) {
        (Ok(Some(character)), _) => character.into(),
        (_, Some(text)) => text.into(),
        _ => format!("&{name};"),
    }
}
