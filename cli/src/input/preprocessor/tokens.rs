//! C's tokens, which device trees share and the hardware languages nearly do. Comments are tokens
//! too: they name the values of a list.

use super::files::Place;
use super::hdl;
use crate::text::error::Result;
use crate::text::source::Source;

const PAIRS: [&str; 17] = [
    "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "->", "+=", "-=", "*=", "/=", "%=", "|=", "&=",
    "^=",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    C,
    Verilog,
    /// In lower case.
    Vhdl,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    /// A string or a character, with its quotes.
    Quoted,
    Mark,
    Comment,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub place: Place<'a>,
    /// White space or a comment comes before it.
    pub spaced: bool,
    /// Nothing but comments comes before it on its line, continued lines counting as one.
    pub starts_line: bool,
}

impl Token<'_> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_code(&self) -> bool {
        self.kind != Kind::Comment
    }

    /// What stands between the quotes of a string, escapes unchanged.
    pub fn unquoted(&self) -> Option<&str> {
        self.text.strip_prefix('"')?.strip_suffix('"')
    }

    /// How much deeper in brackets the next token is.
    pub fn nesting(&self) -> isize {
        match self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

#[derive(Clone)]
pub struct Lexer<'a> {
    dialect: Dialect,
    rest: &'a str,
    place: Place<'a>,
    spaced: bool,
    starts_line: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source, dialect: Dialect) -> Self {
        Self {
            dialect,
            rest: source.text(),
            place: Place { source, line: 1 },
            spaced: true,
            starts_line: true,
        }
    }

    /// The next token, unless a new line starts first.
    pub fn next_in_line(&mut self) -> Result<Option<Token<'a>>> {
        self.skip_space();
        if self.starts_line {
            return Ok(None);
        }
        self.next_token()
    }

    pub fn next_token(&mut self) -> Result<Option<Token<'a>>> {
        self.skip_space();
        let Some((kind, length)) = self.measure()? else {
            return Ok(None);
        };
        // Verilog's directives start with a backtick, and its `#` starts a delay.
        let (text, starts_line) = match (self.dialect, &self.rest[..length]) {
            (Dialect::Verilog, "`") => ("#", true),
            (Dialect::Verilog | Dialect::Vhdl, "#") => ("#", false),
            (Dialect::Verilog, text) => (text.trim_start_matches('`'), self.starts_line),
            (_, text) => (text, self.starts_line),
        };
        let token = Token {
            kind,
            text,
            place: self.place,
            spaced: self.spaced,
            starts_line,
        };
        self.advance(length);
        self.spaced = !token.is_code();
        self.starts_line &= !token.is_code();
        Ok(Some(token))
    }

    /// The text that is still to be read.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    fn advance(&mut self, length: usize) {
        let (passed, rest) = self.rest.split_at(length);
        self.place.line += passed.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
    }

    fn skip_space(&mut self) {
        loop {
            let space = self.rest.len() - self.rest.trim_start().len();
            self.spaced |= space > 0;
            self.starts_line |= self.rest[..space].contains('\n');
            self.advance(space);
            let continued = (self.rest.strip_prefix('\\'))
                .and_then(|rest| rest.trim_start_matches([' ', '\t']).strip_prefix('\n'));
            match continued {
                Some(rest) => self.advance(self.rest.len() - rest.len()),
                None => return,
            }
        }
    }

    fn measure(&self) -> Result<Option<(Kind, usize)>> {
        let text = self.rest;
        let Some(first) = text.chars().next() else {
            return Ok(None);
        };
        if let Some(special) = hdl::measure(text, self.dialect) {
            return Ok(Some(special));
        }
        let digit_follows = text.as_bytes().get(1).is_some_and(u8::is_ascii_digit);
        let until = |end: Option<usize>| end.unwrap_or(text.len());
        Ok(Some(match first {
            '/' if text.starts_with("//") => {
                let goes_on = |at| {
                    self.dialect == Dialect::C
                        && text[..at].trim_end_matches([' ', '\t']).ends_with('\\')
                };
                let mut ends = text.match_indices('\n').map(|(at, _)| at);
                (Kind::Comment, until(ends.find(|&at| !goes_on(at))))
            }
            '/' if text.starts_with("/*") => {
                let never_closed = || self.place.error("this `/*` comment is never closed");
                let inside = text[2..].find("*/").ok_or_else(never_closed)?;
                (Kind::Comment, inside + 4)
            }
            '"' | '\'' => (Kind::Quoted, quoted_length(text, first)),
            '0'..='9' => (Kind::Number, number_length(text)),
            '.' if digit_follows => (Kind::Number, number_length(text)),
            _ if is_in_name(first) => (Kind::Name, until(text.find(|c| !is_in_name(c)))),
            _ if PAIRS.iter().any(|pair| text.starts_with(pair)) => (Kind::Mark, 2),
            _ => (Kind::Mark, first.len_utf8()),
        }))
    }
}

pub fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// A quote that is never closed, as in the prose of an `#if 0`, ends with its line.
fn quoted_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '\n' => return at,
            _ if character == quote => return at + 1,
            _ => {}
        }
    }
    text.len()
}

fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_hex = matches!(bytes, [b'0', b'x' | b'X', ..]);
    let belongs = |at: usize| match bytes[at] {
        b'.' => true,
        b'+' | b'-' => !is_hex && bytes[at - 1].eq_ignore_ascii_case(&b'e'),
        b'\'' => bytes.get(at + 1).is_some_and(u8::is_ascii_hexdigit),
        other => is_in_name(other.into()),
    };
    (1..bytes.len())
        .find(|&at| !belongs(at))
        .unwrap_or(bytes.len())
}
