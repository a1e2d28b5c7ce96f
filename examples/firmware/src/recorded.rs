//! Registers as Analog Devices' driver left them for the same requests, from the recordings in
//! `tests/chip/reference`. They are the ones that need arithmetic wider than 32 bits.

use crate::{Chip, Failed};

/// Runs of registers, each from its lowest address up.
pub struct Recorded(&'static [(u16, &'static [u8])]);

impl Recorded {
    /// The default start-up: the BBPLL's words, the AGC's interval and the ADC's trims.
    pub const START: Self = Self(&[
        (0x041, &[0x12, 0x5C, 0x29, 0x18]),
        (0x124, &[0xF4, 0x3B]),
        (
            0x207,
            &[0x7B, 0x54, 0x3B, 0x4A, 0x34, 0x4D, 0x32, 0x00, 0x7E],
        ),
    ]);

    /// Bandwidths of 5 and 9 MHz, an Rx LO of 5.8 GHz and a Tx LO of 915 MHz.
    pub const TUNED: Self = Self(&[
        (0x0D6, &[0x10]),
        (0x1F8, &[0x1F]),
        (0x231, &[0x91, 0x00, 0x00, 0x00, 0x00]),
        (0x271, &[0x5B, 0x00, 0xF9, 0xFF, 0x3F]),
    ]);

    /// 3 MS/s, and 63.75 dB of attenuation.
    pub const SLOW: Self = Self(&[
        (0x041, &[0x19, 0x80, 0x00, 0x1C]),
        (0x073, &[0xFF, 0x00]),
        (0x150, &[0x9B, 0x78, 0xB1, 0x2C, 0x16, 0x0C]),
    ]);

    /// By UG-672 instead: the last tap in its port, row 44 of the gain table
    /// (30 dB at 5.8 GHz), and Alert.
    pub const FILTERED: Self =
        Self(&[(0x014, &[0x0D]), (0x060, &[15, 0xB0, 0xFF]), (0x109, &[44])]);

    /// Fails unless the chip holds every one of these values.
    pub fn check(&self, chip: &Chip) -> Result<(), Failed> {
        for &(first, values) in self.0 {
            for (offset, value) in values.iter().enumerate() {
                if chip.written(first + offset as u16) != *value {
                    return Err(Failed);
                }
            }
        }
        Ok(())
    }
}
