//! Frequency responses as an SVG picture, one panel a side.

use super::response::Response;
use crate::text::quote::printable;

const WIDTH: f64 = 860.0;
const TITLE_HEIGHT: f64 = 44.0;
const PANEL_HEIGHT: f64 = 330.0;
/// The plotting area within a panel.
const LEFT: f64 = 70.0;
const RIGHT: f64 = WIDTH - 30.0;
const TOP: f64 = 28.0;
const BOTTOM: f64 = PANEL_HEIGHT - 52.0;

const DB_PER_DIVISION: f64 = 20.0;
const DIVISIONS: u32 = 7;
const MOST_FREQUENCY_DIVISIONS: f64 = 10.0;

const STYLE: &str = "\
text{font:13px sans-serif;fill:#222}.title{font-size:16px;font-weight:bold}\
.middle{text-anchor:middle}.end{text-anchor:end}\
.grid{stroke:#ddd}.edge{stroke:#555;stroke-dasharray:5 4}.frame{fill:none;stroke:#555}\
polyline{fill:none;stroke-width:1.4;stroke-linejoin:round}.Rx{stroke:#0b62b5}.Tx{stroke:#c2410c}";

pub fn svg(title: &str, responses: &[Response]) -> String {
    let top_of = |panel: usize| TITLE_HEIGHT + PANEL_HEIGHT * panel as f64;
    let (title, height) = (escape(title), top_of(responses.len()));
    let panels = responses.iter().enumerate().map(|(index, response)| {
        let (top, drawing) = (top_of(index), Panel::new(response).draw());
        format!("<g transform='translate(0 {top})'>\n{drawing}</g>\n")
    });
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' \
         viewBox='0 0 {WIDTH} {height}' role='img'>\n<title>{title}</title>\n\
         <style>{STYLE}</style>\n<rect width='100%' height='100%' fill='#fff'/>\n{}{}</svg>\n",
        text("title", LEFT, 28.0, &title),
        panels.collect::<String>(),
    )
}

struct Panel<'a> {
    response: &'a Response,
    top_db: f64,
}

impl<'a> Panel<'a> {
    fn new(response: &'a Response) -> Self {
        let divisions_above_zero = ((response.peak_db() + 1.0) / DB_PER_DIVISION).ceil();
        let top_db = DB_PER_DIVISION * divisions_above_zero.max(1.0);
        Self { response, top_db }
    }

    fn x(fraction: f64) -> f64 {
        LEFT + (RIGHT - LEFT) * 2.0 * fraction
    }

    fn y(&self, gain_db: f64) -> f64 {
        let depth = (self.top_db - gain_db) / (DB_PER_DIVISION * f64::from(DIVISIONS));
        TOP + (BOTTOM - TOP) * depth.min(1.0)
    }

    fn draw(&self) -> String {
        let Response { path, points, .. } = self.response;
        let heading = escape(&format!("{path} FIR: {}", self.response.summary()));
        let point = |&(at, gain): &(f64, f64)| format!("{:.1},{:.1}", Self::x(at), self.y(gain));
        let points: Vec<_> = points.iter().map(point).collect();
        let (width, height) = (RIGHT - LEFT, BOTTOM - TOP);
        [
            text("heading", LEFT, TOP - 9.0, &heading),
            self.gain_axis(),
            self.frequency_axis(),
            self.band_edge().unwrap_or_default(),
            format!("<polyline class='{path}' points='{}'/>\n", points.join(" ")),
            format!(
                "<rect class='frame' x='{LEFT}' y='{TOP}' width='{width}' height='{height}'/>\n"
            ),
        ]
        .concat()
    }

    fn gain_axis(&self) -> String {
        let division = |index| {
            let gain = self.top_db - DB_PER_DIVISION * f64::from(index);
            let y = self.y(gain);
            line("grid", (LEFT, y), (RIGHT, y))
                + &text("end", LEFT - 6.0, y + 4.0, &format!("{gain} dB"))
        };
        (0..=DIVISIONS).map(division).collect()
    }

    fn frequency_axis(&self) -> String {
        let (clock, caption) = match self.response.clock.map(|clock| clock.as_hz() as f64) {
            Some(hertz @ 1.0..) => (hertz / 1e6, "MHz from the carrier"),
            _ => (1.0, "fraction of the clock at the FIR's faster side"),
        };
        let step = round_step(clock / 2.0 / MOST_FREQUENCY_DIVISIONS);
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let ticks = (0..).map(|index| step * f64::from(index));
        let ticks = ticks.take_while(|&tick| tick <= clock / 2.0 + step / 1e6);
        let division = |tick: f64| {
            let x = Self::x(tick / clock);
            line("grid", (x, TOP), (x, BOTTOM))
                + &text("middle", x, BOTTOM + 17.0, &format!("{tick:.decimals$}"))
        };
        ticks.map(division).collect::<String>()
            + &text("middle", LEFT.midpoint(RIGHT), BOTTOM + 36.0, caption)
    }

    /// What passes beyond half the sample rate is aliased (Rx) or is an image (Tx).
    fn band_edge(&self) -> Option<String> {
        let factor = self.response.factor.filter(|&factor| factor > 1)?;
        let x = Self::x(0.5 / f64::from(factor));
        let label = text("note", x + 6.0, TOP + 16.0, "half the sample rate");
        Some(line("edge", (x, TOP), (x, BOTTOM)) + &label)
    }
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

fn text(class: &str, x: f64, y: f64, markup: &str) -> String {
    format!("<text class='{class}' x='{x:.1}' y='{y:.1}'>{markup}</text>\n")
}

/// XML has no way to write control characters, U+FFFE or U+FFFF.
fn escape(text: &str) -> String {
    (printable(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}"))
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
