//! How a running board is wired, as the kernel's driver has told its chip.

use ad9364::pac::{Register, clock, data_port};
use ad9364::{CmosLayout, Config, DataPort, Dcxo, Duplex, ReferenceSource, Signalling};

use super::Board;
use super::wiring::Registers;
use crate::terminal::console::Console;
use crate::text::error::{Error, Result};

/// A corrected reference lies this close to its nominal value.
const REFERENCE_TOLERANCE_PPM: u64 = 1_000;

impl Board {
    /// The defaults, with the reference's source and the data port of a remote board. Other boards
    /// give `None`: nobody is known to have set their chip up.
    pub fn running_design(&self) -> Result<Option<Config>> {
        let Some(remote) = &self.remote else {
            return Ok(None);
        };
        // Past the wiring, since a trace holds the driver's traffic alone.
        let addresses = [clock::Enable::OFFSET, data_port::Config3::OFFSET];
        let values = remote.clone().read_each(&addresses);
        let values = values.map_err(|cause| Error::in_file(&remote.uri, cause).into_failure())?;
        Ok(Some(design(
            clock::Enable(values[0]),
            data_port::Config3(values[1]),
        )))
    }

    /// Warns where a script describes another board than the remote one.
    pub fn compare_with(&self, script: &Config, console: &mut Console) -> Result<()> {
        let Some(board) = self.running_design()? else {
            return Ok(());
        };
        let mut differs = |board: &str, script: &str| {
            if board != script {
                console.warning(format_args!(
                    "the board has {board}, and the script {script}"
                ));
            }
        };
        let asked = script.reference;
        let slack = asked.as_hz() / (1_000_000 / REFERENCE_TOLERANCE_PPM);
        let stated = self.reference();
        if let Some(stated) = stated.filter(|it| it.as_hz().abs_diff(asked.as_hz()) > slack) {
            differs(&format!("a reference of {stated}"), &asked.to_string());
        }
        differs(source_name(&board), source_name(script));
        differs(port_name(&board), port_name(script));
        Ok(())
    }
}

fn design(clocks: clock::Enable, port: data_port::Config3) -> Config {
    let mut config = Config::new();
    config.reference_source = if clocks.xo_bypass() {
        ReferenceSource::External
    } else {
        ReferenceSource::Crystal(Dcxo::NOMINAL)
    };
    if !port.lvds() {
        config.data_port = DataPort::cmos();
        config.data_port.cmos_layout = layout(port);
        config.data_port.single_data_rate = port.single_data_rate();
        if port.half_duplex() {
            (config.duplex, config.dual_synthesizers) = (Duplex::Tdd, true);
        }
    }
    config.data_port.swap_ports = port.swap_ports();
    config.data_port.swap_halves = port.full_duplex_swap();
    config
}

fn layout(port: data_port::Config3) -> CmosLayout {
    match (port.single_port(), port.half_duplex()) {
        (true, true) => CmosLayout::SinglePortHalfDuplex,
        (true, false) => CmosLayout::SinglePortFullDuplex,
        (false, true) => CmosLayout::DualPortHalfDuplex,
        (false, false) if port.full_port() => CmosLayout::FullPort,
        (false, false) => CmosLayout::DualPortFullDuplex,
    }
}

pub fn source_name(config: &Config) -> &'static str {
    match config.reference_source {
        ReferenceSource::External => "an external clock",
        _ => "a crystal",
    }
}

pub fn port_name(config: &Config) -> &'static str {
    match (config.data_port.signalling, config.data_port.swap_ports) {
        (Signalling::Lvds, _) => "an LVDS data port",
        (_, false) => "a CMOS data port",
        (_, true) => "a CMOS data port with P0 and P1 swapped",
    }
}

#[cfg(test)]
mod tests {
    use ad9364::Ad9364;
    use ad9364_sim::Simulator;

    use super::*;

    #[test]
    fn starting_a_chip_by_the_design_leaves_its_pins_as_they_were() {
        // LVDS, then each CMOS layout with one of the swaps or the single data rate.
        for (clocks, port) in [
            (0x17, 0x10),
            (0x07, 0x42),
            (0x17, 0x01),
            (0x17, 0x28),
            (0x07, 0x05),
            (0x17, 0x0C),
        ] {
            let mut config = design(clock::Enable(clocks), data_port::Config3(port));
            config.sample_rate = ad9364::Hertz::from_mhz(10);
            let chip = Simulator::default();
            Ad9364::new(chip.spi(), chip.delay()).init(&config).unwrap();
            assert_eq!(
                [0x009, 0x012].map(|address| chip.read(address)),
                [clocks, port]
            );
        }
    }
}
