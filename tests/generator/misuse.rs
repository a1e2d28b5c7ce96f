//! Each line that ends in a comment must fail to compile, with the comment's text in the message.

use ad9364_pac::{Ad9364, Bus, enums::GainMode, prelude::*, synthesizer};

pub fn access<B: Bus>(chip: &mut Ad9364<B>) {
    let _ = chip.ensm().state().read();
    let _ = chip.ensm().state().write(|r| r); // this register is read-only
    let _ = chip.ensm().state().write_with_zero(|r| r); // this register is read-only
    let _ = chip.ensm().state().write_value(Register::DEFAULT); // this register is read-only
    let _ = chip.ensm().state().modify(|r| r); // this register is read-only
    let _ = chip.ensm().state().reset(); // this register is read-only
    let _ = ad9364_pac::product::Id::DEFAULT.with_revision(u3::new(1)); // no method named `with_revision`
}

pub fn access_of_another_chip<B: other::Bus>(chip: &mut other::Chip<B>) {
    let _ = chip.main().command().read(); // this register is write-only
    let _ = chip.main().command().modify(|r| r); // this register is write-only
    let _ = chip.main().scratch().write(|r| r); // this register's reset value is unknown
    let _ = chip.main().scratch().reset(); // this register's reset value is unknown
}

pub fn defaults_are_no_reset<B: stepper::Bus>(chip: &mut stepper::Stepper<B>) {
    let _ = chip.motor().ramp().write(|r| r);
    let _ = chip.motor().ramp().reset(); // this register's reset value is unknown
    let _ = chip.motor().ramp().modify(|r| r); // this register is write-only
}

pub fn values<B: Bus>(chip: &mut Ad9364<B>) {
    let pump = synthesizer::ChargePump::DEFAULT;
    let _ = pump.with_current(u6::new(63));
    let _ = pump.with_current(64_u8); // mismatched types
    let _ = pump.with_current(u7::new(64)); // mismatched types
    let _ = pump.with_current(GainMode::Manual); // mismatched types
    let _ = chip.rx_synth().fraction().write(0x80_0000_u32); // mismatched types
    let _ = chip.ensm().mode().write_value(pump); // mismatched types
}

pub fn kinds_of_bus<B: Bus>(chip: &mut Ad9364<B>) {
    let _ = chip.ensm().state().read_async(); // trait bounds were not satisfied
    let _ = synthesizer::Instance::RxSynth.address::<ad9364_pac::ensm::State>(); // type mismatch
}

pub const TOO_WIDE: u6 = u6::new(64); // evaluation
pub const IN_RANGE: Ranged<1, 6> = Ranged::of::<6>();
// The compiler places this one's error in the PAC, so the test looks for it apart.
pub const OUT_OF_RANGE: Ranged<1, 6> = Ranged::of::<7>();
