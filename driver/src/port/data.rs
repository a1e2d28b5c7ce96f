//! The data port's format, levels and delays, and the CLK_OUT pin.

use ad9364_pac::data_port::{Config1, Config2, Config3};
use ad9364_pac::enums::ClkoutSource;
use ad9364_pac::{Register, Single, clock, digital_io, saturate, setup};

use super::settings::{ClockOut, CmosLayout, DataPort, PortDelays, Signalling};
use crate::Duplex;
use crate::engine::{Cache, Engine};
use crate::error::{Checker, Outcome, Quantity, Refusal};
use crate::field::bits;

const LVDS_STEP_MV: u16 = 75;

pub(crate) const RATE_MAX_HZ: u32 = 61_440_000;

/// The highest Rx rate that the port carries (UG-570, Table 48).
pub(crate) fn max_rate_hz(port: &DataPort) -> u32 {
    let layout = layout(port);
    // Each doubles the cycles of DATA_CLK that a sample takes, and one fits at the chip's top rate.
    let doublings = u8::from(layout.single_port())
        + u8::from(!layout.half_duplex())
        + u8::from(layout.single_data_rate())
        + u8::from(port.two_channel_timing && !layout.lvds());
    RATE_MAX_HZ >> doublings.saturating_sub(1)
}

pub(crate) fn check(check: &mut Checker, port: &DataPort, duplex: Duplex) -> Outcome {
    let needs_both_ways = duplex == Duplex::Fdd || port.rx_at_twice_tx_rate;
    check.that(
        !(needs_both_ways && layout(port).half_duplex()),
        Refusal::HalfDuplexPort,
    )?;
    check_delays(check, port.delays)?;
    check.count(Quantity::PortDelay, port.rx_data_lag.into(), 0, 3)?;
    check.count(
        Quantity::LvdsSwing,
        port.lvds_swing.0.into(),
        LVDS_STEP_MV.into(),
        450,
    )
}

fn check_delays(check: &mut Checker, delays: PortDelays) -> Outcome {
    let longest = (delays.rx_clock.max(delays.rx_data)).max(delays.tx_clock.max(delays.tx_data));
    check.count(Quantity::PortDelay, longest.into(), 0, 15)
}

pub(crate) fn layout(port: &DataPort) -> Config3 {
    use CmosLayout::*;
    let (layout, cmos) = (port.cmos_layout, port.signalling == Signalling::Cmos);
    Config3::DEFAULT
        .with_fdd_rx_double_rate(port.rx_at_twice_tx_rate)
        .with_swap_ports(port.swap_ports)
        .with_full_duplex_swap(port.swap_halves)
        .with_lvds(!cmos)
        .with_single_data_rate(cmos && port.single_data_rate)
        .with_half_duplex(cmos && matches!(layout, DualPortHalfDuplex | SinglePortHalfDuplex))
        .with_single_port(cmos && matches!(layout, SinglePortFullDuplex | SinglePortHalfDuplex))
        .with_full_port(cmos && layout == FullPort)
}

pub(crate) fn stage_clock_out(cache: &mut Cache, clock: Option<ClockOut>) {
    let source = match clock {
        None | Some(ClockOut::Reference) => ClkoutSource::Reference,
        Some(ClockOut::AdcOver2) => ClkoutSource::AdcDiv2,
        Some(ClockOut::AdcOver3) => ClkoutSource::AdcDiv3,
        Some(ClockOut::AdcOver4) => ClkoutSource::AdcDiv4,
        Some(ClockOut::AdcOver8) => ClkoutSource::AdcDiv8,
        Some(ClockOut::AdcOver16) => ClkoutSource::AdcDiv16,
        Some(ClockOut::AdcOver32) => ClkoutSource::AdcDiv32,
        Some(ClockOut::AdcOver64) => ClkoutSource::AdcDiv64,
    };
    cache.put(
        clock::Dividers::DEFAULT
            .with_clkout_enable(clock.is_some())
            .with_clkout_select(source),
    );
}

pub(crate) fn stage(cache: &mut Cache, port: &DataPort) {
    cache.put(
        Config1::DEFAULT
            .with_tx_iq_unswapped(!port.swap_tx_iq)
            .with_rx_iq_unswapped(!port.swap_rx_iq)
            .with_rx_frame_pulse(port.pulsed_rx_frame)
            .with_two_channel_timing(port.two_channel_timing)
            .with_reverse_data_bus(port.reverse_bits)
            .with_invert_data_clock(port.invert_data_clock),
    );
    cache.put(
        Config2::DEFAULT
            .with_fdd_alternate_word_order(port.alternate_word_order)
            .with_invert_rx_frame(port.invert_rx_frame)
            .with_rx_data_delay(bits(port.rx_data_lag.into())),
    );
    // The calibrations of start-up need both directions at once.
    cache.put(layout(port).with_half_duplex(false));
    stage_delays(cache, port.delays);
    cache.put(
        digital_io::Drive::DEFAULT
            .with_data_boost(port.strong_drive)
            .with_data_clock_boost(port.strong_drive),
    );
    cache.put(
        digital_io::LvdsBias::DEFAULT
            .with_on_chip_termination(port.lvds_termination && layout(port).lvds())
            .with_amplitude(saturate(
                (port.lvds_swing.0 / LVDS_STEP_MV).saturating_sub(1),
            )),
    );
    cache.put_word::<digital_io::LvdsInvert>(Single, port.lvds_inversion);
}

pub(crate) fn request_delays(engine: &mut Engine, delays: PortDelays) -> Outcome {
    check_delays(&mut engine.check, delays)?;
    stage_delays(&mut engine.cache, delays);
    Ok(())
}

fn stage_delays(cache: &mut Cache, delays: PortDelays) {
    let (rx, tx) = delay_registers(delays);
    cache.put(rx);
    cache.put(tx);
}

pub(crate) fn delay_registers(delays: PortDelays) -> (setup::RxDelay, setup::TxDelay) {
    (
        setup::RxDelay::DEFAULT
            .with_clock(bits(delays.rx_clock.into()))
            .with_data(bits(delays.rx_data.into())),
        setup::TxDelay::DEFAULT
            .with_clock(bits(delays.tx_clock.into()))
            .with_data(bits(delays.tx_data.into())),
    )
}

pub(crate) fn delays(cache: &Cache) -> PortDelays {
    let (rx, tx): (setup::RxDelay, setup::TxDelay) = (cache.get(), cache.get());
    PortDelays {
        rx_clock: rx.clock().value(),
        rx_data: rx.data().value(),
        tx_clock: tx.clock().value(),
        tx_data: tx.data().value(),
    }
}
