//! A simulated Analog Devices AD9364, for testing firmware on a host.
//!
//! A [`Simulator`] hands out an embedded-hal SPI device, delay and reset pin. Traffic and delays
//! advance a virtual clock, on which calibrations take their time. The simulator works out
//! [`Settings`] from the registers, raises a [`Complaint`] for what a real chip would not forgive,
//! and injects [`Fault`]s. It models control, not signals, and was never compared with a chip.
//!
//! ```
//! use ad9364_sim::Simulator;
//! use embedded_hal::spi::SpiDevice;
//!
//! let sim = Simulator::default();
//! let mut spi = sim.spi(); // give this to your firmware
//!
//! spi.write(&[0x80, 0x16, 0x02])?; // start the RF DC calibration
//! assert_eq!(
//!     sim.complaints()[0].to_string(),
//!     "transaction 0: the RF DC calibration starts in the Sleep state, but needs Alert",
//! );
//! # Ok::<(), ad9364_sim::BusError>(())
//! ```

mod board;
mod chip;
mod complaint;
mod data_port;
mod fault;
mod handles;
mod layout;
mod options;
mod rule;
mod settings;
mod simulator;
mod snapshot;
mod terms;
mod tone;
pub mod trace;
mod wait;

pub use complaint::{Complaint, ComplaintKind, Disturbance};
pub use data_port::{DataPort, Eye, Samples};
pub use fault::{Fault, Reading};
pub use handles::{BusError, Delay, ResetPin, Spi, Yield};
pub use options::Options;
pub use rule::Rule;
pub use settings::{Chain, Fir, GainMode, Settings};
pub use simulator::Simulator;
pub use snapshot::{Difference, Snapshot};
pub use terms::{Calibration, Clock, Path, State, Table};
pub use tone::Tone;
pub use trace::Cost;
pub use wait::Wait;
