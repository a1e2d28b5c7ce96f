use ad9364_sim::trace::Event;
use ad9364_sim::{GainMode, Options, Reading, Simulator, State};

use crate::support::{assert_near, started, started_with, write_all};

#[test]
fn the_clock_chain_follows_its_dividers() {
    let sim = started();
    write_all(&sim, &[(0x00A, 0x0A), (0x003, 0x67), (0x002, 0x6A)]);
    let settings = sim.settings();
    assert_near(settings.bbpll_hz, 983.04e6, 9.6);
    let expected = [
        [245.76, 81.92, 81.92, 40.96, 10.24],
        [122.88, 40.96, 20.48, 20.48, 10.24],
    ];
    for (chain, expected) in [&settings.rx, &settings.tx].into_iter().zip(expected) {
        let found = [
            chain.converter_hz,
            chain.hb3_hz,
            chain.hb2_hz,
            chain.hb1_hz,
            chain.sample_rate_hz,
        ];
        found
            .into_iter()
            .zip(expected)
            .for_each(|(found, mhz)| assert_near(found, mhz * 1e6, 2.4));
        assert_near(chain.sample_rate_step_hz, 40e6 / 2_088_960.0 / 96.0, 1e-9);
    }
    assert_near(settings.data_clock_hz, 20.48e6, 0.2);
}

#[test]
fn an_lo_comes_from_its_words_divider_and_reference() {
    let sim = started();
    sim.write(0x235, &[0x66, 0x66, 0x5A, 0x00, 0x56]);
    sim.write(0x005, &[0x72]);
    let settings = sim.settings();
    assert_near(settings.rx.lo_hz, 868e6, 0.6);
    assert_near(settings.rx.lo_step_hz, 1.192, 0.001);
    assert_eq!(
        (settings.tx.lo_hz, settings.tx.external_lo),
        (None, Some(true))
    );
    sim.set_reference_hz(20_000_000);
    assert_near(sim.settings().rx.lo_hz, 434e6, 0.3);
}

#[test]
fn bandwidths_come_from_the_tuning_registers() {
    let sim = started();
    write_all(&sim, &[(0x1FB, 0x02), (0x1FC, 0x40), (0x0D6, 0x1C)]);
    let settings = sim.settings();
    assert_eq!(settings.rx.bandwidth_hz, Some(5e6));
    let (lowest, highest) = settings.tx.bandwidth_range_hz.unwrap();
    assert!(
        4.8e6 < lowest && lowest <= 5e6 && 5e6 < highest && highest < 5.1e6,
        "{lowest} to {highest}"
    );
}

#[test]
fn what_was_never_programmed_is_unknown() {
    let settings = Simulator::default().settings();
    let frequencies = [
        settings.bbpll_hz,
        settings.rx.lo_hz,
        settings.tx.sample_rate_hz,
        settings.rx.bandwidth_hz,
    ];
    assert_eq!(frequencies, [None; 4]);
    assert_eq!(
        (settings.state, settings.fdd),
        (Some(State::Sleep), Some(true))
    );
    assert_eq!(
        started_with(Options::new().unknown_reference())
            .settings()
            .rx
            .lo_hz,
        None
    );
}

#[test]
fn a_dump_determines_a_value_only_with_every_register_that_it_needs() {
    let dump = [
        (0x005, 0x11),
        (0x231, 120),
        (0x232, 0),
        (0x233, 0),
        (0x234, 0),
        (0x235, 0),
        (0x2AB, 7),
        (0x2AC, 0xFF),
    ];
    let lo_without = |missing: u16| {
        let sim = Simulator::new(Options::new().unknown_start(true));
        dump.iter()
            .filter(|(address, _)| *address != missing)
            .for_each(|&(address, value)| sim.load(address, value));
        assert_eq!((sim.settings().state, sim.register(0x013)), (None, None));
        sim.settings().rx.lo_hz
    };
    assert_eq!(lo_without(0x000), Some(2.4e9));
    assert_eq!(dump.map(|(address, _)| lo_without(address)), [None; 8]);
}

#[test]
fn a_dump_or_a_log_gives_state_lock_and_attenuation() {
    let registers = [
        (0x017, 0x1A),
        (0x247, 0x02),
        (0x073, 0x2D),
        (0x074, 0x00),
        (0x077, 0x40),
        (0x004, 0x60),
    ];
    let [dump, log] = [(); 2].map(|()| Simulator::new(Options::new().unknown_start(true)));
    for (address, value) in registers {
        dump.load(address, value);
        log.replay(
            &Event::parse(&format!("R {address:X} {value:X}"))
                .unwrap()
                .unwrap(),
        );
    }
    for settings in [dump.settings(), log.settings()] {
        assert_eq!(
            (settings.state, settings.rx.locked, settings.tx.locked),
            (Some(State::Fdd), true, false)
        );
        assert_eq!(settings.tx_attenuation_db, Some(11.25));
        assert_eq!(
            (settings.rx_port, settings.tx_port),
            (Some("c_p"), Some("b"))
        );
    }
}

#[test]
fn attenuation_written_a_byte_at_a_time_goes_on_air_half_written() {
    let from_63_75_to_64 = [(0x073, 0x00), (0x074, 0x01)];
    let sim = started();
    write_all(&sim, &[(0x073, 0xFF), (0x07C, 0x40)]);
    let careful = sim.fork();
    write_all(&sim, &from_63_75_to_64);
    assert_eq!(sim.attenuation_history(), [63.75, 0.0, 64.0]);

    write_all(&careful, &[(0x077, 0x00), (0x07C, 0x00)]);
    write_all(&careful, &from_63_75_to_64);
    assert_eq!(careful.settings().tx_attenuation_db, Some(63.75));
    careful.write(0x07C, &[0x40]);
    assert_eq!(careful.attenuation_history(), [63.75, 64.0]);
}

#[test]
fn attenuation_written_without_an_update_waits_for_alert() {
    let sim = started();
    write_all(&sim, &[(0x077, 0x00), (0x073, 40), (0x07C, 0x40)]);
    write_all(&sim, &[(0x014, 0x21), (0x07C, 0x00), (0x073, 80)]);
    assert_eq!(sim.attenuation_history(), [10.0]);
    sim.write(0x014, &[0x01]);
    assert_eq!(sim.attenuation_history(), [10.0, 20.0]);
}

#[test]
fn gain_is_the_manual_row_or_under_agc_the_reading() {
    let sim = started();
    for (index, row) in [(3, [0x00, 0x21, 0x44]), (9, [0x02, 0x38, 0x6F])] {
        sim.write(0x133, &row);
        write_all(&sim, &[(0x130, index), (0x137, 0x0E)]);
    }
    sim.write(0x109, &[3]);
    assert_eq!((sim.settings().rx_gain_db, sim.read(0x2B0)), (Some(33), 3));
    sim.write(0x0FA, &[0xE2]);
    assert_eq!(
        (sim.settings().gain_mode, sim.settings().rx_gain_db),
        (Some(GainMode::SlowAttack), None)
    );
    sim.set_reading(Reading::GainIndex(9));
    assert_eq!(
        (sim.settings().rx_gain_db, sim.read(0x2B0), sim.read(0x109)),
        (Some(73), 9, 9)
    );
}

#[test]
fn a_forgotten_register_takes_what_depends_on_it_along() {
    let sim = started();
    write_all(
        &sim,
        &[(0x137, 0x0A), (0x130, 0), (0x131, 1), (0x137, 0x0E)],
    );
    for address in [0x231, 0x014, 0x131] {
        sim.forget(address);
    }
    write_all(&sim, &[(0x130, 1), (0x137, 0x0E)]);
    let settings = sim.settings();
    assert_eq!(
        (sim.register(0x231), settings.rx.lo_hz, settings.state),
        (None, None, None)
    );
    assert_eq!(settings.tx.lo_hz, Some(2.4e9));
    assert_eq!(
        sim.table(ad9364_sim::Table::Gain)
            .into_keys()
            .collect::<Vec<_>>(),
        [0]
    );
}
