//! Tests that span the PAC, the driver and the simulator.

mod originals;
mod vendor_replay;
