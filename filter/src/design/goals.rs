//! The goals, and what stands in for one that is not stated.

use crate::response::{Performance, from_db};

/// What the longest FIR achieves at the default edges when it has the least time.
const USUAL_RIPPLE_DB: f64 = 0.6;
const USUAL_REJECTION_DB: f64 = 75.5;
/// With no goals, a narrow transition costs rejection once the ripple reaches this.
const FLAT_RIPPLE_DB: f64 = 0.7;
/// What a goal for the rejection alone may cost.
const MOST_RIPPLE_DB: f64 = 3.0;
/// Beyond these, taps of 16 bits gain nothing from a different weighting.
const RIPPLES_DB: (f64, f64) = (1e-4, 6.0);
const REJECTIONS_DB: (f64, f64) = (10.0, 120.0);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goals {
    pub ripple_db: Option<f64>,
    pub rejection_db: Option<f64>,
}

/// A bound on one figure.
#[derive(Clone, Copy, Debug)]
pub enum Limit {
    RippleDb(f64),
    RejectionDb(f64),
}

impl Limit {
    /// The logarithm of the band's error over what is allowed: above zero is a miss.
    pub fn miss(self, achieved: &Performance) -> f64 {
        match self {
            Self::RippleDb(most) => achieved.ripple_db.ln() - most.ln(),
            Self::RejectionDb(least) => (least - achieved.rejection_db) / 20.0 * 10_f64.ln(),
        }
    }
}

impl Goals {
    pub const NONE: Self = Self {
        ripple_db: None,
        rejection_db: None,
    };

    /// The error to aim for in the pass band and in the stop band, as shares of the pass level.
    pub fn deviations(self) -> (f64, f64) {
        let ripple_db = self.ripple_db.unwrap_or(USUAL_RIPPLE_DB);
        let ripple = deviation(ripple_db.clamp(RIPPLES_DB.0, RIPPLES_DB.1));
        let rejection_db = self.aimed_rejection_db();
        let leak = from_db(-rejection_db.clamp(REJECTIONS_DB.0, REJECTIONS_DB.1));
        (ripple, leak)
    }

    pub fn are_both_stated(self) -> bool {
        self.ripple_db.is_some() && self.rejection_db.is_some()
    }

    pub fn aimed_rejection_db(self) -> f64 {
        self.rejection_db.unwrap_or(USUAL_REJECTION_DB)
    }

    /// The figure to hold while the other is made as good as it can be, if `first` falls short.
    pub fn limit_to_hold(self, first: &Performance) -> Option<Limit> {
        let ripple = Limit::RippleDb(self.ripple_db.unwrap_or(FLAT_RIPPLE_DB));
        let rejection = Limit::RejectionDb(self.aimed_rejection_db());
        let [ripples, leaks] = [ripple, rejection].map(|limit| limit.miss(first) > 0.0);
        match (self.ripple_db, self.rejection_db) {
            (None, None) => ripples.then_some(ripple),
            (Some(_), None) => (ripples || leaks).then_some(ripple),
            (None, Some(_)) => (ripples || leaks).then_some(rejection),
            // When both are missed, no weighting can meet both.
            (Some(_), Some(_)) => (ripples != leaks).then_some(ripple),
        }
    }

    /// The bound on the ripple that applies when only the rejection has a goal.
    pub fn implied_limit(self) -> Option<Limit> {
        let applies = self.ripple_db.is_none() && self.rejection_db.is_some();
        applies.then_some(Limit::RippleDb(MOST_RIPPLE_DB))
    }

    /// The worst [`Limit::miss`] of those that apply.
    pub fn miss(self, achieved: &Performance) -> f64 {
        let limits = [
            self.ripple_db.map(Limit::RippleDb),
            self.rejection_db.map(Limit::RejectionDb),
            self.implied_limit(),
        ];
        let misses = limits.into_iter().flatten().map(|it| it.miss(achieved));
        misses.fold(f64::NEG_INFINITY, f64::max)
    }
}

/// How far a pass band with this ripple strays from its level, as a share of that.
pub fn deviation(ripple_db: f64) -> f64 {
    let swing = from_db(ripple_db);
    (swing - 1.0) / (swing + 1.0)
}
