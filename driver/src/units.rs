//! Quantities that carry their unit in the type.

use core::fmt;

/// A frequency, a bandwidth or a sample rate, to the hertz.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Hertz(u64);

impl Hertz {
    /// So many hertz.
    pub const fn new(hz: u64) -> Self {
        Self(hz)
    }

    /// So many kilohertz.
    pub const fn from_khz(khz: u32) -> Self {
        Self(khz as u64 * 1_000)
    }

    /// So many megahertz.
    pub const fn from_mhz(mhz: u32) -> Self {
        Self(mhz as u64 * 1_000_000)
    }

    /// The value in hertz.
    pub const fn as_hz(self) -> u64 {
        self.0
    }
}

/// Exact, with the largest prefix that fits: `2.412 GHz`.
impl fmt::Display for Hertz {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (decimals, unit) = match self.0 {
            1_000_000_000.. => (9, "GHz"),
            1_000_000.. => (6, "MHz"),
            1_000.. => (3, "kHz"),
            _ => (0, "Hz"),
        };
        write_decimal(f, self.0, decimals)?;
        write!(f, " {unit}")
    }
}

/// A gain, an attenuation or a level, to a thousandth of a decibel.
///
/// Levels are relative to full scale, so they are zero or negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Decibels(i32);

impl Decibels {
    /// So many whole decibels.
    pub const fn new(db: i16) -> Self {
        Self(db as i32 * 1_000)
    }

    /// So many thousandths of a decibel: 63.75 dB is `from_milli(63_750)`.
    pub const fn from_milli(milli_db: i32) -> Self {
        Self(milli_db)
    }

    /// The value in thousandths of a decibel.
    pub const fn as_milli(self) -> i32 {
        self.0
    }

    pub(crate) const fn from_quarters(quarters: i32) -> Self {
        Self(quarters.saturating_mul(250))
    }
}

impl fmt::Display for Decibels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 < 0 {
            f.write_str("-")?;
        }
        write_decimal(f, self.0.unsigned_abs().into(), 3)?;
        f.write_str(" dB")
    }
}

/// A voltage, to the millivolt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Millivolts(pub u16);

impl fmt::Display for Millivolts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} mV", self.0)
    }
}

/// A temperature, to the degree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Celsius(pub i16);

impl fmt::Display for Celsius {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} °C", self.0)
    }
}

/// A time, counted in periods of a sample clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Samples(pub u32);

impl fmt::Display for Samples {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} samples", self.0)
    }
}

/// Writes `value / 10^decimals` without trailing zeros.
pub(crate) fn write_decimal(
    f: &mut fmt::Formatter<'_>,
    mut value: u64,
    mut decimals: u32,
) -> fmt::Result {
    while decimals > 0 && value % 10 == 0 {
        value /= 10;
        decimals -= 1;
    }
    let scale = 10_u64.saturating_pow(decimals);
    write!(f, "{}", value.checked_div(scale).unwrap_or(0))?;
    if decimals > 0 {
        let fraction = value.checked_rem(scale).unwrap_or(0);
        write!(f, ".{fraction:0width$}", width = decimals as usize)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::string::ToString;

    #[test]
    fn frequencies_print_exactly() {
        assert_eq!(Hertz::from_mhz(2412).to_string(), "2.412 GHz");
        assert_eq!(Hertz::new(3_000_000_001).to_string(), "3.000000001 GHz");
        assert_eq!(Hertz::from_khz(521).to_string(), "521 kHz");
        assert_eq!(Hertz::new(0).to_string(), "0 Hz");
    }

    #[test]
    fn decibels_keep_their_sign_below_one() {
        assert_eq!(Decibels::from_milli(-250).to_string(), "-0.25 dB");
        assert_eq!(Decibels::new(64).to_string(), "64 dB");
    }
}
