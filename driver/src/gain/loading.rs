//! Keeps the chip's gain table the one for the Rx LO, and the gain in decibels across a change.

use ad9364_pac::gain::{self, ManualIndex};
use ad9364_pac::gain_table::{self, WriteData1};
use ad9364_pac::{Register, fast_agc};

use super::settings::GainMode;
use super::table::Rows;
use super::{Gain, GainTable, GainTableKind, Table};
use crate::Hertz;
use crate::engine::{Cache, Engine, Job, Span, Step, TablePort, table_port};
use crate::error::{Checker, Outcome};
use crate::field::bits;

/// Where a split table's upper part begins, in Analog Devices' example.
const SPLIT_LMT_LIMIT: u32 = 39;

const PORT: TablePort = table_port!(
    gain_table::Address::OFFSET,
    gain_table::Config::OFFSET,
    gain_table::Config::DEFAULT,
    with_start_clock
);

impl Gain {
    /// The first gain is that of the index which the chip resets to.
    pub fn start(&mut self, mode: GainMode, tables: &'static [GainTable<'static>], table: Table) {
        let index = ManualIndex::DEFAULT.index().value().min(table.last_index());
        *self = Self::NEW;
        (self.mode, self.tables, self.wanted) = (mode, tables, Some(table));
        self.carried = table.gain_at(index).map(Ok);
    }

    /// Says whether the table for the Rx LO is of the other kind than the one in use.
    pub fn check_tables(
        &self,
        check: &mut Checker,
        tables: &[GainTable<'_>],
        lo: Hertz,
    ) -> Outcome<bool> {
        let table = GainTable::select(check, tables, lo)?;
        Ok((table.kind() == GainTableKind::Split) != self.is_split())
    }

    pub fn follow_rx_lo(&mut self, engine: &mut Engine, lo: Hertz) -> Outcome {
        self.request_tables(engine, self.tables, lo)
    }

    pub fn request_tables(
        &mut self,
        engine: &mut Engine,
        tables: &'static [GainTable<'static>],
        lo: Hertz,
    ) -> Outcome {
        let table = GainTable::select(&mut engine.check, tables, lo)?;
        (self.tables, self.wanted) = (tables, Some(table));
        if !self
            .loaded
            .is_some_and(|loaded| core::ptr::eq(loaded, table))
        {
            engine.jobs.add(Job::GainTable);
        }
        Ok(())
    }

    /// Makes the next load write every row.
    pub fn distrust_rows(&mut self) {
        self.holds_rows = false;
    }

    #[inline(never)]
    pub fn load_table(&mut self, engine: &mut Engine) -> Step {
        let Some(table) = self.wanted else {
            return Step::Done;
        };
        match engine.next_step() {
            0 => engine.nested(|engine| self.find_gain_to_carry(engine)),
            1 => {
                let held = core::mem::take(&mut self.holds_rows);
                self.rows_to_replace = self
                    .loaded
                    .filter(|loaded| held && loaded.kind() == table.kind())
                    .map_or(Rows::NONE, GainTable::iter);
                self.rows_to_write = table.iter();
                // The kind of table decides which rows there are (UG-672, 0x130).
                self.stage_table_shape(&mut engine.cache);
                Step::Open(PORT)
            }
            2 => engine.nested(|engine| self.write_changed_row(engine.next_step())),
            3 => {
                // A wild index is reported, but only once the receiver has the right table, at
                // its least gain.
                let gain = self.carried.and_then(Result::ok);
                Self::stage_index(
                    &mut engine.cache,
                    gain.map_or(0, |gain| table.index_for(gain)),
                );
                self.loaded = Some(table);
                Step::Flush
            }
            _ => {
                self.holds_rows = true;
                self.carried
                    .take()
                    .and_then(Result::err)
                    .map_or(Step::Done, Step::Fail)
            }
        }
    }

    fn find_gain_to_carry(&mut self, engine: &mut Engine) -> Step {
        match engine.next_step() {
            0 if self.carried.is_some() => Step::Done,
            0 => Step::Flush,
            1 => Step::Read(Span::of::<ManualIndex>()),
            _ => {
                self.carried = Some(self.at(engine.answer().get::<ManualIndex>().index().value()));
                Step::Done
            }
        }
    }

    fn write_changed_row(&mut self, index: u8) -> Step {
        let Some(row) = self.rows_to_write.next() else {
            return Step::Done;
        };
        if self
            .rows_to_replace
            .next()
            .is_some_and(|held| held.words() == row.words())
        {
            return Step::Skip;
        }
        let [first, second, third] = row.words();
        let first = WriteData1(first);
        let first = first.with_external_lna(first.external_lna() || self.lna_at_every_index);
        Step::write_row([third, second, first.0, index])
    }

    /// What the AGC has to know of the table.
    pub(super) fn stage_table_shape(&self, cache: &mut Cache) {
        let split = self.is_split();
        let last = self.wanted.map_or(0, GainTable::last_index).into();
        cache.update(|r: gain::Config2| r.with_full_table(!split));
        cache.put(gain::MaxIndex::DEFAULT.with_value(bits(last)));
        if split {
            cache.put(
                fast_agc::InitialLmtLimit::DEFAULT.with_value(bits(SPLIT_LMT_LIMIT.min(last))),
            );
        }
    }

    pub fn loopback_gain_index(&self) -> Option<u32> {
        Some(self.loaded?.calibration_index().into())
    }
}
