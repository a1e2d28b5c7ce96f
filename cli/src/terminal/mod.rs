//! Where results go: the standard streams and output files.

pub mod console;
pub mod output;
