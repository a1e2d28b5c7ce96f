//! The digital interface and the RF ports.

use ad9364_pac::data_port::{Config1, Config2, Config3};
use ad9364_pac::enums::{self, ClkoutSource};
use ad9364_pac::{Register, Single, clock, digital_io, saturate, setup};

use super::Control;
use crate::error::{Checker, Outcome, Quantity};
use crate::field::bits;
use crate::{ClockOut, CmosLayout, DataPort, PortDelays, RxPort, Signalling, TxPort};

const LVDS_STEP_MV: u16 = 75;

pub(super) fn check(check: &mut Checker, port: &DataPort) -> Outcome {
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

pub(super) fn layout(port: &DataPort) -> Config3 {
    use CmosLayout::*;
    let (layout, cmos) = (port.cmos_layout, port.signalling == Signalling::Cmos);
    Config3::DEFAULT
        .with_swap_ports(port.swap_ports)
        .with_full_duplex_swap(port.swap_halves)
        .with_lvds(!cmos)
        .with_single_data_rate(cmos && port.single_data_rate)
        .with_half_duplex(cmos && matches!(layout, DualPortHalfDuplex | SinglePortHalfDuplex))
        .with_single_port(cmos && matches!(layout, SinglePortFullDuplex | SinglePortHalfDuplex))
        .with_full_port(cmos && layout == FullPort)
}

pub(super) fn clock_out(dividers: clock::Dividers, clock: Option<ClockOut>) -> clock::Dividers {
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
    dividers
        .with_clkout_enable(clock.is_some())
        .with_clkout_select(source)
}

impl Control {
    pub(super) fn stage_data_port(&mut self, port: &DataPort) {
        self.cache.put(
            Config1::DEFAULT
                .with_tx_iq_unswapped(!port.swap_tx_iq)
                .with_rx_iq_unswapped(!port.swap_rx_iq)
                .with_rx_frame_pulse(port.pulsed_rx_frame)
                .with_two_channel_timing(port.two_channel_timing)
                .with_reverse_data_bus(port.reverse_bits)
                .with_invert_data_clock(port.invert_data_clock),
        );
        self.cache.put(
            Config2::DEFAULT
                .with_fdd_alternate_word_order(port.alternate_word_order)
                .with_invert_rx_frame(port.invert_rx_frame)
                .with_rx_data_delay(bits(port.rx_data_lag.into())),
        );
        // The calibrations of start-up need both directions at once.
        self.cache.put(layout(port).with_half_duplex(false));
        self.stage_port_delays(port.delays);
        self.cache.put(
            digital_io::Drive::DEFAULT
                .with_data_boost(port.strong_drive)
                .with_data_clock_boost(port.strong_drive),
        );
        self.cache.put(
            digital_io::LvdsBias::DEFAULT
                .with_on_chip_termination(port.lvds_termination && layout(port).lvds())
                .with_amplitude(saturate(
                    (port.lvds_swing.0 / LVDS_STEP_MV).saturating_sub(1),
                )),
        );
        self.cache
            .put_word::<digital_io::LvdsInvert>(Single, port.lvds_inversion);
    }

    pub fn request_port_delays(&mut self, delays: PortDelays) -> Outcome {
        self.require_started()?;
        check_delays(&mut self.check, delays)?;
        self.stage_port_delays(delays);
        Ok(())
    }

    fn stage_port_delays(&mut self, delays: PortDelays) {
        self.cache.put(
            setup::RxDelay::DEFAULT
                .with_clock(bits(delays.rx_clock.into()))
                .with_data(bits(delays.rx_data.into())),
        );
        self.cache.put(
            setup::TxDelay::DEFAULT
                .with_clock(bits(delays.tx_clock.into()))
                .with_data(bits(delays.tx_data.into())),
        );
    }

    pub fn stage_rx_port(&mut self, port: RxPort) {
        let input = match port {
            RxPort::ABalanced => enums::RxPort::ABalanced,
            RxPort::BBalanced => enums::RxPort::BBalanced,
            RxPort::CBalanced => enums::RxPort::CBalanced,
            RxPort::ANegative => enums::RxPort::AN,
            RxPort::APositive => enums::RxPort::AP,
            RxPort::BNegative => enums::RxPort::BN,
            RxPort::BPositive => enums::RxPort::BP,
            RxPort::CNegative => enums::RxPort::CN,
            RxPort::CPositive => enums::RxPort::CP,
        };
        self.cache
            .update(|r: setup::RfPorts| r.with_rx_input(input));
    }

    pub fn stage_tx_port(&mut self, port: TxPort) {
        let output = match port {
            TxPort::A => enums::TxPort::A,
            TxPort::B => enums::TxPort::B,
        };
        self.cache
            .update(|r: setup::RfPorts| r.with_tx_output(output));
    }
}
