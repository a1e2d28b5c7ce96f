//! The baseband PLL.

use ad9364_pac::{Register, Single, bbpll, overflow, saturate};

use super::Filters;
use crate::Operation;
use crate::engine::{Cache, Engine, Flag, Job, Jobs, Step, Wait, mask};
use crate::field::{Entry, bits, image};
use crate::math::{byte, div, div_round, narrow};
use crate::path::Both;
use crate::pll::{Reference, ScaledReference};

const MODULUS: u32 = 2_088_960;

/// What it needs before it can lock. The loop filter is Analog Devices' choice.
const LOOP: &[Entry] = &image![
    bbpll::LoopFilter1::DEFAULT
        .with_c1_low(bits(7))
        .with_r1(bits(8)),
    bbpll::LoopFilter2::DEFAULT
        .with_r2_low(false)
        .with_c2(bits(22))
        .with_c1_high(bits(3)),
    bbpll::LoopFilter3::DEFAULT
        .with_c3(bits(13))
        .with_r2_high(bits(1)),
    bbpll::VcoControl::DEFAULT,
    bbpll::Control3::DEFAULT,
];

/// The writes that start its calibration, in Analog Devices' order. It starts on a rising edge,
/// and an interrupted call may have left the bit set.
const START: &[Entry] = &image![
    bbpll::Control1::DEFAULT,
    bbpll::Control1::DEFAULT.with_start_vco_cal(true),
    bbpll::Control1::DEFAULT,
    bbpll::VcoProgram::DEFAULT,
    bbpll::Control2::DEFAULT.with_sequence(bits(1)),
    bbpll::Control2::DEFAULT.with_sequence(bits(5)),
];

/// The frequency that it reaches for a request, rounded down.
pub(super) fn achieved_hz(requested_hz: u32, reference: ScaledReference) -> u32 {
    let (integer, fraction) = reference.words(requested_hz.into(), MODULUS);
    narrow(reference.output(integer, fraction, MODULUS) / 4)
}

/// The charge pump code: 150 µA at a ratio of 32, in steps of 25 µA from 25 µA.
fn charge_pump(output_hz: u32, reference: ScaledReference) -> u32 {
    // Units of 128 Hz keep the product within 32 bits.
    let microamps = div(output_hz / 128 * 150, reference.hz() / 128 * 32);
    div_round(microamps, 25).saturating_sub(1).max(1)
}

impl Filters {
    pub fn stage_bbpll_loop(&self, cache: &mut Cache) {
        cache.put_image(0, LOOP);
        cache.put(bbpll::Reference::DEFAULT.with_scale(self.reference.for_bbpll().scale()));
    }

    /// Sets the BBPLL for the same clocks from the reference's true frequency. They move by parts
    /// in a million, so no calibration is outdated.
    pub fn correct_reference(&mut self, jobs: &mut Jobs, reference: Reference) {
        self.reference = reference;
        self.clocks.bbpll_hz = achieved_hz(self.requested_bbpll_hz, reference.for_bbpll());
        jobs.add(Job::Bbpll);
        jobs.add(Job::Dividers);
        jobs.add_calibrations();
    }

    pub fn lock_bbpll(&mut self, engine: &mut Engine) -> Step {
        match engine.next_step() {
            0 => {
                self.stage_bbpll(&mut engine.cache);
                Step::Flush
            }
            1 => Step::WriteEach(START),
            2 => Step::Wait(self.bbpll_lock()),
            _ => {
                self.bbpll_locked = true;
                Step::Done
            }
        }
    }

    pub fn bbpll_lock(&self) -> Wait {
        let locked = mask!(overflow::Status, |r| r.bbpll_locked());
        let flag = Flag::set(overflow::Status::OFFSET, locked);
        Wait::new(
            Operation::BbpllLock,
            flag,
            4 * 3456,
            self.reference.for_bbpll().hz(),
        )
    }

    fn stage_bbpll(&mut self, cache: &mut Cache) {
        let reference = self.reference.for_bbpll();
        let (integer, fraction) = reference.words(self.requested_bbpll_hz.into(), MODULUS);
        let current = charge_pump(self.clocks.bbpll_hz, reference);
        cache.put(bbpll::ChargePump::DEFAULT.with_current(bits(current)));
        cache.put(bbpll::Integer::DEFAULT.with_value(byte(integer)));
        cache.put_word::<bbpll::Fraction>(Single, saturate(fraction));
        self.bbpll_locked = false;
        self.corners_hz = Both::twice(0);
    }
}
