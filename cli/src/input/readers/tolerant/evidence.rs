//! How well some writes fit the register map.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use ad9364_pac::metadata::{self, Access, RegisterInfo, Role};

use crate::map;
use crate::text::quantity::LAST_ADDRESS;

/// The frequency words of the Rx and the Tx synthesizer.
const LO_WORDS: [RangeInclusive<i64>; 2] = [0x231..=0x235, 0x271..=0x275];

/// Each register counts once, by its last value.
#[derive(Clone, Copy, Debug, Default)]
pub struct Evidence {
    pub fits: usize,
    pub misfits: usize,
    /// Registers that were given a pattern of must-be bits which chance would rarely hit.
    pub landmarks: usize,
    /// Most other chips have no address above 0xFF.
    pub reaches_high: bool,
    /// A whole LO word is written.
    pub tunes: bool,
}

impl Evidence {
    pub fn of(writes: impl IntoIterator<Item = (i64, Option<i64>)>) -> Self {
        let writes: HashMap<_, _> = writes.into_iter().collect();
        let is_written = |mut word: RangeInclusive<_>| word.all(|it| writes.contains_key(&it));
        let mut evidence = Self {
            tunes: LO_WORDS.into_iter().any(is_written),
            ..Self::default()
        };
        for (address, value) in writes {
            let register = u16::try_from(address).ok().and_then(metadata::register_at);
            let Some(register) = register.filter(|it| value.is_none_or(|value| takes(it, value)))
            else {
                evidence.misfits += 1;
                continue;
            };
            let is_telling =
                register.must_be_mask().count_ones() > 2 && register.must_be_value() != 0;
            evidence.fits += 1;
            evidence.landmarks += usize::from(is_telling && value.is_some());
            evidence.reaches_high |= address > 0xFF;
        }
        evidence
    }

    /// Whether a byte that is read there says nothing of the chip: a reading, a gap in the map, or
    /// a register that is still at its reset value.
    pub fn is_only_shown(address: i64, value: Option<i64>) -> bool {
        let address = u16::try_from(address).ok().filter(|&it| it <= LAST_ADDRESS);
        let Some((address, value @ 0..=0xFF)) = address.zip(value) else {
            return false;
        };
        metadata::register_at(address).is_none_or(|register| {
            register.access == Access::ReadOnly
                || value == i64::from(register.reset) && !takes(register, value)
        })
    }

    pub fn score(self) -> isize {
        (self.fits + self.landmarks) as isize - 2 * self.misfits as isize
    }

    /// Enough for a doubt: however few they are, all of them suit this chip.
    pub fn is_flawless(self) -> bool {
        self.misfits == 0 && self.reaches_high
    }

    /// Enough where the place of the address and the value is plain to see.
    pub fn is_good(self) -> bool {
        self.is_strong() || self.fits >= 3 && self.reaches_high && self.misfits * 8 <= self.fits
    }

    /// Enough for a file that does not name the chip. The map is so dense that most small numbers fit.
    pub fn is_unmistakable(self) -> bool {
        match self.landmarks + usize::from(self.tunes) {
            0 => false,
            1 => self.misfits == 0,
            _ => self.misfits * 4 <= self.fits,
        }
    }

    /// Enough for any numbers, cut up in any way.
    pub fn is_strong(self) -> bool {
        let is_marked = self.landmarks >= 2 || self.fits >= 8 && self.misfits == 0;
        is_marked && self.reaches_high && self.misfits * 4 <= self.fits
    }
}

fn takes(register: &RegisterInfo, value: i64) -> bool {
    let Ok(value) = u8::try_from(value) else {
        return false;
    };
    if register.access == Access::ReadOnly {
        // Zero is written to such registers as a delay.
        return value == 0;
    }
    register.fields.iter().all(|field| match field.role {
        Role::Fixed(required) => {
            field.extract(value) == required || map::is_siblings(register, field)
        }
        _ => true,
    })
}
