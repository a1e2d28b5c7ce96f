//! After a failure the transmitter is no louder, and the driver takes nothing on trust.

use ad9364::Path::Tx;
use ad9364::{Ad9364, Bist, Config, Decibels, Fault, Hertz, Operation, State};
use ad9364_sim::{self as sim, Simulator};
use chip_tests::{Call, Rig};

fn lose_next_transaction(rig: &Rig) {
    let transaction = rig.sim.cost().transactions;
    rig.sim.inject(sim::Fault::WriteLost { transaction });
}

#[test]
fn a_failed_wake_stays_asleep_and_can_be_repeated() {
    let [mut rig, mut healthy] =
        [(); 2].map(|()| Rig::started(|config| config.state = Some(State::Sleep)));
    rig.sim.inject(sim::Fault::ForcedRead {
        address: 0x05E,
        value: 0,
    });
    assert_eq!(
        rig.radio.set_state(State::Fdd),
        Err(Fault::Timeout(Operation::BbpllLock).into())
    );
    assert_eq!(rig.sim.settings().state, Some(sim::State::Sleep));
    rig.sim.clear_faults();
    for rig in [&mut rig, &mut healthy] {
        rig.radio.set_state(State::Fdd).unwrap();
    }
    assert_eq!(healthy.sim.snapshot().differences(&rig.sim.snapshot()), []);
}

#[test]
fn a_chip_that_will_not_leave_fdd_is_reported_each_time() {
    let mut rig = Rig::started(|_| ());
    rig.sim.inject(sim::Fault::ForcedRead {
        address: 0x017,
        value: 0x1A,
    });
    for call in [
        Call::State(State::Alert),
        Call::State(State::Alert),
        Call::Calibrate(ad9364::Calibration::RfDc),
    ] {
        assert_eq!(
            rig.call(&call),
            Err(Fault::Timeout(Operation::StateChange).into())
        );
    }
}

#[test]
fn the_chip_does_not_go_on_air_after_a_retune_that_never_locked() {
    let mut rig = Rig::started(|config| config.state = Some(State::Alert));
    rig.sim
        .inject(sim::Fault::NeverFinishes(sim::Calibration::Vco(
            sim::Path::Tx,
        )));
    for call in [
        Call::Lo(Tx, Hertz::from_mhz(2410)),
        Call::State(State::Fdd),
        Call::State(State::Fdd),
    ] {
        assert_eq!(
            rig.call(&call),
            Err(Fault::Timeout(Operation::SynthesizerLock(Tx)).into())
        );
        assert_eq!(rig.sim.settings().state, Some(sim::State::Alert));
    }
}

#[test]
fn a_mute_goes_out_before_an_interrupted_change_of_state() {
    let mut rig = Rig::started(|config| config.state = Some(State::Alert));
    lose_next_transaction(&rig);
    rig.radio.set_state(State::Fdd).unwrap_err();
    let (replay, earlier) = (rig.sim.fork(), rig.sim.trace().events().len());
    rig.radio.set_tx_muted(true).unwrap();
    for event in &rig.sim.trace().events()[earlier..] {
        replay.replay(event);
        let chip = replay.settings();
        assert!(chip.state == Some(sim::State::Alert) || chip.tx_attenuation_db == Some(89.75));
    }
    assert_eq!(replay.settings().state, Some(sim::State::Fdd));
}

#[test]
fn a_test_signal_waits_for_an_interrupted_mute() {
    let mut rig = Rig::started(|_| ());
    lose_next_transaction(&rig);
    rig.radio.set_tx_muted(true).unwrap_err();
    rig.radio.set_bist(Bist::Prbs(Tx)).unwrap();
    assert_eq!(rig.sim.settings().tx_attenuation_db, Some(89.75));
}

struct BrokenPin;

impl embedded_hal::digital::ErrorType for BrokenPin {
    type Error = embedded_hal::digital::ErrorKind;
}

impl embedded_hal::digital::OutputPin for BrokenPin {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        Err(Self::Error::Other)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        Err(Self::Error::Other)
    }
}

#[test]
fn a_chip_that_could_not_be_reset_is_left_alone() {
    let running: Simulator = Rig::started(|config| config.tx_attenuation = Decibels::new(80)).sim;
    let before = running.cost();
    let mut radio = Ad9364::new(running.spi(), running.delay()).with_reset_pin(BrokenPin);
    assert_eq!(radio.init(&Config::new()), Err(Fault::ResetPin.into()));
    assert_eq!(running.cost(), before);
}

fn cut(rig: &Rig, later: u64, bytes: u8) {
    let transaction = rig.sim.cost().transactions + later;
    rig.sim.inject(sim::Fault::Cut { transaction, bytes });
}

#[test]
fn a_cut_attenuation_is_never_in_effect_and_a_mute_gets_through() {
    for (later, bytes) in (0..3).flat_map(|later| (1..4).map(move |bytes| (later, bytes))) {
        let mut rig = Rig::started(|_| ());
        let earlier = rig.sim.attenuation_history().len();
        cut(&rig, later, bytes);
        rig.radio.set_tx_attenuation(Decibels::new(70)).unwrap_err();
        rig.radio.set_tx_muted(true).unwrap();
        let history = rig.sim.attenuation_history().split_off(earlier);
        assert!(
            matches!(history[..], [89.75] | [70.0, 89.75]),
            "{history:?}"
        );
        assert_eq!(rig.sim.complaints(), []);
    }
}

#[test]
fn nothing_is_written_after_a_cut_until_the_chip_shows_that_it_is_in_step() {
    let mut rig = Rig::started(|_| ());
    cut(&rig, 1, 2);
    rig.radio.set_tx_muted(true).unwrap_err();
    rig.sim.inject(sim::Fault::ForcedRead {
        address: 0x037,
        value: 0x28,
    });
    for _ in 0..2 {
        assert_eq!(
            rig.radio.set_tx_muted(true),
            Err(Fault::NotFound(0x28).into())
        );
        assert_eq!(rig.radio.read_state(), Err(Fault::NotFound(0x28).into()));
        rig.radio.registers().read_raw(0x000).unwrap();
        assert_eq!(rig.sim.settings().tx_attenuation_db, Some(10.0));
    }
    rig.sim.clear_faults();
    rig.radio.set_tx_muted(true).unwrap();
    assert_eq!(rig.sim.settings().tx_attenuation_db, Some(89.75));
}

#[test]
fn a_raw_access_finds_its_step_too_and_the_next_call_mends_what_was_hit() {
    for bytes in 1..3 {
        let mut rig = Rig::started(|_| ());
        let before = rig.sim.snapshot();
        cut(&rig, 0, bytes);
        rig.radio.registers().write_raw(0x104, 0x2F).unwrap_err();
        assert_eq!(rig.radio.registers().read_raw(0x037), Ok(0x0A));
        let reads = rig.sim.cost().transactions;
        assert_eq!(rig.radio.registers().read_raw(0x037), Ok(0x0A));
        assert_eq!(rig.sim.cost().transactions, reads + 1);
        rig.radio.set_tx_muted(false).unwrap();
        assert_eq!(before.differences(&rig.sim.snapshot()), []);
    }
}

#[test]
fn a_start_without_a_reset_pin_finds_its_step_first() {
    let sim = Simulator::default();
    let mut radio = Ad9364::new(sim.spi(), sim.delay());
    sim.inject(sim::Fault::Cut {
        transaction: 20,
        bytes: 2,
    });
    radio.init(&Config::new()).unwrap_err();
    radio.init(&Config::new()).unwrap();
    assert_eq!(
        Rig::started(|_| ())
            .sim
            .snapshot()
            .differences(&sim.snapshot()),
        []
    );
    assert_eq!(sim.complaints(), []);
}

#[test]
fn a_read_after_a_cut_mends_what_its_own_zeros_hit() {
    let mut rig = Rig::started(|_| ());
    cut(&rig, 0, 2);
    rig.radio.set_lo_power(Tx, false).unwrap_err();
    rig.radio.read_rssi().unwrap();
    assert_eq!(rig.register(0x051), 0x10);
}

#[test]
fn both_locks_are_seen_after_a_cut_command_has_dropped_the_chip_to_wait() {
    let mut rig = Rig::started(|_| ());
    cut(&rig, 0, 2);
    rig.radio.set_state(State::Alert).unwrap_err();
    let traffic = rig.lines_of(&Call::State(State::Alert));
    chip_tests::assert_in_order(&traffic, &["W 014 00", "W 014 0D", "R 247", "R 287"]);
}
