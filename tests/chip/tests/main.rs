//! Tests that span the PAC, the driver and the simulator.

mod vendor_replay;
