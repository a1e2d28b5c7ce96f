//! What differs from chip to chip and from run to run, drawn from a seed.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::Chip;
use crate::Calibration;
use crate::layout::ADDRESSES;

/// Each draw depends only on the seed and its subject, so that one read more changes no other.
pub(super) struct Chance {
    seed: u64,
    /// What each register's open and undetermined bits read as.
    noise: [u8; ADDRESSES],
    floating_level: u8,
}

impl Chance {
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            noise: std::array::from_fn(|address| draw(seed, ("noise", address as u16)) as u8),
            floating_level: if draw(seed, "level") % 2 == 0 {
                0x00
            } else {
                0xFF
            },
        }
    }

    /// A number from 0 up to 1.
    pub fn share(&self, subject: impl Hash) -> f64 {
        f64::from(draw(self.seed, subject) as u32) / 2_f64.powi(32)
    }

    /// A number from 0 up to `end`.
    pub fn below(&self, end: u32, subject: impl Hash) -> u32 {
        (draw(self.seed, subject) % u64::from(end)) as u32
    }

    pub fn noise(&self, address: u16) -> u8 {
        self.noise[usize::from(address)]
    }
}

fn draw(seed: u64, subject: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    (seed, subject).hash(&mut hasher);
    hasher.finish()
}

impl Chip {
    /// What the host reads while the chip does not drive its data line.
    pub fn floating_level(&self) -> u8 {
        self.chance
            .as_ref()
            .map_or(0, |chance| chance.floating_level)
    }

    /// Tells one run of a calibration from every other, as the subject of a draw.
    pub(super) fn this_run(&self, calibration: Calibration) -> (u8, u32) {
        (calibration.index() as u8, self.runs[calibration.index()])
    }
}
