//! The simulator, driven by address and byte so that no expectation comes from the PAC.

mod bus;
mod calibrations;
mod data_port;
mod driver_faults;
mod ensm;
mod fast_lock;
mod faults;
mod gain_step;
mod limits;
mod rules;
mod seeds;
mod settings;
mod snapshots;
mod support;
mod suspended_cycles;
mod tables;
mod traces;
