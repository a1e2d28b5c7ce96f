//! The two power meters: RSSI and the Tx monitor.

use ad9364_pac::enums::{self, TxMonitorGain};
use ad9364_pac::{Register, power_down, rssi, saturate, tx_monitor, tx_power};

use super::Control;
use crate::error::{Outcome, Quantity};
use crate::field::{Entry, bits, image};
use crate::math::{byte, log2};
use crate::plan::rssi::RssiTimes;
use crate::{Decibels, MonitorFrontEnd, RssiRestart, RssiSetup, TxMonitor};

pub(super) const DEFAULT_IMAGE: [Entry; 8] = registers(&TxMonitor::new(), false);
pub(super) const DEFAULT_RSSI_TIMES: RssiTimes = rssi_times(&RssiSetup::new());

const DELAY_STEP_SAMPLES: u32 = 64;

const fn rssi_times(setup: &RssiSetup) -> RssiTimes {
    let by_pin = matches!(setup.restart, RssiRestart::EnAgcPin);
    RssiTimes {
        window_us: setup.window.subsec_micros() as u16,
        delay_us: if by_pin {
            0
        } else {
            setup.delay.subsec_micros() as u16
        },
        wait_us: setup.wait.subsec_micros() as u16,
    }
}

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

impl Control {
    pub fn request_tx_monitor(&mut self, monitor: Option<&TxMonitor>) -> Outcome {
        self.require_started()?;
        match monitor {
            Some(monitor) => {
                let none = Decibels::new(0);
                let most = Decibels::from_quarters(u8::MAX.into());
                self.check
                    .level(Quantity::MonitorThreshold, monitor.threshold, none, most)?;
                self.check.level(
                    Quantity::MonitorGain,
                    monitor.low_gain,
                    none,
                    Decibels::new(24),
                )?;
                self.check.level(
                    Quantity::MonitorGain,
                    monitor.high_gain,
                    none,
                    Decibels::new(24),
                )?;
                self.check.count(
                    Quantity::MonitorDelay,
                    monitor.delay.0,
                    0,
                    1023 * DELAY_STEP_SAMPLES,
                )?;
                self.check
                    .count(Quantity::PowerWindow, monitor.window.0, 16, 16 << 15)?;
                self.cache.put_image(0, &registers(monitor, true));
            }
            None => self
                .cache
                .update(|r: tx_monitor::Mode| r.with_enable(false)),
        }
        self.cache
            .update(|r: power_down::Analog| r.with_tx_monitor(monitor.is_none()));
        Ok(())
    }

    pub fn request_rssi(&mut self, setup: &RssiSetup) -> Outcome {
        self.require_started()?;
        // The delay and the wait fit their counters at every rate.
        self.check
            .time(Quantity::RssiWindow, setup.window, 1_000, 65_000_000)?;
        self.check
            .time(Quantity::RssiDelay, setup.delay, 0, 33_000)?;
        self.check.time(Quantity::RssiWait, setup.wait, 0, 16_000)?;
        let restart = match setup.restart {
            RssiRestart::GainLock => enums::RssiRestart::GainLock,
            RssiRestart::EnAgcPin => enums::RssiRestart::EnAgcPin,
            RssiRestart::EnteringRx => enums::RssiRestart::RxEntry,
            RssiRestart::GainChange => enums::RssiRestart::GainChange,
            RssiRestart::OnRequest => enums::RssiRestart::SpiWrite,
            RssiRestart::GainChangeOrEnAgcPin => enums::RssiRestart::GainChangeOrEnAgcPin,
        };
        self.gain.rssi_times = rssi_times(setup);
        self.cache.update(|r: rssi::Config| r.with_restart(restart));
        self.stage_rssi_timing();
        Ok(())
    }

    pub fn stage_rssi_start(&mut self, start: bool) {
        self.cache.update(|r: rssi::Config| r.with_start(start));
    }

    pub(super) fn stage_rssi_timing(&mut self) {
        let counts = self.gain.rssi_times.counts(self.baseband.clocks.rate_hz());
        let [first, second, third, fourth] = counts.exponents;
        let cache = &mut self.cache;
        cache.put(
            rssi::Duration01::DEFAULT
                .with_duration0(saturate(first))
                .with_duration1(saturate(second)),
        );
        cache.put(
            rssi::Duration23::DEFAULT
                .with_duration2(saturate(third))
                .with_duration3(saturate(fourth)),
        );
        for (address, weight) in (rssi::Weight0::OFFSET..).zip(&counts.weights) {
            cache.stage(address, *weight);
        }
        cache.put(rssi::Delay::DEFAULT.with_value(byte(counts.delay)));
        cache.put(rssi::Wait::DEFAULT.with_value(byte(counts.wait)));
        cache.update(|r: rssi::Config| r.with_single_duration(counts.single_part));
    }
}
