//! What a file means: it is played into the simulator, then summarised, checked or compared.

pub mod differences;
pub mod lint;
pub mod replay;
pub mod summary;
