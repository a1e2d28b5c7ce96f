//! Bias and trim of the Rx ADC, which follow its clock and the tuned Rx filter.
//!
//! Analog Devices publishes these as formulas without a derivation. They use four terms:
//! `x`, the filter's RC product against its nominal value; `f`, the ADC clock over 640 MHz;
//! `q = sqrt(x) * min(1, sqrt(4f))`; and `t = 0.98 + 0.02 * max(1, 1/(4f))`.

use super::corners::{TunedRc, tuner_ratio};
use crate::Path;
use crate::math::{byte, div, div_round, div_wide, mul_div, narrow, sqrt};

const THOUSAND: u32 = 1_000;
const MILLION: u32 = 1_000_000;

/// `x` in millionths.
fn rc_error(rc: TunedRc, bbpll_hz: u32, tuner_divider: u32) -> u32 {
    let corner_hz =
        mul_div(bbpll_hz, 10_000, tuner_ratio(Path::Rx) * tuner_divider).clamp(200_000, 28_000_000);
    // One percent more for each megahertz above 18.
    let boost = THOUSAND + corner_hz.saturating_sub(18_000_000) / 100_000;
    let product = u64::from(rc.0) * u64::from(corner_hz) * u64::from(boost);
    let scaled = div_wide(product.saturating_mul(160_975 / 25), MILLION / 25);
    narrow(div_wide(scaled, MILLION))
}

/// The ADC's 40 settings, from its lowest address up.
pub(crate) fn settings(rc: TunedRc, bbpll_hz: u32, tuner_divider: u32, adc_hz: u32) -> [u8; 40] {
    let x = rc_error(rc, bbpll_hz, tuner_divider);
    // In millionths, as is q. The inverse, the root and t are in thousandths.
    let f = div_round(adc_hz, 640);
    let f_inverse = div_round(640 * MILLION, div_round(adc_hz, THOUSAND));
    let f_root = sqrt(f);
    let q = sqrt(x) * sqrt(4 * f).min(THOUSAND);
    let t = div_round(
        980_000 + 20 * div_round(f_inverse, 4).max(THOUSAND),
        THOUSAND,
    );

    // `scale * q - 0.5`, the scale in tenths.
    let resistor =
        |scale, max: u32| (mul_div(scale, q, 5 * MILLION).saturating_sub(1) / 2).min(max);
    // `resistor * weight / (f x)` in halves, the weight in millionths.
    let capacitor = |resistor: u32, weight| mul_div(resistor * f_inverse, weight, x) / 500;
    // A current and its cascode's: the first is `scale * resistor`, the scale in thousandths.
    let currents = |resistor: u32, scale: u32| {
        let current = div_round(scale * resistor, THOUSAND).min(127);
        (current as u8, (current * t / THOUSAND).min(127) as u8)
    };
    let root_times = |scale: u32, max: u32| (scale * f_root / THOUSAND).min(max) as u8;

    let r1 = resistor(if adc_hz < 80_000_000 { 800 } else { 1_268 }, 124);
    let r2 = resistor(770, 127);
    let r3 = resistor(800, 127);
    let c1 = byte(capacitor(r1, MILLION / 4).div_ceil(2));
    let c2 = byte(capacitor(r2, div(20 * MILLION, 77)) / 2);
    let c3 = byte(capacitor(r3, MILLION / 4).saturating_sub(3) / 2);
    let (i1, i1_cascode) = currents(r1, 1_025);
    let (i2, i2_cascode) = currents(r2, 975);
    let (i3, i3_cascode) = currents(r3, 975);
    let amplifier = 128 + (div_round(63 * f, THOUSAND) / THOUSAND).min(63) as u8;
    let cascode = (63 * f / MILLION * (920 + 80 * f_inverse / THOUSAND) / THOUSAND).min(63) as u8;
    let output = root_times(32, 63);
    let compensation = byte(21 * (f_inverse / 10_000));

    #[rustfmt::skip]
    let settings = [
        0, 0, 0, 0x24, 0x24, 0, 0,
        r1 as u8, c1, (r2 * 4 / 5) as u8, r2 as u8, c2, r3 as u8, c3, compensation,
        i1, i1_cascode, i1,
        i2, i2_cascode, i2,
        i3, i3_cascode, i3,
        0x2E,
        amplifier, cascode, output,
        amplifier, cascode, output,
        amplifier, cascode, root_times(63, 63),
        root_times(64, 127), 0x40, 0x40, 0x2C, 0, 0,
    ];
    settings
}
