//! What the reference clock and the data port mean for a sample rate.

use std::ops::RangeInclusive;

use ad9364::{ClockPlan, CmosLayout, DataPort, Hertz, Path, Signalling};

/// 5 to 280 MHz, with the driver's 100 ppm of slack.
pub const REFERENCES: RangeInclusive<Hertz> = Hertz::new(4_999_500)..=Hertz::new(280_028_000);
/// 25 MHz at the ADC, decimated by 48.
pub const LOWEST_RATE: Hertz = Hertz::new(520_834);
pub const HIGHEST_RATE: Hertz = Hertz::from_khz(61_440);

const BBPLL_REFERENCE_MAX_HZ: f64 = 70_007_000.0;
const BBPLL_MODULUS: f64 = 2_088_960.0;

/// From Table 48 of UG-570.
pub fn highest_rate(port: &DataPort) -> Hertz {
    if port.signalling == Signalling::Lvds {
        return HIGHEST_RATE;
    }
    let (single_rate, two_channels) = (port.single_data_rate, port.two_channel_timing);
    let halvings = match port.cmos_layout {
        CmosLayout::DualPortHalfDuplex => u8::from(single_rate && two_channels),
        CmosLayout::SinglePortFullDuplex => 1 + u8::from(single_rate) + u8::from(two_channels),
        _ => u8::from(single_rate) + u8::from(two_channels),
    };
    Hertz::new(HIGHEST_RATE.as_hz() >> halvings)
}

/// The sample rate once the BBPLL has taken the step of this reference that is nearest to `clocks`.
pub fn achieved_rate(clocks: &ClockPlan, reference: Hertz) -> Hertz {
    let mut scaled_hz = 2.0 * reference.as_hz() as f64;
    while scaled_hz > BBPLL_REFERENCE_MAX_HZ {
        scaled_hz /= 2.0;
    }
    let [bbpll_hz, .., rate_hz] = clocks.chain(Path::Rx).map(|clock| clock.as_hz() as f64);
    let steps = (bbpll_hz * BBPLL_MODULUS / scaled_hz).round();
    let achieved_hz = (steps * scaled_hz / BBPLL_MODULUS).floor();
    Hertz::new((achieved_hz / (bbpll_hz / rate_hz)).round() as u64)
}
