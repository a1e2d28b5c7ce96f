//! Quantities that carry their unit in the type.

use core::fmt;
use core::ops::{Add, Mul, Neg, Sub};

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
pub struct Decibels {
    milli: i32,
}

impl Decibels {
    /// So many whole decibels.
    pub const fn new(db: i16) -> Self {
        Self::from_milli(db as i32 * 1_000)
    }

    /// So many thousandths of a decibel: 63.75 dB is `from_milli(63_750)`.
    pub const fn from_milli(milli_db: i32) -> Self {
        Self { milli: milli_db }
    }

    /// The value in thousandths of a decibel.
    pub const fn as_milli(self) -> i32 {
        self.milli
    }

    pub(crate) const fn from_quarters(quarters: i32) -> Self {
        Self::from_milli(quarters.saturating_mul(250))
    }
}

impl fmt::Display for Decibels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_thousandths(f, self.milli, "dB")
    }
}

/// Saturates.
impl Add for Hertz {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

/// Saturates.
impl Sub for Hertz {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

/// Saturates.
impl Mul<u32> for Hertz {
    type Output = Self;

    fn mul(self, other: u32) -> Self {
        Self(self.0.saturating_mul(other.into()))
    }
}

/// Saturates.
impl Add for Decibels {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::from_milli(self.milli.saturating_add(other.milli))
    }
}

/// Saturates.
impl Sub for Decibels {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::from_milli(self.milli.saturating_sub(other.milli))
    }
}

/// Saturates.
impl Neg for Decibels {
    type Output = Self;

    fn neg(self) -> Self {
        Self::from_milli(self.milli.saturating_neg())
    }
}

/// A voltage, to the millivolt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Millivolts(pub(crate) u16);

impl Millivolts {
    /// So many millivolts.
    pub const fn new(millivolts: u16) -> Self {
        Self(millivolts)
    }

    /// The value in millivolts.
    pub const fn as_mv(self) -> u16 {
        self.0
    }
}

impl fmt::Display for Millivolts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} mV", self.0)
    }
}

/// A temperature, to the degree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Celsius(pub(crate) i16);

impl Celsius {
    /// So many degrees.
    pub const fn new(degrees: i16) -> Self {
        Self(degrees)
    }

    /// The value in whole degrees.
    pub const fn as_degrees(self) -> i16 {
        self.0
    }
}

impl fmt::Display for Celsius {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} °C", self.0)
    }
}

/// A difference of temperature, to a thousandth of a degree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Millicelsius(i32);

impl Millicelsius {
    /// So many thousandths of a degree.
    pub const fn new(millidegrees: i32) -> Self {
        Self(millidegrees)
    }

    /// The value in thousandths of a degree.
    pub const fn as_milli(self) -> i32 {
        self.0
    }
}

impl fmt::Display for Millicelsius {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_thousandths(f, self.0, "°C")
    }
}

/// A time, counted in periods of a sample clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Samples(pub(crate) u32);

impl Samples {
    /// So many samples.
    pub const fn new(samples: u32) -> Self {
        Self(samples)
    }

    /// The number of samples.
    pub const fn count(self) -> u32 {
        self.0
    }
}

impl fmt::Display for Samples {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} samples", self.0)
    }
}

fn write_thousandths(f: &mut fmt::Formatter<'_>, value: i32, unit: &str) -> fmt::Result {
    if value < 0 {
        f.write_str("-")?;
    }
    write_decimal(f, value.unsigned_abs().into(), 3)?;
    write!(f, " {unit}")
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
    fn arithmetic_saturates() {
        let step = Hertz::from_mhz(5);
        assert_eq!(
            Hertz::from_mhz(2400) + step * 3 - step,
            Hertz::from_mhz(2410)
        );
        assert_eq!(step - step * 2, Hertz::new(0));
        assert_eq!(
            -(Decibels::new(3) + Decibels::new(5) - Decibels::new(1)),
            Decibels::new(-7)
        );
        assert_eq!((-Decibels::from_milli(i32::MIN)).as_milli(), i32::MAX);
    }

    #[test]
    fn the_other_units_print_and_give_back_their_value() {
        let (voltage, cold, time) = (Millivolts::new(306), Celsius::new(-40), Samples::new(64));
        assert_eq!(
            (voltage.as_mv(), cold.as_degrees(), time.count()),
            (306, -40, 64)
        );
        assert_eq!(
            std::format!("{voltage}, {cold}, {time}"),
            "306 mV, -40 °C, 64 samples"
        );
    }

    #[test]
    fn decibels_keep_their_sign_below_one() {
        assert_eq!(Decibels::from_milli(-250).to_string(), "-0.25 dB");
        assert_eq!(Decibels::new(64).to_string(), "64 dB");
    }
}
