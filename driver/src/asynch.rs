//! The driver for async buses.
//!
//! Any of its futures may be dropped at any point. The next call finishes the work, as it does
//! after a bus error.

use ad9364_pac::AsyncBus as Bus;
use embedded_hal_async::delay::DelayNs;
use maybe_async::must_be_async as flavour;

#[path = "radio/mod.rs"]
mod radio;

pub use radio::Ad9364;
