//! One handle for a board's SPI bus, delay and reset line, which records what passes.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use ad9364::pac::{Bus, Spi, SpiError};
use ad9364_sim::trace::{Bytes, Event, Trace};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, ErrorKind, OutputPin, PinState};
use embedded_hal::spi::SpiDevice;

use super::interrupt::Watch;

/// How soon a long delay notices a signal.
const LONGEST_NAP_NS: u32 = 50_000_000;

/// What a device said when it failed.
pub struct Failure(String);

impl Failure {
    pub fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The driver shows a bus's error through `Debug`.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl digital::Error for Failure {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

/// A bus that may know a quicker way to read many registers than one by one.
pub trait Registers: Bus<Error = Failure> {
    fn read_each(&mut self, addresses: &[u16]) -> Result<Vec<u8>, Failure> {
        let read = |&address| {
            let mut value = [0];
            self.read(address, &mut value).map(|()| value[0])
        };
        addresses.iter().map(read).collect()
    }
}

/// The host's own delay.
pub struct Sleep;

impl DelayNs for Sleep {
    fn delay_ns(&mut self, ns: u32) {
        std::thread::sleep(Duration::from_nanos(ns.into()));
    }
}

/// Hides the device's type, so that the driver is compiled once for all boards.
struct AnySpi<S>(Spi<S>);

impl<S: SpiDevice<Error: fmt::Display>> Bus for AnySpi<S> {
    type Error = Failure;

    fn read(&mut self, address: u16, data: &mut [u8]) -> Result<(), Failure> {
        self.0.read(address, data).map_err(explain)
    }

    fn write(&mut self, address: u16, data: &[u8]) -> Result<(), Failure> {
        self.0.write(address, data).map_err(explain)
    }
}

impl<S: SpiDevice<Error: fmt::Display>> Registers for AnySpi<S> {}

fn explain(error: SpiError<impl fmt::Display + fmt::Debug>) -> Failure {
    Failure(match error {
        SpiError::Transfer(cause) => cause.to_string(),
        other => other.to_string(),
    })
}

type ResetLine = Box<dyn FnMut(PinState) -> Result<(), Failure>>;

struct Parts {
    bus: Box<dyn Registers>,
    delay: Box<dyn DelayNs>,
    reset: Option<ResetLine>,
    in_reset: bool,
    events: Vec<Event>,
    signals: Option<Watch>,
}

impl Parts {
    fn is_interrupted(&self) -> bool {
        self.signals.as_ref().is_some_and(Watch::is_signalled)
    }

    /// A signal ends the work between two transactions, as a failure of the bus would.
    fn bus(&mut self) -> Result<&mut dyn Registers, Failure> {
        if self.is_interrupted() {
            return Err(Failure::new("interrupted"));
        }
        Ok(self.bus.as_mut())
    }
}

#[derive(Clone)]
pub struct Wiring(Rc<RefCell<Parts>>);

impl Wiring {
    pub fn new(
        spi: impl SpiDevice<Error: fmt::Display> + 'static,
        delay: impl DelayNs + 'static,
        reset: Option<impl OutputPin<Error: fmt::Display> + 'static>,
    ) -> Self {
        let reset = reset.map(|mut pin| -> ResetLine {
            Box::new(move |level| (pin.set_state(level)).map_err(|why| Failure(why.to_string())))
        });
        Self::on_bus(AnySpi(Spi::new(spi)), delay, reset)
    }

    pub fn on_bus(
        bus: impl Registers + 'static,
        delay: impl DelayNs + 'static,
        reset: Option<ResetLine>,
    ) -> Self {
        Self(Rc::new(RefCell::new(Parts {
            bus: Box::new(bus),
            delay: Box::new(delay),
            reset,
            in_reset: false,
            events: Vec::new(),
            signals: None,
        })))
    }

    /// From now until the last handle is dropped, a signal fails the next transaction.
    pub fn put_off_signals(&self) -> std::io::Result<()> {
        let mut parts = self.0.borrow_mut();
        if parts.signals.is_none() {
            parts.signals = Some(Watch::new()?);
        }
        Ok(())
    }

    pub fn is_interrupted(&self) -> bool {
        self.0.borrow().is_interrupted()
    }

    pub fn read_each(&self, addresses: &[u16]) -> Result<Vec<u8>, Failure> {
        let values = self.0.borrow_mut().bus()?.read_each(addresses)?;
        for (&address, &value) in addresses.iter().zip(&values) {
            self.record_transaction(&[value], |bytes| Event::Read { address, bytes });
        }
        Ok(values)
    }

    pub fn has_reset_line(&self) -> bool {
        self.0.borrow().reset.is_some()
    }

    pub fn record(&self, event: Event) {
        self.0.borrow_mut().events.push(event);
    }

    pub fn trace(&self) -> Trace {
        self.0.borrow().events.iter().cloned().collect()
    }

    /// The last events of the step that is under way.
    pub fn end_of_step(&self, most: usize) -> Vec<Event> {
        let events = &self.0.borrow().events;
        let step = events
            .rsplit(|event| matches!(event, Event::Step(_)))
            .next();
        let step = step.unwrap_or_default();
        step[step.len().saturating_sub(most)..].to_vec()
    }

    fn record_transaction(&self, data: &[u8], event: impl FnOnce(Bytes) -> Event) {
        let mut parts = self.0.borrow_mut();
        parts.events.extend(Bytes::new(data).map(event));
    }

    fn drive_reset(&self, level: PinState) -> Result<(), Failure> {
        let mut parts = self.0.borrow_mut();
        parts.reset.as_mut().map_or(Ok(()), |line| line(level))?;
        let was_in_reset = std::mem::replace(&mut parts.in_reset, level == PinState::Low);
        if was_in_reset && level == PinState::High {
            parts.events.push(Event::Reset);
        }
        Ok(())
    }
}

impl Bus for Wiring {
    type Error = Failure;

    fn read(&mut self, address: u16, data: &mut [u8]) -> Result<(), Failure> {
        self.0.borrow_mut().bus()?.read(address, data)?;
        self.record_transaction(data, |bytes| Event::Read { address, bytes });
        Ok(())
    }

    fn write(&mut self, address: u16, data: &[u8]) -> Result<(), Failure> {
        self.0.borrow_mut().bus()?.write(address, data)?;
        self.record_transaction(data, |bytes| Event::Write { address, bytes });
        Ok(())
    }
}

impl DelayNs for Wiring {
    fn delay_ns(&mut self, ns: u32) {
        let mut parts = self.0.borrow_mut();
        let mut left = ns;
        while left > 0 && !parts.is_interrupted() {
            let nap = left.min(LONGEST_NAP_NS);
            parts.delay.delay_ns(nap);
            left -= nap;
        }
        // A trace's `RESET` stands for the whole pulse, and its delays are whole microseconds.
        if ns > 0 && !parts.in_reset {
            let time = Duration::from_micros(ns.div_ceil(1000).into());
            parts.events.push(Event::Delay(time));
        }
    }
}

impl digital::ErrorType for Wiring {
    type Error = Failure;
}

impl OutputPin for Wiring {
    fn set_low(&mut self) -> Result<(), Failure> {
        self.drive_reset(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Failure> {
        self.drive_reset(PinState::High)
    }
}
