//! Designs are loaded on the simulator, and judged from what the chip then holds.

mod chip;
mod goals;
mod rates;
mod refusals;
mod response;

/// How many random cases to try. `FILTER_TEST_FACTOR=100` searches a hundred times as long.
fn cases(usual: usize) -> usize {
    let factor = std::env::var("FILTER_TEST_FACTOR").map_or(1, |text| text.parse().unwrap());
    usual * factor
}

/// Evenly spread on a logarithmic scale.
fn between(rng: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low * (high / low).powf(rng.f64())
}
