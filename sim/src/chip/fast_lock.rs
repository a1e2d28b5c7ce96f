//! Recalling stored synthesizer settings.

use std::time::Duration;

use super::Chip;
use super::calibration::Progress;
use crate::layout::{Field, Word};
use crate::{Calibration, Clock, ComplaintKind, Path, Rule, Table};

const PROFILES: u8 = 8;
const PROFILE_BYTES: u8 = 16;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Profile([u8; PROFILE_BYTES as usize]);

impl Profile {
    /// The first bytes are copies of the frequency registers, from the one at `first` upwards.
    pub fn frequency_words(self, first: u16, integer: Word, fraction: Word) -> Option<(u32, u32)> {
        let value_of = |part: Field| Some(part.extract(self.0[usize::from(part.address - first)]));
        Some((integer.join(value_of)?, fraction.join(value_of)?))
    }

    pub const fn divider_code(self) -> u8 {
        self.0[12] & 0x0F
    }

    const fn alc(self) -> u8 {
        self.0[15] >> 1
    }

    const fn tune(self) -> u16 {
        u16::from_le_bytes([self.0[14], self.0[15] & 1])
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct FastLock {
    /// The profile's number, and its contents as they were recalled.
    recalled: Option<(u8, Option<Profile>)>,
    /// The ALC word that the VCO last ran with.
    pub alc: Option<u8>,
    /// The ALC word and the tuning word's top bit, from a recall until a force pulse lets them go.
    held: [Option<HeldWord>; 2],
}

#[derive(Clone, Copy)]
struct HeldWord {
    recalled: u8,
    /// Whether the host has read the word's register since. It may then write back what it found.
    was_read: bool,
}

impl FastLock {
    /// A write of unknown value may have been a force pulse.
    pub fn excuse_release(&mut self) {
        self.held = [None; 2];
    }
}

impl Chip {
    pub(super) fn recalled_profile(&self, path: Path) -> Option<Profile> {
        self.core.fast_lock[path as usize].recalled?.1
    }

    /// The number of the profile selected, while in fast lock.
    pub(super) fn selected_profile(&self, path: Path) -> Option<u8> {
        let (fields, registers) = (self.layout.synthesizer(path), &self.core.registers);
        let by_pins = registers.is_set(fields.profile_from_pins);
        let selected = if by_pins {
            Some(self.pins.profile)
        } else {
            registers.get(fields.profile)
        };
        selected.filter(|_| registers.is_set(fields.fast_lock))
    }

    pub fn set_profile_pins(&mut self, profile: u8) {
        self.pins.profile = profile % PROFILES;
        for path in Path::ALL {
            if self
                .core
                .registers
                .is_set(self.layout.synthesizer(path).profile_from_pins)
            {
                self.follow_fast_lock(path);
            }
        }
    }

    pub(super) fn follow_fast_lock_setup(&mut self, path: Path, before: u8) {
        let (fields, registers) = (self.layout.synthesizer(path), &self.core.registers);
        let init = self.layout.rules.synthesizers[path as usize].profile_init;
        let (creates, recalls) = (registers.is_set(init), registers.is_set(fields.fast_lock));
        let hold = fields.disable_calibration;
        if recalls && !creates && registers.flag(hold) == Some(false) {
            self.core.order.owe(Rule::RecallWithCalibration, hold);
        } else {
            self.core.order.settle(Rule::RecallWithCalibration, hold);
        }
        if !creates {
            return self.follow_fast_lock(path);
        }
        if init.is_set(before)
            && registers.get(fields.profile) != Some(fields.profile.extract(before))
        {
            self.breach(Rule::ProfileSetup, init);
        }
        // The chip fills in the profile's last bytes itself, which is not modelled.
        self.core.memories[Table::FastLock(path).index()].watched_since_reset = false;
    }

    pub(super) fn note_vco_word_read(&mut self, address: u16) {
        let fields = &self.layout.rules.synthesizers;
        for (fast_lock, fields) in self.core.fast_lock.iter_mut().zip(fields) {
            for (held, [_, word]) in fast_lock.held.iter_mut().zip(fields.forced) {
                if let Some(held) = held.as_mut().filter(|_| word.address == address) {
                    held.was_read = true;
                }
            }
        }
    }

    /// The force pulse that ends fast lock must leave the running VCO its words.
    pub(super) fn check_forced_word(&mut self, path: Path, address: u16, value: u8) {
        let forced = &self.layout.rules.synthesizers[path as usize].forced;
        let pulses = |&[force, _]: &[Field; 2]| force.address == address && force.is_set(value);
        let Some(at) = forced.iter().position(pulses) else {
            return;
        };
        let Some(held) = self.core.fast_lock[path as usize].held[at].take() else {
            return;
        };
        let (word, registers) = (forced[at][1], &self.core.registers);
        let as_read = held.was_read
            && registers
                .get(word)
                .is_none_or(|it| it == word.extract(value));
        if word.extract(value) != held.recalled && !as_read {
            self.breach(Rule::ForcedWordChanged, word);
        }
    }

    pub(super) fn check_fast_lock_is_released(&mut self, path: Path) {
        let held = std::mem::take(&mut self.core.fast_lock[path as usize].held);
        if let Some(at) = held.iter().position(Option::is_some) {
            let [force, _] = self.layout.rules.synthesizers[path as usize].forced[at];
            self.breach(Rule::FastLockNotReleased, force);
        }
    }

    fn follow_fast_lock(&mut self, path: Path) {
        let wanted = self
            .selected_profile(path)
            .map(|number| (number, self.stored_profile(path, number)));
        if std::mem::replace(&mut self.core.fast_lock[path as usize].recalled, wanted) == wanted {
            return;
        }
        match wanted {
            Some((number, Some(profile))) => self.recall(path, number, profile),
            Some((profile, None))
                if self.core.memories[Table::FastLock(path).index()].watched_since_reset =>
            {
                self.lose_lock(path, ComplaintKind::EmptyProfile { path, profile });
            }
            Some((_, None)) => self.set_progress(Calibration::Vco(path), Progress::Unknown),
            None => self.set_progress(Calibration::Vco(path), Progress::Idle),
        }
    }

    fn recall(&mut self, path: Path, number: u8, profile: Profile) {
        self.check_limits(&[Clock::Vco(path)]);
        self.note_calibrated(Calibration::Vco(path));
        if self.decides_vco_words() {
            let fields = self.layout.synthesizer(path);
            self.core.registers.set(fields.alc, profile.alc());
            self.core
                .registers
                .set_word(fields.tune, profile.tune().into());
        }
        let words = [profile.alc(), (profile.tune() >> 8) as u8];
        self.core.fast_lock[path as usize].held = words.map(|recalled| {
            Some(HeldWord {
                recalled,
                was_read: false,
            })
        });
        if self.core.fast_lock[path as usize]
            .alc
            .replace(profile.alc())
            == Some(profile.alc())
        {
            self.lose_lock(
                path,
                ComplaintKind::AlcWordUnchanged {
                    path,
                    profile: number,
                },
            );
        } else {
            self.relock(path, Duration::ZERO);
        }
    }

    fn lose_lock(&mut self, path: Path, why: ComplaintKind) {
        self.set_progress(Calibration::Vco(path), Progress::Idle);
        self.complain(why);
    }

    fn stored_profile(&self, path: Path, number: u8) -> Option<Profile> {
        let mut bytes = [0; PROFILE_BYTES as usize];
        for (byte, offset) in bytes.iter_mut().zip(0..) {
            *byte = self.row(Table::FastLock(path), number * PROFILE_BYTES + offset)?[0];
        }
        Some(Profile(bytes))
    }
}
