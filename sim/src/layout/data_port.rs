//! The fields that decide what crosses the data port.

use super::lookup::{Block, Field};

pub(crate) struct DataPort {
    /// The clock's and the data's, for each path.
    pub delays: [[Field; 2]; 2],
    pub two_channel_timing: Field,
    pub half_duplex: Field,
    pub single_port: Field,
    pub single_data_rate: Field,
    pub double_rx_rate: Field,
    pub test_signal: Field,
    pub injection: Field,
    pub signal: Field,
    pub masks: [Field; 2],
    pub loopback: Field,
    pub half_duplex_loopback: Field,
}

impl DataPort {
    pub fn new() -> Self {
        let (port, bist) = (Block("data_port"), Block("bist"));
        let delays =
            |side| ["clock", "data"].map(|of| Block("setup").field(&format!("{side}_delay.{of}")));
        Self {
            delays: ["rx", "tx"].map(delays),
            two_channel_timing: port.field("config1.two_channel_timing"),
            half_duplex: port.field("config3.half_duplex"),
            single_port: port.field("config3.single_port"),
            single_data_rate: port.field("config3.single_data_rate"),
            double_rx_rate: port.field("config3.fdd_rx_double_rate"),
            test_signal: bist.field("config.enable"),
            injection: bist.field("config.injection"),
            signal: bist.field("config.signal"),
            masks: ["mask.i", "mask.q"].map(|name| bist.field(name)),
            loopback: bist.field("loopback.enable"),
            half_duplex_loopback: bist.field("loopback.half_duplex_output"),
        }
    }
}

/// The registers whose change interrupts the stream of samples.
pub(super) fn shaping_registers() -> Vec<u16> {
    [
        Block("setup").addresses(&["tx_filters", "rx_filters", "rx_delay", "tx_delay"]),
        Block("clock").span("enable", "dividers"),
        Block("data_port").span("config1", "config3"),
        Block("bbpll").span("control1", "reference"),
        Block("bist").span("config", "mask"),
    ]
    .concat()
}
