//! Gain tables in the format that Linux loads.

use super::number::{hertz, integer};
use super::text::{Line, Lines};
use super::{ParseCause, ParseError};
use crate::error::Checker;
use crate::{GainRow, GainTable, GainTableKind, Hertz};

use ParseCause::{Expected, Missing};

/// One more than any table may have, so that a longer table is seen to be too long.
const ROW_SLOTS: usize = 92;
type Rows = [GainRow; ROW_SLOTS];

/// Room for the gain tables of one file, `TABLES` of them at most, about 400 bytes each.
///
/// The driver keeps a `'static` reference to its tables, so for its use put the storage in a
/// `static_cell::StaticCell` or leak a `Box` of it.
///
/// ```
/// use ad9364::files::GainTableStorage;
///
/// let file = b"<gaintable AD9361 type=FULL dest=3 start=0 end=6000000000>
///     -1, 0x00, 0x00, 0x20
///     0, 0x00, 0x01, 0x00
///     </gaintable>";
/// let storage = Box::leak(Box::new(GainTableStorage::<6>::new()));
/// let mut config = ad9364::Config::new();
/// config.gain_tables = storage.parse(file)?;
/// assert_eq!(config.gain_tables[0].rows().count(), 2);
/// # Ok::<(), ad9364::files::ParseError>(())
/// ```
#[derive(Debug)]
pub struct GainTableStorage<'a, const TABLES: usize> {
    rows: [Rows; TABLES],
    tables: [GainTable<'a>; TABLES],
}

impl<'a, const TABLES: usize> GainTableStorage<'a, TABLES> {
    /// Empty storage.
    pub const fn new() -> Self {
        let nowhere = Hertz::new(0);
        Self {
            rows: [[GainRow::new(0, [0; 3]); ROW_SLOTS]; TABLES],
            tables: [GainTable::new(GainTableKind::Full, nowhere, nowhere, &[]); TABLES],
        }
    }

    /// Reads a file's tables, in their order. Those for the AD9361's second receiver alone
    /// (`dest=2`) are left out.
    ///
    /// # Errors
    /// The first faulty line.
    pub fn parse(&'a mut self, bytes: &[u8]) -> Result<&'a [GainTable<'a>], ParseError> {
        let mut lines = Lines::new(bytes);
        let mut slots = self.tables.iter_mut().zip(&mut self.rows);
        let (mut count, mut last_line) = (0, 1);
        while let Some(line) = next_content(&mut lines)? {
            last_line = line.number;
            let heading = Heading::read(&line).ok_or(Heading::EXPECTED.at(line.number))?;
            let mut rows = [GainRow::default(); ROW_SLOTS];
            let length = read_rows(&mut lines, &mut rows, line.number)?;
            if heading.for_first_receiver {
                let full = ParseCause::TooManyTables(TABLES).at(line.number);
                let (table, stored) = slots.next().ok_or(full)?;
                *stored = rows;
                let rows = stored.get(..length).unwrap_or(&[]);
                *table = heading.table(rows).map_err(|cause| cause.at(line.number))?;
                count += 1;
            }
        }
        let tables = self.tables.get(..count).filter(|found| !found.is_empty());
        tables.ok_or(Missing("a gain table for receiver 1 (`dest=1` or `dest=3`)").at(last_line))
    }
}

impl<const TABLES: usize> Default for GainTableStorage<'_, TABLES> {
    fn default() -> Self {
        Self::new()
    }
}

struct Heading {
    kind: GainTableKind,
    for_first_receiver: bool,
    start: Hertz,
    end: Hertz,
}

impl Heading {
    const EXPECTED: ParseCause =
        Expected("`<gaintable AD9361 type=FULL|SPLIT dest=1|2|3 start=HZ end=HZ>`");

    fn read(line: &Line) -> Option<Self> {
        let words = || {
            let words = line.words().flat_map(|word| word.split(is_bracket));
            words.filter(|word| !word.is_empty())
        };
        let value = |key: &[u8]| words().skip_while(|&word| word != key).nth(1);
        words().next().filter(|tag| tag == b"gaintable")?;
        let receivers = integer::<u8>(value(b"dest")?).filter(|mask| (1..=3).contains(mask))?;
        Some(Self {
            kind: match value(b"type")? {
                b"full" => GainTableKind::Full,
                b"split" => GainTableKind::Split,
                _ => return None,
            },
            for_first_receiver: receivers != 2,
            start: hertz(value(b"start")?)?,
            end: hertz(value(b"end")?)?,
        })
    }

    fn table<'a>(&self, rows: &'a [GainRow]) -> Result<GainTable<'a>, ParseCause> {
        if self.start >= self.end {
            return Err(Expected("a `start` below the `end`"));
        }
        let table = GainTable::new(self.kind, self.start, self.end, rows);
        Checker::run(|check| GainTable::select(check, &[table], self.end).map(drop))
            .map_err(ParseCause::Refused)?;
        Ok(table)
    }
}

fn is_bracket(byte: &u8) -> bool {
    b"<>'".contains(byte)
}

/// The next line that is not XML's wrapping or one of its comments.
fn next_content(lines: &mut Lines) -> Result<Option<Line>, ParseError> {
    let mut comment_line = None;
    while let Some(line) = lines.next()? {
        let text = line.text();
        if text.starts_with(b"<!--") || comment_line.is_some() {
            comment_line = (comment_line.or(Some(line.number))).filter(|_| !text.ends_with(b"-->"));
        } else if !matches!(text, b"<list>" | b"</list>" | [b'<', b'?', ..]) {
            return Ok(Some(line));
        }
    }
    comment_line.map_or(Ok(None), |line| {
        Err(Missing("a `-->` that ends this comment, last on its line").at(line))
    })
}

/// Reads up to the closing tag, and returns the number of rows.
fn read_rows(lines: &mut Lines, rows: &mut Rows, heading_line: usize) -> Result<usize, ParseError> {
    let malformed =
        Expected("a gain of -128 to 127 dB and three bytes, as in `-1, 0x00, 0x00, 0x20`");
    let unclosed = Missing("the `</gaintable>` of this table").at(heading_line);
    for (count, slot) in rows.iter_mut().enumerate() {
        let line = next_content(lines)?.ok_or(unclosed)?;
        match line.text() {
            text if text
                .iter()
                .filter(|&&byte| byte != b' ')
                .eq(b"</gaintable>") =>
            {
                return Ok(count);
            }
            [b'<', ..] => return Err(unclosed),
            _ => *slot = row(&line).ok_or(malformed.at(line.number))?,
        }
    }
    Err(Expected("at most 91 rows in a full table and 41 in a split one").at(heading_line))
}

fn row(line: &Line) -> Option<GainRow> {
    let [gain, first, second, third] = line.exactly()?;
    let words = [integer(first)?, integer(second)?, integer(third)?];
    Some(GainRow::new(integer(gain)?, words))
}
