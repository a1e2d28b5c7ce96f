//! What can go wrong.

use core::fmt;

use ad9364::{Hertz, Signalling};

/// The error of every call. `E` is the bus's own error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// An access failed. Repeat the call.
    Bus(E),
    /// The bus clock that was given lies outside 1 MHz to 1 GHz.
    BusClock(Hertz),
    /// The core cannot frame this data port.
    UnsupportedPort,
    /// No core answers. Its version or its scratch register read as this.
    NotFound(u32),
    /// The Tx half has this major version, and chooses its source in another way.
    TooOld(u16),
    /// The core was built for this signalling, and the chip has the other.
    BuiltFor(Signalling),
    /// DATA_CLK does not run.
    NoClock,
    /// DATA_CLK is not what the sample rate and the port's format give.
    WrongClock {
        /// What the core counted.
        measured: Hertz,
        /// What it should have.
        expected: Hertz,
    },
    /// `start` has not succeeded yet, or a check of the link came outside a test.
    NotStarted,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the core's bus failed: {error:?}"),
            Self::BusClock(clock) => write!(f, "a bus clock of {clock} is outside 1 MHz to 1 GHz"),
            Self::UnsupportedPort => f.write_str(
                "the core needs LVDS or full-port CMOS, at double data rate, \
                 with a pulsed RX_FRAME and one rate for Rx and Tx",
            ),
            Self::NotFound(word) => write!(
                f,
                "no axi_ad9361 answers (read {word:#010X}): check the base address and the bitstream"
            ),
            Self::TooOld(major) => {
                write!(
                    f,
                    "the core's Tx half has version {major}: 8 is the oldest that works"
                )
            }
            Self::BuiltFor(signalling) => {
                let (core, chip) = match signalling {
                    Signalling::Lvds => ("LVDS", "CMOS"),
                    Signalling::Cmos => ("CMOS", "LVDS"),
                };
                write!(
                    f,
                    "the core was built for {core}, but the chip's port is {chip}"
                )
            }
            Self::NoClock => f.write_str("DATA_CLK does not reach the core: start the chip first"),
            Self::WrongClock { measured, expected } => write!(
                f,
                "DATA_CLK is {measured}, not {expected}: check the sample rate and the bus clock"
            ),
            Self::NotStarted => f.write_str("the core is not started: `start` must succeed first"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
