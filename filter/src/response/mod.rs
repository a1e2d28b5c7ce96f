//! The model of a side: analog filters, converter, fixed digital filters and FIR.

pub(crate) mod analog;
mod chain;
pub(crate) mod fir;
mod fixed;
pub(crate) mod performance;
pub(crate) mod surroundings;

pub use chain::ChainResponse;
pub use fir::FirResponse;
pub use performance::Performance;

/// Stands in for the minus infinity of a null.
const SILENCE_DB: f64 = -200.0;

pub(crate) fn to_db(amplitude: f64) -> f64 {
    (20.0 * amplitude.log10()).max(SILENCE_DB)
}

pub(crate) fn from_db(db: f64) -> f64 {
    10_f64.powf(db / 20.0)
}

pub(crate) fn highest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, f64::max)
}
