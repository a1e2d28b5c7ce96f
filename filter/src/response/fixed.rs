//! The fixed digital filters between a converter and its FIR. The taps are Analog Devices'.

use std::f64::consts::TAU;

use ad9364::{Hertz, Path};

#[derive(Debug)]
struct Taps {
    /// From the first to the centre; the rest mirror them.
    half: &'static [i16],
    divisor: f64,
}

const fn taps(half: &'static [i16], divisor: f64) -> Taps {
    Taps { half, divisor }
}

const RX_HB3: Taps = taps(&[1, 4, 6], 16.0);
const RX_DEC3: Taps = taps(&[55, 83, 0, -393, -580, 0, 1914, 4041, 5120], 16384.0);
const HB2: Taps = taps(&[-9, 0, 73, 128], 256.0);
const RX_HB1: Taps = taps(&[-8, 0, 42, 0, -147, 0, 619, 1013], 2048.0);
const TX_HB1: Taps = taps(&[-53, 0, 313, 0, -1155, 0, 4989, 8192], 16384.0);
const TX_HB3: Taps = taps(&[1, 2], 4.0);
const TX_INT3: Taps = taps(
    &[
        36, -19, 0, -156, -12, 0, 479, 223, 0, -1215, -993, 0, 3569, 6277, 8192,
    ],
    24576.0,
);

/// A fixed filter that is in use.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    taps: &'static Taps,
    /// The rate of its faster side.
    clock_hz: f64,
}

impl Stage {
    /// Those of a side's six clocks, from the FIR towards the converter.
    pub fn all_of(path: Path, clocks: &[Hertz; 6]) -> Vec<Self> {
        let stage = |position: usize| {
            let [clock_hz, slower_hz] =
                [position, position + 1].map(|at| clocks[at].as_hz() as f64);
            let taps = match (path, position, (clock_hz / slower_hz).round() as u8) {
                (_, _, ..=1) => return None,
                (Path::Rx, 1, 2) => &RX_HB3,
                (Path::Rx, 1, _) => &RX_DEC3,
                (Path::Tx, 1, 2) => &TX_HB3,
                (Path::Tx, 1, _) => &TX_INT3,
                (_, 2, _) => &HB2,
                (Path::Rx, ..) => &RX_HB1,
                (Path::Tx, ..) => &TX_HB1,
            };
            Some(Self { taps, clock_hz })
        };
        [3, 2, 1].into_iter().filter_map(stage).collect()
    }

    /// Clenshaw's recurrence over the cosine series of a symmetric filter.
    pub fn gain(&self, hertz: f64) -> f64 {
        let cosine = (TAU * hertz / self.clock_hz).cos();
        let (mut last, mut earlier, mut earliest) = (0.0, 0.0, 0.0);
        for &tap in self.taps.half {
            (earlier, earliest) = (last, earlier);
            last = f64::from(tap) + 2.0 * cosine * earlier - earliest;
        }
        ((last - earliest) / self.taps.divisor).abs()
    }
}
