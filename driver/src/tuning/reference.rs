//! The reference clock's source, its scaling for the synthesizers, and the crystal's trim.

use ad9364_pac::{Register, Single, clock, dcxo, reference_cycles, reference_divider, saturate};

use super::Tuning;
use super::settings::{Dcxo, ReferenceSource};
use crate::engine::{Cache, Engine, Job, Step};
use crate::error::{Checker, Outcome, Quantity, Refusal};
use crate::field::bits;
use crate::pll::Reference;
use crate::states::States;
use crate::{Hertz, Path};

/// How long the scripts of Analog Devices' evaluation software give a crystal to start.
const CRYSTAL_START_US: u32 = 20_000;

fn check_dcxo(check: &mut Checker, trim: Dcxo) -> Outcome {
    check.count(Quantity::DcxoCoarse, trim.coarse.into(), 0, 63)?;
    check.count(Quantity::DcxoFine, trim.fine.into(), 0, 8191)
}

fn stage_dcxo(cache: &mut Cache, trim: Dcxo) {
    cache.put(dcxo::Coarse::DEFAULT.with_value(bits(trim.coarse.into())));
    cache.put_word::<dcxo::Fine>(Single, saturate(trim.fine));
}

impl Tuning {
    pub fn check_source(check: &mut Checker, source: ReferenceSource) -> Outcome {
        match source {
            ReferenceSource::Crystal(trim) => check_dcxo(check, trim),
            ReferenceSource::External => Ok(()),
        }
    }

    pub fn stage_reference(&mut self, cache: &mut Cache, source: ReferenceSource) {
        let scale = self.reference.for_synthesizers().scale();
        cache.put(reference_divider::Config1::DEFAULT);
        cache.put(reference_divider::Config2::DEFAULT.with_tx_scale(scale));
        cache.put_word::<reference_divider::RxScale>(Single, scale);
        if let ReferenceSource::Crystal(trim) = source {
            self.has_crystal = true;
            stage_dcxo(cache, trim);
        }
        cache.put(clock::Enable::DEFAULT.with_xo_bypass(!self.has_crystal));
    }

    pub fn await_crystal(&self) -> Step {
        match self.has_crystal {
            true => Step::Pause {
                us: CRYSTAL_START_US,
            },
            false => Step::Skip,
        }
    }

    pub fn reference(&self) -> Hertz {
        Hertz::new(self.reference.hz().into())
    }

    /// Retunes both sides to the LOs that were asked for, and gives the corrected reference.
    pub fn correct_reference(
        &mut self,
        engine: &mut Engine,
        states: &States,
        frequency: Hertz,
    ) -> Outcome<Reference> {
        self.reference = self.nominal.corrected(&mut engine.check, frequency)?;
        for &path in &Path::BOTH {
            let is_leaving = engine.jobs.is_queued(Job::leave_fast_lock(path));
            if is_leaving || Self::pins_select_profile(&engine.cache, path) {
                self.note_lo(path, self.synths[path].request);
            } else {
                self.note_lo(path, self.last_request(&engine.cache, path));
                Self::queue_tuning(engine, states, path);
            }
        }
        self.queue_loop_changes(engine, states);
        Ok(self.reference)
    }

    /// The chip counts its delays in microseconds of the reference.
    pub(super) fn stage_microsecond(&self, cache: &mut Cache) {
        let cycles = (self.reference.hz() / 1_000_000 - 1).min(127);
        cache.put(reference_cycles::PerMicrosecond::DEFAULT.with_cycles(bits(cycles)));
    }

    pub fn request_dcxo(&self, engine: &mut Engine, trim: Dcxo) -> Outcome {
        check_dcxo(&mut engine.check, trim)?;
        engine.check.that(self.has_crystal, Refusal::NoCrystal)?;
        stage_dcxo(&mut engine.cache, trim);
        Ok(())
    }
}
