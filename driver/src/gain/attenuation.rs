//! The transmitter's attenuation.

use ad9364_pac::{Register, Single, saturate, tx_power};

use super::settings::AttenuationTiming;
use crate::Decibels;
use crate::engine::{Engine, Job, Jobs, Step};
use crate::error::{Checker, Outcome, Quantity};
use crate::field::{Entry, image};

const MOST_QUARTERS: u16 = 359;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Attenuator {
    quarters: u16,
    muted: bool,
    /// Muted by link tuning, apart from the user's wish.
    held: bool,
    timing: AttenuationTiming,
    /// The chip is not told to take the last word that was asked for.
    left_for_alert: bool,
}

impl Attenuator {
    pub const fn new(quarters: u16) -> Self {
        Self {
            quarters,
            muted: false,
            held: false,
            timing: AttenuationTiming::Immediate,
            left_for_alert: false,
        }
    }

    /// Gives the attenuation in quarters of a decibel, rounded down.
    pub fn check(check: &mut Checker, attenuation: Decibels) -> Outcome<u16> {
        let most = Decibels::from_quarters(MOST_QUARTERS.into());
        check.level(Quantity::TxAttenuation, attenuation, Decibels::new(0), most)?;
        Ok((attenuation.as_milli() / 250) as u16)
    }

    pub fn attenuation(&self) -> Decibels {
        Decibels::from_quarters(self.quarters.into())
    }

    pub fn is_muted(&self) -> bool {
        self.muted | self.held
    }

    pub fn is_held(&self) -> bool {
        self.held
    }

    pub fn request_hold(&mut self, jobs: &mut Jobs, held: bool) {
        self.request_mute(jobs, self.muted);
        self.held = held;
    }

    /// The absent second transmitter is attenuated as far as its registers go.
    pub const START: &[Entry] = &image![
        tx_power::AttenuationOffset::DEFAULT.with_hold_update(false),
        tx_power::SymbolAttenuation::DEFAULT,
        tx_power::Tx2AttenuationLow(MOST_QUARTERS.to_le_bytes()[0]),
        tx_power::Tx2AttenuationHigh(MOST_QUARTERS.to_le_bytes()[1]),
    ];

    pub fn request(&mut self, engine: &mut Engine, attenuation: Decibels) -> Outcome {
        self.quarters = Self::check(&mut engine.check, attenuation)?;
        // A mute that was interrupted still has to take effect at once.
        if !engine.jobs.is_queued(Job::Attenuation) {
            self.left_for_alert = self.timing == AttenuationTiming::InAlert;
        }
        engine.jobs.add(Job::Attenuation);
        Ok(())
    }

    pub fn request_mute(&mut self, jobs: &mut Jobs, muted: bool) {
        (self.muted, self.held, self.left_for_alert) = (muted, false, false);
        jobs.add(Job::Attenuation);
    }

    pub fn request_timing(&mut self, jobs: &mut Jobs, timing: AttenuationTiming) {
        self.timing = timing;
        if timing == AttenuationTiming::Immediate && core::mem::take(&mut self.left_for_alert) {
            jobs.add(Job::Attenuation);
        }
    }

    /// While the update bit is clear, the chip keeps the attenuation in effect until Alert.
    pub fn apply(&self, engine: &mut Engine) -> Step {
        let quarters = if self.is_muted() {
            MOST_QUARTERS
        } else {
            self.quarters
        };
        let update = |now| tx_power::Update::DEFAULT.with_immediate(now);
        match engine.next_step() {
            0 => engine.cache.put(update(false)),
            1 => engine
                .cache
                .put_word::<tx_power::Attenuation>(Single, saturate(quarters)),
            2 if !self.left_for_alert => engine.cache.put(update(true)),
            _ => return Step::Done,
        }
        Step::Flush
    }
}
