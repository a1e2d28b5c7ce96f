//! Which delays work, and the best of them.

use core::cmp::Reverse;
use core::fmt::{self, Write};
use core::ops::RangeInclusive;

/// The delays at which samples cross the port intact.
///
/// A delay is that of the clock minus that of the data, from -15 to 15 steps of about 0.3 ns. So the
/// two lie on one line, and an eye may straddle zero. It prints in that order, with `#` where samples
/// are intact and `O` at the centre.
///
/// ```
/// let eye: ad9364::Eye = (-2..=6).collect();
/// assert_eq!((eye.centre(), eye.margin()), (Some(2), 4));
/// assert_eq!(eye.to_string(), ".............####O####......... centre 2, margin 4");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Eye {
    /// Bit 0 stands for the lowest delay.
    intact: u32,
}

impl Eye {
    /// Every delay that the chip has.
    pub const DELAYS: RangeInclusive<i8> = -15..=15;

    fn bit(delay: i8) -> u32 {
        if Self::DELAYS.contains(&delay) {
            1 << (delay - Self::DELAYS.start())
        } else {
            0
        }
    }

    /// Whether samples were intact at this delay.
    pub fn contains(self, delay: i8) -> bool {
        self.intact & Self::bit(delay) != 0
    }

    /// The longest run of good delays; of several, the one nearest to zero.
    pub fn opening(self) -> Option<RangeInclusive<i8>> {
        let starts = Self::DELAYS.filter(|&delay| self.contains(delay));
        let runs = starts.filter_map(|first| {
            let good = (first..=i8::MAX).take_while(|&delay| self.contains(delay));
            Some((first, good.last()?))
        });
        runs.min_by_key(|&(first, last)| (Reverse(last - first), (first + last).unsigned_abs()))
            .map(|(first, last)| first..=last)
    }

    /// The middle of the [opening](Self::opening); of two, the one nearer to zero.
    pub fn centre(self) -> Option<i8> {
        self.opening().map(|run| (run.start() + run.end()) / 2)
    }

    /// How many steps the delay can move either way from the centre, and still work. An eye that
    /// reaches -15 or 15 may have more.
    pub fn margin(self) -> u8 {
        self.opening()
            .map_or(0, |run| run.end().abs_diff(*run.start()) / 2)
    }

    pub(crate) fn set(&mut self, delay: i8, intact: bool) {
        if intact {
            self.intact |= Self::bit(delay);
        } else {
            self.intact &= !Self::bit(delay);
        }
    }

    /// The delays that work in both.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        Self {
            intact: self.intact & other.intact,
        }
    }
}

/// From the delays that work. Those that the chip does not have are left out.
impl FromIterator<i8> for Eye {
    fn from_iter<I: IntoIterator<Item = i8>>(delays: I) -> Self {
        let mut eye = Self::default();
        delays.into_iter().for_each(|delay| eye.set(delay, true));
        eye
    }
}

impl fmt::Display for Eye {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let centre = self.centre();
        for delay in Self::DELAYS {
            f.write_char(match self.contains(delay) {
                true if centre == Some(delay) => 'O',
                true => '#',
                false => '.',
            })?;
        }
        match centre {
            Some(centre) => write!(f, " centre {centre}, margin {}", self.margin()),
            None => f.write_str(" closed"),
        }
    }
}

impl fmt::Debug for Eye {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Eye({self})")
    }
}

#[cfg(test)]
mod tests {
    use std::format;

    use super::*;

    fn eye<const N: usize>(runs: [RangeInclusive<i8>; N]) -> Eye {
        runs.into_iter().flatten().collect()
    }

    #[test]
    fn the_centre_and_its_margin() {
        for (run, centre, margin) in [
            (-4..=6, 1, 5),
            (-9..=-3, -6, 3),
            (2..=5, 3, 1),
            (-5..=-2, -3, 1),
            (-15..=15, 0, 15),
            (15..=15, 15, 0),
            (-15..=-14, -14, 0),
        ] {
            let eye = eye([run.clone()]);
            assert_eq!(eye.opening(), Some(run));
            assert_eq!((eye.centre(), eye.margin()), (Some(centre), margin));
        }
    }

    #[test]
    fn the_longest_run_wins_and_then_the_one_nearest_to_zero() {
        assert_eq!(eye([-1..=1, 9..=12]).opening(), Some(9..=12));
        assert_eq!(eye([-15..=-11, 3..=6]).opening(), Some(-15..=-11));
        assert_eq!(eye([-12..=-9, 1..=4, 9..=12]).opening(), Some(1..=4));
        assert_eq!(eye([-7..=-1, 1..=7]).opening(), Some(-7..=-1));
        assert_eq!(eye([-9..=-1, 1..=9]).margin(), 4);
        assert_eq!(eye([-9..=-7, 1..=3]).opening(), Some(1..=3));
        assert_eq!(eye([-15..=-7, -3..=5]).opening(), Some(-3..=5));
        assert_eq!(eye([-10..=-2, 0..=8]).opening(), Some(0..=8));
    }

    #[test]
    fn a_closed_eye_has_nothing() {
        let closed = eye([i8::MIN..=-16, 16..=i8::MAX]);
        assert_eq!(closed, Eye::default());
        assert_eq!((closed.centre(), closed.margin()), (None, 0));
        assert_eq!(
            format!("{closed:?}"),
            "Eye(............................... closed)"
        );
    }

    #[test]
    fn eyes_intersect_and_print() {
        let mut common = eye([-15..=-15, -3..=9]).intersection(eye([-15..=2]));
        common.set(2, false);
        common.set(0, true);
        assert_eq!(
            format!("{common}"),
            "#...........##O##.............. centre -1, margin 2"
        );
    }
}
