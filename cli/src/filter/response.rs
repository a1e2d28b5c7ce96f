//! A FIR's frequency response.

use std::f64::consts::TAU;

use ad9364::{Fir, Hertz, Path};

use crate::text::quantity::megahertz;

const UNITY_TAP: f64 = 32768.0;
const INTERVALS: u32 = 2048;
/// Stands in for the minus infinity of a null.
const SILENCE_DB: f64 = -200.0;

pub struct Response {
    pub path: Path,
    /// The rate at which the taps are applied, if it is known.
    pub clock: Option<Hertz>,
    /// The decimation or interpolation, if it is known.
    pub factor: Option<u8>,
    /// From DC to half the FIR's clock: the fraction of that clock, and the gain in decibels.
    pub points: Vec<(f64, f64)>,
}

impl Response {
    /// With the FIR's gain setting, and with the loss of the zeros that interpolation inserts.
    pub fn new(path: Path, fir: &Fir, factor: Option<u8>, sample_rate: Option<Hertz>) -> Self {
        let spread = factor.filter(|_| path == Path::Tx).unwrap_or(1).max(1);
        let setting = f64::from(fir.gain().as_milli()) / 1000.0;
        // The settings of 6 dB are shifts by one bit.
        let scale = (setting / 6.0).exp2() / (UNITY_TAP * f64::from(spread));
        let point = |step| {
            let fraction = f64::from(step) / f64::from(2 * INTERVALS);
            let gain = 20.0 * (scale * magnitude(fir.taps(), fraction)).log10();
            (fraction, gain.max(SILENCE_DB))
        };
        let clock = |(rate, factor): (Hertz, u8)| rate.as_hz().saturating_mul(factor.into());
        Self {
            path,
            clock: sample_rate.zip(factor).map(clock).map(Hertz::new),
            factor,
            points: (0..=INTERVALS).map(point).collect(),
        }
    }

    pub fn peak_db(&self) -> f64 {
        (self.points.iter()).fold(SILENCE_DB, |peak, &(_, gain)| peak.max(gain))
    }

    /// Such as `0.0 dB at DC, 3 dB down at 4.5 MHz`.
    pub fn summary(&self) -> String {
        let dc = self.points[0].1;
        let level = match (dc, self.factor) {
            (..=SILENCE_DB, _) => return "blocks DC".into(),
            (_, None) if self.path == Path::Tx => " before the interpolation's loss",
            _ => "",
        };
        let corner = self.points.iter().find(|&&(_, gain)| gain < dc - 3.0);
        let corner = corner.map(|&(fraction, _)| match self.clock {
            Some(clock) => megahertz(three_digits(fraction * clock.as_hz() as f64)),
            None => format!("{fraction:.3} of the FIR's clock"),
        });
        let corner = corner.map_or(String::new(), |at| format!(", 3 dB down at {at}"));
        // Adding zero turns a rounded -0.0 into 0.0.
        let dc = (dc * 10.0).round() / 10.0 + 0.0;
        format!("{dc:.1} dB at DC{level}{corner}")
    }
}

fn magnitude(taps: &[i16], fraction: f64) -> f64 {
    let (mut real, mut imaginary) = (0.0, 0.0);
    for (delay, &tap) in (0_u32..).zip(taps) {
        let (sine, cosine) = (TAU * fraction * f64::from(delay)).sin_cos();
        real += f64::from(tap) * cosine;
        imaginary += f64::from(tap) * sine;
    }
    f64::hypot(real, imaginary)
}

fn three_digits(value: f64) -> f64 {
    let unit = 10_f64.powf(value.max(1.0).log10().floor() - 2.0);
    (value / unit).round() * unit
}

#[cfg(test)]
mod tests {
    use ad9364::Decibels;

    use super::*;

    #[test]
    fn a_moving_average_has_its_closed_form_response() {
        let fir = Fir::new(&[8192; 16], 2).with_gain(Decibels::new(-6));
        let response = Response::new(Path::Tx, &fir, Some(2), None);
        for &(fraction, gain) in &response.points[1..] {
            let angle = TAU * fraction / 2.0;
            let expected = ((16.0 * angle).sin() / (16.0 * angle.sin())).abs();
            assert!((10_f64.powf(gain / 20.0) - expected).abs() < 1e-9);
        }
    }
}
