//! A driver wired to a simulator.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use ad9364::pac::{Spi, SpiError};
use ad9364::{Ad9364, Config, asynch};
use ad9364_sim::trace::Trace;
use ad9364_sim::{BusError, Cost, Delay, Options, ResetPin, Simulator};

use crate::call::{Call, make};

/// What a call on a simulated chip fails with.
pub type Error = ad9364::Error<SpiError<BusError>>;

/// The blocking driver and its chip.
#[derive(Debug)]
pub struct Rig {
    /// The chip.
    pub sim: Simulator,
    /// The driver.
    pub radio: Ad9364<Spi<ad9364_sim::Spi>, Delay, ResetPin>,
}

impl Rig {
    /// Before `init`.
    pub fn new(options: Options) -> Self {
        let sim = Simulator::new(options);
        let radio = Ad9364::new(sim.spi(), sim.delay()).with_reset_pin(sim.reset_pin());
        Self { sim, radio }
    }

    /// After `init` with the default configuration, changed by `change`.
    pub fn started(change: impl FnOnce(&mut Config)) -> Self {
        Self::started_on(Options::new(), change)
    }

    /// The same on another board, whose reference clock is the configuration's.
    pub fn started_on(options: Options, change: impl FnOnce(&mut Config)) -> Self {
        let mut config = Config::new();
        change(&mut config);
        let reference_hz = config.reference.as_hz().try_into().expect("a sane clock");
        let mut rig = Self::new(options.reference_hz(reference_hz));
        if let Err(error) = rig.radio.init(&config) {
            panic!("{error}: {config:?}");
        }
        rig
    }

    /// Makes a call.
    pub fn call(&mut self, call: &Call) -> Result<(), Error> {
        make!(call, &mut self.radio)
    }

    /// Makes a call that must succeed, and gives its traffic.
    pub fn cost_of(&mut self, call: &Call) -> Cost {
        let before = self.sim.cost();
        if let Err(error) = self.call(call) {
            panic!("{error}: {call:?}");
        }
        self.sim.cost() - before
    }

    /// Makes a call that must succeed, and gives its lines of the trace.
    pub fn traffic_of(&mut self, call: &Call) -> String {
        let earlier = self.sim.trace().events().len();
        self.cost_of(call);
        let trace = self.sim.trace();
        Trace::from_iter(trace.events()[earlier..].iter().cloned()).to_string()
    }

    /// What a register holds.
    pub fn register(&self, address: u16) -> u8 {
        self.sim.register(address).expect("a known value")
    }
}

/// The async driver and its chip.
#[derive(Debug)]
pub struct AsyncRig {
    /// The chip.
    pub sim: Simulator,
    /// The driver.
    pub radio: asynch::Ad9364<Spi<ad9364_sim::Spi>, Delay, ResetPin>,
}

impl AsyncRig {
    /// Before `init`.
    pub fn new(options: Options) -> Self {
        let sim = Simulator::new(options);
        let radio = asynch::Ad9364::new(sim.spi(), sim.delay()).with_reset_pin(sim.reset_pin());
        Self { sim, radio }
    }

    /// Polls a call at most so many times. Without a result by then, its future is dropped.
    pub fn poll(&mut self, call: &Call, polls: usize) -> Option<Result<(), Error>> {
        let mut future = pin!(async { make!(call, &mut self.radio, await) });
        let mut context = Context::from_waker(Waker::noop());
        (0..polls).find_map(|_| match future.as_mut().poll(&mut context) {
            Poll::Ready(result) => Some(result),
            Poll::Pending => None,
        })
    }

    /// Makes a call and sees it through.
    pub fn call(&mut self, call: &Call) -> Result<(), Error> {
        self.poll(call, usize::MAX).expect("every call ends")
    }
}
