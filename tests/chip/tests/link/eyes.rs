//! What the search finds.

use std::time::Duration;

use ad9364::{Error, Hertz, LinkError, LinkTuning, Path, PortDelays, Refusal, State};
use ad9364_sim::Eye;
use ad9364_sim::Path::{Rx, Tx};

use super::{Design, TUNED, UNTUNED, assert_back, course, rig, tune};

#[test]
fn an_eye_that_straddles_zero_is_centred() {
    let mut rig = rig(|_| {});
    let before = rig.sim.fork();
    let (tuned, looks) = tune(&mut rig, &LinkTuning::default());
    let tuned = tuned.unwrap();
    assert_eq!(tuned.rx, (-4..=6).collect());
    assert_eq!(tuned.tx, Some((-9..=-3).collect()));
    let delays = PortDelays {
        rx_clock: 1,
        rx_data: 0,
        tx_clock: 0,
        tx_data: 6,
    };
    assert_eq!((tuned.delays, rig.radio.port_delays()), (delays, delays));
    assert_back(&rig.sim, &before, TUNED, "");
    assert_eq!(rig.sim.complaints(), []);
    assert!(!rig.radio.is_tx_muted());
    let dwell = Duration::from_millis(4);
    assert_eq!(
        course(&looks, |it| (it.path, it.data_clock_hz, it.dwell)),
        [(Path::Rx, 61_440_000, dwell), (Path::Tx, 61_440_000, dwell)]
    );
    // Every delay, the centre again, and the centre without the signal.
    assert_eq!(looks.len(), 2 * (31 + 2));
}

#[test]
fn eyes_anywhere_give_their_middles() {
    let mut rig = rig(|_| {});
    for (rx, tx, registers) in [
        (-15..=-15, 15..=15, [0x0F, 0xF0]),
        (9..=15, -15..=-11, [0xC0, 0x0D]),
        (-15..=15, -1..=1, [0x00, 0x00]),
        (-7..=2, 0..=9, [0x02, 0x40]),
    ] {
        rig.sim.set_eye(Rx, Eye::new(rx));
        rig.sim.set_eye(Tx, Eye::new(tx));
        tune(&mut rig, &LinkTuning::new()).0.unwrap();
        assert_eq!([0x006, 0x007].map(|it| rig.register(it)), registers);
    }
}

#[test]
fn several_rates_give_the_eye_that_they_share() {
    let mut rig = rig(|_| {});
    let narrowing = Eye::new(-9..=4).from_rate(40_000_000, -5..=9);
    rig.sim
        .set_eye(Rx, narrowing.from_rate(61_000_000, -2..=12));
    let before = rig.sim.fork();
    let mut tuning = LinkTuning::at(LinkTuning::HIGH_RATES);
    tuning.dwell = Duration::from_micros(70);
    let (tuned, looks) = tune(&mut rig, &tuning);
    assert_eq!(tuned.unwrap().rx, (-2..=4).collect());
    let expected = [Path::Rx, Path::Tx].map(|path| {
        [25_000_000, 40_000_000, 61_440_000]
            .map(|hz| (path, Hertz::new(hz), 2 * hz as u32, tuning.dwell))
    });
    assert_eq!(
        course(&looks, |it| (it.path, it.rate, it.data_clock_hz, it.dwell)),
        expected.concat()
    );
    assert_back(&rig.sim, &before, TUNED, "");
    assert!(!rig.radio.is_tx_quadrature_due());
    assert_eq!(rig.sim.complaints(), []);
    let history = rig.sim.attenuation_history();
    assert_eq!(history[before.attenuation_history().len()..], [89.75, 10.0]);
}

#[test]
fn rx_can_be_tuned_alone() {
    let mut rig = rig(|_| {});
    let (before, mut tuning) = (rig.sim.fork(), LinkTuning::new());
    tuning.tx = false;
    let (tuned, looks) = tune(&mut rig, &tuning);
    assert_eq!(tuned.unwrap().tx, None);
    assert_eq!(course(&looks, |it| it.path), [Path::Rx]);
    assert_back(&rig.sim, &before, [TUNED[0], UNTUNED[1]], "");
}

#[test]
fn a_centre_that_fails_its_second_look_is_given_up() {
    let mut rig = rig(|_| {});
    // Call 0 starts the test, and the next 31 are the sweep.
    let mut design = Design::new(&rig.sim).before(|call, sim| {
        if call == 32 {
            sim.set_eye(Rx, Eye::new(-4..=0));
        }
        Ok(())
    });
    let tuned = rig.radio.tune_link(&mut design, &LinkTuning::new());
    assert_eq!(tuned.unwrap().rx.opening(), Some(-4..=0));
    assert_eq!(rig.register(0x006), 0x02);
}

#[test]
fn delays_change_only_off_the_air_and_have_time_to_act() {
    let mut rig = rig(|_| {});
    let (replica, earlier) = (rig.sim.fork(), rig.sim.trace().events().len());
    let mut design = Design::new(&rig.sim).before(|_, sim| {
        let is_testing = sim.register(0x3F4) != Some(0) || sim.register(0x3F5) != Some(0);
        let steady = sim.now() - sim.data_port().steady_since;
        assert!(!is_testing || steady >= Duration::from_micros(100));
        Ok(())
    });
    let tuning = LinkTuning::at(&LinkTuning::HIGH_RATES[..1]);
    rig.radio.tune_link(&mut design, &tuning).unwrap();
    let mut changes = 0;
    for event in &rig.sim.trace().events()[earlier..] {
        let delays = || [0x006, 0x007].map(|it| replica.register(it));
        let (before, was_on) = (delays(), replica.is_on(Rx));
        replica.replay(event);
        assert!(delays() == before || !was_on, "{event:?}");
        changes += usize::from(delays() != before);
    }
    assert!(changes > 62);
}

#[test]
fn at_the_present_rate_no_clock_or_calibration_is_touched() {
    let mut rig = rig(|_| {});
    let earlier = rig.sim.trace().to_string().len();
    tune(&mut rig, &LinkTuning::new()).0.unwrap();
    let trace = rig.sim.trace().to_string();
    let writes = trace[earlier..]
        .lines()
        .filter_map(|it| it.strip_prefix("W "));
    let registers: std::collections::BTreeSet<_> = writes.map(|it| &it[..3]).collect();
    // The delays, the state, the attenuation and the test registers.
    let expected = ["006", "007", "014", "074", "07C", "3F4", "3F5", "3F6"];
    assert_eq!(registers, expected.into());
}

#[test]
fn a_refusal_writes_nothing() {
    let mut rig = rig(|_| {});
    let rates = [Hertz::from_mhz(25), Hertz::from_mhz(62)];
    let before = rig.sim.cost();
    let error = tune(&mut rig, &LinkTuning::at(&rates)).0.unwrap_err();
    let refused = rig.radio.set_sample_rate(rates[1]).unwrap_err();
    assert_eq!(error, LinkError::Driver(refused));
    assert_eq!(error.to_string(), refused.to_string());
    assert_eq!(rig.sim.cost(), before);

    rig.radio.set_state(State::Sleep).unwrap();
    let asleep = LinkError::Driver(Error::Refused(Refusal::Asleep));
    assert_eq!(tune(&mut rig, &LinkTuning::new()).0, Err(asleep));
}
