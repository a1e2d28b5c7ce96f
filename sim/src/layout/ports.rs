//! The registers through which each indirect table is reached.

use super::fields::{fast_lock_block, fir_block};
use super::lookup::{Block, Field};
use crate::Table;

pub(crate) struct Port {
    /// The register that holds the row's number.
    pub index: u16,
    /// The registers that hold a row to write, and those that show one, in the same order.
    pub data: Vec<u16>,
    pub read_back: Vec<u16>,
    pub strobe: Field,
    pub clock: Field,
    /// Which of the AD9361's two channels the strobe writes.
    pub channels: Option<Field>,
}

impl Port {
    pub fn new(table: Table) -> Self {
        match table {
            Table::Fir(path) => {
                let data = ("write_data_low", "write_data_high");
                Self::configured(fir_block(path), data, ("read_data_low", "read_data_high"))
            }
            Table::Gain => {
                let data = ("write_data1", "write_data3");
                Self::configured(Block("gain_table"), data, ("read_data1", "read_data3"))
            }
            Table::Mixer => {
                let data = ("write_gain", "write_control");
                Self::configured(Block("mixer_table"), data, ("read_gain", "read_control"))
            }
            Table::LnaDifference => Self::gain_step("write_lna_difference", &["lna_difference"]),
            Table::LnaError => Self::gain_step("write_lna_error", &[]),
            Table::MixerError => Self::gain_step("write_mixer_error", &[]),
            Table::FastLock(path) => {
                let block = fast_lock_block(path);
                Self {
                    index: block.address("program_address"),
                    data: vec![block.address("program_data")],
                    read_back: vec![block.address("program_read")],
                    strobe: block.field("program_control.write_strobe"),
                    clock: block.field("program_control.clock_enable"),
                    channels: None,
                }
            }
        }
    }

    fn gain_step(strobe: &str, read_back: &[&str]) -> Self {
        let block = Block("cal_gain_table");
        Self {
            index: block.address("address"),
            data: block.addresses(&["write_data"]),
            read_back: block.addresses(read_back),
            strobe: block.field(&format!("config.{strobe}")),
            clock: block.field("config.start_clock"),
            channels: Some(block.field("config.channels")),
        }
    }

    /// A port with `address` and `config` registers.
    fn configured(block: Block<'_>, data: (&str, &str), read_back: (&str, &str)) -> Self {
        let has_channels = block.register("config").field("channels").is_some();
        Self {
            index: block.address("address"),
            data: block.span(data.0, data.1),
            read_back: block.span(read_back.0, read_back.1),
            strobe: block.field("config.write_strobe"),
            clock: block.field("config.start_clock"),
            channels: has_channels.then(|| block.field("config.channels")),
        }
    }

    /// The registers that a row on its way into the table still depends on.
    pub fn in_use_after_strobe(&self) -> impl Iterator<Item = u16> {
        self.data
            .iter()
            .copied()
            .chain([self.index, self.strobe.address])
    }
}
