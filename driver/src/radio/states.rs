//! The enable state machine, the RF ports and the tracking switches.

use ad9364_pac::ensm;

use super::{Ad9364, Bus, DelayNs, flavour};
use crate::control::Control;
use crate::error::Outcome;
use crate::field::Entry;
use crate::{Error, GainMode, Operation, Path, PinControl, RxPort, State, Tracking, TxPort};

#[flavour]
impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
    /// Moves to a state from any other, through Alert, and takes control back from the pins. In
    /// TDD with one synthesizer, it waits for the lock of the new direction.
    ///
    /// Rx and Tx are refused in FDD, and FDD in TDD. Asleep, the chip refuses tuning, rates,
    /// tables and calibrations.
    pub async fn set_state(&mut self, state: State) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_state(state);
        self.complete(accepted).await
    }

    /// Asks the chip which state it is in.
    pub async fn read_state(&mut self) -> Result<State, Error<B::Error>> {
        self.require_started()?;
        let outcome = self.chip_state().await;
        self.report(outcome)
    }

    /// Goes to Alert and hands the state machine to the ENABLE and TXNRX pins, until the next
    /// [`set_state`](Self::set_state). Calibrations borrow it and hand it back.
    pub async fn set_pin_control(&mut self, pins: PinControl) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_pin_control(pins);
        self.complete(accepted).await
    }

    /// Chooses the receiver's input.
    pub async fn set_rx_port(&mut self, port: RxPort) -> Result<(), Error<B::Error>> {
        self.require_started()?;
        self.control.stage_rx_port(port);
        self.commit().await
    }

    /// Chooses the transmitter's output.
    pub async fn set_tx_port(&mut self, port: TxPort) -> Result<(), Error<B::Error>> {
        self.require_started()?;
        self.control.stage_tx_port(port);
        self.commit().await
    }

    /// Chooses which corrections the receiver keeps adjusting.
    pub async fn set_tracking(&mut self, tracking: Tracking) -> Result<(), Error<B::Error>> {
        let accepted = self.control.request_tracking(tracking);
        self.complete(accepted).await
    }

    /// The corrections that the receiver keeps adjusting.
    pub fn tracking(&self) -> Tracking {
        self.control.ensm.tracking
    }

    async fn chip_state(&mut self) -> Outcome<State> {
        let code = self.read::<ensm::State>().await?.ensm();
        self.control
            .ensm
            .decode(code)
            .map_err(|fault| self.control.fail(fault))
    }

    pub(super) async fn pause(&mut self) -> Outcome {
        if self.control.ensm.may_have_moved {
            let state = self.chip_state().await?;
            self.control.adopt_state(state);
        }
        self.enter_alert().await
    }

    #[inline(never)]
    pub(super) async fn enter_alert(&mut self) -> Outcome {
        let command = Entry::of(Control::alert_command());
        if self.control.cache.holds(command) {
            return Ok(());
        }
        // Settings go first, as a burst would reach the command before the registers below it.
        self.control
            .cache
            .assume(command.address, command.value, false);
        self.flush().await?;
        self.write(command.address, &[command.value]).await?;
        self.wait_for(Operation::StateChange).await?;
        self.control.cache.confirm(command.address);
        Ok(())
    }

    pub(super) async fn wake(&mut self) -> Outcome {
        self.control.stage_clock_power(true);
        self.flush().await?;
        self.wait_for(Operation::BbpllLock).await?;
        self.enter_alert().await?;
        self.control.stage_vco_holds(false);
        Ok(())
    }

    pub(super) async fn power_synthesizers(&mut self) -> Outcome {
        self.control.stage_synthesizer_power(false);
        self.flush().await?;
        for &path in &Path::BOTH {
            if self.control.synthesizer_runs(path) && self.control.ensm.state != State::Sleep {
                self.wait_for(Operation::SynthesizerLock(path)).await?;
            }
        }
        Ok(())
    }

    pub(super) async fn resume(&mut self) -> Outcome {
        let ensm = self.control.ensm;
        self.control.stage_tracking(ensm.tracking);
        if ensm.state == State::Sleep {
            self.control.stage_vco_holds(true);
        }
        // The way to Wait is a toggle, so a repeat has to start from Alert again.
        if matches!(ensm.state, State::Sleep | State::Wait) {
            self.enter_alert().await?;
        }
        for &command in &ensm.commands_from_alert() {
            self.flush().await?;
            self.control.cache.put(command);
        }
        self.flush().await?;
        if ensm.state == State::Rx && self.control.gain.mode == GainMode::Manual {
            self.control.stage_detector_reset(true);
            self.flush().await?;
            self.control.stage_detector_reset(false);
        }
        self.control.note_resumed();
        Ok(())
    }
}
