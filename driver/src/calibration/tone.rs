//! The test tone and phase of the Tx quadrature calibration.

use crate::Path;
use crate::filters::{ClockPlan, HalfBands};
use crate::math::div_round;
use crate::path::Both;

/// How the calibration is set up for one set of clocks and bandwidths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tone {
    /// Each side's NCO runs at `(code + 1) / 32` of its FIR clock.
    pub codes: Both<u8>,
    /// The first phase to try. Analog Devices found these by experiment.
    pub phase: u8,
    pub slow_clock: bool,
    /// The RF bandwidth that both filters need to pass the tone, if theirs is too narrow.
    pub widened_hz: Option<u32>,
}

impl Tone {
    pub fn new(clocks: &ClockPlan, bandwidths_hz: Both<u32>) -> Self {
        let clock_hz = clocks.fir_clock_hz(Path::Tx);
        // A tone at a quarter of the Tx corner.
        let wanted = div_round(bandwidths_hz.tx / 2 * 8, clock_hz).clamp(1, 4) as u8 - 1;
        // Both NCOs must have one frequency. Of ClkRF and ClkTF, the faster has the shorter period.
        let ([.., rx_period, _], [.., tx_period, _]) =
            (clocks.divisors(Path::Rx), clocks.divisors(Path::Tx));
        let (rx, tx, phase) = if rx_period == tx_period {
            let divides_by_three = clocks.half_bands.tx == HalfBands([3, 1, 1]);
            let phase = match wanted {
                1 if !(divides_by_three && clocks.factor(Path::Tx) == 2) => 0x1A,
                2 => 0x1F,
                _ => 0x15,
            };
            (wanted, wanted, phase)
        } else if tx_period == 2 * rx_period {
            if wanted < 3 {
                (0, 1, 0x0E)
            } else {
                (1, 3, 0x08)
            }
        } else if 2 * tx_period == rx_period {
            if wanted < 1 { (1, 0, 0) } else { (3, 1, 0) }
        } else if tx_period > rx_period {
            (0, 3, 0)
        } else {
            (3, 0, 0)
        };
        let tone_hz = clock_hz * (u32::from(tx) + 1) / 32;
        let too_narrow = tone_hz > bandwidths_hz.rx.min(bandwidths_hz.tx) / 8;
        Self {
            codes: Both { rx, tx },
            phase,
            slow_clock: clock_hz <= 4_000_000,
            widened_hz: too_narrow.then_some(8 * tone_hz),
        }
    }
}

/// Which phase to try next: the usual one, then the last that worked, then all 32. The chip keeps
/// the result of its last run, so a sweep ends with one more at its best phase.
#[derive(Clone, Copy, Debug)]
pub(super) enum Search {
    Usual {
        phase: u8,
        then: u8,
    },
    LastGood(u8),
    /// Bit n of `converged` is for phase n.
    Sweep {
        phase: u8,
        converged: u32,
    },
    Best(u8),
}

pub(super) enum Verdict {
    Found,
    TryAnother,
    Exhausted,
}

impl Search {
    pub const SWEEP: Self = Self::Sweep {
        phase: 0,
        converged: 0,
    };

    pub fn new(phase: u8, last_good: Option<u8>) -> Self {
        Self::Usual {
            phase,
            then: last_good.unwrap_or(phase),
        }
    }

    pub fn phase(self) -> u8 {
        let (Self::Usual { phase, .. }
        | Self::LastGood(phase)
        | Self::Sweep { phase, .. }
        | Self::Best(phase)) = self;
        phase
    }

    pub fn record(&mut self, converges: bool) -> Verdict {
        *self = match *self {
            Self::Sweep { phase, converged } => {
                let converged = converged | u32::from(converges) << (phase % 32);
                match (phase, best_phase(converged)) {
                    (..31, _) => Self::Sweep {
                        phase: phase + 1,
                        converged,
                    },
                    (_, Some(best)) => Self::Best(best),
                    (_, None) => return Verdict::Exhausted,
                }
            }
            _ if converges => return Verdict::Found,
            Self::Usual { then, .. } => Self::LastGood(then),
            Self::LastGood(_) => Self::SWEEP,
            Self::Best(_) => return Verdict::Exhausted,
        };
        Verdict::TryAnother
    }
}

/// The middle of the longest circular run of set bits; the first such run if there are two.
fn best_phase(converged: u32) -> Option<u8> {
    let (mut best, mut longest) = (None, 0);
    for start in 0..32 {
        let length = converged.rotate_right(start).trailing_ones();
        if length > longest {
            (best, longest) = (Some(((start + length / 2) % 32) as u8), length);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::best_phase;

    #[test]
    fn the_best_phase_is_the_middle_of_the_longest_run() {
        assert_eq!(best_phase(0), None);
        assert_eq!(best_phase(0b0111_1100_0011), Some(8));
        // Phases 30, 31, 0, 1 and 2 are one run.
        assert_eq!(best_phase(0xC000_0F07), Some(0));
    }
}
