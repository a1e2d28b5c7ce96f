//! Recalling stored synthesizer settings.

use std::time::Duration;

use super::Chip;
use super::calibration::Progress;
use crate::layout::{Field, Word};
use crate::{Calibration, Clock, ComplaintKind, Path, Table};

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
}

#[derive(Clone, Copy, Default)]
pub(super) struct FastLock {
    /// The profile's number, and its contents as they were recalled.
    recalled: Option<(u8, Option<Profile>)>,
    /// The ALC word that the VCO last ran with.
    pub alc: Option<u8>,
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

    pub(super) fn follow_fast_lock(&mut self, path: Path) {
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
        if self.decides_vco_words() {
            self.core
                .registers
                .set(self.layout.synthesizer(path).alc, profile.alc());
        }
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
