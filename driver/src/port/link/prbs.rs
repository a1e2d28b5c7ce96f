//! The chip's pseudo-random sequence. UG-672 does not give it: this is the one that Analog Devices'
//! FPGA core expects.

use super::Reception;

/// The state bits whose parity is shifted in.
const TAPS: u16 = 0xFFF6;

/// So many samples in a row do not come by chance.
const CONVINCING: u32 = 16;

/// The sequence of [`Bist::Prbs`](crate::Bist::Prbs), as endless pairs of I and Q from -2048 to 2047.
/// It repeats after 65,535 samples.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Prbs {
    state: u16,
}

impl Prbs {
    /// From a state of all ones. Where the chip starts is not known.
    pub const fn new() -> Self {
        Self { state: u16::MAX }
    }

    /// From this sample on, if the sequence has it. Only the low 12 bits of I and Q count.
    pub fn starting_at(i: i16, q: i16) -> Option<Self> {
        state_of(i, q).map(|state| Self { state })
    }
}

default_is_new!(Prbs);

impl Iterator for Prbs {
    type Item = (i16, i16);

    fn next(&mut self) -> Option<(i16, i16)> {
        let state = self.state;
        self.state = successor(state);
        // I is the top twelve bits, and Q the bottom twelve backwards.
        Some((state as i16 >> 4, state.reverse_bits() as i16 >> 4))
    }
}

fn successor(state: u16) -> u16 {
    (state << 1) + (state & TAPS).count_ones() as u16 % 2
}

/// The state that gives a sample. I and Q share eight bits, which must agree.
fn state_of(i: i16, q: i16) -> Option<u16> {
    let (top, bottom) = ((i as u16) << 4, (q as u16).reverse_bits() >> 4);
    let state = top | bottom;
    (state != 0 && state & 0xFFF0 == top && state & 0x0FFF == bottom).then_some(state)
}

/// Checks samples against [`Prbs`], from wherever in the sequence they start.
///
/// A damaged sample counts as one error, and so does a gap.
///
/// ```
/// use ad9364::{Prbs, PrbsChecker, Reception};
///
/// let mut checker = PrbsChecker::new();
/// checker.extend(Prbs::new().skip(1234).take(100));
/// assert_eq!(checker.reception(), Reception::Intact);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PrbsChecker {
    /// The state that is due, counted on from the last good sample.
    expected: Option<u16>,
    /// The state that is due if the last sample was right, but came after a gap.
    after_gap: Option<u16>,
    samples: u32,
    errors: u32,
}

impl PrbsChecker {
    /// One that has seen nothing.
    pub const fn new() -> Self {
        Self {
            expected: None,
            after_gap: None,
            samples: 0,
            errors: 0,
        }
    }

    /// Takes the next sample, and says whether it is right. Only the low 12 bits of I and Q count.
    pub fn push(&mut self, i: i16, q: i16) -> bool {
        let state = state_of(i, q);
        let follows = self.expected.is_none() || [self.expected, self.after_gap].contains(&state);
        let is_right = state.is_some() && follows;
        self.expected = if is_right { state } else { self.expected }.map(successor);
        self.after_gap = state.map(successor);
        self.samples = self.samples.saturating_add(1);
        self.errors = self.errors.saturating_add((!is_right).into());
        is_right
    }

    /// How many samples it has taken.
    pub const fn samples(&self) -> u32 {
        self.samples
    }

    /// How many of them were wrong.
    pub const fn errors(&self) -> u32 {
        self.errors
    }

    /// The answer for [`Link::check`](crate::Link::check): intact takes 16 samples or more and no
    /// error. No samples at all count as damage, since a bad delay can hide the frames.
    pub const fn reception(&self) -> Reception {
        match (self.samples, self.errors) {
            (CONVINCING.., 0) => Reception::Intact,
            _ => Reception::Damaged,
        }
    }
}

default_is_new!(PrbsChecker);

impl Extend<(i16, i16)> for PrbsChecker {
    fn extend<I: IntoIterator<Item = (i16, i16)>>(&mut self, samples: I) {
        for (i, q) in samples {
            self.push(i, q);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    fn checked(samples: impl IntoIterator<Item = (i16, i16)>) -> PrbsChecker {
        let mut checker = PrbsChecker::new();
        checker.extend(samples);
        checker
    }

    #[test]
    fn the_samples_are_those_that_the_fpga_core_accepts() {
        let samples: Vec<_> = Prbs::starting_at(0xACE, 0x873).unwrap().take(3).collect();
        let signed = |code: i16| code - 0x1000;
        assert_eq!(
            samples,
            [
                (signed(0xACE), signed(0x873)),
                (0x59C, signed(0xC39)),
                (signed(0xB38), signed(0xE1C)),
            ]
        );
        assert_eq!(
            Prbs::new().take(2).collect::<Vec<_>>(),
            [(-1, -1), (-1, 0x7FF)]
        );
    }

    #[test]
    fn the_period_is_65_535_and_all_of_it_passes() {
        assert_eq!(
            Prbs::new().skip(1).position(|it| it == (-1, -1)),
            Some(65_534)
        );
        let checker = checked(Prbs::new().take(70_000));
        assert_eq!((checker.samples(), checker.errors()), (70_000, 0));
    }

    #[test]
    fn any_flipped_bit_is_one_error() {
        for bit in 0..24 {
            let mut samples: Vec<_> = Prbs::new().skip(500).take(40).collect();
            let (i, q) = &mut samples[20];
            *(if bit < 12 { i } else { q }) ^= 1 << (bit % 12);
            let mut checker = PrbsChecker::new();
            let wrong = (0..40).filter(|&n| !checker.push(samples[n].0, samples[n].1));
            assert_eq!(wrong.collect::<Vec<_>>(), [20], "bit {bit}");
            assert_eq!(checker.reception(), Reception::Damaged);
        }
    }

    #[test]
    fn a_gap_is_one_error() {
        let samples = Prbs::new().take(30).chain(Prbs::new().skip(900).take(30));
        assert_eq!(checked(samples).errors(), 1);
    }

    #[test]
    fn stuck_and_swapped_data_fail() {
        assert_eq!(checked([(0, 0); 50]).errors(), 50);
        assert_eq!(checked([(-1, -1); 50]).errors(), 49);
        let swapped = Prbs::new().skip(100).take(50).map(|(i, q)| (q, i));
        assert!(checked(swapped).errors() > 40);
        // A shared bit that only I has, and one that only Q has.
        assert_eq!(Prbs::starting_at(0x801, 0), None);
        assert_eq!(Prbs::starting_at(0x800, 1), None);
    }

    #[test]
    fn a_few_samples_prove_nothing() {
        let after = |count| checked(Prbs::new().take(count)).reception();
        assert_eq!(
            [0, 15, 16].map(after),
            [Reception::Damaged, Reception::Damaged, Reception::Intact]
        );
    }
}
