//! Text as people save it: any common encoding, any line ends.

use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub fn decode(bytes: &[u8]) -> String {
    tidy(&encoding_of(bytes).decode(bytes).0)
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
    let text = without_colours(text).replace(['\u{FEFF}', '\u{200B}'], "");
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

/// What was captured from a terminal may hold its colour codes.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\x1B[");
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let after_numbers = part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        match after_numbers.strip_prefix('m') {
            Some(rest) => plain += rest,
            None => plain.extend(["\x1B[", part]),
        }
    }
    plain
}
