//! What a design achieves, for people and for programs.

use ad9364::{Hertz, Path};
use ad9364_filter::{Design, Performance, Relaxation, Shortfall};
use serde_json::{Value as Json, json};

use crate::commands::JSON_VERSION;
use crate::terminal::console::bold;

pub const PATHS: [Path; 2] = [Path::Rx, Path::Tx];

/// A figure that has no goal gets a warning beyond these.
const POOR_RIPPLE_DB: f64 = 1.0;
const POOR_REJECTION_DB: f64 = 60.0;
const POOR_GAIN_DB: f64 = -1.5;

pub fn heading(design: &Design) -> String {
    let (rate, pass, stop) = (design.sample_rate(), design.pass_edge(), design.stop_edge());
    format!("At {rate}: passes to {pass}, stops from {stop}")
}

pub fn text(design: &Design) -> String {
    let side = |path| {
        let (achieved, filter) = (design.performance(path), design.filter());
        let figures = format!(
            "ripple {:.3} dB, rejection {:.1} dB",
            achieved.ripple_db, achieved.rejection_db
        );
        let images = (achieved.image_rejection_db).map(|db| format!(", images {db:.1} dB down"));
        let (fir, bandwidth) = (filter.fir(path), design.bandwidth(path));
        let change = if path == Path::Rx {
            "decimation"
        } else {
            "interpolation"
        };
        format!(
            "\n  {path}  {}{}, gain {:.2} dB\
             \n      {} taps, {change} {}, FIR gain {}, bandwidth {bandwidth}\n      {}",
            bold(figures),
            images.unwrap_or_default(),
            achieved.gain_db,
            fir.taps().len(),
            fir.factor(),
            fir.gain(),
            design
                .clocks()
                .chain(path)
                .map(|it| it.to_string())
                .join(" > "),
        )
    };
    heading(design) + &PATHS.map(side).concat()
}

/// What the user did not ask about, and would not expect.
pub fn doubts(design: &Design, ripple: Option<f64>, rejection: Option<f64>) -> Vec<String> {
    let least = |figure: fn(Performance) -> f64| {
        let [rx, tx] = PATHS.map(|path| figure(design.performance(path)));
        rx.min(tx)
    };
    let (ripple_db, rejection_db) = (-least(|it| -it.ripple_db), least(|it| it.rejection_db));
    let images_db = least(|it| it.image_rejection_db.unwrap_or(f64::INFINITY));
    let gain_db = least(|it| it.gain_db);
    let widen = "move --pass and --stop further apart";
    let mut doubts = Vec::new();
    if ripple.is_none() && ripple_db > POOR_RIPPLE_DB {
        doubts.push(format!(
            "the ripple is {ripple_db:.1} dB: ask for less rejection, or {widen}"
        ));
    }
    if rejection.is_none() && rejection_db < POOR_REJECTION_DB {
        doubts.push(format!(
            "the rejection is only {rejection_db:.1} dB: allow more ripple, or {widen}"
        ));
    }
    if images_db < rejection.unwrap_or(POOR_REJECTION_DB).min(rejection_db) {
        doubts.push(format!(
            "images beyond half the FIR's clock are only {images_db:.1} dB down, and no taps can \
             help that: a narrower pass band would"
        ));
    }
    if gain_db < POOR_GAIN_DB {
        doubts.push(format!(
            "the gain is {gain_db:.1} dB, since at more a full-scale tone would overflow the \
             digital filters: a narrower pass band costs less"
        ));
    }
    let last_clean = design.clocks().sample_rate() - design.pass_edge();
    if design.stop_edge() > last_clean {
        doubts.push(format!(
            "a stop band that starts above {last_clean} lets aliases into the pass band"
        ));
    }
    doubts
}

/// The goals, the best possible, and the options that would work instead.
pub fn advice(shortfall: &Shortfall) -> String {
    let (pass, stop) = (shortfall.closest.pass_edge(), shortfall.closest.stop_edge());
    let typed = |edge: Hertz| edge.to_string().replace(' ', "");
    let edges = |pass, stop| format!("--pass {} --stop {}", typed(pass), typed(stop));
    let line = |relaxation: &Relaxation| {
        let options = match *relaxation {
            Relaxation::RippleDb(db) => format!("--ripple {db}"),
            Relaxation::RejectionDb(db) => format!("--rejection {db}"),
            Relaxation::PassEdge(edge) => edges(edge, stop),
            Relaxation::StopEdge(edge) => edges(pass, edge),
            _ => return format!("\n  {relaxation}"),
        };
        format!("\n  {relaxation}: {}", bold(options))
    };
    match shortfall.relaxations.iter().map(line).collect::<String>() {
        none if none.is_empty() => {
            format!("{shortfall}.\nNo one change is enough: relax the goals towards those figures.")
        }
        lines => format!("{shortfall}.\nAny one of these would do:{lines}"),
    }
}

pub fn json(design: &Design, shortfall: Option<&Shortfall>) -> Json {
    let side = |path| {
        let (achieved, filter) = (design.performance(path), design.filter());
        json!({
            "ripple_db": achieved.ripple_db,
            "rejection_db": achieved.rejection_db,
            "image_rejection_db": achieved.image_rejection_db,
            "gain_db": achieved.gain_db,
            "headroom_db": achieved.headroom_db,
            "bandwidth_hz": design.bandwidth(path).as_hz(),
            "analog_corner_hz": design.response(path).analog_corner().map(Hertz::as_hz),
            "clocks_hz": design.clocks().chain(path).map(Hertz::as_hz),
            "fir_factor": filter.fir(path).factor(),
            "fir_gain_db": filter.fir(path).gain().as_milli() / 1000,
            "taps": filter.fir(path).taps(),
        })
    };
    let relaxation = |relaxation: &Relaxation| match *relaxation {
        Relaxation::RippleDb(db) => Some(("ripple_db", json!(db))),
        Relaxation::RejectionDb(db) => Some(("rejection_db", json!(db))),
        Relaxation::PassEdge(edge) => Some(("pass_hz", json!(edge.as_hz()))),
        Relaxation::StopEdge(edge) => Some(("stop_hz", json!(edge.as_hz()))),
        _ => None,
    };
    let relaxations = shortfall.iter().flat_map(|it| &it.relaxations);
    json!({
        "version": JSON_VERSION,
        "met": shortfall.is_none(),
        "relax": relaxations.filter_map(relaxation).collect::<Json>(),
        "sample_rate_hz": design.sample_rate().as_hz(),
        "pass_hz": design.pass_edge().as_hz(),
        "stop_hz": design.stop_edge().as_hz(),
        "rx": side(Path::Rx),
        "tx": side(Path::Tx),
    })
}
