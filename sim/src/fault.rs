//! What a test can do to the chip from outside.

use crate::{Calibration, Path, Table};

/// Something that goes wrong with the bus or the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// One transaction, a read or a write, returns an error and never reaches the chip.
    WriteLost {
        /// Its index; `cost().transactions` is the next one.
        transaction: u64,
    },
    /// One transaction, a read or a write, reaches the chip and still returns an error.
    WriteLanded {
        /// Its index; `cost().transactions` is the next one.
        transaction: u64,
    },
    /// From its next start on, a calibration never finishes, or a PLL never locks.
    NeverFinishes(Calibration),
    /// No chip is on the bus: writes vanish.
    Absent {
        /// What every read gives: 0x00 or 0xFF, as the data line is pulled.
        level: u8,
    },
    /// The host uses the wrong clock edge: writes vanish, and reads come one bit late.
    WrongSpiMode,
    /// The Tx quadrature calibration converges only at the phase offsets whose bit is set.
    TxQuadraturePhases(u32),
    /// A register reads as one value, whatever it holds.
    ForcedRead {
        /// The register.
        address: u16,
        /// What it reads as.
        value: u8,
    },
    /// One transaction stops part-way and returns an error.
    ///
    /// The chip only suspends its cycle (UG-570): the next bytes finish the instruction, or are
    /// taken as its data and land in registers. Only those bytes or the reset pin end it.
    Cut {
        /// Its index; `cost().transactions` is the next one.
        transaction: u64,
        /// How many bytes reach the chip, with the two of the instruction.
        bytes: u8,
    },
    /// Some bits of a register read as fixed levels.
    StuckBits {
        /// The register.
        address: u16,
        /// The bits that are stuck.
        mask: u8,
        /// Their levels.
        value: u8,
    },
    /// From the next reset on, a register starts with another value than the map's.
    WrongReset {
        /// The register.
        address: u16,
        /// What it starts with.
        value: u8,
    },
    /// A synthesizer has no lock while its LO is within a band.
    NoLockBetween {
        /// The synthesizer.
        path: Path,
        /// The lowest LO that fails.
        from_hz: u64,
        /// The highest LO that fails.
        to_hz: u64,
    },
    /// One row of a table reads back with bits of its first byte inverted.
    CorruptRow {
        /// The table.
        table: Table,
        /// The row.
        index: u8,
        /// The bits that are inverted.
        flipped: u8,
    },
    /// From its next start on, a calibration takes another time, whatever the options say.
    Slow {
        /// The calibration.
        calibration: Calibration,
        /// Its time, in percent of the nominal one.
        percent: u32,
    },
    /// DATA_CLK does not reach the baseband processor.
    DataClockStopped,
}

/// A measurement for the chip to report, until another of its kind is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reading {
    /// The gain table index that the AGC has settled on.
    GainIndex(u8),
    /// Received signal strength, as 9-bit codes of 0.25 dB.
    Rssi {
        /// The latest measurement.
        symbol: u16,
        /// The first measurement of the burst.
        preamble: u16,
    },
    /// The byte of overload and gain-lock flags.
    Overload(u8),
    /// The temperature sensor's code.
    Temperature(u8),
    /// The auxiliary ADC's 12-bit code.
    AuxAdc(u16),
    /// The error word that each gain-step calibration finds for each LNA index.
    LnaErrors([u8; 4]),
    /// The error word that each gain-step calibration finds for each mixer index.
    MixerErrors([u8; 15]),
}
