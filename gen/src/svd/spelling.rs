//! How SVD spells numbers and the model's choices.

use crate::model::{Access, EnumValue, ReadEffect, WriteEffect};

/// Spellings and what they mean. The first for a meaning is the one written.
pub type Spellings<T> = &'static [(&'static str, T)];

pub const ACCESS: Spellings<Access> = &[
    ("read-write", Access::ReadWrite),
    ("read-only", Access::ReadOnly),
    ("write-only", Access::WriteOnly),
    ("read-writeOnce", Access::ReadWrite),
    ("writeOnce", Access::WriteOnly),
    // Not in the schema, but in vendors' files.
    ("read", Access::ReadOnly),
    ("write", Access::WriteOnly),
];

pub const USAGE: Spellings<Access> = &[
    ("read-write", Access::ReadWrite),
    ("read", Access::ReadOnly),
    ("write", Access::WriteOnly),
    // Not in the schema, but in vendors' files.
    ("read-only", Access::ReadOnly),
    ("write-only", Access::WriteOnly),
];

pub const WRITE_EFFECT: Spellings<WriteEffect> = &[
    ("oneToClear", WriteEffect::OneToClear),
    ("oneToSet", WriteEffect::OneToSet),
    ("oneToToggle", WriteEffect::OneToToggle),
    ("zeroToClear", WriteEffect::ZeroToClear),
    ("zeroToSet", WriteEffect::ZeroToSet),
    ("zeroToToggle", WriteEffect::ZeroToToggle),
    ("clear", WriteEffect::Clear),
    ("set", WriteEffect::Set),
    ("modify", WriteEffect::Modify),
];

pub const READ_EFFECT: Spellings<ReadEffect> = &[
    ("clear", ReadEffect::Clear),
    ("set", ReadEffect::Set),
    ("modify", ReadEffect::Modify),
    ("modifyExternal", ReadEffect::ModifyExternal),
];

pub fn spell<T: PartialEq>(spellings: Spellings<T>, meaning: Option<T>) -> Option<&'static str> {
    let meaning = meaning?;
    spellings
        .iter()
        .find(|(_, known)| *known == meaning)
        .map(|&(text, _)| text)
}

pub fn recognize<T: Copy>(spellings: Spellings<T>, text: &str) -> Option<T> {
    let found = spellings
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(text));
    found.map(|&(_, meaning)| meaning)
}

/// A decimal, `0x`, `0b` or `#` number.
pub fn parse_number(text: &str) -> Option<u64> {
    let (value, dont_care) = parse_code(text)?;
    (dont_care == 0).then_some(value)
}

/// A number and the mask of its don't-care bits, whose binary or hex digits are written as `x`.
pub fn parse_code(text: &str) -> Option<(u64, u64)> {
    let text = text
        .trim_start_matches('+')
        .replace('_', "")
        .to_ascii_lowercase();
    // C's suffixes leak in from the headers that SVDs are made from.
    let text = text.trim_end_matches(['u', 'l']);
    let binary = text.strip_prefix('#').or(text.strip_prefix("0b"));
    let (digits, radix, all_set) = match (binary, text.strip_prefix("0x")) {
        (Some(digits), _) => (digits, 2, '1'),
        (_, Some(digits)) => (digits, 16, 'f'),
        _ => return Some((text.parse().ok()?, 0)),
    };
    let ignored = |digit| if digit == 'x' { all_set } else { '0' };
    let read = |digits: String| u64::from_str_radix(&digits, radix).ok();
    read(digits.replace('x', "0")).zip(read(digits.chars().map(ignored).collect()))
}

pub fn spell_code(value: &EnumValue) -> String {
    if value.dont_care == 0 {
        return value.code.to_string();
    }
    let digit = |bit: u32| match (value.dont_care >> bit & 1, value.code >> bit & 1) {
        (1, _) => 'x',
        (_, 1) => '1',
        _ => '0',
    };
    let highest = (value.code | value.dont_care).ilog2();
    std::iter::once('#')
        .chain((0..=highest).rev().map(digit))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_in_every_form() {
        for (text, value) in [
            ("010", 10),
            ("0X1f", 31),
            ("#101", 5),
            ("0b11", 3),
            ("0xFFUL", 255),
            ("0x1_0000", 65_536),
        ] {
            assert_eq!(parse_number(text), Some(value), "{text}");
        }
        for text in ["", "#", "0x", "-1", "1.5", "#1x", "0x10000000000000000"] {
            assert_eq!(parse_number(text), None, "{text}");
        }
        assert_eq!(parse_code("#1X0x"), Some((0b1000, 0b0101)));
        assert_eq!(parse_code("0xX1X0"), Some((0x0100, 0xF0F0)));
    }
}
