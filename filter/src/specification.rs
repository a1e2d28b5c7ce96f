//! What the user asks for.

use ad9364::{DataPort, Hertz};

use crate::board::{self, HIGHEST_RATE, LOWEST_RATE, REFERENCES};
use crate::design::{Design, Goals, Request};
use crate::error::Error;
use crate::relax;

/// A low-pass filter for both sides. All but the sample rate has a default.
///
/// Band edges are counted from the carrier, so a signal that is 8 MHz wide needs a pass edge of
/// 4 MHz. Ripple and rejection are those of [`Performance`](crate::Performance).
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Specification {
    rate: Hertz,
    pass_edge: Option<Hertz>,
    stop_edge: Option<Hertz>,
    goals: Goals,
    reference: Hertz,
    data_port: DataPort,
}

impl Specification {
    /// A filter for this sample rate, from 520,834 S/s to 61.44 MS/s.
    pub const fn new(rate: Hertz) -> Self {
        Self {
            rate,
            pass_edge: None,
            stop_edge: None,
            goals: Goals::NONE,
            reference: Hertz::from_mhz(40),
            data_port: DataPort::lvds(),
        }
    }

    /// Where the pass band ends, below half the rate. The default is a third of the rate, or, if
    /// the stop edge is given, 0.8 times that and at most 0.4 times the rate.
    pub const fn with_pass_edge(mut self, edge: Hertz) -> Self {
        self.pass_edge = Some(edge);
        self
    }

    /// Where the stop band starts, at most 0.9 times the rate. The default is 1.25 times the pass
    /// edge, or less if that would let aliases into the pass band.
    pub const fn with_stop_edge(mut self, edge: Hertz) -> Self {
        self.stop_edge = Some(edge);
        self
    }

    /// A goal: the most ripple in the pass band, from peak to peak. Without it, up to 3 dB may
    /// be spent on a goal for the rejection.
    pub const fn with_ripple_db(mut self, ripple_db: f64) -> Self {
        self.goals.ripple_db = Some(ripple_db);
        self
    }

    /// A goal: the least rejection in the stop band.
    pub const fn with_rejection_db(mut self, rejection_db: f64) -> Self {
        self.goals.rejection_db = Some(rejection_db);
        self
    }

    /// The board's reference clock, which decides [`Design::sample_rate`]. Default: 40 MHz.
    pub const fn with_reference(mut self, reference: Hertz) -> Self {
        self.reference = reference;
        self
    }

    /// The board's data port, which must carry the rate and get its clock. Default: LVDS.
    pub const fn with_data_port(mut self, port: DataPort) -> Self {
        self.data_port = port;
        self
    }

    /// Chooses the clocks, taps, gains and analog bandwidths.
    ///
    /// # Errors
    /// A value is out of range, or a goal cannot be met. Without goals, the result is the best
    /// compromise, however poor: see [`Design::performance`].
    pub fn design(&self) -> Result<Design, Error> {
        let request = self.checked()?;
        let design = request.closest().ok_or(Error::NoFit)?;
        if request.is_met_by(&design) {
            return Ok(design);
        }
        Err(Error::Unmet(Box::new(relax::shortfall(&request, design))))
    }

    fn checked(&self) -> Result<Request, Error> {
        let within = |what, value, min, max| match (min..=max).contains(&value) {
            true => Ok(value),
            false => Err(Error::OutOfRange {
                what,
                value,
                min,
                max,
            }),
        };
        let (lowest, highest) = REFERENCES.into_inner();
        within("the reference clock", self.reference, lowest, highest)?;
        within("the sample rate", self.rate, LOWEST_RATE, HIGHEST_RATE)?;
        let most = board::highest_rate(&self.data_port);
        within(
            "the sample rate on this data port",
            self.rate,
            LOWEST_RATE,
            most,
        )?;

        let share = |whole: Hertz, parts: u64, of: u64| Hertz::new(whole.as_hz() * parts / of);
        let (rate, hertz) = (self.rate, Hertz::new(1));
        let highest_stop = share(rate, 9, 10);
        let below_stop = |stop: Hertz| share(stop.min(share(rate, 1, 2)), 4, 5).max(hertz);
        let pass = self.pass_edge.or(self.stop_edge.map(below_stop));
        let pass = pass.unwrap_or(share(rate, 1, 3));
        within("the pass edge", pass, hertz, share(rate - hertz, 1, 2))?;
        let above_pass = share(pass, 5, 4).clamp(pass + hertz, rate - pass);
        let stop = self.stop_edge.unwrap_or(above_pass);
        within("the stop edge", stop, pass + hertz, highest_stop)?;

        let goals = [
            ("the ripple", self.goals.ripple_db),
            ("the rejection", self.goals.rejection_db),
        ];
        for (what, goal) in goals {
            if let Some(db) = goal.filter(|db| !(db.is_finite() && *db > 0.0)) {
                return Err(Error::NotPositive { what, db });
            }
        }
        Ok(Request {
            rate,
            pass,
            stop,
            goals: self.goals,
            reference: self.reference,
            signalling: self.data_port.signalling,
        })
    }
}
