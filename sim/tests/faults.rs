use std::time::Duration;

use ad9364_sim::{Calibration, Fault, Path, Simulator, Table};
use embedded_hal::spi::SpiDevice;

use crate::support::{complaints, started, write_all};

fn read(sim: &Simulator, address: u16) -> u8 {
    let [high, low] = address.to_be_bytes();
    let mut frame = [high, low, 0];
    sim.spi().transfer_in_place(&mut frame).unwrap();
    frame[2]
}

#[test]
fn a_bus_error_comes_once_with_the_write_lost_or_landed() {
    for (fault, left) in [
        (Fault::WriteLost { transaction: 1 }, 1),
        (Fault::WriteLanded { transaction: 1 }, 2),
    ] {
        let sim = Simulator::default();
        sim.inject(fault);
        let mut spi = sim.spi();
        spi.write(&[0x80, 0x28, 1]).unwrap();
        assert_eq!(spi.write(&[0x80, 0x28, 2]).unwrap_err().transaction, 1);
        assert_eq!(read(&sim, 0x028), left);
    }
}

#[test]
fn an_absent_chip_or_a_wrong_mode_spoils_reads_and_writes() {
    let faults = [
        (Fault::Absent { level: 0 }, 0x00),
        (Fault::Absent { level: 0xFF }, 0xFF),
        (Fault::WrongSpiMode, 0x05),
    ];
    for (fault, product_id) in faults {
        let sim = Simulator::default();
        sim.inject(fault);
        sim.spi().write(&[0x80, 0x28, 1]).unwrap();
        assert_eq!(read(&sim, 0x037), product_id);
        sim.clear_faults();
        assert_eq!((read(&sim, 0x037), read(&sim, 0x028)), (0x0A, 0));
    }
}

#[test]
fn a_stuck_calibration_finishes_only_when_faults_are_cleared() {
    let cases = [
        (Calibration::Bbpll, (0x03F, 0x05), 0x05E, [0x00, 0x80]),
        (
            Calibration::ChargePump(Path::Rx),
            (0x23D, 0x04),
            0x244,
            [0x00, 0xA0],
        ),
        (
            Calibration::Vco(Path::Tx),
            (0x271, 121),
            0x287,
            [0x00, 0x02],
        ),
        (Calibration::RfDc, (0x016, 0x02), 0x016, [0x02, 0x00]),
    ];
    for (calibration, start, status, [stuck, done]) in cases {
        let sim = started();
        sim.inject(Fault::NeverFinishes(calibration));
        write_all(&sim, &[start, (0x03F, 0x01)]);
        sim.wait(Duration::from_secs(100));
        assert_eq!(read(&sim, status), stuck, "{calibration}");
        sim.write(0x014, &[0x21]);
        assert_eq!(
            complaints(&sim),
            [],
            "giving up on the {calibration} is no misuse"
        );
        sim.clear_faults();
        assert_eq!(read(&sim, status), done, "{calibration}");
    }
}

#[test]
fn tx_quadrature_converges_at_the_chosen_phases() {
    let sim = started();
    sim.inject(Fault::TxQuadraturePhases(1 << 31 | 1 << 4));
    let converges = |&phase: &u8| {
        write_all(&sim, &[(0x0A0, 0x20 | phase), (0x016, 0x10)]);
        sim.wait_for(Calibration::TxQuadrature);
        read(&sim, 0x0A7) == 0x03
    };
    assert_eq!((0..32).filter(converges).collect::<Vec<_>>(), [4, 31]);
}

#[test]
fn a_forced_read_hides_the_register() {
    let sim = Simulator::default();
    sim.inject(Fault::ForcedRead {
        address: 0x036,
        value: 1,
    });
    sim.inject(Fault::ForcedRead {
        address: 0x036,
        value: 2,
    });
    assert_eq!((read(&sim, 0x036), sim.register(0x036)), (2, Some(0xFF)));
}

#[test]
fn stuck_bits_and_a_wrong_reset_show_in_reads() {
    let sim = Simulator::default();
    sim.inject(Fault::StuckBits {
        address: 0x028,
        mask: 0x81,
        value: 0x80,
    });
    sim.inject(Fault::WrongReset {
        address: 0x036,
        value: 0x7F,
    });
    sim.reset();
    sim.write(0x028, &[0x0F]);
    assert_eq!((read(&sim, 0x028), read(&sim, 0x036)), (0x8E, 0x7F));
    sim.write(0x036, &[0xFF]);
    assert_eq!(read(&sim, 0x036), 0xFF);
}

#[test]
fn a_synthesizer_has_no_lock_inside_its_dead_band() {
    let sim = started();
    sim.inject(Fault::NoLockBetween {
        path: Path::Rx,
        from_hz: 2_420_000_000,
        to_hz: 2_440_000_000,
    });
    let locks = [120, 121, 122, 123].map(|integer| {
        write_all(&sim, &[(0x231, integer), (0x271, integer)]);
        sim.wait_for(Calibration::Vco(Path::Tx));
        (read(&sim, 0x247), read(&sim, 0x287))
    });
    assert_eq!(locks, [(2, 2), (0, 2), (0, 2), (2, 2)]);
}

#[test]
fn a_corrupt_row_reads_back_wrong_and_its_neighbour_does_not() {
    let sim = started();
    sim.inject(Fault::CorruptRow {
        table: Table::Gain,
        index: 1,
        flipped: 0x02,
    });
    let rows = [0, 1].map(|index| {
        write_all(
            &sim,
            &[(0x137, 0x0A), (0x130, index), (0x131, 0x24), (0x137, 0x0E)],
        );
        read(&sim, 0x134)
    });
    assert_eq!(rows, [0x24, 0x26]);
}
