//! Whatever came before a tuning and comes after it, the chip ends as a twin that was never tuned.

use ad9364::{Hertz, LinkError, LinkTuning};
use ad9364_sim::{Options, Yield};
use chip_tests::{AsyncRig, Call};
use fastrand::Rng;

use super::{Broken, Design, place_eyes, poll};
use crate::properties::seeds;
use crate::random_calls::{self, between};

/// Makes a call on both, with the same result.
#[track_caller]
fn call_both(rigs: &mut [AsyncRig; 2], call: &Call, case: &str) {
    let [tuned, twin] = rigs.each_mut().map(|rig| rig.call(call));
    assert_eq!(tuned, twin, "{case}: {call:?}");
}

/// Tunes to the end, to an error of the FPGA, or until the future is dropped.
fn tune_somehow(rng: &mut Rng, [tuned, twin]: &mut [AsyncRig; 2], case: &str) {
    let rates: Vec<Hertz> = (0..rng.u8(..3))
        .map(|_| between(rng, 520_834, 61_440_000))
        .collect();
    let (failing, polls) = (rng.usize(..250), rng.u64(..3000));
    let mut design = Design::new(&tuned.sim)
        .before(move |call, _| if call == failing { Err(Broken) } else { Ok(()) });
    let tuning = LinkTuning::at(&rates);
    match poll(tuned.radio.tune_link(&mut design, &tuning), polls) {
        Some((_, Ok(found))) => twin.call(&Call::PortDelays(found.delays)).unwrap(),
        Some((_, Err(LinkError::Fpga(_) | LinkError::Driver(ad9364::Error::Refused(_))))) => {}
        Some((_, Err(error))) => panic!("{case}: {error}"),
        None => {}
    }
}

#[test]
fn a_tuning_leaves_no_trace_but_the_delays() {
    for seed in seeds(100) {
        let (rng, case) = (&mut Rng::with_seed(seed), &format!("seed {seed}"));
        let config = random_calls::config(rng);
        let reference_hz = config.reference.as_hz().try_into().unwrap();
        let options = || {
            Options::new()
                .record_trace(false)
                .reference_hz(reference_hz)
        };
        let rigs = &mut [(); 2].map(|()| AsyncRig::new(options()));
        place_eyes(&rigs[0].sim);
        call_both(rigs, &Call::Init(config.into()), case);
        for _ in 0..rng.u8(..8) {
            let call = random_calls::call(rng);
            if let Call::ProfilesByPins(path) = call {
                // The pins choose slot 0, and the way back may wait for its lock.
                call_both(rigs, &Call::StoreProfile(path, 0), case);
            }
            call_both(rigs, &call, case);
        }
        rigs[0].sim.set_yield(Yield::After);
        tune_somehow(rng, rigs, case);
        for _ in 0..rng.u8(..3) {
            use Call::{DisableFilter, EnableFilter, FirEnabled, LoadFilter};
            match random_calls::call(rng) {
                // After a dropped future these keep the rate asked for, which may be a hertz off.
                LoadFilter(_) | FirEnabled(..) | EnableFilter | DisableFilter => {}
                call => call_both(rigs, &call, case),
            }
        }
        // This ends the hold of a tuning that was dropped while the FPGA sent.
        call_both(rigs, &Call::TxMuted(rigs[1].radio.is_tx_muted()), case);

        let [tuned, twin] = rigs.each_ref().map(|rig| &rig.sim);
        let mut differences = twin.snapshot().differences(&tuned.snapshot());
        // A visit to a low rate leaves the built-in taps behind, where no FIR uses them.
        let is_bypassed = [0x002, 0x003].map(|at| twin.register(at).unwrap() & 3) == [0, 0];
        let of_firs = ["FIR table", "0x065", "0x0F5", "0x0F6"];
        differences.retain(|it| {
            let is_unused = is_bypassed || it.expected == "nothing";
            !(is_unused && of_firs.iter().any(|name| it.fact.contains(name)))
        });
        assert_eq!(differences, [], "{case}");
        assert_eq!(tuned.tones().len(), twin.tones().len(), "{case}");
        assert_eq!(tuned.complaints().len(), twin.complaints().len(), "{case}");
    }
}
