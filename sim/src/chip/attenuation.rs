//! The Tx attenuator, which takes its word when told to update, or on entering Alert.

use super::Chip;

#[derive(Clone, Default)]
pub(super) struct InEffect {
    pub word: Option<u32>,
    history_db: Vec<f64>,
}

impl Chip {
    /// The update bit latches the word once, or at every change while it is held.
    pub(super) fn follow_attenuation(&mut self, address: u16) {
        let (fields, registers) = (&self.layout.attenuation, &self.core.registers);
        let updates = address == fields.update.address || registers.is_set(fields.hold_update);
        if updates && registers.is_set(fields.update) {
            self.latch_attenuation();
        }
    }

    /// A word that was written without an update waits for Alert (UG-570, p. 55). Before the first
    /// update, the registers are taken to be in effect anyway.
    pub(super) fn take_attenuation_in_alert(&mut self) {
        if self.core.attenuation.word.is_some() {
            self.latch_attenuation();
        }
    }

    fn latch_attenuation(&mut self) {
        self.core.attenuation.word = self.core.registers.word(self.layout.attenuation.word);
        let decibels = self.attenuation_db();
        let history = &mut self.core.attenuation.history_db;
        history.extend(decibels.filter(|decibels| history.last() != Some(decibels)));
    }

    pub(super) fn attenuation_db(&self) -> Option<f64> {
        let (fields, registers) = (&self.layout.attenuation, &self.core.registers);
        let word = self
            .core
            .attenuation
            .word
            .or_else(|| registers.word(fields.word))?;
        Some(fields.word.scaled(word)? + fields.offset.scaled(registers.get(fields.offset)?)?)
    }

    pub fn attenuation_history(&self) -> Vec<f64> {
        self.core.attenuation.history_db.clone()
    }
}
