//! Time and quality beside libad9361. `cargo xtask bench filter` builds `peer.c` and runs this.

use std::error::Error;
use std::process::Command;
use std::time::Duration;

use ad9364::{Decibels, Filter, Fir, Hertz, Path, Signalling};
use ad9364_filter::{ChainResponse, Design, Performance, Specification};
use cpu_time::ProcessTime;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const RATES_KHZ: [u32; 7] = [1_000, 3_840, 10_000, 20_000, 30_720, 50_000, 61_440];
const RUNS: u32 = 25;
const PATHS: [Path; 2] = [Path::Rx, Path::Tx];

/// A line of the peer's output.
struct PeerSide {
    seconds: f64,
    clocks: [Hertz; 6],
    gain: Decibels,
    taps: Vec<i16>,
}

impl PeerSide {
    fn parse(line: &str) -> Result<Self> {
        let numbers = line.split(' ').map(str::parse::<f64>);
        let numbers = numbers.collect::<std::result::Result<Vec<_>, _>>()?;
        let (&[seconds, clocks @ .., gain], taps) =
            numbers.split_first_chunk::<8>().ok_or("a short line")?;
        Ok(Self {
            seconds,
            clocks: clocks.map(|hertz| Hertz::new(hertz as u64)),
            gain: Decibels::new(gain as i16),
            taps: taps.iter().map(|&tap| tap as i16).collect(),
        })
    }

    fn fir(&self) -> Fir<'_> {
        let factor = self.clocks[4].as_hz() / self.clocks[5].as_hz();
        Fir::new(&self.taps, factor as u8).with_gain(self.gain)
    }
}

/// The time for both sides, and what each achieves at the edges of `ours`.
fn peer(program: &str, rate: Hertz, ours: &Design) -> Result<(Duration, [Performance; 2])> {
    let arguments = [rate.as_hz().to_string(), RUNS.to_string()];
    let printed = String::from_utf8(Command::new(program).args(arguments).output()?.stdout)?;
    let (rx, tx) = printed
        .trim_end()
        .split_once('\n')
        .ok_or("the peer gave no design")?;
    let (rx, tx) = (PeerSide::parse(rx)?, PeerSide::parse(tx)?);
    // This is the bandwidth that gives the analog corners which it designs for.
    let bandwidth = ours.stop_edge() * 2;
    let filter = Filter::new(rx.fir(), tx.fir())
        .with_clocks(rx.clocks, tx.clocks)
        .with_bandwidth(Path::Rx, bandwidth)
        .with_bandwidth(Path::Tx, bandwidth);
    let clocks = filter.plan(rate, Signalling::Lvds)?;
    let measure = |path| {
        ChainResponse::new(path, &filter, &clocks).performance(ours.pass_edge(), ours.stop_edge())
    };
    Ok((
        Duration::from_secs_f64(rx.seconds + tx.seconds),
        PATHS.map(measure),
    ))
}

fn row(rate: Hertz, designer: &str, time: Duration, sides: [Performance; 2]) {
    let side = |it: Performance| {
        let images_db = it.image_rejection_db.unwrap_or(f64::INFINITY);
        format!(
            "{:.2}, {:.1}, {images_db:.1}",
            it.ripple_db, it.rejection_db
        )
    };
    let peak_db = -sides[0].headroom_db.min(sides[1].headroom_db);
    let (megahertz, milliseconds) = (rate.as_hz() as f64 / 1e6, time.as_secs_f64() * 1e3);
    let [rx, tx] = sides.map(side);
    println!("| {megahertz} | {designer} | {milliseconds:.1} | {rx} | {tx} | {peak_db:+.2} |");
}

fn main() -> Result<()> {
    let program = std::env::args().skip(1).find(|it| !it.starts_with("--"));
    println!(
        "| MS/s | designer | ms | Rx ripple, rejection, images | the same for Tx | digital peak |"
    );
    println!("|---|---|---|---|---|---|");
    for rate in RATES_KHZ.map(Hertz::from_khz) {
        let specification = Specification::new(rate);
        let time = |_| {
            let start = ProcessTime::now();
            drop(std::hint::black_box(specification.design()));
            start.elapsed()
        };
        let quickest = (0..RUNS).map(time).min().unwrap_or_default();
        let design = specification.design()?;
        row(
            rate,
            "ours",
            quickest,
            PATHS.map(|path| design.performance(path)),
        );
        if let Some(program) = &program {
            let (time, sides) = peer(program, rate, &design)?;
            row(rate, "libad9361", time, sides);
        }
    }
    Ok(())
}
