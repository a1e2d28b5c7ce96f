//! Numbers as people type them, read exactly.

use ad9364::Hertz;

use crate::text::quote::printable;

/// Why a decimal number cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadNumber {
    Malformed,
    TooPrecise,
    TooLarge,
}

/// Reads an unsigned decimal such as `2.4` or `1e6`, times ten to the `power`, without rounding.
pub fn scaled_decimal(text: &str, power: i32) -> Result<u64, BadNumber> {
    let text = text.strip_prefix('+').unwrap_or(text).replace('_', "");
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let exponent: i16 = exponent.parse().map_err(|_| BadNumber::Malformed)?;
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let digits = [whole, fraction].concat();
    if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return Err(BadNumber::Malformed);
    }
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Ok(0);
    }
    let zeros = i64::from(power + i32::from(exponent)) + whole.len() as i64;
    let zeros = u32::try_from(zeros - significant.len() as i64).or(Err(BadNumber::TooPrecise))?;
    let significant = significant.parse::<u64>().ok();
    significant
        .and_then(|number| number.checked_mul(10u64.checked_pow(zeros)?))
        .ok_or(BadNumber::TooLarge)
}

/// The power of ten of a frequency's unit: `MHz`, `M`, `MSPS` and `MS/s` give 6, in either case.
pub fn unit_power(unit: &str) -> Option<i32> {
    let unit = unit.to_ascii_lowercase();
    let mut prefixes = ["hz", "sps", "s/s"].iter().map(|s| unit.strip_suffix(s));
    match prefixes.find_map(|prefix| prefix).unwrap_or(&unit) {
        "" => Some(0),
        "k" => Some(3),
        "m" => Some(6),
        "g" => Some(9),
        _ => None,
    }
}

/// Reads `2400000000`, `2.4e9`, `2.4GHz`, `30.72 MS/s` and the like.
pub fn frequency(text: &str) -> Result<Hertz, String> {
    let text = text.trim();
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '/');
    let power = unit_power(&text[number.len()..]).ok_or(BadNumber::Malformed);
    let hertz = power.and_then(|power| scaled_decimal(number.trim_end(), power));
    hertz.map(Hertz::new).map_err(|problem| {
        let problem = match problem {
            BadNumber::Malformed => "is not a frequency such as 915000000, 915MHz or 2.4GHz",
            BadNumber::TooPrecise => "is not a whole number of hertz",
            BadNumber::TooLarge => "is too large for a frequency",
        };
        format!("`{}` {problem}", printable(text))
    })
}

/// A frequency to the nearest hertz, always in one unit so that columns compare: `97.4 MHz`.
pub fn megahertz(hertz: f64) -> String {
    format!("{} MHz", hertz.round() / 1e6)
}

/// Reads hexadecimal digits, bare or marked as `0xFA`, `FAh`, `$FA` or `8'hFA`.
pub fn hex(text: &str) -> Option<u64> {
    let text = text.to_ascii_lowercase();
    let sized = text.split_once("'h");
    let digits = (text.strip_prefix("0x"))
        .or(text.strip_prefix('$'))
        .or(text.strip_suffix('h'))
        .or(sized.map(|(_width, digits)| digits))
        .unwrap_or(&text);
    let unsigned = !digits.starts_with('+');
    u64::from_str_radix(digits, 16).ok().filter(|_| unsigned)
}

/// The highest address that the SPI instruction can hold.
pub const LAST_ADDRESS: u16 = 0x3FF;

/// Reads a register address in hexadecimal.
pub fn address(text: &str) -> Result<u16, String> {
    let address = hex(text).and_then(|number| u16::try_from(number).ok());
    address.filter(|&a| a <= LAST_ADDRESS).ok_or_else(|| {
        let text = printable(text);
        format!("`{text}` is not a register address: expected hexadecimal 000 to {LAST_ADDRESS:X}")
    })
}

/// Reads a register's value in hexadecimal.
pub fn byte(text: &str) -> Result<u8, String> {
    let byte = hex(text).and_then(|number| u8::try_from(number).ok());
    byte.ok_or_else(|| {
        let text = printable(text);
        format!("`{text}` is not a register value: expected hexadecimal 00 to FF")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frequencies_are_exact() {
        for (text, hertz) in [
            ("2.4GHz", 2_400_000_000),
            ("5.999999999 ghz", 5_999_999_999),
            ("1.001k", 1_001),
            ("30.72MS/s", 30_720_000),
            ("521kSPS", 521_000),
            ("2.4e9", 2_400_000_000),
            ("1E+06 Hz", 1_000_000),
            ("40_000_000.000", 40_000_000),
            (".5M", 500_000),
            ("0", 0),
        ] {
            assert_eq!(frequency(text), Ok(Hertz::new(hertz)), "{text}");
        }
    }

    #[test]
    fn bad_frequencies_say_why() {
        for (text, cause) in [
            ("2.4", "whole number"),
            ("1e-400", "whole number"),
            ("1e30", "too large"),
            ("18446744073709551616", "too large"),
            ("-5MHz", "not a frequency"),
            ("2,4GHz", "not a frequency"),
            ("2.4THz", "not a frequency"),
            ("MHz", "not a frequency"),
        ] {
            assert!(frequency(text).unwrap_err().contains(cause), "{text}");
        }
    }

    #[test]
    fn hexadecimal_takes_the_usual_marks() {
        for text in ["fa", "0XFA", "0FAh", "$fa", "10'h0FA"] {
            assert_eq!(address(text), Ok(0xFA), "{text}");
        }
        assert!(address("400").is_err() && byte("100").is_err() && byte("+1").is_err());
    }
}
