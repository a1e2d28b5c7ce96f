//! Frequency responses as an SVG picture: each side's FIR, and under it the whole chain.

mod chain;
mod panel;

pub use chain::Chain;

use super::curve::FirCurve;
use panel::{Frame, GainAxis, Panel, escape, text};

const WIDTH: f64 = 860.0;
const TITLE_HEIGHT: f64 = 44.0;
const FIR_ROW: Frame = Frame {
    left: 70.0,
    right: WIDTH - 30.0,
    top: 28.0,
    bottom: 278.0,
};
const CHAIN_ROW: Frame = Frame {
    bottom: 248.0,
    ..FIR_ROW
};
/// Room under the axes for their labels.
const MARGIN: f64 = 52.0;

const STYLE: &str = "\
text{font:13px sans-serif;fill:#222}.title{font-size:16px;font-weight:bold}\
.middle{text-anchor:middle}.end{text-anchor:end}\
.grid{stroke:#ddd}.edge{stroke:#555;stroke-dasharray:5 4}.frame{fill:none;stroke:#555}\
polyline{fill:none;stroke-width:1.4;stroke-linejoin:round}.Rx{stroke:#0b62b5}.Tx{stroke:#c2410c}";

/// `chains` has one for each of `firs`, or none if the clocks are not known.
pub fn svg(title: &str, firs: &[FirCurve], chains: &[Chain]) -> String {
    let (mut rows, mut height) = (String::new(), TITLE_HEIGHT);
    let mut add = |frame: Frame, drawing: String| {
        rows += &format!("<g transform='translate(0 {height})'>\n{drawing}</g>\n");
        height += frame.bottom + MARGIN;
    };
    for (side, fir) in firs.iter().enumerate() {
        add(FIR_ROW, fir_panel(fir).draw());
        if let Some(chain) = chains.get(side) {
            add(CHAIN_ROW, chain.draw(CHAIN_ROW));
        }
    }
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' \
         viewBox='0 0 {WIDTH} {height}' role='img'>\n<title>{}</title>\n\
         <style>{STYLE}</style>\n<rect width='100%' height='100%' fill='#fff'/>\n{}{rows}</svg>\n",
        escape(title),
        text("title", FIR_ROW.left, 28.0, title),
    )
}

fn fir_panel(curve: &FirCurve) -> Panel<'static> {
    let (clock, caption) = match curve.clock.map(|clock| clock.as_hz() as f64) {
        Some(hertz @ 1.0..) => (hertz / 1e6, chain::CAPTION),
        _ => (1.0, "fraction of the clock at the FIR's faster side"),
    };
    let points: Vec<_> = curve
        .points
        .iter()
        .map(|&(at, gain)| (at * clock, gain))
        .collect();
    // What passes beyond half the sample rate is aliased (Rx) or is an image (Tx).
    let factor = curve.factor.filter(|&factor| factor > 1);
    let edge = factor.map(|factor| (clock / f64::from(2 * factor), "half the sample rate"));
    Panel {
        frame: FIR_ROW,
        heading: format!("{} FIR: {}", curve.path, curve.summary()),
        path: curve.path,
        gains: GainAxis::wide(&points),
        points,
        caption,
        marks: edge.into_iter().collect(),
    }
}
