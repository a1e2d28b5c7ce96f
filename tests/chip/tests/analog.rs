//! The analog filters' tuners and trims, against Analog Devices' formulas in floating point.

use ad9364::Hertz;
use ad9364_sim::Options;
use chip_tests::Rig;
use fastrand::Rng;

use crate::random_calls::between;

/// RF bandwidths on both sides of each step in the formulas.
const EDGES: [u64; 12] = [
    200_000, 1_999_998, 6_000_000, 6_000_002, 9_000_000, 9_000_002, 20_000_000, 20_000_002,
    24_000_000, 24_000_002, 36_000_000, 56_000_000,
];

/// Hands over the chip and the two bandwidths, after each of many changes.
fn sweep(mut check: impl FnMut(&Rig, [f64; 2])) {
    let rng = &mut Rng::with_seed(12);
    let options = Options::new().record_trace(false);
    let mut rig = Rig::started_on(options, |config| config.auto_tx_quadrature = false);
    for round in 0..200 {
        let [rx, tx] = [(); 2].map(|()| {
            (EDGES.get(round))
                .map_or_else(|| between(rng, 200_000, 56_000_000), |it| Hertz::new(*it))
        });
        let rate = match round {
            // The ADC's trims have a step at 80 MHz.
            0 => Hertz::from_mhz(10),
            _ => between(rng, 2_100_000, 61_440_000),
        };
        rig.radio.set_sample_rate(rate).unwrap();
        rig.radio.set_rx_bandwidth(rx).unwrap();
        rig.radio.set_tx_bandwidth(tx).unwrap();
        check(&rig, [rx, tx].map(|it| (it.as_hz() / 2) as f64));
    }
}

fn at(rig: &Rig, address: u16) -> f64 {
    rig.register(address).into()
}

/// Nine bits, the top one in the next register.
fn divider(rig: &Rig, address: u16) -> f64 {
    at(rig, address) + 256.0 * (at(rig, address + 1) % 2.0)
}

fn tuned_rc(rig: &Rig) -> f64 {
    at(rig, 0x1E6) % 8.0 * (160.0 * at(rig, 0x1EB) + 10.0 * at(rig, 0x1EC) + 140.0)
}

#[test]
fn the_tuners_aim_at_the_corner() {
    sweep(|rig, [rx, tx]| {
        let bbpll = rig.sim.settings().bbpll_hz.unwrap().floor();
        let wanted =
            |ratio: f64, corner: f64| (bbpll / (ratio * (corner / 1e4).floor())).ceil().min(511.0);
        let (rx, tx) = (rx.clamp(0.2e6, 28e6), tx.clamp(0.625e6, 20e6));
        assert_eq!(divider(rig, 0x1F8), wanted(126_906.0, rx), "{rx}");
        assert_eq!(divider(rig, 0x0D6), wanted(145_036.0, tx), "{tx}");
        let fraction = (rx % 1e6 * 128.0 / 1e6).round().min(127.0);
        assert_eq!(
            [at(rig, 0x1FB), at(rig, 0x1FC)],
            [(rx / 1e6).floor(), fraction]
        );
    });
}

#[test]
fn the_tia_and_the_secondary_filter_follow() {
    sweep(|rig, [rx, tx]| {
        let c = (2928.0 * tuned_rc(rig) / 1e3).floor();
        let [fine, coarse] = match c > 2920.0 {
            true => [64.0, ((c - 400.0) / 320.0).round().min(127.0)],
            false => [64.0 + ((c - 400.0) / 40.0).round(), 0.0],
        };
        let compensation = [0xE0, 0x60, 0x20][usize::from(rx > 3e6) + usize::from(rx > 10e6)];
        let found = [0x1DB, 0x1DC, 0x1DD, 0x1DE, 0x1DF].map(|it| at(rig, it));
        assert_eq!(
            found,
            [compensation.into(), fine, coarse, fine, coarse],
            "{rx}"
        );

        let pole = 15_708.0 * (tx.clamp(0.53e6, 20e6) / 1e4).floor();
        let choices = [(1.0, 0x0C), (2.0, 0x04), (4.0, 0x03), (8.0, 0x01)];
        let mut parts =
            (choices.iter()).map(|&(k, code)| [code.into(), (5e8 / (pole * k)).round() - 12.0]);
        let [resistor, capacitor] = parts.find(|it| it[1] < 64.0).unwrap_or([1.0, 63.0]);
        let config = [0x59, 0x56, 0x57][usize::from(tx > 4.5e6) + usize::from(tx > 12e6)];
        let found = [0x0D0, 0x0D1, 0x0D2].map(|it| at(rig, it));
        assert_eq!(found, [config.into(), resistor, capacitor], "{tx}");
    });
}

/// Each formula builds on the registers that the chip has, so that a last bit does not spread.
fn adc_trim(rig: &Rig, address: u16, bbpll: f64, adc: f64) -> f64 {
    let corner = (bbpll / (12.6906 * divider(rig, 0x1F8))).clamp(0.2e6, 28e6);
    let x = 160_975e-15 * tuned_rc(rig) * corner * (1.0 + 0.01 * (corner / 1e6 - 18.0).max(0.0));
    let (f, s) = (adc / 640e6, if adc < 80e6 { 1.0 } else { 1.585 });
    let root = |value: f64| (value.sqrt() * 1e3).floor() / 1e3;
    let q = root(x) * root(4.0 * f).min(1.0);
    let t = 0.98 + 0.02 * (0.25 / f).max(1.0);
    let [r1, r2, r3] = [0x207, 0x20A, 0x20C].map(|it| at(rig, it));
    let (value, max) = match address {
        0x207 => (80.0 * s * q - 0.5, 124),
        0x208 => ((r1 / (4.0 * f * x)).round(), 255),
        0x209 => (0.8 * r2, 255),
        0x20A => (77.0 * q - 0.5, 127),
        0x20B => (20.0 * r2 / (77.0 * f * x), 255),
        0x20C => (80.0 * q - 0.5, 127),
        0x20D => (r3 / (4.0 * f * x) - 1.5, 255),
        0x20E => (21.0 * (0.1 / f).floor(), 255),
        0x20F | 0x211 => ((1025.0 * r1 / 1e3).round(), 127),
        0x212 | 0x214 => ((975.0 * r2 / 1e3).round(), 127),
        0x215 | 0x217 => ((975.0 * r3 / 1e3).round(), 127),
        0x210 | 0x213 | 0x216 => (t * at(rig, address - 1), 127),
        0x219 | 0x21C | 0x21F => (128.0 + 63.0 * f, 191),
        0x21A | 0x21D | 0x220 => ((63.0 * f).floor() * (0.92 + 0.08 / f), 63),
        0x21B | 0x21E => (32.0 * f.sqrt(), 63),
        0x221 => (63.0 * f.sqrt(), 63),
        0x222 => (64.0 * f.sqrt(), 127),
        0x203 | 0x204 => (36.0, 255),
        0x218 => (46.0, 255),
        0x223 | 0x224 => (64.0, 255),
        0x225 => (44.0, 255),
        _ => (0.0, 0),
    };
    value.floor().clamp(0.0, max.into())
}

#[test]
fn the_adcs_trims_are_seldom_off_and_then_by_one() {
    let mut misses = [0; 40];
    sweep(|rig, _| {
        let chip = rig.sim.settings();
        let (bbpll, adc) = (chip.bbpll_hz.unwrap(), chip.rx.converter_hz.unwrap());
        for (address, misses) in (0x200..).zip(&mut misses) {
            let error = (at(rig, address) - adc_trim(rig, address, bbpll, adc)).abs();
            assert!(error <= 1.0, "{address:#05X} is off by {error} at {adc} Hz");
            *misses += error as u32;
        }
    });
    assert!(misses.iter().all(|&it| it <= 20), "{misses:?}");
}
