//! A FIR's frequency response, as points to draw and in a few words.

use ad9364::{Fir, Hertz, Path};
use ad9364_filter::FirResponse;

use crate::text::quantity::megahertz;

const INTERVALS: u32 = 2048;
/// What [`FirResponse`] gives for a null.
const SILENCE_DB: f64 = -200.0;

pub struct FirCurve {
    pub path: Path,
    /// The rate at which the taps are applied, if it is known.
    pub clock: Option<Hertz>,
    /// The decimation or interpolation, if it is known.
    pub factor: Option<u8>,
    /// From DC to half the FIR's clock: the fraction of that clock, and the gain in decibels.
    pub points: Vec<(f64, f64)>,
}

impl FirCurve {
    /// With the FIR's gain setting, and with the loss of the zeros that interpolation inserts.
    pub fn new(path: Path, fir: &Fir, factor: Option<u8>, sample_rate: Option<Hertz>) -> Self {
        let as_known = Fir::new(fir.taps(), factor.unwrap_or(1)).with_gain(fir.gain());
        let response = FirResponse::new(path, &as_known);
        let point = |step| {
            let fraction = f64::from(step) / f64::from(2 * INTERVALS);
            (fraction, response.gain_db(fraction))
        };
        let clock = |(rate, factor): (Hertz, u8)| rate.as_hz().saturating_mul(factor.into());
        Self {
            path,
            clock: sample_rate.zip(factor).map(clock).map(Hertz::new),
            factor,
            points: (0..=INTERVALS).map(point).collect(),
        }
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

pub fn three_digits(value: f64) -> f64 {
    let unit = 10_f64.powf(value.max(1.0).log10().floor() - 2.0);
    (value / unit).round() * unit
}
