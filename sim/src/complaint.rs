//! What a real chip would not forgive.

use std::fmt::{self, Display, Formatter};
use std::time::Duration;

use crate::{Calibration, Clock, Path, Rule, State, Table};

/// A misuse of the chip, and when it happened.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Complaint {
    /// The transaction at fault, counted from 0; for a wait or a pin change, the last one before.
    pub transaction: u64,
    /// The time on the virtual clock.
    pub time: Duration,
    /// What was wrong.
    pub kind: ComplaintKind,
}

impl Display for Complaint {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "transaction {}: {}", self.transaction, self.kind)
    }
}

/// The kinds of misuse.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ComplaintKind {
    /// Bits that must have one value were given another.
    MustBeBits {
        /// The register.
        address: u16,
        /// The byte it was given.
        value: u8,
        /// Its must-be bits.
        mask: u8,
        /// What those bits must be.
        required: u8,
    },
    /// A calibration that needs the Alert state was started in another.
    CalibrationInWrongState {
        /// What was started.
        calibration: Calibration,
        /// The state it was started in.
        state: State,
    },
    /// A calibration was disturbed before it had finished.
    CalibrationNotAwaited {
        /// What was still running.
        calibration: Calibration,
        /// What came too early.
        disturbance: Disturbance,
    },
    /// A lock bit was read so soon after a retune that it still showed the old lock.
    StaleLockRead {
        /// The PLL.
        calibration: Calibration,
    },
    /// A signal path was turned on while its synthesizer had no lock.
    NotLocked {
        /// The path.
        path: Path,
    },
    /// A fast-lock recall left the ALC word as it was, so the synthesizer does not lock.
    AlcWordUnchanged {
        /// The synthesizer.
        path: Path,
        /// The profile recalled.
        profile: u8,
    },
    /// A fast-lock profile was recalled before all its bytes were stored.
    EmptyProfile {
        /// The synthesizer.
        path: Path,
        /// The profile recalled.
        profile: u8,
    },
    /// A table's write strobe came without the table's clock.
    StrobeWithoutClock {
        /// The table.
        table: Table,
    },
    /// A table's registers were written less than four sample periods after its strobe rose or fell.
    StrobeTooSoon {
        /// The table.
        table: Table,
        /// The time since the strobe.
        waited: Duration,
        /// Four sample periods.
        needed: Duration,
    },
    /// FIR coefficients were loaded while the filter was bypassed or samples were flowing.
    FirNotReady {
        /// The filter.
        path: Path,
    },
    /// A VCO or clock was used outside its limits.
    OutOfRange {
        /// The clock.
        clock: Clock,
        /// Its frequency.
        hz: f64,
        /// The lowest allowed.
        min_hz: f64,
        /// The highest allowed.
        max_hz: f64,
    },
    /// The chip has no divider that makes the data port's clock from this Rx clock chain.
    NoDataClock {
        /// The frequency that the sample rate needs on DATA_CLK.
        hz: f64,
    },
    /// A FIR has more taps than its clocks can compute.
    TooManyTaps {
        /// The filter.
        path: Path,
        /// Its length.
        taps: u16,
        /// The most that these clocks allow.
        limit: u16,
    },
    /// The reset pin was not low for 1 ms and then high for 1 ms before the next transaction.
    ShortReset,
    /// A transaction was not an instruction followed by the 1 to 8 bytes that it announces.
    MalformedTransaction,
    /// A write was sent while the chip was still inside an earlier, suspended cycle.
    WriteOutOfStep {
        /// The register that it was meant for.
        address: u16,
    },
    /// The sample rate is more than a CMOS data port carries in its layout.
    PortTooFast {
        /// The sample rate.
        hz: f64,
        /// The highest that the layout allows.
        max_hz: f64,
    },
    /// A rule of order or pairing was broken.
    Breach {
        /// The rule.
        rule: Rule,
        /// The register to look at first.
        address: u16,
        /// Its bits that matter.
        mask: u8,
    },
}

/// What came before a calibration had finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Disturbance {
    /// A calibration that cannot run beside it was started.
    Started(Calibration),
    /// The register at this address, which it depends on, was changed.
    InputChanged(u16),
    /// The register at this address, which it fills in, was read.
    ResultRead(u16),
    /// The ENSM went to this state.
    StateChanged(State),
    /// This table, which runs from the BBPLL, was written.
    TableWritten(Table),
    /// The sequence ended.
    Ended,
}

impl ComplaintKind {
    /// A short, stable name for the kind, such as `must-be-bits`.
    pub const fn name(&self) -> &'static str {
        match self {
            Self::MustBeBits { .. } => "must-be-bits",
            Self::CalibrationInWrongState { .. } => "calibration-in-wrong-state",
            Self::CalibrationNotAwaited { .. } => "calibration-not-awaited",
            Self::StaleLockRead { .. } => "stale-lock-read",
            Self::NotLocked { .. } => "not-locked",
            Self::AlcWordUnchanged { .. } => "alc-word-unchanged",
            Self::EmptyProfile { .. } => "empty-profile",
            Self::StrobeWithoutClock { .. } => "strobe-without-clock",
            Self::StrobeTooSoon { .. } => "strobe-too-soon",
            Self::FirNotReady { .. } => "fir-not-ready",
            Self::OutOfRange { .. } => "out-of-range",
            Self::NoDataClock { .. } => "no-data-clock",
            Self::TooManyTaps { .. } => "too-many-taps",
            Self::ShortReset => "short-reset",
            Self::MalformedTransaction => "malformed-transaction",
            Self::WriteOutOfStep { .. } => "write-out-of-step",
            Self::PortTooFast { .. } => "port-too-fast",
            Self::Breach { rule, .. } => rule.name(),
        }
    }
}

impl Display for ComplaintKind {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::MustBeBits { address, value, mask, required } => {
                let right = value & !mask | required;
                write!(f, "0x{value:02X} in register 0x{address:03X} has wrong must-be bits: ")?;
                write!(f, "under mask 0x{mask:02X} they are 0x{required:02X}, which makes 0x{right:02X}")
            }
            Self::CalibrationInWrongState { calibration, state } => {
                write!(f, "the {calibration} calibration starts in the {state} state, but needs Alert")
            }
            Self::CalibrationNotAwaited { calibration, disturbance } => {
                write!(f, "the {calibration} calibration is not waited for: {disturbance} while it runs")
            }
            Self::StaleLockRead { calibration } => {
                write!(f, "the {calibration} lock bit is read before the old lock has cleared")
            }
            Self::NotLocked { path } => {
                write!(f, "the {path} path is turned on before its synthesizer has locked")
            }
            Self::AlcWordUnchanged { path, profile } => write!(
                f,
                "recalling {path} profile {profile} leaves the ALC word unchanged, so there is no lock"
            ),
            Self::EmptyProfile { path, profile } => {
                write!(f, "{path} profile {profile} is recalled before it is stored in full")
            }
            Self::StrobeWithoutClock { table } => {
                write!(f, "the {table} table is strobed while its clock is off")
            }
            Self::StrobeTooSoon { table, waited, needed } => write!(
                f,
                "the {table} table gets {waited:?} after its strobe, but four sample periods are {needed:?}"
            ),
            Self::FirNotReady { path } => {
                write!(f, "the {path} FIR is loaded while it is bypassed or samples are flowing")
            }
            Self::OutOfRange { clock, hz, min_hz, max_hz } => {
                let [at, min, max] = [hz, min_hz, max_hz].map(megahertz);
                write!(f, "the {clock} is at {at} MHz, outside {min} to {max} MHz")
            }
            Self::NoDataClock { hz } => {
                write!(f, "no divider makes a DATA_CLK of {} MHz from the ADC or R2 clock", megahertz(hz))
            }
            Self::TooManyTaps { path, taps, limit } => {
                write!(f, "the {path} FIR has {taps} taps, but these clocks allow {limit}")
            }
            Self::WriteOutOfStep { address } => write!(
                f,
                "a write to 0x{address:03X} comes inside a suspended cycle, which takes its instruction for other bytes"
            ),
            Self::PortTooFast { hz, max_hz } => {
                let [at, max] = [hz, max_hz].map(megahertz);
                write!(f, "the rate is {at} MS/s, but this layout of the CMOS port carries {max} MS/s")
            }
            Self::Breach { rule, address, mask } => {
                write!(f, "{rule}: see 0x{address:03X}")?;
                match (mask.checked_ilog2(), mask.trailing_zeros()) {
                    (Some(7), 0) | (None, _) => Ok(()),
                    (Some(high), low) if high == low => write!(f, "[{high}]"),
                    (Some(high), low) => write!(f, "[{high}:{low}]"),
                }
            }
            Self::ShortReset => f.write_str("a reset needs the pin low for 1 ms, then high for 1 ms"),
            Self::MalformedTransaction => f.write_str(
                "a transaction is an instruction with a 10-bit address, then the 1 to 8 bytes it announces",
            ),
        }
    }
}

impl Display for Disturbance {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Started(other) => write!(f, "the {other} calibration starts"),
            Self::InputChanged(address) => write!(f, "register 0x{address:03X} changes"),
            Self::ResultRead(address) => write!(f, "its result in 0x{address:03X} is read"),
            Self::StateChanged(state) => write!(f, "the state changes to {state}"),
            Self::TableWritten(table) => write!(f, "the {table} table is written"),
            Self::Ended => f.write_str("the sequence ends"),
        }
    }
}

fn megahertz(hertz: f64) -> f64 {
    hertz.round() / 1e6
}
