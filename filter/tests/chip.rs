//! A second model of the chain, written plainly and fed from the simulator's registers.

use std::f64::consts::{LN_2, PI, TAU};

use ad9364::files::FilterFile;
use ad9364::{Ad9364, Config, DataPort, Filter, Hertz, Path, ReferenceSource};
use ad9364_filter::Design;
use ad9364_sim::{Options, Simulator};

pub const PATHS: [Path; 2] = [Path::Rx, Path::Tx];

#[derive(Clone, Copy, Debug)]
pub struct Board {
    pub reference_hz: u32,
    pub port: DataPort,
}

impl Board {
    pub const USUAL: Self = Self {
        reference_hz: 40_000_000,
        port: DataPort::lvds(),
    };

    /// Gives both sides and the rate that the driver reports. The simulator must not complain.
    #[track_caller]
    pub fn load(self, filter: &Filter) -> ([Side; 2], Hertz) {
        let options = Options::new().reference_hz(self.reference_hz);
        let chip = Simulator::new(options.record_trace(false));
        let mut radio = Ad9364::new(chip.spi(), chip.delay()).with_reset_pin(chip.reset_pin());
        let mut config = Config::new();
        config.reference = Hertz::new(self.reference_hz.into());
        config.reference_source = ReferenceSource::External;
        config.data_port = self.port;
        config.sample_rate = Hertz::from_mhz(5);
        radio.init(&config).unwrap();
        let rate = radio.load_filter(filter).unwrap();
        assert_eq!(chip.complaints(), [], "{rate} on {self:?}");
        let bandwidths = [radio.rx_bandwidth(), radio.tx_bandwidth()];
        let sides = [0, 1].map(|side| Side::read(&chip, PATHS[side], bandwidths[side]));
        (sides, rate)
    }

    /// Loads a design by way of its file, and checks all that it claims. Gives both sides' figures.
    #[track_caller]
    pub fn judge(self, design: &Design) -> [Figures; 2] {
        let file = FilterFile::parse(design.to_ftr().as_bytes()).unwrap();
        assert_eq!(file.filter(), design.filter());
        let (sides, rate) = self.load(&file.filter());
        assert_eq!(design.sample_rate(), rate, "{self:?}");
        let (pass, stop) = (design.pass_edge(), design.stop_edge());
        sides.map(|side| {
            let found = side.measure(pass.as_hz() as f64, stop.as_hz() as f64);
            let claimed = design.performance(side.path);
            let case = format!(
                "{rate}, {pass}, {stop}: {} {found:?} {claimed:?}",
                side.path
            );
            let images_db = claimed.image_rejection_db.unwrap_or(f64::INFINITY);
            let agree = |a: f64, b: f64| (a.min(150.0) - b.min(150.0)).abs() < 0.3;
            assert!(
                (found.ripple_db - claimed.ripple_db).abs() <= 0.01 * found.ripple_db + 1e-6,
                "{case}"
            );
            assert!((found.gain_db - claimed.gain_db).abs() < 0.02, "{case}");
            assert!(agree(found.rejection_db, claimed.rejection_db), "{case}");
            assert!(agree(found.images_db, images_db), "{case}");
            assert!(found.digital_peak_db < 0.0, "{case}");
            found
        })
    }
}

#[derive(Debug)]
pub struct Figures {
    pub ripple_db: f64,
    pub gain_db: f64,
    pub rejection_db: f64,
    pub images_db: f64,
    /// Of the FIR and the fixed filters, in the pass band.
    pub digital_peak_db: f64,
}

/// Taps with their gain, and the clock at which they run.
struct Digital(Vec<f64>, f64);

impl Digital {
    fn symmetric(half: &[i32], divisor: f64, clock_hz: f64) -> Self {
        let taps = half.iter().chain(half.iter().rev().skip(1));
        Self(
            taps.map(|&tap| f64::from(tap) / divisor).collect(),
            clock_hz,
        )
    }

    fn gain(&self, hertz: f64) -> f64 {
        let (sine, cosine) = (TAU * hertz / self.1).sin_cos();
        let turn =
            |(re, im): (f64, f64), tap| (re * cosine - im * sine + tap, re * sine + im * cosine);
        let (re, im) = self.0.iter().fold((0.0, 0.0), turn);
        re.hypot(im)
    }
}

pub struct Side {
    pub path: Path,
    pub corner_hz: f64,
    pole_hz: f64,
    converter_hz: f64,
    fixed: Vec<Digital>,
    fir: Digital,
}

impl Side {
    fn read(chip: &Simulator, path: Path, bandwidth: Hertz) -> Self {
        let settings = chip.settings();
        let half_bandwidth_hz = bandwidth.as_hz() as f64 / 2.0;
        let (chain, divider_address, pole_hz) = match path {
            Path::Rx => (&settings.rx, 0x1F8, (2.5 * half_bandwidth_hz).max(1e6)),
            Path::Tx => (&settings.tx, 0x0D6, 5.0 * half_bandwidth_hz),
        };
        let [low, high] =
            [0, 1].map(|next| u16::from(chip.register(divider_address + next).unwrap()));
        let divider = f64::from((high & 1) << 8 | low);
        let clocks =
            [chain.converter_hz, chain.hb3_hz, chain.hb2_hz, chain.hb1_hz].map(Option::unwrap);
        let stage = |index: usize| {
            let (half, divisor): (&[i32], f64) = match (
                path,
                index,
                (clocks[index] / clocks[index + 1]).round() as u8,
            ) {
                (.., 1) => (&[1], 1.0),
                (Path::Rx, 0, 2) => (&[1, 4, 6], 16.0),
                (Path::Rx, 0, _) => (&[55, 83, 0, -393, -580, 0, 1914, 4041, 5120], 16384.0),
                (Path::Rx, 2, _) => (&[-8, 0, 42, 0, -147, 0, 619, 1013], 2048.0),
                (Path::Tx, 0, 2) => (&[1, 2], 4.0),
                (Path::Tx, 0, _) => (&INT3, 24576.0),
                (Path::Tx, 2, _) => (&[-53, 0, 313, 0, -1155, 0, 4989, 8192], 16384.0),
                _ => (&[-9, 0, 73, 128], 256.0),
            };
            Digital::symmetric(half, divisor, clocks[index])
        };
        let fir = chain.fir.clone().unwrap();
        assert!(fir.enabled);
        let zeros = if path == Path::Tx { fir.ratio } else { 1 };
        let scale = 2_f64.powi(i32::from(fir.gain_db.unwrap()) / 6) / 32768.0 / f64::from(zeros);
        let taps = fir.coefficients.unwrap().into_iter();
        Self {
            path,
            corner_hz: settings.bbpll_hz.unwrap() * LN_2 / (TAU * divider),
            pole_hz,
            converter_hz: clocks[0],
            fixed: (0..3).map(stage).collect(),
            fir: Digital(taps.map(|tap| f64::from(tap) * scale).collect(), clocks[3]),
        }
    }

    fn digital_db(&self, hertz: f64) -> f64 {
        let filters = self.fixed.iter().chain([&self.fir]);
        filters
            .map(|filter| 20.0 * filter.gain(hertz).log10())
            .sum()
    }

    pub fn gain_db(&self, hertz: f64) -> f64 {
        let angle = PI * hertz.max(1e-9) / self.converter_hz;
        let order = if self.path == Path::Rx { 3.0 } else { 1.0 };
        self.digital_db(hertz) + order * 20.0 * (angle.sin() / angle).log10()
            - 10.0 * (1.0 + (hertz / self.corner_hz).powi(6)).log10()
            - 10.0 * (1.0 + (hertz / self.pole_hz).powi(2)).log10()
    }

    pub fn measure(&self, pass_hz: f64, stop_hz: f64) -> Figures {
        let half_clock_hz = self.fir.1 / 2.0;
        let highest = |from: f64, to: f64, gain: &dyn Fn(f64) -> f64| {
            let steps = 100 + ((to - from) / half_clock_hz * 3000.0) as u32;
            let at = |step| gain(from + (to - from) * f64::from(step) / f64::from(steps));
            (0..=steps).map(at).fold(f64::NEG_INFINITY, f64::max)
        };
        let chain = |hertz| self.gain_db(hertz);
        let (high, low) = (
            highest(0.0, pass_hz, &chain),
            -highest(0.0, pass_hz, &|it| -chain(it)),
        );
        let gain_db = (high + low) / 2.0;
        let images_db = match self.converter_hz / 2.0 {
            end if end > half_clock_hz + 1.0 => gain_db - highest(half_clock_hz, end, &chain),
            _ => f64::INFINITY,
        };
        Figures {
            ripple_db: high - low,
            gain_db,
            rejection_db: gain_db - highest(stop_hz, half_clock_hz, &chain),
            images_db,
            digital_peak_db: highest(0.0, pass_hz, &|hertz| self.digital_db(hertz)),
        }
    }
}

const INT3: [i32; 15] = [
    36, -19, 0, -156, -12, 0, 479, 223, 0, -1215, -993, 0, 3569, 6277, 8192,
];
