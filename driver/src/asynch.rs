//! The driver for async buses.
//!
//! Any of its futures may be dropped at any point. The next call finishes the work, as it does
//! after a bus error.

pub use crate::port::link::asynch::Link;
pub use crate::radio::asynch::Ad9364;
