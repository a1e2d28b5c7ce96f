//! Where the cache keeps each register's value.

use ad9364_pac::{Address, Register, dc_offset, reference_divider, rx_fir, rx_mixer, rx_quad_cal};
use ad9364_pac::{tx_filter, tx_filter_tune, tx_power, tx_quad_cal};

/// Only test registers lie higher, and those are written directly.
pub(super) const ADDRESSES: usize = reference_divider::Config2::OFFSET as usize + 1;

/// Between each pair lie only the chip's results and unused addresses, which get no room.
const GAPS: &[(Address, Address)] = &[
    (
        tx_power::SymbolAttenuation::OFFSET,
        tx_quad_cal::RxNco::OFFSET,
    ),
    (tx_quad_cal::LpfGain::OFFSET, tx_filter::Tuner::OFFSET),
    (tx_filter_tune::Mode::OFFSET, rx_fir::Address::OFFSET),
    (
        rx_quad_cal::Decimation::OFFSET,
        dc_offset::WaitCount::OFFSET,
    ),
    (dc_offset::BbAttenuation::OFFSET, rx_mixer::GmConfig::OFFSET),
    (rx_mixer::GmConfig::OFFSET, rx_mixer::LoCommonMode::OFFSET),
];

pub(super) const PLACES: usize = place(ADDRESSES as Address);

/// It is [`PLACES`] or more for a register that has none.
pub(super) const fn place(address: Address) -> usize {
    let (mut place, mut gaps) = (address, GAPS);
    while let [(below, above), rest @ ..] = gaps {
        if address >= *above {
            place -= *above - *below - 1;
        } else if address > *below {
            return ADDRESSES;
        }
        gaps = rest;
    }
    place as usize
}

/// The same without the search, for the synthesizers' and the fast-lock registers.
pub(super) const fn place_above_gaps(address: Address) -> usize {
    (address as usize).wrapping_sub(ADDRESSES - PLACES)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_registers_outside_the_gaps_fill_the_places_in_order() {
        let places = (0..0x400).map(place).filter(|place| *place < PLACES);
        assert!(places.eq(0..PLACES));
        assert_eq!([0x081, 0x0A0, 0x2AC].map(place), [0x081, 0x082, PLACES - 1]);
        assert_eq!(place_above_gaps(0x230), place(0x230));
    }
}
