//! The calls for the enable state machine and multichip sync.

use ad9364_pac::ensm;

use super::subjects::Radio;
use crate::State;
use crate::error::{Error, Outcome};
use crate::states::States;
use crate::states::settings::{PinControl, SyncStep};

for_both_drivers!(
    impl<B: Bus, D: DelayNs, R> Ad9364<B, D, R> {
        /// Moves to a state from any other, through Alert, and takes control back from the pins. In
        /// TDD with one synthesizer, it waits for the lock of the new direction.
        ///
        /// Rx and Tx are refused in FDD, and FDD in TDD. Asleep, the chip refuses tuning, rates,
        /// tables and calibrations.
        pub async fn set_state(&mut self, state: State) -> Result<(), Error<B::Error>> {
            let request = self.radio.request_state(state);
            self.complete(request).await
        }

        /// Asks the chip which state it is in.
        pub async fn read_state(&mut self) -> Result<State, Error<B::Error>> {
            let register: ensm::State = self.fetch(States::REGISTER).await?.get();
            Ok(self.radio.states.decode(register.ensm())?)
        }

        /// Hands the state machine to the ENABLE and TXNRX pins, until the next
        /// [`set_state`](Self::set_state). Calibrations borrow it and hand it back.
        ///
        /// It starts in Alert. The two independent modes stay in FDD, where the pins switch the paths.
        pub async fn set_pin_control(&mut self, pins: PinControl) -> Result<(), Error<B::Error>> {
            let request = self.radio.request_pin_control(pins);
            self.complete(request).await
        }

        /// Takes one step of multichip sync. Pulse SYNC_IN once all chips have taken
        /// [`SyncStep::Bbpll`], and again after [`SyncStep::Clocks`].
        pub async fn sync_step(&mut self, step: SyncStep) -> Result<(), Error<B::Error>> {
            let request = self.radio.awake().map(|it| {
                it.states.stage_sync_step(&mut it.engine.cache, step);
                it.tuning.follow_sync(&mut it.engine, &it.states);
            });
            self.complete(request).await
        }
    }
);

impl Radio {
    fn request_state(&mut self, state: State) -> Outcome {
        let Self { engine, states, .. } = self.started()?;
        states.check_state(&mut engine.check, state)?;
        self.move_to(state, None);
        Ok(())
    }

    fn request_pin_control(&mut self, pins: PinControl) -> Outcome {
        let Self { engine, states, .. } = self.started()?;
        states.check_pins(&mut engine.check, pins)?;
        self.move_to(pins.first_state(), Some(pins));
        Ok(())
    }

    pub fn move_to(&mut self, state: State, pins: Option<PinControl>) {
        let Self {
            engine,
            states,
            tuning,
            ..
        } = self;
        if states.move_to(engine, state, pins, |cache, states| {
            tuning.power_changes(cache, states)
        }) {
            tuning.queue_loop_changes(engine, states);
        }
    }
}
