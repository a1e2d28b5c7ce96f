//! The indirect tables, and the rules for writing them.

use std::collections::BTreeMap;
use std::time::Duration;

use ad9364_pac::enums::{FirMode, TableChannels};
use ad9364_pac::saturate;

use super::Chip;
use crate::layout::Field;
use crate::{Calibration, Clock, ComplaintKind, Disturbance, Rule, State, Table};

/// Every row that an address byte can name. Narrow tables leave the last bytes at 0.
pub(crate) type Rows = [Option<[u8; 3]>; 256];

const SAMPLES_PER_STROBE: f64 = 4.0;
const LAST_FULL_ROW: u8 = 90;
const LAST_SPLIT_ROW: u8 = 40;

#[derive(Clone, Copy)]
pub(super) struct Memory {
    pub rows: Rows,
    /// Whether a row that is `None` is known never to have been written.
    pub watched_since_reset: bool,
    /// When the last strobe came, and how long it needs.
    strobe: Option<(Duration, Duration)>,
    /// Whether the last write to the control register strobed it.
    strobe_held: bool,
}

impl Memory {
    pub const EMPTY: Self = Self {
        rows: [None; 256],
        watched_since_reset: false,
        strobe: None,
        strobe_held: false,
    };
    pub const AT_RESET: Self = Self {
        watched_since_reset: true,
        ..Self::EMPTY
    };
}

impl Chip {
    pub(super) fn row(&self, table: Table, index: u8) -> Option<[u8; 3]> {
        self.core.memories[table.index()].rows[usize::from(index)]
    }

    pub fn rows(&self, table: Table) -> BTreeMap<u8, Vec<u8>> {
        let width = self.layout.port(table).data.len();
        (0..=u8::MAX)
            .filter_map(|index| Some((index, self.row(table, index)?[..width].to_vec())))
            .collect()
    }

    /// How many rows up to `last` were never written, if that is known.
    pub(super) fn unloaded_rows(&self, table: Table, last: u8) -> Option<usize> {
        let memory = &self.core.memories[table.index()];
        let rows = memory.rows[..=usize::from(last)].iter();
        (memory.watched_since_reset).then(|| rows.filter(|row| row.is_none()).count())
    }

    /// The row that the table's address register names.
    pub(super) fn addressed_row(&self, table: Table) -> Option<[u8; 3]> {
        self.row(
            table,
            self.core.registers.byte(self.layout.port(table).index).0,
        )
    }

    pub(super) fn check_strobe_is_done(&mut self, table: Table) {
        let Some((at, needed)) = self.core.memories[table.index()].strobe.take() else {
            return;
        };
        let waited = self.now - at;
        if waited < needed {
            self.complain(ComplaintKind::StrobeTooSoon {
                table,
                waited,
                needed,
            });
        }
    }

    pub(super) fn strobe(&mut self, table: Table, control: u8) {
        let port = self.layout.port(table);
        let memory = &mut self.core.memories[table.index()];
        let strobes = port.strobe.is_set(control);
        let was_held = std::mem::replace(
            &mut memory.strobe_held,
            strobes && port.clock.is_set(control),
        );
        if !strobes {
            if was_held {
                self.release_strobe(table, port.clock.is_set(control));
            }
            return;
        }
        if !port.clock.is_set(control) {
            return self.complain(ComplaintKind::StrobeWithoutClock { table });
        }
        self.check_table_is_ready(table);
        let channels = port
            .channels
            .map(|field| TableChannels::from_code(saturate(field.extract(control))));
        if matches!(
            channels,
            None | Some(TableChannels::First | TableChannels::Both)
        ) {
            self.store_row(table);
        }
    }

    /// The strobe has to fall while the table's clock still runs.
    fn release_strobe(&mut self, table: Table, clocked: bool) {
        match (table, clocked) {
            // Neither the manual nor the vendor's driver closes the profiles' table in two steps.
            (Table::FastLock(_), _) => {}
            (_, false) => self.breach(Rule::TableNotClosed, self.layout.port(table).clock),
            // The vendor's driver pauses here for these two only.
            (Table::Gain | Table::Mixer, true) => self.begin_pause(table),
            (_, true) => {}
        }
    }

    fn begin_pause(&mut self, table: Table) {
        let rate = self.frequency(Clock::SampleRate(table.path()));
        let needed =
            rate.and_then(|rate| Duration::try_from_secs_f64(SAMPLES_PER_STROBE / rate).ok());
        self.core.memories[table.index()].strobe = needed.map(|needed| (self.now, needed));
    }

    fn store_row(&mut self, table: Table) {
        let (port, registers) = (self.layout.port(table), &self.core.registers);
        if registers.is_forgotten(port.index) {
            return self.forget_table(table);
        }
        let is_known = !port.data.iter().any(|&at| registers.is_forgotten(at));
        let mut row = [0; 3];
        for (byte, &address) in row.iter_mut().zip(&port.data) {
            *byte = registers.byte(address).0;
        }
        let index = registers.byte(port.index).0;
        self.core.order.quadrature_gain_chosen &= table != Table::Gain;
        if matches!(table, Table::LnaError | Table::MixerError) {
            self.keep_gain_error(table, index, row[0]);
        }
        // Neither the manual nor the vendor's driver gives the gain-step tables a pause.
        if !Table::GAIN_STEP.contains(&table) {
            self.begin_pause(table);
        }
        let memory = &mut self.core.memories[table.index()];
        memory.rows[usize::from(index)] = is_known.then_some(row);
        memory.watched_since_reset &= is_known;
    }

    fn check_table_is_ready(&mut self, table: Table) {
        if self.core.registers.flag(self.layout.general.digital_power) == Some(false) {
            self.complain(ComplaintKind::StrobeWithoutClock { table });
        }
        let port = self.layout.port(table);
        let is_unset = |&&at: &&u16| {
            !self.core.registers.was_written(at) && !self.core.registers.is_forgotten(at)
        };
        let unset = [&port.index].into_iter().chain(&port.data).find(is_unset);
        if let Some(&address) =
            unset.filter(|_| self.core.memories[table.index()].watched_since_reset)
        {
            self.breach(Rule::StrobeBeforeData, Field::whole(address));
        }
        if table == Table::Gain {
            let (full, registers) = (self.layout.gain.full_table, &self.core.registers);
            let last = match registers.flag(full) {
                Some(false) => LAST_SPLIT_ROW,
                _ => LAST_FULL_ROW,
            };
            if registers.get(Field::whole(port.index)) > Some(last) {
                self.breach(Rule::RowOutOfRange, full);
            }
        }
        self.disturb_one(Calibration::Bbpll, Disturbance::TableWritten(table));
        if let Table::Fir(path) = table {
            // Wait is as good as Alert: the vendor's evaluation software loads its filters there.
            if self.fir_mode(path) == Some(FirMode::Bypass)
                || self.core.ensm.is_some_and(State::is_active)
            {
                self.complain(ComplaintKind::FirNotReady { path });
            }
        }
    }
}
