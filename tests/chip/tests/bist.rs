//! The test generator's mask, against Table 84 of UG-672.

use ad9364::{Bist, BistMask};
use chip_tests::{Call, Rig};

#[test]
fn the_mask_is_a_setting_of_its_own() {
    let mut rig = Rig::started(|_| {});
    for (i, q, expected) in [
        (true, false, 0x04),
        (false, true, 0x08),
        (true, true, 0x0C),
        (false, false, 0x00),
    ] {
        rig.cost_of(&Call::BistMask(BistMask { i, q }));
        rig.cost_of(&Call::Bist(Bist::Off));
        assert_eq!(rig.register(0x3F6), expected);
    }
}
