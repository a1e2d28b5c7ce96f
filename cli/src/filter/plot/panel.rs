//! One curve on a pair of axes.

use ad9364::Path;

use crate::text::quote::printable;

/// The least width of a division of the frequency axis.
const LEAST_DIVISION: f64 = 45.0;

/// Where the axes lie in the picture.
#[derive(Clone, Copy)]
pub struct Frame {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
}

pub struct GainAxis {
    top_db: f64,
    step_db: f64,
    divisions: u32,
}

impl GainAxis {
    /// 140 dB, down from above the highest point.
    pub fn wide(points: &[(f64, f64)]) -> Self {
        let step_db = 20.0;
        Self {
            top_db: step_db * ((peak_db(points) + 1.0) / step_db).ceil().max(1.0),
            step_db,
            divisions: 7,
        }
    }

    /// Just enough for these two levels, with a little air.
    pub fn close(low_db: f64, high_db: f64) -> Self {
        let step_db = round_step(((high_db - low_db) / 4.0).max(0.001));
        let (top, bottom) = (
            (high_db / step_db + 0.2).ceil(),
            (low_db / step_db - 0.7).floor(),
        );
        Self {
            top_db: top * step_db,
            step_db,
            divisions: (top - bottom) as u32,
        }
    }
}

pub fn peak_db(points: &[(f64, f64)]) -> f64 {
    let gains = points.iter().map(|&(_, gain)| gain);
    gains.fold(f64::NEG_INFINITY, f64::max)
}

pub struct Panel<'a> {
    pub frame: Frame,
    pub heading: String,
    pub path: Path,
    /// Frequencies in the unit of the caption, from zero to the axis' end, with gains in decibels.
    pub points: Vec<(f64, f64)>,
    pub caption: &'a str,
    pub gains: GainAxis,
    /// Frequencies to mark, each with a label that may be empty.
    pub marks: Vec<(f64, &'a str)>,
}

impl Panel<'_> {
    pub fn draw(&self) -> String {
        let Frame {
            left,
            right,
            top,
            bottom,
        } = self.frame;
        let point = |&(at, gain): &(f64, f64)| format!("{:.1},{:.1}", self.x(at), self.y(gain));
        let points: Vec<_> = self.points.iter().map(point).collect();
        let (path, width, height) = (self.path, right - left, bottom - top);
        [
            text("heading", left, top - 9.0, &self.heading),
            self.gain_axis(),
            self.frequency_axis(),
            self.marks.iter().map(|&mark| self.mark(mark)).collect(),
            format!("<polyline class='{path}' points='{}'/>\n", points.join(" ")),
            format!(
                "<rect class='frame' x='{left}' y='{top}' width='{width}' height='{height}'/>\n"
            ),
        ]
        .concat()
    }

    fn end(&self) -> f64 {
        self.points.last().map_or(1.0, |&(at, _)| at)
    }

    fn x(&self, at: f64) -> f64 {
        self.frame.left + (self.frame.right - self.frame.left) * at / self.end()
    }

    fn y(&self, gain_db: f64) -> f64 {
        let GainAxis {
            top_db,
            step_db,
            divisions,
        } = self.gains;
        let depth = (top_db - gain_db) / (step_db * f64::from(divisions));
        self.frame.top + (self.frame.bottom - self.frame.top) * depth.clamp(0.0, 1.0)
    }

    fn gain_axis(&self) -> String {
        let Frame { left, right, .. } = self.frame;
        let GainAxis {
            top_db,
            step_db,
            divisions,
        } = self.gains;
        let division = |index| {
            let gain = top_db - step_db * f64::from(index);
            let (y, label) = (self.y(gain), tick_label(gain, step_db) + " dB");
            line("grid", (left, y), (right, y)) + &text("end", left - 6.0, y + 4.0, &label)
        };
        (0..=divisions).map(division).collect()
    }

    fn frequency_axis(&self) -> String {
        let Frame {
            left,
            right,
            top,
            bottom,
        } = self.frame;
        let most_divisions = ((right - left) / LEAST_DIVISION).min(10.0);
        let step = round_step(self.end() / most_divisions);
        let ticks = (0..).map(|index| step * f64::from(index));
        let ticks = ticks.take_while(|&tick| tick <= self.end() + step / 1e6);
        let division = |tick: f64| {
            let x = self.x(tick);
            line("grid", (x, top), (x, bottom))
                + &text("middle", x, bottom + 17.0, &tick_label(tick, step))
        };
        ticks.map(division).collect::<String>()
            + &text("middle", left.midpoint(right), bottom + 36.0, self.caption)
    }

    fn mark(&self, (at, label): (f64, &str)) -> String {
        let (x, Frame { top, bottom, .. }) = (self.x(at), self.frame);
        let label = (!label.is_empty()).then(|| text("note", x + 6.0, top + 16.0, label));
        line("edge", (x, top), (x, bottom)) + &label.unwrap_or_default()
    }
}

/// With as many decimals as the step has.
fn tick_label(value: f64, step: f64) -> String {
    let decimals = (-(step * 1.001).log10().floor()).max(0.0) as usize;
    // Adding zero turns a rounded -0.0 into 0.0.
    let value = (value / step).round() * step + 0.0;
    format!("{value:.decimals$}")
}

/// The least of 1, 2 and 5 times a power of ten that is no less than `least`.
fn round_step(least: f64) -> f64 {
    let decade = 10_f64.powf(least.log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|digit| digit * decade);
    steps.find(|&step| step >= least).unwrap_or(10.0 * decade)
}

fn line(class: &str, (x1, y1): (f64, f64), (x2, y2): (f64, f64)) -> String {
    format!("<line class='{class}' x1='{x1:.1}' y1='{y1:.1}' x2='{x2:.1}' y2='{y2:.1}'/>\n")
}

pub fn text(class: &str, x: f64, y: f64, words: &str) -> String {
    let markup = escape(words);
    format!("<text class='{class}' x='{x:.1}' y='{y:.1}'>{markup}</text>\n")
}

/// XML has no way to write control characters, U+FFFE or U+FFFF.
pub fn escape(text: &str) -> String {
    (printable(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}"))
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
