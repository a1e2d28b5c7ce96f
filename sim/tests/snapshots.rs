use crate::support::{started, write_all};

fn differences(expected: &[(u16, u8)], actual: &[(u16, u8)]) -> Vec<String> {
    let [expected, actual] = [expected, actual].map(|writes| {
        let sim = started();
        write_all(&sim, writes);
        sim.snapshot()
    });
    expected
        .differences(&actual)
        .iter()
        .map(ToString::to_string)
        .collect()
}

#[test]
fn each_kind_of_fact_is_compared() {
    assert_eq!(
        differences(&[(0x0FA, 0xE2)], &[]),
        ["register 0x0FA: expected 0xE2, found 0xE0"]
    );
    assert_eq!(
        differences(&[(0x014, 0x21)], &[]),
        ["ENSM state: expected FDD, found Alert"]
    );
    assert_eq!(
        differences(&[(0x07C, 0x40)], &[]),
        ["Tx attenuation in effect: expected 0x00, found nothing"]
    );
    assert_eq!(
        differences(&[(0x25D, 0x12), (0x25F, 0x03), (0x25F, 0x00)], &[]),
        ["Rx fast-lock table row 0: expected [12], found nothing"]
    );
    assert_eq!(
        differences(&[], &[(0x016, 0x01)]),
        ["baseband DC calibration: expected nothing, found a run"]
    );
    assert_eq!(
        differences(
            &[(0x233, 0x01), (0x231, 120)],
            &[(0x231, 120), (0x233, 0x01)]
        ),
        ["register 0x233 at the last Rx VCO calibration: expected 0x01, found 0x00"]
    );
    assert_eq!(
        differences(
            &[(0x016, 0x01), (0x014, 0x21)],
            &[(0x014, 0x21), (0x016, 0x01)]
        ),
        ["ENSM state at the last baseband DC calibration: expected Alert, found FDD"]
    );
}

#[test]
fn computed_trims_may_differ_in_their_last_bits() {
    for (address, tolerance) in [
        (0x206, 0),
        (0x207, 1),
        (0x208, 2),
        (0x222, 1),
        (0x223, 0),
        (0x124, 1),
    ] {
        let count = |offset: u8| differences(&[(address, 0x10)], &[(address, 0x10 + offset)]).len();
        assert_eq!(
            (count(tolerance), count(tolerance + 1)),
            (0, 1),
            "{address:03X}"
        );
    }
}

#[test]
fn doorways_and_repeats_leave_no_mark() {
    let noise = [
        (0x130, 0x12),
        (0x061, 0x34),
        (0x137, 0x18),
        (0x10C, 0x01),
        (0x231, 120),
        (0x014, 0x01),
    ];
    assert_eq!(differences(&[], &noise), [""; 0]);
}
