//! A design as a `.ftr` file or as Rust.

use ad9364::Path;

use crate::design::Design;

const TAPS_PER_LINE: usize = 8;

impl Design {
    /// A `.ftr` file in the filter wizard's format, with clocks and bandwidths. Linux's driver
    /// and [`ad9364::files::FilterFile`] both load it.
    pub fn to_ftr(&self) -> String {
        let filter = self.filter();
        let mut lines: Vec<_> = self.description().map(|line| format!("# {line}")).into();
        let sides = [(Path::Tx, "TX", "INT"), (Path::Rx, "RX", "DEC")];
        lines.extend(sides.map(|(path, side, change)| {
            let (gain, factor) = (self.gain_setting_db(path), filter.fir(path).factor());
            format!("{side} 3 GAIN {gain} {change} {factor}")
        }));
        lines.extend(sides.map(|(path, side, _)| {
            let clocks = self.clocks().chain(path).map(|it| it.as_hz().to_string());
            format!("R{side} {}", clocks.join(" "))
        }));
        lines.extend(
            sides.map(|(path, side, _)| format!("BW{side} {}", self.bandwidth(path).as_hz())),
        );
        let [tx, rx] = sides.map(|(path, ..)| filter.fir(path).taps());
        lines.extend(tx.iter().zip(rx).map(|(tx, rx)| format!("{tx},{rx}")));
        lines.join("\n") + "\n"
    }

    /// Rust source that defines `pub const FILTER: ad9364::Filter`. It serves as a module or for
    /// `include!`, needs only the `ad9364` crate, and brings no other name into scope.
    pub fn to_rust(&self) -> String {
        let filter = self.filter();
        let [summary, rx, tx] = self.description();
        let mut text = format!(
            "/// {summary}\n///\n/// - {rx}\n/// - {tx}\n#[rustfmt::skip]\n\
             pub const FILTER: ad9364::Filter<'static> = {{\n    \
             use ad9364::{{Decibels, Filter, Fir, Hertz, Path}};\n\n"
        );
        for (path, side) in [(Path::Rx, "RX"), (Path::Tx, "TX")] {
            let fir = filter.fir(path);
            text += &format!("    const {side}: Fir<'static> = Fir::new(&[\n");
            for taps in fir.taps().chunks(TAPS_PER_LINE) {
                let taps: Vec<_> = taps.iter().map(|tap| format!("{tap:>6},")).collect();
                text += &format!("        {}\n", taps.join(" "));
            }
            let (factor, gain) = (fir.factor(), self.gain_setting_db(path));
            text += &format!("    ], {factor}).with_gain(Decibels::new({gain}));\n");
            text += &format!("    const {side}_CLOCKS: [Hertz; 6] = [\n");
            for clock in self.clocks().chain(path) {
                text += &format!("        Hertz::new({}),\n", grouped(clock.as_hz()));
            }
            text += "    ];\n\n";
        }
        text += "    Filter::new(RX, TX)\n        .with_clocks(RX_CLOCKS, TX_CLOCKS)\n";
        for path in [Path::Rx, Path::Tx] {
            let hertz = grouped(self.bandwidth(path).as_hz());
            text += &format!("        .with_bandwidth(Path::{path:?}, Hertz::new({hertz}))\n");
        }
        text + "};\n"
    }

    fn description(&self) -> [String; 3] {
        let (pass, stop) = (self.pass_edge(), self.stop_edge());
        let rate = self.clocks().sample_rate();
        let figures = |path| {
            let achieved = self.performance(path);
            format!(
                "{path}: ripple {:.3} dB, rejection {:.1} dB, gain {:.2} dB",
                achieved.ripple_db, achieved.rejection_db, achieved.gain_db
            )
        };
        [
            format!("For a sample rate of {rate}: passes to {pass}, stops from {stop}."),
            figures(Path::Rx),
            figures(Path::Tx),
        ]
    }

    fn gain_setting_db(&self, path: Path) -> i32 {
        self.filter().fir(path).gain().as_milli() / 1000
    }
}

/// Such as `30_720_000`.
fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{}_{:03}", grouped(thousands), number % 1000),
    }
}
