//! What registers read as, and what recorded answers tell.

use std::mem::discriminant;

use ad9364_pac::enums::{CalibrationState, EnsmState};
use ad9364_pac::saturate;

use super::Chip;
use super::calibration::{Progress, Run};
use crate::layout::{ADDRESSES, Field};
use crate::{Calibration, ComplaintKind, Disturbance, Fault, GainMode, Reading, Rule, State};

const STATE_CODES: [(State, EnsmState); 5] = [
    (State::Wait, EnsmState::SleepOrWait),
    (State::Alert, EnsmState::Alert),
    (State::Tx, EnsmState::Tx),
    (State::Rx, EnsmState::Rx),
    (State::Fdd, EnsmState::Fdd),
];

/// The calibrations that the state register names, in the order that they run.
const CALIBRATION_CODES: [(Calibration, CalibrationState); 4] = [
    (Calibration::BasebandDc, CalibrationState::BasebandDc),
    (Calibration::RfDc, CalibrationState::RfDc),
    (Calibration::TxQuadrature, CalibrationState::TxQuad),
    (Calibration::RxGainStep, CalibrationState::RxGainStep),
];

/// A register's byte, with undetermined bits at 0.
struct Shown {
    value: u8,
    known: u8,
}

impl Shown {
    fn put(&mut self, field: Field, value: Option<u8>) {
        if let Some(value) = value {
            self.value = field.insert(self.value, value);
            self.known |= field.mask;
        }
    }
}

impl Chip {
    pub fn read(&mut self, address: u16) -> u8 {
        let register = self.layout.register(address);
        if let Some(calibration) = register.result_of {
            self.disturb_one(calibration, Disturbance::ResultRead(address));
        }
        for &calibration in &register.flag_of {
            if self.shows_stale_lock(calibration) {
                self.complain(ComplaintKind::StaleLockRead { calibration });
            }
            self.notice(calibration);
        }
        if address == self.layout.ensm.state.address {
            self.core
                .order
                .settle(Rule::WaitNotReached, self.layout.ensm.force_alert);
        }
        self.note_vco_word_read(address);
        let Shown { mut value, known } = self.show(address);
        if let Some(chance) = &self.chance {
            let arbitrary = !known | register.open;
            value = value & !arbitrary | chance.noise(address) & arbitrary;
        }
        let faults = self.faults.iter();
        faults.fold(value, |value, &fault| self.misread(address, value, fault))
    }

    fn misread(&self, address: u16, held: u8, fault: Fault) -> u8 {
        match fault {
            Fault::ForcedRead { address: at, value } if at == address => value,
            Fault::StuckBits {
                address: at,
                mask,
                value,
            } if at == address => held & !mask | value & mask,
            Fault::CorruptRow {
                table,
                index,
                flipped,
            } if self.layout.register(address).read_back_of == Some((table, 0))
                && self.core.registers.byte(self.layout.port(table).index).0 == index =>
            {
                held ^ flipped
            }
            _ => held,
        }
    }

    pub fn peek(&self, address: u16) -> Option<u8> {
        let shown = (usize::from(address) < ADDRESSES).then(|| self.show(address))?;
        (shown.known == u8::MAX).then_some(shown.value)
    }

    pub fn set_reading(&mut self, reading: Reading) {
        self.readings
            .retain(|other| discriminant(other) != discriminant(&reading));
        self.readings.push(reading);
        self.apply_readings();
    }

    /// Takes in the answer that a recorded read got.
    pub fn believe(&mut self, address: u16, value: u8) {
        let register = self.layout.register(address);
        for &calibration in &register.flag_of {
            if self.shows_finished(calibration, value) {
                self.advance(self.time_left(calibration));
            }
        }
        // Flags and table rows are shown from the model, so that they keep following it.
        if register.flag_of.is_empty() && register.read_back_of.is_none() {
            let unknown = !self.core.registers.byte(address).1;
            self.core.registers.learn(
                address,
                value,
                unknown | register.volatile & !register.self_clearing,
            );
        }
        self.learn_status(address, value);
    }

    /// Takes in what a status register says of the ENSM and the locks.
    pub(super) fn learn_status(&mut self, address: u16, value: u8) {
        let state = self.layout.ensm.state;
        if address == state.address {
            let code = EnsmState::from_code(saturate(state.extract(value)));
            let listed = STATE_CODES.iter().find(|(_, listed)| *listed == code);
            self.core.ensm = listed.map(|&(state, _)| state).or(self.core.ensm);
            self.core.flush = self.core.flush.filter(|_| listed.is_none());
        }
        for &calibration in &self.layout.register(address).flag_of {
            if self.run(calibration).is_none() && !calibration.is_sequenced() {
                let finished = self.shows_finished(calibration, value);
                self.set_progress(
                    calibration,
                    if finished {
                        Progress::Started(Run::default())
                    } else {
                        Progress::Idle
                    },
                );
            }
        }
    }

    pub(super) fn apply_readings(&mut self) {
        let (sensors, registers) = (&self.layout.sensors, &mut self.core.registers);
        for &reading in &self.readings {
            match reading {
                Reading::GainIndex(index) => registers.set(self.layout.gain.index_in_use, index),
                Reading::Overload(flags) => registers.set(sensors.overload, flags),
                Reading::Temperature(code) => registers.set(sensors.temperature, code),
                Reading::AuxAdc(code) => registers.set_word(sensors.aux_adc, code.into()),
                Reading::LnaErrors(_) | Reading::MixerErrors(_) => {}
                Reading::Rssi { symbol, preamble } => {
                    registers.set_word(sensors.rssi_symbol, symbol.into());
                    registers.set_word(sensors.rssi_preamble, preamble.into());
                }
            }
        }
    }

    fn shows_finished(&self, calibration: Calibration, value: u8) -> bool {
        self.layout.calibration(calibration).flag.is_set(value) != calibration.is_sequenced()
    }

    fn shows_stale_lock(&self, calibration: Calibration) -> bool {
        self.run(calibration)
            .is_some_and(|run| self.now < run.stale_until)
    }

    fn show(&self, address: u16) -> Shown {
        let register = self.layout.register(address);
        let (value, known) = self.core.registers.byte(address);
        let mut shown = Shown { value, known };
        for &calibration in &register.flag_of {
            self.show_progress(calibration, &mut shown);
        }
        if let Some((table, byte)) = register.read_back_of {
            shown.put(
                Field::whole(address),
                self.addressed_row(table).map(|row| row[byte]),
            );
        }
        if address == self.layout.gain_step.error {
            shown.put(Field::whole(address), self.addressed_gain_error());
        }
        if address == self.layout.ensm.state.address {
            self.show_state(&mut shown);
        }
        self.show_gain_index(address, &mut shown);
        shown
    }

    fn show_progress(&self, calibration: Calibration, shown: &mut Shown) {
        if matches!(self.core.progress[calibration.index()], Progress::Unknown) {
            return;
        }
        let is_set = if calibration.is_sequenced() {
            self.is_unfinished(calibration)
        } else {
            self.is_done(calibration) || self.shows_stale_lock(calibration)
        };
        shown.put(
            self.layout.calibration(calibration).flag,
            Some(is_set.into()),
        );
        if let Calibration::ChargePump(path) = calibration {
            let fields = self.layout.synthesizer(path);
            let done = is_set || self.core.registers.is_set(fields.charge_pump_done);
            let done = done && !self.is_synthesizer_off(path);
            shown.put(fields.charge_pump_done, Some(done.into()));
            shown.put(
                fields.calibration_busy,
                Some(self.is_busy(Calibration::Vco(path)).into()),
            );
        }
    }

    fn show_state(&self, shown: &mut Shown) {
        let state = STATE_CODES
            .iter()
            .find(|(state, _)| Some(*state) == self.core.ensm);
        let flush = self.flush().map(|left| match left {
            State::Tx => EnsmState::TxFlush,
            State::Rx => EnsmState::RxFlush,
            _ => EnsmState::FddFlush,
        });
        let code = flush.or(state.map(|&(_, code)| code));
        shown.put(self.layout.ensm.state, code.map(EnsmState::code));
        let running = CALIBRATION_CODES
            .iter()
            .find(|(calibration, _)| self.is_unfinished(*calibration));
        let code = running.map_or(CalibrationState::Done, |&(_, code)| code);
        shown.put(self.layout.ensm.calibration_state, Some(code.code()));
    }

    /// Without a reading the gain stays at the manual index. Under AGC both registers show the reading.
    fn show_gain_index(&self, address: u16, shown: &mut Shown) {
        let (fields, registers) = (&self.layout.gain, &self.core.registers);
        if address == fields.index_in_use.address && registers.get(fields.index_in_use).is_none() {
            shown.put(fields.index_in_use, registers.get(fields.manual_index));
        } else if address == fields.manual_index.address
            && self.gain_mode() != Some(GainMode::Manual)
        {
            shown.put(fields.manual_index, registers.get(fields.index_in_use));
        }
        for (manual, in_use) in fields.later_stages {
            if address == in_use.address && registers.get(in_use).is_none() {
                shown.put(in_use, registers.get(manual));
            }
        }
    }
}
