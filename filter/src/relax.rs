//! What to give up when goals cannot be met.

use ad9364::Hertz;

use crate::design::{Design, Request};
use crate::error::{Relaxation, Shortfall};

/// Nothing looser than these is worth suggesting.
const LOOSEST_RIPPLE_DB: f64 = 6.0;
const LOOSEST_REJECTION_DB: f64 = 10.0;
const NARROWEST_PASS_SHARE: f64 = 0.125;

pub fn shortfall(request: &Request, closest: Design) -> Shortfall {
    let search = |given: f64, loosest: f64, relaxation: fn(f64) -> Relaxation| {
        let works = |value| relaxed(request, relaxation(value)).can_be_met();
        boundary(given, three_digits(loosest), works).map(relaxation)
    };
    let [rate, pass, stop] = [request.rate, request.pass, request.stop].map(|it| it.as_hz() as f64);
    let ripple = (request.goals.ripple_db).filter(|&db| db < LOOSEST_RIPPLE_DB);
    let rejection = (request.goals.rejection_db).filter(|&db| db > LOOSEST_REJECTION_DB);
    // Any further out, aliases would land in the pass band. The margin is for the rounding.
    let last_stop = Some(0.99 * (rate - pass).min(0.9 * rate)).filter(|&last| last > 1.01 * stop);
    let first_pass = (pass * NARROWEST_PASS_SHARE).max(1.0);
    let relaxations = [
        ripple.and_then(|db| search(db, LOOSEST_RIPPLE_DB, Relaxation::RippleDb)),
        rejection.and_then(|db| search(db, LOOSEST_REJECTION_DB, Relaxation::RejectionDb)),
        search(pass, first_pass, |edge| Relaxation::PassEdge(hertz(edge))),
        last_stop.and_then(|last| search(stop, last, |edge| Relaxation::StopEdge(hertz(edge)))),
    ];
    // For a lone goal, the search that relaxed it has looked harder than the first attempt.
    let lone = relaxations[0]
        .xor(relaxations[1])
        .filter(|_| !request.goals.are_both_stated());
    let better = lone.and_then(|relaxation| relaxed(request, relaxation).closest());
    Shortfall {
        closest: better.unwrap_or(closest),
        relaxations: relaxations.into_iter().flatten().collect(),
        goals: request.goals,
    }
}

fn relaxed(request: &Request, relaxation: Relaxation) -> Request {
    let mut request = *request;
    match relaxation {
        Relaxation::RippleDb(db) => request.goals.ripple_db = Some(db),
        Relaxation::RejectionDb(db) => request.goals.rejection_db = Some(db),
        Relaxation::PassEdge(edge) => request.pass = edge,
        Relaxation::StopEdge(edge) => request.stop = edge,
    }
    request
}

/// The value of three digits nearest to `failing` that was seen to work.
fn boundary(mut failing: f64, mut working: f64, works: impl Fn(f64) -> bool) -> Option<f64> {
    if !works(working) {
        return None;
    }
    loop {
        let middle = three_digits(failing.sqrt() * working.sqrt());
        if middle <= failing.min(working) || middle >= failing.max(working) {
            return Some(working);
        }
        *(if works(middle) {
            &mut working
        } else {
            &mut failing
        }) = middle;
    }
}

/// By way of text, so that what a user types back is the very number that was tried.
fn three_digits(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}

fn hertz(value: f64) -> Hertz {
    Hertz::new(value.round() as u64)
}
