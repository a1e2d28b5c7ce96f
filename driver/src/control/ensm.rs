//! The enable state machine, sleep, the synthesizers' power and the tracking switches.

use ad9364_pac::ensm::{Config1, Config2};
use ad9364_pac::enums::EnsmState;
use ad9364_pac::{Register, clock, dc_offset, rx_quad_cal};

use super::{Control, Job};
use crate::error::{Checker, Fault, Outcome, Refusal};
use crate::field::Entry;
use crate::{Duplex, Path, PinControl, State, Tracking};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ensm {
    /// Where the chip rests between calls.
    pub state: State,
    /// The last state that it reached.
    pub settled: State,
    pub pins: Option<PinControl>,
    /// Pins or a raw write may have moved the chip from `state`.
    pub may_have_moved: bool,
    /// Since a fault of the chip, neither its state nor its locks are taken on trust.
    pub in_doubt: bool,
    pub duplex: Duplex,
    pub dual_synthesizers: bool,
    /// Multichip sync is under way, and needs both synthesizers.
    pub syncing: bool,
    pub external_reference: bool,
    pub tracking: Tracking,
}

impl Ensm {
    pub const NEW: Self = Self {
        state: State::Alert,
        settled: State::Alert,
        pins: None,
        may_have_moved: false,
        in_doubt: false,
        duplex: Duplex::Fdd,
        dual_synthesizers: true,
        syncing: false,
        external_reference: false,
        tracking: Tracking::ALL,
    };

    pub fn active_state(&self) -> State {
        match self.duplex {
            Duplex::Fdd => State::Fdd,
            Duplex::Tdd => State::Rx,
        }
    }

    /// The command that holds a state under SPI control.
    pub fn command(state: State) -> Config1 {
        Config1::DEFAULT
            .with_pin_control(false)
            .with_auto_gain_lock(false)
            .with_level_mode(state != State::Sleep)
            .with_to_alert(!matches!(state, State::Sleep | State::Wait))
            .with_force_alert(state == State::Alert)
            .with_force_rx(state == State::Rx)
            .with_force_tx(matches!(state, State::Tx | State::Fdd))
    }

    /// The two commands that lead from Alert to the user's state. Often they are the same.
    pub fn commands_from_alert(&self) -> [Config1; 2] {
        let command = Self::command(self.state);
        // A force bit that stayed set would overrule the pins.
        let by_pins = Self::command(State::Alert)
            .with_force_alert(false)
            .with_pin_control(true);
        match (self.pins, self.state) {
            // A pulse only toggles, so the chip has to be where the pins left it.
            (Some(PinControl::Pulse), _) => [command, by_pins.with_level_mode(false)],
            (Some(_), _) => [by_pins; 2],
            (None, State::Sleep | State::Wait) => [command.with_force_alert(true), command],
            (None, _) => [command; 2],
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
}

pub(super) fn check_state(check: &mut Checker, state: State, duplex: Duplex) -> Outcome {
    let absent = matches!(
        (state, duplex),
        (State::Rx | State::Tx, Duplex::Fdd) | (State::Fdd, Duplex::Tdd)
    );
    check.that(!absent, Refusal::NoSuchState(state, duplex))
}

impl Control {
    pub fn request_state(&mut self, state: State) -> Outcome {
        self.require_started()?;
        check_state(&mut self.check, state, self.ensm.duplex)?;
        self.move_to(state, None);
        Ok(())
    }

    pub fn request_pin_control(&mut self, pins: PinControl) -> Outcome {
        self.require_started()?;
        if pins == PinControl::Independent {
            self.check
                .that(self.ensm.duplex == Duplex::Fdd, Refusal::NeedsFdd)?;
        }
        self.move_to(State::Alert, Some(pins));
        Ok(())
    }

    pub(super) fn move_to(&mut self, state: State, pins: Option<PinControl>) {
        let before = self.ensm;
        (self.ensm.state, self.ensm.pins) = (state, pins);
        let power_changes = !self.cache.holds(Entry::of(self.synthesizer_power(false)));
        let unsure = before.may_have_moved || before.in_doubt;
        let is_there = (before.state, before.pins) == (state, pins) && !unsure;
        if is_there && (!power_changes || state == State::Sleep) {
            return;
        }
        (self.ensm.may_have_moved, self.ensm.in_doubt) = (false, false);
        // Even the way back to sleep leads through Alert, which needs the clocks.
        if before.state == State::Sleep {
            self.jobs.remove(Job::StopClocks);
            self.jobs.add(Job::Wake);
        }
        if state == State::Sleep {
            self.jobs.add(Job::StopClocks);
        }
        if power_changes || unsure || matches!(before.state, State::Sleep | State::Wait) {
            self.jobs.add(Job::Synthesizers);
        }
        self.jobs.add(Job::Alert);
        self.jobs.add(Job::Resume);
        self.queue_loop_changes();
    }

    /// Takes the state that pins or a raw write chose as the one to come back to.
    pub fn adopt_state(&mut self, state: State) {
        (self.ensm.state, self.ensm.settled) = (state, state);
        self.ensm.may_have_moved = false;
        self.queue_pause();
    }

    pub(super) fn note_foreign_state(&mut self) {
        let command: Config1 = self.cache.get();
        self.ensm.may_have_moved = true;
        self.ensm.pins = match (command.pin_control(), command.level_mode()) {
            (false, _) => None,
            (true, false) => Some(PinControl::Pulse),
            (true, true) if self.cache.get::<Config2>().fdd_independent() => {
                Some(PinControl::Independent)
            }
            (true, true) => Some(PinControl::Level),
        };
    }

    /// A state that needs a synthesizer is not entered without its lock. The chip goes back to
    /// where it was, or to Alert where that would put it on air or to sleep.
    pub(super) fn retreat_from_unlocked_state(&mut self) {
        let Ensm { state, settled, .. } = self.ensm;
        if state != settled && matches!(state, State::Rx | State::Tx | State::Fdd) {
            self.ensm.state = match settled {
                State::Rx | State::Wait => settled,
                _ => State::Alert,
            };
            self.ensm.settled = self.ensm.state;
            self.jobs.add(Job::Synthesizers);
        }
    }

    fn synthesizer_power(&self, both: bool) -> Config2 {
        let ensm = &self.ensm;
        let dual = both || ensm.dual_synthesizers || ensm.syncing;
        let external = |path| self.synths[path].external;
        let uncalibrated = |path| external(path) || self.is_in_fast_lock(path);
        Config2::DEFAULT
            .with_fdd_independent(ensm.pins == Some(PinControl::Independent))
            .with_rx_synth_power_down(external(Path::Rx) && !ensm.syncing)
            .with_tx_synth_power_down(external(Path::Tx) && !ensm.syncing)
            .with_txnrx(!ensm.dual_synthesizers && ensm.state == State::Tx)
            .with_synth_pin_control(!ensm.dual_synthesizers && ensm.pins.is_some())
            .with_dual_synth(dual)
            .with_rx_synth_ready_mask(uncalibrated(Path::Rx))
            .with_tx_synth_ready_mask(uncalibrated(Path::Tx))
    }

    /// With `both`, the synthesizer that TDD leaves idle runs too.
    pub fn stage_synthesizer_power(&mut self, both: bool) {
        self.cache.put(self.synthesizer_power(both));
    }

    /// Whether this side's synthesizer is known to run while the chip is in Alert or beyond.
    pub fn synthesizer_runs(&self, path: Path) -> bool {
        let power: Config2 = self.cache.get();
        let chosen = !power.synth_pin_control() && power.txnrx() == (path == Path::Tx);
        !self.synths[path].external && (power.dual_synth() || chosen)
    }

    pub fn stage_clock_power(&mut self, on: bool) {
        self.cache.put(
            clock::Enable::DEFAULT
                .with_xo_bypass(self.ensm.external_reference)
                .with_digital_power_up(on)
                .with_bbpll_enable(on),
        );
    }

    /// The VCOs keep their calibration through a sleep.
    pub fn stage_vco_holds(&mut self, hold: bool) {
        self.stage_vco_hold(Path::Rx, hold);
        self.stage_vco_hold(Path::Tx, hold);
    }

    pub fn request_tracking(&mut self, tracking: Tracking) -> Outcome {
        self.require_started()?;
        self.ensm.tracking = tracking;
        // An unfinished pause turns tracking on at its end.
        if !self.jobs.is_queued(Job::Resume) {
            self.stage_tracking(tracking);
        }
        Ok(())
    }

    pub fn stage_tracking(&mut self, tracking: Tracking) {
        self.cache.put(
            dc_offset::Tracking::DEFAULT
                .with_bb_tracking(tracking.baseband_dc)
                .with_rf_tracking(tracking.rf_dc),
        );
        self.cache.put(
            rx_quad_cal::Config1::DEFAULT
                .with_free_run(true)
                .with_decimate_correction(true)
                .with_tracking(tracking.quadrature),
        );
    }

    pub fn note_resumed(&mut self) {
        self.ensm.settled = self.ensm.state;
        self.ensm.may_have_moved = self.ensm.pins.is_some();
        if self.ensm.in_doubt {
            self.cache.distrust(Config1::OFFSET);
        }
    }

    pub fn alert_command() -> Config1 {
        Ensm::command(State::Alert)
    }
}
