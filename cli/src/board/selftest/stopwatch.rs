//! Times calibrations from between the driver and the wires.
//!
//! A simulator hears every write, and so tells which calibration has started and what time is
//! published for it at the clocks in use. The driver's delays are then spent looking at its flag.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use ad9364::Hertz;
use ad9364::pac::Bus;
use ad9364_sim::{Calibration, Options, Simulator};
use embedded_hal::delay::DelayNs;

use super::check::{Finding, Miss};
use crate::board::Board;
use crate::board::wiring::Failure;
use crate::map::flag::Flag;
use crate::map::waits::WAITS;

const LOOKS_PER_CALIBRATION: u32 = 50;
/// Any sooner, a PLL may still show its old lock.
const SHORTEST_PAUSE: Duration = Duration::from_micros(10);
/// A calibration fails when it is seen running after this many times its published time...
const SLOWEST_PACE: u32 = 5;
/// ...and after this long, since the times of the locks are only estimates.
const ALWAYS_ALLOWED: Duration = Duration::from_millis(1);

/// A transaction takes effect at some time between its beginning and its end.
#[derive(Clone, Copy)]
struct Span {
    begin: Duration,
    end: Duration,
}

/// One run. Its two bounds hold however slow the bus or the host is.
pub struct Timing {
    pub calibration: Calibration,
    published: Duration,
    flag: Flag,
    started: Span,
    at_least: Option<Duration>,
    at_most: Option<Duration>,
}

/// Judges a calibration by its slowest run.
pub fn judge(timings: &[Timing], calibration: Calibration) -> Finding {
    let runs = timings.iter().filter(|run| run.calibration == calibration);
    let slowest = runs.max_by_key(|run| (run.failure().is_some(), run.at_least, run.at_most));
    let not_reached = || Miss::Skipped("start-up did not get that far".into());
    let run = slowest.ok_or_else(not_reached)?;
    let published = format!("published: {:.1?}", run.published);
    match (run.failure(), run.at_least, run.at_most) {
        (Some(cause), ..) => Err(Miss::Failed(format!("{cause} ({published})"))),
        (_, Some(least), Some(most)) => Ok(format!("{least:.1?} to {most:.1?} ({published})")),
        (_, None, Some(most)) => Ok(format!("under {most:.1?} ({published})")),
        (_, _, None) => Err(not_reached()),
    }
}

impl Timing {
    fn failure(&self) -> Option<String> {
        let (least, limit) = (self.at_least?, SLOWEST_PACE * self.published);
        match self.at_most {
            None => Some(format!("not finished after {least:.1?}")),
            Some(_) if least > limit.max(ALWAYS_ALLOWED) => {
                Some(format!("too slow: over {least:.1?}"))
            }
            Some(_) => None,
        }
    }

    fn is_running(&self) -> bool {
        self.at_most.is_none()
    }
}

pub struct Stopwatch<'a> {
    board: &'a Board,
    epoch: Instant,
    model: Simulator,
    timings: RefCell<Vec<Timing>>,
    /// A delay cannot fail, so the failure of a look waits for the next transaction.
    failure: RefCell<Option<Failure>>,
}

impl<'a> Stopwatch<'a> {
    pub fn new(board: &'a Board, reference: Hertz) -> Self {
        Self {
            board,
            epoch: Instant::now(),
            model: model(reference),
            timings: RefCell::default(),
            failure: RefCell::default(),
        }
    }

    /// Call this when the chip is about to be reset.
    pub fn restart(&self) {
        self.model.reset();
        self.take();
    }

    /// The runs since the last call, which are watched no longer.
    pub fn take(&self) -> Vec<Timing> {
        self.timings.take()
    }

    fn now(&self) -> Duration {
        (self.board.simulator.as_ref()).map_or_else(|| self.epoch.elapsed(), Simulator::now)
    }

    fn timed(&self, transaction: impl FnOnce() -> Result<(), Failure>) -> Result<Span, Failure> {
        self.failure.take().map_or(Ok(()), Err)?;
        let begin = self.now();
        transaction()?;
        let end = self.now();
        Ok(Span { begin, end })
    }

    /// The flags of all that is running, and the pause that resolves the shortest of it.
    fn next_look(&self) -> Option<(Vec<u16>, Duration)> {
        let timings = self.timings.borrow();
        let running = || timings.iter().filter(|run| run.is_running());
        let length = |run: &Timing| run.published.max(run.at_least.unwrap_or_default());
        let pause = running().map(length).min()? / LOOKS_PER_CALIBRATION;
        let flags = running().map(|run| run.flag.address).collect();
        Some((flags, pause.max(SHORTEST_PAUSE)))
    }

    fn sleep(&self, time: Duration) {
        let ns = u32::try_from(time.as_nanos()).unwrap_or(u32::MAX);
        self.board.wiring.clone().delay_ns(ns);
    }
}

/// A nominal chip, fresh from reset.
pub fn model(reference: Hertz) -> Simulator {
    let reference = u32::try_from(reference.as_hz()).unwrap_or(u32::MAX);
    Simulator::new(Options::new().reference_hz(reference))
}

impl Bus for &Stopwatch<'_> {
    type Error = Failure;

    fn read(&mut self, address: u16, data: &mut [u8]) -> Result<(), Failure> {
        let read = self.timed(|| self.board.wiring.clone().read(address, data))?;
        let mut timings = self.timings.borrow_mut();
        for run in timings.iter_mut().filter(|run| run.is_running()) {
            let offset = address.checked_sub(run.flag.address);
            match offset.and_then(|offset| data.get(usize::from(offset))) {
                Some(&value) if run.flag.is_raised_by(value) => {
                    run.at_most = Some(read.end - run.started.begin);
                    self.model.wait_for(run.calibration);
                }
                Some(_) => run.at_least = Some(read.begin - run.started.end),
                None => {}
            }
        }
        Ok(())
    }

    fn write(&mut self, address: u16, data: &[u8]) -> Result<(), Failure> {
        let started = self.timed(|| self.board.wiring.clone().write(address, data))?;
        let before = self.model.now();
        self.model.write(address, data);
        let mut timings = self.timings.borrow_mut();
        for wait in (self.model.waits().iter()).filter(|wait| wait.started > before) {
            let calibration = wait.calibration;
            timings.retain(|run| !run.is_running() || run.calibration != calibration);
            let known = WAITS.iter().find(|it| it.calibration == calibration);
            timings.extend(known.map(|known| Timing {
                calibration,
                published: wait.length().unwrap_or_default(),
                flag: known.flag(),
                started,
                at_least: None,
                at_most: None,
            }));
        }
        Ok(())
    }
}

impl DelayNs for &Stopwatch<'_> {
    fn delay_ns(&mut self, ns: u32) {
        let time = Duration::from_nanos(ns.into());
        self.model.wait(time);
        let end = self.now() + time;
        while let Some((flags, pause)) = self.next_look().filter(|it| self.now() + it.1 < end) {
            self.sleep(pause);
            if let Err(failure) = flags.iter().try_for_each(|&at| self.read(at, &mut [0])) {
                self.failure.replace(Some(failure));
                return;
            }
        }
        self.sleep(end.saturating_sub(self.now()));
    }
}
