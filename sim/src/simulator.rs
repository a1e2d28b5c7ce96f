//! The test's side of the simulator.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::board::Board;
use crate::handles::Shared;
use crate::trace::{Cost, Event, Trace};
use crate::{
    Calibration, Complaint, DataPort, Delay, Eye, Fault, Options, Path, Reading, ResetPin,
    Settings, Snapshot, Spi, Table, Tone, Wait, Yield,
};

/// A simulated AD9364 on a virtual clock.
///
/// Firmware takes the handles; the test keeps this, to watch the chip and to disturb it.
#[derive(Debug)]
pub struct Simulator(Shared);

impl Default for Simulator {
    fn default() -> Self {
        Self::new(Options::new())
    }
}

/// Creating and copying.
impl Simulator {
    /// A chip on the board that `options` describes.
    pub fn new(options: Options) -> Self {
        Self(Shared::new(Board::new(&options)))
    }

    /// An independent copy of everything: chip, clock, trace, complaints and faults.
    #[must_use]
    pub fn fork(&self) -> Self {
        Self(Shared::new(self.0.lock().clone()))
    }

    /// Becomes a copy of `saved`. Handles made earlier stay connected.
    pub fn restore(&self, saved: &Self) {
        let board = saved.0.lock().clone();
        *self.0.lock() = board;
    }
}

/// Handles and pins.
impl Simulator {
    /// The chip's SPI device.
    pub fn spi(&self) -> Spi {
        Spi(self.0.clone())
    }

    /// A delay on the virtual clock.
    pub fn delay(&self) -> Delay {
        Delay(self.0.clone())
    }

    /// The chip's reset pin.
    pub fn reset_pin(&self) -> ResetPin {
        ResetPin(self.0.clone())
    }

    /// Chooses where the handles' async operations return `Pending`.
    pub fn set_yield(&self, when: Yield) {
        self.0.lock().yields = when;
    }

    /// Drives the ENABLE pin, which moves the ENSM while it is under pin control.
    pub fn set_enable_pin(&self, high: bool) {
        self.0.lock().chip.set_enable_pin(high);
    }

    /// Drives the TXNRX pin, which chooses the direction in TDD.
    pub fn set_txnrx_pin(&self, high: bool) {
        self.0.lock().chip.set_txnrx_pin(high);
    }

    /// Drives the three control inputs that choose a fast-lock profile, from the low bits of `profile`.
    pub fn set_profile_pins(&self, profile: u8) {
        self.0.lock().chip.set_profile_pins(profile);
    }
}

/// Driving the chip without handles, from a script, a log or a dump.
impl Simulator {
    /// Writes 1 to 8 bytes to falling addresses: timed, traced and checked, but safe from bus faults.
    pub fn write(&self, address: u16, bytes: &[u8]) {
        self.0.lock().write(address, bytes);
    }

    /// Reads one register, as [`write`](Self::write) writes. Without a seed, undetermined bits read as 0.
    pub fn read(&self, address: u16) -> u8 {
        self.0.lock().read(address, 1).map_or(0, |bytes| bytes[0])
    }

    /// Lets time pass.
    pub fn wait(&self, time: Duration) {
        self.0.lock().wait(time);
    }

    /// Lets time pass until a calibration ends, with its lock. None passes unless one is on its way.
    pub fn wait_for(&self, calibration: Calibration) {
        self.0.lock().wait_for(calibration);
    }

    /// Resets the chip, in no time.
    pub fn reset(&self) {
        self.0.lock().reset();
    }

    /// Sets a register as a dump shows it. Nothing is started, timed or traced.
    pub fn load(&self, address: u16, value: u8) {
        self.0.lock().chip.load(address, value);
    }

    /// Makes a register undetermined, with all that a write to it may have set off.
    ///
    /// This stands for a write whose value is not known. Nothing is timed or traced.
    pub fn forget(&self, address: u16) {
        self.0.lock().chip.forget(address);
    }

    /// Repeats a recorded event.
    ///
    /// A read's recorded answer is believed: the clock jumps to the end of a calibration that it
    /// shows finished, and it fills in the bits that are undetermined or that the chip writes.
    pub fn replay(&self, event: &Event) {
        self.0.lock().replay(event);
    }

    /// Complains of the chip as it stands, as suits the end of a script or a dump.
    pub fn audit(&self) {
        self.0.lock().chip.audit();
    }

    /// Changes the frequency of the crystal or external clock.
    pub fn set_reference_hz(&self, hertz: u32) {
        self.0.lock().chip.reference_hz = Some(hertz);
    }
}

/// Readings, eyes and faults. All outlast a reset.
impl Simulator {
    /// Sets what the chip measures.
    pub fn set_reading(&self, reading: Reading) {
        self.0.lock().chip.set_reading(reading);
    }

    /// Places the delays at which one direction of the data port works. At first, all do.
    pub fn set_eye(&self, path: Path, eye: Eye) {
        self.0.lock().chip.eyes[path as usize] = eye;
    }

    /// Adds a fault. Of two that contradict each other, the later holds.
    pub fn inject(&self, fault: Fault) {
        self.0.lock().chip.faults.push(fault);
    }

    /// Removes every fault, and lets stuck calibrations finish.
    pub fn clear_faults(&self) {
        self.0.lock().chip.clear_faults();
    }
}

/// Results.
impl Simulator {
    /// The time on the virtual clock.
    pub fn now(&self) -> Duration {
        self.0.lock().chip.now
    }

    /// What a register holds, without a transaction; `None` when any of its bits is undetermined.
    pub fn register(&self, address: u16) -> Option<u8> {
        self.0.lock().chip.peek(address)
    }

    /// The rows written to an indirect table, by index, each as the bytes of its data registers.
    pub fn table(&self, table: Table) -> BTreeMap<u8, Vec<u8>> {
        self.0.lock().chip.rows(table)
    }

    /// What the radio is doing.
    pub fn settings(&self) -> Settings {
        self.0.lock().chip.settings()
    }

    /// Whether a signal path is known to be on. In independent FDD, its pin decides.
    pub fn is_on(&self, path: Path) -> bool {
        self.0.lock().chip.is_on(path)
    }

    /// Every calibration tone that the transmitter has sent, oldest first. They outlast a reset.
    pub fn tones(&self) -> Vec<Tone> {
        self.0.lock().chip.tones.clone()
    }

    /// What the data port carries now, and whether it arrives.
    pub fn data_port(&self) -> DataPort {
        self.0.lock().chip.data_port()
    }

    /// Whether the chip will take the next byte for the start of an instruction.
    pub fn bus_in_step(&self) -> bool {
        self.0.lock().is_in_step()
    }

    /// Every calibration and lock so far, oldest first. Empty without [`Options::record_trace`].
    pub fn waits(&self) -> Vec<Wait> {
        self.0.lock().chip.waits.clone().unwrap_or_default()
    }

    /// The state that two drivers should agree on.
    pub fn snapshot(&self) -> Snapshot {
        self.0.lock().chip.snapshot()
    }

    /// Each Tx attenuation that has been in effect since the last reset, in dB, oldest first.
    pub fn attenuation_history(&self) -> Vec<f64> {
        self.0.lock().chip.attenuation_history()
    }

    /// What a real chip would not have forgiven so far.
    pub fn complaints(&self) -> Vec<Complaint> {
        self.0.lock().chip.complaints.clone()
    }

    /// The complaints so far, which are then forgotten.
    pub fn take_complaints(&self) -> Vec<Complaint> {
        std::mem::take(&mut self.0.lock().chip.complaints)
    }

    /// Begins a named step in the trace, and checks the clocks and settings that the step before has left.
    pub fn mark(&self, step: &str) {
        self.0.lock().mark(step);
    }

    /// The traffic so far.
    pub fn trace(&self) -> Trace {
        self.0.lock().trace.clone()
    }

    /// The amount of traffic so far, failed transactions included.
    pub fn cost(&self) -> Cost {
        self.0.lock().cost
    }
}
