//! From a file's bytes to text, whichever way an editor saved it.

use encoding_rs::{Encoding, UTF_8};

/// Text with `\n` line ends.
pub(super) struct Decoded {
    pub text: String,
    /// Where in the text the first undecodable bytes were replaced.
    pub first_fault: Option<usize>,
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or what an XML file declares.
pub(super) fn decode(bytes: &[u8]) -> Decoded {
    let (text, clean) = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => (text.to_owned(), true),
            Err(_) => {
                let encoding = declared_encoding(bytes).unwrap_or(UTF_8);
                let (text, faulty) = encoding.decode_without_bom_handling(bytes);
                (text.into_owned(), !faulty)
            }
        },
    };
    let text = normalize(text);
    let first_fault = if clean {
        None
    } else {
        text.find(char::REPLACEMENT_CHARACTER)
    };
    Decoded { text, first_fault }
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let declaration = head.split_once("<?xml")?.1.split_once("?>")?.0;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// Drops byte-order marks and a DOS end-of-file mark, and makes every line end `\n`.
pub(super) fn normalize(mut text: String) -> String {
    if text.contains('\r') {
        text = text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
    }
    text.truncate(text.trim_end_matches('\u{1A}').len());
    let marks = text.len() - text.trim_start_matches('\u{FEFF}').len();
    text.drain(..marks);
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, bool) {
    let units: Vec<u16> = bytes
        .chunks_exact(2)
        .map(|pair| unit([pair[0], pair[1]]))
        .collect();
    match String::from_utf16(&units) {
        Ok(text) => (text, true),
        Err(_) => (String::from_utf16_lossy(&units), false),
    }
}
