//! The part of the core that runs on DATA_CLK, in steps of 64 of its cycles.

use std::collections::BTreeMap;
use std::time::Duration;

use ad9364_sim::{DataPort, Samples};

use super::Fpga;

const ERROR: u32 = 4;
const OUT_OF_SYNC: u32 = 2;

/// Nothing changes after so many steps with the same input.
const STEPS_TO_REST: u64 = 12;

#[derive(Default)]
pub struct DataSide {
    /// The end of the last step.
    time: Duration,
    /// The registers as they last crossed from the bus's side.
    settings: BTreeMap<u16, u32>,
    sequence_runs: bool,
    monitors: [Monitor; 2],
    /// What the counter is counting, and since when.
    counted_hz: Option<f64>,
    counted_since: Duration,
    seen_at: Duration,
}

#[derive(Default)]
struct Monitor {
    /// Samples in a row that were right, or else wrong.
    right: u32,
    wrong: u32,
    out_of_sync: bool,
    /// Its own flags, those on their way across, and those that have arrived.
    flags: [u32; 3],
}

impl DataSide {
    fn setting(&self, offset: u16) -> u32 {
        self.settings.get(&offset).copied().unwrap_or(0)
    }

    /// The causes that hold the flags of a channel's register set.
    pub fn flags(&self, offset: usize) -> u32 {
        self.monitors[offset / 0x40 % 2].flags[2]
    }
}

impl Monitor {
    fn take(&mut self, samples: u32, are_right: bool) {
        (self.right, self.wrong) = match are_right {
            true => (self.right + samples, 0),
            false => (0, self.wrong + samples),
        };
        let error = !are_right && !self.out_of_sync;
        // Sixteen words of two samples, after as many to lose an earlier sequence.
        self.out_of_sync = self.wrong >= 32 || self.out_of_sync && self.right < 64;
        self.flags[0] = u32::from(error) * ERROR + u32::from(self.out_of_sync) * OUT_OF_SYNC;
    }
}

impl Fpga {
    pub(super) fn catch_up(&mut self) {
        let (now, port) = (self.sim.now(), self.sim.data_port());
        let clock_hz = port.clock_hz.filter(|_| self.get(0x0040) == 3);
        self.count(now, clock_hz, port.steady_since);
        let Some(clock_hz) = clock_hz else {
            if self.get(0x0040) != 3 {
                self.data
                    .monitors
                    .iter_mut()
                    .for_each(|it| it.flags = [0; 3]);
                self.registers.insert(0x005C, 0);
            }
            self.data.time = now;
            return;
        };
        let step = Duration::from_secs_f64(64.0 / clock_hz);
        let start = self.data.time.max(port.steady_since);
        let steps = (now - start).div_duration_f64(step) as u64;
        for _ in 0..steps.min(STEPS_TO_REST) {
            self.step(&port);
        }
        self.data.time = start + step * steps as u32;
        if let Some((_, channel)) = self.glitch.take_if(|(time, _)| *time <= now) {
            *self.registers.entry([0x0404, 0x0444][channel]).or_default() |= ERROR;
        }
    }

    /// The count is stale for two windows after any change.
    fn count(&mut self, now: Duration, clock_hz: Option<f64>, steady_since: Duration) {
        let data = &mut self.data;
        if clock_hz != data.counted_hz {
            (data.counted_hz, data.counted_since) = (clock_hz, data.seen_at.max(steady_since));
        }
        data.seen_at = now;
        if (now - data.counted_since).as_secs_f64() * self.bus_hz >= 2.0 * 65_536.0 {
            let count = clock_hz.unwrap_or(0.0) * 65_536.0 / self.bus_hz;
            self.registers.insert(0x0054, count as u32);
        }
    }

    fn step(&mut self, port: &DataPort) {
        let clocks = (1 + u32::from(port.lvds)) << u32::from(port.two_channel_timing);
        let has_frames = port.carries != Samples::Nothing && (port.rx_intact || !self.loses_frames);
        let data = &mut self.data;
        let one_channel =
            |offset, bit: u32| (data.setting(offset) >> bit & 1 == 1) != port.two_channel_timing;
        let rx_intact = port.rx_intact && one_channel(0x0044, 2);
        let tx_intact = port.tx_intact
            && one_channel(0x4048, 5)
            && data.setting(0x4040) == 3
            && data.setting(0x404C) == clocks - 1;
        for (channel, base) in [0x0400, 0x0440].into_iter().enumerate() {
            let sends_sequence = data.setting(0x4018 + base) & 0xF == 9
                && data.setting(0x4014 + base) == 0
                && data.sequence_runs;
            let is_right = match data.setting(base + 0x18) >> 16 & 0xF {
                9 => port.carries == Samples::Loopback && tx_intact && sends_sequence,
                _ => port.carries == Samples::Prbs,
            };
            let monitor = &mut data.monitors[channel];
            monitor.flags = [monitor.flags[0], monitor.flags[0], monitor.flags[1]];
            if has_frames {
                monitor.take(64 / clocks, is_right && rx_intact);
            }
            *self.registers.entry(base + 4).or_default() |= monitor.flags[2];
        }
        // On CMOS, a frame signal that stands still passes for good framing.
        let is_framed = self.delays_locked && (has_frames || !port.lvds);
        self.registers.insert(0x005C, is_framed.into());
        data.settings.clone_from(&self.registers);
        let restart = self.registers.insert(0x4044, 0) == Some(1);
        data.sequence_runs |= restart && has_frames && data.setting(0x4040) == 3;
    }
}
