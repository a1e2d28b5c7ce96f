//! Finds the VCO and loop filter settings for a frequency. Figures from Analog Devices.

mod fdd;
mod runs;
mod tdd;

use runs::packed;

const BANDS: usize = fdd::NEAR_40_MHZ.len();

/// The lowest VCO frequency of each row, in MHz.
static FLOORS_MHZ: [u16; BANDS] = [
    12605, 12245, 11906, 11588, 11288, 11007, 10742, 10492, 10258, 10036, 9827, 9631, 9445, 9269,
    9103, 8946, 8797, 8655, 8520, 8392, 8269, 8153, 8041, 7934, 7831, 7733, 7638, 7547, 7459, 7374,
    7291, 7212, 7135, 7061, 6988, 6918, 6850, 6784, 6720, 6658, 6597, 6539, 6482, 6427, 6373, 6321,
    6270, 6222, 6174, 6128, 6083, 6040, 5997,
];

/// Which family of tables a synthesizer is set from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LoopKind {
    Fdd,
    /// Also for FDD with both LOs equal, where a wide loop resists the other VCO's pull.
    Tdd,
}

/// A synthesizer's analog settings. The tables list them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VcoSettings {
    pub output_level: u8,
    pub varactor: u8,
    pub bias_ref: u8,
    pub bias_tcf: u8,
    pub cal_offset: u8,
    pub varactor_ref: u8,
    pub charge_pump: u8,
    pub c2: u8,
    pub c1: u8,
    pub r1: u8,
    pub c3: u8,
    pub r3: u8,
}

/// How many bits each setting has. The charge pump is the wide one.
const WIDTHS: [u8; 12] = [4, 4, 4, 4, 4, 4, 6, 4, 4, 4, 4, 4];

impl VcoSettings {
    pub fn new(kind: LoopKind, reference_hz: u32, vco_mhz: u32) -> Self {
        let table: &[u8] = match (kind, reference_hz) {
            (LoopKind::Fdd, ..50_000_000) => packed!(fdd::NEAR_40_MHZ, WIDTHS),
            (LoopKind::Fdd, ..=70_000_000) => packed!(fdd::NEAR_60_MHZ, WIDTHS),
            (LoopKind::Fdd, _) => packed!(fdd::NEAR_80_MHZ, WIDTHS),
            (LoopKind::Tdd, ..50_000_000) => packed!(tdd::NEAR_40_MHZ, WIDTHS),
            (LoopKind::Tdd, ..=70_000_000) => packed!(tdd::NEAR_60_MHZ, WIDTHS),
            (LoopKind::Tdd, _) => packed!(tdd::NEAR_80_MHZ, WIDTHS),
        };
        let band = FLOORS_MHZ
            .iter()
            .position(|&floor| u32::from(floor) <= vco_mhz);
        let row = runs::row(table, &WIDTHS, BANDS, band.unwrap_or(BANDS - 1));
        Self {
            output_level: row[0],
            varactor: row[1],
            bias_ref: row[2],
            bias_tcf: row[3],
            cal_offset: row[4],
            varactor_ref: row[5],
            charge_pump: row[6],
            c2: row[7],
            c1: row[8],
            r1: row[9],
            c3: row[10],
            r3: row[11],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_survives_packing() {
        let tables = [
            (fdd::NEAR_60_MHZ, packed!(fdd::NEAR_60_MHZ, WIDTHS)),
            (tdd::NEAR_80_MHZ, packed!(tdd::NEAR_80_MHZ, WIDTHS)),
        ];
        for (rows, packed) in tables {
            for (band, row) in rows.iter().enumerate() {
                assert_eq!(runs::row(packed, &WIDTHS, BANDS, band), *row);
            }
        }
    }
}
