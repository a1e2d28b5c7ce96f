//! Writes through the PAC, behind the driver's back.

use ad9364::Path::Rx;
use ad9364::{Decibels, GainMode, Hertz, Refusal, RxPort, State, TxPort};
use chip_tests::{Call, Rig};

#[test]
fn a_call_overwrites_what_a_raw_write_changed() {
    let mhz = Hertz::from_mhz;
    let cases = [
        (Call::Lo(Rx, mhz(2437)), [0x005, 0x233, 0x23B]),
        (
            Call::TxAttenuation(Decibels::new(20)),
            [0x073, 0x074, 0x073],
        ),
        (Call::SampleRate(mhz(20)), [0x044, 0x003, 0x150]),
        (Call::Bandwidth(Rx, mhz(10)), [0x1F8, 0x1DC, 0x207]),
        (Call::GainMode(GainMode::Manual), [0x0FA, 0x124, 0x0FE]),
    ];
    for (call, addresses) in cases {
        for address in addresses {
            let mut rig = Rig::started(|_| ());
            rig.cost_of(&call);
            let (expected, spoilt) = (rig.sim.snapshot(), rig.register(address) ^ 1);
            rig.radio.registers().write_raw(address, spoilt).unwrap();
            rig.cost_of(&call);
            assert_eq!(
                expected.differences(&rig.sim.snapshot()),
                [],
                "{address:#05X}"
            );
        }
    }
}

#[test]
fn a_raw_write_stays_when_the_driver_sets_a_neighbouring_field() {
    let mut rig = Rig::started(|_| ());
    let port_b = ad9364::pac::enums::TxPort::B;
    rig.radio
        .registers()
        .setup()
        .rf_ports()
        .modify(|r| r.with_tx_output(port_b))
        .unwrap();
    rig.radio.set_rx_port(RxPort::CNegative).unwrap();
    let chip = rig.sim.settings();
    assert_eq!((chip.rx_port, chip.tx_port), (Some("c_n"), Some("b")));
    rig.radio.set_tx_port(TxPort::A).unwrap();
    assert_eq!(rig.sim.settings().tx_port, Some("a"));
}

#[test]
fn a_raw_change_of_state_is_the_one_that_a_calibration_returns_to() {
    let mut rig = Rig::started(|_| ());
    rig.radio.registers().write_raw(0x014, 0x0D).unwrap();
    rig.radio.set_rx_bandwidth(Hertz::from_mhz(5)).unwrap();
    assert_eq!(rig.radio.read_state(), Ok(State::Alert));
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn a_raw_write_to_the_gain_table_is_gone_after_a_band_change() {
    let [mut rig, mut untouched] = [(); 2].map(|()| Rig::started(|_| ()));
    for (address, value) in [(0x130, 76), (0x131, 3), (0x137, 0x1E), (0x137, 0)] {
        rig.radio.registers().write_raw(address, value).unwrap();
    }
    for rig in [&mut rig, &mut untouched] {
        rig.radio.set_rx_lo(Hertz::from_mhz(900)).unwrap();
    }
    assert_eq!(
        untouched.sim.snapshot().differences(&rig.sim.snapshot()),
        []
    );
}

#[test]
fn a_raw_reset_needs_a_new_start() {
    let mut rig = Rig::started(|_| ());
    rig.radio.registers().write_raw(0x000, 0x81).unwrap();
    assert_eq!(
        rig.radio.set_state(State::Alert),
        Err(Refusal::NotStarted.into())
    );
}

#[test]
fn the_built_in_filter_is_loaded_again_after_a_raw_write_to_it() {
    let slow = Hertz::from_mhz(1);
    let mut rig = Rig::started(|config| config.sample_rate = slow);
    rig.radio.registers().write_raw(0x0F6, 0).unwrap();
    rig.radio.set_sample_rate(slow).unwrap();
    assert_eq!(rig.sim.settings().rx.fir.unwrap().dc_gain, Some(1.0));
}
