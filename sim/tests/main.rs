//! The simulator, driven by address and byte so that no expectation comes from the PAC.

mod bus;
mod calibrations;
mod ensm;
mod fast_lock;
mod faults;
mod limits;
mod settings;
mod snapshots;
mod support;
mod tables;
mod traces;
