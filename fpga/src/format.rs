//! How the core frames the chip's data port.

use ad9364::{CmosLayout, DataPort, Signalling};

/// Cycles of DATA_CLK for each sample, if the core can frame this port.
pub(crate) fn clocks_per_sample(port: &DataPort) -> Option<u16> {
    let is_plain_cmos = port.cmos_layout == CmosLayout::FullPort
        && !port.single_data_rate
        && !port.alternate_word_order;
    let one_channel = match port.signalling {
        _ if !port.pulsed_rx_frame || port.rx_at_twice_tx_rate => return None,
        Signalling::Lvds => 2,
        Signalling::Cmos if is_plain_cmos => 1,
        Signalling::Cmos => return None,
    };
    Some(one_channel << u8::from(port.two_channel_timing))
}
