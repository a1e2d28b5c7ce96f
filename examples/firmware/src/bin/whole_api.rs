//! Links every call of the driver and the FPGA core with unknown arguments, to show that none of them can panic.
//! There is nothing to run.

#![no_std]
#![no_main]

use core::hint::black_box;

use ad9364::files::{FilterFile, GainTableStorage};
use ad9364::{Ad9364, Eye, Prbs, PrbsChecker};
use ad9364_axi::Core;
use firmware::{Chip, NoDelay};
use panic_never as _;

/// Calls each method with values of which the optimiser knows nothing, and keeps the result.
macro_rules! link {
    ($($receiver:ident . $method:ident / $($argument:ident)*,)*) => {$(
        'call: {
            $(let Some($argument) = black_box(None) else { break 'call };)*
            black_box(&$receiver.$method($($argument),*));
        }
    )*};
}

/// A bus to the FPGA core that may read as anything, or fail.
struct Axi;

impl ad9364_axi::Bus for Axi {
    type Error = ();

    fn read(&mut self, _: u16) -> Result<u32, ()> {
        black_box(Ok(0))
    }

    fn write(&mut self, _: u16, _: u32) -> Result<(), ()> {
        black_box(Ok(()))
    }
}

#[allow(unused_labels, reason = "some methods take no argument")]
#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = Chip::default();
    let mut radio = Ad9364::new(&chip, NoDelay);
    let radio = black_box(&mut radio);
    link! {
        radio.init / config,
        radio.set_rx_lo / lo,
        radio.set_tx_lo / lo,
        radio.set_external_lo / path lo,
        radio.set_dcxo / trim,
        radio.set_lo_power / path on,
        radio.correct_reference / frequency,
        radio.set_vco_calibration_at_turns / on,
        radio.set_fast_lock_delay / path delay,
        radio.store_profile / path slot,
        radio.recall_profile / path slot,
        radio.save_profile / path slot,
        radio.load_profile / path slot profile,
        radio.select_profiles_by_pins / path,
        radio.profile_lo / path slot,
        radio.set_sample_rate / rate,
        radio.set_clocks / clocks,
        radio.set_rate_governor / governor,
        radio.set_bandwidths_follow_rate / follow,
        radio.set_rx_bandwidth / bandwidth,
        radio.set_tx_bandwidth / bandwidth,
        radio.load_filter / filter,
        radio.enable_filter /,
        radio.disable_filter /,
        radio.set_fir_enabled / path enabled,
        radio.is_fir_enabled / path,
        radio.read_filter / path buffer,
        radio.set_gain_mode / mode,
        radio.set_rx_gain / gain,
        radio.set_split_gain / lmt lpf digital,
        radio.read_rx_gain /,
        radio.set_gain_tables / tables,
        radio.set_agc / agc,
        radio.set_external_lna / lna,
        radio.set_rssi_setup / setup,
        radio.restart_rssi /,
        radio.read_rssi /,
        radio.read_overloads /,
        radio.set_tx_attenuation / attenuation,
        radio.set_tx_attenuation_timing / timing,
        radio.set_tx_muted / muted,
        radio.set_tx_monitor / monitor,
        radio.read_tx_monitor /,
        radio.set_state / state,
        radio.read_state /,
        radio.set_pin_control / pins,
        radio.set_rx_port / port,
        radio.set_tx_port / port,
        radio.set_tracking / tracking,
        radio.set_tracking_setup / setup,
        radio.set_auto_tx_quadrature / on,
        radio.set_auto_rf_dc / on,
        radio.is_tx_quadrature_due /,
        radio.is_rf_dc_due /,
        radio.calibrate_gain_steps /,
        radio.load_gain_steps / steps,
        radio.set_gain_step_correction / on,
        radio.calibrate / calibration,
        radio.set_port_delays / delays,
        radio.set_bist / test,
        radio.set_bist_mask / mask,
        radio.set_loopback / on,
        radio.read_temperature /,
        radio.set_temperature_sensor / sensor,
        radio.set_aux_adc / setup,
        radio.read_aux_adc /,
        radio.set_aux_dac / dac output,
        radio.set_gpo / gpo mode,
        radio.set_control_outputs / row pins,
        radio.sync_step / step,
    }
    let mut core = black_box(Core::new(Axi, NoDelay, radio.sample_rate()));
    black_box(&radio.tune_link(&mut core, black_box(&Default::default())));
    let (eye, mut prbs, mut checker) = black_box((Eye::default(), Prbs::new(), PrbsChecker::new()));
    link! {
        radio.port_delays /,
        core.start / port rate,
        core.measure_clock /,
        core.set_tx_source / source,
        eye.contains / delay,
        eye.margin /,
        prbs.next /,
        checker.push / i q,
    }
    let (clocks, mut registers) = (radio.clocks(), radio.registers());
    link! {
        registers.read_raw / address,
        registers.write_raw / address value,
        clocks.chain / path,
        clocks.max_taps / path,
    }
    if let Some((rx, tx, rate, port, governor)) = black_box(None) {
        black_box(&ad9364::ClockPlan::from_chains(rx, tx));
        black_box(&ad9364::ClockPlan::for_port(rate, port, governor));
    }
    black_box(ad9364::GainSteps::from_bytes(black_box([0; 24])).to_bytes());
    if let Ok(file) = FilterFile::parse(black_box(&[])) {
        black_box(file.filter());
    }
    black_box(&GainTableStorage::<3>::new().parse(black_box(&[])));
    firmware::exit(Ok(()))
}
