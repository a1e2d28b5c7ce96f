//! The auxiliary ADC, and the temperature sensor that shares its converter.

use ad9364_pac::enums::AuxDecimation;
use ad9364_pac::{Register, Single, aux_adc, saturate, temperature};

use super::settings::{AuxAdcSetup, TemperatureSensor};
use crate::engine::{Cache, Engine, Span, Step};
use crate::error::{Checker, Outcome, Quantity};
use crate::field::{Entry, bits};
use crate::filters::ClockPlan;
use crate::math::{div, div_ceil, div_round, log2};
use crate::{Celsius, Hertz, Millicelsius, Samples};

/// The sensor's slope as in the vendor's driver. The manual has 116.
const COUNTS_IN_100_DEGREES: u32 = 114;

/// For the sensor, the converter runs at the BBPLL over this. The AuxADC's divider stops just short.
const SENSOR_DIVIDER: u32 = 64;

/// No settling time is published, so a reading waits for this many results.
const SETTLING_RESULTS: u32 = 4;

/// What the user chose, as far as the chip counts it in BBPLL cycles.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Converter {
    adc_clock_hz: u32,
    interval_ms: u16,
    periodic: bool,
}

impl Converter {
    pub const NEW: Self = Self {
        adc_clock_hz: AuxAdcSetup::new().clock.as_hz() as u32,
        interval_ms: TemperatureSensor::new().interval.as_millis() as u16,
        periodic: TemperatureSensor::new().periodic,
    };

    pub fn stage_timing(&self, cache: &mut Cache, clocks: &ClockPlan) {
        let bbpll_hz = clocks.bbpll_hz();
        cache.put(aux_adc::Clock::DEFAULT.with_divider(saturate(div(bbpll_hz, self.adc_clock_hz))));
        let cycles = u64::from(self.interval_ms) * u64::from(bbpll_hz / 1_000);
        let interval = (cycles + (1 << 28)) >> 29;
        cache.put(
            temperature::Timing::DEFAULT
                .with_interval(bits(interval as u32))
                .with_periodic(self.periodic),
        );
    }

    /// Gives the clock achieved.
    pub fn request_adc(
        &mut self,
        engine: &mut Engine,
        clocks: &ClockPlan,
        setup: &AuxAdcSetup,
    ) -> Outcome<Hertz> {
        let (check, bbpll_hz) = (&mut engine.check, clocks.bbpll_hz());
        let decimation = check_decimation(check, setup.decimation)?;
        let slowest_hz = bbpll_hz / SENSOR_DIVIDER + 1;
        self.adc_clock_hz =
            check.hertz(Quantity::AuxAdcClock, setup.clock, slowest_hz, bbpll_hz)?;

        let cache = &mut engine.cache;
        cache.update(|r: aux_adc::Config| r.with_decimation(decimation));
        self.stage_timing(cache, clocks);
        Ok(Hertz::new(div(bbpll_hz, adc_divider(cache)).into()))
    }

    pub fn request_sensor(
        &mut self,
        engine: &mut Engine,
        clocks: &ClockPlan,
        sensor: &TemperatureSensor,
    ) -> Outcome {
        let check = &mut engine.check;
        let decimation = check_decimation(check, sensor.decimation)?;
        let offset = sensor.offset.as_milli().into();
        check.range(Quantity::TemperatureOffset, offset, -112_500, 111_500)?;
        // The longest fits its counter at the fastest BBPLL.
        let interval_ms = u32::try_from(sensor.interval.as_millis()).unwrap_or(u32::MAX);
        check.count(Quantity::TemperatureInterval, interval_ms, 0, 47_000)?;

        (self.interval_ms, self.periodic) = (interval_ms as u16, sensor.periodic);
        let cache = &mut engine.cache;
        cache.put(offset_register(sensor.offset));
        cache.put(temperature::Config::DEFAULT.with_decimation(decimation));
        self.stage_timing(cache, clocks);
        Ok(())
    }

    pub fn read_temperature(
        &self,
        engine: &mut Engine,
        clocks: &ClockPlan,
        temperature: &mut Celsius,
    ) -> Step {
        match engine.next_step() {
            0 => Step::Flush,
            1 => stop_adc(&mut engine.cache),
            2 | 3 if self.periodic => Step::Skip,
            2 => for_this_call(&mut engine.cache, |r: temperature::Control| {
                r.with_start(true)
            }),
            3 => {
                let decimation = engine.cache.get::<temperature::Config>().decimation();
                settle(clocks, SENSOR_DIVIDER, decimation)
            }
            4 => Step::Read(Span::of::<temperature::Reading>()),
            _ => {
                let counts = u32::from(engine.answer().get::<temperature::Reading>().value());
                *temperature = Celsius(div_round(100 * counts, COUNTS_IN_100_DEGREES) as i16);
                Step::Done
            }
        }
    }
}

/// The converter stands still during the read, so that the sensor cannot take it over. An earlier
/// reading may only just have let it run again.
pub(crate) fn read_adc(engine: &mut Engine, clocks: &ClockPlan, code: &mut u16) -> Step {
    match engine.next_step() {
        0 => Step::Flush,
        1 => {
            let decimation = engine.cache.get::<aux_adc::Config>().decimation();
            settle(clocks, adc_divider(&engine.cache), decimation)
        }
        2 => stop_adc(&mut engine.cache),
        3 => Step::Read(Span::new(
            aux_adc::ReadingLow::OFFSET,
            aux_adc::ReadingHigh::OFFSET,
        )),
        _ => {
            *code = engine.answer().word::<aux_adc::Reading>().value();
            Step::Done
        }
    }
}

pub(super) const fn offset_register(offset: Millicelsius) -> temperature::Offset {
    let milli = offset.as_milli();
    let counts = div_round(milli.unsigned_abs() * COUNTS_IN_100_DEGREES, 100_000) as i32;
    temperature::Offset::DEFAULT.with_value((counts * milli.signum()) as i8)
}

fn check_decimation(check: &mut Checker, samples: Samples) -> Outcome<AuxDecimation> {
    check.count(Quantity::AuxDecimation, samples.0, 256, 32_768)?;
    Ok(AuxDecimation::from_code(bits(log2(samples.0 / 256))))
}

fn adc_divider(cache: &Cache) -> u32 {
    cache.get::<aux_adc::Clock>().divider().value().into()
}

fn settle(clocks: &ClockPlan, divider: u32, decimation: AuxDecimation) -> Step {
    let cycles = (SETTLING_RESULTS * divider * 256) << decimation as u8;
    Step::Pause {
        us: div_ceil(cycles, clocks.bbpll_hz() / 1_000_000),
    }
}

fn stop_adc(cache: &mut Cache) -> Step {
    for_this_call(cache, |r: aux_adc::Config| r.with_power_down(true))
}

/// Changes a register past the cache. The next flush puts it back, however this call ends.
fn for_this_call<R: Register<Instance = Single>>(cache: &mut Cache, change: fn(R) -> R) -> Step {
    cache.distrust(R::OFFSET);
    cache.update(|r: R| r);
    Step::Write(Entry::of(change(cache.get())))
}
