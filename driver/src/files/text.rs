//! From a file's bytes to lines of lower-case ASCII, without comments.

use super::{ParseCause, ParseError};

pub(super) const MAX_LINE: usize = 160;

#[derive(Clone, Copy)]
enum Encoding {
    /// UTF-8 where that is valid, else Latin-1. GBK comes out garbled, but only within comments.
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    fn of(bytes: &[u8]) -> Self {
        let zeros_from = |first| {
            let alternate = bytes.iter().skip(first).step_by(2);
            alternate.filter(|&&byte| byte == 0).count()
        };
        let (even, odd) = (zeros_from(0), zeros_from(1));
        let margin = bytes.len() / 8 + 1;
        match bytes {
            [0xFF, 0xFE, ..] => Self::Utf16(u16::from_le_bytes),
            [0xFE, 0xFF, ..] => Self::Utf16(u16::from_be_bytes),
            _ if odd > even + margin => Self::Utf16(u16::from_le_bytes),
            _ if even > odd + margin => Self::Utf16(u16::from_be_bytes),
            _ => Self::Bytes,
        }
    }
}

#[derive(Clone)]
struct Characters<'a> {
    rest: &'a [u8],
    encoding: Encoding,
}

impl Characters<'_> {
    /// As `Peekable`'s, which has a panic path.
    fn next_if(&mut self, wanted: impl Fn(&char) -> bool) -> Option<char> {
        let mut ahead = self.clone();
        let character = ahead.next().filter(wanted)?;
        *self = ahead;
        Some(character)
    }
}

impl Iterator for Characters<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        let (character, length) = match self.encoding {
            Encoding::Utf16(unit) => {
                let unit = unit(*self.rest.first_chunk()?);
                (char::from_u32(unit.into()).unwrap_or('?'), 2)
            }
            Encoding::Bytes => {
                let latin1 = (char::from(*self.rest.first()?), 1);
                let head = self.rest.get(..4).unwrap_or(self.rest);
                let utf8 = head.utf8_chunks().next()?.valid().chars().next();
                utf8.map_or(latin1, |character| (character, character.len_utf8()))
            }
        };
        self.rest = self.rest.get(length..)?;
        Some(character)
    }
}

/// A line that holds more than separators and a comment.
pub(super) struct Line {
    pub number: usize,
    buffer: [u8; MAX_LINE],
    length: usize,
}

impl Line {
    pub fn text(&self) -> &[u8] {
        self.buffer.get(..self.length).unwrap_or(&[]).trim_ascii()
    }

    /// The words, whatever parts them.
    pub fn words(&self) -> impl Iterator<Item = &[u8]> {
        let words = self.text().split(|byte| b" ,=:".contains(byte));
        words.filter(|word| !word.is_empty())
    }

    /// The words, if there are exactly so many.
    pub fn exactly<const N: usize>(&self) -> Option<[&[u8]; N]> {
        let mut words = self.words();
        let mut all = [&[][..]; N];
        for word in &mut all {
            *word = words.next()?;
        }
        words.next().is_none().then_some(all)
    }

    fn push(&mut self, character: char) -> Result<(), ParseCause> {
        const DOS_END_OF_FILE: char = '\x1A';
        let byte = match character {
            '\u{FEFF}' | '\u{200B}' | '"' | DOS_END_OF_FILE => return Ok(()),
            ';' | '，' | '；' => b',',
            '−' | '–' => b'-',
            space if space.is_whitespace() => b' ',
            control if control.is_ascii_control() => return Err(ParseCause::NotText),
            ascii if ascii.is_ascii() => ascii.to_ascii_lowercase() as u8,
            _ => b'?',
        };
        let last = self.buffer.get(self.length.wrapping_sub(1));
        if byte != b' ' || last != Some(&b' ') {
            let cell = self.buffer.get_mut(self.length);
            *cell.ok_or(ParseCause::LineTooLong)? = byte;
            self.length += 1;
        }
        Ok(())
    }
}

pub(super) struct Lines<'a> {
    characters: Characters<'a>,
    number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let encoding = Encoding::of(bytes);
        let rest = bytes;
        Self {
            characters: Characters { rest, encoding },
            number: 1,
        }
    }

    pub fn next(&mut self) -> Result<Option<Line>, ParseError> {
        while !self.only_padding_is_left() {
            let line = self.read_line().map_err(|cause| cause.at(self.number))?;
            self.pass_line_ends();
            if line.words().next().is_some() {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    /// A file read from flash, or a C string, ends in NULs.
    fn only_padding_is_left(&self) -> bool {
        self.characters.clone().all(|character| character == '\0')
    }

    fn read_line(&mut self) -> Result<Line, ParseCause> {
        let mut line = Line {
            number: self.number,
            buffer: [0; MAX_LINE],
            length: 0,
        };
        while let Some(character) = self.characters.next_if(|c| !is_line_end(c)) {
            let opens_comment = matches!(character, '#' | '%')
                || (character == '/' && self.characters.clone().next() == Some('/'));
            if opens_comment || (character == '\0' && self.only_padding_is_left()) {
                while self.characters.next_if(|c| !is_line_end(c)).is_some() {}
            } else {
                line.push(character)?;
            }
        }
        Ok(line)
    }

    /// Carriage returns beside a line feed belong to it, however many conversions added them.
    fn pass_line_ends(&mut self) {
        let (mut feeds, mut returns) = (0, 0);
        while let Some(end) = self.characters.next_if(is_line_end) {
            feeds += usize::from(end == '\n');
            returns += usize::from(end == '\r');
        }
        self.number += if feeds > 0 { feeds } else { returns };
    }
}

fn is_line_end(character: &char) -> bool {
    matches!(character, '\n' | '\r')
}
