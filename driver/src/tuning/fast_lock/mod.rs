//! Fast lock: profiles that retune a synthesizer without a calibration.

pub(super) mod profile;
mod recall;
pub(super) mod slots;
mod store;
