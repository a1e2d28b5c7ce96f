//! Habits of the vendor's driver that no recording shows. The values are what it wrote to the
//! stand-in chip for the same requests.

use ad9364::Path::Rx;
use ad9364::{Hertz, ReferenceSource, State};
use chip_tests::Rig;

#[test]
fn sleep_leaves_an_external_reference_selected() {
    let mut rig = Rig::started(|config| config.reference_source = ReferenceSource::External);
    rig.radio.set_state(State::Sleep).unwrap();
    assert_eq!(rig.register(0x009) & 0xFD, 0x10);
}

#[test]
fn the_bbplls_charge_pump_follows_the_frequency_achieved() {
    let rig = Rig::started(|config| config.sample_rate = Hertz::from_khz(4600));
    assert_eq!(rig.register(0x046), 0x04);
}

#[test]
fn a_retune_to_exactly_the_recalled_lo_stays_in_fast_lock() {
    // The synthesizer hits the first exactly, and the second a little low.
    for (megahertz, profile) in [(2400, Some(1)), (2462, None)] {
        let lo = Hertz::from_mhz(megahertz);
        let mut rig = Rig::started(|config| config.rx_lo = lo);
        rig.radio.store_profile(Rx, 1).unwrap();
        rig.radio.recall_profile(Rx, 1).unwrap();
        rig.radio.set_rx_lo(lo).unwrap();
        assert_eq!(rig.sim.settings().rx.fast_lock_profile, profile);
    }
}
