//! A write whose value is not known.

use super::Chip;
use super::calibration::Progress;
use super::fast_lock::FastLock;
use super::tables::Memory;
use crate::layout::{ADDRESSES, Trigger};
use crate::{Calibration, ComplaintKind, Table};

impl Chip {
    pub fn forget(&mut self, address: u16) {
        if usize::from(address) >= ADDRESSES {
            return self.complain(ComplaintKind::MalformedTransaction);
        }
        let register = self.layout.register(address);
        self.core.registers.forget(address, !register.read_only);
        self.core.order.excuse_unknown_write();
        self.core
            .fast_lock
            .iter_mut()
            .for_each(FastLock::excuse_release);
        match register.trigger {
            Some(Trigger::Ensm) => self.core.ensm = None,
            Some(Trigger::Sequencer) => self.forget_runs(&register.flag_of),
            Some(Trigger::Bbpll) => self.forget_runs(&[Calibration::Bbpll]),
            Some(Trigger::ChargePump(path)) => self.forget_runs(&[Calibration::ChargePump(path)]),
            Some(Trigger::Vco(path) | Trigger::FastLock(path)) => {
                self.forget_runs(&[Calibration::Vco(path)]);
                self.core.fast_lock[path as usize] = Default::default();
            }
            Some(Trigger::Strobe(table)) => self.forget_table(table),
            Some(Trigger::GainStepStrobes) => {
                for table in Table::GAIN_STEP {
                    self.forget_table(table);
                }
            }
            Some(Trigger::Attenuation) => self.core.attenuation.word = None,
            Some(Trigger::Clocks | Trigger::SynthesizerSelect) | None => {}
        }
    }

    pub(super) fn forget_table(&mut self, table: Table) {
        self.core.memories[table.index()] = Memory::EMPTY;
    }

    fn forget_runs(&mut self, calibrations: &[Calibration]) {
        for &calibration in calibrations {
            self.set_progress(calibration, Progress::Unknown);
        }
    }
}
