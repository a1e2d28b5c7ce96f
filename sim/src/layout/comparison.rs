//! Which bits two correct drivers must agree on, and how closely.

use ad9364_pac::metadata;

use super::Layout;
use super::lookup::Block;

/// Bits that are commands or doorways rather than state, as (address, mask).
pub(super) fn stateless_bits(layout: &Layout) -> Vec<(u16, u8)> {
    let ensm = &layout.ensm;
    let commands = [
        ensm.force_rx,
        ensm.force_tx,
        ensm.force_alert,
        ensm.to_alert,
        layout.attenuation.update,
    ];
    let mut bits: Vec<(u16, u8)> = commands
        .iter()
        .map(|field| (field.address, field.mask))
        .collect();

    // The vendor's driver clears this must-be bit with the clocks, for sleep.
    let clock_enable = Block("clock").register("enable");
    bits.push((clock_enable.address, clock_enable.must_be_value()));

    let mut whole = Block("gain").span("rx2_manual_index", "rx2_manual_digital");
    whole.push(Block("ensm").address("calibration"));
    for port in &layout.ports {
        whole.extend(port.data.iter().chain(&port.read_back).chain([&port.index]));
        let open =
            metadata::register_at(port.strobe.address).map_or(0, |control| control.open_mask());
        let channels = port.channels.map_or(0, |channels| channels.mask);
        bits.push((port.strobe.address, port.strobe.mask | channels | open));
    }
    bits.extend(whole.into_iter().map(|address| (address, u8::MAX)));
    bits
}

/// Trims from real-valued formulas, as (address, how far rounding may move it). The last entry holds.
pub(super) fn tolerances() -> impl Iterator<Item = (u16, u8)> {
    let adc = Block("rx_adc");
    let by_one = [
        Block("tx_secondary_filter").addresses(&["capacitor"]),
        Block("rx_tia").span("c_lsb", "rx2_c_msb"),
        Block("rssi").span("weight0", "weight3"),
        Block("slow_agc").addresses(&["update_counter_low"]),
        adc.span("integrator1_resistance", "flash_bias"),
    ];
    let by_two = adc.addresses(&[
        "integrator1_capacitance",
        "integrator2_capacitance",
        "integrator3_capacitance",
        "integrator1_stage1_cascode",
        "integrator2_stage1_cascode",
        "integrator3_stage1_cascode",
    ]);
    let by_one = by_one.into_iter().flatten().map(|address| (address, 1));
    by_one.chain(by_two.into_iter().map(|address| (address, 2)))
}
