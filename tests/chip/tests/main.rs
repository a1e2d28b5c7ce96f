//! Tests that span the PAC, the driver and the simulator.

mod interruptions;
mod originals;
mod scenarios;
mod tours;
mod vendor_replay;
