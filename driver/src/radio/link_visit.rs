//! The chip's part in link tuning: away from the user's settings, and back however it ends.
//!
//! The subjects keep the user's state, and the cache the user's delays, all the while. So the way
//! back is a few jobs, which can be queued without a bus.

use ad9364_pac::ensm::{Config1, Config2, Mode};
use ad9364_pac::{data_port, setup};

use super::subjects::Radio;
use crate::engine::{Job, Step};
use crate::field::Entry;
use crate::filters::Filters;
use crate::port::data;
use crate::port::settings::PortDelays;
use crate::states::States;
use crate::{Duplex, Path, State};

/// From the command for a state until its samples flow, with the converters' power-up.
const START_US: u32 = 100;

/// Either driver.
pub(super) trait Driver {
    fn radio(&mut self) -> &mut Radio;
}

/// A driver that is tuning the link. If this is dropped, the next call puts the chip back.
pub(super) struct Visit<'a, T: Driver> {
    pub driver: &'a mut T,
    pub home: Filters,
    pub earlier_delays: PortDelays,
    /// The FPGA may be sending its test sequence, which must not go on air.
    pub fpga_sends: bool,
    /// The chip is back.
    pub is_over: bool,
}

impl<'a, T: Driver> Visit<'a, T> {
    /// Queues the mute.
    pub fn begin(driver: &'a mut T) -> Self {
        let radio = driver.radio();
        // A hold that is still there was left by a tuning that could not stop the FPGA.
        let fpga_sends = radio.attenuator.is_held();
        radio.attenuator.request_hold(&mut radio.engine.jobs, true);
        Self {
            home: radio.filters,
            earlier_delays: data::delays(&radio.engine.cache),
            fpga_sends,
            is_over: false,
            driver,
        }
    }

    pub fn queue_way_back(&mut self, delays: PortDelays, unmute: bool) {
        let radio = self.driver.radio();
        radio.end_link_test = Some(match unmute {
            true => Radio::put_back_and_unmute,
            false => Radio::put_back,
        });
        let engine = &mut radio.engine;
        // Not staged yet, as a clock's delay changes only in Alert.
        let (rx, tx) = data::delay_registers(delays);
        for entry in [Entry::of(rx), Entry::of(tx)] {
            engine.cache.assume(entry.address, entry.value, false);
        }
        engine.jobs.add(Job::EndLinkTest);
        radio.filters.take_detour(engine, self.home.here());
        radio.states.queue_pause(&mut engine.jobs);
    }
}

impl<T: Driver> Drop for Visit<'_, T> {
    fn drop(&mut self) {
        if !self.is_over {
            self.queue_way_back(self.earlier_delays, !self.fpga_sends);
        }
    }
}

impl Radio {
    /// The loop needs both directions at once, unless the port is half duplex.
    fn link_test_state(&self, path: Path) -> State {
        let port: data_port::Config3 = self.engine.cache.get();
        match (self.states.duplex(), path) {
            (Duplex::Tdd, Path::Rx) => State::Rx,
            (Duplex::Tdd, Path::Tx) if port.half_duplex() => State::Tx,
            _ => State::Fdd,
        }
    }

    /// In Alert, gets the state machine and both synthesizers ready for the test's state.
    pub fn prepare_link_test(&mut self, path: Path) -> Step {
        let fdd = self.link_test_state(path) == State::Fdd;
        let step = self.engine.next_step();
        let cache = &mut self.engine.cache;
        let power: Config2 = cache.get();
        match step {
            0 => {
                cache.put(
                    power
                        .with_fdd_independent(false)
                        .with_synth_pin_control(false)
                        .with_txnrx(false)
                        .with_dual_synth(true),
                );
                cache.update(|r: Mode| r.with_fdd(fdd));
                Step::Flush
            }
            // A masked one is external, or in fast lock.
            1 if !power.rx_synth_ready_mask() => Step::Wait(self.tuning.lock(cache, Path::Rx)),
            2 if !power.tx_synth_ready_mask() => Step::Wait(self.tuning.lock(cache, Path::Tx)),
            1 | 2 => Step::Skip,
            _ => Step::Done,
        }
    }

    /// Changes the delays in Alert, and goes to the test's state.
    pub fn try_delays(&mut self, path: Path, delays: PortDelays) -> Step {
        let (state, (rx, tx)) = (self.link_test_state(path), data::delay_registers(delays));
        let engine = &mut self.engine;
        match engine.next_step() {
            0 => engine.nested(|engine| States::enter_alert(engine, &self.filters)),
            1 => Step::Write(Entry::of(rx)),
            2 => Step::Write(Entry::of(tx)),
            3 => {
                engine.cache.update(|r: Config1| {
                    r.with_force_alert(false)
                        .with_force_rx(state == State::Rx)
                        .with_force_tx(state != State::Rx)
                });
                Step::Flush
            }
            4 => Step::Pause { us: START_US },
            _ => Step::Done,
        }
    }

    /// The procedure of [`Job::EndLinkTest`], which follows the one that enters Alert.
    fn put_back(&mut self) -> Step {
        let (engine, registers) = (&mut self.engine, self.test_registers);
        if engine.next_step() == 0 {
            return engine.nested(|engine| registers.send(engine));
        }
        let cache = &mut engine.cache;
        cache.put(cache.get::<setup::RxDelay>());
        cache.put(cache.get::<setup::TxDelay>());
        cache.update(|r: Mode| r.with_fdd(self.states.duplex() == Duplex::Fdd));
        if self.tuning.power_changes(cache, &self.states) {
            engine.jobs.add(Job::Synthesizers);
        }
        Step::Done
    }

    fn put_back_and_unmute(&mut self) -> Step {
        let step = self.put_back();
        // After a fault the chip may not have reached Alert, and may be on air in the test's state.
        if matches!(step, Step::Done) && self.engine.fault.is_none() {
            self.attenuator.request_hold(&mut self.engine.jobs, false);
        }
        step
    }
}
