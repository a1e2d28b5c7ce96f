//! The AGC's counters, against their formulas in real numbers.

use std::time::Duration;

use ad9364::*;
use chip_tests::Rig;

use crate::agreement::assert_holds;
use crate::tours::filter;

#[test]
fn every_counter_follows_its_time_at_any_clock() {
    let mut rng = fastrand::Rng::with_seed(7);
    for (rate_khz, decimation) in [(1_000, 4), (2_500, 1), (8_000, 2), (30_720, 1), (61_440, 1)] {
        let mut rig = Rig::started(|_| ());
        let filter = filter(16, decimation).with_sample_rate(Hertz::from_khz(rate_khz));
        rig.radio.load_filter(&filter).unwrap();
        let megahertz = f64::from(rate_khz * u32::from(decimation)) / 1e3;
        for _ in 0..60 {
            let (lna_ns, peak_free_ns) = (rng.u64(..10_000) >> rng.u8(..6), rng.u64(..2_000));
            let (margin_us, interval_us) = (rng.u64(..32), 8 + (rng.u64(..60_000) >> rng.u8(..12)));
            let window = 16 << rng.u8(..16);
            let (mut lna, mut agc) = (ExternalLna::new(), Agc::new());
            lna.settling = Duration::from_nanos(lna_ns);
            agc.attack_margin = Duration::from_micros(margin_us);
            agc.fast.peak_free_time = Duration::from_nanos(peak_free_ns);
            agc.slow.update_interval = Duration::from_micros(interval_us);
            agc.slow.power_window = Samples::new(window);
            rig.radio.set_external_lna(&lna).unwrap();
            rig.radio.set_agc(&agc).unwrap();

            let five_bits = |value: f64| value.min(31.0);
            let up = |value: f64| (value - 1e-9).ceil();
            let lna_us = lna_ns as f64 / 1e3;
            // This one's two terms count in whole nanoseconds.
            let attack_ns = (100.0 + lna_ns as f64 / 2.0).floor() + (7e3 / megahertz).floor();
            let attack = up(attack_ns / 1e3) + margin_us as f64;
            let peak_wait = up((0.1 + lna_us) * megahertz) + 1.0;
            let settling = five_bits(up((0.2 + lna_us) * megahertz / 2.0) + 7.0);
            let energy = (peak_free_ns as f64 / 1e3 * megahertz).round();
            let update = (interval_us as f64 * megahertz - 2.0 * settling - 2.0) / 2.0;
            let update = update.round().clamp(0.0, 131_071.0);
            let samples = (update / f64::from(decimation)).min(window.into());
            let doubled = update > 65_535.0;
            let [low, high] = ((update / if doubled { 2.0 } else { 1.0 }) as u16).to_le_bytes();
            assert_holds(
                &rig,
                &[
                    (0x022, 0x3F, five_bits(attack) as u8),
                    (0x0FE, 0x1F, five_bits(peak_wait) as u8),
                    (0x111, 0x1F, settling as u8),
                    (0x117, 0x1F, five_bits(energy) as u8),
                    (0x124, 0xFF, low),
                    (0x125, 0xFF, high),
                    (0x128, 0x20, if doubled { 0x20 } else { 0 }),
                    (0x15C, 0x0F, (samples / 16.0).log2() as u8),
                ],
            );
        }
    }
}

#[test]
fn the_update_counter_is_halved_only_past_sixteen_bits() {
    // Settling takes 8 counts at either clock, so the counter is half the cycles less 9.
    for (megahertz, micros, high, doubled) in [(8, 16_386, 0xFF, 0), (10, 13_109, 0x80, 0x20)] {
        let mut rig = Rig::started(|config| config.sample_rate = Hertz::from_mhz(megahertz));
        let mut agc = Agc::new();
        agc.slow.update_interval = Duration::from_micros(micros);
        rig.radio.set_agc(&agc).unwrap();
        assert_holds(&rig, &[(0x125, 0xFF, high), (0x128, 0x20, doubled)]);
    }
}
