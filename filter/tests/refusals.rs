//! Specifications that are out of range.

use ad9364::{CmosLayout, DataPort, Hertz};
use ad9364_filter::Specification;

#[test]
fn a_refusal_names_the_value_and_its_range() {
    let ten = Specification::new(Hertz::from_mhz(10));
    let (hz, mhz) = (Hertz::new, Hertz::from_mhz);
    for (specification, message) in [
        (
            Specification::new(hz(520_833)),
            "rate is 520.833 kHz, outside its range of 520.834 kHz",
        ),
        (Specification::new(hz(61_440_001)), "to 61.44 MHz"),
        (Specification::new(hz(u64::MAX)), "the sample rate is"),
        (ten.with_reference(mhz(4)), "the reference clock is 4 MHz"),
        (
            ten.with_reference(mhz(281)),
            "the reference clock is 281 MHz",
        ),
        (ten.with_pass_edge(hz(0)), "the pass edge is 0 Hz"),
        (ten.with_pass_edge(mhz(5)), "to 4.999999 MHz"),
        (ten.with_stop_edge(hz(0)), "the stop edge is 0 Hz"),
        (ten.with_stop_edge(hz(u64::MAX)), "to 9 MHz"),
        (
            ten.with_pass_edge(mhz(3)).with_stop_edge(mhz(3)),
            "range of 3.000001 MHz",
        ),
        (ten.with_ripple_db(0.0), "the ripple is 0 dB"),
        (ten.with_ripple_db(f64::NAN), "the ripple is NaN"),
        (ten.with_rejection_db(-80.0), "the rejection is -80 dB"),
        (ten.with_rejection_db(f64::INFINITY), "the rejection is inf"),
    ] {
        let error = specification.design().unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_cmos_port_carries_the_rates_of_ug570() {
    // At the double and the single data rate, then the same with two-channel timing.
    for (layout, most_khz) in [
        (CmosLayout::FullPort, [61_440, 30_720, 30_720, 15_360]),
        (
            CmosLayout::DualPortFullDuplex,
            [61_440, 30_720, 30_720, 15_360],
        ),
        (
            CmosLayout::SinglePortHalfDuplex,
            [61_440, 30_720, 30_720, 15_360],
        ),
        (
            CmosLayout::SinglePortFullDuplex,
            [30_720, 15_360, 15_360, 7_680],
        ),
        (
            CmosLayout::DualPortHalfDuplex,
            [61_440, 61_440, 61_440, 30_720],
        ),
    ] {
        for (index, most) in most_khz.map(Hertz::from_khz).into_iter().enumerate() {
            let mut port = DataPort::cmos();
            port.cmos_layout = layout;
            (port.single_data_rate, port.two_channel_timing) = (index % 2 == 1, index >= 2);
            let works = |rate| {
                Specification::new(rate)
                    .with_data_port(port)
                    .design()
                    .is_ok()
            };
            assert!(works(most) && !works(most + Hertz::new(1)), "{port:?}");
        }
    }
}
