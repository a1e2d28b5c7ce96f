//! What the radio is doing, worked out from its registers.

use std::fmt::{self, Display, Formatter};

use crate::{Path, State};

/// The radio's settings. `None` means that the registers seen so far do not determine a value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The crystal or external clock.
    pub reference_hz: Option<f64>,
    /// The baseband PLL.
    pub bbpll_hz: Option<f64>,
    /// The state of the ENSM.
    pub state: Option<State>,
    /// Whether the chip is set for FDD rather than TDD.
    pub fdd: Option<bool>,
    /// Whether the data port is LVDS rather than CMOS.
    pub lvds: Option<bool>,
    /// DATA_CLK: twice the Rx sample rate on LVDS, and that rate on CMOS.
    pub data_clock_hz: Option<f64>,
    /// The receiver's frequencies and filters.
    pub rx: Chain,
    /// The transmitter's frequencies and filters.
    pub tx: Chain,
    /// What chooses the receiver's gain.
    pub gain_mode: Option<GainMode>,
    /// Whether the gain table is split rather than full.
    pub split_gain_table: Option<bool>,
    /// The row of the gain table in use. Under AGC, known only from a reading or a dump.
    pub gain_index: Option<u8>,
    /// The nominal gain of that row at the Rx LO. With a split table, that of the LNA, mixer and TIA.
    pub rx_gain_db: Option<i16>,
    /// The attenuation in effect; until the first update strobe, the one in the registers.
    pub tx_attenuation_db: Option<f64>,
    /// The Rx input: `a_balanced`, `a_n`, `a_p`, and likewise for `b` and `c`.
    pub rx_port: Option<&'static str>,
    /// The Tx output: `a` or `b`.
    pub tx_port: Option<&'static str>,
}

impl Settings {
    /// The frequencies and filters of one direction.
    pub const fn chain(&self, path: Path) -> &Chain {
        match path {
            Path::Rx => &self.rx,
            Path::Tx => &self.tx,
        }
    }
}

/// The frequencies and filters of one direction.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chain {
    /// The LO: the profile's while in fast lock, and `None` when it is external.
    pub lo_hz: Option<f64>,
    /// What one step of the synthesizer's fraction moves the LO by.
    pub lo_step_hz: Option<f64>,
    /// The VCO that the LO is divided from.
    pub vco_hz: Option<f64>,
    /// Whether the LO comes from a pin.
    pub external_lo: Option<bool>,
    /// Whether the synthesizer is known to be locked.
    pub locked: bool,
    /// The profile in use, while in fast lock.
    pub fast_lock_profile: Option<u8>,
    /// The ADC or DAC clock.
    pub converter_hz: Option<f64>,
    /// R2 or T2, between HB3 and HB2.
    pub hb3_hz: Option<f64>,
    /// R1 or T1, between HB2 and HB1.
    pub hb2_hz: Option<f64>,
    /// ClkRF or ClkTF, between HB1 and the FIR.
    pub hb1_hz: Option<f64>,
    /// The rate at the data port.
    pub sample_rate_hz: Option<f64>,
    /// What one step of the BBPLL's fraction moves the sample rate by.
    pub sample_rate_step_hz: Option<f64>,
    /// The analog filter's RF bandwidth. Rx has it in steps of 15.6 kHz; Tx only as a coarse divider.
    pub bandwidth_hz: Option<f64>,
    /// The lowest and highest RF bandwidth that give the filter's tune divider.
    pub bandwidth_range_hz: Option<(f64, f64)>,
    /// The programmable filter.
    pub fir: Option<Fir>,
}

/// A programmable FIR filter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fir {
    /// Whether samples pass through it.
    pub enabled: bool,
    /// Its decimation or interpolation: 1 when bypassed.
    pub ratio: u8,
    /// The length it is set to.
    pub taps: Option<u16>,
    /// The gain applied to its output.
    pub gain_db: Option<i8>,
    /// Its coefficients, once all are loaded.
    pub coefficients: Option<Vec<i16>>,
    /// What a constant signal is multiplied by: 1.0 for unity gain, and when bypassed.
    pub dc_gain: Option<f64>,
}

/// What chooses the receiver's gain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GainMode {
    /// The host.
    Manual,
    /// The AGC for bursts.
    FastAttack,
    /// The AGC for continuous signals.
    SlowAttack,
    /// The slow AGC, updating when a pin says so.
    Hybrid,
}

impl Display for GainMode {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Manual => "manual",
            Self::FastAttack => "fast",
            Self::SlowAttack => "slow",
            Self::Hybrid => "hybrid",
        })
    }
}
