//! Numbers as C and MATLAB print them.

use crate::Hertz;

/// Reads a whole number: `-12`, `0x2F`, `7.0` or `1.28e+02`.
pub(super) fn integer<T: TryFrom<i64>>(word: &[u8]) -> Option<T> {
    let (value, exact) = read(word)?;
    T::try_from(value).ok().filter(|_| exact)
}

/// Reads a frequency and drops any fraction of a hertz, as Linux does.
pub(super) fn hertz(word: &[u8]) -> Option<Hertz> {
    u64::try_from(read(word)?.0).ok().map(Hertz::new)
}

/// The whole part, and whether that is all of the number.
fn read(word: &[u8]) -> Option<(i64, bool)> {
    let (sign, unsigned) = split_sign(word);
    let (magnitude, exact) = match unsigned {
        [b'0', b'x', hex @ ..] => (digits(hex, 16)?, true),
        _ => decimal(unsigned)?,
    };
    Some((magnitude.checked_mul(sign)?, exact))
}

fn split_sign(word: &[u8]) -> (i64, &[u8]) {
    match word {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] => (1, rest),
        _ => (1, word),
    }
}

fn decimal(word: &[u8]) -> Option<(i64, bool)> {
    let mut parts = word.splitn(2, |&byte| byte == b'e');
    let mut mantissa = parts.next()?.splitn(2, |&byte| byte == b'.');
    let (whole, fraction) = (mantissa.next()?, mantissa.next().unwrap_or(&[]));
    let (sign, exponent) = split_sign(parts.next().unwrap_or(b"0"));
    let exponent = digits(exponent, 10).filter(|&exponent| exponent < 100)?;
    let mut whole_digits = whole.len() as i64 + sign * exponent;
    let (mut value, mut exact) = (0, true);
    for &digit in whole.iter().chain(fraction) {
        if whole_digits > 0 {
            value = append(value, digit, 10)?;
        } else {
            exact &= append(0, digit, 10)? == 0;
        }
        whole_digits -= 1;
    }
    let value = (0..whole_digits).try_fold(value, |value, _| append(value, b'0', 10))?;
    (whole.len() + fraction.len() > 0).then_some((value, exact))
}

fn digits(word: &[u8], radix: u32) -> Option<i64> {
    word.first()?;
    (word.iter()).try_fold(0, |value, &digit| append(value, digit, radix))
}

fn append(value: i64, digit: u8, radix: u32) -> Option<i64> {
    let digit = char::from(digit).to_digit(16).filter(|&d| d < radix)?;
    value.checked_mul(radix.into())?.checked_add(digit.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers_in_each_notation() {
        for (word, number) in [
            ("+5", 5),
            ("-0x2f", -47),
            ("7.0", 7),
            ("1.28e+02", 128),
            ("500e-2", 5),
            (".5e1", 5),
            ("3.", 3),
            ("0e99", 0),
        ] {
            assert_eq!(integer::<i32>(word.as_bytes()), Some(number), "{word}");
        }
        for word in [
            "",
            ".",
            "-",
            "0x",
            "1.50",
            "0e100",
            "1e",
            "1a",
            "99999999999999999999",
        ] {
            assert_eq!(integer::<i64>(word.as_bytes()), None, "{word}");
        }
        assert_eq!(
            [&b"12.9"[..], b"-1"].map(hertz),
            [Some(Hertz::new(12)), None]
        );
    }
}
