//! `ad9364 run`

use std::path::PathBuf;

use crate::board::{Board, TakeOver, Target};
use crate::script::{Script, Step};
use crate::terminal::console::{Console, bold};
use crate::terminal::output::Output;
use crate::text::error::{Result, Status};
use crate::text::quote::printable;
use crate::text::source::Source;

const AFTER_HELP: &str = "\
A script has one command a line, and `#` starts a comment.
Before `init` only:
  ref_clock HZ    ref_source crystal|external    duplex fdd|tdd
  data_port lvds|cmos    gain_table full|split
  param NAME VALUE...  (a member of no-OS's AD9361_InitParam)
Before or after `init`:
  rx_lo HZ    tx_lo HZ    lo_source rx|tx internal|external
  sample_rate HZ    rate_governor nominal|highest_osr
  rx_bandwidth HZ    tx_bandwidth HZ    bandwidths_follow on|off
  gain_mode manual|fast|slow|hybrid    gain_table FILE    tx_attenuation DB
  rx_port a_balanced|a_n|a_p|b_balanced|...|c_p|tx_mon1    tx_port a|b
  tracking bb_dc|rf_dc|quad on|off    tx_auto_cal on|off    rx_auto_cal on|off
  port_delays RX_CLOCK RX_DATA TX_CLOCK TX_DATA
After `init` only:
  rx_gain DB    split_gain LMT LPF DIGITAL    tx_mute on|off
  fir FILE [DECIMATION [INTERPOLATION]] [at RATE]    fir off    fir rx|tx on|off
  state sleep|wait|alert|fdd|rx|tx|pinctrl|pinctrl_fdd_indep
  fastlock rx|tx store|recall 0..7    lo_power rx|tx on|off    mcs 1..5
  calibrate tx_quad|rf_dc|bb_dc|filters|rssi_gain_step
  dcxo COARSE FINE    ref_correction HZ
  bist_prbs off|tx|rx    bist_tone off|tx|rx CODE DB MASK    loopback on|off
  read temperature|aux_adc|rx_gain|rssi|tx_rssi    write ADDRESS VALUE
With --sim only, to choose the chip's answers:
  chip_reads ADDRESS VALUE    chip_lna_errors N...    chip_mixer_errors N...

Examples:
  ad9364 run radio.script --sim --trace radio.trace
  printf 'init\\nrx_lo 915MHz\\n' | ad9364 run - --sim
  ad9364 run radio.script --spidev /dev/spidev0.0 --reset /dev/gpiochip0:17
  ad9364 run radio.script --uri ip:pluto.local --take-over";

/// The width of the column of steps.
const MARGIN: usize = 26;

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Run {
    /// The script, or `-` for standard input
    script: PathBuf,
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    take_over: TakeOver,
    /// Write every SPI transaction and delay to this file, even when a step fails
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
}

impl Run {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        self.take_over.require(self.target.is_remote())?;
        let source = console.read(&self.script)?;
        let script = Script::beside(&source, &self.script).inspect_err(|_| {
            self.clear_trace(console);
        })?;
        let output = (self.trace.as_deref()).map(|path| Output::new(path, script.files()));
        let output = output.transpose()?;
        let stdout_is_taken = output.as_ref().is_some_and(Output::is_stdout);

        let board = self.target.connect(script.config.reference)?;
        let outcome = run_steps(&board, &script, console, stdout_is_taken);
        let write = |output: Output| output.write(console, &board.trace().to_string());
        let written = output.map_or(Ok(()), write);
        if let (Err(lost), Err(_)) = (&written, &outcome) {
            console.error(lost);
        }
        outcome.and_then(|status| written.map(|()| status))
    }

    /// When nothing ran, an earlier run's trace must not pass for this one's. Any other file stays,
    /// since a faulty script does not tell which files are its inputs.
    fn clear_trace(&self, console: &mut Console) {
        let is_trace = |path| Source::open(path).is_ok_and(|old| old.text().starts_with("> "));
        let path = self.trace.as_deref();
        if let Some(path) = path.filter(|path| !path.exists() || path.is_file() && is_trace(*path))
        {
            let output = Output::new(path, [self.script.as_path()]);
            if let Err(lost) = output.and_then(|output| output.write(console, "")) {
                console.error(&lost);
            }
        }
    }
}

fn run_steps(
    board: &Board,
    script: &Script,
    console: &mut Console,
    stdout_is_taken: bool,
) -> Result<Status> {
    board.accept(script)?;
    board.compare_with(&script.config, console)?;
    let (outcome, handed_back) = board.taken_over(console, |console| {
        board.run(script, console, &mut |console, step, achieved| {
            console.report(row(step, achieved), stdout_is_taken);
        })
    })?;
    outcome.map(|()| Status::failure_if(handed_back.is_err()))
}

fn row(step: &Step, achieved: &str) -> String {
    let step = bold(format_args!("{:MARGIN$}", printable(&step.text)));
    let achieved = achieved.replace('\n', &format!("\n{:MARGIN$}  ", ""));
    format!("{step}  {achieved}")
}
