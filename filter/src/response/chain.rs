//! A whole side's response.

use ad9364::{ClockPlan, Filter, Hertz, Path};

use super::performance::{Edges, Meter};
use super::surroundings::Surroundings;
use super::{FirResponse, Performance, from_db, to_db};

/// The response of one side from end to end: the analog filters with the stepped corner that the
/// driver sets, the converter, the fixed digital filters in use, and the FIR.
#[derive(Clone, Debug)]
pub struct ChainResponse {
    fir: FirResponse,
    around: Surroundings,
}

impl ChainResponse {
    /// `clocks` come from [`Filter::plan`]. The analog filters are left out unless the filter
    /// brings a bandwidth for this side.
    pub fn new(path: Path, filter: &Filter<'_>, clocks: &ClockPlan) -> Self {
        Self {
            fir: FirResponse::new(path, filter.fir(path)),
            around: Surroundings::new(path, &clocks.chain(path), filter.bandwidth(path)),
        }
    }

    /// The gain at this many `hertz` from the carrier. A null gives -200 dB.
    pub fn gain_db(&self, hertz: f64) -> f64 {
        let fir_db = self.fir.gain_db(hertz / self.around.fir_clock_hz);
        to_db(from_db(fir_db) * self.around.gain(hertz))
    }

    /// The corner of the analog Butterworth filter, if the bandwidth is known.
    pub fn analog_corner(&self) -> Option<Hertz> {
        let corner_hz = self.around.analog?.corner_hz;
        Some(Hertz::new(corner_hz.round() as u64))
    }

    /// What the chain achieves for a pass band up to `pass_edge` and a stop band from `stop_edge`.
    /// An edge beyond half the FIR's clock counts as lying there.
    pub fn performance(&self, pass_edge: Hertz, stop_edge: Hertz) -> Performance {
        let within = |edge: Hertz| (edge.as_hz() as f64).min(self.around.fir_clock_hz / 2.0);
        let edges = Edges {
            pass_hz: within(pass_edge),
            stop_hz: within(stop_edge),
        };
        let taps = self.fir.taps();
        let meter = Meter::new(&self.around, edges, taps.len());
        meter.with_images(taps, meter.in_band(taps))
    }
}
