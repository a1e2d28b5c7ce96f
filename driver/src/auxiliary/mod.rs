//! The AuxADC and the temperature sensor, the AuxDACs, the output pins and the Tx monitor.

pub(crate) mod adc;
pub(crate) mod dac;
pub(crate) mod monitor;
pub(crate) mod pins;
pub(crate) mod settings;

use ad9364_pac::enums::AuxDecimation;
use ad9364_pac::{Register, aux_adc, aux_dac, gpo, temperature};

use crate::engine::Cache;
use crate::field::{Entry, bits, image};

/// The settings of Analog Devices' example, and the registers that change a field at a time.
const START: &[Entry] = &image![
    adc::offset_register(settings::TemperatureSensor::new().offset),
    temperature::Control::DEFAULT,
    temperature::Config::DEFAULT.with_decimation(AuxDecimation::By256),
    aux_dac::Dac1Config::DEFAULT,
    aux_dac::Dac2Config::DEFAULT,
    aux_adc::Config::DEFAULT.with_power_down(false),
    gpo::AutoToggle::DEFAULT.with_rx(bits(0)).with_tx(bits(0)),
    gpo::AuxDacControl::DEFAULT.with_manual_off(bits(3)),
    gpo::Control::DEFAULT.with_aux_dac_manual(true),
    gpo::Levels::DEFAULT.with_idle(bits(0)),
];

pub(crate) fn stage_start(cache: &mut Cache) {
    cache.put_image(0, START);
    cache.put_image(0, &monitor::DEFAULT_IMAGE);
}
