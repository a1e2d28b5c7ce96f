//! A side's response from end to end, beside a close view of its pass band.

use ad9364::{ClockPlan, Filter, Path};
use ad9364_filter::{ChainResponse, Design};

use super::panel::{Frame, GainAxis, Panel, peak_db};
use crate::filter::curve::three_digits;
use crate::text::quantity::megahertz;

pub const CAPTION: &str = "MHz from the carrier";
const WIDE_STEPS: u32 = 2048;
const CLOSE_STEPS: u32 = 512;
/// Where the wide view ends and the close one starts.
const WIDE_RIGHT: f64 = 470.0;
const CLOSE_LEFT: f64 = 560.0;
/// The close view goes this much past the pass edge.
const CLOSE_REACH: f64 = 1.08;
/// A peak further down than this is no ripple of the pass band.
const DEEPEST_RIPPLE_DB: f64 = 3.0;
/// Where the pass band of a filter without ripples is taken to end.
const DROOP_DB: f64 = 1.0;

pub struct Chain {
    path: Path,
    response: ChainResponse,
    /// The FIR's clock, around which its first image lies, or else half the converter's.
    end_hz: f64,
    pass_hz: f64,
    stop_hz: Option<f64>,
}

impl Chain {
    /// A file does not say where its pass band ends, so that is read from the response.
    pub fn of_filter(path: Path, filter: &Filter, clocks: &ClockPlan) -> Self {
        let response = ChainResponse::new(path, filter, clocks);
        let [_, converter_hz, _, _, fir_hz, rate_hz] =
            clocks.chain(path).map(|it| it.as_hz() as f64);
        Self {
            path,
            end_hz: fir_hz.min(converter_hz / 2.0),
            pass_hz: pass_edge_hz(&sample(&response, rate_hz / 2.0, WIDE_STEPS)),
            stop_hz: None,
            response,
        }
    }

    pub fn of_design(path: Path, design: &Design) -> Self {
        Self {
            pass_hz: design.pass_edge().as_hz() as f64,
            stop_hz: Some(design.stop_edge().as_hz() as f64),
            ..Self::of_filter(path, &design.filter(), &design.clocks())
        }
    }

    pub fn draw(&self, row: Frame) -> String {
        let wide = self.wide_view(Frame {
            right: WIDE_RIGHT,
            ..row
        });
        let close = self.close_view(Frame {
            left: CLOSE_LEFT,
            ..row
        });
        wide.draw() + &close.draw()
    }

    fn wide_view(&self, frame: Frame) -> Panel<'static> {
        let analog = match self.response.analog_corner() {
            Some(corner) => format!("analog corner at {}", rounded(corner.as_hz() as f64)),
            None => "without the analog filters".into(),
        };
        let points = in_megahertz(sample(&self.response, self.end_hz, WIDE_STEPS));
        let stop = self.stop_hz.map(|hertz| (hertz / 1e6, "stop band"));
        Panel {
            frame,
            heading: format!("{} whole chain, {analog}", self.path),
            path: self.path,
            gains: GainAxis::wide(&points),
            points,
            caption: CAPTION,
            marks: stop.into_iter().collect(),
        }
    }

    fn close_view(&self, frame: Frame) -> Panel<'static> {
        let passed = sample(&self.response, self.pass_hz, CLOSE_STEPS);
        let (low_db, high_db) = (lowest_db(&passed), peak_db(&passed));
        let points = sample(&self.response, CLOSE_REACH * self.pass_hz, CLOSE_STEPS);
        let (ripple_db, edge) = (high_db - low_db, rounded(self.pass_hz));
        Panel {
            frame,
            heading: format!("Pass band to {edge}: ripple {ripple_db:.2} dB"),
            path: self.path,
            gains: GainAxis::close(low_db, high_db),
            points: in_megahertz(points),
            caption: CAPTION,
            marks: vec![(self.pass_hz / 1e6, "")],
        }
    }
}

/// Where the response leaves the range of its ripples for good.
fn pass_edge_hz(points: &[(f64, f64)]) -> f64 {
    let top_db = peak_db(points);
    let is_peak = |around: &[(f64, f64)]| {
        let [before, gain, after] = [0, 1, 2].map(|index| around[index].1);
        gain > before && gain >= after && gain > top_db - DEEPEST_RIPPLE_DB
    };
    let floor_db = match points.windows(3).rposition(is_peak) {
        Some(last) => lowest_db(&points[..=last]).max(top_db - DEEPEST_RIPPLE_DB),
        None => top_db - DROOP_DB,
    };
    let edge = points.iter().rposition(|&(_, gain)| gain >= floor_db);
    points[edge.unwrap_or(0).max(1)].0
}

fn sample(response: &ChainResponse, end_hz: f64, steps: u32) -> Vec<(f64, f64)> {
    let frequencies = (0..=steps).map(|step| end_hz * f64::from(step) / f64::from(steps));
    frequencies
        .map(|hertz| (hertz, response.gain_db(hertz)))
        .collect()
}

fn in_megahertz(points: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
    points
        .into_iter()
        .map(|(hertz, gain)| (hertz / 1e6, gain))
        .collect()
}

fn lowest_db(points: &[(f64, f64)]) -> f64 {
    points
        .iter()
        .map(|&(_, gain)| gain)
        .fold(f64::INFINITY, f64::min)
}

fn rounded(hertz: f64) -> String {
    megahertz(three_digits(hertz))
}
