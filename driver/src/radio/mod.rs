//! The subjects put together: the public calls, and whatever needs more than one subject.

#[macro_use]
mod flavours;

// In the order in which the documentation lists their methods.
mod driver;

mod start;

mod tuning;

mod filters;

mod gain;

mod states;

mod calibration;
mod fast_lock;
mod port;

mod link;

mod auxiliary;
mod calls;
mod config;
mod jobs;
mod link_visit;
mod raw;
mod reset_pin;
mod subjects;

pub use config::Config;
pub(crate) use flavours::{asynch, blocking};
pub use raw::RawBus;
pub use reset_pin::NoResetPin;
