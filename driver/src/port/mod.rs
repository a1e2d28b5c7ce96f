//! The digital interface to the baseband processor, its test generator, and the RF ports.

pub(crate) mod bist;
pub(crate) mod data;
pub(crate) mod link;
pub(crate) mod rf;
pub(crate) mod settings;
