//! All of a side's chain but the FIR.

use std::f64::consts::PI;

use ad9364::{Hertz, Path};

use super::analog::Analog;
use super::fixed::Stage;

#[derive(Clone, Debug)]
pub struct Surroundings {
    pub path: Path,
    pub converter_hz: f64,
    /// The rate of the FIR's faster side.
    pub fir_clock_hz: f64,
    pub factor: u8,
    pub analog: Option<Analog>,
    stages: Vec<Stage>,
}

impl Surroundings {
    /// `clocks` are in the order of [`ad9364::ClockPlan::chain`].
    pub fn new(path: Path, clocks: &[Hertz; 6], bandwidth: Option<Hertz>) -> Self {
        let [_, converter_hz, _, _, fir_clock_hz, rate_hz] = clocks.map(|it| it.as_hz() as f64);
        Self {
            path,
            converter_hz,
            fir_clock_hz,
            factor: (fir_clock_hz / rate_hz).round() as u8,
            analog: bandwidth.map(|bandwidth| Analog::new(path, bandwidth, clocks[0])),
            stages: Stage::all_of(path, clocks),
        }
    }

    pub fn gain(&self, hertz: f64) -> f64 {
        let angle = PI * hertz / self.converter_hz;
        let sinc = if angle == 0.0 {
            1.0
        } else {
            angle.sin() / angle
        };
        let converter = match self.path {
            Path::Rx => sinc.powi(3),
            Path::Tx => sinc,
        };
        let analog = self.analog.map_or(1.0, |analog| analog.gain(hertz));
        let digital: f64 = self.stage_gains(hertz).product();
        converter.abs() * analog * digital
    }

    /// What multiplies the FIR's gain at the point where a tone is most likely to overflow.
    pub fn gain_towards_overflow(&self, hertz: f64) -> f64 {
        match self.path {
            Path::Rx => self.stage_gains(hertz).product(),
            Path::Tx => {
                let after =
                    |(level, most): (f64, f64), gain| (level * gain, most.max(level * gain));
                self.stage_gains(hertz).fold((1.0, 1.0), after).1
            }
        }
    }

    /// Where the FIR's response at `hertz` comes again, up to half the converter's clock.
    pub fn images(&self, hertz: f64) -> impl Iterator<Item = f64> {
        let centres = (1..).map(|multiple| f64::from(multiple) * self.fir_clock_hz);
        (centres.flat_map(move |centre| [centre - hertz, centre + hertz]))
            .take_while(|&image| image <= self.converter_hz / 2.0)
    }

    fn stage_gains(&self, hertz: f64) -> impl Iterator<Item = f64> {
        self.stages.iter().map(move |stage| stage.gain(hertz))
    }
}
