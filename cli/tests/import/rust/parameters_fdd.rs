// Written by `ad9364 import` from a script.

use core::time::Duration;

use ad9364::pac::Bus;
use ad9364::{
    Ad9364, Agc, AttenuationTiming, AuxAdcSetup, AuxDac, AuxDacOutput, ClockOut, Config, Decibels,
    Error, ExternalLna, GainMode, GainTable, GainTarget, Gpo, GpoMode, Hertz, Millicelsius,
    Millivolts, MonitorFrontEnd, Path, PinControl, ReferenceSource, RssiRestart, RssiSamples,
    RssiSetup, RxPort, Samples, Schedule, State, TemperatureSensor, TxMonitor, TxPort,
};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

/// Resets the chip and starts it with the board's settings.
pub fn start<B: Bus, D: DelayNs, R: OutputPin>(
    radio: &mut Ad9364<B, D, R>,
) -> Result<(), Error<B::Error>> {
    let mut config = Config::new();
    config.reference = Hertz::from_mhz(20);
    config.reference_source = ReferenceSource::External;
    config.dual_synthesizers = true;
    config.data_port.swap_ports = true;
    config.data_port.swap_halves = true;
    config.data_port.alternate_word_order = true;
    config.data_port.swap_rx_iq = true;
    config.data_port.swap_tx_iq = true;
    config.data_port.pulsed_rx_frame = false;
    config.data_port.invert_rx_frame = true;
    config.data_port.invert_data_clock = true;
    config.data_port.reverse_bits = true;
    config.data_port.two_channel_timing = true;
    config.data_port.rx_data_lag = 1;
    config.data_port.delays.rx_clock = 1;
    config.data_port.delays.rx_data = 2;
    config.data_port.delays.tx_clock = 3;
    config.data_port.delays.tx_data = 1;
    config.data_port.lvds_swing = Millivolts::new(75);
    config.data_port.lvds_termination = false;
    config.data_port.lvds_inversion = 1919;
    config.data_port.rx_at_twice_tx_rate = true;
    config.clock_out = Some(ClockOut::Reference);
    config.rx_lo = Hertz::from_mhz(1200);
    config.tx_lo = Hertz::from_mhz(1200);
    config.rx_bandwidth = Hertz::from_mhz(9);
    config.tx_bandwidth = Hertz::from_mhz(9);
    config.gain_mode = GainMode::FastAttack;
    config.gain_tables = GainTable::SPLIT;
    config.tx_attenuation = Decibels::new(5);
    config.rx_port = RxPort::BBalanced;
    config.tx_port = TxPort::B;
    config.tracking_setup.rf_dc_to_4_ghz.window = Samples::new(6400);
    config.tracking_setup.rf_dc_to_4_ghz.attenuation = 2;
    config.tracking_setup.rf_dc_above_4_ghz.window = Samples::new(5120);
    config.tracking_setup.rf_dc_above_4_ghz.attenuation = 3;
    config.tracking_setup.update_on_gain_change = false;
    config.tracking_setup.update_without_signal = true;
    config.tracking_setup.update_on_rx_exit = false;
    config.tracking_setup.slow_quadrature = true;
    config.state = Some(State::Alert);
    config.synthesizer_reference_limit = Hertz::from_khz(40_004);
    radio.init(&config)?;

    let mut schedule = Schedule::new();
    schedule.idle = true;
    schedule.rx_delay = Duration::from_micros(1);
    schedule.tx_delay = Duration::from_micros(1);
    radio.set_gpo(Gpo::Zero, GpoMode::Scheduled(schedule))?;

    let mut schedule_2 = Schedule::new();
    schedule_2.idle = true;
    schedule_2.rx_delay = Duration::from_micros(1);
    schedule_2.tx_delay = Duration::from_micros(1);
    radio.set_gpo(Gpo::One, GpoMode::Scheduled(schedule_2))?;

    let mut schedule_3 = Schedule::new();
    schedule_3.idle = true;
    schedule_3.rx_delay = Duration::from_micros(1);
    schedule_3.tx_delay = Duration::from_micros(1);
    radio.set_gpo(Gpo::Two, GpoMode::Scheduled(schedule_3))?;

    let mut schedule_4 = Schedule::new();
    schedule_4.idle = true;
    schedule_4.rx_delay = Duration::from_micros(1);
    schedule_4.tx_delay = Duration::from_micros(1);
    radio.set_gpo(Gpo::Three, GpoMode::Scheduled(schedule_4))?;

    let mut schedule_5 = Schedule::new();
    schedule_5.idle = true;
    schedule_5.rx_delay = Duration::from_micros(1);
    schedule_5.tx_delay = Duration::from_micros(1);
    radio.set_aux_dac(
        AuxDac::One,
        AuxDacOutput::Scheduled(Millivolts::new(1000), schedule_5),
    )?;

    let mut schedule_6 = Schedule::new();
    schedule_6.idle = true;
    schedule_6.rx_delay = Duration::from_micros(1);
    schedule_6.tx_delay = Duration::from_micros(1);
    radio.set_aux_dac(
        AuxDac::Two,
        AuxDacOutput::Scheduled(Millivolts::new(2000), schedule_6),
    )?;

    radio.set_control_outputs(1, 127)?;
    radio.set_fast_lock_delay(Path::Rx, Duration::from_nanos(1))?;
    radio.set_fast_lock_delay(Path::Tx, Duration::from_nanos(1))?;

    let mut lna = ExternalLna::new();
    lna.gain = Decibels::from_milli(1);
    lna.bypass_gain = Decibels::from_milli(1);
    lna.settling = Duration::from_nanos(1);
    lna.switched_by_gpo0 = true;
    lna.on_at_every_index = true;
    radio.set_external_lna(&lna)?;

    let mut agc = Agc::new();
    agc.adc.small = 23;
    agc.adc.large = 29;
    agc.adc.small_count = 5;
    agc.adc.large_count = 5;
    agc.adc.large_step = 1;
    agc.adc.immediate = true;
    agc.adc_window = Samples::new(2);
    agc.lmt.small = Millivolts::new(352);
    agc.lmt.large = Millivolts::new(801);
    agc.lmt.small_count = 5;
    agc.lmt.large_count = 5;
    agc.lmt.large_step = 1;
    agc.lmt.immediate = true;
    agc.low_power = Decibels::new(-12);
    agc.measure_after_fir = true;
    agc.max_digital_gain = Some(Decibels::new(7));
    agc.digital_step = 2;
    agc.saturation_lowers_gain = Some(false);
    agc.attack_margin = Duration::from_secs(0);
    agc.slow.outer_high.level = Decibels::new(-2);
    agc.slow.outer_high.step = 1;
    agc.slow.inner_high.level = Decibels::new(-5);
    agc.slow.inner_high.step = 0;
    agc.slow.inner_low.level = Decibels::new(-6);
    agc.slow.inner_low.step = 0;
    agc.slow.outer_low.level = Decibels::new(-9);
    agc.slow.outer_low.step = 1;
    agc.slow.update_interval = Duration::from_micros(500);
    agc.slow.power_window = Samples::new(4096);
    agc.slow.overloads_block_increase = true;
    agc.slow.saturation_count = 1;
    agc.slow.sync_to_pin = true;
    agc.fast.power_window = Samples::new(32);
    agc.fast.locked_power_window = Samples::new(32);
    agc.fast.peak_free_time = Duration::from_nanos(130);
    agc.fast.overload_step = 1;
    agc.fast.allow_increase = true;
    agc.fast.increase_after_lock = true;
    agc.fast.low_power_time = Samples::new(2);
    agc.fast.increase_step = 8;
    agc.fast.max_lock_increase = 2;
    agc.fast.lmt_increase = false;
    agc.fast.settling_step = 0;
    agc.fast.lmt_settling_step = 0;
    agc.fast.settling_overloads = 1;
    agc.fast.unlock_on_rise = None;
    agc.fast.unlock_on_fall = None;
    agc.fast.unlock_time = Samples::new(8);
    agc.fast.optimized_after_fall = false;
    agc.fast.unlock_on_adc_overload = false;
    agc.fast.unlock_on_lmt_overload = false;
    agc.fast.unlock_on_pin = Some(GainTarget::Last);
    agc.fast.after_rx = GainTarget::Last;
    agc.fast.remember_final_gain = false;
    agc.fast.optimized_offset = 2;
    agc.manual_pins.enabled = true;
    agc.manual_pins.increase_step = 1;
    agc.manual_pins.decrease_step = 1;
    radio.set_agc(&agc)?;

    let mut rssi = RssiSetup::new();
    rssi.restart = RssiRestart::EnAgcPin;
    let window = Samples::new(500);
    let delay = Samples::new(0);
    let wait = Samples::new(0);
    let samples = RssiSamples {
        window,
        delay,
        wait,
    };
    rssi.samples = Some(samples);
    radio.set_rssi_setup(&rssi)?;

    radio.set_tx_attenuation_timing(AttenuationTiming::InAlert)?;

    let mut adc = AuxAdcSetup::new();
    adc.clock = Hertz::from_mhz(20);
    adc.decimation = Samples::new(257);
    radio.set_aux_adc(&adc)?;

    let mut sensor = TemperatureSensor::new();
    sensor.offset = Millicelsius::new(90_351);
    sensor.periodic = false;
    sensor.interval = Duration::from_millis(500);
    sensor.decimation = Samples::new(257);
    radio.set_temperature_sensor(&sensor)?;

    let mut monitor = TxMonitor::new();
    monitor.front_end = MonitorFrontEnd::Low;
    monitor.threshold = Decibels::from_milli(18_500);
    monitor.low_gain = Decibels::new(1);
    monitor.high_gain = Decibels::new(12);
    monitor.delay = Samples::new(16320);
    monitor.window = Samples::new(4096);
    monitor.one_shot = true;
    monitor.track_dc = true;
    radio.set_tx_monitor(Some(&monitor))?;

    radio.set_tx_monitor(None)?;
    radio.set_pin_control(PinControl::IndependentPulse)?;
    radio.store_profile(Path::Rx, 0)?;
    radio.recall_profile(Path::Rx, 0)?;
    radio.select_profiles_by_pins(Path::Rx)?;
    radio.store_profile(Path::Tx, 0)?;
    radio.recall_profile(Path::Tx, 0)?;
    radio.select_profiles_by_pins(Path::Tx)?;
    radio.set_state(State::Alert)?;
    radio.set_pin_control(PinControl::Pulse)?;
    Ok(())
}
