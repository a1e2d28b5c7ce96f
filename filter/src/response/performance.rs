//! Ripple, rejection and gain, measured on the model.

use ad9364::Path;

use super::fir::Tones;
use super::surroundings::Surroundings;
use super::{highest, to_db};

const POINTS_PER_PEAK: f64 = 32.0;
const FEWEST_STEPS: usize = 16;
/// Steps from DC to half the FIR's clock in the search for images.
const IMAGE_STEPS: u32 = 512;

/// What one side's whole chain achieves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Performance {
    /// From the pass band's highest point to its lowest.
    pub ripple_db: f64,
    /// Midway between those two points.
    pub gain_db: f64,
    /// From that level to the highest point between the stop edge and half the FIR's clock.
    pub rejection_db: f64,
    /// The same from there to half the converter's clock, where the FIR's pass band comes again
    /// and only the other filters act on it. `None` if the FIR runs at the converter's clock.
    pub image_rejection_db: Option<f64>,
    /// How far a full-scale tone in the pass band stays below overflow in the digital filters.
    pub headroom_db: f64,
}

/// The edges of the two bands, from the carrier.
#[derive(Clone, Copy, Debug)]
pub struct Edges {
    pub pass_hz: f64,
    pub stop_hz: f64,
}

impl Edges {
    pub fn transition_hz(self) -> f64 {
        self.stop_hz - self.pass_hz
    }

    /// The pass band and the stop band as fractions of the FIR's clock, each from its edge
    /// outwards, with at least `density` points to a whole clock. They crowd towards the edges as
    /// an equiripple filter's peaks do.
    pub fn points(self, clock_hz: f64, density: f64) -> [Vec<f64>; 2] {
        let gap = self.transition_hz().abs() / clock_hz / 2.0;
        let band = |edge: f64, end: f64| {
            let span = ((gap + (end - edge).abs()).powi(2) - gap * gap).sqrt();
            let steps = ((span * density) as usize).max(FEWEST_STEPS);
            let distance = |step: usize| gap.hypot(span * step as f64 / steps as f64) - gap;
            (0..=steps)
                .map(|step| edge + distance(step).copysign(end - edge))
                .collect()
        };
        [
            band(self.pass_hz / clock_hz, 0.0),
            band(self.stop_hz / clock_hz, 0.5),
        ]
    }
}

/// Points of a band, with the gain of the FIR's surroundings at each.
struct Band {
    tones: Tones,
    surroundings: Vec<f64>,
}

impl Band {
    fn new(around: &Surroundings, fractions: &[f64]) -> Self {
        let gain = |fraction| around.gain(fraction * around.fir_clock_hz);
        Self {
            tones: Tones::new(fractions.iter().copied()),
            surroundings: fractions.iter().map(gain).collect(),
        }
    }

    fn gains(&self, taps: &[f64]) -> impl Iterator<Item = f64> {
        let gains = self.tones.gains(taps).into_iter();
        gains.zip(&self.surroundings).map(|(fir, rest)| fir * rest)
    }
}

/// Measures any taps in one chain. The taps have unity gain when they sum to 1.
pub struct Meter<'a> {
    around: &'a Surroundings,
    pass: Band,
    stop: Band,
    /// For each tone of the pass band, itself and the images that leave a Tx FIR along with it.
    together: Vec<Tones>,
    towards_overflow: Vec<f64>,
}

impl<'a> Meter<'a> {
    pub fn new(around: &'a Surroundings, edges: Edges, tap_count: usize) -> Self {
        let clock_hz = around.fir_clock_hz;
        let [pass, stop] = edges.points(clock_hz, POINTS_PER_PEAK * tap_count as f64);
        let copies = match around.path {
            Path::Rx => 1,
            Path::Tx => around.factor,
        };
        let copy = |index: u8| {
            let offset = f64::from(index) / f64::from(around.factor);
            Tones::new(pass.iter().map(|fraction| offset + fraction))
        };
        let towards_overflow = |fraction| around.gain_towards_overflow(fraction * clock_hz);
        Self {
            around,
            pass: Band::new(around, &pass),
            stop: Band::new(around, &stop),
            together: (0..copies).map(copy).collect(),
            towards_overflow: pass.iter().map(towards_overflow).collect(),
        }
    }

    /// The highest level that a full-scale tone in the pass band reaches, where 1 is full scale.
    pub fn digital_peak(&self, taps: &[f64]) -> f64 {
        let copies: Vec<_> = self.together.iter().map(|it| it.gains(taps)).collect();
        let level =
            |(tone, gain): (usize, &f64)| gain * copies.iter().map(|it| it[tone]).sum::<f64>();
        highest(self.towards_overflow.iter().enumerate().map(level))
    }

    /// All but the images, which take the longest.
    pub fn in_band(&self, taps: &[f64]) -> Performance {
        let widen = |(low, high): (f64, f64), gain: f64| (low.min(gain), high.max(gain));
        let (low, high) = self.pass.gains(taps).fold((f64::INFINITY, 0.0), widen);
        let gain_db = to_db(low).midpoint(to_db(high));
        Performance {
            ripple_db: to_db(high) - to_db(low),
            gain_db,
            rejection_db: gain_db - to_db(highest(self.stop.gains(taps))),
            image_rejection_db: None,
            headroom_db: -to_db(self.digital_peak(taps)),
        }
    }

    pub fn with_images(&self, taps: &[f64], in_band: Performance) -> Performance {
        let fractions = (0..=IMAGE_STEPS).map(|step| f64::from(step) / f64::from(2 * IMAGE_STEPS));
        let gains = Tones::new(fractions.clone()).gains(taps);
        let images = fractions.zip(gains).flat_map(|(fraction, fir)| {
            let images = self.around.images(fraction * self.around.fir_clock_hz);
            images.map(move |hertz| fir * self.around.gain(hertz))
        });
        let has_images = self.around.converter_hz > 1.5 * self.around.fir_clock_hz;
        Performance {
            image_rejection_db: has_images.then(|| in_band.gain_db - to_db(highest(images))),
            ..in_band
        }
    }
}
