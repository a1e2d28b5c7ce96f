//! `ad9364 fir`

use std::path::PathBuf;

use ad9364::files::{FilterFormat, ParseCause, ParseError};
use ad9364::{ClockPlan, Filter, Hertz, Path, Signalling};

use crate::filter::curve::FirCurve;
use crate::filter::{self, Factors, TimedFilter, plot, rates};
use crate::terminal::console::{Console, bad, bold};
use crate::terminal::output::Output;
use crate::text::error::{Error, Result, Status};
use crate::text::quantity::frequency;
use crate::text::quote::printable;
use crate::text::source::Source;

const AFTER_HELP: &str = "\
A filter with clocks of its own is judged at those. For any other, the answer is the span of
rates at which it runs. The exit code is 1 if the chip cannot run the filter.

Examples:
  ad9364 fir LTE20.ftr --plot LTE20.svg
  ad9364 fir LTE20.ftr --rate 61.44MHz
  ad9364 fir from_evaluation_software.ftr --decimation 2 --rate 15.36MHz";

const PATHS: [Path; 2] = [Path::Rx, Path::Tx];
const FACTORS: [u8; 3] = [1, 2, 4];

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Fir {
    /// A .ftr file of the filter wizard or the evaluation software, or `-` for standard input
    file: PathBuf,
    /// The Rx decimation, for a file of the evaluation software [default: try 1, 2 and 4]
    #[arg(long, value_name = "N")]
    decimation: Option<u8>,
    /// The Tx interpolation [default: the decimation]
    #[arg(long, value_name = "N", requires = "decimation")]
    interpolation: Option<u8>,
    /// Judge the filter at this sample rate
    #[arg(long, visible_alias = "sample-rate", value_name = "HZ", value_parser = frequency)]
    rate: Option<Hertz>,
    /// The data port, whose clock has to come from the filter's
    #[arg(long, value_enum, ignore_case = true, default_value = "lvds")]
    data_port: Port,
    /// Draw the FIRs' response as an SVG file, and the whole chain's if the clocks are known
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// The RF bandwidth of both sides' analog filters, instead of the file's
    #[arg(long, value_name = "HZ", value_parser = frequency)]
    bandwidth: Option<Hertz>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Port {
    Lvds,
    Cmos,
}

impl Port {
    fn signalling(self) -> Signalling {
        match self {
            Self::Lvds => Signalling::Lvds,
            Self::Cmos => Signalling::Cmos,
        }
    }
}

impl Fir {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        let source = console.read(&self.file)?;
        let plot = (self.plot.as_deref()).map(|path| Output::new(path, [self.file.as_path()]));
        let plot = plot.transpose()?;
        let candidates = self.candidates(&source)?;
        let filters: Vec<_> = candidates.iter().map(|it| self.filter(it)).collect();
        let (first, factors_known) = (&filters[0], filters.len() == 1);
        let responses = PATHS.map(|path| {
            let fir = first.fir(path);
            let factor = factors_known.then_some(fir.factor());
            FirCurve::new(path, fir, factor, first.sample_rate())
        });

        let origin = match candidates[0].file.format() {
            FilterFormat::Evaluation => "the evaluation software's format",
            _ => "the filter wizard's format",
        };
        let mut report = vec![format!("{}: {origin}", bold(printable(source.name())))];
        report.extend(responses.iter().map(|response| describe(first, response)));
        let mut runs = false;
        for filter in &filters {
            let factor = filter.fir(Path::Rx).factor();
            let case = format!("With decimation and interpolation {factor}, the");
            runs |= self.judge(
                filter,
                if factors_known { "The" } else { &case },
                &mut report,
            );
        }

        console.report(
            report.join("\n"),
            plot.as_ref().is_some_and(Output::is_stdout),
        );
        if let Some(plot) = plot {
            let title = self.file.file_name().unwrap_or_default().to_string_lossy();
            let chains = factors_known.then(|| self.chains(first)).flatten();
            plot.write(
                console,
                &plot::svg(&title, &responses, &chains.unwrap_or_default()),
            )?;
        }
        Ok(Status::failure_if(!runs))
    }

    fn filter<'a>(&self, candidate: &'a TimedFilter) -> Filter<'a> {
        let widen = |filter: Filter<'a>, path| match self.bandwidth {
            Some(bandwidth) => filter.with_bandwidth(path, bandwidth),
            None => filter,
        };
        PATHS.into_iter().fold(candidate.filter(), widen)
    }

    /// Both sides from end to end, if the filter has a rate at which the chip runs it.
    fn chains(&self, filter: &Filter) -> Option<Vec<plot::Chain>> {
        let signalling = self.data_port.signalling();
        let clocks = filter.plan(filter.sample_rate()?, signalling).ok()?;
        Some(
            PATHS
                .map(|path| plot::Chain::of_filter(path, filter, &clocks))
                .into(),
        )
    }

    /// The file, or one reading of it for each decimation when nothing says which is meant.
    fn candidates(&self, source: &Source) -> Result<Vec<TimedFilter>> {
        let given = (self.decimation).map(|rx| Factors::new(rx, self.interpolation));
        let files = match filter::parse(source, given) {
            Err(error) if error.cause() == ParseCause::NoDecimation => (FACTORS.into_iter())
                .map(|factor| filter::parse(source, Some(Factors::new(factor, None))))
                .collect(),
            one => one.map(|file| vec![file]),
        };
        let files: Vec<_> = files.map_err(|error| locate(source, error))?;
        let confirmed = given.map_or(Ok(()), |given| given.confirm(&files[0].filter()));
        confirmed.map_err(|cause| Error::in_file(source.name(), cause))?;
        let rate = self.rate;
        Ok(files
            .into_iter()
            .map(|file| TimedFilter { file, rate })
            .collect())
    }

    /// Adds the verdict to the report, and says whether the filter runs.
    fn judge(&self, filter: &Filter, opening: &str, report: &mut Vec<String>) -> bool {
        let signalling = self.data_port.signalling();
        let verdict = match filter.sample_rate() {
            Some(rate) => (filter.plan(rate, signalling)).map(|plan| at_one_rate(filter, &plan)),
            None => rates::usable(filter, signalling).map(|spans| over_spans(&spans)),
        };
        report.push(match &verdict {
            Ok(rates) => format!("{opening} chip {} this filter {rates}", bold("can run")),
            Err(limit) => format!("{opening} chip {} this filter: {limit}.", bad("cannot run")),
        });
        verdict.is_ok()
    }
}

fn locate(source: &Source, error: ParseError) -> Error {
    let located = source.error_at(error.line(), error.cause());
    match error.cause() {
        // These are limits of the chip, so they answer the question.
        ParseCause::TooManyTaps(_) | ParseCause::TapRange(_) | ParseCause::SecondChannel => {
            Error::new(format_args!("the chip cannot run this filter: {located}")).into_failure()
        }
        _ => located,
    }
}

fn describe(filter: &Filter, response: &FirCurve) -> String {
    let (path, fir) = (response.path, filter.fir(response.path));
    let change = match path {
        Path::Rx => "decimation",
        Path::Tx => "interpolation",
    };
    let factor = (response.factor).map_or("not given".into(), |factor| factor.to_string());
    let (taps, gain, summary) = (fir.taps().len(), fir.gain(), response.summary());
    format!("  {path}  {taps} taps, {change} {factor}, gain {gain}; {summary}")
}

fn at_one_rate(filter: &Filter, plan: &ClockPlan) -> String {
    let side = |path| {
        let clocks = plan.chain(path).map(|clock| clock.to_string()).join(" > ");
        let bandwidth = filter.bandwidth(path).map(|it| format!(", bandwidth {it}"));
        let (taps, bandwidth) = (plan.max_taps(path), bandwidth.unwrap_or_default());
        format!("\n  {path}  {clocks}\n      time for {taps} taps{bandwidth}")
    };
    format!("at {}.{}", plan.sample_rate(), PATHS.map(side).concat())
}

fn over_spans(spans: &[rates::Span]) -> String {
    let range = |span: &rates::Span| format!("from {} to {}", span.lowest, span.highest);
    let limit = |span: &rates::Span| format!("\n  Above {}, {}.", span.highest, span.limit);
    let ranges: Vec<_> = spans.iter().map(range).collect();
    let limits: String = spans.iter().map(limit).collect();
    format!("at rates {}.{limits}", ranges.join(" and "))
}
