use ad9364_sim::{ComplaintKind, Options, Path, Simulator};

use crate::support::{complaints, messages, started, write_all};

#[test]
fn a_vco_is_checked_as_it_calibrates() {
    let cases = [
        (
            74,
            &["the Rx VCO is at 5920 MHz, outside 6000 to 12000 MHz"][..],
        ),
        (75, &[]),
        (150, &[]),
        (
            151,
            &["the Rx VCO is at 12080 MHz, outside 6000 to 12000 MHz"],
        ),
    ];
    for (integer, expected) in cases {
        let sim = started();
        sim.write(0x231, &[integer]);
        assert_eq!(messages(&sim), expected);
    }
}

#[test]
fn the_bbpll_and_its_reference_are_checked_as_it_calibrates() {
    let sim = started();
    sim.write(0x045, &[0x03, 18, 0, 0, 0]);
    sim.write(0x03F, &[0x05]);
    let expected = [
        "the BBPLL reference is at 80 MHz, outside 0 to 70 MHz",
        "the BBPLL is at 1440 MHz, outside 715 to 1430 MHz",
    ];
    assert_eq!(messages(&sim), expected);
}

#[test]
fn a_clock_is_checked_when_used_and_reported_once_while_it_stands() {
    let sim = started();
    write_all(
        &sim,
        &[(0x00A, 0x00), (0x00A, 0x02), (0x014, 0x21), (0x00A, 0x01)],
    );
    assert_eq!(complaints(&sim), []);
    let expected = ["the DAC clock is at 491.52 MHz, outside 0 to 320 MHz"];
    for _ in 0..2 {
        sim.mark("too fast");
        sim.audit();
        assert_eq!(messages(&sim), expected);
        sim.write(0x00A, &[0x09]);
        sim.write(0x002, &[0x4C]);
        sim.mark("mended");
        write_all(&sim, &[(0x00A, 0x01), (0x002, 0x5C)]);
    }
}

#[test]
fn a_data_clock_that_no_divider_gives_is_a_complaint() {
    let sim = started();
    write_all(&sim, &[(0x00A, 0x04), (0x003, 0x60)]);
    sim.audit();
    assert_eq!(
        messages(&sim),
        ["no divider makes a DATA_CLK of 40.96 MHz from the ADC or R2 clock"]
    );
    sim.write(0x012, &[0x00]);
    sim.audit();
    assert_eq!(complaints(&sim), []);
}

#[test]
fn tap_limits_follow_the_dividers() {
    let cases = [
        (Path::Rx, 0x5D, 64), // 8 ADC clocks a sample, halved by HB3
        (Path::Rx, 0x46, 64), // 4, with HB3 bypassed
        (Path::Rx, 0x61, 16), // 3, halved and rounded down
        (Path::Tx, 0x5D, 64), // 8, but interpolating by 1
        (Path::Tx, 0x62, 96),
    ];
    for (path, filters, limit) in cases {
        let (filters_at, config_at) = if path == Path::Rx {
            (0x003, 0x0F5)
        } else {
            (0x002, 0x065)
        };
        let sim = Simulator::default();
        write_all(
            &sim,
            &[
                (filters_at, filters),
                (config_at, (limit as u8 / 16 - 1) << 5),
            ],
        );
        sim.audit();
        assert_eq!(complaints(&sim), []);
        sim.write(config_at, &[(limit as u8 / 16) << 5]);
        sim.audit();
        assert_eq!(
            complaints(&sim),
            [ComplaintKind::TooManyTaps {
                path,
                taps: limit + 16,
                limit
            }]
        );
    }
}

#[test]
fn an_audit_finds_a_dumps_must_be_bits_unless_they_are_at_reset() {
    let sim = Simulator::new(Options::new().unknown_start(true));
    sim.load(0x28B, 0x40);
    sim.load(0x243, 0x0C);
    assert_eq!(complaints(&sim), []);
    sim.audit();
    assert_eq!(
        complaints(&sim),
        [ComplaintKind::MustBeBits {
            address: 0x243,
            value: 0x0C,
            mask: 0xFF,
            required: 0x0D
        }]
    );
}
