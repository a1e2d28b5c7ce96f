use std::time::Duration;

use ad9364_sim::{ComplaintKind, Path, Table};

use crate::support::{complaints, micros, started, write_all};

#[test]
fn every_table_reads_back_its_row_and_clears_its_strobe() {
    // The address register, the row, the control register and its strobe command.
    let ports = [
        (0x060, &[0x12, 0x34][..], 0x065, 0x0E),
        (0x0F0, &[0x12, 0x34], 0x0F5, 0x0E),
        (0x130, &[0x44, 0x21, 0x03], 0x137, 0x0E),
        (0x138, &[0x78, 0x01, 0x3E], 0x13F, 0x06),
        (0x25C, &[0xA5], 0x25F, 0x03),
        (0x29C, &[0x5A], 0x29F, 0x03),
    ];
    for (index, row, control, command) in ports {
        let sim = started();
        write_all(&sim, &[(0x002, 0x5D), (0x003, 0x5D), (index, 7)]);
        (index + 1..)
            .zip(row)
            .for_each(|(address, &byte)| sim.write(address, &[byte]));
        sim.write(control, &[command]);
        assert_eq!(sim.read(control).count_ones(), command.count_ones() - 1);
        let read_back = || {
            (index + 1 + row.len() as u16..control)
                .map(|address| sim.read(address))
                .collect::<Vec<_>>()
        };
        assert_eq!(read_back(), row);
        sim.write(index, &[8]);
        assert_eq!(read_back(), vec![0; row.len()]);
        assert_eq!(complaints(&sim), []);
    }
}

#[test]
fn a_table_lists_the_rows_written_for_the_first_channel() {
    let sim = started();
    sim.write(0x133, &[3, 2, 1, 40]);
    write_all(&sim, &[(0x137, 0x1E), (0x130, 41), (0x137, 0x16)]);
    assert_eq!(sim.table(Table::Gain), [(40, vec![1, 2, 3])].into());
}

#[test]
fn a_strobe_needs_its_clock_and_the_chips() {
    let expected = [ComplaintKind::StrobeWithoutClock { table: Table::Gain }];
    for writes in [
        &[(0x137, 0x0C)][..],
        &[(0x014, 0x20), (0x014, 0x00), (0x009, 0x12), (0x137, 0x0E)],
    ] {
        let sim = started();
        sim.write(0x133, &[0; 4]);
        write_all(&sim, writes);
        assert_eq!(complaints(&sim), expected);
    }
}

#[test]
fn a_strobe_needs_four_sample_periods() {
    let sim = started();
    sim.write(0x133, &[0; 4]);
    write_all(&sim, &[(0x00A, 0x05), (0x003, 0x5F), (0x137, 0x0E)]);
    let with_dummy_write = sim.fork();
    write_all(&with_dummy_write, &[(0x134, 0), (0x130, 1)]);
    assert_eq!(complaints(&with_dummy_write), []);

    sim.wait(micros(1));
    sim.write(0x130, &[1]);
    let [waited, needed] = [3400, 4167].map(Duration::from_nanos);
    assert_eq!(
        complaints(&sim),
        [ComplaintKind::StrobeTooSoon {
            table: Table::Gain,
            waited,
            needed
        }]
    );
}

#[test]
fn taps_need_an_enabled_and_idle_fir() {
    for writes in [&[][..], &[(0x014, 0x21), (0x003, 0x5D)]] {
        let sim = started();
        sim.write(0x0F2, &[0; 3]);
        write_all(&sim, writes);
        sim.write(0x0F5, &[0x0E]);
        assert_eq!(
            complaints(&sim),
            [ComplaintKind::FirNotReady { path: Path::Rx }]
        );
    }
}

#[test]
fn the_dc_gain_counts_taps_gain_and_interpolation() {
    let sim = started();
    assert_eq!(sim.settings().rx.fir.unwrap().dc_gain, Some(1.0));
    write_all(&sim, &[(0x002, 0x5E), (0x003, 0x5E), (0x0F6, 0x02)]);
    for tap in 0..16 {
        assert_eq!(sim.settings().rx.fir.unwrap().dc_gain, None);
        let [high, low] = if tap == 0 { -11_264_i16 } else { 5120 }.to_be_bytes();
        for port in [0x060, 0x0F0] {
            sim.write(port + 2, &[high, low, tap]);
            sim.write(port + 5, &[0x0F]);
        }
    }
    let settings = sim.settings();
    let (rx, tx) = (settings.rx.fir.unwrap(), settings.tx.fir.unwrap());
    assert_eq!(
        (rx.ratio, rx.taps, rx.gain_db, rx.dc_gain),
        (2, Some(16), Some(-6), Some(1.0))
    );
    assert_eq!((tx.gain_db, tx.dc_gain), (Some(-6), Some(0.5)));
    assert_eq!(tx.coefficients.unwrap()[..2], [-11_264, 5120]);
}
