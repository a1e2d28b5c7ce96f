//! YAML values, laid out as a person would: on one line where they fit.

use std::fmt::Write;

use crate::model::Access;

const LINE_WIDTH: usize = 120;

pub enum Value {
    /// Text that is valid YAML as it stands.
    Scalar(String),
    List(Vec<Value>),
    Mapping(Mapping),
}

impl Value {
    /// A number, range or keyword.
    pub fn bare(value: impl ToString) -> Self {
        Self::Scalar(value.to_string())
    }

    pub fn text(text: &str) -> Self {
        Self::Scalar(quoted_if_needed(text))
    }

    /// The value on one line, unless it holds a list.
    fn inline(&self) -> Option<String> {
        match self {
            Self::Scalar(text) => Some(text.clone()),
            Self::List(items) => items.is_empty().then(|| "[]".to_owned()),
            Self::Mapping(Mapping(entries)) => {
                let entry =
                    |(key, value): &(String, Self)| Some(format!("{key}: {}", value.inline()?));
                Some(format!(
                    "{{ {} }}",
                    entries
                        .iter()
                        .map(entry)
                        .collect::<Option<Vec<_>>>()?
                        .join(", ")
                ))
            }
        }
    }

    /// Continues a line that ends in `key:` or `-`, whose contents are indented by `indent`.
    fn write(&self, page: &mut String, indent: usize, is_item: bool) {
        let column = page.len() - page.rfind('\n').map_or(0, |end| end + 1);
        let fits =
            |line: &String| !matches!(self, Self::Mapping(_)) || column + line.len() < LINE_WIDTH;
        match (self.inline().filter(fits), self) {
            (Some(line), _) => page.extend([" ", &line]),
            (None, Self::Mapping(mapping)) => mapping.write(page, indent, is_item),
            (None, Self::List(items)) => {
                for item in items {
                    page.extend(["\n", &" ".repeat(indent), "-"]);
                    item.write(page, indent + 2, true);
                }
            }
            (None, Self::Scalar(_)) => {}
        }
    }
}

/// Keys in the order they were added.
#[derive(Default)]
pub struct Mapping(Vec<(String, Value)>);

impl Mapping {
    /// Adds the key if there is a value.
    pub fn with(mut self, key: &str, value: impl Into<Option<Value>>) -> Self {
        self.0
            .extend(value.into().map(|value| (quoted_if_needed(key), value)));
        self
    }

    /// Adds the keys of another.
    pub fn and(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub fn flag(self, key: &str, is_set: bool) -> Self {
        self.with(key, is_set.then(|| Value::bare(true)))
    }

    /// Adds the key if there are items.
    pub fn list(self, key: &str, items: impl IntoIterator<Item = Self>) -> Self {
        let items: Vec<_> = items.into_iter().map(Value::Mapping).collect();
        self.with(key, (!items.is_empty()).then_some(Value::List(items)))
    }

    pub fn write(&self, page: &mut String, indent: usize, mut continues_line: bool) {
        for (key, value) in &self.0 {
            match std::mem::take(&mut continues_line) {
                true => page.push(' '),
                false => page.extend(["\n", &" ".repeat(indent)]),
            }
            page.extend([key, ":"]);
            value.write(page, indent + 2, false);
        }
    }
}

impl<'a> FromIterator<(&'a str, Value)> for Value {
    fn from_iter<I: IntoIterator<Item = (&'a str, Value)>>(entries: I) -> Self {
        Self::Mapping(
            entries
                .into_iter()
                .fold(Mapping::default(), |mapping, (key, value)| {
                    mapping.with(key, value)
                }),
        )
    }
}

/// Plain only where every YAML reader, in a flow mapping too, takes the text for a string.
fn quoted_if_needed(text: &str) -> String {
    const NOT_STRINGS: [&str; 9] = ["true", "false", "null", "yes", "no", "on", "off", "y", "n"];
    let is_plain = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && !text.ends_with(' ')
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || " _-+./()=;'".contains(c))
        && !NOT_STRINGS
            .iter()
            .any(|word| word.eq_ignore_ascii_case(text));
    if is_plain {
        return text.to_owned();
    }
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\n' => quoted.push_str("\\n"),
            '\0'..='\u{1F}'
            | '\u{7F}'..='\u{9F}'
            | '\u{2028}'
            | '\u{2029}'
            | '\u{FEFF}'
            | '\u{FFFE}'
            | '\u{FFFF}' => {
                write!(quoted, "\\u{:04X}", u32::from(character))
                    .expect("writing to memory does not fail");
            }
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

pub fn named(name: &str) -> Mapping {
    Mapping::default().with("name", Value::text(name))
}

pub fn doc(doc: &str) -> Option<Value> {
    (!doc.is_empty()).then(|| Value::text(doc))
}

pub fn text(text: &Option<String>) -> Option<Value> {
    text.as_deref().map(Value::text)
}

pub fn access(access: Access, inherited: Access) -> Option<Value> {
    (access != inherited).then(|| Value::bare(access.keyword()))
}
