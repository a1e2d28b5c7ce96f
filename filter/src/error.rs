//! Why there is no design.

use std::fmt;

use ad9364::{Hertz, Path};

use crate::design::{Design, Goals};

/// Why [`Specification::design`](crate::Specification::design) gives no filter.
///
/// `Debug` prints the message, so that a build script's `?` or `unwrap` is readable.
#[derive(Clone)]
#[non_exhaustive]
pub enum Error {
    /// A frequency lies outside its range.
    #[non_exhaustive]
    OutOfRange {
        /// Which one, in words.
        what: &'static str,
        /// What was given.
        value: Hertz,
        /// The lowest that would do.
        min: Hertz,
        /// The highest that would do.
        max: Hertz,
    },
    /// A goal is not a positive number of decibels.
    #[non_exhaustive]
    NotPositive {
        /// Which one, in words.
        what: &'static str,
        /// What was given.
        db: f64,
    },
    /// The chip cannot meet the goals.
    Unmet(Box<Shortfall>),
    /// No taps were found for these band edges.
    NoFit,
}

/// How near the chip comes to goals that it cannot meet.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shortfall {
    /// The filter that comes closest. The chip can run it.
    pub closest: Design,
    /// Changes of which any one is enough. Each was tried. There may be none.
    pub relaxations: Vec<Relaxation>,
    pub(crate) goals: Goals,
}

/// A change to a specification that lets it be met.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Relaxation {
    /// Allow this much ripple.
    RippleDb(f64),
    /// Ask for this much rejection.
    RejectionDb(f64),
    /// End the pass band here, and leave the stop edge where it is.
    PassEdge(Hertz),
    /// Start the stop band here, and leave the pass edge where it is.
    StopEdge(Hertz),
}

impl fmt::Display for Relaxation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::RippleDb(db) => write!(f, "allow {db} dB of ripple"),
            Self::RejectionDb(db) => write!(f, "ask for {db} dB of rejection"),
            Self::PassEdge(edge) => write!(f, "end the pass band at {edge}"),
            Self::StopEdge(edge) => write!(f, "start the stop band at {edge}"),
        }
    }
}

/// The goals and the closest figures, without the relaxations.
impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ripple = (self.goals.ripple_db).map(|db| format!("at most {db} dB of ripple"));
        let rejection = (self.goals.rejection_db).map(|db| format!("{db} dB of rejection"));
        let goals: Vec<_> = ripple.into_iter().chain(rejection).collect();
        let [rx, tx] = [Path::Rx, Path::Tx].map(|path| self.closest.performance(path));
        write!(
            f,
            "{} cannot be met: the best possible is {:.3} dB of ripple with {:.1} dB of rejection",
            goals.join(" with "),
            rx.ripple_db.max(tx.ripple_db),
            rx.rejection_db.min(tx.rejection_db),
        )
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange {
                what,
                value,
                min,
                max,
            } => write!(f, "{what} is {value}, outside its range of {min} to {max}"),
            Self::NotPositive { what, db } => {
                write!(f, "{what} is {db} dB: give a number above 0")
            }
            Self::Unmet(shortfall) => {
                let changes = shortfall.relaxations.iter().map(Relaxation::to_string);
                match changes.collect::<Vec<_>>().join(", or ") {
                    none if none.is_empty() => write!(f, "{shortfall}; relax both goals"),
                    changes => write!(f, "{shortfall}; {changes}"),
                }
            }
            Self::NoFit => f.write_str("no taps fit these band edges: move them further apart"),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
