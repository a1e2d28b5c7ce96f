//! Works out where a series of like rows keeps the address and the value.

use std::collections::{HashMap, HashSet};

use super::cells::{ADDRESS_MASK, Cell, hash, most_usual, unknown, write};
use super::evidence::Evidence;
use crate::input::recording::{Action, Doubt};

const ADDRESS_BITS: u32 = 10;
/// The bits above the address in the SPI instruction that writes one byte.
const WRITE_ONE: i64 = 0x20;
pub const MOST_CELLS: usize = 7;
const MANY_LANDMARKS: usize = 4;
const MOST_ROWS_JUDGED: usize = 4000;
/// A column with more values than this numbers the rows, and names no device or operation.
const MOST_TAGS: usize = 8;
/// The lowest bits of the address and of the value in the words that people pack.
const PACKINGS: [(u32, u32); 7] = [(8, 0), (16, 0), (12, 0), (9, 1), (0, 10), (0, 12), (0, 16)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Cells {
        address: usize,
        value: usize,
    },
    /// The three bytes of an SPI transaction.
    Frame {
        first: usize,
    },
    Packed {
        cell: usize,
        address_lsb: u32,
        value_lsb: u32,
    },
}

/// What tells one kind of row from another: the cells beside the address, and the bits above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tag {
    pub cells: u64,
    code: i64,
    /// Those cells hold variables, which may be other names for one device.
    pub is_variable: bool,
}

struct Parts {
    tag: Tag,
    address: Cell,
    value: Option<i64>,
}

#[derive(Clone, Debug)]
pub struct Layout {
    shape: Shape,
    pub width: usize,
    tag_cells: Vec<usize>,
    /// A column after the address that may be a mask or a flag for reading, with its usual number.
    guard: Option<(usize, i64)>,
    /// Columns that mostly repeat the value: its alternatives, as for another band.
    twins: Vec<usize>,
    pub write: Tag,
    pub evidence: Evidence,
    /// The evidence for each other kind of row that could be a write too.
    pub rivals: HashMap<Tag, Evidence>,
}

impl Layout {
    /// The layout that fits the map best, for rows of the most usual width.
    pub fn infer(rows: &[&[Cell]]) -> Option<Self> {
        let width = most_usual(rows.iter().map(|row| row.len())).filter(|&it| it <= MOST_CELLS)?;
        let rows = rows.iter().copied().filter(|row| row.len() == width);
        let rows: Vec<_> = rows.take(MOST_ROWS_JUDGED).collect();
        let kinds: Vec<_> = (0..width)
            .map(|at| rows.iter().map(|row| row[at]).collect::<HashSet<_>>().len())
            .collect();
        let judged = shapes(width).filter_map(|shape| Self::judge(shape, &rows, &kinds));
        // Among equals: the chip's own instruction, then a value that varies, in the customary place.
        judged.max_by_key(|layout| {
            let (variety, is_customary) = match layout.shape {
                Shape::Cells { address, value } => (kinds[value], value == address + 1),
                Shape::Frame { first } => (kinds[first + 2], true),
                Shape::Packed { address_lsb, .. } => (0, address_lsb == 8),
            };
            (
                layout.evidence.score(),
                layout.is_spi(),
                variety,
                is_customary,
            )
        })
    }

    /// `{write, address, data}`, which needs no evidence.
    pub fn customary_word(rows: &[&[Cell]]) -> Self {
        let (cell, address_lsb, value_lsb) = (0, 8, 0);
        let shape = Shape::Packed {
            cell,
            address_lsb,
            value_lsb,
        };
        let mut layout = Self::bare(shape, 1, Vec::new());
        layout.write.code = 1;
        layout.weigh(rows, Some(layout.write));
        layout
    }

    fn bare(shape: Shape, width: usize, tag_cells: Vec<usize>) -> Self {
        Self {
            shape,
            width,
            tag_cells,
            guard: None,
            twins: Vec::new(),
            write: tag(&[], &[], 0),
            evidence: Evidence::default(),
            rivals: HashMap::new(),
        }
    }

    fn judge(shape: Shape, rows: &[&[Cell]], kinds: &[usize]) -> Option<Self> {
        let (first, last, value) = match shape {
            Shape::Cells { address, value } => (address, address, value),
            Shape::Frame { first } => (first, first + 1, first + 2),
            Shape::Packed { cell, .. } => {
                let is_wide = |row: &&[Cell]| row[cell].number() > Some(ADDRESS_MASK);
                rows.iter().any(is_wide).then_some((cell, cell, cell))?
            }
        };
        let spare = || (0..kinds.len()).filter(|&at| at != value && !(first..=last).contains(&at));
        let usual = |at: usize| most_usual(rows.iter().map(|row| row[at]));
        // After the address, a number is a pause or a length.
        let is_tag = |&at: &usize| {
            kinds[at] <= MOST_TAGS && (at < first || usual(at).and_then(Cell::number).is_none())
        };
        let mut layout = Self::bare(shape, kinds.len(), spare().filter(is_tag).collect());
        let is_flag = |at: usize| {
            rows.iter()
                .all(|row| matches!(row[at].number(), Some(0 | 1)))
        };
        let guards = spare().filter_map(|at| Some((at, usual(at)?.number()?)));
        layout.guard = guards
            .filter(|&(at, _)| at > last && kinds[at] > 1)
            .find(|&(at, usual)| usual == 0xFF || is_flag(at));
        let repeats = |&at: &usize| {
            kinds[at] > 2
                && rows.iter().filter(|row| row[at] == row[value]).count() * 2 > rows.len()
        };
        layout.twins = spare().filter(repeats).collect();
        layout.weigh(rows, None).then_some(layout)
    }

    /// Chooses the tag that marks a write, and says whether there is one.
    fn weigh(&mut self, rows: &[&[Cell]], given: Option<Tag>) -> bool {
        let mut groups: HashMap<Tag, (usize, Vec<_>)> = HashMap::new();
        for (at, parts) in rows.iter().filter_map(|row| self.parts(row)).enumerate() {
            if let Some(address) = parts.address.number() {
                let group = groups.entry(parts.tag).or_insert((at, Vec::new()));
                group.1.push((address, parts.value));
            }
        }
        let mut best = None;
        for (tag, (first_row, writes)) in groups {
            let evidence = Evidence::of(writes.iter().copied());
            // Pauses and end marks leave the address at zero.
            if evidence.is_good() || evidence.misfits == 0 && writes.iter().all(|it| it.0 != 0) {
                self.rivals.insert(tag, evidence);
            }
            let may_write = match self.shape {
                Shape::Frame { .. } => tag.code == WRITE_ONE || tag.code == 0,
                // Bits that never change are part of some other chip's addresses.
                Shape::Packed { address_lsb: 0, .. } => writes.iter().any(|it| it.1 != writes[0].1),
                _ => true,
            };
            let has_values = writes.iter().any(|it| it.1.is_some_and(|value| value != 0))
                || writes.len() < 3 && writes.iter().any(|it| it.1.is_some());
            let rank = (
                tag.code == WRITE_ONE,
                evidence.score(),
                usize::MAX - first_row,
            );
            let is_chosen = given.map_or(may_write && has_values, |given| given == tag);
            if is_chosen && best.is_none_or(|best| rank > best) {
                (best, self.write, self.evidence) = (Some(rank), tag, evidence);
            }
        }
        self.rivals.remove(&self.write);
        best.is_some()
    }

    /// Whether each number has a cell to itself.
    pub fn is_plain(&self) -> bool {
        matches!(self.shape, Shape::Cells { .. })
    }

    /// Whether its rows hold the chip's own instruction to write.
    pub fn is_spi(&self) -> bool {
        self.write.code == WRITE_ONE
    }

    pub fn is_convincing(&self) -> bool {
        self.evidence.is_strong() || (self.is_plain() || self.is_spi()) && self.evidence.is_good()
    }

    /// Among the many ways to cut up a long list of words, one hits a mark or two by chance.
    pub fn is_unmistakable(&self) -> bool {
        let is_marked = self.evidence.tunes || self.evidence.landmarks >= MANY_LANDMARKS;
        self.is_convincing()
            && self.evidence.is_unmistakable()
            && (self.is_plain() || self.is_spi() || is_marked)
    }

    /// The cells of the address and of the value.
    pub fn columns(&self) -> Option<(usize, usize)> {
        match self.shape {
            Shape::Cells { address, value } => Some((address, value)),
            _ => None,
        }
    }

    /// Whether a row's tag names the same device or operation as a write's.
    pub fn has_same_cells(&self, tag: Tag) -> bool {
        tag.cells == self.write.cells
    }

    pub fn tag(&self, row: &[Cell]) -> Option<Tag> {
        self.parts(row).map(|parts| parts.tag)
    }

    pub fn with_the_tag_of(&self, model: &[Cell], row: &[Cell]) -> Vec<Cell> {
        let cell = |at| {
            if self.tag_cells.contains(&at) {
                model[at]
            } else {
                row[at]
            }
        };
        (0..row.len()).map(cell).collect()
    }

    fn parts(&self, row: &[Cell]) -> Option<Parts> {
        if row.len() != self.width {
            return None;
        }
        let split = |word: i64| (word >> ADDRESS_BITS, Cell::Number(word & ADDRESS_MASK));
        let ((code, address), value) = match self.shape {
            Shape::Cells { address, value } => (
                row[address].number().map_or((0, row[address]), split),
                row[value].number(),
            ),
            Shape::Frame { first } => {
                let byte = |at: usize| row[at].number().filter(|byte| (0..=0xFF).contains(byte));
                let instruction = byte(first)
                    .zip(byte(first + 1))
                    .map(|(high, low)| high << 8 | low);
                let unknown = (0, Cell::other((), false));
                (instruction.map_or(unknown, split), row[first + 2].number())
            }
            Shape::Packed {
                cell,
                address_lsb,
                value_lsb,
            } => {
                let (word, unknown) = match row[cell] {
                    Cell::Number(word) => (word, 0),
                    Cell::Partly { value, unknown } => (value, unknown),
                    _ => (0, -1),
                };
                let value_bits = 0xFF << value_lsb;
                let rest = word & !value_bits & !(ADDRESS_MASK << address_lsb);
                // The bit below the address and the value, if there is one, counts as the lowest.
                let code = rest >> (address_lsb + ADDRESS_BITS)
                    | rest & ((1 << (address_lsb + ADDRESS_BITS)) - 1);
                let address = match unknown & !value_bits {
                    0 => Cell::Number(word >> address_lsb & ADDRESS_MASK),
                    _ => Cell::other((), false),
                };
                (
                    (code, address),
                    (unknown == 0).then_some(word >> value_lsb & 0xFF),
                )
            }
        };
        // Where the flag is mostly 0 it may ask for a pause, but a read would have no value.
        let is_masked = self.guard.is_some_and(|(at, usual)| {
            row[at] != Cell::Number(usual) && (usual != 0 || value == Some(0))
        });
        Some(Parts {
            tag: tag(row, &self.tag_cells, code),
            address,
            value: value.filter(|&value| {
                !is_masked && self.twins.iter().all(|&at| row[at] == Cell::Number(value))
            }),
        })
    }

    /// What a row does, if it is about the chip's registers.
    pub fn action(&self, row: &[Cell]) -> Option<Action> {
        let Some(Parts {
            tag,
            address,
            value,
        }) = self.parts(row)
        else {
            return self.burst(row);
        };
        let is_ours = self.has_same_cells(tag);
        let Some(number) = address.number() else {
            return is_ours.then(|| write(address, None))?;
        };
        let is_flagged = self.write.code == 1 || self.write.code == WRITE_ONE;
        match tag.code {
            code if is_ours && code == self.write.code => write(address, value),
            0 if is_ours && is_flagged => Some(Action::Read {
                address: number as u16,
                answer: Vec::new(),
            }),
            // No transaction of one byte has such an instruction, so it is the player's own.
            _ if self.write.code == WRITE_ONE && is_ours => None,
            _ if self.rivals.contains_key(&tag) => unknown(address, Doubt::Form),
            _ => None,
        }
    }

    /// The same, for a row that is known to be a write.
    pub fn as_write(&self, row: &[Cell]) -> Option<Action> {
        self.parts(row).and_then(|it| write(it.address, it.value))
    }

    /// A longer frame among frames of one byte.
    fn burst(&self, row: &[Cell]) -> Option<Action> {
        let Shape::Frame { first } = self.shape else {
            return None;
        };
        let Parts { tag, address, .. } = self.parts(row.get(..self.width)?)?;
        let (data, address) = (&row[first + 2..], address.number()?);
        let more = data.len() as i64 - 1;
        if tag.code != WRITE_ONE | more << 2 || more > address.min(7) {
            return None;
        }
        let bytes = data.iter().map(|cell| u8::try_from(cell.number()?).ok());
        match bytes.collect() {
            Some(bytes) => Some(Action::Write {
                address: address as u16,
                bytes,
            }),
            None => unknown(Cell::Between(address - more, address), Doubt::Value),
        }
    }
}

fn shapes(width: usize) -> impl Iterator<Item = Shape> {
    let pairs = (0..width).flat_map(move |address| (0..width).map(move |value| (address, value)));
    let cells = (pairs.filter(|(address, value)| address != value))
        .map(|(address, value)| Shape::Cells { address, value });
    let frames = (0..width.saturating_sub(2)).map(|first| Shape::Frame { first });
    let packed = (0..width).flat_map(|cell| {
        PACKINGS.map(|(address_lsb, value_lsb)| Shape::Packed {
            cell,
            address_lsb,
            value_lsb,
        })
    });
    packed.chain(frames).chain(cells)
}

fn tag(row: &[Cell], tag_cells: &[usize], code: i64) -> Tag {
    let cells: Vec<_> = tag_cells.iter().map(|&at| row[at]).collect();
    let is_variable = |cell: &Cell| {
        matches!(
            cell,
            Cell::Other {
                is_variable: true,
                ..
            }
        )
    };
    Tag {
        is_variable: cells.iter().any(is_variable),
        cells: hash(cells),
        code,
    }
}
