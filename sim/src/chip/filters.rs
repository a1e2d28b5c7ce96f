//! What the analog filters and FIRs are set to.

use ad9364_pac::enums::{FirMode, RxFirGain};
use ad9364_pac::saturate;

use super::Chip;
use crate::{Clock, Fir, Path, Table};

/// The Rx corner is given in whole megahertz and 128ths of one.
const CORNER_STEPS_PER_MHZ: u32 = 128;
/// The coefficient that passes a sample unchanged.
const UNITY_COEFFICIENT: f64 = 32_768.0;
/// The vendor's formulas cut the baseband bandwidth to a multiple of this before dividing.
const TUNE_GRID_HZ: f64 = 10_000.0;
const LARGEST_TUNE_DIVIDER: u32 = 511;

/// A filter's tuning clock over its baseband bandwidth.
const fn tune_factor(path: Path) -> f64 {
    match path {
        Path::Rx => 12.6906,
        Path::Tx => 14.5036,
    }
}

impl Chip {
    pub(super) fn rx_corner_steps(&self) -> Option<u32> {
        let (fields, registers) = (&self.layout.rx_tune, &self.core.registers);
        let (megahertz, fraction) = (
            registers.get(fields.megahertz)?,
            registers.get(fields.fraction)?,
        );
        Some(u32::from(megahertz) * CORNER_STEPS_PER_MHZ + u32::from(fraction))
    }

    pub(super) fn tune_divider(&self, path: Path) -> Option<u32> {
        self.core
            .registers
            .word(self.layout.filters(path).tune_divider)
    }

    pub(super) fn bandwidth(&self, path: Path) -> Option<f64> {
        match path {
            Path::Rx => {
                let (fields, registers) = (&self.layout.rx_tune, &self.core.registers);
                registers
                    .chosen(fields.megahertz)
                    .or(registers.chosen(fields.fraction))?;
                Some(2e6 * f64::from(self.rx_corner_steps()?) / f64::from(CORNER_STEPS_PER_MHZ))
            }
            Path::Tx => self.bandwidth_at(path, self.chosen_tune_divider(path)?),
        }
    }

    /// The divider is rounded up, so its own bandwidth is the lowest that gives it.
    pub(super) fn bandwidth_range(&self, path: Path) -> Option<(f64, f64)> {
        let divider = self.chosen_tune_divider(path)?;
        let lowest = if divider == LARGEST_TUNE_DIVIDER {
            0.0
        } else {
            self.bandwidth_at(path, divider)?
        };
        Some((
            lowest,
            self.bandwidth_at(path, divider - 1)? + 2.0 * TUNE_GRID_HZ,
        ))
    }

    pub(super) fn fir_taps(&self, path: Path) -> Option<u16> {
        Some(
            16 * (u16::from(
                self.core
                    .registers
                    .get(self.layout.filters(path).fir_taps)?,
            ) + 1),
        )
    }

    pub(super) fn fir(&self, path: Path) -> Option<Fir> {
        let (enabled, ratio) = (
            self.fir_mode(path)? != FirMode::Bypass,
            self.fir_ratio(path)?,
        );
        let (gain_db, coefficients) = (self.fir_gain_db(path), self.fir_coefficients(path));
        // Interpolation puts zeros between the samples, which divides their mean.
        let zero_stuffing = if path == Path::Tx {
            f64::from(ratio)
        } else {
            1.0
        };
        let dc_gain = coefficients
            .as_deref()
            .zip(gain_db)
            .map(|(coefficients, gain_db)| {
                let sum: f64 = coefficients.iter().copied().map(f64::from).sum();
                sum / UNITY_COEFFICIENT * 2_f64.powi(i32::from(gain_db / 6)) / zero_stuffing
            });
        let dc_gain = if enabled { dc_gain } else { Some(1.0) };
        Some(Fir {
            enabled,
            ratio,
            taps: self.fir_taps(path),
            gain_db,
            coefficients,
            dc_gain,
        })
    }

    fn fir_coefficients(&self, path: Path) -> Option<Vec<i16>> {
        let rows = (0..self.fir_taps(path)?).map(|tap| self.row(Table::Fir(path), tap as u8));
        rows.map(|row| row.map(|[low, high, _]| i16::from_le_bytes([low, high])))
            .collect()
    }

    fn fir_gain_db(&self, path: Path) -> Option<i8> {
        let code = self
            .core
            .registers
            .get(self.layout.filters(path).fir_gain)?;
        Some(match path {
            Path::Tx if code == 0 => 0,
            Path::Tx => -6,
            Path::Rx => match RxFirGain::from_code(saturate(code)) {
                RxFirGain::Plus6Db => 6,
                RxFirGain::ZeroDb => 0,
                RxFirGain::Minus6Db => -6,
                RxFirGain::Minus12Db => -12,
            },
        })
    }

    fn chosen_tune_divider(&self, path: Path) -> Option<u32> {
        self.core
            .registers
            .chosen_word(self.layout.filters(path).tune_divider)
            .filter(|&divider| divider > 0)
    }

    fn bandwidth_at(&self, path: Path, divider: u32) -> Option<f64> {
        Some(2.0 * self.frequency(Clock::Bbpll)? / (tune_factor(path) * f64::from(divider)))
    }
}
