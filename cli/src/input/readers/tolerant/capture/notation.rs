//! The ways in which analysers spell a byte.

use std::collections::HashSet;

/// Logic 2 may pad every word to this many digits.
const PADDED: usize = 16;

#[derive(Clone, Copy, Default)]
pub struct Notation {
    is_decimal: bool,
    /// A byte that can be printed stands as its character.
    is_text: bool,
    /// The bytes of the largest word.
    word_length: usize,
}

impl Notation {
    pub fn of(cells: &HashSet<&str>) -> Self {
        let is_escaped =
            |cell: &&str| cell.starts_with("\\x") || cell.starts_with('\'') && cell.ends_with('\'');
        let is_text = cells.iter().any(is_escaped);
        // An instruction to write is at least 128, so decimal bytes show by their three digits.
        let is_decimal = !cells.iter().any(|it| it.contains(char::is_alphabetic))
            && cells.iter().any(|it| it.len() == 3);
        let digits = cells
            .iter()
            .map(|it| it.trim_start_matches(['0', 'x']).len());
        let word_length = digits
            .filter(|&it| it <= PADDED)
            .max()
            .unwrap_or(0)
            .div_ceil(2);
        Self {
            is_decimal,
            is_text,
            word_length,
        }
    }

    /// `0x82`, `'130'`, `\x82`, `'130' (0x82)`, `0b1000 0010`, `82 AB 07` or `0x82AB07`.
    pub fn bytes(self, cell: &str) -> Option<Vec<u8>> {
        let byte = match cell.as_bytes() {
            &[character] if self.is_text => character,
            b"COMMA" => b',',
            b"' '" => b' ',
            br"\0" => 0,
            br"\t" => b'\t',
            br"\n" => b'\n',
            br"\r" => b'\r',
            [b'\'', _, .., b'\''] => cell.trim_matches('\'').parse().ok()?,
            _ => return self.numbers(cell),
        };
        Some(vec![byte])
    }

    fn numbers(self, cell: &str) -> Option<Vec<u8>> {
        let cell = cell.rsplit_once('(').map_or(cell, |(_, number)| number);
        let cell = cell.trim_end_matches(')').to_ascii_lowercase();
        if let Some(bits) = cell.strip_prefix("0b").filter(|bits| bits.len() >= 8) {
            return Some(vec![u8::from_str_radix(&bits.replace(' ', ""), 2).ok()?]);
        }
        let mut bytes = Vec::new();
        for word in cell.split_whitespace() {
            let digits = ["0x", "\\x", "@"]
                .iter()
                .find_map(|it| word.strip_prefix(it));
            let digits = digits.unwrap_or(word).trim_end_matches('h');
            let (radix, length) = match digits.len() {
                _ if self.is_decimal => (10, 1),
                PADDED if word.starts_with("0x") => (16, self.word_length.max(1)),
                length => (16, length.div_ceil(2)),
            };
            let all = u64::from_str_radix(digits, radix).ok()?.to_be_bytes();
            let (above, own) = all.split_at(all.len().checked_sub(length)?);
            above
                .iter()
                .all(|&byte| byte == 0)
                .then(|| bytes.extend(own))?;
        }
        Some(bytes)
    }
}
