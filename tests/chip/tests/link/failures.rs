//! However a tuning ends, the chip is put back.

use std::pin::pin;

use ad9364::{
    Config, Duplex, Error, Hertz, LinkError, LinkTuning, PortDelays, Reception, Tracking, asynch,
};
use ad9364_sim::Path::{Rx, Tx};
use ad9364_sim::{Calibration, Eye, Fault, Simulator, Yield};
use chip_tests::Rig;

use super::{Broken, Design, TUNED, UNTUNED, assert_back, is_muted, place_eyes, poll, rig, tune};

const AWAY: LinkTuning = LinkTuning::at(&[Hertz::from_mhz(40)]);

/// The mode with the most to put back.
fn tdd(config: &mut Config) {
    (config.duplex, config.dual_synthesizers) = (Duplex::Tdd, false);
}

/// Every step at the two ends, where the work differs, and a sample of those between.
fn steps(count: u64) -> impl Iterator<Item = u64> {
    (0..count).filter(move |step| *step < 24 || step + 72 > count || step % 13 == 0)
}

#[test]
fn a_closed_eye_shows_what_was_seen() {
    let mut rig = rig(|_| {});
    let before = rig.sim.fork();
    rig.sim.set_eye(Rx, Eye::closed());
    let error = tune(&mut rig, &LinkTuning::new()).0.unwrap_err();
    assert_eq!(
        error.to_string(),
        "no delay from -15 to 15 works: Rx at 30.72 MHz: ............................... closed"
    );
    assert_back(&rig.sim, &before, UNTUNED, "Rx");

    place_eyes(&rig.sim);
    (rig.sim).set_eye(Tx, Eye::new(-15..=-13).from_rate(40_000_000, 13..=15));
    let error = tune(&mut rig, &LinkTuning::at(LinkTuning::HIGH_RATES)).0;
    assert_eq!(
        error.unwrap_err().to_string(),
        "no delay from -15 to 15 works: \
         Tx at 40 MHz: ............................#O# centre 14, margin 1; \
         at the rates before: #O#............................ centre -14, margin 1; \
         Rx: ...........#####O#####......... centre 1, margin 5"
    );
    assert_back(&rig.sim, &before, UNTUNED, "Tx");
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn a_clock_that_stops_at_any_time_never_passes() {
    // Each direction has a start and 33 checks. The last of those is meant to fail anyway.
    for stale in [None, Some(Reception::Intact)] {
        let mut rig = rig(|_| {});
        let before = rig.sim.fork();
        for stop in 0..67 {
            let mut design = Design::new(&rig.sim).before(move |call, sim| {
                if call == stop {
                    sim.inject(Fault::DataClockStopped);
                }
                Ok(())
            });
            design.stale = stale;
            match rig.radio.tune_link(&mut design, &LinkTuning::new()) {
                Err(LinkError::NoClock(_)) => {}
                Err(LinkError::NoEye(_)) if design.stale == Some(Reception::Damaged) => {}
                other => panic!("{other:?} at {stop}"),
            }
            rig.sim.clear_faults();
            assert_back(&rig.sim, &before, UNTUNED, &format!("{stop}"));
        }
    }
    let mut rig = rig(|_| {});
    rig.sim.inject(Fault::DataClockStopped);
    assert_eq!(
        tune(&mut rig, &AWAY).0.unwrap_err().to_string(),
        "DATA_CLK does not reach the FPGA, or its checker is stuck (Rx at 40 MHz)"
    );
}

#[test]
fn an_error_of_the_fpga_puts_everything_back() {
    let mut rig = rig(tdd);
    let before = rig.sim.fork();
    for failing in [0, 1, 32, 33, 34, 50, 67] {
        let mut design = Design::new(&rig.sim)
            .before(move |call, _| if call == failing { Err(Broken) } else { Ok(()) });
        let error = rig.radio.tune_link(&mut design, &AWAY).unwrap_err();
        assert_eq!(error.to_string(), "the FPGA failed: Broken");
        assert_eq!(design.test, None);
        assert_back(&rig.sim, &before, UNTUNED, &format!("{failing}"));
    }
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn tx_stays_muted_while_the_fpga_cannot_be_stopped() {
    let mut rig = rig(|_| {});
    let before = rig.sim.fork();
    let dying = |sim, from| {
        Design::new(sim).before(move |call, _| if call >= from { Err(Broken) } else { Ok(()) })
    };
    let sim = &rig.sim;
    let mut fail_from = |from| {
        let outcome = rig.radio.tune_link(&mut dying(sim, from), &AWAY);
        assert_eq!(outcome, Err(LinkError::Fpga(Broken)));
        assert_eq!([0x006, 0x007].map(|it| sim.register(it).unwrap()), UNTUNED);
        assert_eq!(rig.radio.is_tx_muted(), is_muted(sim));
        is_muted(sim)
    };
    // In the Rx test it sends nothing, unless it was left sending. Call 68 ends the test.
    assert_eq!(
        [5, 68, 5, 68].map(&mut fail_from),
        [false, true, true, true]
    );
    rig.radio.set_tx_muted(false).unwrap();
    assert_back(sim, &before, UNTUNED, "unmuted");

    rig.radio.tune_link(&mut dying(sim, 34), &AWAY).unwrap_err();
    assert!(is_muted(sim));
    rig.radio.tune_link(&mut Design::new(sim), &AWAY).unwrap();
    assert_back(sim, &before, TUNED, "repeated");
}

#[test]
fn one_bus_error_anywhere_puts_everything_back() {
    let mut whole = rig(tdd);
    let earlier = whole.sim.cost();
    tune(&mut whole, &AWAY).0.unwrap();
    let mut rig = rig(tdd);
    let before = rig.sim.fork();
    for step in steps((whole.sim.cost() - earlier).transactions) {
        let transaction = rig.sim.cost().transactions + step;
        rig.sim.inject(match (step % 4) as u8 {
            0 => Fault::WriteLost { transaction },
            3 => Fault::WriteLanded { transaction },
            bytes => Fault::Cut { transaction, bytes },
        });
        let outcome = tune(&mut rig, &AWAY).0;
        assert!(
            matches!(outcome, Err(LinkError::Driver(Error::Bus(_)))),
            "{step}"
        );
        assert_back(&rig.sim, &before, UNTUNED, &format!("{step}"));
        assert_eq!(rig.sim.complaints(), [], "{step}");
    }
}

#[test]
fn a_chip_that_fails_on_the_way_is_put_back_once_it_works() {
    let mut rig = rig(tdd);
    let before = rig.sim.fork();
    // In the middle of the Tx test it starts to report FDD whatever it is told.
    let mut design = Design::new(&rig.sim).before(|call, sim| {
        if call == 50 {
            sim.inject(Fault::ForcedRead {
                address: 0x017,
                value: 0x0A,
            });
        }
        Ok(())
    });
    let outcome = rig.radio.tune_link(&mut design, &AWAY);
    assert!(matches!(outcome, Err(LinkError::Driver(Error::Chip(_)))));
    assert!(is_muted(&rig.sim));
    rig.sim.clear_faults();
    rig.radio.set_tracking(Tracking::ALL).unwrap();
    assert_back(&rig.sim, &before, UNTUNED, "state");

    rig.sim.inject(Fault::NeverFinishes(Calibration::Bbpll));
    let outcome = tune(&mut rig, &AWAY).0;
    assert!(matches!(outcome, Err(LinkError::Driver(Error::Chip(_)))));
    rig.sim.clear_faults();
    rig.radio.set_tracking(Tracking::ALL).unwrap();
    assert_back(&rig.sim, &before, UNTUNED, "BBPLL");
}

#[test]
fn what_a_dead_bus_reads_is_not_written_back() {
    let mut rig = rig(|_| {});
    let before = rig.sim.fork();
    rig.sim.inject(Fault::Absent { level: 0xFF });
    let error = tune(&mut rig, &AWAY).0.unwrap_err();
    assert_eq!(
        error,
        LinkError::Driver(ad9364::Fault::NotFound(0xFF).into())
    );
    rig.sim.clear_faults();
    rig.radio.set_tracking(Tracking::ALL).unwrap();
    assert_back(&rig.sim, &before, UNTUNED, "");
}

fn finish<T>(future: impl Future<Output = T>) -> T {
    poll(future, u64::MAX).unwrap().1
}

#[test]
fn after_a_dropped_future_the_next_call_puts_everything_back() {
    let (sim, mut config) = (Simulator::default(), Config::new());
    tdd(&mut config);
    place_eyes(&sim);
    let mut radio = asynch::Ad9364::new(sim.spi(), sim.delay()).with_reset_pin(sim.reset_pin());
    finish(radio.init(&config)).unwrap();
    let (before, untuned) = (sim.fork(), radio.port_delays());
    sim.set_yield(Yield::After);
    let (polls, tuned) = poll(radio.tune_link(&mut Design::new(&sim), &AWAY), u64::MAX).unwrap();
    assert_eq!(tuned.unwrap().rx.margin(), 5);
    assert_back(&sim, &before, TUNED, "whole");

    for limit in steps(polls) {
        let case = format!("{limit}");
        finish(radio.set_port_delays(untuned)).unwrap();
        let mut design = Design::new(&sim);
        assert!(
            poll(radio.tune_link(&mut design, &AWAY), limit).is_none(),
            "{case}"
        );
        // A next call that sets what the tuning had changed must win.
        let registers = if limit % 2 == 0 {
            finish(radio.set_tracking(Tracking::ALL)).unwrap();
            UNTUNED
        } else {
            finish(radio.set_port_delays(PortDelays::default())).unwrap();
            [0, 0]
        };
        assert_eq!(is_muted(&sim), design.is_sending(), "{case}");
        finish(radio.set_tx_muted(false)).unwrap();
        assert_back(&sim, &before, registers, &case);
        assert_eq!(sim.complaints(), [], "{case}");
    }
}

#[test]
fn unmuting_after_a_dropped_future_waits_until_the_test_is_over() {
    let (sim, mut config) = (Simulator::default(), Config::new());
    tdd(&mut config);
    place_eyes(&sim);
    let mut radio = asynch::Ad9364::new(sim.spi(), sim.delay());
    finish(radio.init(&config)).unwrap();
    sim.set_yield(Yield::After);
    let mut design = Design::new(&sim);
    {
        let mut tuning = pin!(radio.tune_link(&mut design, &AWAY));
        while !sim.is_on(Tx) {
            assert!(poll(&mut tuning, 1).is_none());
        }
    }
    let mut unmute = pin!(radio.set_tx_muted(false));
    while poll(&mut unmute, 1).is_none() {
        assert!(is_muted(&sim) || !sim.is_on(Tx));
    }
    assert!(!is_muted(&sim) && sim.is_on(Rx));
}

#[test]
fn tuning_at_the_present_rate_keeps_the_users_own_clocks() {
    let bbpll = Hertz::new(983_040_032);
    let rx = [1, 4, 8, 16, 32, 32].map(|divisor| Hertz::new(bbpll.as_hz() / divisor));
    let tx = [1, 8, 8, 16, 32, 32].map(|divisor| Hertz::new(bbpll.as_hz() / divisor));
    let clocks = ad9364::ClockPlan::from_chains(rx, tx).unwrap();
    let mut rig = Rig::started(|config| config.clocks = Some(clocks));
    let before = rig.sim.waits().len();
    let mut tuning = LinkTuning::new();
    let rates = [rx[5], rig.radio.sample_rate()];
    tuning.rates = &rates;
    rig.radio
        .tune_link(&mut Design::new(&rig.sim), &tuning)
        .unwrap();
    let waits = rig.sim.waits().split_off(before);
    assert!(
        waits
            .iter()
            .all(|wait| wait.calibration != ad9364_sim::Calibration::Bbpll)
    );
}
