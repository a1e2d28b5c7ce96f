//! The received signal strength.

use ad9364_pac::rssi_readback::{Preamble, PreambleLow, Symbol, SymbolHigh};
use ad9364_pac::{Register, enums, rssi, saturate};

use super::Gain;
use super::rssi_timing::RssiTimes;
use super::settings::{Rssi, RssiRestart, RssiSetup};
use crate::Decibels;
use crate::engine::{Burst, Cache, Engine, Span, Step};
use crate::error::{Checker, Outcome, Quantity};
use crate::filters::ClockPlan;
use crate::math::byte;

impl Gain {
    pub const RSSI: Span = Span::new(PreambleLow::OFFSET, SymbolHigh::OFFSET);

    pub fn rssi(registers: &Burst) -> Rssi {
        let level = |quarters: u16| Decibels::from_quarters(-i32::from(quarters));
        Rssi {
            symbol: level(registers.word::<Symbol>().value()),
            preamble: level(registers.word::<Preamble>().value()),
        }
    }

    pub fn request_rssi(
        &mut self,
        engine: &mut Engine,
        clocks: &ClockPlan,
        setup: &RssiSetup,
    ) -> Outcome {
        check_times(&mut engine.check, setup)?;
        let restart = match setup.restart {
            RssiRestart::GainLock => enums::RssiRestart::GainLock,
            RssiRestart::EnAgcPin => enums::RssiRestart::EnAgcPin,
            RssiRestart::EnteringRx => enums::RssiRestart::RxEntry,
            RssiRestart::GainChange => enums::RssiRestart::GainChange,
            RssiRestart::OnRequest => enums::RssiRestart::SpiWrite,
            RssiRestart::GainChangeOrEnAgcPin => enums::RssiRestart::GainChangeOrEnAgcPin,
        };
        self.rssi_times = RssiTimes::new(setup);
        engine
            .cache
            .update(|r: rssi::Config| r.with_restart(restart).with_start(false));
        self.stage_rssi_timing(&mut engine.cache, clocks);
        Ok(())
    }

    /// A measurement starts on the bit's rising edge. Like Analog Devices' driver, this leaves it set.
    pub fn restart_rssi(engine: &mut Engine) -> Step {
        let step = engine.next_step();
        engine
            .cache
            .update(|r: rssi::Config| r.with_start(step > 0));
        if step == 0 { Step::Flush } else { Step::Done }
    }

    pub fn stage_rssi_timing(&self, cache: &mut Cache, clocks: &ClockPlan) {
        let counts = self.rssi_times.counts(clocks.rate_hz());
        let [first, second, third, fourth] = counts.exponents;
        cache.put(
            rssi::Duration01::DEFAULT
                .with_duration0(saturate(first))
                .with_duration1(saturate(second)),
        );
        cache.put(
            rssi::Duration23::DEFAULT
                .with_duration2(saturate(third))
                .with_duration3(saturate(fourth)),
        );
        for (address, weight) in (rssi::Weight0::OFFSET..).zip(&counts.weights) {
            cache.stage(address, *weight);
        }
        cache.put(rssi::Delay::DEFAULT.with_value(byte(counts.delay)));
        cache.put(rssi::Wait::DEFAULT.with_value(byte(counts.wait)));
        cache.update(|r: rssi::Config| r.with_single_duration(counts.single_part));
    }
}

fn check_times(check: &mut Checker, setup: &RssiSetup) -> Outcome {
    if let Some(samples) = setup.samples {
        check.count(Quantity::RssiWindowSamples, samples.window.0, 1, 65_536)?;
        check.count(Quantity::RssiDelaySamples, samples.delay.0, 0, 2_047)?;
        return check.count(Quantity::RssiWaitSamples, samples.wait.0, 0, 1_023);
    }
    // The delay and the wait fit their counters at every rate.
    check.time(Quantity::RssiWindow, setup.window, 1_000, 65_000_000)?;
    check.time(Quantity::RssiDelay, setup.delay, 0, 33_000)?;
    check
        .time(Quantity::RssiWait, setup.wait, 0, 16_000)
        .map(drop)
}
