use ad9364_sim::{Calibration, ComplaintKind, Path, Simulator, State};

use crate::support::{complaints, started, write_all};

fn state(sim: &Simulator) -> State {
    sim.settings().state.unwrap()
}

fn pulse(set: impl Fn(bool)) {
    set(true);
    set(false);
}

#[test]
fn spi_commands_move_it() {
    let sim = started();
    let steps = [
        (0x014, 0x21, State::Fdd, 0x1A),
        (0x014, 0x41, State::Alert, 0x15),
        (0x013, 0x00, State::Alert, 0x15),
        (0x014, 0x41, State::Rx, 0x18),
        (0x014, 0x01, State::Alert, 0x15),
        (0x014, 0x21, State::Tx, 0x16),
        (0x014, 0x00, State::Wait, 0x10),
        (0x014, 0x04, State::Alert, 0x15),
        (0x014, 0x40, State::Rx, 0x18),
        (0x014, 0x00, State::Wait, 0x10),
        (0x009, 0x12, State::Sleep, 0x10),
    ];
    for (address, value, expected, code) in steps {
        sim.write(address, &[value]);
        assert_eq!(
            (state(&sim), sim.read(0x017)),
            (expected, code),
            "{value:02X} to {address:03X}"
        );
    }
    assert_eq!(complaints(&sim), []);
}

#[test]
fn pin_levels_move_it_only_under_pin_control() {
    let sim = started();
    write_all(&sim, &[(0x013, 0x00), (0x014, 0x09)]);
    sim.set_enable_pin(true);
    assert_eq!(state(&sim), State::Alert);
    sim.write(0x014, &[0x19]);
    assert_eq!(state(&sim), State::Rx);
    sim.set_enable_pin(false);
    sim.write(0x014, &[0x39]);
    assert_eq!(state(&sim), State::Alert);
    sim.set_txnrx_pin(true);
    sim.set_enable_pin(true);
    assert_eq!(state(&sim), State::Tx);
}

#[test]
fn each_pulse_takes_one_step() {
    let sim = started();
    sim.write(0x014, &[0x10]);
    for expected in [State::Fdd, State::Wait, State::Alert, State::Fdd] {
        pulse(|level| sim.set_enable_pin(level));
        assert_eq!(state(&sim), expected);
    }
}

#[test]
fn in_independent_fdd_each_pin_switches_its_path_and_the_state_stays() {
    let sim = started();
    let seen = || (state(&sim), Path::ALL.map(|path| sim.is_on(path)));
    write_all(&sim, &[(0x015, 0x84), (0x014, 0x21)]);
    assert_eq!(seen(), (State::Fdd, [false, false]));
    pulse(|level| sim.set_txnrx_pin(level));
    assert_eq!(seen(), (State::Fdd, [false, true]));
    pulse(|level| sim.set_enable_pin(level));
    pulse(|level| sim.set_txnrx_pin(level));
    assert_eq!(seen(), (State::Fdd, [true, false]));

    sim.write(0x014, &[0x29]);
    assert_eq!(seen(), (State::Fdd, [false, false]));
    sim.set_txnrx_pin(true);
    assert_eq!(seen(), (State::Fdd, [false, true]));
    assert_eq!(complaints(&sim), []);

    sim.write(0x014, &[0x0D]);
    sim.write(0x014, &[0x19]);
    sim.set_enable_pin(true);
    assert_eq!(seen(), (State::Alert, [false, false]));
}

#[test]
fn a_single_synthesizer_must_be_turned_round_and_lock_first() {
    let unlocked = [ComplaintKind::NotLocked { path: Path::Tx }];
    let complaints_on_entering_tx = |sim: &Simulator| {
        let sim = sim.fork();
        sim.write(0x014, &[0x21]);
        complaints(&sim)
    };
    let sim = started();
    write_all(&sim, &[(0x013, 0x00), (0x015, 0x00)]);
    assert_eq!(complaints_on_entering_tx(&sim), unlocked);
    sim.write(0x015, &[0x10]);
    assert_eq!(complaints_on_entering_tx(&sim), unlocked);
    sim.wait_for(Calibration::Vco(Path::Tx));
    assert_eq!(complaints_on_entering_tx(&sim), []);
}
