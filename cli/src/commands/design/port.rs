//! The data port, as far as it limits the sample rate.

use ad9364::{CmosLayout, DataPort, Signalling};

use crate::text::error::{Error, Result};

#[derive(clap::Args)]
pub struct PortOptions {
    /// The data port, which must carry the rate and get its clock from the filter's
    #[arg(
        long,
        value_enum,
        ignore_case = true,
        value_name = "PORT",
        default_value = "lvds"
    )]
    data_port: Wiring,
    /// The CMOS port moves data on one clock edge only
    #[arg(long)]
    single_data_rate: bool,
    /// The port leaves time slots for a second channel
    #[arg(long)]
    two_channel_timing: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Wiring {
    Lvds,
    /// One port for each direction
    Cmos,
    /// Both ports, one direction at a time
    CmosHalfDuplex,
    /// One port, half Rx and half Tx
    CmosSinglePort,
    /// One port, one direction at a time
    CmosSinglePortHalfDuplex,
}

impl PortOptions {
    pub fn data_port(&self) -> Result<DataPort> {
        let cmos = |layout| {
            let mut port = DataPort::cmos();
            port.cmos_layout = layout;
            port
        };
        let mut port = match self.data_port {
            Wiring::Lvds => DataPort::lvds(),
            Wiring::Cmos => DataPort::cmos(),
            Wiring::CmosHalfDuplex => cmos(CmosLayout::DualPortHalfDuplex),
            Wiring::CmosSinglePort => cmos(CmosLayout::SinglePortFullDuplex),
            Wiring::CmosSinglePortHalfDuplex => cmos(CmosLayout::SinglePortHalfDuplex),
        };
        if self.single_data_rate && port.signalling == Signalling::Lvds {
            return Err(Error::new("--single-data-rate needs a CMOS --data-port"));
        }
        port.single_data_rate = self.single_data_rate;
        port.two_channel_timing = self.two_channel_timing;
        Ok(port)
    }
}
