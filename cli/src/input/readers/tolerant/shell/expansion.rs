//! The values of a script's words, as far as its own variables decide them.

use std::collections::HashMap;

use crate::input::preprocessor::expression::evaluate;
use crate::input::preprocessor::tokens::{Dialect, Lexer, is_in_name};
use crate::text::source::Source;

/// Stands for whatever is not known.
pub const UNKNOWN: char = char::REPLACEMENT_CHARACTER;
/// Variables that double each other must not fill the memory.
const LONGEST_VALUE: usize = 512;

pub struct Variables<'v> {
    pub values: &'v HashMap<String, String>,
    /// `$1` and on.
    pub arguments: &'v [String],
}

impl Variables<'_> {
    /// A command's words. One without quotes falls apart where a variable holds spaces.
    pub fn expand_all(&self, words: &[&str]) -> Vec<String> {
        let parts = words.iter().flat_map(|word| match self.expand(word) {
            text if word.contains(['"', '\'']) => vec![text],
            text => text.split(' ').map(String::from).collect(),
        });
        parts.collect()
    }

    /// A word without its quotes, and with its variables replaced.
    pub fn expand(&self, word: &str) -> String {
        let (mut text, mut rest, mut quote) = (String::new(), word, None);
        while let Some(character) = rest.chars().next() {
            rest = &rest[character.len_utf8()..];
            match character {
                _ if text.len() > LONGEST_VALUE => return UNKNOWN.into(),
                _ if quote == Some(character) => quote = None,
                '"' | '\'' if quote.is_none() => quote = Some(character),
                '\\' => {
                    let mut escaped = rest.chars();
                    text.extend(escaped.next().map(|it| if it == 'n' { ' ' } else { it }));
                    rest = escaped.as_str();
                }
                '$' | '`' if quote != Some('\'') => {
                    let (value, after) = self.substitute(character, rest);
                    text += &value.unwrap_or(UNKNOWN.into());
                    rest = after;
                }
                other => text.push(other),
            }
        }
        text
    }

    fn substitute<'w>(&self, mark: char, text: &'w str) -> (Option<String>, &'w str) {
        let through = |end: &str| text.rsplit_once(end).map_or("", |(_, after)| after);
        if let Some((sum, after)) = text.strip_prefix("((").and_then(|it| it.rsplit_once("))")) {
            return (self.sum(sum).map(|it| it.to_string()), after);
        }
        let (name, after) = match text.as_bytes() {
            _ if mark == '`' => return (None, through("`")),
            [b'(', ..] => return (None, through(")")),
            [b'{', ..] => text[1..].split_once('}').unwrap_or_default(),
            [b'0'..=b'9' | b'@' | b'*' | b'?' | b'#', ..] => text.split_at(1),
            _ => text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len())),
        };
        let unknown = || format!("{UNKNOWN}{name}");
        (Some(self.value(name).unwrap_or_else(unknown)), after)
    }

    fn value(&self, name: &str) -> Option<String> {
        match name.parse::<usize>() {
            Ok(position) => self.arguments.get(position.checked_sub(1)?).cloned(),
            _ if name == "@" || name == "*" => {
                Some(self.arguments.join(" ")).filter(|it| !it.is_empty())
            }
            _ => self.values.get(name).cloned(),
        }
    }

    fn sum(&self, text: &str) -> Option<i64> {
        let text =
            (text.len() <= LONGEST_VALUE && !text.contains("$(")).then(|| self.expand(text))?;
        let source = Source::read("", text.as_bytes()).ok()?;
        let mut lexer = Lexer::new(&source, Dialect::C);
        let tokens: Vec<_> = std::iter::from_fn(|| lexer.next_token().ok()?).collect();
        let named = |name: &str| {
            self.value(name)
                .as_deref()
                .and_then(number)
                .ok_or_else(String::new)
        };
        evaluate(&tokens, &named).ok()
    }
}

/// As the kernel and `iio_reg` read it: decimal, unless it starts with `0x` or `0`.
pub fn number(text: &str) -> Option<i64> {
    let (digits, radix) = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => (digits, 16),
        None => (text, if text.starts_with('0') { 8 } else { 10 }),
    };
    u32::from_str_radix(digits, radix).ok().map(i64::from)
}
