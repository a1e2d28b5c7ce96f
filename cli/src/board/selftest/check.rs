//! What is checked, and what can come of it.

use std::fmt;

use ad9364::{Hertz, Path};
use ad9364_sim::Calibration::{self, *};
use ad9364_sim::Path::{Rx, Tx};

use crate::board::wiring::Failure;

/// The LO's range, cut where the VCO's divider changes.
const BAND_EDGES_KHZ: [u32; 8] = [
    70_000, 93_750, 187_500, 375_000, 750_000, 1_500_000, 3_000_000, 6_000_000,
];
/// From one end of the range to the other. The last two need the built-in FIR.
const RATES_HZ: [u64; 7] = [
    61_440_000, 45_000_000, 30_720_000, 10_000_000, 2_500_000, 1_000_000, 520_834,
];
/// An LO for each of Analog Devices' three gain tables.
const GAIN_TABLE_LOS_MHZ: [u32; 3] = [800, 2300, 5500];
const START_UP_CALIBRATIONS: [Calibration; 9] = [
    Bbpll,
    ChargePump(Rx),
    ChargePump(Tx),
    Vco(Rx),
    Vco(Tx),
    Filter(Rx),
    Filter(Tx),
    BasebandDc,
    RfDc,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    ProductId,
    RegisterAccess,
    ResetValues,
    StartUp,
    /// The time that it took during start-up.
    Time(Calibration),
    /// From above the first frequency up to the second.
    Band(Path, Hertz, Hertz),
    Rate(Hertz),
    Fir(Path),
    GainTable(Hertz),
    TxTone,
}

impl Check {
    /// In the order in which they run.
    pub fn all() -> Vec<Self> {
        let mut checks = vec![
            Self::ProductId,
            Self::RegisterAccess,
            Self::ResetValues,
            Self::StartUp,
        ];
        checks.extend(START_UP_CALIBRATIONS.map(Self::Time));
        let edges = BAND_EDGES_KHZ.map(Hertz::from_khz);
        for path in [Path::Rx, Path::Tx] {
            let bands = edges.windows(2);
            checks.extend(bands.map(|band| Self::Band(path, band[0], band[1])));
        }
        checks.extend(RATES_HZ.map(|rate| Self::Rate(Hertz::new(rate))));
        checks.extend([Path::Rx, Path::Tx].map(Self::Fir));
        checks.extend(GAIN_TABLE_LOS_MHZ.map(|lo| Self::GainTable(Hertz::from_mhz(lo))));
        checks.push(Self::TxTone);
        checks
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mhz = |frequency: &Hertz| frequency.as_hz() as f64 / 1e6;
        f.pad(&match self {
            Self::ProductId => "product ID".into(),
            Self::RegisterAccess => "register access".into(),
            Self::ResetValues => "reset values".into(),
            Self::StartUp => "start-up".into(),
            Self::Time(calibration) => format!("{calibration} calibration"),
            Self::Band(path, from, to) => format!("{path} LO {} to {} MHz", mhz(from), mhz(to)),
            Self::Rate(rate) => format!("sample rate {} MS/s", mhz(rate)),
            Self::Fir(path) => format!("{path} FIR taps"),
            Self::GainTable(lo) => format!("gain table at {} MHz", mhz(lo)),
            Self::TxTone => format!("{TxQuadrature} calibration"),
        })
    }
}

/// What a check found when it passed, or why it did not.
pub type Finding<T = String> = Result<T, Miss>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Miss {
    /// The chip is not as it should be.
    Failed(String),
    /// The chip cannot be reached any more.
    Lost(String),
    Skipped(String),
}

impl Miss {
    pub fn at(self, place: impl fmt::Display) -> Self {
        match self {
            Self::Failed(cause) => Self::Failed(format!("at {place}: {cause}")),
            other => other,
        }
    }
}

impl From<Failure> for Miss {
    fn from(cause: Failure) -> Self {
        ad9364::Error::Bus(cause).into()
    }
}

impl From<ad9364::Error<Failure>> for Miss {
    fn from(error: ad9364::Error<Failure>) -> Self {
        match error {
            ad9364::Error::Bus(_) => Self::Lost(error.to_string()),
            _ => Self::Failed(error.to_string()),
        }
    }
}

/// Fails with the first few `differences`, if there are any.
pub fn require_none(differences: &[String], of: impl fmt::Display) -> Finding<()> {
    const SHOWN: usize = 8;
    if differences.is_empty() {
        return Ok(());
    }
    let count = differences.len();
    let more = (count > SHOWN).then(|| format!("\nand {} more", count - SHOWN));
    let (shown, more) = (&differences[..count.min(SHOWN)], more.unwrap_or_default());
    let cause = format!("wrong in {count} of {of}:\n{}{more}", shown.join("\n"));
    Err(Miss::Failed(cause))
}
