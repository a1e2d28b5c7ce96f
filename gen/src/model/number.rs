//! Bit ranges and exact numbers.

use std::{fmt, str::FromStr};

/// The lowest `width` bits set; all 64 for any greater width.
pub fn ones(width: u32) -> u64 {
    u64::MAX.checked_shr(64 - width.min(64)).unwrap_or(0)
}

/// Adjacent bits, both ends included. Shown as a map writes it: `5..0`, or `7`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BitRange {
    /// The highest bit.
    pub msb: u32,
    /// The lowest bit.
    pub lsb: u32,
}

impl BitRange {
    /// The lowest `width` bits.
    pub(crate) fn lowest(width: u32) -> Self {
        Self {
            msb: width.saturating_sub(1),
            lsb: 0,
        }
    }

    /// How many bits there are.
    pub fn width(self) -> u32 {
        self.msb.saturating_sub(self.lsb).saturating_add(1)
    }

    /// These bits set, as far as they lie below bit 64.
    pub fn mask(self) -> u64 {
        self.place(u64::MAX)
    }

    /// The low bits of `value`, moved to this range.
    pub fn place(self, value: u64) -> u64 {
        (value & ones(self.width()))
            .checked_shl(self.lsb)
            .unwrap_or(0)
    }

    /// This range of `raw`, moved down to bit 0.
    pub fn extract(self, raw: u64) -> u64 {
        raw.checked_shr(self.lsb).unwrap_or(0) & ones(self.width())
    }

    /// The runs of set bits in `mask`, from high to low.
    pub fn runs(mut mask: u64) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let msb = mask.checked_ilog2()?;
            let lsb = msb + 1 - (mask << (63 - msb)).leading_ones();
            mask &= ones(lsb);
            Some(Self { msb, lsb })
        })
    }
}

impl fmt::Display for BitRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.msb == self.lsb {
            write!(f, "{}", self.lsb)
        } else {
            write!(f, "{}..{}", self.msb, self.lsb)
        }
    }
}

/// An exact number: a decimal of at most 18 digits such as 0.25, or a fraction such as 1/16384.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Decimal {
    numerator: i64,
    denominator: i64,
    /// Whether it is shown as a fraction, which is then in lowest terms.
    is_fraction: bool,
}

impl Decimal {
    /// 0.
    pub const ZERO: Self = Self::with_places(0, 0);
    /// 1.
    pub const ONE: Self = Self::with_places(1, 0);
    const MAX_PLACES: u32 = 18;

    const fn with_places(digits: i64, places: u32) -> Self {
        Self {
            numerator: digits,
            denominator: 10_i64.pow(places),
            is_fraction: false,
        }
    }

    /// The value as a numerator and a positive denominator, which for a decimal is a power of ten.
    pub fn ratio(self) -> (i64, i64) {
        (self.numerator, self.denominator)
    }

    /// The same value in the one form that it has however it was written.
    pub(crate) fn in_lowest_terms(self) -> Self {
        self.over(Self::ONE).unwrap_or(self)
    }

    fn over(self, divisor: Self) -> Option<Self> {
        let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
        let numerator = product(self.numerator, divisor.denominator);
        let denominator =
            Some(product(self.denominator, divisor.numerator)).filter(|&it| it > 0)?;
        let (mut common, mut rest) = (denominator, numerator.abs());
        while rest != 0 {
            (common, rest) = (rest, common % rest);
        }
        Some(Self {
            numerator: (numerator / common).try_into().ok()?,
            denominator: (denominator / common).try_into().ok()?,
            is_fraction: denominator != common,
        })
    }

    fn parse(text: &str) -> Option<Self> {
        let (number, exponent) = match text.split_once(['e', 'E']) {
            Some((number, exponent)) => (number, exponent.parse::<i16>().ok()?),
            None => (text, 0),
        };
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        if !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let mut digits: i64 = format!("{whole}{fraction}").parse().ok()?;
        let mut places = i64::try_from(fraction.len()).ok()? - i64::from(exponent);
        while places > 0 && digits % 10 == 0 {
            (digits, places) = (digits / 10, places - 1);
        }
        while places < 0 {
            (digits, places) = (digits.checked_mul(10)?, places + 1);
        }
        let places = u32::try_from(places).ok()?;
        (places <= Self::MAX_PLACES).then(|| Self::with_places(digits, places))
    }
}

/// The text is not a decimal number of at most 18 digits, or a fraction of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseDecimalError;

impl fmt::Display for ParseDecimalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("not a decimal number of at most 18 digits")
    }
}

impl std::error::Error for ParseDecimalError {}

impl FromStr for Decimal {
    type Err = ParseDecimalError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = |part: &str| Self::parse(part.trim());
        let number = match text.split_once('/') {
            Some((above, below)) => parse(above).and_then(|above| above.over(parse(below)?)),
            None => Self::parse(text),
        };
        number.ok_or(ParseDecimalError)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_fraction {
            return write!(f, "{}/{}", self.numerator, self.denominator);
        }
        let sign = if self.numerator < 0 { "-" } else { "" };
        let [digits, scale] = [self.numerator, self.denominator].map(i64::unsigned_abs);
        write!(f, "{sign}{}", digits / scale)?;
        match scale.ilog10() as usize {
            0 => Ok(()),
            places => write!(f, ".{:0places$}", digits % scale),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_exact_and_have_one_form() {
        for (text, shown, ratio) in [
            ("0.250", "0.25", (25, 100)),
            ("-.5", "-0.5", (-5, 10)),
            ("1e3", "1000", (1000, 1)),
            ("2.5E-3", "0.0025", (25, 10_000)),
            ("0.0", "0", (0, 1)),
            ("1/16384", "1/16384", (1, 16_384)),
            ("-2.5 / 4096", "-5/8192", (-5, 8192)),
            ("1/333.87", "100/33387", (100, 33_387)),
            ("6/3", "2", (2, 1)),
        ] {
            let decimal: Decimal = text.parse().unwrap();
            assert_eq!(
                (decimal.to_string().as_str(), decimal.ratio()),
                (shown, ratio)
            );
        }
        for text in [
            "", ".", "1.-2", ".-2", "1e30", "1e-30", "1,5", "nan", "1/0", "1/-2", "1/2/3",
            "1e18/0.1",
        ] {
            assert!(text.parse::<Decimal>().is_err(), "{text}");
        }
    }

    #[test]
    fn runs_reach_both_edges() {
        let runs = |mask| {
            BitRange::runs(mask)
                .map(|run| run.to_string())
                .collect::<Vec<_>>()
        };
        assert_eq!(runs(0b1101_0011), ["7..6", "4", "1..0"]);
        assert_eq!(runs(u64::MAX), ["63..0"]);
        assert!(runs(0).is_empty());
    }
}
