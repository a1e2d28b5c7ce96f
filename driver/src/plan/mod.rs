//! Pure functions that decide what the chip should hold. None of them knows a bus or a register.

pub(crate) mod adc;
pub(crate) mod agc_timing;
pub(crate) mod analog;
pub(crate) mod chains;
pub(crate) mod clocks;
pub(crate) mod pll;
pub(crate) mod quadrature;
pub(crate) mod rssi;
