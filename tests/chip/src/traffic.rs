//! A call's traffic as the lines of a trace, for tests of order.

use crate::{Call, Rig};

impl Rig {
    /// Makes a call that must succeed and draw no complaint, and gives its trace.
    pub fn lines_of(&mut self, call: &Call) -> Vec<String> {
        let trace = self.traffic_of(call);
        self.sim.audit();
        assert_eq!(self.sim.complaints(), [], "{call:?}");

        trace.lines().map(str::to_owned).collect()
    }
}

/// Asserts that lines with these beginnings come in this order, with any others between them.
#[track_caller]
pub fn assert_in_order(traffic: &[String], beginnings: &[&str]) {
    let mut lines = traffic.iter();
    for beginning in beginnings {
        let found = lines.any(|line| line.starts_with(beginning));
        assert!(found, "no `{beginning}` at its place in {traffic:?}");
    }
}
