//! Finds the VCO and loop filter settings for a frequency. Figures from Analog Devices.

use super::{vco_fdd, vco_tdd};

pub(super) const BANDS: usize = 53;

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

/// Twelve settings in half the flash.
pub(super) type PackedRow = [u8; 6];

/// Settings pair up in a byte. The charge pump has six bits, so it pairs with the two of `bias_tcf`.
pub(super) const fn row(settings: [u8; 12]) -> PackedRow {
    let [
        level,
        varactor,
        bias,
        tcf,
        offset,
        varactor_ref,
        pump,
        c2,
        c1,
        r1,
        c3,
        r3,
    ] = settings;
    [
        level << 4 | varactor,
        tcf << 6 | pump,
        offset << 4 | varactor_ref,
        c2 << 4 | c1,
        r1 << 4 | c3,
        bias << 4 | r3,
    ]
}

impl VcoSettings {
    pub fn new(kind: LoopKind, reference_hz: u32, vco_mhz: u32) -> Self {
        let rows = match (kind, reference_hz) {
            (LoopKind::Fdd, ..50_000_000) => &vco_fdd::NEAR_40_MHZ,
            (LoopKind::Fdd, ..=70_000_000) => &vco_fdd::NEAR_60_MHZ,
            (LoopKind::Fdd, _) => &vco_fdd::NEAR_80_MHZ,
            (LoopKind::Tdd, ..50_000_000) => &vco_tdd::NEAR_40_MHZ,
            (LoopKind::Tdd, ..=70_000_000) => &vco_tdd::NEAR_60_MHZ,
            (LoopKind::Tdd, _) => &vco_tdd::NEAR_80_MHZ,
        };
        let band = FLOORS_MHZ
            .iter()
            .position(|&floor| u32::from(floor) <= vco_mhz);
        let [.., lowest] = rows;
        let [a, b, c, d, e, f] = *band.and_then(|band| rows.get(band)).unwrap_or(lowest);
        Self {
            output_level: a >> 4,
            varactor: a % 16,
            bias_tcf: b >> 6,
            charge_pump: b % 64,
            cal_offset: c >> 4,
            varactor_ref: c % 16,
            c2: d >> 4,
            c1: d % 16,
            r1: e >> 4,
            c3: e % 16,
            bias_ref: f >> 4,
            r3: f % 16,
        }
    }
}
