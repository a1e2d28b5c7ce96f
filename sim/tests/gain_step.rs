use ad9364_sim::{Calibration, Reading, Simulator, Table};

use crate::support::{complaints, started, write_all};

fn error(sim: &Simulator, config: u8, index: u8) -> u8 {
    write_all(sim, &[(0x143, config), (0x140, index)]);
    sim.read(0x142)
}

#[test]
fn the_calibration_finds_the_error_words_that_a_test_has_set() {
    let sim = started();
    sim.set_reading(Reading::LnaErrors([12, 59, 1, 46]));
    sim.set_reading(Reading::MixerErrors(std::array::from_fn(|at| {
        20 + at as u8
    })));
    assert_eq!(error(&sim, 0x30, 1), 0);
    write_all(
        &sim,
        &[(0x145, 0x0F), (0x147, 0x3F), (0x148, 0x0E), (0x016, 0x08)],
    );
    assert_eq!((sim.read(0x016), sim.read(0x017)), (0x08, 0x95));
    sim.wait_for(Calibration::RxGainStep);
    // 20 steps of 63 + 16,384 cycles at 30.72 MHz.
    assert_eq!(
        sim.waits().last().unwrap().length().unwrap().as_micros(),
        10_707
    );
    assert_eq!([error(&sim, 0x30, 1), error(&sim, 0x20, 14)], [59, 34]);
    assert!(sim.table(Table::LnaError).is_empty());
    assert_eq!(complaints(&sim), []);
}

#[test]
fn each_strobe_writes_its_own_table() {
    let sim = started();
    write_all(&sim, &[(0x143, 0x61), (0x140, 2)]);
    for (word, strobe) in [(6, 0x63), (7, 0x65), (8, 0x69)] {
        write_all(&sim, &[(0x141, word), (0x143, strobe)]);
    }
    sim.write(0x143, &[0x61]);
    let tables = [Table::LnaDifference, Table::LnaError, Table::MixerError];
    assert_eq!(tables.map(|table| sim.table(table)[&2][0]), [6, 7, 8]);
    assert_eq!(
        [sim.read(0x144), error(&sim, 0x31, 2), error(&sim, 0x21, 2)],
        [6, 7, 8]
    );
    assert_eq!(complaints(&sim), []);
}
