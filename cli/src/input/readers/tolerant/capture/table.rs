//! A table with a column for MOSI.

use std::collections::{HashMap, HashSet};

use super::notation::Notation;
use super::{Byte, Devices, Packets};
use crate::input::readers::tolerant::names;
use crate::input::recording::Account;
use crate::text::error::Result;
use crate::text::quote::printable;
use crate::text::source::{Line, Source};

/// Titles may stand above the header.
const MOST_TITLE_LINES: usize = 20;
const MOST_DEVICES: usize = 4;
const LEVELS: &str = "these are the levels of the wires: export the SPI analyser's bytes instead";
const SILENT: &str = "MOSI never changes: is its probe loose, or swapped with MISO?";

struct Columns {
    separator: char,
    sent: usize,
    answered: Option<usize>,
    packet: Option<usize>,
    /// Where an event is called `enable`, `result` or `disable`.
    kind: Option<usize>,
    device: Option<usize>,
    select: Option<usize>,
    count: usize,
}

pub fn read<'s>(source: &'s Source, account: &mut Account) -> Result<Option<Devices<'s>>> {
    let mut lines = source.lines().take(MOST_TITLE_LINES);
    let table =
        |line| Some((line, Columns::of(line)?)).filter(|(_, it)| it.head_a_table(source, line));
    let Some((header, mut columns)) = lines.find_map(table) else {
        return Ok(None);
    };
    let rows = || rows_under(source, header);
    columns.place_the_select(rows());
    let sent = rows().filter_map(|line| columns.cells(line).get(columns.sent).copied());
    let sent: HashSet<_> = sent.filter(|cell| !cell.is_empty()).collect();
    if sent.iter().all(|&cell| cell == "0" || cell == "1") {
        return Err(source.error(header, LEVELS));
    }
    let notation = Notation::of(&sent);
    if sent.len() == 1
        && sent
            .iter()
            .all(|it| notation.bytes(it).is_some_and(|it| it.len() == 1))
    {
        return Err(source.error(header, SILENT));
    }
    columns.packets(source, rows(), notation, account).map(Some)
}

fn rows_under<'s>(source: &'s Source, header: Line) -> impl Iterator<Item = Line<'s>> + use<'s> {
    let last = header.number;
    source.lines().skip_while(move |line| line.number <= last)
}

impl Columns {
    fn of(Line { text: header, .. }: Line) -> Option<Self> {
        let separator = [',', ';', '\t']
            .into_iter()
            .max_by_key(|&it| header.matches(it).count())?;
        let titles: Vec<_> = header.split(separator).map(names::words).collect();
        let find = |stems: &[&str]| {
            let is_it = |title: &Vec<String>| {
                title.len() <= 6 && title.iter().any(|word| stems.contains(&word.as_str()))
            };
            titles.iter().position(is_it)
        };
        let sent = find(&["mosi", "copi", "pico", "sdi", "din"])?;
        let is_remark = header.starts_with(['#', '/', '*', ';', '-']);
        (!is_remark && (titles.len() > 1 || titles[0].len() == 1)).then_some(Self {
            count: titles.len(),
            select: find(&["cs", "csn", "ss", "slave"]),
            separator,
            sent,
            answered: find(&["miso", "cipo", "poci", "sdo", "dout"]).filter(|&at| at != sent),
            packet: find(&["packet", "frame", "transaction"]).filter(|&at| at != sent),
            kind: find(&["type"]),
            device: find(&["name", "analyzer", "analyser", "device"]),
        })
    }

    /// A program may name these pins too, but no rows of bytes follow there.
    fn head_a_table(&self, source: &Source, header: Line) -> bool {
        let rows: Vec<_> = rows_under(source, header)
            .take(MOST_TITLE_LINES)
            .map(|line| self.cells(line))
            .collect();
        let has_a_byte = |cells: &&Vec<&str>| {
            cells.len().abs_diff(self.count) <= 1
                && cells
                    .get(self.sent)
                    .and_then(|it| Notation::default().bytes(it))
                    .is_some_and(|it| !it.is_empty())
        };
        rows.iter().filter(has_a_byte).count() * 4 > rows.len()
    }

    /// A column for the select line names a device, or else counts the transactions.
    fn place_the_select<'s>(&mut self, rows: impl Iterator<Item = Line<'s>>) {
        let Some(select) = self.select else {
            return;
        };
        let values: HashSet<_> = rows
            .map(|line| self.cells(line).get(select).copied())
            .collect();
        let role = if values.len() > MOST_DEVICES {
            &mut self.packet
        } else {
            &mut self.device
        };
        role.get_or_insert(select);
    }

    fn cells<'s>(&self, line: Line<'s>) -> Vec<&'s str> {
        // As a character, the byte 0x22 is a quote without a partner.
        let (has_pairs, mut is_quoted) = (line.text.matches('"').count() % 2 == 0, false);
        let cells = line.text.split(|character| {
            is_quoted ^= character == '"' && has_pairs;
            character == self.separator && !is_quoted
        });
        let unquoted = |cell: &'s str| cell.strip_prefix('"')?.strip_suffix('"');
        cells
            .map(str::trim)
            .map(|cell| unquoted(cell).unwrap_or(cell).trim())
            .collect()
    }

    fn packets<'s>(
        &self,
        source: &Source,
        rows: impl Iterator<Item = Line<'s>>,
        notation: Notation,
        account: &mut Account,
    ) -> Result<Devices<'s>> {
        let (mut devices, mut last_packet) = (HashMap::<_, Packets>::new(), HashMap::new());
        for line in rows {
            let cells = self.cells(line);
            let cell =
                |at: Option<usize>| at.and_then(|at| cells.get(at)).copied().unwrap_or_default();
            let (device, text) = (cell(self.device), cell(Some(self.sent)));
            let is_edge = ["enable", "disable"]
                .iter()
                .any(|it| it.eq_ignore_ascii_case(cell(self.kind)));
            let sent = notation.bytes(text);
            let is_remark = || line.text.starts_with('#') || Self::of(line).is_some();
            if text.is_empty() && !is_edge || sent.is_none() && is_remark() {
                account.passed_over.push(line.number);
                continue;
            }
            let packets = devices.entry(device.into()).or_default();
            let sent = sent.ok_or_else(|| {
                source.error(
                    line,
                    format_args!(
                        "`{}` is not a byte: export the values as hexadecimal",
                        printable(text)
                    ),
                )
            })?;
            let packet = Some(cell(self.packet));
            let is_whole = sent.len() > 2 && self.packet.or(self.kind).is_none();
            if last_packet.insert(device, packet) != Some(packet) || is_edge || is_whole {
                packets.push(Vec::new());
            }
            let answered = notation.bytes(cell(self.answered));
            if let Some(packet) = packets.last_mut() {
                packet.extend(Byte::all(line, &sent, answered));
            }
        }
        Ok(devices)
    }
}
