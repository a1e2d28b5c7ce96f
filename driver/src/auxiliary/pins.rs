//! The general-purpose and the control outputs.

use ad9364_pac::{Register, control_output, gpo};
use arbitrary_int::UInt;

use super::settings::{Gpo, GpoMode, Schedule};
use crate::engine::{Cache, Engine};
use crate::error::{Checker, Outcome, Quantity};
use crate::field::bits;

/// A field with one bit for each pin, with this pin's set or cleared.
pub(super) fn with_pin<const N: usize>(field: UInt<u8, N>, pin: u8, set: bool) -> UInt<u8, N> {
    bits((field.value() & !(1 << pin) | u8::from(set) << pin).into())
}

impl Schedule {
    pub(super) fn steady(on: bool) -> Self {
        Self {
            idle: on,
            rx: on,
            tx: on,
            ..Self::default()
        }
    }

    /// Gives the Rx and Tx delays in microseconds.
    pub(super) fn check(&self, check: &mut Checker) -> Outcome<[u8; 2]> {
        let mut micros = |delay| check.time(Quantity::SwitchDelay, delay, 0, 255_000);
        Ok([micros(self.rx_delay)?, micros(self.tx_delay)?].map(|ns| (ns / 1_000) as u8))
    }
}

pub(crate) fn request_gpo(engine: &mut Engine, gpo: Gpo, mode: GpoMode) -> Outcome {
    // Manual control is for all four pins or none, so a steady level is a schedule too.
    let schedule = match mode {
        GpoMode::Low => Schedule::steady(false),
        GpoMode::High => Schedule::steady(true),
        GpoMode::Scheduled(schedule) => schedule,
    };
    let [rx_delay, tx_delay] = schedule.check(&mut engine.check)?;
    let pin = gpo as u8;
    engine
        .cache
        .stage(gpo::Gpo0RxDelay::OFFSET + u16::from(pin), rx_delay);
    engine
        .cache
        .stage(gpo::Gpo0TxDelay::OFFSET + u16::from(pin), tx_delay);
    engine
        .cache
        .update(|r: gpo::Levels| r.with_idle(with_pin(r.idle(), pin, schedule.idle)));
    engine.cache.update(|r: gpo::AutoToggle| {
        r.with_rx(with_pin(r.rx(), pin, schedule.rx != schedule.idle))
            .with_tx(with_pin(r.tx(), pin, schedule.tx != schedule.idle))
    });
    Ok(())
}

pub(crate) fn stage_control_outputs(cache: &mut Cache, row: u8, pins: u8) {
    cache.put(control_output::Pointer(row));
    cache.put(control_output::Enable(pins));
}
