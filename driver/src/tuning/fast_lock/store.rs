//! Fills the chip's slots, and reads them back.

use ad9364_pac::Register;
use ad9364_pac::fast_lock::{ProgramAddress, ProgramControl, ProgramData, ProgramRead};
use ad9364_pac::synthesizer::{self as synth, ForceAlc, VcoTuneHigh, VcoTuneLow};

use super::profile::{AlcByte, FastLockProfile};
use super::slots::{SLOTS, Slot, VcoResults};
use crate::engine::{Burst, Cache, Engine, Span, Step, TablePort, table_port};
use crate::error::{Checker, Outcome, Quantity, Refusal};
use crate::field::{address_for, bits};
use crate::tuning::Tuning;
use crate::{Hertz, Path};

/// The offset in a profile's 13th byte, which is the must-be value of the varactor control.
const VARACTOR_TCF: u8 = synth::VaractorControl::DEFAULT.0 >> 4;

pub(super) fn port(path: Path) -> TablePort {
    const { assert!(ProgramData::OFFSET == ProgramAddress::OFFSET + 1) };
    table_port!(
        address_for::<ProgramAddress>(path),
        address_for::<ProgramControl>(path),
        ProgramControl::DEFAULT,
        with_clock_enable
    )
}

pub(super) fn byte_index(slot: u8, byte: u8) -> u8 {
    ProgramAddress::DEFAULT
        .with_profile(bits(slot.into()))
        .with_word(bits(byte.into()))
        .0
}

/// The registers that a VCO calibration leaves its results in.
pub(super) fn vco_registers(path: Path) -> Span {
    Span::new(
        address_for::<VcoTuneHigh>(path),
        address_for::<ForceAlc>(path),
    )
}

impl Tuning {
    pub fn check_slot(&self, check: &mut Checker, path: Path, number: u8) -> Outcome {
        check.count(Quantity::ProfileSlot, number.into(), 0, (SLOTS - 1).into())?;
        if self.synths[path].external {
            return Err(check.refuse(Refusal::ExternalLo(path)));
        }
        Ok(())
    }

    pub fn check_filled(&self, check: &mut Checker, path: Path, number: u8) -> Outcome {
        self.check_slot(check, path, number)?;
        let filled = self.banks[path].slot(number).is_some();
        check.that(filled, Refusal::EmptyProfile(path, number))
    }

    /// Gives the profile's LO, if its words are ones that this reference clock can lock at.
    pub fn check_profile(
        &self,
        check: &mut Checker,
        path: Path,
        profile: &FastLockProfile,
    ) -> Outcome<Hertz> {
        let reference = self.reference.for_synthesizers();
        if !profile.words().is_tunable(reference) {
            return Err(check.refuse(Refusal::InvalidProfile(path)));
        }
        Ok(profile.words().lo(reference))
    }

    pub fn profile_lo(&self, path: Path, number: u8) -> Option<Hertz> {
        let slot = self.banks[path].slot(number)?;
        Some(slot.words.lo(self.reference.for_synthesizers()))
    }

    pub(super) fn note_vco_results(&mut self, path: Path, registers: &Burst) -> VcoResults {
        let tune_high = VcoTuneHigh(registers.at(address_for::<VcoTuneHigh>(path)));
        let alc = ForceAlc(registers.at(address_for::<ForceAlc>(path)));
        *self.banks[path].calibrated.insert(VcoResults {
            tune_low: registers.at(address_for::<VcoTuneLow>(path)),
            alc: AlcByte::new(alc.word().value(), tune_high.value()),
        })
    }

    /// Makes a profile of the last ordinary tuning, whose results a recall overwrites in the chip.
    pub fn capture(
        &mut self,
        engine: &mut Engine,
        path: Path,
        profile: &mut FastLockProfile,
    ) -> Step {
        let results = match (engine.next_step(), self.banks[path].calibrated) {
            (0, Some(results)) if Self::is_in_fast_lock(&engine.cache, path) => results,
            (0, _) => return Step::Read(vco_registers(path)),
            _ => self.note_vco_results(path, engine.answer()),
        };
        *profile = self.present_profile(&engine.cache, path, results);
        Step::Done
    }

    pub fn load_profile(
        &mut self,
        engine: &mut Engine,
        path: Path,
        number: u8,
        profile: &FastLockProfile,
    ) -> Step {
        let bank = &mut self.banks[path];
        bank.set_slot(number, Slot::EMPTY);
        let by_pins = Self::pins_select_profile(&engine.cache, path);
        let written = profile
            .alc()
            .nearest_outside(if by_pins { bank.alc_words() } else { 0 });
        let bytes = profile.with_alc(written).to_bytes();
        match engine.next_step() {
            0 => Step::Open(port(path)),
            1 => engine.nested(|engine| {
                let index = engine.next_step();
                let row = |&byte| Step::write_row([byte, byte_index(number, index)]);
                bytes.get(usize::from(index)).map_or(Step::Done, row)
            }),
            2 => Step::Flush,
            _ => {
                let slot = Slot {
                    filled: true,
                    words: profile.words(),
                    stored: profile.alc(),
                    written,
                    stale: false,
                };
                bank.set_slot(number, slot);
                Step::Done
            }
        }
    }

    /// Reads a slot, with the ALC word as it was calibrated.
    pub fn read_profile(
        &self,
        engine: &mut Engine,
        path: Path,
        number: u8,
        bytes: &mut [u8; 16],
    ) -> Step {
        let (data, first) = (address_for::<ProgramRead>(path), byte_index(number, 0));
        match (engine.next_step(), self.banks[path].slot(number)) {
            (0, _) => Step::Open(port(path)),
            (1, _) => engine.nested(|engine| {
                engine.read_rows(first..first + 16, Span::new(data, data), |index, row| {
                    if let Some(byte) = bytes.get_mut(usize::from(index - first)) {
                        *byte = row.at(data);
                    }
                })
            }),
            (_, slot) => {
                let read = FastLockProfile::from_bytes(*bytes);
                *bytes = slot
                    .map_or(read, |slot| read.with_alc(slot.stored))
                    .to_bytes();
                Step::Done
            }
        }
    }

    /// The synthesizer's present registers as a profile. It has no faster first loop, so its
    /// first and settled values are the same.
    fn present_profile(&self, cache: &Cache, path: Path, results: VcoResults) -> FastLockProfile {
        let nibbles = |high: u8, low: u8| high << 4 | low;
        let words = self.synths[path].words;
        let [integer_low, integer_high] = words.integer.to_le_bytes();
        let [low, mid, high, _] = words.fraction.to_le_bytes();
        let bias: synth::VcoBias = cache.get_for(path);
        let pump = cache.get_for::<synth::ChargePump>(path).current().value();
        let filter1: synth::LoopFilter1 = cache.get_for(path);
        let filter2: synth::LoopFilter2 = cache.get_for(path);
        let r3 = cache.get_for::<synth::LoopFilter3>(path).r3().value();
        let varactor = cache.get_for::<synth::AlcVaractor>(path).varactor().value();
        let varactor_ref = cache
            .get_for::<synth::VaractorReference>(path)
            .value()
            .value();
        let tune_high: VcoTuneHigh = cache.get_for(path);
        FastLockProfile::from_bytes([
            integer_low,
            integer_high,
            low,
            mid,
            high,
            nibbles(bias.reference().value(), varactor),
            bias.tcf().value() << 6 | pump,
            pump,
            nibbles(r3, r3),
            nibbles(filter2.c3().value(), filter2.c3().value()),
            nibbles(filter1.c1().value(), filter1.c2().value()),
            nibbles(filter2.r1().value(), filter2.r1().value()),
            nibbles(VARACTOR_TCF, words.divider),
            nibbles(tune_high.cal_offset().value(), varactor_ref),
            results.tune_low,
            results.alc.0,
        ])
    }
}
