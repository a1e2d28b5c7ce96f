//! Gain tables: which amplifier settings each gain index stands for.

use ad9364_pac::enums::TiaGain;
use ad9364_pac::gain_table::{WriteData1, WriteData2, WriteData3};
use ad9364_pac::{Ranged, Register};

use crate::error::{Checker, Outcome, Quantity, Refusal};
use crate::{Decibels, Hertz};

/// Which stages a table's index sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GainTableKind {
    /// One index sets every stage. Up to 91 rows.
    Full,
    /// The index sets the LNA, the mixer and the TIA (LMT); the low-pass filter's gain and the
    /// digital gain move on their own. Up to 41 rows.
    Split,
}

/// One gain index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GainRow {
    pub(crate) gain_db: i8,
    pub(crate) words: [u8; 3],
}

impl GainRow {
    /// A row that gives `gain_db` whole decibels with these three bytes of the chip's table, as
    /// Linux's gain-table files list them: LNA and mixer, TIA and low-pass filter, digital gain.
    pub const fn new(gain_db: i8, words: [u8; 3]) -> Self {
        Self { gain_db, words }
    }

    /// The gain that the row gives.
    pub const fn gain(&self) -> Decibels {
        Decibels::new(self.gain_db as i16)
    }

    /// The row's three bytes.
    pub const fn words(&self) -> [u8; 3] {
        self.words
    }

    /// The same stages, with the low-pass filter a step higher.
    fn one_decibel_up(self) -> Self {
        const LPF_STEP: u8 = WriteData2(0).with_lpf(Ranged::saturating(1)).0;
        let [first, second, _] = self.words;
        Self::new(
            self.gain_db.wrapping_add(1),
            [first, second.wrapping_add(LPF_STEP), WriteData3::DEFAULT.0],
        )
    }
}

#[derive(Clone, Debug)]
pub(super) struct Rows<'a> {
    listed: &'a [GainRow],
    last: GainRow,
    abridged: bool,
}

impl Rows<'_> {
    pub const NONE: Self = Self {
        listed: &[],
        last: GainRow::new(0, [0; 3]),
        abridged: false,
    };
}

impl Iterator for Rows<'_> {
    type Item = GainRow;

    fn next(&mut self) -> Option<GainRow> {
        let (next, rest) = self.listed.split_first()?;
        if self.abridged && i32::from(self.last.gain_db) + 1 < next.gain_db.into() {
            self.last = self.last.one_decibel_up();
        } else {
            (self.last, self.listed) = (*next, rest);
        }
        Some(self.last)
    }
}

/// The gain table for one band of the Rx LO.
///
/// The driver takes a list of them and uses the first that covers the LO. Analog Devices' are
/// [`GainTable::FULL`] and [`GainTable::SPLIT`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GainTable<'a> {
    kind: GainTableKind,
    above: Hertz,
    up_to: Hertz,
    rows: &'a [GainRow],
    /// To save flash, `rows` lacks those that are [one decibel up](GainRow::one_decibel_up).
    pub(crate) abridged: bool,
}

impl<'a> GainTable<'a> {
    /// A table for LOs `above` one frequency and `up_to` and including another. Its rows rise in
    /// gain.
    pub const fn new(kind: GainTableKind, above: Hertz, up_to: Hertz, rows: &'a [GainRow]) -> Self {
        Self {
            kind,
            above,
            up_to,
            rows,
            abridged: false,
        }
    }

    /// Full or split.
    pub const fn kind(&self) -> GainTableKind {
        self.kind
    }

    /// The rows, by gain index.
    pub fn rows(&self) -> impl Iterator<Item = GainRow> + Clone + use<'a> {
        self.iter()
    }

    pub(super) fn iter(&self) -> Rows<'a> {
        Rows {
            listed: self.rows,
            last: GainRow::new(i8::MAX, [0; 3]),
            abridged: self.abridged,
        }
    }

    /// The Rx LOs that it is for: above the first, up to and including the second.
    pub const fn band(&self) -> (Hertz, Hertz) {
        (self.above, self.up_to)
    }

    /// The row at which the receiver listens during a Tx quadrature calibration: the last with the
    /// TIA at its higher gain and, in a full table, the low-pass filter at 0 dB.
    ///
    /// Of a table without such a row, it is the last with the least low-pass gain, among those
    /// with that TIA gain if there are any.
    pub fn calibration_index(&self) -> u8 {
        let (mut best, mut least) = (0, u8::MAX);
        for (index, row) in (0..u8::MAX).zip(self.rows()) {
            let [_, stages, _] = row.words;
            let stages = WriteData2(stages);
            let lpf = if self.kind == GainTableKind::Full {
                stages.lpf().value()
            } else {
                0
            };
            // The TIA weighs more than any low-pass gain.
            let distance = lpf
                + if stages.tia() == TiaGain::ZeroDb {
                    0
                } else {
                    32
                };
            if distance <= least {
                (best, least) = (index, distance);
            }
        }
        best
    }

    /// Whether the table is meant for this LO.
    pub fn covers(&self, lo: Hertz) -> bool {
        self.above < lo && lo <= self.up_to
    }

    pub(crate) fn select<'t>(
        check: &mut Checker,
        tables: &'t [Self],
        lo: Hertz,
    ) -> Outcome<&'t Self> {
        let table = tables.iter().find(|table| table.covers(lo));
        let table = table.ok_or_else(|| check.refuse(Refusal::NoGainTable(lo)))?;
        let max = match table.kind {
            GainTableKind::Full => 91,
            GainTableKind::Split => 41,
        };
        let rows = u32::try_from(table.rows.len()).unwrap_or(u32::MAX);
        check.count(Quantity::GainTableRows, rows, 1, max)?;
        for (index, row) in (0..).zip(table.rows) {
            let [stages, ..] = row.words;
            check.that(
                WriteData1(stages).for_write() == stages,
                Refusal::GainRow(index),
            )?;
        }
        Ok(table)
    }

    pub(crate) fn last_index(&self) -> u8 {
        self.rows().count().wrapping_sub(1) as u8
    }

    pub(crate) fn gain_at(&self, index: u8) -> Option<Decibels> {
        self.rows().nth(index.into()).map(|row| row.gain())
    }

    /// The first index with at least this gain, or the one before if that is strictly nearer.
    /// Past the table's top it is the last index.
    pub(crate) fn index_for(&self, gain: Decibels) -> u8 {
        let mut shortfall = u32::MAX;
        for (index, row) in (0_u8..).zip(self.rows()) {
            let distance = row.gain().as_milli().abs_diff(gain.as_milli());
            if row.gain() >= gain {
                return index.saturating_sub((shortfall < distance).into());
            }
            shortfall = distance;
        }
        self.last_index()
    }
}
