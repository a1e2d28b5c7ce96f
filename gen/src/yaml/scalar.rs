//! The values that a map writes as one piece of text.

use std::ops::RangeInclusive;

use super::keys::{Shape, UNLISTED};
use crate::model::{Access, BitRange, BurstOrder, ByteOrder, Decimal, ReadEffect, WriteEffect};

pub(super) trait Scalar: Sized {
    /// What the text must be, to follow "expected".
    fn expected() -> String;

    fn parse(text: &str) -> Option<Self>;
}

impl Scalar for String {
    fn expected() -> String {
        "text".into()
    }

    fn parse(text: &str) -> Option<Self> {
        Some(text.into())
    }
}

impl Scalar for bool {
    fn expected() -> String {
        "`true` or `false`".into()
    }

    fn parse(text: &str) -> Option<Self> {
        text.to_ascii_lowercase().parse().ok()
    }
}

impl Scalar for i128 {
    fn expected() -> String {
        "a whole number".into()
    }

    fn parse(text: &str) -> Option<Self> {
        let (sign, unsigned) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let (radix, digits) = match unsigned.split_at_checked(2) {
            Some(("0x" | "0X", digits)) => (16, digits),
            Some(("0o" | "0O", digits)) => (8, digits),
            Some(("0b" | "0B", digits)) => (2, digits),
            _ => (10, unsigned),
        };
        let magnitude = u64::from_str_radix(&digits.replace('_', ""), radix).ok()?;
        Some(sign * i128::from(magnitude))
    }
}

macro_rules! unsigned {
    ($($type:ty),*) => {$(
        impl Scalar for $type {
            fn expected() -> String {
                format!("an unsigned number of at most {} bits, such as 12 or 0x0C", Self::BITS)
            }

            fn parse(text: &str) -> Option<Self> {
                i128::parse(text)?.try_into().ok()
            }
        }
    )*};
}
unsigned!(u32, u64);

impl Scalar for Decimal {
    fn expected() -> String {
        "a number of at most 18 digits such as 0.25, or a fraction such as 1/16384".into()
    }

    fn parse(text: &str) -> Option<Self> {
        text.replace('_', "").parse().ok()
    }
}

fn ends<T: Scalar>(text: &str, between: &str) -> Option<(T, T)> {
    let (first, last) = text.split_once(between)?;
    Some((T::parse(first.trim())?, T::parse(last.trim())?))
}

impl Scalar for BitRange {
    fn expected() -> String {
        "a bit such as `7`, or bits from high to low such as `5..0`".into()
    }

    fn parse(text: &str) -> Option<Self> {
        let both = ends(text, "..").or_else(|| ends(text, ":"));
        let (msb, lsb) = both.or_else(|| u32::parse(text).map(|bit| (bit, bit)))?;
        (msb >= lsb).then_some(Self { msb, lsb })
    }
}

impl Scalar for RangeInclusive<i128> {
    fn expected() -> String {
        "codes from low to high, such as `1..63`".into()
    }

    fn parse(text: &str) -> Option<Self> {
        ends(text, "..")
            .filter(|(low, high)| low <= high)
            .map(|(low, high)| low..=high)
    }
}

/// A device's name, with `_` for the marks of a part number such as `ICM-20948` or `nRF24L01+`.
pub(super) struct PartNumber(pub String);

impl Scalar for PartNumber {
    fn expected() -> String {
        String::expected()
    }

    fn parse(text: &str) -> Option<Self> {
        let is_mark = |c| Shape::PART_NUMBER_MARKS.contains(c);
        Some(Self(text.trim_end_matches(is_mark).replace(is_mark, "_")))
    }
}

/// A `register.field`, or a register with no field.
pub(super) struct FieldPath(pub String, pub String);

impl Scalar for FieldPath {
    fn expected() -> String {
        "`register.field`, or a register without fields".into()
    }

    fn parse(text: &str) -> Option<Self> {
        let (register, field) = text.split_once('.').unwrap_or((text, ""));
        (!text.ends_with('.')).then(|| Self(register.into(), field.into()))
    }
}

/// Whether `unlisted_bits` are open.
pub(super) struct AreOpen(pub bool);

impl Scalar for AreOpen {
    fn expected() -> String {
        format!("one of `{}`", UNLISTED.join("`, `"))
    }

    fn parse(text: &str) -> Option<Self> {
        let choice = UNLISTED.iter().position(|it| it.eq_ignore_ascii_case(text));
        Some(Self(choice? == 1))
    }
}

/// A reset value, `None` for `unknown`.
#[derive(Clone)]
pub(super) struct ResetValue(pub Option<u64>);

impl Scalar for ResetValue {
    fn expected() -> String {
        "an unsigned number or `unknown`".into()
    }

    fn parse(text: &str) -> Option<Self> {
        if text.eq_ignore_ascii_case(Shape::UNKNOWN) {
            return Some(Self(None));
        }
        u64::parse(text).map(|value| Self(Some(value)))
    }
}

macro_rules! keyword {
    ($($type:ty),*) => {$(
        impl Scalar for $type {
            fn expected() -> String {
                format!("one of `{}`", Self::KEYWORDS.join("`, `"))
            }

            fn parse(text: &str) -> Option<Self> {
                Self::from_keyword(&text.to_ascii_lowercase())
            }
        }
    )*};
}
keyword!(Access, BurstOrder, ByteOrder, ReadEffect, WriteEffect);
