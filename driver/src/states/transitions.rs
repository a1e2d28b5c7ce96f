//! The procedures that lead from one state to another.

use ad9364_pac::ensm::{self, Config1, Config2, Mode};
use ad9364_pac::enums::EnsmState;
use ad9364_pac::{Register, clock};

use super::States;
use super::settings::PinControl;
use crate::engine::{Cache, Engine, Flag, Span, Step, Wait, mask};
use crate::field::Entry;
use crate::filters::Filters;
use crate::{Operation, State};

/// The flush on leaving Rx, Tx or FDD, in cycles of the ADC's clock.
const FLUSH_CYCLES: u32 = 384;

/// The command that holds a state under SPI control.
fn command(state: State) -> Config1 {
    Config1::DEFAULT
        .with_pin_control(false)
        .with_auto_gain_lock(false)
        .with_level_mode(state != State::Sleep)
        .with_to_alert(!matches!(state, State::Sleep | State::Wait))
        .with_force_alert(state == State::Alert)
        .with_force_rx(state == State::Rx)
        .with_force_tx(matches!(state, State::Tx | State::Fdd))
}

/// The wait until the chip shows the state with this code.
fn arrival(code: u8, filters: &Filters) -> Wait {
    let mask = mask!(ensm::State, |r| r.ensm().code() != 0);
    let flag = Flag {
        address: ensm::State::OFFSET,
        mask,
        finished: code << mask.trailing_zeros(),
    };
    Wait::new(
        Operation::StateChange,
        flag,
        FLUSH_CYCLES,
        filters.clocks().adc_hz(),
    )
}

impl States {
    pub const REGISTER: Span = Span::of::<ensm::State>();

    pub fn enter_alert(engine: &mut Engine, filters: &Filters) -> Step {
        let alert = Entry::of(command(State::Alert));
        match engine.next_step() {
            0 if engine.cache.holds(alert) => Step::Done,
            0 => {
                // Settings go first, as a burst would reach the command before the registers below it.
                engine.cache.assume(alert.address, alert.value, false);
                Step::Flush
            }
            1 => Step::Write(alert),
            2 => Step::Wait(arrival(EnsmState::Alert.code(), filters)),
            _ => {
                engine.cache.confirm(alert.address);
                Step::Done
            }
        }
    }

    /// Enters Alert. A state that pins or a raw write chose becomes the one to come back to.
    pub fn pause(&mut self, engine: &mut Engine, filters: &Filters) -> Step {
        match engine.next_step() {
            0 if self.may_have_moved => Step::Read(Self::REGISTER),
            1 if self.may_have_moved => {
                match self.decode(engine.answer().get::<ensm::State>().ensm()) {
                    Ok(state) => {
                        (self.state, self.settled, self.may_have_moved) = (state, state, false);
                        self.queue_pause(&mut engine.jobs);
                        Step::Skip
                    }
                    Err(fault) => Step::Fail(fault),
                }
            }
            0 | 1 => Step::Skip,
            2 => engine.nested(|engine| Self::enter_alert(engine, filters)),
            _ => Step::Done,
        }
    }

    pub fn wake(engine: &mut Engine, filters: &Filters) -> Step {
        match engine.next_step() {
            0 => {
                Self::stage_clock_power(&mut engine.cache, true);
                Step::Flush
            }
            1 => Step::Wait(filters.bbpll_lock()),
            2 => engine.nested(|engine| Self::enter_alert(engine, filters)),
            _ => Step::Done,
        }
    }

    /// Enters the user's state: from Alert, or Wait and Sleep from anywhere.
    pub fn resume(&mut self, engine: &mut Engine, filters: &Filters) -> Step {
        let own = command(self.state);
        // A force bit that stayed set would overrule the pins.
        let by_pins = command(State::Alert)
            .with_force_alert(false)
            .with_pin_control(true);
        let next = match (engine.next_step(), self.pins) {
            (0, _) => return Step::Flush,
            (1, None) if !own.to_alert() => {
                return engine.nested(|engine| enter_wait(engine, filters, own));
            }
            (1, Some(PinControl::Level)) => by_pins,
            (1, Some(PinControl::IndependentPulse)) => own.with_level_mode(false),
            // A pulse only toggles, so the chip has to be where the pins left it.
            (1, _) => own,
            (2, Some(PinControl::Pulse)) => by_pins.with_level_mode(false),
            _ => {
                (self.settled, self.may_have_moved) = (self.state, self.pins_move_state());
                if self.in_doubt {
                    engine.cache.distrust(Config1::OFFSET);
                }
                return Step::Done;
            }
        };
        engine.cache.put(next);
        Step::Flush
    }

    pub fn stage_clock_power(cache: &mut Cache, on: bool) {
        cache.update(|r: clock::Enable| r.with_digital_power_up(on).with_bbpll_enable(on));
    }
}

/// `rest` is a command that leads out of Rx, Tx or FDD to Wait. UG-570 has no edge from Alert to
/// Wait, so from there the way is through Rx. That needs TDD mode, as FDD would key the transmitter.
fn enter_wait(engine: &mut Engine, filters: &Filters, rest: Config1) -> Step {
    let (step, state) = (
        engine.next_step(),
        engine.answer().get::<ensm::State>().ensm(),
    );
    let cache = &mut engine.cache;
    match step {
        0 => {
            cache.assume(Config1::OFFSET, rest.0, false);
            Step::Write(Entry::of(rest))
        }
        1 => Step::Read(States::REGISTER),
        2 if state != EnsmState::Alert => engine.skip_to(7),
        // Rx must not wait for a lock.
        2 => Step::Write(cache.for_a_moment(|r: Config2| r.with_rx_synth_ready_mask(true))),
        3 => Step::Write(cache.for_a_moment(|r: Mode| r.with_fdd(false))),
        4 => Step::Write(Entry::of(rest.with_force_rx(true))),
        5 => Step::Wait(arrival(EnsmState::Rx.code(), filters)),
        6 => Step::Write(Entry::of(rest)),
        7 => Step::Wait(arrival(EnsmState::SleepOrWait.code(), filters)),
        8 => Step::Flush,
        _ => Step::Done,
    }
}
