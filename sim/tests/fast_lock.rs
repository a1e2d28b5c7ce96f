use ad9364_sim::{Calibration, ComplaintKind, Options, Path, Simulator};

use crate::support::{complaints, micros, started, started_with, write_all};

/// Stores a profile whose LO is `integer` x 80 MHz / 8.
fn store(sim: &Simulator, profile: u8, integer: u8, alc: u8) {
    let mut bytes = [0; 16];
    (bytes[0], bytes[12], bytes[15]) = (integer, 0x72, alc << 1);
    for (byte, index) in bytes.into_iter().zip(0..) {
        write_all(
            sim,
            &[(0x25C, profile << 4 | index), (0x25D, byte), (0x25F, 0x03)],
        );
    }
}

/// The Rx LO in MHz and the lock bit, once a recall has had its time.
fn settled(sim: &Simulator) -> (f64, bool) {
    sim.wait(micros(15));
    (
        sim.settings().rx.lo_hz.unwrap() / 1e6,
        sim.read(0x247) == 0x02,
    )
}

#[test]
fn a_recall_by_spi_or_pins_gives_the_profiles_frequency() {
    let sim = started();
    store(&sim, 0, 90, 1);
    store(&sim, 5, 100, 2);
    write_all(&sim, &[(0x230, 0x55), (0x25A, 0xA1)]);
    assert_eq!(settled(&sim), (1000.0, true));
    sim.write(0x25A, &[0xA3]);
    assert_eq!(settled(&sim), (900.0, true));
    sim.set_profile_pins(5);
    assert_eq!(settled(&sim), (1000.0, true));
    assert_eq!(sim.settings().rx.fast_lock_profile, Some(5));

    sim.write(0x231, &[121]);
    assert_eq!(
        settled(&sim).0,
        1000.0,
        "tuning has no effect until fast lock is left"
    );
    write_all(&sim, &[(0x25A, 0x00), (0x236, 0x82), (0x238, 0x02)]);
    write_all(
        &sim,
        &[(0x236, 0x02), (0x238, 0x00), (0x230, 0x54), (0x231, 121)],
    );
    sim.wait_for(Calibration::Vco(Path::Rx));
    assert_eq!(settled(&sim), (2420.0, true));
    assert_eq!(complaints(&sim), []);
}

#[test]
fn a_recall_that_leaves_the_alc_word_unchanged_does_not_lock() {
    let sim = started();
    store(&sim, 0, 90, 1);
    store(&sim, 1, 100, 1);
    write_all(&sim, &[(0x25A, 0x01), (0x25A, 0x01), (0x25A, 0x21)]);
    assert_eq!(settled(&sim), (1000.0, false));
    assert_eq!(
        complaints(&sim),
        [ComplaintKind::AlcWordUnchanged {
            path: Path::Rx,
            profile: 1
        }]
    );
    store(&sim, 1, 100, 2);
    sim.write(0x25A, &[0x21]);
    assert_eq!(settled(&sim), (1000.0, true));
}

#[test]
fn an_empty_profile_is_a_complaint() {
    let sim = started();
    sim.write(0x29A, &[0x61]);
    assert_eq!(
        complaints(&sim),
        [ComplaintKind::EmptyProfile {
            path: Path::Tx,
            profile: 3
        }]
    );
    assert_eq!(sim.settings().tx.lo_hz, None);
}

#[test]
fn alc_words_follow_the_frequency_only_when_asked() {
    for follows in [false, true] {
        let sim = started_with(Options::new().alc_follows_frequency(follows));
        let before = [sim.read(0x236), sim.read(0x237)];
        sim.write(0x231, &[100]);
        sim.wait_for(Calibration::Vco(Path::Rx));
        assert_eq!(
            [sim.read(0x236) != before[0], sim.read(0x237) != before[1]],
            [follows; 2]
        );
    }
}
