//! Settings that must fit each other, checked at the moment that they matter.

use ad9364_pac::enums::FirMode;

use super::Chip;
use super::calibration::Progress;
use crate::layout::{Field, Forbidden, Moment, Test};
use crate::{Calibration, Clock, ComplaintKind, GainMode, Path, Rule, State, Table};

const RSSI_WEIGHTS: u32 = 255;

impl Chip {
    pub(super) fn breach(&mut self, rule: Rule, field: Field) {
        self.complain(breach_of(rule, field));
    }

    /// Checks the chip as a path is turned on or a step ends. A fault is reported once while it stands.
    pub fn check_in_use(&mut self) {
        self.check_clocks();
        let mut faults = self.forbidden(|moment| match *moment {
            Moment::InUse => true,
            Moment::On(path) => self.is_on(path),
            _ => false,
        });
        let unfit = [
            self.unfit_rate_ratio(),
            self.unfit_rx_input(),
            self.unfit_overloads(),
            self.unfit_rssi_weights(),
            self.unfit_microsecond(),
            self.uncalibrated_bbpll(),
            self.incomplete_gain_table(),
            self.incomplete_gain_errors(),
            self.incomplete_fir(Path::Rx),
            self.incomplete_fir(Path::Tx),
        ];
        faults.extend(unfit.into_iter().flatten());
        faults.extend(self.port_too_fast());
        let reported = std::mem::replace(&mut self.core.standing_pairings, faults.clone());
        for fault in faults.into_iter().filter(|it| !reported.contains(it)) {
            self.complain(fault);
        }
        self.call_in_debts();
    }

    pub(super) fn check_pairings(&mut self, applies: impl Fn(&Moment) -> bool) {
        for fault in self.forbidden(applies) {
            self.complain(fault);
        }
    }

    pub(super) fn check_calibration_setup(&mut self, calibration: Calibration) {
        self.check_pairings(|moment| *moment == Moment::Start(calibration));
        let unfit = match calibration {
            Calibration::Vco(path) => [self.shared_varactor(path), None],
            Calibration::TxQuadrature => [self.unfit_tones(), self.unchosen_quadrature_gain()],
            Calibration::RfDc | Calibration::RxGainStep => [self.idle_rx_synthesizer(), None],
            _ => return,
        };
        for fault in unfit.into_iter().flatten() {
            self.complain(fault);
        }
    }

    fn forbidden(&self, applies: impl Fn(&Moment) -> bool) -> Vec<ComplaintKind> {
        let stands = |it: &&Forbidden| {
            applies(&it.moment) && it.tests.iter().all(|test| self.holds(test, &it.moment))
        };
        let mut faults = Vec::new();
        for forbidden in self.layout.forbidden.iter().filter(stands) {
            let fault = breach_of(forbidden.rule, forbidden.tests[0].field);
            if !faults.contains(&fault) {
                faults.push(fault);
            }
        }
        faults
    }

    fn holds(&self, test: &Test, moment: &Moment) -> bool {
        let (field, registers) = (test.field, &self.core.registers);
        let code = match *moment {
            // A strobe has cleared itself by now.
            Moment::Write(address) if address == field.address => {
                Some(field.extract(registers.written()[usize::from(address)]))
            }
            _ => registers.get(field),
        };
        code.is_some_and(|code| (code == test.code) == test.equal)
            && (!test.only_if_touched || registers.is_touched(field.address))
    }

    fn unfit_rate_ratio(&self) -> Option<ComplaintKind> {
        let field = self.layout.data_port.double_rx_rate;
        let [rx, tx] = Path::ALL.map(|path| self.frequency(Clock::SampleRate(path)));
        let ratio = f64::from(1 + self.core.registers.get(field)?);
        let both_on = self.is_on(Path::Rx) && self.is_on(Path::Tx);
        (both_on && differ(rx?, tx? * ratio)).then_some(breach_of(Rule::RateRatio, field))
    }

    fn unfit_rx_input(&self) -> Option<ComplaintKind> {
        let field = self.layout.general.rx_port;
        let code = self.core.registers.get(field)?;
        (self.is_on(Path::Rx) && field.code_name(code).is_none())
            .then_some(breach_of(Rule::NoRxInput, field))
    }

    /// The LMT's thresholds are the wrong way round after a reset.
    fn unfit_overloads(&self) -> Option<ComplaintKind> {
        let registers = &self.core.registers;
        let mut pairs = self.layout.rules.overloads.iter();
        pairs.find_map(|&[small, large]| {
            let touched =
                registers.is_touched(small.address) || registers.is_touched(large.address);
            (touched && self.is_on(Path::Rx) && registers.get(small)? > registers.get(large)?)
                .then_some(breach_of(Rule::OverloadOrder, small))
        })
    }

    fn unfit_rssi_weights(&self) -> Option<ComplaintKind> {
        let (fields, registers) = (&self.layout.rules, &self.core.registers);
        let weights = fields.rssi_weights.iter();
        let sum: Option<u32> = weights.map(|&it| registers.get(it).map(u32::from)).sum();
        (!registers.flag(fields.rssi_single_duration)? && sum? != RSSI_WEIGHTS)
            .then_some(breach_of(Rule::RssiWeights, fields.rssi_weights[0]))
    }

    /// The count may be rounded either way, and stops at the top of its field.
    fn unfit_microsecond(&self) -> Option<ComplaintKind> {
        let (fields, registers) = (&self.layout.rules, &self.core.registers);
        let field = fields.microsecond;
        let right = (self.reference()? / 1e6 - 1.0).min(field.extract(u8::MAX).into());
        let mut delays = fields.pin_delays.iter();
        let delays_a_pin = delays.any(|&delay| registers.is_set(Field::whole(delay)));
        let matters = registers.is_touched(field.address)
            || self.gain_mode() == Some(GainMode::FastAttack) && self.is_on(Path::Rx)
            || delays_a_pin && self.core.ensm.is_some_and(State::is_active);
        (matters && (f64::from(registers.get(field)?) - right).abs() > 1.0)
            .then_some(breach_of(Rule::MicrosecondCount, field))
    }

    fn uncalibrated_bbpll(&self) -> Option<ComplaintKind> {
        let field = self.layout.bbpll.integer;
        let never_ran = matches!(
            self.core.progress[Calibration::Bbpll.index()],
            Progress::Idle
        );
        (never_ran && self.core.registers.was_written(field.address) && self.core.ensm?.is_active())
            .then_some(breach_of(Rule::NotCalibrated, field))
    }

    /// A chip has a gain table of its own, until the host begins to replace it.
    fn incomplete_gain_table(&self) -> Option<ComplaintKind> {
        let field = self.layout.rules.max_gain_index;
        let missing = self.unloaded_rows(Table::Gain, self.core.registers.get(field)?)?;
        let replaced = self.core.memories[Table::Gain.index()]
            .rows
            .iter()
            .any(Option::is_some);
        (self.is_on(Path::Rx) && replaced && missing > 0)
            .then_some(breach_of(Rule::TableIncomplete, field))
    }

    fn incomplete_gain_errors(&self) -> Option<ComplaintKind> {
        let field = self.layout.rules.gain_correction;
        let watched = self.core.memories[Table::LnaError.index()].watched_since_reset;
        let never_filled = self.core.gain_errors.iter().any(|words| words[0].is_none());
        (self.is_on(Path::Rx) && self.core.registers.is_set(field) && watched && never_filled)
            .then_some(breach_of(Rule::TableIncomplete, field))
    }

    fn incomplete_fir(&self, path: Path) -> Option<ComplaintKind> {
        let fields = self.layout.filters(path);
        let enabled = self.fir_mode(path)? != FirMode::Bypass
            && self.core.registers.is_touched(fields.fir.address);
        let last = (self.fir_taps(path)? - 1) as u8;
        (enabled && self.is_on(path) && self.unloaded_rows(Table::Fir(path), last)? > 0)
            .then_some(breach_of(Rule::TableIncomplete, fields.fir))
    }

    fn shared_varactor(&self, path: Path) -> Option<ComplaintKind> {
        let [tuned, fixed] = self.layout.rules.synthesizers[path as usize].varactors;
        let registers = &self.core.registers;
        (registers.get(tuned)? & registers.get(fixed)? != 0)
            .then_some(breach_of(Rule::SharedVaractor, tuned))
    }

    /// In TDD with one synthesizer, the receiver's may be off, or only just on again.
    fn idle_rx_synthesizer(&self) -> Option<ComplaintKind> {
        let run = self.run(Calibration::Vco(Path::Rx));
        let is_locking = run.is_some_and(|run| !run.stuck && self.now < run.done_at);
        let is_idle = self.is_synthesizer_off(Path::Rx) || is_locking;
        (is_idle && !self.has_external_lo(Path::Rx)?).then_some(breach_of(
            Rule::CalibrationBlocked,
            self.layout.ensm.dual_synth,
        ))
    }

    fn unfit_tones(&self) -> Option<ComplaintKind> {
        let fields = self.layout.rules.quadrature_tones;
        let [rx, tx] = Path::ALL.map(|path| {
            let code = self.core.registers.get(fields[path as usize])?;
            Some(self.frequency(Clock::Hb1(path))? * f64::from(code + 1))
        });
        differ(rx?, tx?).then_some(breach_of(Rule::QuadratureTones, fields[0]))
    }

    /// The row should have the TIA at full gain and, in a full table, the LPF at 0. Another row
    /// passes if the host picked it after loading the table, which may have none better.
    fn unchosen_quadrature_gain(&self) -> Option<ComplaintKind> {
        let (gain, field) = (&self.layout.gain, self.layout.rules.quadrature_gain);
        let row = self.row(Table::Gain, self.core.registers.get(field)?)?;
        let code = |stage| self.gain_stage(row, stage);
        let fits = code(gain.tia) == 1
            && (code(gain.lpf) == 0 || !self.core.registers.flag(gain.full_table)?);
        (!fits && !self.core.order.quadrature_gain_chosen)
            .then_some(breach_of(Rule::QuadratureGain, field))
    }
}

const fn breach_of(rule: Rule, Field { address, mask }: Field) -> ComplaintKind {
    ComplaintKind::Breach {
        rule,
        address,
        mask,
    }
}

/// Both come from one PLL, so only floating point can part equal frequencies.
fn differ(one_hz: f64, other_hz: f64) -> bool {
    (one_hz - other_hz).abs() > 1e-3
}
