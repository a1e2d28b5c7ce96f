//! What each calibration leaves in registers: nominal without a seed, and arbitrary with one.

use super::Chip;
use crate::{Calibration, Clock, Fault, Path, Reading, Table, Tone};

/// How far a chip's RC product may lie from the nominal one, either way. Assumed.
const RC_TOLERANCE: f64 = 0.2;
const BBPLL_BANDS: u32 = 5;

/// What the two tables of gain-step errors read as: the later of measured and written.
pub(super) type GainErrors = [[Option<u8>; 16]; 2];

impl Chip {
    pub(super) fn leave_results(&mut self, calibration: Calibration) {
        self.leave_arbitrary_words(calibration);
        match calibration {
            Calibration::Vco(path) => self.leave_vco_words(path),
            Calibration::Filter(Path::Rx) => self.leave_rx_filter_parts(),
            Calibration::TxQuadrature => {
                self.send_tone();
                self.leave_quadrature_status();
            }
            Calibration::RxGainStep => self.leave_gain_errors(),
            _ => {}
        }
    }

    /// Whether the chip, rather than the last write, decides the ALC and tuning words.
    pub(super) fn decides_vco_words(&self) -> bool {
        self.alc_follows_frequency || self.chance.is_some()
    }

    pub(super) fn keep_gain_error(&mut self, table: Table, index: u8, word: u8) {
        let errors = &mut self.core.gain_errors[usize::from(table == Table::LnaError)];
        if let Some(error) = errors.get_mut(usize::from(index)) {
            *error = Some(word);
        }
    }

    /// The error word that the address register and the read select name.
    pub(super) fn addressed_gain_error(&self) -> Option<u8> {
        let registers = &self.core.registers;
        let of_lna = registers.is_set(self.layout.gain_step.read_lna_errors);
        let index = registers.byte(self.layout.port(Table::LnaError).index).0;
        *self.core.gain_errors[usize::from(of_lna)].get(usize::from(index))?
    }

    fn leave_arbitrary_words(&mut self, calibration: Calibration) {
        let Some(chance) = &self.chance else { return };
        let run = self.this_run(calibration);
        let end = if calibration == Calibration::Bbpll {
            BBPLL_BANDS
        } else {
            256
        };
        for &field in &self.layout.calibration(calibration).decides {
            let word = chance.below(end, ("word", run, field.address, field.mask));
            self.core.registers.set(field, word as u8);
        }
    }

    fn leave_vco_words(&mut self, path: Path) {
        let fields = self.layout.synthesizer(path);
        if let Some((alc, tune)) = self.vco_words(path) {
            self.core.registers.set(fields.alc, alc as u8);
            self.core.registers.set_word(fields.tune, tune);
        }
        self.core.fast_lock[path as usize].alc = self.core.registers.get(fields.alc);
    }

    /// The ALC and tuning words that a VCO calibration finds.
    fn vco_words(&self, path: Path) -> Option<(u32, u32)> {
        if let Some(chance) = &self.chance {
            let run = self.this_run(Calibration::Vco(path));
            // Some chips find few different ALC words, so that profiles often share one.
            let spread = [2, 8, 128, 128][chance.below(4, "ALC spread") as usize];
            let alc = chance.below(128, "lowest ALC") + chance.below(spread, ("ALC", run));
            return Some((alc % 128, chance.below(512, ("tune", run))));
        }
        let vco = self
            .frequency(Clock::Vco(path))
            .filter(|_| self.alc_follows_frequency)?;
        // Both fall as the VCO rises through its octave.
        let headroom = (2.0 - vco / 6e9).clamp(0.0, 1.0);
        Some(((20.0 + 100.0 * headroom) as u32, (511.0 * headroom) as u32))
    }

    fn leave_rx_filter_parts(&mut self) {
        const RC_AT_ONE_STEP: f64 = 795_154.0;
        const FIXED_FEMTOFARADS: u32 = 140;
        let spread = self
            .chance
            .as_ref()
            .map_or(0.0, |chance| 2.0 * chance.share("RC") - 1.0);
        let at_one_step = (RC_AT_ONE_STEP * (1.0 + RC_TOLERANCE * spread)) as u32;
        let Some(product) = self
            .rx_corner_steps()
            .and_then(|steps| at_one_step.checked_div(steps))
        else {
            return;
        };
        let resistor = match product {
            0..=10_000 => 1,
            10_001..=20_000 => 2,
            _ => 4,
        };
        let femtofarads = (product / resistor).saturating_sub(FIXED_FEMTOFARADS);
        let coarse = (femtofarads / 160).min(63);
        let fine = ((femtofarads - 160 * coarse) / 10).min(127);
        let (fields, registers) = (&self.layout.rx_tune, &mut self.core.registers);
        registers.set(fields.resistor, resistor as u8);
        registers.set(fields.capacitor_coarse, coarse as u8);
        registers.set(fields.capacitor_fine, fine as u8);
    }

    fn send_tone(&mut self) {
        let code = self
            .core
            .registers
            .get(self.layout.rules.quadrature_tones[Path::Tx as usize]);
        let clock_hz = self.frequency(Clock::Hb1(Path::Tx));
        self.tones.push(Tone {
            started: self.now,
            lo_hz: self.lo(Path::Tx),
            offset_hz: (clock_hz.zip(code)).map(|(hz, code)| hz * f64::from(code + 1) / 32.0),
        });
    }

    fn leave_quadrature_status(&mut self) {
        let good_phases = self.latest_fault(|fault| match fault {
            Fault::TxQuadraturePhases(phases) => Some(phases),
            _ => None,
        });
        let (fields, registers) = (&self.layout.tx_quadrature, &mut self.core.registers);
        let phase = registers.get(fields.phase).unwrap_or(0);
        let converged = good_phases.unwrap_or(u32::MAX) >> phase & 1;
        if self.chance.is_none() {
            registers.set(fields.count, 0);
        }
        for flag in fields.converged {
            registers.set(flag, converged as u8);
        }
    }

    fn leave_gain_errors(&mut self) {
        let run = self.this_run(Calibration::RxGainStep);
        for table in [Table::LnaError, Table::MixerError] {
            for index in 0..16 {
                let given = self
                    .readings
                    .iter()
                    .find_map(|reading| match (reading, table) {
                        (Reading::LnaErrors(words), Table::LnaError) => {
                            words.get(usize::from(index))
                        }
                        (Reading::MixerErrors(words), Table::MixerError) => {
                            words.get(usize::from(index))
                        }
                        _ => None,
                    });
                let subject = ("error", run, table.index() as u8, index);
                let drawn = self
                    .chance
                    .as_ref()
                    .map_or(0, |chance| chance.below(32, subject));
                self.keep_gain_error(table, index, given.copied().unwrap_or(drawn as u8));
            }
        }
    }
}
