//! Rules about what must come before, and what must still follow.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::Chip;
use crate::layout::{Field, Moment};
use crate::{Calibration, Path, Rule};

/// What the scripts of the vendor's evaluation software give a crystal.
const CRYSTAL_START: Duration = Duration::from_millis(20);
/// The two values that the BBPLL's second control register takes in turn.
const BBPLL_STEPS: [u8; 2] = [1, 5];

/// What the rules remember of the past. The default knows of nothing that could break one.
#[derive(Clone, Default)]
pub(super) struct Order {
    /// Rules that are broken unless something else comes before the chip is used.
    debts: Vec<(Rule, Field)>,
    crystal_started: Option<Duration>,
    sync_never_began: bool,
    tracking_never_latched: bool,
    /// Whether the index was written since the gain table last changed.
    pub quadrature_gain_chosen: bool,
    /// The register that the last byte written has changed.
    last_change: Option<u16>,
    /// The adjoining registers that have been read, with nothing else between.
    sweep: Option<RangeInclusive<u16>>,
}

impl Order {
    pub fn at_reset() -> Self {
        Self {
            sync_never_began: true,
            tracking_never_latched: true,
            ..Self::default()
        }
    }

    pub fn owe(&mut self, rule: Rule, field: Field) {
        if !self.debts.contains(&(rule, field)) {
            self.debts.push((rule, field));
        }
    }

    pub fn settle(&mut self, rule: Rule, field: Field) {
        self.debts.retain(|&debt| debt != (rule, field));
    }

    /// A write of unknown value may have been whatever was due.
    pub fn excuse_unknown_write(&mut self) {
        *self = Self {
            quadrature_gain_chosen: true,
            ..Self::default()
        };
    }
}

impl Chip {
    pub(super) fn call_in_debts(&mut self) {
        for &calibration in Calibration::ALL {
            if self.needs_no_new_run(calibration) {
                self.note_calibrated(calibration);
            }
        }
        for (rule, field) in std::mem::take(&mut self.core.order.debts) {
            self.breach(rule, field);
        }
    }

    /// Checks a byte against the registers as they are before it lands.
    pub(super) fn check_order_of_write(&mut self, address: u16, value: u8) {
        let (layout, fields) = (self.layout, &self.layout.rules);
        let before = self.core.registers.written()[usize::from(address)];
        let last_change = self.core.order.last_change.take();
        self.core.order.sweep = None;
        if value != before {
            self.core.order.last_change = Some(address);
            self.note_new_word(address);
            self.check_attenuation_order(address, last_change);
        }
        if address == layout.general.digital_power.address {
            self.check_clock_switch(value);
        }
        if address == fields.external_reference.address || address == fields.oscillator_off.address
        {
            self.note_crystal_start(address, value);
        } else if address == fields.bbpll_sequence.address {
            self.check_bbpll_step(fields.bbpll_sequence.extract(value));
        } else if address == fields.sync_bbpll.address {
            if fields.sync_digital.is_set(value) && self.core.order.sync_never_began {
                self.breach(Rule::SyncOrder, fields.sync_digital);
            }
            self.core.order.sync_never_began &= !fields.sync_bbpll.is_set(value);
        } else if address == fields.temperature_start.address {
            let by_hand = self.core.registers.flag(fields.temperature_periodic) == Some(false);
            if by_hand && fields.temperature_start.is_set(value & before) {
                self.breach(Rule::TemperatureNotRearmed, fields.temperature_start);
            }
        } else if address == fields.latch_tracking.address {
            self.core.order.tracking_never_latched &= !fields.latch_tracking.is_set(value);
        } else if address == fields.quadrature_gain.address {
            self.core.order.quadrature_gain_chosen = true;
        }
        for path in Path::ALL {
            self.check_forced_word(path, address, value);
            self.check_lo_switch(path, address, value);
        }
    }

    fn check_lo_switch(&mut self, path: Path, address: u16, value: u8) {
        let source = self.layout.rules.synthesizers[path as usize].lo_source;
        let changes = |old| old != source.extract(value);
        if address == source.address
            && self.core.registers.get(source).is_some_and(changes)
            && self.is_on(path)
        {
            self.breach(Rule::LoSwitchedOnAir, source);
        }
    }

    /// Checks a read of `length` registers down from `highest`. A dump is after no one result, so
    /// a read that runs on from the result's neighbours breaks no rule.
    pub fn check_read(&mut self, highest: u16, length: usize) {
        let lowest = highest.saturating_sub(length as u16 - 1);
        let sweep = match self.core.order.sweep.take() {
            Some(last) if lowest == last.end() + 1 => *last.start()..=highest,
            Some(last) if highest + 1 == *last.start() => lowest..=*last.end(),
            _ => lowest..=highest,
        };
        let stays_in = |first: u16, last: u16| first <= *sweep.start() && *sweep.end() <= last;
        if self.layout.register(highest).has_read_rule {
            self.check_pairings(|moment| match moment {
                Moment::Read(result) => stays_in(*result.start(), *result.end()),
                _ => false,
            });
        }
        let [first, last] = self.layout.rules.tracking_words;
        if stays_in(first, last) && self.core.order.tracking_never_latched {
            self.breach(Rule::TrackingNotLatched, self.layout.rules.latch_tracking);
        }
        self.core.order.sweep = Some(sweep);
    }

    pub(super) fn check_order_of_calibration(&mut self, calibration: Calibration) {
        self.note_calibrated(calibration);
        match calibration {
            Calibration::Bbpll => self.check_bbpll_start(),
            Calibration::Vco(path) => self.check_fast_lock_is_released(path),
            _ if self.flush().is_some() => {
                self.breach(
                    Rule::FlushNotAwaited,
                    self.layout.calibration(calibration).flag,
                );
            }
            _ => {}
        }
    }

    pub(super) fn note_calibrated(&mut self, calibration: Calibration) {
        if let Some(&first) = self.layout.calibration(calibration).words.first() {
            self.core
                .order
                .settle(Rule::NotCalibrated, Field::whole(first));
        }
    }

    /// A word that changes after its calibration needs another.
    fn note_new_word(&mut self, address: u16) {
        let Some(calibration) = self.layout.register(address).word_of else {
            return;
        };
        let unused = match calibration {
            Calibration::Vco(path) => self.selected_profile(path).is_some(),
            _ => false,
        };
        // A change during the calibration has a complaint of its own.
        if !unused && self.run(calibration).is_some() && !self.is_busy(calibration) {
            let first = self.layout.calibration(calibration).words[0];
            self.core
                .order
                .owe(Rule::NotCalibrated, Field::whole(first));
        }
    }

    /// Whether its words are out of use, or are back at those of its last run.
    fn needs_no_new_run(&self, calibration: Calibration) -> bool {
        if matches!(calibration, Calibration::Vco(path) if self.has_external_lo(path) == Some(true))
        {
            return true;
        }
        let (uses, written) = (
            self.layout.calibration(calibration),
            self.core.registers.written(),
        );
        let last = self.core.start_conditions[calibration.index()].as_ref();
        last.is_some_and(|last| {
            let mut inputs = uses.inputs.iter().zip(&last.inputs);
            inputs.all(|(at, &then)| !uses.words.contains(at) || written[usize::from(*at)] == then)
        })
    }

    fn check_attenuation_order(&mut self, address: u16, last_change: Option<u16>) {
        let Some(last) = last_change.filter(|&last| last != address) else {
            return;
        };
        let (fields, registers) = (&self.layout.attenuation, &self.core.registers);
        let is_part = |address| fields.word.parts().any(|(part, _)| part.address == address);
        let follows_at_once =
            registers.is_set(fields.hold_update) && registers.is_set(fields.update);
        if follows_at_once && is_part(address) && is_part(last) && self.is_on(Path::Tx) {
            self.breach(Rule::HalfWrittenAttenuation, fields.update);
        }
    }

    fn check_clock_switch(&mut self, value: u8) {
        let power = self.layout.general.digital_power;
        match (self.core.registers.flag(power), power.is_set(value)) {
            (Some(false), true) => {
                let mut bias = self.layout.rules.bias.into_iter();
                if let Some(unset) = bias.find(|&field| self.lacks_must_be_value(field)) {
                    self.breach(Rule::ClocksBeforeBias, unset);
                }
            }
            (Some(true), false) if self.is_short_of_wait() => {
                self.breach(Rule::SleepOutsideWait, power);
            }
            _ => {}
        }
    }

    fn note_crystal_start(&mut self, address: u16, value: u8) {
        let fields = &self.layout.rules;
        for stop in [fields.external_reference, fields.oscillator_off] {
            if stop.address == address && self.core.registers.is_set(stop) && !stop.is_set(value) {
                self.core.order.crystal_started = Some(self.now);
            }
        }
    }

    fn check_bbpll_start(&mut self) {
        let (fields, registers) = (&self.layout.rules, &self.core.registers);
        if (registers.get(fields.bbpll_sequence)).is_some_and(|step| step != BBPLL_STEPS[1]) {
            self.core
                .order
                .owe(Rule::BbpllSequence, fields.bbpll_sequence);
        }
        let started = self.core.order.crystal_started;
        let is_young = started.is_some_and(|started| self.now - started < CRYSTAL_START);
        if is_young && !self.instant_calibrations && !registers.is_set(fields.external_reference) {
            self.breach(Rule::CrystalNotSettled, fields.external_reference);
        }
    }

    fn check_bbpll_step(&mut self, step: u8) {
        let fields = &self.layout.rules;
        let last = self.core.registers.get(fields.bbpll_sequence);
        let skips = step == BBPLL_STEPS[1] && last.is_some_and(|last| !BBPLL_STEPS.contains(&last));
        let is_early =
            BBPLL_STEPS.contains(&step) && self.lacks_must_be_value(fields.bbpll_program);
        if skips || is_early {
            self.breach(Rule::BbpllSequence, fields.bbpll_sequence);
        }
        if step == BBPLL_STEPS[1] {
            self.core
                .order
                .settle(Rule::BbpllSequence, fields.bbpll_sequence);
        } else if step == BBPLL_STEPS[0] {
            self.core
                .order
                .owe(Rule::BbpllSequence, fields.bbpll_sequence);
        }
    }

    fn lacks_must_be_value(&self, field: Field) -> bool {
        let required = field.extract(self.layout.register(field.address).must_be);
        (self.core.registers.get(field)).is_some_and(|code| code != required)
    }
}
