//! The chip that `run`, `dump` and `export` drive: the simulator, one on a Linux SPI bus, or one
//! behind a board's iiod.

mod design;
mod iio;
mod interrupt;
#[cfg(any(target_os = "linux", target_os = "android"))]
mod linux;
pub mod selftest;
mod take_over;
mod target;
mod wiring;

use ad9364::{Ad9364, Hertz};
use ad9364_sim::trace::{Event, Trace};
use ad9364_sim::{Clock, Complaint, ComplaintKind, Options, Simulator};
use embedded_hal::digital::OutputPin;

use iio::Remote;
pub use take_over::TakeOver;
pub use target::Target;
use wiring::Wiring;

use crate::script::{Script, Step};
use crate::terminal::console::Console;
use crate::text::error::{Error, Result};
use crate::text::quote::printable;

/// The fastest clock that the chip's SPI port takes.
pub const FASTEST_SPI: Hertz = Hertz::from_mhz(50);

/// Told of each finished step, and of what it achieved.
type Progress<'a> = &'a mut dyn FnMut(&mut Console, &Step, &str);

pub struct Board {
    wiring: Wiring,
    simulator: Option<Simulator>,
    remote: Option<Remote>,
}

impl Board {
    pub fn simulated(reference: Hertz, spi_clock: Hertz) -> Self {
        // The driver refuses such a reference before the simulator would use it.
        let narrow = |clock: Hertz| u32::try_from(clock.as_hz()).unwrap_or(u32::MAX);
        let options = (Options::new().reference_hz(narrow(reference)))
            .spi_hz(narrow(spi_clock))
            .record_trace(false);
        Self::around(Simulator::new(options))
    }

    pub fn around(chip: Simulator) -> Self {
        Self {
            wiring: Wiring::new(chip.spi(), chip.delay(), Some(chip.reset_pin())),
            simulator: Some(chip),
            remote: None,
        }
    }

    fn real(wiring: Wiring, remote: Option<Remote>) -> Self {
        Self {
            wiring,
            simulator: None,
            remote,
        }
    }

    pub fn is_simulated(&self) -> bool {
        self.simulator.is_some()
    }

    /// The reference clock, if the board says what it is.
    pub fn reference(&self) -> Option<Hertz> {
        self.remote.as_ref()?.reference
    }

    /// Refuses a script that is for the simulator alone, before anything is taken over.
    pub fn accept(&self, script: &Script) -> Result<()> {
        match self.simulator {
            Some(_) => Ok(()),
            None => script.check_for_hardware(),
        }
    }

    /// Runs the steps up to the first that fails.
    pub fn run(&self, script: &Script, console: &mut Console, progress: Progress) -> Result<()> {
        let wiring = || self.wiring.clone();
        let radio = Ad9364::on_bus(wiring(), wiring());
        if self.wiring.has_reset_line() {
            self.run_on(radio.with_reset_pin(wiring()), script, console, progress)
        } else {
            self.run_on(radio, script, console, progress)
        }
    }

    pub fn read(&self, address: u16) -> Result<u8> {
        Ok(self.read_each(&[address])?[0])
    }

    pub fn read_each(&self, addresses: &[u16]) -> Result<Vec<u8>> {
        self.wiring.read_each(addresses).map_err(|cause| {
            match &self.remote {
                Some(remote) => Error::in_file(&remote.uri, cause),
                None => Error::new(format_args!("the bus failed: {cause}")),
            }
            .into_failure()
        })
    }

    fn put_off_signals(&self) -> Result<()> {
        let failed = |cause| Error::new(format_args!("cannot catch Ctrl-C: {cause}"));
        self.wiring.put_off_signals().map_err(failed)
    }

    /// All that went over the wires so far.
    pub fn trace(&self) -> Trace {
        self.wiring.trace()
    }

    fn run_on(
        &self,
        mut radio: Ad9364<Wiring, Wiring, impl OutputPin>,
        script: &Script,
        console: &mut Console,
        progress: Progress,
    ) -> Result<()> {
        self.accept(script)?;
        script.show_warnings(console);
        for step in &script.steps {
            self.simulator.iter().for_each(|chip| step.prime(chip));
            self.wiring.record(Event::Step(step.text.clone()));
            let achieved = step.command.apply(&mut radio);
            let achieved = achieved.map_err(|error| match error {
                ad9364::Error::Bus(_) if self.wiring.is_interrupted() => {
                    Error::at(&script.name, step.line, &step.text, "interrupted").into_failure()
                }
                _ => script.failure(step, &error),
            })?;
            progress(console, step, &achieved);
            self.pass_on_complaints(script, step, console);
        }
        Ok(())
    }

    /// What the simulator has to say of a step that has just ended.
    fn complaints(&self, step: &str) -> Vec<Complaint> {
        self.simulator.as_ref().map_or(Vec::new(), |simulator| {
            // The end of a step is where the simulator checks the clocks and the taps.
            simulator.mark(step);
            simulator.take_complaints()
        })
    }

    fn pass_on_complaints(&self, script: &Script, step: &Step, console: &mut Console) {
        for complaint in self.complaints(&step.text) {
            if let ComplaintKind::OutOfRange {
                clock: Clock::Crystal,
                ..
            } = complaint.kind
            {
                // The script has said so at its line.
                continue;
            }
            let (name, line, cause) = (printable(&script.name), step.line, complaint.kind);
            console.warning(format_args!("{name}:{line}: {cause}"));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::io::{empty, sink};
    use std::path::Path;

    use ad9364_sim::{Fault, ResetPin};

    use super::*;

    fn run(board: &Board, script: &str) -> Result<()> {
        let script = Script::from_text(script, Path::new("")).unwrap();
        let (mut stdin, mut stdout, mut stderr) = (empty(), sink(), sink());
        let mut console = Console::new(&mut stdin, &mut stdout, &mut stderr);
        board.run(&script, &mut console, &mut |_, _, _| {})
    }

    #[test]
    fn a_board_without_a_reset_line_is_reset_by_spi() {
        let chip = Simulator::default();
        let wiring = Wiring::new(chip.spi(), chip.delay(), None::<ResetPin>);
        let board = Board::real(wiring, None);
        run(&board, "rx_lo 915MHz\ninit").unwrap();
        let trace = board.trace().to_string();
        assert!(trace.contains("W 000 81\n") && !trace.contains("RESET"));
        assert!((chip.settings().rx.lo_hz.unwrap() - 915e6).abs() < 1.0);
    }

    #[test]
    fn the_trace_holds_what_reached_the_chip_before_the_bus_failed() {
        let chip = Simulator::default();
        chip.inject(Fault::WriteLost { transaction: 30 });
        let board = Board::around(chip);
        let error = run(&board, "\ninit\nrx_lo 1GHz").unwrap_err();
        assert!(error.to_string().starts_with("script:2: the bus failed"));
        assert_eq!(board.trace().cost().transactions, 30);
    }
}
