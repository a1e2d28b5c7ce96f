//! The enable state machine (ENSM): where the chip should rest, and who moves it.

pub(crate) mod settings;
mod sync;
mod transitions;

use ad9364_pac::ensm::{Config1, Config2};
use ad9364_pac::enums::EnsmState;

use settings::PinControl;

use crate::engine::{Cache, Engine, Job, Jobs};
use crate::error::{Checker, Fault, Outcome, Refusal};
use crate::{Duplex, State};

#[derive(Clone, Copy, Debug)]
pub(crate) struct States {
    /// Where the chip rests between calls.
    state: State,
    /// The last state that it reached.
    settled: State,
    pins: Option<PinControl>,
    /// Pins or a raw write may have moved the chip from `state`.
    may_have_moved: bool,
    /// Since a fault of the chip, neither its state nor its locks are taken on trust.
    in_doubt: bool,
    duplex: Duplex,
    /// Multichip sync is under way, and needs both synthesizers.
    syncing: bool,
}

impl States {
    pub const fn new(duplex: Duplex) -> Self {
        Self {
            state: State::Alert,
            settled: State::Alert,
            pins: None,
            may_have_moved: false,
            in_doubt: false,
            duplex,
            syncing: false,
        }
    }

    pub fn state(&self) -> State {
        self.state
    }

    pub fn pins(&self) -> Option<PinControl> {
        self.pins
    }

    pub fn has_independent_paths(&self) -> bool {
        self.pins.is_some_and(PinControl::is_independent)
    }

    pub fn duplex(&self) -> Duplex {
        self.duplex
    }

    /// The synthesizers are off in Wait, and a raw write may have led there.
    pub fn synthesizers_may_be_off(&self) -> bool {
        self.state == State::Wait || self.may_have_moved && !self.pins_move_state()
    }

    fn pins_move_state(&self) -> bool {
        matches!(self.pins, Some(PinControl::Level | PinControl::Pulse))
    }

    pub fn active_state(&self) -> State {
        match self.duplex {
            Duplex::Fdd => State::Fdd,
            Duplex::Tdd => State::Rx,
        }
    }

    /// The state that a code of the chip stands for. A flush counts as the Alert that it ends in.
    pub fn decode(&self, code: EnsmState) -> Result<State, Fault> {
        Ok(match code {
            EnsmState::SleepOrWait if self.state == State::Sleep => State::Sleep,
            EnsmState::SleepOrWait => State::Wait,
            EnsmState::Alert | EnsmState::RxFlush | EnsmState::TxFlush | EnsmState::FddFlush => {
                State::Alert
            }
            EnsmState::Rx => State::Rx,
            EnsmState::Tx => State::Tx,
            EnsmState::Fdd => State::Fdd,
            other => return Err(Fault::UnknownState(other.code())),
        })
    }

    pub fn check_state(&self, check: &mut Checker, state: State) -> Outcome {
        let absent = matches!(
            (state, self.duplex),
            (State::Rx | State::Tx, Duplex::Fdd) | (State::Fdd, Duplex::Tdd)
        );
        check.that(!absent, Refusal::NoSuchState(state, self.duplex))
    }

    pub fn check_pins(&self, check: &mut Checker, pins: PinControl) -> Outcome {
        let exists = !pins.is_independent() || self.duplex == Duplex::Fdd;
        check.that(exists, Refusal::NeedsFdd)
    }

    /// Queues the way to a state, and says whether there is any to go. `power_changes` tells
    /// whether the synthesizers must be powered otherwise there.
    pub fn move_to(
        &mut self,
        Engine { jobs, cache, .. }: &mut Engine,
        state: State,
        pins: Option<PinControl>,
        power_changes: impl FnOnce(&Cache, &Self) -> bool,
    ) -> bool {
        let before = *self;
        (self.state, self.pins) = (state, pins);
        let power_changes = power_changes(cache, self);
        let unsure = before.may_have_moved || before.in_doubt;
        let is_there = (before.state, before.pins) == (state, pins) && !unsure;
        if is_there && (!power_changes || state == State::Sleep) {
            return false;
        }
        (self.may_have_moved, self.in_doubt) = (false, false);
        // Even the way back to sleep leads through Alert, which needs the clocks.
        if before.state == State::Sleep {
            jobs.remove(Job::StopClocks);
            jobs.add(Job::Wake);
        }
        if state == State::Sleep {
            jobs.add(Job::StopClocks);
        }
        let rests = |state| matches!(state, State::Sleep | State::Wait);
        if power_changes || !rests(state) && (unsure || rests(before.state)) {
            jobs.add(Job::Synthesizers);
        }
        // Wait is reached from Rx, Tx or FDD, and from Alert only by a detour.
        if power_changes || !rests(state) {
            jobs.add(Job::Alert);
        }
        jobs.add(Job::Resume);
        true
    }

    /// Queues a visit to Alert, and the way back.
    pub fn queue_pause(&self, jobs: &mut Jobs) {
        jobs.add(Job::Alert);
        jobs.add(Job::Resume);
        self.queue_synthesizers(jobs);
    }

    /// A visit from Wait has to see the synthesizers lock.
    pub fn queue_synthesizers(&self, jobs: &mut Jobs) {
        if self.state == State::Wait {
            jobs.add(Job::Synthesizers);
        }
    }

    /// Chooses a safe state after the chip has failed a job.
    pub fn give_up(&mut self, jobs: &mut Jobs, job: Job) {
        self.in_doubt = true;
        let goes_on_air = matches!(self.state, State::Rx | State::Tx | State::Fdd);
        if job == Job::Wake {
            (self.state, self.pins) = (State::Sleep, None);
            jobs.remove(Job::Alert);
            jobs.remove(Job::Synthesizers);
            jobs.add(Job::StopClocks);
        } else if job == Job::Resume {
            // The clocks may stop only in Wait.
            jobs.remove(Job::StopClocks);
        } else if job == Job::Synthesizers && goes_on_air && self.state != self.settled {
            // Back to where it was, or to Alert where that would put it on air or to sleep.
            if !matches!(self.settled, State::Rx | State::Wait) {
                self.settled = State::Alert;
            }
            self.state = self.settled;
            jobs.add(Job::Synthesizers);
        }
    }

    pub fn note_foreign_command(&mut self, cache: &Cache) {
        let command: Config1 = cache.get();
        self.may_have_moved = true;
        self.pins = match (command.pin_control(), command.level_mode()) {
            (false, _) if !cache.get::<Config2>().fdd_independent() => None,
            (false, false) => Some(PinControl::IndependentPulse),
            (false, true) => Some(PinControl::Independent),
            (true, false) => Some(PinControl::Pulse),
            (true, true) => Some(PinControl::Level),
        };
    }
}
