//! Names for the chip's parts and states.

use std::fmt::{self, Display, Formatter};

/// One direction of the radio.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Path {
    /// The receiver.
    Rx,
    /// The transmitter.
    Tx,
}

impl Path {
    /// Both directions.
    pub const ALL: [Self; 2] = [Self::Rx, Self::Tx];
}

impl Display for Path {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Rx => "Rx",
            Self::Tx => "Tx",
        })
    }
}

/// Something that the chip does by itself, once started, and that takes time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Calibration {
    /// The baseband PLL's VCO calibration and lock.
    Bbpll,
    /// An RF synthesizer's charge pump.
    ChargePump(Path),
    /// An RF synthesizer's VCO calibration and lock.
    Vco(Path),
    /// The tuning of an analog baseband filter.
    Filter(Path),
    /// The receiver's baseband DC offset.
    BasebandDc,
    /// The receiver's RF DC offset.
    RfDc,
    /// The transmitter's quadrature and LO leakage.
    TxQuadrature,
    /// The receiver's quadrature, which only the AD9361's scripts start.
    RxQuadrature,
    /// The receiver's LNA and mixer gain steps.
    RxGainStep,
}

impl Calibration {
    /// Every calibration.
    pub const ALL: &'static [Self] = &[
        Self::Bbpll,
        Self::ChargePump(Path::Rx),
        Self::ChargePump(Path::Tx),
        Self::Vco(Path::Rx),
        Self::Vco(Path::Tx),
        Self::Filter(Path::Rx),
        Self::Filter(Path::Tx),
        Self::BasebandDc,
        Self::RfDc,
        Self::TxQuadrature,
        Self::RxQuadrature,
        Self::RxGainStep,
    ];
    pub(crate) const COUNT: usize = Self::ALL.len();

    /// The position in [`Self::ALL`].
    pub(crate) const fn index(self) -> usize {
        match self {
            Self::Bbpll => 0,
            Self::ChargePump(path) => 1 + path as usize,
            Self::Vco(path) => 3 + path as usize,
            Self::Filter(path) => 5 + path as usize,
            Self::BasebandDc => 7,
            Self::RfDc => 8,
            Self::TxQuadrature => 9,
            Self::RxQuadrature => 10,
            Self::RxGainStep => 11,
        }
    }

    /// Whether it ends in a PLL's lock. Those run in any state; all others need Alert.
    pub(crate) const fn locks(self) -> bool {
        matches!(self, Self::Bbpll | Self::Vco(_))
    }

    /// Whether the calibration control register starts it.
    pub(crate) const fn is_sequenced(self) -> bool {
        !matches!(self, Self::Bbpll | Self::Vco(_) | Self::ChargePump(_))
    }
}

impl Display for Calibration {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bbpll => f.write_str("BBPLL"),
            Self::ChargePump(path) => write!(f, "{path} charge pump"),
            Self::Vco(path) => write!(f, "{path} VCO"),
            Self::Filter(path) => write!(f, "{path} filter"),
            Self::BasebandDc => f.write_str("baseband DC"),
            Self::RfDc => f.write_str("RF DC"),
            Self::TxQuadrature => f.write_str("Tx quadrature"),
            Self::RxQuadrature => f.write_str("Rx quadrature"),
            Self::RxGainStep => f.write_str("Rx gain step"),
        }
    }
}

/// A state of the enable state machine (ENSM).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum State {
    /// Wait, with the digital clocks off.
    Sleep,
    /// Clocks on, synthesizers off.
    Wait,
    /// Synthesizers on, both signal paths off.
    Alert,
    /// Transmitting, in TDD.
    Tx,
    /// Receiving, in TDD.
    Rx,
    /// Transmitting and receiving.
    Fdd,
}

impl State {
    pub(crate) const fn uses(self, path: Path) -> bool {
        matches!(
            (self, path),
            (Self::Fdd, _) | (Self::Rx, Path::Rx) | (Self::Tx, Path::Tx)
        )
    }

    pub(crate) const fn is_active(self) -> bool {
        self.uses(Path::Rx) || self.uses(Path::Tx)
    }
}

impl Display for State {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sleep => "Sleep",
            Self::Wait => "Wait",
            Self::Alert => "Alert",
            Self::Tx => "Tx",
            Self::Rx => "Rx",
            Self::Fdd => "FDD",
        })
    }
}

/// A memory that is written through address, data and strobe registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Table {
    /// A FIR filter's coefficients.
    Fir(Path),
    /// The receiver's gain table.
    Gain,
    /// The mixer's subtable.
    Mixer,
    /// A synthesizer's fast-lock profiles.
    FastLock(Path),
    /// How far each LNA gain lies under the highest, for the gain-step calibration.
    LnaDifference,
    /// The error words of the LNA's gain steps, as the host has written them.
    LnaError,
    /// The error words of the mixer's gain steps, as the host has written them.
    MixerError,
}

impl Table {
    pub(crate) const ALL: [Self; 9] = [
        Self::Fir(Path::Rx),
        Self::Fir(Path::Tx),
        Self::Gain,
        Self::Mixer,
        Self::FastLock(Path::Rx),
        Self::FastLock(Path::Tx),
        Self::LnaDifference,
        Self::LnaError,
        Self::MixerError,
    ];
    pub(crate) const GAIN_STEP: [Self; 3] = [Self::LnaDifference, Self::LnaError, Self::MixerError];

    /// The position in [`Self::ALL`].
    pub(crate) const fn index(self) -> usize {
        match self {
            Self::Fir(path) => path as usize,
            Self::Gain => 2,
            Self::Mixer => 3,
            Self::FastLock(path) => 4 + path as usize,
            Self::LnaDifference => 6,
            Self::LnaError => 7,
            Self::MixerError => 8,
        }
    }

    /// The path whose sample clock writes the table.
    pub(crate) const fn path(self) -> Path {
        match self {
            Self::Fir(path) | Self::FastLock(path) => path,
            _ => Path::Rx,
        }
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fir(path) => write!(f, "{path} FIR"),
            Self::Gain => f.write_str("gain"),
            Self::Mixer => f.write_str("mixer"),
            Self::FastLock(path) => write!(f, "{path} fast-lock"),
            Self::LnaDifference => f.write_str("LNA difference"),
            Self::LnaError => f.write_str("LNA error"),
            Self::MixerError => f.write_str("mixer error"),
        }
    }
}

/// A clock with limits on its frequency.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Clock {
    /// The BBPLL's reference, after its scaler.
    BbpllReference,
    /// The baseband PLL.
    Bbpll,
    /// An RF synthesizer's reference, after its scaler.
    SynthesizerReference(Path),
    /// An RF VCO.
    Vco(Path),
    /// The ADC or DAC clock.
    Converter(Path),
    /// R2 or T2, between HB3 and HB2.
    Hb3(Path),
    /// R1 or T1, between HB2 and HB1.
    Hb2(Path),
    /// ClkRF or ClkTF, between HB1 and the FIR.
    Hb1(Path),
    /// The rate at the data port.
    SampleRate(Path),
    /// The reference, while the chip's own oscillator makes it from a crystal.
    Crystal,
}

impl Display for Clock {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::BbpllReference => f.write_str("BBPLL reference"),
            Self::Bbpll => f.write_str("BBPLL"),
            Self::Crystal => f.write_str("crystal"),
            Self::SynthesizerReference(path) => write!(f, "{path} synthesizer reference"),
            Self::Vco(path) => write!(f, "{path} VCO"),
            Self::Converter(Path::Rx) => f.write_str("ADC clock"),
            Self::Converter(Path::Tx) => f.write_str("DAC clock"),
            Self::Hb3(Path::Rx) => f.write_str("R2 clock"),
            Self::Hb3(Path::Tx) => f.write_str("T2 clock"),
            Self::Hb2(Path::Rx) => f.write_str("R1 clock"),
            Self::Hb2(Path::Tx) => f.write_str("T1 clock"),
            Self::Hb1(Path::Rx) => f.write_str("ClkRF clock"),
            Self::Hb1(Path::Tx) => f.write_str("ClkTF clock"),
            Self::SampleRate(path) => write!(f, "{path} sample rate"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indices_follow_the_lists() {
        assert!(
            Calibration::ALL
                .iter()
                .enumerate()
                .all(|(at, item)| item.index() == at)
        );
        assert!(
            Table::ALL
                .iter()
                .enumerate()
                .all(|(at, item)| item.index() == at)
        );
    }
}
