//! `ad9364 dump`

use std::path::PathBuf;

use ad9364::{Config, Hertz};
use ad9364_pac::metadata::REGISTERS;

use crate::board::{Board, Target};
use crate::input::reference;
use crate::map::{self, identity};
use crate::script::Script;
use crate::terminal::console::Console;
use crate::terminal::output::Output;
use crate::text::error::{Error, Result, Status};
use crate::text::quantity::megahertz;

const AFTER_HELP: &str = "\
Without a script, nothing is written to the chip and it is not reset. With --uri there is
no script, and the board says what its reference clock is.

Examples:
  ad9364 dump --uri ip:pluto.local | ad9364 decode -
  ad9364 dump --spidev /dev/spidev0.0 --ref-clock 40MHz --out board.txt
  ad9364 dump radio.script --sim --out expected.txt
  ad9364 diff expected.txt board.txt";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Dump {
    /// A script to run first, or `-` for standard input
    #[arg(conflicts_with = "uri")]
    script: Option<PathBuf>,
    #[command(flatten)]
    target: Target,
    /// The board's reference clock, to note in the dump for `decode`
    #[arg(long, value_name = "HZ", value_parser = reference::parse, conflicts_with = "script")]
    ref_clock: Option<Hertz>,
    /// The file to write, or `-` for standard output
    #[arg(long, short, value_name = "FILE", default_value = "-")]
    out: PathBuf,
}

impl Dump {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        let script = (self.script.as_deref()).map(|path| Script::read(path, console));
        let script = script.transpose()?;
        let output = Output::new(&self.out, script.iter().flat_map(Script::files))?;
        let reference = (script.as_ref().map(|it| it.config.reference)).or(self.ref_clock);
        let board = (self.target).connect(reference.unwrap_or(Config::new().reference))?;
        if let Some(script) = &script {
            board.run(script, console, &mut |_, _, _| {})?;
        }
        let reference = reference.or_else(|| stated_reference(&board));
        output.write(console, &dump(&board, reference)?)?;
        if reference.is_none() && self.target.is_remote() {
            console.warning("the board gives no usable reference clock: name it with --ref-clock");
        }
        Ok(Status::Success)
    }
}

/// What the board gives as its reference clock, unless no chip could run on that.
pub fn stated_reference(board: &Board) -> Option<Hertz> {
    reference::parse(&board.reference()?.as_hz().to_string()).ok()
}

fn dump(board: &Board, reference: Option<Hertz>) -> Result<String> {
    // A bus with no chip on it reads as well as any, and its dump would mislead.
    let id = board.read(identity::address())?;
    identity::check(id).map_err(|fault| Error::new(fault).into_failure())?;
    let mut text = String::from("# AD9364 registers, read by `ad9364 dump`\n");
    if let Some(reference) = reference {
        text += &format!("# REFCLK_IN: {}\n", megahertz(reference.as_hz() as f64));
    }
    let addresses: Vec<_> = REGISTERS.iter().map(|register| register.address).collect();
    for (register, value) in REGISTERS.iter().zip(board.read_each(&addresses)?) {
        let (address, name) = (register.address, map::name(register));
        text += &format!("0x{address:03X} 0x{value:02X}  # {name}\n");
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use ad9364_sim::{Fault, Simulator};

    use super::*;

    #[test]
    fn a_bus_without_a_chip_is_not_dumped() {
        for (fault, cause) in [
            (Fault::Absent { level: 0x00 }, "no chip answers"),
            (Fault::Absent { level: 0xFF }, "no chip answers"),
            (Fault::WrongSpiMode, "SPI mode 1"),
            (Fault::WriteLost { transaction: 9 }, "the bus failed"),
        ] {
            let chip = Simulator::default();
            chip.inject(fault);
            let error = dump(&Board::around(chip), None).unwrap_err();
            assert!(error.to_string().contains(cause), "{error}");
            assert_eq!(error.status(), Status::Failure);
        }
    }
}
