//! Limits on register values, clocks and filters.

use ad9364_pac::enums::FirMode;

use super::Chip;
use crate::layout::ADDRESSES;
use crate::{Clock, ComplaintKind, Disturbance, Path};

/// A reference may be off by 100 ppm, and every limit allows for that.
const SLACK: f64 = 100e-6;

/// The lowest and highest frequency, in MHz.
const fn limits(clock: Clock) -> (f64, f64) {
    match clock {
        Clock::Crystal => (19.0, 50.0),
        Clock::BbpllReference => (0.0, 70.0),
        Clock::Bbpll => (715.0, 1430.0),
        Clock::SynthesizerReference(_) => (10.0, 80.0),
        Clock::Vco(_) => (6000.0, 12_000.0),
        Clock::Converter(Path::Rx) => (25.0, 640.0),
        Clock::Hb3(Path::Rx) => (0.0, 640.0),
        Clock::Converter(Path::Tx) | Clock::Hb3(Path::Tx) | Clock::Hb2(_) => (0.0, 320.0),
        Clock::Hb1(Path::Rx) => (0.0, 245.76),
        Clock::Hb1(Path::Tx) => (0.0, 160.0),
        Clock::SampleRate(_) => (0.0, 61.44),
    }
}

impl Chip {
    pub(super) fn check_must_be_bits(&mut self, address: u16, value: u8) {
        let register = self.layout.register(address);
        let (mask, required) = (register.must_be_mask, register.must_be);
        if value & mask != required {
            self.complain(ComplaintKind::MustBeBits {
                address,
                value,
                mask,
                required,
            });
        }
    }

    /// Checks clocks that are about to be used.
    pub(super) fn check_limits(&mut self, clocks: &[Clock]) {
        for &clock in clocks {
            if let Some(fault) = self.out_of_range(clock) {
                self.complain_once(fault);
            }
        }
    }

    /// Checks every clock and filter in use. A fault is reported once for as long as it stands.
    pub(super) fn check_clocks(&mut self) {
        let mut faults: Vec<_> = self
            .clocks_in_use()
            .into_iter()
            .filter_map(|clock| self.out_of_range(clock))
            .collect();
        faults.extend(self.missing_data_clock());
        faults.extend(
            Path::ALL
                .into_iter()
                .filter_map(|path| self.too_many_taps(path)),
        );
        for &fault in &faults {
            self.complain_once(fault);
        }
        self.core.standing = faults;
    }

    pub fn audit(&mut self) {
        self.check_in_use();
        self.disturb(Disturbance::Ended, |calibration| !calibration.locks());
        for address in 0..ADDRESSES as u16 {
            // Writes were checked as they came, and working radios leave some must-be bits at reset.
            let (value, known) = self.core.registers.byte(address);
            let register = self.layout.register(address);
            let differs_from = |other: u8| (value ^ other) & register.must_be_mask != 0;
            let written = self.core.registers.written()[usize::from(address)];
            if known == u8::MAX && differs_from(register.reset) && differs_from(written) {
                self.check_must_be_bits(address, value);
            }
        }
    }

    pub(super) fn is_enabled(&self, path: Path) -> bool {
        self.core.registers.flag(self.layout.filters(path).enable) != Some(false)
    }

    fn complain_once(&mut self, fault: ComplaintKind) {
        if !self.core.standing.contains(&fault) {
            self.core.standing.push(fault);
            self.complain(fault);
        }
    }

    fn clocks_in_use(&self) -> Vec<Clock> {
        let mut clocks = Vec::new();
        if self.frequency(Clock::Bbpll).is_some() {
            clocks.extend([Clock::Crystal, Clock::BbpllReference, Clock::Bbpll]);
        }
        for path in Path::ALL {
            if self.frequency(Clock::Vco(path)).is_some() {
                clocks.extend([Clock::SynthesizerReference(path), Clock::Vco(path)]);
            }
            if self.is_enabled(path) {
                let stages = [
                    Clock::Converter,
                    Clock::Hb3,
                    Clock::Hb2,
                    Clock::Hb1,
                    Clock::SampleRate,
                ];
                clocks.extend(stages.map(|stage| stage(path)));
            }
        }
        clocks
    }

    fn out_of_range(&self, clock: Clock) -> Option<ComplaintKind> {
        let hz = self.frequency(clock)?;
        let (min, max) = limits(clock);
        let (min_hz, max_hz) = (min * 1e6, max * 1e6);
        let allowed = min_hz * (1.0 - SLACK)..=max_hz * (1.0 + SLACK);
        (!allowed.contains(&hz)).then_some(ComplaintKind::OutOfRange {
            clock,
            hz,
            min_hz,
            max_hz,
        })
    }

    /// DATA_CLK is the ADC clock over 1, 2 or 3, or R2 over 2, 4, 8 or 16.
    fn missing_data_clock(&self) -> Option<ComplaintKind> {
        let hz = self.data_clock().filter(|_| self.is_enabled(Path::Rx))?;
        let (oversampling, per_sample) =
            (self.oversampling(Path::Rx)?, self.data_clocks_per_sample()?);
        let hb3 = self.hb3_ratio(Path::Rx)?;
        let dividers = [1, 2, 3, 2 * hb3, 4 * hb3, 8 * hb3, 16 * hb3];
        let exists = dividers
            .iter()
            .any(|divider| divider * per_sample == oversampling);
        (!exists).then_some(ComplaintKind::NoDataClock { hz })
    }

    /// UG-570's limits for CMOS. The layout that a reset leaves counts once a path is on.
    pub(super) fn port_too_fast(&self) -> Option<ComplaintKind> {
        let (fields, registers) = (&self.layout.data_port, &self.core.registers);
        let lvds = self.layout.general.lvds;
        let matters = registers.is_touched(lvds.address) || self.core.ensm?.is_active();
        if registers.flag(lvds)? || !matters {
            return None;
        }
        let (single_port, half_duplex) = (
            registers.flag(fields.single_port)?,
            registers.flag(fields.half_duplex)?,
        );
        // Each of these doubles the clock cycles that a sample takes, and two fit at the full rate.
        let doublings = u8::from(single_port)
            + u8::from(!half_duplex)
            + registers.get(fields.single_data_rate)?
            + registers.get(fields.two_channel_timing)?;
        let full_rate_hz = limits(Clock::SampleRate(Path::Rx)).1 * 1e6;
        let max_hz = full_rate_hz / f64::from(1 << doublings.saturating_sub(1));
        let hz = self.frequency(Clock::SampleRate(Path::Rx))?;
        (max_hz < full_rate_hz && hz > max_hz * (1.0 + SLACK))
            .then_some(ComplaintKind::PortTooFast { hz, max_hz })
    }

    /// A FIR computes 16 taps in each cycle of its clock.
    fn too_many_taps(&self, path: Path) -> Option<ComplaintKind> {
        let mode = self
            .fir_mode(path)
            .filter(|&mode| mode != FirMode::Bypass && self.is_enabled(path))?;
        let oversampling = u16::from(self.oversampling(path)?);
        let limit = match path {
            Path::Rx if self.hb3_ratio(path)? == 1 => 16 * oversampling,
            Path::Rx => 16 * (oversampling / 2),
            Path::Tx if mode == FirMode::By1 => (16 * oversampling).min(64),
            Path::Tx => 16 * oversampling,
        };
        let taps = self.fir_taps(path)?;
        (taps > limit).then_some(ComplaintKind::TooManyTaps { path, taps, limit })
    }
}
