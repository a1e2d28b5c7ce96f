use ad9364_sim::{Eye, Fault, Path, Samples, Simulator};

use crate::support::{assert_near, micros, started, write_all};

/// The values of clock delay minus data delay at which a direction works.
fn working_delays(sim: &Simulator, path: Path) -> Vec<i8> {
    let works = |&delay: &i8| {
        let byte = if delay < 0 {
            delay.unsigned_abs()
        } else {
            delay.unsigned_abs() << 4
        };
        sim.write(0x006 + path as u16, &[byte]);
        let port = sim.data_port();
        [port.rx_intact, port.tx_intact][path as usize]
    };
    (-15..=15).filter(works).collect()
}

#[test]
fn each_direction_has_its_own_eye_at_each_rate() {
    let sim = started();
    assert_eq!(working_delays(&sim, Path::Rx).len(), 31);
    let narrowing = Eye::new(-2..=1)
        .closed_from_rate(61_440_000)
        .from_rate(30_720_000, 3..=4);
    sim.set_eye(Path::Rx, narrowing);
    sim.set_eye(Path::Tx, Eye::closed());
    assert_eq!(working_delays(&sim, Path::Tx), []);
    for (divider, expected) in [(3, &[-2, -1, 0, 1][..]), (2, &[3, 4]), (1, &[])] {
        sim.write(0x00A, &[divider]);
        assert_eq!(working_delays(&sim, Path::Rx), expected);
    }
}

#[test]
fn the_port_carries_what_the_test_registers_choose() {
    let sim = started();
    for (write, expected) in [
        ((0x3F4, 0x09), Samples::Nothing),
        ((0x014, 0x21), Samples::Prbs),
        ((0x3F4, 0x0B), Samples::Tone),
        ((0x3F6, 0x04), Samples::Masked),
        ((0x3F4, 0x01), Samples::Received),
        ((0x3F5, 0x01), Samples::Loopback),
        ((0x014, 0x05), Samples::Nothing),
    ] {
        write_all(&sim, &[write]);
        let changed = sim.now();
        sim.wait(micros(10));
        write_all(&sim, &[write]);
        let port = sim.data_port();
        assert_eq!(
            (port.carries, port.steady_since),
            (expected, changed),
            "{write:02X?}"
        );
    }
}

#[test]
fn the_clock_stops_by_a_fault_and_while_the_bbpll_calibrates() {
    let sim = started();
    assert_near(sim.data_port().clock_hz, 61.44e6, 1.0);
    sim.inject(Fault::DataClockStopped);
    assert_eq!(
        (sim.data_port().clock_hz, sim.data_port().rx_intact),
        (None, false)
    );
    sim.clear_faults();
    sim.write(0x03F, &[0x05]);
    assert_eq!(sim.data_port().clock_hz, None);
}
