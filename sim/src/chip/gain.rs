//! The receiver's gain, added up from the stages that a table row sets.

use ad9364_pac::{enums, saturate};

use super::Chip;
use crate::layout::Field;
use crate::{GainMode, Path, Table};

/// Nominal gains in dB, which reproduce every row of Analog Devices' gain tables.
struct Band {
    highest_lo_hz: f64,
    /// With every stage at its lowest.
    floor: i16,
    lna: [i16; 4],
    /// The first five codes; each further one adds 1 dB. No table uses code 3.
    mixer: [Option<i16>; 5],
}

const BANDS: [Band; 3] = [
    Band {
        highest_lo_hz: 1.3e9,
        floor: -1,
        lna: [0, 12, 14, 19],
        mixer: [Some(0), Some(3), Some(9), None, Some(14)],
    },
    Band {
        highest_lo_hz: 4e9,
        floor: -3,
        lna: [0, 11, 14, 18],
        mixer: [Some(0), Some(3), Some(9), None, Some(15)],
    },
    Band {
        highest_lo_hz: f64::INFINITY,
        floor: -10,
        lna: [0, 14, 17, 18],
        mixer: [Some(0), Some(3), Some(8), None, Some(13)],
    },
];
const TIA_STEP_DB: i16 = 6;

impl Chip {
    pub(super) fn gain_mode(&self) -> Option<GainMode> {
        Some(
            match enums::GainMode::from_code(saturate(
                self.core.registers.get(self.layout.gain.mode)?,
            )) {
                enums::GainMode::Manual => GainMode::Manual,
                enums::GainMode::FastAttack => GainMode::FastAttack,
                enums::GainMode::SlowAttack => GainMode::SlowAttack,
                enums::GainMode::Hybrid => GainMode::Hybrid,
            },
        )
    }

    pub(super) fn gain_index(&self) -> Option<u8> {
        let fields = &self.layout.gain;
        let is_manual = self.gain_mode()? == GainMode::Manual;
        self.core.registers.get(if is_manual {
            fields.manual_index
        } else {
            fields.index_in_use
        })
    }

    pub(super) fn gain_db(&self) -> Option<i16> {
        let fields = &self.layout.gain;
        let row = self.row(Table::Gain, self.gain_index()?)?;
        let code = |stage| self.gain_stage(row, stage);
        let band = self.band()?;
        let listed = code(fields.mixer).min(band.mixer.len() as u8 - 1);
        let mixer = band.mixer[usize::from(listed)]? + i16::from(code(fields.mixer) - listed);
        let tia = TIA_STEP_DB * i16::from(code(fields.tia));
        let front_end = band.floor + band.lna[usize::from(code(fields.lna))] + mixer + tia;
        let is_full = self.core.registers.flag(fields.full_table)?;
        Some(
            front_end
                + if is_full {
                    i16::from(code(fields.lpf) + code(fields.digital))
                } else {
                    0
                },
        )
    }

    /// The code that a row of the gain table gives one stage.
    pub(super) fn gain_stage(&self, row: [u8; 3], stage: Field) -> u8 {
        stage.extract(row[usize::from(stage.address - self.layout.gain.lna.address)])
    }

    /// An LO that was rounded up past an edge still counts as below it.
    fn band(&self) -> Option<&'static Band> {
        let lo = self.lo(Path::Rx)? - self.lo_step(Path::Rx)? / 2.0;
        BANDS.iter().find(|band| lo <= band.highest_lo_hz)
    }
}
