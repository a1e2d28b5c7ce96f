//! The gain mode, manual gain, gain tables and the external LNA.

use ad9364_pac::gain::{self, ManualDigital, ManualIndex, ManualLpf};
use ad9364_pac::gain_table::WriteData1;
use ad9364_pac::{Register, enums, external_lna, fast_agc, gain_readback, gpo, setup};

use super::{Control, Job};
use crate::cache::Burst;
use crate::error::{Fault, Outcome, Quantity, Refusal};
use crate::field::bits;
use crate::plan::agc_timing::AgcTimes;
use crate::plan::rssi::RssiTimes;
use crate::{Decibels, ExternalLna, GainMode, GainRow, GainTable, GainTableKind, Hertz, Path};

type Table = &'static GainTable<'static>;

/// Where a split table's upper part begins, in Analog Devices' example.
const SPLIT_LMT_LIMIT: u32 = 39;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Gain {
    pub mode: GainMode,
    pub lna_at_every_index: bool,
    pub tables: &'static [GainTable<'static>],
    pub wanted: Option<Table>,
    /// The table that the chip's gain index refers to.
    pub loaded: Option<Table>,
    /// The gain that a change of table is carrying over.
    pub carried: Option<Decibels>,
    pub agc_times: AgcTimes,
    pub rssi_times: RssiTimes,
}

impl Gain {
    pub const NEW: Self = Self {
        mode: GainMode::Manual,
        lna_at_every_index: false,
        tables: &[],
        wanted: None,
        loaded: None,
        carried: None,
        agc_times: super::agc::DEFAULT_TIMES,
        rssi_times: super::monitor::DEFAULT_RSSI_TIMES,
    };

    /// The first gain is that of the index which the chip resets to.
    pub fn start_with(&mut self, table: Table) {
        self.wanted = Some(table);
        self.carried = table.gain_at(ManualIndex::DEFAULT.index().value().min(table.last_index()));
    }

    pub fn at(&self, index: u8) -> Result<Decibels, Fault> {
        self.loaded
            .and_then(|table| table.gain_at(index))
            .ok_or(Fault::GainIndex(index))
    }

    /// The later stages' gain, in whole decibels, counts only with a split table.
    fn of_stages(&self, index: u8, later_db: u8) -> Result<Decibels, Fault> {
        Ok(self.at(index)? + Decibels::new(if self.is_split() { later_db.into() } else { 0 }))
    }

    fn is_split(&self) -> bool {
        self.wanted
            .is_some_and(|table| table.kind() == GainTableKind::Split)
    }

    /// A row as the chip takes it, from its highest register down to the address.
    pub fn row_bytes(&self, index: u8, row: &GainRow) -> [u8; 4] {
        let [first, second, third] = row.words();
        let first = WriteData1(first);
        [
            third,
            second,
            first
                .with_external_lna(first.external_lna() || self.lna_at_every_index)
                .0,
            index,
        ]
    }
}

impl Control {
    /// The registers that show the gain in use.
    pub const GAIN_IN_USE: Burst = Burst::spanning(
        gain_readback::DigitalGain::OFFSET,
        gain_readback::Gain::OFFSET,
    );

    /// The registers that set it by hand. Two of them also hold one of the AGC's settings.
    pub const MANUAL_GAIN: Burst = Burst::spanning(ManualDigital::OFFSET, ManualIndex::OFFSET);

    pub fn request_gain_mode(&mut self, mode: GainMode) -> Outcome {
        self.require_started()?;
        self.gain.mode = mode;
        self.jobs.add(Job::GainMode);
        Ok(())
    }

    #[inline(always)]
    pub fn stage_receiver_enable(&mut self, on: bool) {
        self.cache.update(|r: setup::RxFilters| r.with_enable(on));
    }

    pub fn stage_gain_mode(&mut self) {
        let mode = match self.gain.mode {
            GainMode::Manual => enums::GainMode::Manual,
            GainMode::FastAttack => enums::GainMode::FastAttack,
            GainMode::SlowAttack => enums::GainMode::SlowAttack,
            GainMode::Hybrid => enums::GainMode::Hybrid,
        };
        self.cache.put(
            gain::Config1::DEFAULT
                .with_hybrid_enable(mode == enums::GainMode::Hybrid)
                .with_rx2_mode(enums::GainMode::SlowAttack)
                .with_mode(mode),
        );
        self.stage_agc_timing();
    }

    /// Gives the index for a manual gain, and the gain that it achieves.
    pub fn check_manual_gain(&mut self, gain: Decibels) -> Outcome<(u8, Decibels)> {
        self.require_started()?;
        if self.gain.mode != GainMode::Manual {
            return Err(self.check.refuse(Refusal::GainUnderAgc));
        }
        let by_pins = self.cache.get::<gain::Config2>().pin_control();
        self.check.that(!by_pins, Refusal::GainUnderPins)?;
        let table = self
            .gain
            .wanted
            .ok_or_else(|| self.check.refuse(Refusal::NotStarted))?;
        let at = |index| table.gain_at(index).unwrap_or_default();
        self.check
            .level(Quantity::RxGain, gain, at(0), at(table.last_index()))?;
        let index = table.index_for(gain);
        Ok((index, at(index)))
    }

    /// Gives both in whole decibels.
    pub fn check_split_gains(&mut self, lpf: Decibels, digital: Decibels) -> Outcome<[u8; 2]> {
        self.require_started()?;
        if !self.gain.is_split() {
            return Err(self.check.refuse(Refusal::NotSplit));
        }
        let digital_on = self.cache.get::<gain::Config2>().digital_gain_enable();
        let most_digital = self.cache.get::<gain::DigitalGain>().maximum().value();
        let most_digital = Decibels::new(if digital_on { most_digital.into() } else { 0 });
        self.check
            .level(Quantity::LpfGain, lpf, Decibels::new(0), Decibels::new(24))?;
        self.check.level(
            Quantity::DigitalGain,
            digital,
            Decibels::new(0),
            most_digital,
        )?;
        Ok([lpf, digital].map(|gain| (gain.as_milli() / 1_000) as u8))
    }

    /// The other two gains are in whole decibels, and count only with a split table.
    pub fn stage_manual_gain(&mut self, index: u8, [lpf, digital]: [u8; 2]) {
        self.stage_gain_index(index);
        if self.gain.is_split() {
            self.cache
                .update(|r: ManualLpf| r.with_index(bits(lpf.into())));
            self.cache
                .put(ManualDigital::DEFAULT.with_index(bits(digital.into())));
        }
    }

    pub fn stage_gain_index(&mut self, index: u8) {
        self.cache
            .update(|r: ManualIndex| r.with_index(bits(index.into())));
    }

    pub fn gain_in_use(&self, registers: &Burst) -> Result<Decibels, Fault> {
        let lpf = registers.get::<gain_readback::LpfGain>().index().value();
        let digital = registers
            .get::<gain_readback::DigitalGain>()
            .index()
            .value();
        self.gain.of_stages(
            registers.get::<gain_readback::Gain>().index().value(),
            lpf + digital,
        )
    }

    /// Says whether the table for the Rx LO is of the other kind than the one in use.
    pub fn check_gain_tables(&mut self, tables: &[GainTable<'_>]) -> Outcome<bool> {
        self.require_awake()?;
        let lo = self.last_request(Path::Rx);
        let table = GainTable::select(&mut self.check, tables, lo)?;
        Ok((table.kind() == GainTableKind::Split) != self.gain.is_split())
    }

    /// Between the two kinds of table, the new index stands for the gain of all stages.
    pub fn carry_whole_gain(&mut self, manual: &Burst) {
        let (lpf, digital): (ManualLpf, ManualDigital) = (manual.get(), manual.get());
        let whole = self.gain.of_stages(
            manual.get::<ManualIndex>().index().value(),
            lpf.index().value() + digital.index().value(),
        );
        self.gain.carried = whole.ok();
        self.cache.put(lpf.with_index(bits(0)));
        self.cache.put(ManualDigital::DEFAULT.with_index(bits(0)));
    }

    pub fn request_gain_tables(&mut self, tables: &'static [GainTable<'static>]) -> Outcome {
        self.want_gain_table(tables, self.last_request(Path::Rx))
    }

    pub(super) fn want_gain_table(
        &mut self,
        tables: &'static [GainTable<'static>],
        lo: Hertz,
    ) -> Outcome {
        let table = GainTable::select(&mut self.check, tables, lo)?;
        (self.gain.tables, self.gain.wanted) = (tables, Some(table));
        if !self
            .gain
            .loaded
            .is_some_and(|loaded| core::ptr::eq(loaded, table))
        {
            self.jobs.add(Job::GainTable);
        }
        Ok(())
    }

    /// What the AGC has to know of the table.
    pub fn stage_table_shape(&mut self) {
        let split = self.gain.is_split();
        let last = self.gain.wanted.map_or(0, GainTable::last_index).into();
        self.cache
            .update(|r: gain::Config2| r.with_full_table(!split));
        self.cache
            .put(gain::MaxIndex::DEFAULT.with_value(bits(last)));
        if split {
            self.cache.put(
                fast_agc::InitialLmtLimit::DEFAULT.with_value(bits(SPLIT_LMT_LIMIT.min(last))),
            );
        }
    }

    /// Manual mode may leave a detector latched from before the receiver came on.
    pub fn stage_detector_reset(&mut self, reset: bool) {
        self.cache
            .update(|r: gain::LmtSmallOverload| r.with_detector_reset(reset));
    }

    pub fn request_external_lna(&mut self, lna: &ExternalLna) -> Outcome {
        self.require_awake()?;
        let mut halves = |gain: Decibels| {
            self.check.level(
                Quantity::LnaGain,
                gain,
                Decibels::new(0),
                Decibels::from_milli(31_500),
            )?;
            Ok(bits(gain.as_milli().unsigned_abs() / 500))
        };
        let (on, bypassed) = (halves(lna.gain)?, halves(lna.bypass_gain)?);
        let settling_ns = self
            .check
            .time(Quantity::LnaSettling, lna.settling, 0, 10_000)?;

        self.cache
            .put(external_lna::HighGain::DEFAULT.with_value(on));
        self.cache
            .put(external_lna::LowGain::DEFAULT.with_value(bypassed));
        self.cache
            .update(|r: gpo::Control| r.with_external_lna(lna.switched_by_gpo0));
        self.gain.agc_times.lna_settling_ns = settling_ns as u16;
        self.stage_agc_timing();
        if self.gain.lna_at_every_index != lna.on_at_every_index {
            self.gain.lna_at_every_index = lna.on_at_every_index;
            self.done.gain_rows_loaded = false;
            self.jobs.add(Job::GainTable);
        }
        Ok(())
    }
}
