//! The checks that go through the driver. All of them leave the chip in Alert.

use ad9364::pac::{Register, gain_table};
use ad9364::{
    Ad9364, Calibration, Config, Error, Filter, Fir, Hertz, Path, Quantity, Refusal, State,
};
use ad9364_pac::metadata;
use ad9364_sim::Settings;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::check::{Finding, Miss, require_none};
use super::registers;
use super::stopwatch::{self, Stopwatch};
use crate::board::wiring::Wiring;

/// The edge between two bands belongs to the lower.
const ABOVE_EDGE_HZ: u64 = 1_000;
/// Every data port and both FIRs at their longest can run at this rate.
const FIR_RATE: Hertz = Hertz::from_mhz(10);
/// Four sample periods at the lowest rate.
const TABLE_PAUSE_US: u32 = 8;

pub struct Radio<'a, R> {
    pub driver: Ad9364<&'a Stopwatch<'a>, &'a Stopwatch<'a>, R>,
    pub stopwatch: &'a Stopwatch<'a>,
    pub wiring: &'a Wiring,
    pub config: &'a Config,
}

impl<R: OutputPin> Radio<'_, R> {
    pub fn start(&mut self) -> Finding {
        self.stopwatch.restart();
        self.driver.init(self.config)?;
        match self.driver.read_state()? {
            State::Alert => Ok("calibrated, and in Alert".into()),
            state => Err(Miss::Failed(format!("the chip is in {state}, not Alert"))),
        }
    }

    /// Both ends of a band are the ends of the VCO's range.
    pub fn band(&mut self, path: Path, above: Hertz, up_to: Hertz) -> Finding {
        let (bottom, top) = (above.as_hz() + ABOVE_EDGE_HZ, up_to.as_hz());
        for lo in [bottom, bottom + (top - bottom) * 4 / 7, top].map(Hertz::new) {
            self.tune(path, lo).map_err(|miss| miss.at(lo))?;
        }
        Ok("locks at both ends and between, and reads back".into())
    }

    pub fn rate(&mut self, rate: Hertz) -> Finding {
        match self.driver.set_sample_rate(rate) {
            Err(Error::Refused(Refusal::OutOfRange(why)))
                if why.quantity == Quantity::PortSampleRate =>
            {
                return Err(Miss::Skipped(why.to_string()));
            }
            outcome => outcome?,
        };
        let settings = self.read_back(&["setup", "clock", "bbpll"])?;
        for (path, chain) in [(Path::Rx, settings.rx), (Path::Tx, settings.tx)] {
            let name = format!("{path} rate");
            require_near(&name, chain.sample_rate_hz, rate, chain.sample_rate_step_hz)?;
        }
        Ok("the BBPLL locks, the filters tune, and the clocks read back".into())
    }

    /// Each bit of each tap holds a 0 once and a 1 once, and no two taps are alike.
    pub fn fir(&mut self, path: Path) -> Finding {
        let pattern: [i16; Fir::MAX_TAPS] =
            std::array::from_fn(|index| (index as i16 + 1).wrapping_mul(0x2F6B));
        for taps in [pattern, pattern.map(|tap| !tap)] {
            let inverse = taps.map(|tap| !tap);
            let (own, other) = (Fir::new(&taps, 2), Fir::new(&inverse, 2));
            let filter = match path {
                Path::Rx => Filter::new(own, other),
                Path::Tx => Filter::new(other, own),
            };
            (self.driver).load_filter(&filter.with_sample_rate(FIR_RATE))?;
            let mut read = [0; Fir::MAX_TAPS];
            self.driver.read_filter(path, &mut read)?;
            let pairs = read.iter().zip(taps).enumerate();
            let wrong: Vec<_> = (pairs.filter(|(_, (read, tap))| *read != tap))
                .map(|(index, (read, tap))| format!("tap {index} is {read:#06X}, not {tap:#06X}"))
                .collect();
            require_none(&wrong, format_args!("{} taps", taps.len()))?;
        }
        Ok(format!("{} taps read back, twice", pattern.len()))
    }

    pub fn gain_table(&mut self, lo: Hertz) -> Finding {
        self.driver.set_rx_lo(lo)?;
        let table = self.driver.gain_table();
        let rows: Vec<_> = table.iter().flat_map(|table| table.rows()).collect();
        let mut wrong = Vec::new();
        for (index, row) in (0..).zip(&rows) {
            let (read, words) = (self.read_gain_row(index)?, row.words());
            let cause = || format!("row {index} is {read:02X?}, not {words:02X?}");
            wrong.extend((read != words).then(cause));
        }
        require_none(&wrong, format_args!("{} rows", rows.len()))?;
        Ok(format!("{} rows read back", rows.len()))
    }

    /// Starting afresh puts the tone where the user was told that it would be.
    pub fn tx_tone(&mut self) -> Finding {
        self.start()?;
        self.driver.calibrate(Calibration::TxQuadrature)?;
        let timings = self.stopwatch.take();
        let time = stopwatch::judge(&timings, ad9364_sim::Calibration::TxQuadrature)?;
        Ok(format!("converged, {time}"))
    }

    fn tune(&mut self, path: Path, lo: Hertz) -> Finding<()> {
        let chain = match path {
            Path::Rx => {
                self.driver.set_rx_lo(lo)?;
                (self.read_back(&["setup", "reference_divider", "rx_synth"])?).rx
            }
            Path::Tx => {
                self.driver.set_tx_lo(lo)?;
                (self.read_back(&["setup", "reference_divider", "tx_synth"])?).tx
            }
        };
        require_near("LO", chain.lo_hz, lo, chain.lo_step_hz)
    }

    /// What some blocks of the chip's registers mean to the simulator, which shares no arithmetic
    /// with the driver.
    fn read_back(&self, instances: &[&str]) -> Finding<Settings> {
        let model = stopwatch::model(self.config.reference);
        for (address, value) in registers::read(self.wiring, |it| instances.contains(&it.instance))?
        {
            model.load(address, value);
        }
        Ok(model.settings())
    }

    fn read_gain_row(&mut self, index: u8) -> Finding<[u8; 3]> {
        const WORDS: [u16; 3] = [
            gain_table::ReadData1::OFFSET,
            gain_table::ReadData2::OFFSET,
            gain_table::ReadData3::OFFSET,
        ];
        (self.driver.registers()).write_raw(gain_table::Address::OFFSET, index)?;
        self.wiring.clone().delay_us(TABLE_PAUSE_US);
        let read = self.wiring.read_each(&WORDS)?;
        let open = |address| metadata::register_at(address).map_or(0, |it| it.open_mask());
        Ok(std::array::from_fn(|word| read[word] & !open(WORDS[word])))
    }
}

fn require_near(name: &str, read: Option<f64>, asked: Hertz, step: Option<f64>) -> Finding<()> {
    let cause = match read {
        Some(hz) if (hz - asked.as_hz() as f64).abs() <= step.unwrap_or(0.0) => return Ok(()),
        Some(hz) => format!("the {name} reads back as {}", Hertz::new(hz.round() as u64)),
        None => format!("the registers read back as no {name} at all"),
    };
    Err(Miss::Failed(cause))
}
