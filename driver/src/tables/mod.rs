//! Constant tables that the chip is loaded from.

mod gain;
pub(crate) mod low_rate_filter;
pub(crate) mod mixer;
mod runs;
pub(crate) mod vco;
mod vco_fdd;
mod vco_tdd;
