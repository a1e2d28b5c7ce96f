//! How long the chip takes at the clocks in use, and how it shows that it has finished.
//!
//! The figures are Analog Devices', from UG-570 and the scripts of its evaluation software.

use ad9364_pac::enums::EnsmState;
use ad9364_pac::synthesizer::{CalStatus, LockStatus, VcoCal};
use ad9364_pac::{Address, Register, ensm, overflow};

use super::Control;
use crate::field::address_for;
use crate::math::{div_ceil, mul_div};
use crate::{Operation, Path};

/// From the end of a VCO calibration, or from a recall, to the lock.
const SETTLING_US: u32 = 15;

/// No figure is published for the Tx quadrature calibration. This is the time of the first poll.
const TX_QUADRATURE_CYCLES: u32 = 100_000;

/// One operation's time, and the polls that follow it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wait {
    pub operation: Operation,
    pub expected_us: u32,
}

impl Wait {
    /// The lock after a fast-lock recall, which needs no calibration.
    pub const fn recall(path: Path) -> Self {
        Self {
            operation: Operation::SynthesizerLock(path),
            expected_us: SETTLING_US,
        }
    }

    /// The pause after the first poll. Each later one is twice as long.
    pub fn first_pause_us(self) -> u32 {
        self.expected_us / 8 + 4
    }

    /// Time-outs come at about 5 times the long DC calibrations, and 128 times anything else.
    pub fn polls(self) -> u8 {
        match self.operation {
            Operation::BasebandDc | Operation::RfDc => 6,
            _ => 11,
        }
    }

    pub fn status_address(self) -> Address {
        match self.operation {
            Operation::BbpllLock => overflow::Status::OFFSET,
            Operation::ChargePump(path) => address_for::<CalStatus>(path),
            Operation::SynthesizerLock(path) => address_for::<LockStatus>(path),
            Operation::StateChange => ensm::State::OFFSET,
            _ => ensm::Calibration::OFFSET,
        }
    }

    pub fn is_finished(self, status: u8) -> bool {
        // A data line that floats high must not pass for a lock.
        status != u8::MAX
            && match self.operation {
                Operation::BbpllLock => overflow::Status(status).bbpll_locked(),
                Operation::ChargePump(_) => CalStatus(status).cp_cal_valid(),
                Operation::SynthesizerLock(_) => LockStatus(status).locked(),
                Operation::StateChange => ensm::State(status).ensm() == EnsmState::Alert,
                _ => status & self.strobe().0 == 0,
            }
    }

    /// What starts a baseband calibration. The bit clears when that ends.
    pub fn strobe(self) -> ensm::Calibration {
        let idle = ensm::Calibration::DEFAULT;
        match self.operation {
            Operation::FilterTune(Path::Rx) => idle.with_rx_filter(true),
            Operation::FilterTune(Path::Tx) => idle.with_tx_filter(true),
            Operation::BasebandDc => idle.with_baseband_dc(true),
            Operation::RfDc => idle.with_rf_dc(true),
            Operation::TxQuadrature => idle.with_tx_quad(true),
            _ => idle,
        }
    }
}

impl Control {
    pub fn wait_for(&self, operation: Operation) -> Wait {
        let clocks = &self.baseband.clocks;
        let synth_hz = self.reference.for_synthesizers().hz();
        let mut fixed_us = 0;
        let (cycles, clock_hz) = match operation {
            Operation::BbpllLock => (4 * 3456, self.reference.for_bbpll().hz()),
            Operation::ChargePump(_) => (36_864, synth_hz),
            Operation::SynthesizerLock(path) => {
                let count = 128 << (self.cache.get_for::<VcoCal>(path).count().code() % 4);
                fixed_us = 2 + div_ceil(8_000_000, self.reference.hz()) + SETTLING_US;
                (18 + 9 * (count + 52), synth_hz)
            }
            Operation::FilterTune(path) => (
                path.pick(610, 355) * self.tuner_divider(path),
                clocks.bbpll_hz,
            ),
            Operation::BasebandDc => (404_000, clocks.fir_clock_hz(Path::Rx)),
            Operation::RfDc => (5_500_000, clocks.fir_clock_hz(Path::Rx)),
            Operation::TxQuadrature => (TX_QUADRATURE_CYCLES, clocks.fir_clock_hz(Path::Tx)),
            // The flush on leaving Rx, Tx or FDD.
            Operation::StateChange => (384, clocks.adc_hz()),
        };
        Wait {
            operation,
            expected_us: fixed_us + mul_div(cycles, 1_000_000, clock_hz) + 1,
        }
    }

    /// Outlasts whatever an interrupted call may have started, but for the calibrations that
    /// [`Job::Drain`](super::Job::Drain) waits for.
    pub fn quiet_time_us(&self) -> u32 {
        let lock_us = |operation| self.wait_for(operation).expected_us;
        lock_us(Operation::BbpllLock) + lock_us(Operation::SynthesizerLock(Path::Rx))
    }

    /// The four sample periods that an indirect table needs after each strobe.
    pub fn table_pause_us(&self) -> u32 {
        div_ceil(4_001_000, self.baseband.clocks.rate_hz())
    }
}
