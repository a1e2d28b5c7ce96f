//! An amplifier ahead of the chip.

use ad9364_pac::{Register, external_lna, gpo};

use super::Gain;
use super::settings::ExternalLna;
use crate::Decibels;
use crate::engine::{Engine, Job};
use crate::error::{Outcome, Quantity};
use crate::field::bits;
use crate::filters::ClockPlan;

impl Gain {
    pub fn request_external_lna(
        &mut self,
        engine: &mut Engine,
        clocks: &ClockPlan,
        lna: &ExternalLna,
    ) -> Outcome {
        let mut halves = |gain: Decibels| {
            engine.check.level(
                Quantity::LnaGain,
                gain,
                Decibels::new(0),
                Decibels::from_milli(31_500),
            )?;
            Ok(bits(gain.as_milli().unsigned_abs() / 500))
        };
        let (on, bypassed) = (halves(lna.gain)?, halves(lna.bypass_gain)?);
        let settling_ns = engine
            .check
            .time(Quantity::LnaSettling, lna.settling, 0, 10_000)?;

        engine
            .cache
            .put(external_lna::HighGain::DEFAULT.with_value(on));
        engine
            .cache
            .put(external_lna::LowGain::DEFAULT.with_value(bypassed));
        engine
            .cache
            .update(|r: gpo::Control| r.with_external_lna(lna.switched_by_gpo0));
        self.agc_times.lna_settling_ns = settling_ns as u16;
        self.stage_agc_timing(&mut engine.cache, clocks);
        if self.lna_at_every_index != lna.on_at_every_index {
            self.lna_at_every_index = lna.on_at_every_index;
            self.distrust_rows();
            engine.jobs.add(Job::GainTable);
        }
        Ok(())
    }
}
