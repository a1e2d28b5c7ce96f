//! Link tuning on the simulator, against an FPGA design that looks at its data port.

mod eyes;
mod failures;
mod settings;
mod twin;

use std::pin::pin;
use std::task::{Context, Waker};
use std::time::Duration;

use ad9364::pac::SpiError;
use ad9364::{Hertz, LinkError, LinkTuning, Path, Reception, TunedLink, asynch};
use ad9364_sim::{BusError, Eye, Samples, Simulator};
use chip_tests::Rig;

type Outcome = Result<TunedLink, LinkError<SpiError<BusError>, Broken>>;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Broken;

/// What the chip was doing at one check.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Look {
    path: Path,
    rate: Hertz,
    dwell: Duration,
    data_clock_hz: u32,
    /// The ENSM's code, and register 0x003.
    state: u8,
    rx_filters: u8,
}

type Act = Box<dyn FnMut(usize, &Simulator) -> Result<(), Broken>>;

struct Design<'a> {
    sim: &'a Simulator,
    test: Option<(Path, Hertz)>,
    looks: Vec<Look>,
    calls: usize,
    /// Runs before each call, with its number, and may fail it.
    before: Option<Act>,
    /// It has only sticky flags, which keep their last verdict when the clock stops.
    stale: Option<Reception>,
}

impl<'a> Design<'a> {
    fn new(sim: &'a Simulator) -> Self {
        Self {
            sim,
            test: None,
            looks: Vec::new(),
            calls: 0,
            before: None,
            stale: None,
        }
    }

    fn before(
        mut self,
        act: impl FnMut(usize, &Simulator) -> Result<(), Broken> + 'static,
    ) -> Self {
        self.before = Some(Box::new(act));
        self
    }

    fn enter(&mut self) -> Result<(), Broken> {
        self.calls += 1;
        let act = self.before.as_mut();
        act.map_or(Ok(()), |act| act(self.calls - 1, self.sim))
    }

    fn is_sending(&self) -> bool {
        matches!(self.test, Some((Path::Tx, _)))
    }
}

impl ad9364::Link for Design<'_> {
    type Error = Broken;

    fn start_test(&mut self, path: Path, rate: Hertz) -> Result<(), Broken> {
        assert!(is_muted(self.sim));
        self.test = Some((path, rate));
        self.enter()
    }

    fn check(&mut self, dwell: Duration) -> Result<Reception, Broken> {
        self.enter()?;
        let (port, (path, rate)) = (self.sim.data_port(), self.test.unwrap());
        let Some(clock_hz) = port.clock_hz else {
            return Ok(self.stale.unwrap_or(Reception::NoClock));
        };
        assert!(is_muted(self.sim));
        self.sim.wait(dwell);
        self.looks.push(Look {
            path,
            rate,
            dwell,
            data_clock_hz: (clock_hz / 100.0).round() as u32 * 100,
            state: self.sim.register(0x017).unwrap() & 0x0F,
            rx_filters: self.sim.register(0x003).unwrap(),
        });
        let is_right = match path {
            Path::Rx => port.carries == Samples::Prbs,
            Path::Tx => port.carries == Samples::Loopback && port.tx_intact,
        };
        let seen = match is_right && port.rx_intact {
            true => Reception::Intact,
            false => Reception::Damaged,
        };
        self.stale = self.stale.and(Some(seen));
        Ok(seen)
    }

    fn end_test(&mut self) -> Result<(), Broken> {
        self.enter()?;
        assert!(!self.is_sending() || is_muted(self.sim));
        self.test = None;
        Ok(())
    }
}

impl asynch::Link for Design<'_> {
    type Error = Broken;

    async fn start_test(&mut self, path: Path, rate: Hertz) -> Result<(), Broken> {
        ad9364::Link::start_test(self, path, rate)
    }

    async fn check(&mut self, dwell: Duration) -> Result<Reception, Broken> {
        ad9364::Link::check(self, dwell)
    }

    async fn end_test(&mut self) -> Result<(), Broken> {
        ad9364::Link::end_test(self)
    }
}

fn is_muted(sim: &Simulator) -> bool {
    sim.attenuation_history().last() == Some(&89.75)
}

/// The Rx eye's centre is a clock delay of 1, and the Tx eye's a data delay of 6.
fn place_eyes(sim: &Simulator) {
    sim.set_eye(ad9364_sim::Path::Rx, Eye::new(-4..=6));
    sim.set_eye(ad9364_sim::Path::Tx, Eye::new(-9..=-3));
}

fn rig(change: impl FnOnce(&mut ad9364::Config)) -> Rig {
    let rig = Rig::started(change);
    place_eyes(&rig.sim);
    rig
}

fn tune(rig: &mut Rig, tuning: &LinkTuning) -> (Outcome, Vec<Look>) {
    let mut design = Design::new(&rig.sim);
    let outcome = rig.radio.tune_link(&mut design, tuning);
    assert_eq!(design.test, None);
    (outcome, design.looks)
}

/// How many polls a future took, and its result unless it was dropped after `limit`.
fn poll<T>(future: impl Future<Output = T>, limit: u64) -> Option<(u64, T)> {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    (0..limit).find_map(|polls| match future.as_mut().poll(&mut context) {
        std::task::Poll::Ready(result) => Some((polls, result)),
        std::task::Poll::Pending => None,
    })
}

/// The distinct values, in order.
fn course<T: PartialEq>(looks: &[Look], of: impl Fn(&Look) -> T) -> Vec<T> {
    let mut values: Vec<_> = looks.iter().map(of).collect();
    values.dedup();
    values
}

/// Asserts that the chip is as in `before`, a fork of it, but for these values of 0x006 and 0x007.
#[track_caller]
fn assert_back(sim: &Simulator, before: &Simulator, delays: [u8; 2], case: &str) {
    let expected = before.fork();
    expected.write(0x007, &[delays[1], delays[0]]);
    let differences = expected.snapshot().differences(&sim.snapshot());
    assert_eq!(differences, [], "{case}");
    assert_eq!(sim.tones().len(), before.tones().len(), "{case}");
}

const TUNED: [u8; 2] = [0x10, 0x06];
const UNTUNED: [u8; 2] = [0x04, 0x70];
