//! The Tx monitor.

use ad9364_pac::enums::TxMonitorGain;
use ad9364_pac::{Register, power_down, tx_monitor, tx_power};

use super::settings::{MonitorFrontEnd, TxMonitor};
use crate::Decibels;
use crate::engine::{Burst, Engine, Span};
use crate::error::{Outcome, Quantity};
use crate::field::{Entry, bits, image};
use crate::math::{byte, log2};

pub(super) const DEFAULT_IMAGE: [Entry; 8] = registers(&TxMonitor::new(), false);
pub(crate) const READING: Span =
    Span::new(tx_monitor::RssiLow::OFFSET, tx_monitor::Rssi1High::OFFSET);

const DELAY_STEP_SAMPLES: u32 = 64;

const fn registers(monitor: &TxMonitor, enabled: bool) -> [Entry; 8] {
    let gain = match monitor.front_end {
        MonitorFrontEnd::Low => TxMonitorGain::ZeroDb,
        MonitorFrontEnd::Medium => TxMonitorGain::Plus6Db,
        MonitorFrontEnd::High => TxMonitorGain::Plus9p5Db,
    };
    let config = tx_monitor::Config::DEFAULT.with_gain(gain);
    let [delay_low, delay_high, ..] = (monitor.delay.0 / DELAY_STEP_SAMPLES).to_le_bytes();
    image![
        tx_monitor::LowGain::DEFAULT
            .with_dc_tracking(monitor.track_dc)
            .with_lpf_index(bits(monitor.low_gain.as_milli().unsigned_abs() / 1_000)),
        tx_monitor::HighGain::DEFAULT
            .with_lpf_index(bits(monitor.high_gain.as_milli().unsigned_abs() / 1_000)),
        tx_monitor::DelayLow::DEFAULT.with_value(delay_low),
        tx_monitor::LevelThreshold::DEFAULT.with_delay_high(bits(delay_high as u32)),
        tx_monitor::Mode::DEFAULT
            .with_tx2_enable(false)
            .with_one_shot(monitor.one_shot)
            .with_enable(enabled)
            .with_duration(bits(log2(monitor.window.0 / 16))),
        config,
        tx_monitor::Tx2Config::DEFAULT
            .with_lo_common_mode(config.lo_common_mode())
            .with_gain(gain),
        tx_power::AttenuationThreshold::DEFAULT
            .with_value(byte(monitor.threshold.as_milli().unsigned_abs() / 250)),
    ]
}

pub(crate) fn request(engine: &mut Engine, monitor: Option<&TxMonitor>) -> Outcome {
    match monitor {
        Some(monitor) => {
            let none = Decibels::new(0);
            let most = Decibels::from_quarters(u8::MAX.into());
            engine
                .check
                .level(Quantity::MonitorThreshold, monitor.threshold, none, most)?;
            engine.check.level(
                Quantity::MonitorGain,
                monitor.low_gain,
                none,
                Decibels::new(24),
            )?;
            engine.check.level(
                Quantity::MonitorGain,
                monitor.high_gain,
                none,
                Decibels::new(24),
            )?;
            engine.check.count(
                Quantity::MonitorDelay,
                monitor.delay.0,
                0,
                1023 * DELAY_STEP_SAMPLES,
            )?;
            engine
                .check
                .count(Quantity::PowerWindow, monitor.window.0, 16, 16 << 15)?;
            engine.cache.put_image(0, &registers(monitor, true));
        }
        None => engine
            .cache
            .update(|r: tx_monitor::Mode| r.with_enable(false)),
    }
    engine
        .cache
        .update(|r: power_down::Analog| r.with_tx_monitor(monitor.is_none()));
    Ok(())
}

pub(crate) fn reading(registers: &Burst) -> Decibels {
    Decibels::from_quarters(-i32::from(registers.word::<tx_monitor::Rssi1>().value()))
}
