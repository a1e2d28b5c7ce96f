//! Requests that are turned down before the first write.

use core::fmt;

use super::OutOfRange;
use crate::{Decibels, Duplex, Hertz, Path, State};

/// Why a request cannot be met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Refusal {
    /// A value lies outside its range.
    OutOfRange(OutOfRange),
    /// `init` has not succeeded yet.
    NotStarted,
    /// The request needs clocks, which are off in [`State::Sleep`].
    Asleep,
    /// The state does not exist in this duplex mode.
    NoSuchState(State, Duplex),
    /// The gain can be set only in manual mode.
    GainUnderAgc,
    /// The gain cannot be set over SPI while the control pins have it.
    GainUnderPins,
    /// Independent pin control exists only in FDD.
    NeedsFdd,
    /// No gain table covers this Rx LO.
    NoGainTable(Hertz),
    /// The row at this index of a gain table has a mixer gain above 15.
    GainRow(u8),
    /// The DCXO works only with a crystal.
    NoCrystal,
    /// Nothing is stored in this fast-lock slot.
    EmptyProfile(Path, u8),
    /// The profile's words do not put the VCO in its range with this reference clock.
    InvalidProfile(Path),
    /// The stages' gains can be set apart only with a split gain table.
    NotSplit,
    /// Fast lock needs the internal synthesizer, and this side has an external LO.
    ExternalLo(Path),
    /// The FIR has this many taps, which is no multiple of 16.
    TapCount(Path, u16),
    /// The FIR decimates or interpolates by this factor, not by 1, 2 or 4.
    FirFactor(Path, u8),
    /// The FIR does not have this gain setting.
    FirGain(Path, Decibels),
    /// None of the user's filters is wholly loaded.
    NoFilter,
    /// The clocks given for this side are not related by the chip's dividers.
    ClockRatios(Path),
    /// The two sides would not share one BBPLL and one sample rate, or the two rates that
    /// [`rx_at_twice_tx_rate`](crate::DataPort::rx_at_twice_tx_rate) asks for.
    ClocksDisagree,
    /// No clock of the Rx chain equals the data port's DATA_CLK.
    DataClock,
    /// The fast AGC cannot leave its gain unchanged at the end of Rx.
    UnchangedAfterRx,
    /// The clocks given count on another decimation or interpolation than the enabled FIRs have.
    ClocksForOtherFirs,
    /// A half-duplex layout of the data port needs TDD, and one rate for both sides.
    HalfDuplexPort,
    /// The gain steps have been neither calibrated nor wholly loaded.
    NoGainSteps,
    /// The request needs the receiver, but the chip is in [`State::Tx`] or the Rx LO is off.
    ReceiverOff,
    /// The setting exists only in TDD.
    NeedsTdd,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange(range) => range.fmt(f),
            Self::NotStarted => f.write_str("the chip is not started: `init` must succeed first"),
            Self::Asleep => f.write_str("the chip is asleep: set another state first"),
            Self::NoSuchState(state, duplex) => {
                let active = match duplex {
                    Duplex::Fdd => "FDD",
                    Duplex::Tdd => "Rx, Tx",
                };
                write!(
                    f,
                    "there is no {state} state in {duplex}: use {active}, Alert, Wait or Sleep"
                )
            }
            Self::GainUnderAgc => {
                f.write_str("the AGC controls the gain: set the manual gain mode first")
            }
            Self::GainUnderPins => {
                f.write_str("the pins control the gain: turn `Agc::manual_pins` off first")
            }
            Self::NeedsFdd => f.write_str("independent pin control needs FDD: use Level or Pulse"),
            Self::NeedsTdd => {
                f.write_str("this setting needs TDD: start the chip with `Duplex::Tdd`")
            }
            Self::NoGainTable(lo) => write!(f, "no gain table covers an Rx LO of {lo}"),
            Self::GainRow(index) => write!(
                f,
                "gain table row {index} sets bit 4 of its first byte: the mixer gain is 0 to 15"
            ),
            Self::NoCrystal => {
                f.write_str("the DCXO trims a crystal, but the reference clock is external")
            }
            Self::EmptyProfile(path, slot) => {
                write!(
                    f,
                    "{path} fast-lock profile {slot} is empty: store it first"
                )
            }
            Self::InvalidProfile(path) => write!(
                f,
                "the {path} fast-lock profile puts the VCO outside 6 to 12 GHz: it is damaged, \
                 or was made with another reference clock"
            ),
            Self::UnchangedAfterRx => f.write_str(
                "on leaving Rx, the fast AGC goes to its maximum, last or optimized gain",
            ),
            Self::NotSplit => {
                f.write_str("the stages' gains can be set apart only with a split table")
            }
            Self::ExternalLo(path) => {
                write!(
                    f,
                    "fast lock needs the synthesizer, but the {path} LO is external"
                )
            }
            Self::TapCount(path, taps) => write!(
                f,
                "the {path} FIR has {taps} taps: the chip takes a multiple of 16, from 16 to 128"
            ),
            Self::FirFactor(path, factor) => {
                let verb = path.pick("decimates", "interpolates");
                write!(
                    f,
                    "the {path} FIR {verb} by {factor}: the chip has 1, 2 and 4"
                )
            }
            Self::FirGain(path, gain) => {
                let gains = path.pick("-12, -6, 0 and 6", "-6 and 0");
                write!(
                    f,
                    "the {path} FIR's gain is {gain}: the chip has {gains} dB"
                )
            }
            Self::NoFilter => f.write_str("no filter is wholly loaded: load one first"),
            Self::ClockRatios(path) => write!(
                f,
                "the {path} clocks do not follow from the chip's dividers (BBPLL to ADC 2 to 64, \
                 ADC to DAC 1 or 2, HB3 1 to 3, HB2 and HB1 1 or 2, then the FIR's factor)"
            ),
            Self::ClocksDisagree => f.write_str(
                "Rx and Tx cannot share one BBPLL and one sample rate with these clocks",
            ),
            Self::ClocksForOtherFirs => f.write_str(
                "the clocks count on other factors than the enabled FIRs have: give them to \
                 the filter that they are for",
            ),
            Self::HalfDuplexPort => {
                f.write_str("a half-duplex data port needs TDD, and Rx at the rate of Tx")
            }
            Self::NoGainSteps => {
                f.write_str("there are no gain steps to correct with: calibrate or load them first")
            }
            Self::ReceiverOff => {
                f.write_str("the receiver cannot run: leave the Tx state, and power the Rx LO")
            }
            Self::DataClock => f.write_str(
                "DATA_CLK (twice the rate on LVDS, the rate on CMOS) must equal ADC/1, /2 or /3, \
                 or R2/2, /4, /8 or /16",
            ),
        }
    }
}

impl core::error::Error for Refusal {}
