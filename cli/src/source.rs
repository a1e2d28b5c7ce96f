//! Text files as people save them: any common encoding, any line ends.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

const MAX_MEBIBYTES: usize = 32;
const MAX_QUOTED_CHARACTERS: usize = 120;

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
            let cause = format_args!("larger than the limit of {MAX_MEBIBYTES} MiB");
            return Err(Error::in_file(name, cause));
        }
        let source = Self {
            name: name.to_owned(),
            text: tidy(&encoding_of(&bytes).decode(&bytes).0),
        };
        if let Some(line) = source.lines().find(|line| line.text.contains('\0')) {
            return Err(source.error(line, "holds a NUL byte, so this is not a text file"));
        }
        Ok(source)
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

/// Text from a file, made short and safe for a terminal.
pub fn printable(text: &str) -> String {
    let mut characters = text.chars().map(|character| match character {
        '\t' => ' ',
        control if control.is_control() => char::REPLACEMENT_CHARACTER,
        other => other,
    });
    let shown: String = characters.by_ref().take(MAX_QUOTED_CHARACTERS).collect();
    shown + characters.next().map_or("", |_| "...")
}

fn cannot_read(name: &str, cause: impl Display) -> Error {
    Error::in_file(name, format_args!("cannot read: {cause}"))
}

/// The encoding to assume when there is no byte-order mark. Commands and numbers are ASCII, so a
/// wrong choice between the legacy encodings can garble only comments.
fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    let zeros_from = |first| {
        let alternate = bytes.iter().skip(first).step_by(2);
        alternate.filter(|&&byte| byte == 0).count()
    };
    let (even, odd) = (zeros_from(0), zeros_from(1));
    if even.abs_diff(odd) > bytes.len() / 8 + 1 {
        if odd > even { UTF_16LE } else { UTF_16BE }
    } else if std::str::from_utf8(bytes).is_ok() {
        UTF_8
    } else if looks_chinese(bytes) {
        GBK
    } else {
        WINDOWS_1252
    }
}

/// Chinese text has its high bytes in runs; in Western text they mostly stand alone.
fn looks_chinese(bytes: &[u8]) -> bool {
    let runs = |length: fn(usize) -> bool| {
        let runs = bytes.split(u8::is_ascii);
        runs.filter(|run| length(run.len())).count()
    };
    runs(|length| length > 1) > runs(|length| length == 1)
        && !GBK.decode_without_bom_handling(bytes).1
}

/// Makes every line end one line feed, and drops what editors add unseen.
fn tidy(text: &str) -> String {
    const DOS_END_OF_FILE: char = '\x1A';
    let text = text.trim_end_matches(['\0', DOS_END_OF_FILE]);
    let text = text.replace(['\u{FEFF}', '\u{200B}'], "");
    let mut tidied = String::with_capacity(text.len() + 1);
    for line in text.split('\n') {
        // Carriage returns beside a line feed belong to it, however many conversions added them.
        let line = if line.len() == text.len() {
            line
        } else {
            line.trim_matches('\r')
        };
        tidied.extend(line.chars().map(|character| match character {
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
            other => other,
        }));
        tidied.push('\n');
    }
    tidied.pop();
    tidied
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

    #[test]
    fn quoted_text_cannot_drive_the_terminal() {
        assert_eq!(printable("a\t\x1B[2J"), "a \u{FFFD}[2J");
    }
}
