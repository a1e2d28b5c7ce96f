//! The driver for blocking buses: `radio/` with every `async` and `.await` taken out.

use ad9364_pac::Bus;
use embedded_hal::delay::DelayNs;
use maybe_async::must_be_sync as flavour;

#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
#[path = "radio/mod.rs"]
mod radio;

pub use radio::Ad9364;
