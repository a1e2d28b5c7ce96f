//! Tries the map and the driver on a chip, without transmitting unless asked.

mod check;
mod radio;
mod registers;
mod report;
mod stopwatch;

use ad9364::{Ad9364, Config, Decibels, Hertz, State};
use ad9364_sim::trace::Event;
use embedded_hal::digital::OutputPin;

use check::{Check, Finding, Miss};
use radio::Radio;
use report::Outcome;
pub use report::{Report, Verdict};
use stopwatch::{Stopwatch, Timing};

use super::Board;
use crate::terminal::console::Console;
use crate::text::error::{Error, Result};

/// Where the tone goes: the middle of a band that is free for such use nearly everywhere.
pub const TONE_LO: Hertz = Hertz::from_mhz(2450);
const MOST_ATTENUATION: Decibels = Decibels::from_milli(89_750);
/// The usual rate, then one that the slowest data port carries.
const START_RATES: [Hertz; 2] = [Hertz::from_khz(30_720), Hertz::from_khz(15_360)];
const REPORTED_EVENTS: usize = 200;

/// Told of each finished check, with its number from 1 and the number of all.
pub type Progress<'a> = &'a mut dyn FnMut(&mut Console, &Outcome, usize, usize);

pub struct SelfTest {
    config: Config,
    sends_tone: bool,
}

impl SelfTest {
    /// `config` describes the board. One that the driver refuses is found out on the simulator.
    pub fn new(mut config: Config, sends_tone: bool) -> Result<Self> {
        config.state = Some(State::Alert);
        config.auto_tx_quadrature = false;
        (config.tx_lo, config.tx_attenuation) = (TONE_LO, MOST_ATTENUATION);
        let mut try_rate = |rate| {
            config.sample_rate = rate;
            let chip = stopwatch::model(config.reference);
            Ad9364::new(chip.spi(), chip.delay()).init(&config)
        };
        let [usual, slower] = START_RATES;
        (try_rate(usual).or_else(|_| try_rate(slower))).map_err(Error::new)?;
        Ok(Self { config, sends_tone })
    }

    /// Whatever goes wrong once the chip has been touched is in the report.
    pub fn run(&self, board: &Board, console: &mut Console, progress: Progress) -> Result<Report> {
        board.put_off_signals()?;
        let (mut report, handed_back) = board.taken_over(console, |console| {
            let stopwatch = Stopwatch::new(board, self.config.reference);
            let driver = Ad9364::on_bus(&stopwatch, &stopwatch);
            if board.wiring.has_reset_line() {
                let driver = driver.with_reset_pin(board.wiring.clone());
                Run::new(self, board, driver, &stopwatch).check_all(console, progress)
            } else {
                Run::new(self, board, driver, &stopwatch).check_all(console, progress)
            }
        })?;
        report.handed_back = board.remote.as_ref().map(|_| handed_back.is_ok());
        Ok(report)
    }
}

/// What the checks so far leave for the rest.
#[derive(Clone, Copy, PartialEq)]
enum Condition {
    Sound,
    /// A check has failed, and the next must not inherit the cause.
    NeedsRestart,
    /// Only the times of the failed start-up are left to judge.
    DoesNotStart,
    Unusable(&'static str),
}

struct Run<'a, R> {
    board: &'a Board,
    radio: Radio<'a, R>,
    sends_tone: bool,
    condition: Condition,
    start_up: Vec<Timing>,
    report: Report,
}

impl<'a, R: OutputPin> Run<'a, R> {
    fn new(
        test: &'a SelfTest,
        board: &'a Board,
        driver: Ad9364<&'a Stopwatch<'a>, &'a Stopwatch<'a>, R>,
        stopwatch: &'a Stopwatch<'a>,
    ) -> Self {
        let (wiring, config) = (&board.wiring, &test.config);
        Self {
            board,
            radio: Radio {
                driver,
                stopwatch,
                wiring,
                config,
            },
            sends_tone: test.sends_tone,
            condition: Condition::Sound,
            start_up: Vec::new(),
            report: Report {
                connection: connection(board),
                config: *config,
                outcomes: Vec::new(),
                was_interrupted: false,
                handed_back: None,
                registers: Vec::new(),
            },
        }
    }

    fn check_all(mut self, console: &mut Console, progress: Progress) -> Report {
        let checks = Check::all();
        for (number, &check) in (1..).zip(&checks) {
            let outcome = self.outcome_of(check);
            progress(console, &outcome, number, checks.len());
            self.report.outcomes.push(outcome);
            for complaint in self.board.complaints(&check.to_string()) {
                console.warning(format_args!("{check}: {}", complaint.kind));
            }
        }
        self.report
    }

    fn outcome_of(&mut self, check: Check) -> Outcome {
        let wiring = &self.board.wiring;
        wiring.record(Event::Step(check.to_string()));
        let mut finding = self.attempt(check);
        // A calibration that a failed check has left running is not the next one's concern.
        self.radio.stopwatch.take();
        self.condition = match (&finding, check) {
            (Err(Miss::Lost(_)), _) if wiring.is_interrupted() => {
                finding = Err(Miss::Skipped("interrupted".into()));
                self.report.was_interrupted = true;
                Condition::Unusable("interrupted")
            }
            (Err(Miss::Lost(_)), _) => Condition::Unusable("the bus has failed"),
            (Err(Miss::Failed(_)), Check::ProductId | Check::RegisterAccess) => {
                Condition::Unusable("the chip does not answer rightly")
            }
            (Err(Miss::Failed(_)), Check::StartUp) => Condition::DoesNotStart,
            (_, Check::ResetValues | Check::Time(_)) => self.condition,
            (Err(Miss::Failed(_)), _) if self.condition == Condition::Sound => {
                Condition::NeedsRestart
            }
            _ => self.condition,
        };
        let has_failed = matches!(finding, Err(Miss::Failed(_) | Miss::Lost(_)));
        let traffic = has_failed.then(|| wiring.end_of_step(REPORTED_EVENTS));
        Outcome {
            check,
            finding,
            traffic: traffic.unwrap_or_default(),
        }
    }

    fn attempt(&mut self, check: Check) -> Finding {
        self.prepare_for(check)?;
        let wiring = &self.board.wiring;
        match check {
            Check::ProductId => registers::product_id(wiring),
            Check::RegisterAccess => registers::access(wiring.clone()),
            Check::ResetValues => {
                registers::reset(wiring.clone())?;
                let values = registers::read(wiring, |_| true)?;
                let finding = registers::reset_values(&values);
                self.report.registers.push(("after the reset", values));
                finding
            }
            Check::StartUp => {
                let finding = self.radio.start();
                self.start_up = self.radio.stopwatch.take();
                if !matches!(finding, Err(Miss::Lost(_))) {
                    let values = registers::read(wiring, |_| true)?;
                    self.report.registers.push(("after start-up", values));
                }
                finding
            }
            Check::Time(calibration) => stopwatch::judge(&self.start_up, calibration),
            Check::Band(path, above, up_to) => self.radio.band(path, above, up_to),
            Check::Rate(rate) => self.radio.rate(rate),
            Check::Fir(path) => self.radio.fir(path),
            Check::GainTable(lo) => self.radio.gain_table(lo),
            Check::TxTone => self.radio.tx_tone(),
        }
    }

    fn prepare_for(&mut self, check: Check) -> Finding<()> {
        let skip = |why: &str| Err(Miss::Skipped(why.into()));
        match (self.condition, check) {
            (_, Check::TxTone) if !self.sends_tone => skip("it transmits: ask with --tx-tone"),
            (Condition::Unusable(why), _) => skip(why),
            (Condition::Sound, _) | (_, Check::Time(_)) => Ok(()),
            (Condition::DoesNotStart, _) => skip("the radio does not start"),
            (Condition::NeedsRestart, _) => {
                self.condition = Condition::DoesNotStart;
                (self.radio.start()).map_err(|miss| miss.at("a new start"))?;
                self.condition = Condition::Sound;
                Ok(())
            }
        }
    }
}

fn connection(board: &Board) -> &'static str {
    match (&board.simulator, &board.remote) {
        (Some(_), _) => "nothing: this is the simulator, not a chip",
        (_, Some(_)) => "iiod, with the reset by SPI",
        _ if board.wiring.has_reset_line() => "spidev, with a reset line",
        _ => "spidev, with the reset by SPI",
    }
}

#[cfg(test)]
mod tests;
