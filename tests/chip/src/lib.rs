//! Tests that span the PAC, the driver and the simulator.
