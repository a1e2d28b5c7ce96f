//! How long the chip takes at the clocks in use, and how it shows that it has finished.
//!
//! The figures are Analog Devices', from UG-570 and the scripts of its evaluation software.

use ad9364_pac::ensm::Calibration;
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

/// The bits that a getter of a read-only register depends on. The PAC has no setters for those.
macro_rules! mask {
    ($register:path, |$value:ident| $differs_from_zero:expr) => {
        const {
            let (mut mask, mut bit) = (0, 0x80);
            while bit != 0 {
                let $value = $register(bit);
                mask |= if $differs_from_zero { bit } else { 0 };
                bit >>= 1;
            }
            mask
        }
    };
}

const BBPLL_LOCKED: u8 = mask!(overflow::Status, |r| r.bbpll_locked());
const PUMP_CALIBRATED: u8 = mask!(CalStatus, |r| r.cp_cal_valid());
const SYNTHESIZER_LOCKED: u8 = mask!(LockStatus, |r| r.locked());
const STATE: u8 = mask!(ensm::State, |r| r.ensm().code() != 0);
const ALERT: u8 = EnsmState::Alert.code() << STATE.trailing_zeros();

/// An operation's time, and the bits that show its end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wait {
    pub operation: Operation,
    pub expected_us: u32,
    pub address: Address,
    /// For a baseband calibration, this is also the bit that starts it.
    pub mask: u8,
    finished: u8,
}

impl Wait {
    /// The lock after a fast-lock recall, which needs no calibration.
    pub fn without_calibration(self) -> Self {
        Self {
            expected_us: SETTLING_US,
            ..self
        }
    }

    /// The pause after the first poll. Each later one is twice as long.
    pub fn first_pause_us(&self) -> u32 {
        self.expected_us / 8 + 4
    }

    /// Time-outs come at about 5 times the long DC calibrations, and 128 times anything else.
    pub fn polls(&self) -> u8 {
        match self.operation {
            Operation::BasebandDc | Operation::RfDc => 6,
            _ => 11,
        }
    }

    pub fn is_finished(&self, status: u8) -> bool {
        // A data line that floats high must not pass for a lock.
        status != u8::MAX && status & self.mask == self.finished
    }
}

impl Control {
    pub fn wait_for(&self, operation: Operation) -> Wait {
        let clocks = &self.baseband.clocks;
        let (synth_hz, clk_rf_hz) = (
            self.reference.for_synthesizers().hz(),
            clocks.fir_clock_hz(Path::Rx),
        );
        let idle = Calibration(0);
        let clears = |strobe: Calibration| (Calibration::OFFSET, strobe.0, 0);
        let sets = |address, flag| (address, flag, flag);
        let mut fixed_us = 1;
        let (cycles, clock_hz, (address, mask, finished)) = match operation {
            Operation::BbpllLock => {
                let locked = sets(overflow::Status::OFFSET, BBPLL_LOCKED);
                (4 * 3456, self.reference.for_bbpll().hz(), locked)
            }
            Operation::ChargePump(path) => (
                36_864,
                synth_hz,
                sets(address_for::<CalStatus>(path), PUMP_CALIBRATED),
            ),
            Operation::SynthesizerLock(path) => {
                let count = 128 << (self.cache.get_for::<VcoCal>(path).count().code() % 4);
                fixed_us += 2 + div_ceil(8_000_000, self.reference.hz()) + SETTLING_US;
                (
                    18 + 9 * (count + 52),
                    synth_hz,
                    sets(address_for::<LockStatus>(path), SYNTHESIZER_LOCKED),
                )
            }
            Operation::FilterTune(path) => {
                let strobe = path.pick(idle.with_rx_filter(true), idle.with_tx_filter(true));
                (
                    path.pick(610, 355) * self.baseband.tuner_dividers[path],
                    clocks.bbpll_hz,
                    clears(strobe),
                )
            }
            Operation::BasebandDc => (404_000, clk_rf_hz, clears(idle.with_baseband_dc(true))),
            Operation::RfDc => (5_500_000, clk_rf_hz, clears(idle.with_rf_dc(true))),
            Operation::TxQuadrature => (
                TX_QUADRATURE_CYCLES,
                clocks.fir_clock_hz(Path::Tx),
                clears(idle.with_tx_quad(true)),
            ),
            // The flush on leaving Rx, Tx or FDD.
            Operation::StateChange => (384, clocks.adc_hz(), (ensm::State::OFFSET, STATE, ALERT)),
        };
        let expected_us = fixed_us + mul_div(cycles, 1_000_000, clock_hz);
        Wait {
            operation,
            expected_us,
            address,
            mask,
            finished,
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
