//! The command table.

mod account;
mod decode;
mod design;
mod diff;
mod dump;
mod export;
mod fir;
mod import;
mod lint;
mod load;
mod reg;
mod run;
mod selftest;

use clap::{Parser, Subcommand};

use crate::terminal::console::Console;
use crate::text::error::{Result, Status};

/// Raised when a key of the JSON output goes or changes its meaning.
const JSON_VERSION: u32 = 1;

const AFTER_HELP: &str = "\
Examples:
  ad9364 reg 0x0FA 0xE2              what a register and a value mean
  ad9364 decode init.txt             what a script makes the radio do
  ad9364 lint init.txt               what in it would not work
  ad9364 diff good.txt bad.txt       how two boards differ
  ad9364 import board.dts --to rust  start from the settings that a board has
  ad9364 run radio.script --sim      try the driver on the simulator
  ad9364 export radio.script --format verilog --out rom.v
  ad9364 fir LTE20.ftr               whether the chip can run a filter
  ad9364 design --rate 10MHz --out flat.ftr

`-` stands for standard input or output. `ad9364 help COMMAND` has more examples.

Exit codes:
  0  success
  1  the answer is no: lint found an error, the files differ, a step failed
  2  the command line or a file could not be used";

/// Explains, checks and produces the files that bring up an AD9364 radio.
#[derive(Parser)]
#[command(name = "ad9364", bin_name = "ad9364", version, after_help = AFTER_HELP)]
pub struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Explain a register, or a value in it
    Reg(reg::Reg),
    /// Say what a script, dump, log, trace or ROM makes the radio do
    Decode(decode::Decode),
    /// Find what in such a file would not work
    Lint(lint::Lint),
    /// Compare two such files, by setting and by field
    Diff(diff::Diff),
    /// Turn a device tree, a no-OS program or an IIO profile into a script or into Rust
    Import(import::Import),
    /// Run a script of driver commands on the simulator or a board
    Run(run::Run),
    /// Read every register of the simulator or a board
    Dump(dump::Dump),
    /// Try the map and the driver on a board, and write a report
    Selftest(selftest::SelfTest),
    /// Turn a script of `run` into a ROM or a table, for a board that cannot run the driver
    Export(export::Export),
    /// Say whether the chip can run a FIR filter, and draw its response
    Fir(fir::Fir),
    /// Design flat FIR filters for a sample rate, with their clocks and bandwidths
    Design(design::Design),
}

impl CommandLine {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        match self.command {
            Command::Reg(command) => command.run(console),
            Command::Decode(command) => command.run(console),
            Command::Lint(command) => command.run(console),
            Command::Diff(command) => command.run(console),
            Command::Import(command) => command.run(console),
            Command::Run(command) => command.run(console),
            Command::Selftest(command) => command.run(console),
            Command::Dump(command) => command.run(console),
            Command::Export(command) => command.run(console),
            Command::Fir(command) => command.run(console),
            Command::Design(command) => command.run(console),
        }
    }
}
