//! The mixer's sub-table. Figures from Analog Devices.

/// The gain and control words of each mixer index. The bias word is zero throughout.
pub(crate) static ROWS: [(u8, u8); 16] = [
    (0, 62),
    (24, 61),
    (48, 58),
    (72, 53),
    (76, 52),
    (80, 51),
    (84, 49),
    (88, 47),
    (92, 44),
    (96, 41),
    (100, 37),
    (104, 33),
    (108, 27),
    (112, 21),
    (116, 13),
    (120, 0),
];
