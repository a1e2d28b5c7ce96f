//! What crosses the data port, and whether it arrives.

use ad9364_pac::enums::{BistInjection, BistSignal};

use super::Chip;
use super::calibration::Progress;
use crate::{Calibration, Clock, DataPort, Fault, Path, Samples, State};

impl Chip {
    pub fn data_port(&self) -> DataPort {
        let registers = &self.core.registers;
        let two_channel_timing = registers.is_set(self.layout.data_port.two_channel_timing);
        // The second channel's slots take as many cycles again.
        let slots = if two_channel_timing { 2.0 } else { 1.0 };
        let running = self.data_clock().filter(|_| self.data_clock_runs());
        let clock_hz = running.map(|hz| hz * slots);
        let [rx_intact, tx_intact] =
            Path::ALL.map(|path| clock_hz.is_some() && self.is_inside_eye(path) == Some(true));
        DataPort {
            clock_hz,
            carries: clock_hz.map_or(Samples::Nothing, |_| self.samples()),
            rx_intact,
            tx_intact,
            lvds: registers.is_set(self.layout.general.lvds),
            two_channel_timing,
            steady_since: self.port_steady_since,
        }
    }

    fn data_clock_runs(&self) -> bool {
        let unwatched = matches!(
            self.core.progress[Calibration::Bbpll.index()],
            Progress::Unknown
        );
        (unwatched || self.is_done(Calibration::Bbpll))
            && self.state() != Some(State::Sleep)
            && !self.has_fault(Fault::DataClockStopped)
    }

    fn is_inside_eye(&self, path: Path) -> Option<bool> {
        let (fields, registers) = (&self.layout.data_port, &self.core.registers);
        let [clock, data] = fields.delays[path as usize].map(|delay| registers.get(delay));
        let rate_hz = self.frequency(Clock::SampleRate(path))?;
        Some(self.eyes[path as usize].contains(clock? as i8 - data? as i8, rate_hz))
    }

    fn samples(&self) -> Samples {
        let (fields, registers) = (&self.layout.data_port, &self.core.registers);
        if registers.is_set(fields.loopback) {
            let both_ways = if registers.is_set(fields.half_duplex) {
                registers.is_set(fields.half_duplex_loopback) && self.is_on(Path::Tx)
            } else {
                self.is_on(Path::Rx) && self.is_on(Path::Tx)
            };
            return if both_ways {
                Samples::Loopback
            } else {
                Samples::Nothing
            };
        }
        let injected = registers.is_set(fields.test_signal)
            && registers.get(fields.injection) == Some(BistInjection::Rx.code());
        if !self.is_on(Path::Rx) {
            Samples::Nothing
        } else if !injected {
            Samples::Received
        } else if fields.masks.iter().any(|&mask| registers.is_set(mask)) {
            Samples::Masked
        } else if registers.get(fields.signal) == Some(BistSignal::Tone.code()) {
            Samples::Tone
        } else {
            Samples::Prbs
        }
    }
}
