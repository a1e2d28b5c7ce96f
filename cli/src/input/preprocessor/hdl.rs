//! The tokens in which Verilog and VHDL differ from C, and the values of their literals.

use super::tokens::{Dialect, Kind, is_in_name};

#[rustfmt::skip]
const DIRECTIVES: [&str; 11] = [
    "define", "undef", "ifdef", "ifndef", "elsif", "else", "endif", "include", "timescale",
    "default_nettype", "resetall",
];
const VHDL_PAIRS: [&str; 2] = [":=", "=>"];

/// `10'h0FA` in Verilog; `x"0FA"`, `10x"0FA"`, `"0101"`, `'1'` and `16#FA#` in VHDL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal {
    pub width: Option<u32>,
    pub value: i64,
}

impl Literal {
    pub fn parse(text: &str) -> Option<Self> {
        let (head, tail) = text.split_once(['\'', '"', '#'])?;
        let tail = tail.replace(['_', ' ', '\t'], "");
        let (size, radix, digits, implied) = match text.as_bytes()[head.len()] {
            b'#' => ("", head.parse().ok()?, tail.strip_suffix('#')?, None),
            b'"' => {
                let size = head.trim_end_matches(|c: char| c.is_ascii_alphabetic());
                let radix = head[size.len()..].chars().last().map_or(Some(2), radix)?;
                let digits = tail.strip_suffix('"')?;
                let bits = u32::try_from(digits.len()).ok()?.checked_mul(radix.ilog2());
                (size, radix, digits, bits.filter(|_| radix != 10))
            }
            _ if tail.ends_with('\'') => ("", 2, &tail[..tail.len() - 1], Some(1)),
            _ => {
                let mut digits = tail.trim_start_matches(['s', 'S']).chars();
                (head.trim(), radix(digits.next()?)?, digits.as_str(), None)
            }
        };
        let is_plain = (2..=16).contains(&radix) && !digits.starts_with(['+', '-']);
        let value = is_plain.then(|| i64::from_str_radix(digits, radix).ok())??;
        let width = match size {
            "" => implied,
            size => Some(size.parse().ok()?),
        };
        Some(Self { width, value })
    }

    /// Verilog would drop the bits that do not fit, unasked.
    pub fn fits(&self) -> bool {
        (self.width).is_none_or(|width| self.value.checked_shr(width).unwrap_or(0) == 0)
    }
}

fn radix(letter: char) -> Option<u32> {
    match letter.to_ascii_lowercase() {
        'b' => Some(2),
        'o' => Some(8),
        'd' => Some(10),
        'h' | 'x' => Some(16),
        _ => None,
    }
}

/// The kind and the length of the token that starts `text`, unless it is as in C.
pub fn measure(text: &str, dialect: Dialect) -> Option<(Kind, usize)> {
    let (kind, rest) = match dialect {
        Dialect::C => return None,
        Dialect::Verilog => verilog(text)?,
        Dialect::Vhdl => vhdl(text)?,
    };
    Some((kind, text.len() - rest.len()))
}

fn after_digits(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_ascii_digit())
}

fn verilog(text: &str) -> Option<(Kind, &str)> {
    const BLANKS: [char; 2] = [' ', '\t'];
    if let Some(name) = text.strip_prefix('`') {
        let rest = name.trim_start_matches(is_in_name);
        return Some(match &name[..name.len() - rest.len()] {
            word if word.is_empty() || DIRECTIVES.contains(&word) => (Kind::Mark, name),
            _ => (Kind::Name, rest),
        });
    }
    let based = after_digits(text).trim_start_matches(BLANKS);
    let based = based.strip_prefix('\'')?.trim_start_matches(['s', 'S']);
    match based.strip_prefix(|letter| radix(letter).is_some()) {
        Some(digits) => {
            let digits = digits.trim_start_matches(BLANKS);
            Some((Kind::Number, digits.trim_start_matches(is_in_name)))
        }
        None => Some((Kind::Mark, text.strip_prefix('\'')?)),
    }
}

fn vhdl(text: &str) -> Option<(Kind, &str)> {
    let closed_by = |mark: char, inside| {
        let rest: &str = str::trim_start_matches(inside, is_in_name);
        Some((Kind::Number, rest.strip_prefix(mark)?))
    };
    let unsized_text = after_digits(text);
    match text.as_bytes() {
        [b'-', b'-', ..] => Some((Kind::Comment, text.trim_start_matches(|c| c != '\n'))),
        [b'\'', b'0' | b'1', b'\'', ..] => Some((Kind::Number, &text[3..])),
        [b'\'', character, b'\'', ..] if *character != b'(' => Some((Kind::Quoted, &text[3..])),
        [b'\'', ..] => Some((Kind::Mark, &text[1..])),
        [b'0'..=b'9', ..] if unsized_text.starts_with('#') => closed_by('#', &unsized_text[1..]),
        _ if VHDL_PAIRS.iter().any(|pair| text.starts_with(pair)) => Some((Kind::Mark, &text[2..])),
        _ => {
            let quoted = unsized_text.trim_start_matches(['u', 's', 'b', 'o', 'd', 'x']);
            closed_by('"', quoted.strip_prefix('"')?)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn literals_have_their_width_and_value() {
        for (text, width, value) in [
            ("10'h0FA", Some(10), 0xFA),
            ("8 'sB 1110_0010", Some(8), 0xE2),
            ("'d12", None, 12),
            ("x\"0fa\"", Some(12), 0xFA),
            ("10ux\"fa\"", Some(10), 0xFA),
            ("\"0101\"", Some(4), 5),
            ("'1'", Some(1), 1),
            ("16#2ab#", None, 0x2AB),
        ] {
            assert_eq!(Literal::parse(text), Some(Literal { width, value }));
        }
        for text in ["8'hxx", "\"01z\"", "99#1#", "1'000", "8'h-1", "'", "\""] {
            assert_eq!(Literal::parse(text), None, "{text}");
        }
    }
}
