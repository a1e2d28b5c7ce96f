//! The gain by hand, and the gain in use.

use ad9364_pac::gain::{self, ManualDigital, ManualIndex, ManualLpf};
use ad9364_pac::{Register, gain_readback};

use super::Gain;
use super::settings::{GainMode, Overloads};
use crate::Decibels;
use crate::engine::{Burst, Cache, Engine, Span, Step};
use crate::error::{Fault, Outcome, Quantity, Refusal};
use crate::field::bits;

impl Gain {
    /// The registers that show the gain in use.
    pub const GAIN_IN_USE: Span = Span::new(
        gain_readback::DigitalGain::OFFSET,
        gain_readback::Gain::OFFSET,
    );

    /// The registers that set it by hand. Two of them also hold one of the AGC's settings.
    pub const MANUAL_GAIN: Span = Span::new(ManualDigital::OFFSET, ManualIndex::OFFSET);

    pub const OVERLOADS: Span = Span::of::<gain_readback::Overload>();

    /// Gives the index for a manual gain, and the gain that it achieves.
    pub fn check_manual_gain(
        &self,
        engine: &mut Engine,
        gain: Decibels,
    ) -> Outcome<(u8, Decibels)> {
        if self.mode != GainMode::Manual {
            return Err(engine.check.refuse(Refusal::GainUnderAgc));
        }
        let by_pins = engine.cache.get::<gain::Config2>().pin_control();
        engine.check.that(!by_pins, Refusal::GainUnderPins)?;
        let table = self
            .wanted
            .ok_or_else(|| engine.check.refuse(Refusal::NotStarted))?;
        let at = |index| table.gain_at(index).unwrap_or_default();
        engine
            .check
            .level(Quantity::RxGain, gain, at(0), at(table.last_index()))?;
        let index = table.index_for(gain);
        Ok((index, at(index)))
    }

    /// Gives both in whole decibels.
    pub fn check_split_gains(
        &self,
        engine: &mut Engine,
        lpf: Decibels,
        digital: Decibels,
    ) -> Outcome<[u8; 2]> {
        if !self.is_split() {
            return Err(engine.check.refuse(Refusal::NotSplit));
        }
        let digital_on = engine.cache.get::<gain::Config2>().digital_gain_enable();
        let most_digital = engine.cache.get::<gain::DigitalGain>().maximum().value();
        let most_digital = Decibels::new(if digital_on { most_digital.into() } else { 0 });
        engine
            .check
            .level(Quantity::LpfGain, lpf, Decibels::new(0), Decibels::new(24))?;
        engine.check.level(
            Quantity::DigitalGain,
            digital,
            Decibels::new(0),
            most_digital,
        )?;
        Ok([lpf, digital].map(|gain| (gain.as_milli() / 1_000) as u8))
    }

    /// The other two gains are in whole decibels, and count only with a split table.
    pub fn stage_manual_gain(&self, cache: &mut Cache, index: u8, [lpf, digital]: [u8; 2]) {
        Self::stage_index(cache, index);
        if self.is_split() {
            cache.update(|r: ManualLpf| r.with_index(bits(lpf.into())));
            cache.put(ManualDigital::DEFAULT.with_index(bits(digital.into())));
        }
    }

    pub(super) fn stage_index(cache: &mut Cache, index: u8) {
        cache.update(|r: ManualIndex| r.with_index(bits(index.into())));
    }

    pub fn gain_in_use(&self, registers: &Burst) -> Result<Decibels, Fault> {
        let lpf = registers.get::<gain_readback::LpfGain>().index().value();
        let digital = registers
            .get::<gain_readback::DigitalGain>()
            .index()
            .value();
        self.of_stages(
            registers.get::<gain_readback::Gain>().index().value(),
            lpf + digital,
        )
    }

    /// The later stages' gain, in whole decibels, counts only with a split table.
    fn of_stages(&self, index: u8, later_db: u8) -> Result<Decibels, Fault> {
        Ok(self.at(index)? + Decibels::new(if self.is_split() { later_db.into() } else { 0 }))
    }

    /// Between the two kinds of table, the new index stands for the gain of all stages.
    pub fn carry_whole_gain(&mut self, cache: &mut Cache, manual: &Burst) {
        let (lpf, digital): (ManualLpf, ManualDigital) = (manual.get(), manual.get());
        let whole = self.of_stages(
            manual.get::<ManualIndex>().index().value(),
            lpf.index().value() + digital.index().value(),
        );
        self.carried = whole.ok().map(Ok);
        cache.put(lpf.with_index(bits(0)));
        cache.put(ManualDigital::DEFAULT.with_index(bits(0)));
    }

    pub fn overloads(registers: &Burst) -> Overloads {
        let flags: gain_readback::Overload = registers.get();
        Overloads {
            lmt_large: flags.large_lmt(),
            lmt_small: flags.small_lmt(),
            adc_large: flags.large_adc(),
            adc_small: flags.small_adc(),
            digital: flags.digital_saturation(),
            low_power: flags.low_power(),
            gain_locked: flags.gain_locked(),
        }
    }

    /// Manual mode may leave a detector latched from before the receiver came on.
    pub fn reset_detectors(&self, engine: &mut Engine) -> Step {
        let step = engine.next_step();
        if step > 1 || self.mode != GainMode::Manual {
            return Step::Done;
        }
        engine
            .cache
            .update(|r: gain::LmtSmallOverload| r.with_detector_reset(step == 0));
        Step::Flush
    }
}
