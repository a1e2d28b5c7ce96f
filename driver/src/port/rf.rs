//! Which pins the receiver and the transmitter use.

use ad9364_pac::{enums, setup};

use super::settings::{RxPort, TxPort};
use crate::engine::Cache;

pub(crate) fn stage_rx_port(cache: &mut Cache, port: RxPort) {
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
    cache.update(|r: setup::RfPorts| r.with_rx_input(input));
}

pub(crate) fn stage_tx_port(cache: &mut Cache, port: TxPort) {
    let output = match port {
        TxPort::A => enums::TxPort::A,
        TxPort::B => enums::TxPort::B,
    };
    cache.update(|r: setup::RfPorts| r.with_tx_output(output));
}
