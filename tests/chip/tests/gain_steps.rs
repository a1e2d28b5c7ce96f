//! The RSSI gain-step calibration, with the words of the recording `rssi_gain_step_tdd`.

use ad9364::*;
use ad9364_sim::{self as sim, Reading, Table};
use chip_tests::{Call, Rig};

use crate::agreement::assert_holds;
use crate::clock_choices::{range, refusal};
use crate::upkeep::assert_polled_on_time;

const LNA: [u8; 4] = [55, 41, 8, 6];
const MIXER: [u8; 15] = [6, 27, 31, 44, 24, 42, 29, 63, 5, 26, 61, 30, 48, 53, 8];
pub const STEPS: GainSteps = GainSteps::new(Hertz::from_mhz(3_460), LNA, MIXER);

fn with_tone(change: impl FnOnce(&mut Config)) -> Rig {
    let rig = Rig::started(|config| {
        config.rx_lo = Hertz::from_mhz(3_460);
        change(config);
    });
    rig.sim.set_reading(Reading::LnaErrors(LNA));
    rig.sim.set_reading(Reading::MixerErrors(MIXER));
    rig
}

#[track_caller]
fn assert_loaded(rig: &Rig) {
    let words = |table| -> Vec<u8> { rig.sim.table(table).values().map(|row| row[0]).collect() };
    assert_eq!(words(Table::LnaDifference), [0x2C, 0x10, 0x06, 0x00]);
    assert_eq!(words(Table::LnaError), LNA);
    assert_eq!(words(Table::MixerError), MIXER);
    rig.sim.audit();
    assert_holds(
        rig,
        &[(0x15D, 0xFF, 0xB8), (0x143, 0xFF, 0), (0x147, 0xFF, 0x3F)],
    );
}

fn rssi_setup(rig: &Rig) -> Vec<u8> {
    (0x150..=0x158).map(|it| rig.register(it)).collect()
}

#[test]
fn the_calibration_fills_the_tables_and_keeps_the_state_and_the_rssi_setup() {
    use State::*;
    for (duplex, state) in [(Duplex::Fdd, Fdd), (Duplex::Fdd, Wait), (Duplex::Tdd, Rx)] {
        let mut rig = with_tone(|config| (config.duplex, config.state) = (duplex, Some(state)));
        let mut setup = RssiSetup::new();
        setup.restart = RssiRestart::OnRequest;
        rig.radio.set_rssi_setup(&setup).unwrap();
        let before = rssi_setup(&rig);
        assert_eq!(rig.radio.calibrate_gain_steps(), Ok(STEPS));
        assert_loaded(&rig);
        assert_holds(&rig, &[(0x145, 0xFF, 0x0F), (0x148, 0xFF, 0x0E)]);
        assert_eq!(rssi_setup(&rig), before);
        assert_eq!(rig.radio.read_state(), Ok(state));
    }
}

#[test]
fn it_runs_with_the_vendors_rssi_setup_and_closes_each_table_as_the_manual_asks() {
    let mut rig = with_tone(|_| ());
    let traffic = rig.traffic_of(&Call::CalibrateGainSteps);
    // 20 gains of 63 + 16,384 cycles at 30.72 MHz.
    assert_polled_on_time(&rig, 10_707);
    let run = "W 158 0D\nW 150 0E\nW 016 08\n";
    assert!(traffic.contains(run), "{traffic}");
    let controls: Vec<_> = traffic
        .lines()
        .filter_map(|it| it.strip_prefix("W 143 "))
        .collect();
    for strobe in ["23", "25", "29"] {
        assert!(
            controls.windows(3).any(|it| it == [strobe, "21", "00"]),
            "{controls:?}"
        );
    }
}

#[test]
fn saved_bytes_load_on_a_restarted_chip_at_any_lo() {
    let steps = with_tone(|_| ()).radio.calibrate_gain_steps().unwrap();
    assert_eq!((steps.lna_errors(), steps.mixer_errors()), (LNA, MIXER));
    let bytes = steps.to_bytes();
    assert_eq!(
        bytes[..],
        [&[0xB8 / 2, 0x2C, 0x10, 0x06, 0x00], &LNA[..], &MIXER].concat()
    );
    let mut rig = Rig::started(|_| ());
    rig.radio
        .load_gain_steps(&GainSteps::from_bytes(bytes))
        .unwrap();
    assert_loaded(&rig);
}

#[test]
fn the_lna_figures_change_at_each_bands_edge() {
    let bands = [[0xC0, 0x2E], [0xC0, 0x2C], [0xB8, 0x2C], [0xA0, 0x24]];
    for (edge, pair) in [1_300_000_000, 3_300_000_000, 4_100_000_000]
        .into_iter()
        .zip(bands.windows(2))
    {
        let found = [edge - 1, edge].map(|lo| {
            let bytes = GainSteps::new(Hertz::new(lo), LNA, MIXER).to_bytes();
            [2 * bytes[0], bytes[1]]
        });
        assert_eq!(found, pair);
    }
}

#[test]
fn damaged_bytes_are_refused() {
    let rig = &mut Rig::started(|_| ());
    for index in 0..24 {
        let (mut bytes, max) = (STEPS.to_bytes(), if index == 0 { 127 } else { 63 });
        bytes[index] = max as u8 + 1;
        let load = Call::LoadGainSteps(GainSteps::from_bytes(bytes));
        assert_eq!(
            range(rig, &load),
            (Quantity::GainStepWord, [max + 1, 0, max])
        );
    }
}

#[test]
fn the_correction_needs_whole_tables_and_goes_off_with_new_ones() {
    let mut rig = with_tone(|_| ());
    let on = Call::GainStepCorrection(true);
    assert_eq!(refusal(&mut rig, &on), Refusal::NoGainSteps);
    rig.cost_of(&Call::GainStepCorrection(false));
    for fill in [
        Call::CalibrateGainSteps,
        Call::LoadGainSteps(STEPS),
        Call::CalibrateGainSteps,
    ] {
        rig.cost_of(&fill);
        assert_loaded(&rig);
        rig.cost_of(&on);
        assert_holds(&rig, &[(0x147, 0xFF, 0xBF)]);
    }
    let transaction = rig.sim.cost().transactions + 20;
    rig.sim.inject(sim::Fault::WriteLost { transaction });
    assert!(rig.radio.load_gain_steps(&STEPS).is_err());
    assert_eq!(refusal(&mut rig, &on), Refusal::NoGainSteps);
}

#[test]
fn any_call_puts_back_what_an_interrupted_calibration_borrowed() {
    let length = with_tone(|_| ())
        .cost_of(&Call::CalibrateGainSteps)
        .transactions;
    let mut rig = with_tone(|_| ());
    let before = rssi_setup(&rig);
    for offset in 0..length - 4 {
        let transaction = rig.sim.cost().transactions + offset;
        rig.sim.inject(sim::Fault::WriteLanded { transaction });
        assert!(matches!(
            rig.radio.calibrate_gain_steps(),
            Err(Error::Bus(_))
        ));
        rig.sim.clear_faults();
        rig.radio.set_tx_muted(offset % 2 == 0).unwrap();
        assert_eq!(rssi_setup(&rig), before, "{offset}");
        assert_holds(&rig, &[(0x017, 0x0F, 0x0A), (0x143, 0x01, 0)]);
    }
}

#[test]
fn a_calibration_that_never_ends_is_named_and_leaves_the_radio_running() {
    let mut rig = with_tone(|_| ());
    let before = rssi_setup(&rig);
    rig.sim
        .inject(sim::Fault::NeverFinishes(sim::Calibration::RxGainStep));
    let timeout = Fault::Timeout(Operation::GainSteps);
    assert_eq!(rig.radio.calibrate_gain_steps(), Err(timeout.into()));
    assert_eq!(rssi_setup(&rig), before);
    assert_eq!(rig.radio.read_state(), Ok(State::Fdd));
}

#[test]
fn it_is_refused_while_the_receiver_cannot_run() {
    for (state, reason) in [
        (State::Tx, Refusal::ReceiverOff),
        (State::Sleep, Refusal::Asleep),
    ] {
        let mut rig =
            with_tone(|config| (config.duplex, config.state) = (Duplex::Tdd, Some(state)));
        assert_eq!(refusal(&mut rig, &Call::CalibrateGainSteps), reason);
    }
}
