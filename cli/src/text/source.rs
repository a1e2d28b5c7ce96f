//! An input file as numbered lines, for errors that name their place.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::text::encoding;
use crate::text::error::{Error, Result};

const MAX_MEBIBYTES: usize = 32;

/// A decoded text file.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
}

/// A line that is not blank, without the white space around it.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|cause| cannot_read(&name, cause))?;
        Self::read(&name, file)
    }

    pub fn read(name: &str, input: impl Read) -> Result<Self> {
        let limit = MAX_MEBIBYTES << 20;
        let mut bytes = Vec::new();
        let read = input.take(limit as u64 + 1).read_to_end(&mut bytes);
        if read.map_err(|cause| cannot_read(name, cause))? > limit {
            let cause = format!("larger than the limit of {MAX_MEBIBYTES} MiB");
            return Err(Error::in_file(name, cause));
        }
        let source = Self {
            name: name.to_owned(),
            text: encoding::decode(&bytes),
        };
        if let Some(line) = source.lines().find(|line| line.text.contains('\0')) {
            return Err(source.error(line, "holds a NUL byte, so this is not a text file"));
        }
        Ok(source)
    }

    /// For a language that ignores letter case.
    pub fn in_lower_case(&self) -> Self {
        Self {
            name: self.name.clone(),
            text: self.text.to_ascii_lowercase(),
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text, with every line end a line feed.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        (1..)
            .zip(self.text().split('\n').map(str::trim))
            .filter(|(_, text)| !text.is_empty())
            .map(|(number, text)| Line { number, text })
    }

    pub fn error(&self, line: Line, cause: impl Display) -> Error {
        Error::at(&self.name, line.number, line.text, cause)
    }

    /// The same, for a line known by its number.
    pub fn error_at(&self, number: usize, cause: impl Display) -> Error {
        let found = self.lines().find(|line| line.number == number);
        self.error(found.unwrap_or(Line { number, text: "" }), cause)
    }
}

fn cannot_read(name: &str, cause: impl Display) -> Error {
    Error::in_file(name, format_args!("cannot read: {cause}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(bytes: &[u8]) -> Vec<(usize, String)> {
        let source = Source::read("file", bytes).unwrap();
        let owned = |line: Line| (line.number, line.text.to_owned());
        source.lines().map(owned).collect()
    }

    #[test]
    fn every_line_end_gives_the_same_numbers() {
        for end in ["\n", "\r\n", "\r", "\r\r\n", "\r\r\r\n", "\n\r"] {
            let text = ["", " a ", "", "b", "\x1A"].join(end);
            assert_eq!(lines(text.as_bytes()), [(2, "a".into()), (4, "b".into())]);
        }
    }

    #[test]
    fn utf16_is_read_with_or_without_its_mark() {
        for text in ["WAIT 1 // µ", "\u{FEFF}WAIT 1 // µ"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
                assert_eq!(lines(&bytes), [(1, "WAIT 1 // µ".into())]);
            }
        }
    }

    #[test]
    fn legacy_encodings_are_told_apart() {
        assert_eq!(lines(b"20 \xB5s")[0].1, "20 µs");
        assert_eq!(lines(b"// \xC6\xB5\xC2\xCA")[0].1, "// 频率");
    }

    #[test]
    fn endless_and_binary_input_is_refused() {
        let endless = Source::read("file", std::io::repeat(b'a')).unwrap_err();
        assert_eq!(endless.to_string(), "file: larger than the limit of 32 MiB");
        let binary = Source::read("file", &b"one\n\x7FELF\0\0two"[..]).unwrap_err();
        assert!(binary.to_string().starts_with("file:2: holds a NUL byte"));
    }
}
