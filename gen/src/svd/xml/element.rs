//! XML to be written.

use std::io;

use quick_xml::{
    Writer,
    escape::{escape, partial_escape},
    events::{BytesDecl, BytesStart, BytesText, Event},
};

/// An element with either text or children.
#[derive(Default)]
pub struct Element {
    tag: &'static str,
    attributes: Vec<(&'static str, String)>,
    text: Option<String>,
    children: Vec<Element>,
}

impl Element {
    pub fn new(tag: &'static str) -> Self {
        Self {
            tag,
            ..Self::default()
        }
    }

    pub fn attribute(mut self, key: &'static str, value: impl ToString) -> Self {
        // A reader turns literal white space in an attribute into spaces.
        let value = legal(&escape(value.to_string()))
            .replace('\n', "&#10;")
            .replace('\t', "&#9;");
        self.attributes.push((key, value));
        self
    }

    pub fn optional_attribute(self, key: &'static str, value: Option<impl ToString>) -> Self {
        match value {
            Some(value) => self.attribute(key, value),
            None => self,
        }
    }

    pub fn flag(self, key: &'static str, is_set: bool) -> Self {
        self.optional_attribute(key, is_set.then_some(true))
    }

    /// Adds a child that holds only text, unless the text is empty.
    pub fn leaf(self, tag: &'static str, text: impl ToString) -> Self {
        let text = legal(&partial_escape(text.to_string()));
        self.children((!text.is_empty()).then(|| Self {
            text: Some(text),
            ..Self::new(tag)
        }))
    }

    pub fn optional_leaf(self, tag: &'static str, text: Option<impl ToString>) -> Self {
        self.leaf(tag, text.map(|text| text.to_string()).unwrap_or_default())
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    /// Adds a child that wraps `items`, unless there are none: the schema has no empty lists.
    pub fn list(self, tag: &'static str, items: impl IntoIterator<Item = Self>) -> Self {
        let list = Self::new(tag).children(items);
        self.children((!list.children.is_empty()).then_some(list))
    }

    /// Whether the element has nothing but its first attribute, by which it is known.
    pub fn is_bare(&self) -> bool {
        self.attributes.len() <= 1 && self.children.is_empty()
    }

    /// A whole document, with `comment` on its second line.
    pub fn to_document(&self, comment: &str) -> String {
        let comment = format!(" {} ", legal(comment).replace("--", "-\u{2010}"));
        let mut writer = Writer::new_with_indent(Vec::new(), b' ', 2);
        writer
            .write_event(Event::Decl(BytesDecl::new("1.0", Some("utf-8"), None)))
            .and_then(|()| writer.write_event(Event::Comment(BytesText::from_escaped(comment))))
            .and_then(|()| self.write(&mut writer))
            .expect("writing to memory does not fail");
        String::from_utf8_lossy(&writer.into_inner()).into_owned() + "\n"
    }

    fn write(&self, writer: &mut Writer<Vec<u8>>) -> io::Result<()> {
        let escaped = self
            .attributes
            .iter()
            .map(|(key, value)| (key.as_bytes(), value.as_bytes()));
        let start = BytesStart::new(self.tag).with_attributes(escaped);
        if self.text.is_none() && self.children.is_empty() {
            return writer.write_event(Event::Empty(start));
        }
        writer.write_event(Event::Start(start.borrow()))?;
        if let Some(text) = &self.text {
            writer.write_event(Event::Text(BytesText::from_escaped(text)))?;
        }
        self.children
            .iter()
            .try_for_each(|child| child.write(writer))?;
        writer.write_event(Event::End(start.to_end()))
    }
}

/// Protects carriage returns, and replaces the characters that XML 1.0 cannot hold in any form.
fn legal(escaped: &str) -> String {
    let is_illegal = |c| matches!(c, '\0'..='\u{8}' | '\u{B}'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}');
    escaped
        .replace('\r', "&#13;")
        .replace(is_illegal, "\u{FFFD}")
}
