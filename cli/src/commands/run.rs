//! `ad9364 run`

use std::path::{Path, PathBuf};

use crate::board::Target;
use crate::console::{Console, bad, bold};
use crate::error::{Result, Status};
use crate::output::Output;
use crate::script::{Script, Step};
use crate::source::printable;

const AFTER_HELP: &str = "\
A script has one command a line, and `#` starts a comment.
Before `init` only:
  ref_clock HZ    ref_source crystal|external    duplex fdd|tdd
  data_port lvds|cmos    gain_table full|split
Before or after `init`:
  rx_lo HZ    tx_lo HZ    sample_rate HZ    rx_bandwidth HZ    tx_bandwidth HZ
  gain_mode manual|fast|slow|hybrid    gain_table FILE    tx_attenuation DB
  rx_port a_balanced|a_n|a_p|b_balanced|...|c_p    tx_port a|b
After `init` only:
  rx_gain DB    fir FILE [DECIMATION [INTERPOLATION]] [at RATE]    fir off
  state sleep|wait|alert|fdd|rx|tx    fastlock rx|tx store|recall 0..7
  calibrate tx_quad|rf_dc|bb_dc|filters    dcxo COARSE FINE

Examples:
  ad9364 run radio.script --sim --trace radio.trace
  printf 'init\\nrx_lo 915MHz\\n' | ad9364 run - --sim
  ad9364 run radio.script --spidev /dev/spidev0.0 --reset /dev/gpiochip0:17";

/// The width of the column of steps.
const MARGIN: usize = 26;

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Run {
    /// The script, or `-` for standard input
    script: PathBuf,
    #[command(flatten)]
    target: Target,
    /// Write every SPI transaction and delay to this file, even when a step fails
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
}

impl Run {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        let source = console.read(&self.script)?;
        let script = Script::beside(&source, &self.script);
        let inputs = script.iter().flat_map(Script::files);
        let inputs = inputs.chain([self.script.as_path()]);
        let output = (self.trace.as_deref()).map(|path| Output::new(path, inputs));
        let output = output.transpose()?;

        let mut trace = String::new();
        let outcome = match script {
            Ok(script) => {
                let board = self.target.connect(script.config.reference)?;
                let outcome = board.run(&script, console, &mut |console, step, achieved| {
                    self.show(console, step, achieved);
                });
                trace = board.trace().to_string();
                outcome
            }
            // Nothing ran, and an earlier run's trace must not pass for this one's.
            Err(error) => Err(error),
        };
        let written = output.map_or(Ok(()), |output| output.write(console, &trace));
        if let (Err(lost), Err(_)) = (&written, &outcome) {
            console.remark(format_args!("{}: {lost}", bad("error")));
        }
        outcome.and(written).map(|()| Status::Success)
    }

    fn show(&self, console: &mut Console, step: &Step, achieved: &str) {
        let step = bold(format_args!("{:MARGIN$}", printable(&step.text)));
        let achieved = achieved.replace('\n', &format!("\n{:MARGIN$}  ", ""));
        if self.trace.as_deref() == Some(Path::new("-")) {
            console.remark(format_args!("{step}  {achieved}"));
        } else {
            console.line(format_args!("{step}  {achieved}"));
            console.flush();
        }
    }
}
