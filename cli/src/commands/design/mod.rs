//! `ad9364 design`

mod port;
mod report;

use std::path::{self, PathBuf};

use ad9364::Hertz;
use ad9364_filter::{Shortfall, Specification};

use crate::filter::curve::FirCurve;
use crate::filter::plot;
use crate::terminal::console::{Console, is_standard_stream};
use crate::terminal::output::Output;
use crate::text::error::{Error, Result, Status};
use crate::text::quantity::frequency;
use crate::text::quote::printable;
use port::PortOptions;
use report::PATHS;

const AFTER_HELP: &str = "\
Band edges are counted from the carrier: a signal that is 8 MHz wide needs --pass 4MHz. The figures
are calculated for the whole chain, with the rounded taps. If --ripple or --rejection cannot be met,
the exit code is 1, no file is written, and the message says what to relax.

Examples:
  ad9364 design --rate 10MHz --out flat.ftr --plot flat.svg
  ad9364 design --rate 30.72MHz --pass 9MHz --stop 11MHz --ripple 0.2 --rejection 80 --out lte.ftr
  ad9364 design --rate 1MHz --to rust --out src/filter.rs";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP, allow_negative_numbers = true)]
pub struct Design {
    /// The sample rate, 520.834kHz to 61.44MHz
    #[arg(long, visible_alias = "sample-rate", value_name = "HZ", value_parser = frequency)]
    rate: Hertz,
    /// Where the pass band ends [default: a third of the rate, or 0.8 times --stop]
    #[arg(long, value_name = "HZ", value_parser = frequency)]
    pass: Option<Hertz>,
    /// Where the stop band starts [default: 1.25 times --pass]
    #[arg(long, value_name = "HZ", value_parser = frequency)]
    stop: Option<Hertz>,
    /// The most ripple in the pass band, from peak to peak
    #[arg(long, value_name = "DB", value_parser = decibels)]
    ripple: Option<f64>,
    /// The least rejection in the stop band
    #[arg(long, value_name = "DB", value_parser = decibels)]
    rejection: Option<f64>,
    /// The board's reference clock
    #[arg(long, value_name = "HZ", value_parser = frequency, default_value = "40MHz")]
    ref_clock: Hertz,
    #[command(flatten)]
    port: PortOptions,
    /// What to write [default: rust for a file named *.rs, else ftr]
    #[arg(long, value_enum, ignore_case = true, value_name = "FORMAT")]
    to: Option<Format>,
    /// The file to write, or `-` for standard output [default: `-`, unless that is taken]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Draw the responses as an SVG file
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Print the report and the taps as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The filter wizard's format, for Linux and for `fir` in a script
    Ftr,
    /// A `const Filter` for the driver
    Rust,
}

impl Design {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        let [out, plot] = self.outputs()?;
        let design = match self.specification()?.design() {
            Ok(design) => design,
            Err(ad9364_filter::Error::Unmet(shortfall)) => {
                return self.fall_short(&shortfall, console);
            }
            Err(error) => return Err(Error::new(error)),
        };
        // The plot goes first, so that a failure leaves an earlier filter in place.
        if let Some(plot) = &plot {
            plot.write(console, &draw(&design))?;
        }
        if let Some(out) = &out {
            out.write(console, &self.contents(&design))?;
        }
        if self.json {
            console.line(format_args!("{:#}", report::json(&design, None)));
        } else {
            let stdout_is_taken = out.iter().chain(&plot).any(Output::is_stdout);
            console.report(report::text(&design), stdout_is_taken);
        }
        for doubt in report::doubts(&design, self.ripple, self.rejection) {
            console.warning(doubt);
        }
        Ok(Status::Success)
    }

    fn specification(&self) -> Result<Specification> {
        let mut it = Specification::new(self.rate)
            .with_reference(self.ref_clock)
            .with_data_port(self.port.data_port()?);
        it = self.pass.map_or(it, |edge| it.with_pass_edge(edge));
        it = self.stop.map_or(it, |edge| it.with_stop_edge(edge));
        it = self.ripple.map_or(it, |db| it.with_ripple_db(db));
        Ok(self.rejection.map_or(it, |db| it.with_rejection_db(db)))
    }

    /// The filter's file and the plot's.
    fn outputs(&self) -> Result<[Option<Output<'_>>; 2]> {
        let (out, plot) = (self.out.as_deref(), self.plot.as_deref());
        let streams = out.iter().chain(&plot).filter(|it| is_standard_stream(it));
        let out = match streams.count() + usize::from(self.json) {
            0 => out.or(Some("-".as_ref())),
            1 => out,
            _ => {
                let cause = "only one of --json, `--out -` and `--plot -` can have standard output";
                return Err(Error::new(cause));
            }
        };
        if let Some((out, _)) = out.zip(plot).filter(|(a, b)| identity(a) == identity(b)) {
            return Err(Error::in_file(out.display(), "is both --out and --plot"));
        }
        let open = |path: Option<_>| path.map(|path| Output::new(path, [])).transpose();
        Ok([open(out)?, open(plot)?])
    }

    fn contents(&self, design: &ad9364_filter::Design) -> String {
        let extension = self.out.as_deref().and_then(path::Path::extension);
        match (self.to, extension.is_some_and(|it| it == "rs")) {
            (Some(Format::Rust), _) | (None, true) => design.to_rust(),
            _ => design.to_ftr(),
        }
    }

    fn fall_short(&self, shortfall: &Shortfall, console: &mut Console) -> Result<Status> {
        if self.json {
            let report = report::json(&shortfall.closest, Some(shortfall));
            console.line(format_args!("{report:#}"));
        }
        Err(Error::new(report::advice(shortfall)).into_failure())
    }
}

/// The same for two spellings of one file, whether or not it exists yet.
fn identity(file: &path::Path) -> PathBuf {
    let in_real_folder = || {
        let whole = path::absolute(file).ok()?;
        Some(
            whole
                .parent()?
                .canonicalize()
                .ok()?
                .join(whole.file_name()?),
        )
    };
    (file.canonicalize().ok().or_else(in_real_folder)).unwrap_or_else(|| file.into())
}

fn draw(design: &ad9364_filter::Design) -> String {
    let filter = design.filter();
    let firs = PATHS.map(|path| {
        let fir = filter.fir(path);
        FirCurve::new(path, fir, Some(fir.factor()), filter.sample_rate())
    });
    let chains = PATHS.map(|path| plot::Chain::of_design(path, design));
    plot::svg(&report::heading(design), &firs, &chains)
}

/// Reads `0.5`, `80dB` and the like.
fn decibels(text: &str) -> Result<f64, String> {
    let lower = text.trim().to_ascii_lowercase();
    let number = lower
        .strip_suffix("db")
        .unwrap_or(&lower)
        .trim_end()
        .parse();
    number.map_err(|_| format!("`{}` is not a level such as 0.5 or 80dB", printable(text)))
}
