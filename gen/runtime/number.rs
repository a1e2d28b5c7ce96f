//! The types of numeric fields, and ways to make them that cannot panic.

use core::fmt;

use arbitrary_int::traits::Integer;
use arbitrary_int::{Int, UInt};

use super::Code;

/// A type that a numeric field takes: `bool`, a primitive, an `arbitrary_int` or a [`Ranged`].
pub trait Numeric: Copy {
    /// The lowest code.
    const MIN: i128;
    /// The highest code.
    const MAX: i128;

    /// The nearest value to a code.
    fn nearest(code: i128) -> Self;

    /// The value's code.
    fn to_code(self) -> i128;
}

/// The nearest value to `code` that the field's type can hold.
#[inline(always)]
pub fn saturate<T: Numeric>(code: impl Into<i128>) -> T {
    T::nearest(code.into())
}

/// The value of the field's type with this code.
///
/// # Errors
/// If the type cannot hold it.
#[inline(always)]
pub fn fit<T: Numeric>(code: impl Into<i128>) -> Result<T, OutOfRange> {
    let (code, min, max) = (code.into(), T::MIN, T::MAX);
    if (min..=max).contains(&code) {
        Ok(T::nearest(code))
    } else {
        Err(OutOfRange { code, min, max })
    }
}

/// `Ord::clamp` without its panic path. Always inlined, so that the arithmetic narrows.
#[inline(always)]
const fn clamp(code: i128, min: i128, max: i128) -> i128 {
    if code < min {
        min
    } else if code > max {
        max
    } else {
        code
    }
}

/// A code does not fit a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct OutOfRange {
    /// The code.
    pub code: i128,
    /// The lowest allowed.
    pub min: i128,
    /// The highest allowed.
    pub max: i128,
}

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} is outside the field's range, {} to {}",
            self.code, self.min, self.max
        )
    }
}

impl core::error::Error for OutOfRange {}

/// A code from `MIN` to `MAX`, for a field that allows fewer codes than its bits can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ranged<const MIN: Code, const MAX: Code>(Code);

impl<const MIN: Code, const MAX: Code> Ranged<MIN, MAX> {
    /// A constant. One out of range does not compile.
    #[inline]
    #[must_use]
    pub const fn of<const CODE: Code>() -> Self {
        const {
            assert!(
                MIN <= CODE && CODE <= MAX,
                "the code is outside the field's range"
            )
        };
        Self(CODE)
    }

    /// The value with this code.
    ///
    /// # Errors
    /// If it is out of range.
    #[inline]
    pub const fn try_new(code: Code) -> Result<Self, OutOfRange> {
        if MIN <= code && code <= MAX {
            Ok(Self(code))
        } else {
            Err(OutOfRange {
                code: code as i128,
                min: MIN as i128,
                max: MAX as i128,
            })
        }
    }

    /// The nearest value to `code`.
    #[inline]
    #[must_use]
    pub const fn saturating(code: Code) -> Self {
        Self(clamp(code as i128, MIN as i128, MAX as i128) as Code)
    }

    /// The code.
    #[inline]
    #[must_use]
    pub const fn value(self) -> Code {
        self.0
    }
}

impl<const MIN: Code, const MAX: Code> fmt::Display for Ranged<MIN, MAX> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<const MIN: Code, const MAX: Code> TryFrom<Code> for Ranged<MIN, MAX> {
    type Error = OutOfRange;

    #[inline]
    fn try_from(code: Code) -> Result<Self, OutOfRange> {
        Self::try_new(code)
    }
}

impl<const MIN: Code, const MAX: Code> From<Ranged<MIN, MAX>> for Code {
    #[inline]
    fn from(ranged: Ranged<MIN, MAX>) -> Self {
        ranged.0
    }
}

/// Implements [`Numeric`], given how a code in range and a value become each other.
macro_rules! numeric {
    ([$($generics:tt)*] $type:ty, $min:expr, $max:expr,
     |$code:ident| $from_code:expr, |$value:ident| $to_code:expr) => {
        impl<$($generics)*> Numeric for $type {
            const MIN: i128 = $min as i128;
            const MAX: i128 = $max as i128;

            #[inline(always)]
            fn nearest(code: i128) -> Self {
                let $code = clamp(code, <Self as Numeric>::MIN, <Self as Numeric>::MAX);
                $from_code
            }

            #[inline(always)]
            fn to_code(self) -> i128 {
                let $value = self;
                $to_code as i128
            }
        }
    };
}

macro_rules! integers {
    ($narrow:ident: $($base:ty),*) => {$(
        numeric!([] $base, <$base>::MIN, <$base>::MAX, |code| code as $base, |value| value);
        numeric!(
            [const BITS: usize] $narrow<$base, BITS>,
            <Self as Integer>::MIN.value(), <Self as Integer>::MAX.value(),
            |code| Self::masked_new(code as $base), |value| value.value()
        );
    )*};
}

integers!(UInt: u8, u16, u32, u64);
integers!(Int: i8, i16, i32, i64);
numeric!([] bool, 0, 1, |code| code != 0, |value| value);
numeric!(
    [const LOW: Code, const HIGH: Code] Ranged<LOW, HIGH>, LOW, HIGH,
    |code| Self(code as Code), |value| value.0
);
