//! Frequencies, from the reference and the dividers.

use ad9364_pac::enums::{FirMode, Hb3Mode, ReferenceScale, VcoDivider};
use ad9364_pac::saturate;

use super::Chip;
use crate::{Clock, Path};

pub(super) const BBPLL_MODULUS: f64 = 2_088_960.0;
pub(super) const SYNTHESIZER_MODULUS: f64 = 8_388_593.0;

impl Chip {
    pub(super) fn reference(&self) -> Option<f64> {
        self.reference_hz.map(f64::from)
    }

    pub(super) fn frequency(&self, clock: Clock) -> Option<f64> {
        let (layout, registers) = (self.layout, &self.core.registers);
        let divided = |source, ratio: Option<u8>| Some(self.frequency(source)? / f64::from(ratio?));
        match clock {
            Clock::Crystal => {
                let external = registers.flag(layout.rules.external_reference)?;
                self.reference().filter(|_| !external)
            }
            Clock::BbpllReference => {
                self.scaled_reference(registers.get(layout.bbpll.reference_scale)?.into())
            }
            Clock::SynthesizerReference(Path::Rx) => {
                self.scaled_reference(registers.word(layout.synthesizer_reference.rx_scale)?)
            }
            Clock::SynthesizerReference(Path::Tx) => {
                self.scaled_reference(registers.get(layout.synthesizer_reference.tx_scale)?.into())
            }
            Clock::Bbpll => {
                let words = (
                    registers.chosen(layout.bbpll.integer)?.into(),
                    registers.word(layout.bbpll.fraction)?,
                );
                Some(multiply(
                    self.frequency(Clock::BbpllReference)?,
                    words,
                    BBPLL_MODULUS,
                ))
            }
            Clock::Vco(path) if self.has_external_lo(path) == Some(true) => None,
            Clock::Vco(path) => {
                let reference = self.frequency(Clock::SynthesizerReference(path))?;
                Some(multiply(
                    reference,
                    self.frequency_words(path)?,
                    SYNTHESIZER_MODULUS,
                ))
            }
            Clock::Converter(Path::Rx) => divided(
                Clock::Bbpll,
                Some(1 << registers.get(layout.bbpll.adc_divider)?),
            ),
            Clock::Converter(Path::Tx) => divided(
                Clock::Converter(Path::Rx),
                Some(1 << registers.get(layout.bbpll.dac_at_half)?),
            ),
            Clock::Hb3(path) => divided(Clock::Converter(path), self.hb3_ratio(path)),
            Clock::Hb2(path) => divided(
                Clock::Hb3(path),
                Some(1 << registers.get(layout.filters(path).hb2)?),
            ),
            Clock::Hb1(path) => divided(
                Clock::Hb2(path),
                Some(1 << registers.get(layout.filters(path).hb1)?),
            ),
            Clock::SampleRate(path) => divided(Clock::Hb1(path), self.fir_ratio(path)),
        }
    }

    pub(super) fn has_external_lo(&self, path: Path) -> Option<bool> {
        Some(VcoDivider::from_code(saturate(self.lo_divider_code(path)?)) == VcoDivider::External)
    }

    /// What the VCO is divided by.
    pub(super) fn lo_divider(&self, path: Path) -> Option<f64> {
        let code = self.lo_divider_code(path)?;
        (code < VcoDivider::External.code()).then(|| f64::from(2_u16 << code))
    }

    pub(super) fn hb3_ratio(&self, path: Path) -> Option<u8> {
        match Hb3Mode::from_code(saturate(
            self.core.registers.get(self.layout.filters(path).hb3)?,
        )) {
            Hb3Mode::Bypass => Some(1),
            Hb3Mode::By2 => Some(2),
            Hb3Mode::By3 => Some(3),
            _ => None,
        }
    }

    pub(super) fn fir_mode(&self, path: Path) -> Option<FirMode> {
        Some(FirMode::from_code(saturate(
            self.core.registers.get(self.layout.filters(path).fir)?,
        )))
    }

    pub(super) fn fir_ratio(&self, path: Path) -> Option<u8> {
        Some(match self.fir_mode(path)? {
            FirMode::Bypass | FirMode::By1 => 1,
            FirMode::By2 => 2,
            FirMode::By4 => 4,
        })
    }

    /// The converter's clock cycles in one sample.
    pub(super) fn oversampling(&self, path: Path) -> Option<u8> {
        let (fields, registers) = (self.layout.filters(path), &self.core.registers);
        let half_bands = registers.get(fields.hb2)? + registers.get(fields.hb1)?;
        Some((self.hb3_ratio(path)? * self.fir_ratio(path)?) << half_bands)
    }

    pub(super) fn data_clocks_per_sample(&self) -> Option<u8> {
        Some(if self.core.registers.flag(self.layout.general.lvds)? {
            2
        } else {
            1
        })
    }

    pub(super) fn data_clock(&self) -> Option<f64> {
        Some(
            self.frequency(Clock::SampleRate(Path::Rx))?
                * f64::from(self.data_clocks_per_sample()?),
        )
    }

    fn scaled_reference(&self, scale: u32) -> Option<f64> {
        let factor = match ReferenceScale::from_code(saturate(scale)) {
            ReferenceScale::X1 => 1.0,
            ReferenceScale::Half => 0.5,
            ReferenceScale::Quarter => 0.25,
            ReferenceScale::X2 => 2.0,
        };
        Some(self.reference()? * factor)
    }

    /// The integer and fraction that the synthesizer runs on.
    fn frequency_words(&self, path: Path) -> Option<(u32, u32)> {
        let (fields, registers) = (self.layout.synthesizer(path), &self.core.registers);
        if registers.is_set(fields.fast_lock) {
            return self.recalled_profile(path)?.frequency_words(
                fields.trigger,
                fields.integer,
                fields.fraction,
            );
        }
        Some((
            registers.chosen_word(fields.integer)?,
            registers.word(fields.fraction)?,
        ))
    }

    fn lo_divider_code(&self, path: Path) -> Option<u8> {
        let fields = self.layout.synthesizer(path);
        if self.core.registers.is_set(fields.fast_lock) {
            return Some(self.recalled_profile(path)?.divider_code());
        }
        self.core.registers.get(fields.divider)
    }
}

/// A fractional-N PLL's output.
fn multiply(reference: f64, (integer, fraction): (u32, u32), modulus: f64) -> f64 {
    reference * f64::from(integer) + reference * f64::from(fraction) / modulus
}
