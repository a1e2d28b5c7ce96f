//! What must stay as it is while something else changes.

use std::time::Duration;

use ad9364::Path::{Rx, Tx};
use ad9364::{Agc, Decibels, GainMode, Hertz, State, Tracking};
use ad9364_sim::Options;
use chip_tests::{Call, Rig};

use crate::agreement::{assert_near, hz};
use crate::tours::{RAMP, filter};

#[test]
fn a_hundred_rx_retunes_leave_the_tx_lo_where_it_was() {
    let lo = Hertz::from_khz(926_500);
    let mut rig = Rig::started(|config| config.tx_lo = lo);
    let before = (rig.sim.settings().tx.lo_hz, rig.radio.tx_lo());
    for step in 0..100 {
        // Equal LOs reprogram both synthesizers, and so does parting them.
        let rx_lo = if step % 2 == 0 {
            lo
        } else {
            Hertz::from_mhz(900 + 40 * step)
        };
        rig.radio.set_rx_lo(rx_lo).unwrap();
        assert_eq!((rig.sim.settings().tx.lo_hz, rig.radio.tx_lo()), before);
    }
}

#[test]
fn the_last_hertz_counts_and_a_full_fraction_carries() {
    let mut rig = Rig::started(|_| ());
    let words = |rig: &Rig| [0x231, 0x233, 0x234, 0x235].map(|address| rig.register(address));
    // 7,999,999,996 / 80 MHz is 100 less 0.42 of a step.
    assert_eq!(
        rig.radio.set_rx_lo(Hertz::new(3_999_999_998)),
        Ok(Hertz::from_mhz(4000))
    );
    assert_eq!(words(&rig), [100, 0, 0, 0]);
    // 6.4 GHz + 64 Hz is 80 and 6.7 steps.
    assert_eq!(
        rig.radio.set_rx_lo(Hertz::new(100_000_001)),
        Ok(Hertz::new(100_000_001))
    );
    assert_eq!(words(&rig), [80, 7, 0, 0]);
}

#[test]
fn no_other_attenuation_is_ever_in_effect() {
    let mut rig = Rig::started(|config| config.tx_attenuation = Decibels::from_milli(63_750));
    let earlier = rig.sim.attenuation_history().len() - 1;
    rig.radio.set_tx_attenuation(Decibels::new(64)).unwrap();
    rig.radio
        .set_tx_attenuation(Decibels::from_milli(63_750))
        .unwrap();
    rig.radio.set_tx_muted(true).unwrap();
    rig.radio.set_tx_attenuation(Decibels::new(3)).unwrap();
    rig.radio.set_tx_muted(false).unwrap();
    let mut history = rig.sim.attenuation_history().split_off(earlier);
    history.dedup();
    assert_eq!(history, [63.75, 64.0, 63.75, 89.75, 3.0]);
}

#[test]
fn attenuation_tracking_and_agc_survive_changes_of_rate_filter_and_band() {
    let mut rig = Rig::started(|_| ());
    let mut agc = Agc::new();
    (agc.adc.small, agc.low_power, agc.fast.increase_step) = (20, Decibels::new(-40), 7);
    (agc.slow.sync_to_pin, agc.manual_pins.decrease_step) = (true, 8);
    agc.slow.update_interval = Duration::from_micros(500);
    rig.radio.set_agc(&agc).unwrap();
    let mut tracking = Tracking::NONE;
    tracking.rf_dc = true;
    rig.radio.set_tracking(tracking).unwrap();
    rig.radio.set_tx_attenuation(Decibels::new(33)).unwrap();

    // Three of these share their register with a count of clock cycles.
    let fields = [
        (0x104, 0xFF),
        (0x114, 0xFF),
        (0x117, 0xE0),
        (0x128, 0x10),
        (0x0FE, 0xE0),
        (0x18B, 0x28),
        (0x169, 0x01),
    ];
    let history = rig.sim.attenuation_history();
    for call in [
        Call::SampleRate(Hertz::from_mhz(1)),
        Call::LoadFilter(filter(32, 2).with_sample_rate(Hertz::from_mhz(20)).into()),
        Call::Lo(Rx, Hertz::from_mhz(5800)),
        Call::Lo(Tx, Hertz::from_mhz(100)),
        Call::Bandwidth(Tx, Hertz::from_mhz(2)),
        Call::GainMode(GainMode::FastAttack),
        Call::DisableFilter,
    ] {
        rig.cost_of(&call);
        let found = fields.map(|(address, mask)| rig.register(address) & mask);
        assert_eq!(found, [20, 80, 0xC0, 0x10, 0xE0, 0x08, 0], "{call:?}");
        assert_eq!(rig.sim.attenuation_history(), history, "{call:?}");
        let count = u16::from_le_bytes([rig.register(0x124), rig.register(0x125)]);
        let interval = 2.0 * f64::from(count) / rig.sim.settings().rx.hb1_hz.unwrap();
        assert_near(interval, 500e-6, 6e-6, "update interval");
    }
}

#[test]
fn the_lowest_and_highest_rates_are_one_call_apart_with_no_step_in_level() {
    let (lowest, highest) = (Hertz::from_khz(521), Hertz::from_khz(61_440));
    let mut rig = Rig::started(|config| config.sample_rate = lowest);
    for rate in [
        lowest,
        highest,
        lowest,
        Hertz::new(2_083_333),
        Hertz::new(2_083_334),
    ] {
        assert_eq!(rig.radio.set_sample_rate(rate), Ok(rate));
        let chip = rig.sim.settings();
        for side in [chip.rx, chip.tx] {
            let fir = side.fir.unwrap();
            assert_eq!(fir.enabled, rate.as_hz() < 2_083_334);
            assert_eq!(fir.dc_gain, Some(1.0), "{rate}");
        }
    }
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn a_users_filter_stays_through_rates_and_reads_back() {
    let mut rig = Rig::started(|_| ());
    let loaded = filter(64, 4);
    rig.radio.load_filter(&loaded).unwrap();
    rig.radio.set_sample_rate(Hertz::from_khz(600)).unwrap();
    assert_eq!(
        rig.sim.settings().rx.fir.unwrap().coefficients.unwrap(),
        RAMP[..64]
    );
    for path in [Rx, Tx] {
        assert_eq!(
            rig.radio.read_filter(path, &mut [0; 128]),
            Ok(Some(*loaded.fir(path)))
        );
    }
}

#[test]
fn a_band_change_keeps_the_gain_in_decibels() {
    let mut rig = Rig::started(|config| config.gain_mode = GainMode::Manual);
    for (wanted, at_6_ghz) in [(30, 30), (71, 62)] {
        rig.radio.set_rx_lo(Hertz::from_mhz(2400)).unwrap();
        assert_eq!(
            rig.radio.set_rx_gain(Decibels::new(wanted)),
            Ok(Decibels::new(wanted))
        );
        for (megahertz, gain) in [(900, wanted), (6000, at_6_ghz)] {
            rig.radio.set_rx_lo(Hertz::from_mhz(megahertz)).unwrap();
            assert_eq!(rig.sim.settings().rx_gain_db, Some(gain));
            assert_eq!(rig.radio.read_rx_gain(), Ok(Decibels::new(gain)));
        }
    }
}

/// Three profiles 1 kHz apart, which share an ALC word on any chip.
fn with_profiles(real_alc: bool) -> (Rig, [Hertz; 3]) {
    let mut rig = Rig::started_on(Options::new().alc_follows_frequency(real_alc), |_| ());
    let los = [0, 1, 2].map(|slot| {
        rig.radio
            .set_rx_lo(Hertz::from_khz(2_450_000 + u32::from(slot)))
            .unwrap();
        rig.radio.store_profile(Rx, slot).unwrap()
    });
    (rig, los)
}

#[track_caller]
fn assert_locked_at(rig: &Rig, lo: Hertz) {
    let rx = rig.sim.settings().rx;
    assert_near(rx.lo_hz.unwrap(), hz(lo), 2.0, "LO");
    assert!(rx.locked);
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn profiles_with_one_alc_word_lock_in_any_order_and_report_their_lo() {
    for real_alc in [false, true] {
        let (mut rig, los) = with_profiles(real_alc);
        for slot in [2, 0, 1, 1, 0, 2, 1, 2, 0, 0] {
            let lo = los[usize::from(slot)];
            assert_eq!(rig.radio.recall_profile(Rx, slot), Ok(lo));
            assert_eq!(rig.radio.rx_lo(), lo);
            assert_locked_at(&rig, lo);
        }
    }
}

#[test]
fn tuning_works_after_pins_recalled_a_profile() {
    for real_alc in [false, true] {
        let (mut rig, los) = with_profiles(real_alc);
        rig.radio.select_profiles_by_pins(Rx).unwrap();
        rig.radio.store_profile(Rx, 2).unwrap();
        for slot in [1, 2, 0, 2, 1, 0] {
            rig.sim.set_profile_pins(slot);
            rig.sim.wait(Duration::from_micros(20));
            assert_locked_at(&rig, los[usize::from(slot)]);
        }
        // The driver last tuned to this very frequency, so a stale cache would skip it.
        rig.radio.set_rx_lo(los[2]).unwrap();
        assert_locked_at(&rig, los[2]);
        assert_eq!(rig.sim.settings().rx.fast_lock_profile, None);
    }
}

#[test]
fn a_saved_profile_loads_on_a_restarted_chip() {
    let (mut rig, los) = with_profiles(true);
    let bytes = rig.radio.save_profile(Rx, 1).unwrap().to_bytes();
    // 9,800,004,000 / 80 MHz is 122 and 4,194,715.9 steps, and the divider is 4.
    assert_eq!(
        (&bytes[..5], bytes[12] % 16),
        (&[122, 0, 0x9C, 0x01, 0x40][..], 1)
    );

    let mut rig = Rig::started_on(Options::new().alc_follows_frequency(true), |_| ());
    let profile = ad9364::FastLockProfile::from_bytes(bytes);
    assert_eq!(rig.radio.load_profile(Rx, 6, &profile), Ok(los[1]));
    rig.radio.recall_profile(Rx, 6).unwrap();
    assert_locked_at(&rig, los[1]);
}

#[test]
fn a_calibration_gives_the_state_back_to_the_pins() {
    for pins in [ad9364::PinControl::Level, ad9364::PinControl::Pulse] {
        let mut rig = Rig::started(|_| ());
        rig.radio.set_pin_control(pins).unwrap();
        let toggle = |rig: &Rig, on: bool| match pins {
            ad9364::PinControl::Level => rig.sim.set_enable_pin(on),
            _ => [true, false]
                .into_iter()
                .for_each(|high| rig.sim.set_enable_pin(high)),
        };
        for (on, state) in [(true, State::Fdd), (false, State::Alert)] {
            toggle(&rig, on);
            assert_eq!(rig.radio.read_state(), Ok(state), "{pins:?}");
            rig.radio
                .calibrate(ad9364::Calibration::BasebandDc)
                .unwrap();
            assert_eq!(rig.radio.read_state(), Ok(state), "{pins:?}");
        }
        assert_eq!(rig.sim.complaints(), []);
    }
}

#[test]
fn a_profile_stored_in_fast_lock_is_the_last_ordinary_tuning() {
    let (mut rig, _) = with_profiles(true);
    rig.radio.set_rx_lo(Hertz::from_mhz(2900)).unwrap();
    rig.radio.store_profile(Rx, 3).unwrap();
    rig.radio.recall_profile(Rx, 0).unwrap();
    rig.radio.store_profile(Rx, 4).unwrap();
    assert_eq!(rig.radio.save_profile(Rx, 4), rig.radio.save_profile(Rx, 3));
}

#[test]
fn a_change_between_full_and_split_tables_keeps_the_gain() {
    let mut rig = Rig::started(|config| config.gain_mode = GainMode::Manual);
    let db = Decibels::new;
    rig.radio.set_rx_gain(db(20)).unwrap();
    rig.radio.set_gain_tables(ad9364::GainTable::SPLIT).unwrap();
    assert_eq!(rig.radio.read_rx_gain(), Ok(db(20)));
    rig.radio.set_split_gain(db(20), db(15), db(0)).unwrap();
    rig.radio.set_gain_tables(ad9364::GainTable::FULL).unwrap();
    assert_eq!(rig.radio.read_rx_gain(), Ok(db(35)));
}

#[test]
fn the_dac_runs_at_half_the_adcs_clock_when_a_filter_needs_that() {
    let mut rig = Rig::started(|_| ());
    let [rx, tx] = [4, 2].map(|factor| *filter(32, factor).fir(Rx));
    rig.radio
        .load_filter(&ad9364::Filter::new(rx, tx).with_sample_rate(Hertz::from_mhz(1)))
        .unwrap();
    let chip = rig.sim.settings();
    assert_near(chip.rx.converter_hz.unwrap(), 32e6, 1.0, "ADC");
    assert_near(chip.tx.converter_hz.unwrap(), 16e6, 1.0, "DAC");
    assert_eq!(rig.sim.complaints(), []);
}

#[test]
fn a_filters_gains_read_back() {
    let mut rig = Rig::started(|_| ());
    for (rx_db, tx_db) in [(6, -6), (0, 0), (-6, -6), (-12, 0)] {
        let [rx, tx] =
            [rx_db, tx_db].map(|db| ad9364::Fir::new(&RAMP[..16], 2).with_gain(Decibels::new(db)));
        rig.radio.load_filter(&ad9364::Filter::new(rx, tx)).unwrap();
        assert_eq!(rig.radio.read_filter(Rx, &mut [0; 128]), Ok(Some(rx)));
        assert_eq!(rig.radio.read_filter(Tx, &mut [0; 128]), Ok(Some(tx)));
    }
}
