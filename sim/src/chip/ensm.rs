//! The enable state machine, moved by SPI or by pins.

use std::time::Duration;

use super::Chip;
use super::calibration::Progress;
use crate::layout::Field;
use crate::{Calibration, ComplaintKind, Disturbance, Path, Rule, State};

impl Chip {
    pub(super) fn state(&self) -> Option<State> {
        match self.core.ensm? {
            State::Wait
                if !self
                    .core
                    .registers
                    .flag(self.layout.general.digital_power)? =>
            {
                Some(State::Sleep)
            }
            state => Some(state),
        }
    }

    pub fn is_on(&self, path: Path) -> bool {
        let by_level = self.core.registers.is_set(self.layout.ensm.level_mode);
        let switched_on = match (self.is_independent(), by_level) {
            (false, _) => true,
            (true, true) => [self.pins.enable, self.pins.txnrx][path as usize],
            (true, false) => self.core.pulsed_on[path as usize],
        };
        switched_on && self.is_enabled(path) && self.core.ensm.is_some_and(|state| state.uses(path))
    }

    /// The state whose samples are still being flushed.
    pub(super) fn flush(&self) -> Option<State> {
        let (left, until) = self.core.flush?;
        (self.now < until).then_some(left)
    }

    pub(super) fn is_short_of_wait(&self) -> bool {
        self.flush().is_some() || self.core.ensm.is_some_and(|state| state != State::Wait)
    }

    pub(super) fn is_synthesizer_off(&self, path: Path) -> bool {
        self.only_synthesizer()
            .is_some_and(|powered| powered != path)
    }

    pub(super) fn follow_clocks(&mut self) {
        if !self
            .core
            .registers
            .is_set(self.layout.general.digital_power)
        {
            self.enter(Some(State::Wait));
        }
    }

    pub(super) fn follow_ensm_command(&mut self) {
        let (fields, registers) = (&self.layout.ensm, &self.core.registers);
        let by_spi = !registers.is_set(fields.pin_control);
        let fdd = registers.flag(fields.fdd);
        let next = if by_spi && registers.is_set(fields.force_tx) {
            fdd.map(|fdd| if fdd { State::Fdd } else { State::Tx })
        } else if by_spi && registers.is_set(fields.force_rx) && fdd != Some(true) {
            fdd.map(|_| State::Rx)
        } else if registers.is_set(fields.force_alert) {
            match self.core.ensm {
                Some(State::Wait) => Some(State::Alert),
                None if !registers.is_set(fields.to_alert) => None,
                // UG-672 lets the force bit lead from here to Wait, but UG-570 has no such edge.
                Some(State::Alert) if !registers.is_set(fields.to_alert) => {
                    self.core
                        .order
                        .owe(Rule::WaitNotReached, fields.force_alert);
                    Some(State::Alert)
                }
                _ => Some(self.resting_state()),
            }
        } else if by_spi && self.core.ensm.is_some_and(State::is_active) {
            Some(self.resting_state())
        } else {
            self.core.ensm
        };
        let turns_round = matches!(
            (self.core.ensm, next),
            (Some(State::Rx), Some(State::Tx)) | (Some(State::Tx), Some(State::Rx))
        );
        if turns_round || self.flush().is_some() && next != self.core.ensm {
            self.breach(
                Rule::FlushNotAwaited,
                Field::whole(fields.force_alert.address),
            );
        }
        self.enter(next);
        self.follow_pin_levels();
    }

    pub fn set_enable_pin(&mut self, high: bool) {
        let rises = high && !self.pins.enable;
        self.pins.enable = high;
        if rises {
            self.follow_pin_pulse(Path::Rx);
        }
        self.follow_pin_levels();
    }

    pub fn set_txnrx_pin(&mut self, high: bool) {
        let rises = high && !self.pins.txnrx;
        let powered = self.only_synthesizer();
        self.pins.txnrx = high;
        self.power_up_synthesizer(powered);
        if rises && self.is_independent() {
            self.follow_pin_pulse(Path::Tx);
        }
        self.follow_pin_levels();
    }

    pub(super) fn follow_synthesizer_select(&mut self, before: u8) {
        let powered = self.only_synthesizer_with(before);
        self.power_up_synthesizer(powered);
    }

    /// In TDD with one synthesizer, the other calibrates and locks first when it is powered again.
    fn power_up_synthesizer(&mut self, powered_before: Option<Path>) {
        let path = match powered_before {
            Some(Path::Rx) => Path::Tx,
            Some(Path::Tx) => Path::Rx,
            None => return,
        };
        let calibration = Calibration::Vco(path);
        if !self.is_synthesizer_off(path) && self.is_done(calibration) {
            // It was off, so it has no old lock to show.
            self.set_progress(calibration, Progress::Idle);
            let hold = self.layout.synthesizer(path).disable_calibration;
            if self.core.registers.is_set(hold) {
                self.relock(path, Duration::ZERO);
            } else {
                self.note_calibrated(calibration);
                self.relock(path, self.duration(calibration));
            }
        }
    }

    fn only_synthesizer(&self) -> Option<Path> {
        let (configuration, known) = self.core.registers.byte(self.layout.ensm.txnrx.address);
        self.only_synthesizer_with(configuration)
            .filter(|_| known == u8::MAX)
    }

    /// The synthesizer that is on under this configuration byte, unless both are.
    fn only_synthesizer_with(&self, configuration: u8) -> Option<Path> {
        let fields = &self.layout.ensm;
        if self.core.registers.flag(fields.fdd)? || fields.dual_synth.is_set(configuration) {
            return None;
        }
        let by_pin = fields.synth_pin_control.is_set(configuration);
        let transmits = if by_pin {
            self.pins.txnrx
        } else {
            fields.txnrx.is_set(configuration)
        };
        Some(if transmits { Path::Tx } else { Path::Rx })
    }

    /// Each pulse takes one step. In independent FDD it switches the pin's own path, and no state.
    fn follow_pin_pulse(&mut self, path: Path) {
        if self.is_independent() {
            self.core.pulsed_on[path as usize] ^= self.core.ensm == Some(State::Fdd);
        }
        if !self.pins_control(false) {
            return;
        }
        self.enter(match self.core.ensm {
            Some(State::Wait) => Some(State::Alert),
            Some(State::Alert) => Some(self.active_state()),
            Some(_) => Some(self.resting_state()),
            None => None,
        });
    }

    fn follow_pin_levels(&mut self) {
        if !self.pins_control(true) {
            return;
        }
        let on = self.pins.enable;
        match self.core.ensm {
            Some(State::Alert) if on => self.enter(Some(self.active_state())),
            Some(state) if state.is_active() && !on => self.enter(Some(self.resting_state())),
            _ => {}
        }
    }

    fn pins_control(&self, by_level: bool) -> bool {
        let (fields, registers) = (&self.layout.ensm, &self.core.registers);
        registers.is_set(fields.pin_control)
            && registers.is_set(fields.level_mode) == by_level
            && !self.is_independent()
            && self.state() != Some(State::Sleep)
    }

    fn is_independent(&self) -> bool {
        let (fields, registers) = (&self.layout.ensm, &self.core.registers);
        registers.is_set(fields.fdd) && registers.is_set(fields.fdd_independent)
    }

    /// Where the pins take the chip from Alert.
    fn active_state(&self) -> State {
        match (
            self.core.registers.is_set(self.layout.ensm.fdd),
            self.pins.txnrx,
        ) {
            (true, _) => State::Fdd,
            (false, true) => State::Tx,
            (false, false) => State::Rx,
        }
    }

    /// Where the chip goes when it stops receiving and transmitting.
    fn resting_state(&self) -> State {
        if self.core.registers.is_set(self.layout.ensm.to_alert) {
            State::Alert
        } else {
            State::Wait
        }
    }

    fn enter(&mut self, next: Option<State>) {
        let before = std::mem::replace(&mut self.core.ensm, next);
        let Some(state) = next.filter(|_| next != before) else {
            return;
        };
        self.port_steady_since = self.now;
        self.core
            .order
            .settle(Rule::WaitNotReached, self.layout.ensm.force_alert);
        let left = before.filter(|left| left.is_active() && !state.is_active());
        self.core.flush = left.map(|left| (left, self.after(self.flush_time())));
        if state == State::Alert {
            self.take_attenuation_in_alert();
        } else {
            self.disturb(Disturbance::StateChanged(state), |calibration| {
                !calibration.locks()
            });
        }
        if !state.is_active() {
            self.core.pulsed_on = [false; 2];
            return;
        }
        self.check_in_use();
        // From Wait, a path is forced on only to flush it before sleep.
        if before != Some(State::Wait) {
            for path in Path::ALL {
                if state.uses(path) && self.lacks_lock(path) {
                    self.complain(ComplaintKind::NotLocked { path });
                }
            }
        }
    }

    fn lacks_lock(&self, path: Path) -> bool {
        let needs_lock = self.is_enabled(path)
            && !self
                .core
                .registers
                .is_set(self.layout.synthesizer(path).ready_mask)
            && self.has_external_lo(path) != Some(true);
        let is_unlocked = match self.core.progress[Calibration::Vco(path).index()] {
            Progress::Unknown => false,
            Progress::Idle => true,
            Progress::Started(run) => !run.stuck && self.now < run.done_at,
        };
        needs_lock && (self.is_synthesizer_off(path) || is_unlocked)
    }
}
