//! The auxiliary ADC, and the temperature sensor that shares its converter.

use ad9364_pac::{Register, aux_adc, saturate, temperature};

use crate::Celsius;
use crate::engine::{Burst, Cache, Engine, Span, Step};
use crate::field::bits;
use crate::filters::ClockPlan;
use crate::math::div_round;

pub(crate) const READING: Span =
    Span::new(aux_adc::ReadingLow::OFFSET, aux_adc::ReadingHigh::OFFSET);

/// The AuxADC runs near 40 MHz, and the temperature is measured about once a second.
pub(crate) fn stage_timing(cache: &mut Cache, clocks: &ClockPlan) {
    cache.put(aux_adc::Clock::DEFAULT.with_divider(saturate(clocks.bbpll_hz() / 40_000_000)));
    let interval = div_round(clocks.bbpll_hz(), 1 << 29);
    cache.put(temperature::Timing::DEFAULT.with_interval(bits(interval)));
}

pub(crate) fn stage_power(cache: &mut Cache, on: bool) {
    cache.update(|r: aux_adc::Config| r.with_power_down(!on));
}

pub(crate) fn reading(registers: &Burst) -> u16 {
    registers.word::<aux_adc::Reading>().value()
}

pub(crate) fn read_temperature(engine: &mut Engine, temperature: &mut Celsius) -> Step {
    match engine.next_step() {
        0 => {
            stage_power(&mut engine.cache, false);
            Step::Flush
        }
        1 => {
            // Staged now, the AuxADC comes back with the next flush however this read ends.
            stage_power(&mut engine.cache, true);
            Step::Read(Span::of::<temperature::Reading>())
        }
        _ => {
            // 1.14 counts a degree, as in the vendor's driver. The manual has 1.16.
            let counts = engine.answer().get::<temperature::Reading>().value();
            *temperature = Celsius(div_round(100 * u32::from(counts), 114) as i16);
            Step::Done
        }
    }
}
