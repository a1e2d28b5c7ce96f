//! `ad9364 selftest`

use std::io::{IsTerminal, stdin};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use ad9364::{Config, DataPort, Duplex, Hertz, ReferenceSource, Signalling};

use super::dump::stated_reference;
use crate::board::selftest::{self, TONE_LO, Verdict};
use crate::board::{Board, TakeOver, Target};
use crate::input::reference;
use crate::script::{DATA_PORTS, REFERENCE_SOURCES, choice};
use crate::terminal::console::{Console, bad, bold, dim};
use crate::terminal::output::Output;
use crate::text::error::{Error, Result, Status};
use crate::text::quote::printable;

const AFTER_HELP: &str = "\
It resets the chip and compares the reset values with the map, starts the radio, times each
calibration, tunes each band and several rates, and reads back the FIRs and the gain tables.
The transmitter is never switched on, and no check sends a tone without --tx-tone.

Examples:
  ad9364 selftest --sim
  ad9364 selftest --uri ip:pluto.local --take-over
  ad9364 selftest --spidev /dev/spidev0.0 --reset /dev/gpiochip0:17 --ref-clock 40MHz";

const CRYSTALS: RangeInclusive<Hertz> = Hertz::from_mhz(19)..=Hertz::from_mhz(50);

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct SelfTest {
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    take_over: TakeOver,
    /// The reference clock [default: the board's with --uri, or 40MHz]
    #[arg(long, value_name = "HZ", value_parser = reference::parse)]
    ref_clock: Option<Hertz>,
    /// Where it comes from [default: the board's with --uri, or a crystal if it can be one]
    #[arg(long, value_name = "crystal|external")]
    #[arg(value_parser = |word: &str| choice(word, REFERENCE_SOURCES))]
    ref_source: Option<ReferenceSource>,
    /// The data port [default: the board's with --uri, or lvds]
    #[arg(long, value_name = "lvds|cmos", value_parser = |word: &str| choice(word, DATA_PORTS))]
    data_port: Option<Signalling>,
    /// Also run the Tx quadrature calibration, which transmits. Put a 50 ohm load on the Tx output
    #[arg(long)]
    tx_tone: bool,
    /// The report to write, or `-` for standard output
    #[arg(long, short, alias = "report", value_name = "FILE")]
    #[arg(default_value = "ad9364-selftest.txt")]
    out: PathBuf,
}

impl SelfTest {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        self.take_over.require(self.target.is_remote())?;
        let output = Output::new(&self.out, [])?;
        let board = (self.target).connect(self.ref_clock.unwrap_or(Config::new().reference))?;
        let test = selftest::SelfTest::new(self.describe(&board)?, self.tx_tone)?;
        self.announce_tones(&board, console);

        let stdout_is_taken = output.is_stdout();
        let report = test.run(&board, console, &mut |console, outcome, number, all| {
            let verdict = match outcome.verdict() {
                verdict @ Verdict::Pass => bold(verdict),
                verdict @ Verdict::Fail => bad(verdict),
                verdict @ Verdict::Skip => dim(verdict),
            };
            let row = format!("{number:2}/{all}  {verdict}  {}", outcome.describe(13));
            console.report(row, stdout_is_taken);
        })?;
        console.report(report.summary(), stdout_is_taken);
        output.write(console, &report.to_string())?;
        if !stdout_is_taken {
            let path = printable(&self.out.to_string_lossy());
            console.line(format_args!("The report is in {path}"));
        }
        Ok(Status::failure_if(!report.is_pass()))
    }

    /// The options outrank what a running board says of itself.
    fn describe(&self, board: &Board) -> Result<Config> {
        let running = board.running_design()?;
        let mut config = running.unwrap_or_default();
        config.reference = match self.ref_clock.or_else(|| stated_reference(board)) {
            Some(reference) => reference,
            None if running.is_none() => config.reference,
            None => {
                let cause = "the board gives no usable reference clock: name it with --ref-clock";
                return Err(Error::new(cause));
            }
        };
        config.reference_source = match self.ref_source {
            Some(source) => source,
            None if CRYSTALS.contains(&config.reference) => config.reference_source,
            None => ReferenceSource::External,
        };
        (config.data_port, config.duplex) = match (self.data_port, config.data_port.signalling) {
            (Some(Signalling::Lvds), Signalling::Cmos) => (DataPort::lvds(), Duplex::Fdd),
            (Some(Signalling::Cmos), Signalling::Lvds) => (DataPort::cmos(), Duplex::Fdd),
            _ => (config.data_port, config.duplex),
        };
        Ok(config)
    }

    fn announce_tones(&self, board: &Board, console: &mut Console) {
        if self.tx_tone {
            console.warning(format_args!(
                "the last check transmits a tone near {TONE_LO}, whatever the attenuation"
            ));
        }
        if self.target.is_remote() {
            console.warning("afterwards the kernel's driver calibrates as at boot, with a tone");
        } else if !self.tx_tone {
            return;
        }
        console.remark(
            "Connect a 50 ohm load or an attenuator to the Tx output, and no antenna or amplifier.",
        );
        if stdin().is_terminal() && !board.is_simulated() {
            console.wait_for_enter("Press Enter to begin, or Ctrl-C to leave the board as it is.");
        }
    }
}
