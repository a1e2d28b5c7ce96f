//! Control by pins, and multichip sync.

use crate::State;

/// How the ENABLE and TXNRX pins move the ENSM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PinControl {
    /// The radio is on while ENABLE is high. In TDD, TXNRX chooses the direction.
    Level,
    /// Each pulse on ENABLE enters or leaves Alert.
    Pulse,
    /// FDD only: ENABLE switches the receiver and TXNRX the transmitter.
    Independent,
    /// The same with pulses: each one turns its path on or off. A call that visits Alert, such as
    /// a calibration, does not turn a path on again.
    IndependentPulse,
}

impl PinControl {
    pub(crate) fn is_independent(self) -> bool {
        matches!(self, Self::Independent | Self::IndependentPulse)
    }

    pub(crate) fn first_state(self) -> State {
        match self.is_independent() {
            true => State::Fdd,
            false => State::Alert,
        }
    }
}

/// The steps of multichip sync. Take every chip through one step before the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SyncStep {
    /// The next pulse on SYNC_IN aligns the BBPLLs.
    Bbpll,
    /// The next pulse on SYNC_IN aligns the digital clocks.
    Clocks,
    /// Ends the procedure. The LO dividers stay powered in Alert, to keep their phase.
    Finish,
}
