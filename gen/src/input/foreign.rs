//! Formats that people have their registers in, and that are not read.

use std::path::Path;

use quick_xml::{Reader, events::Event};

use crate::Diagnostic;

/// How many lines or elements, from a file's start, tell its format.
const TELLING: usize = 2000;

#[derive(Clone, Copy)]
enum Format {
    SystemRdl,
    IpXact,
    AnalogDevices,
    Csv,
    Header,
    Archive,
    Pdf,
}

/// The error for a file that is plainly neither a map nor an SVD.
pub(super) fn refusal(name: &str, text: &str) -> Option<Diagnostic> {
    let text = text.trim_start();
    let format = match text.starts_with('<') {
        true => of_xml(text),
        false => of_text(name, text),
    };
    let (noun, way) = match format? {
        Format::SystemRdl => ("SystemRDL", "export it as SVD"),
        Format::IpXact => ("IP-XACT", "export it as SVD"),
        Format::AnalogDevices => (
            "Analog Devices' register XML",
            "turn each <Register> into a YAML register",
        ),
        Format::Csv => ("CSV", "turn its rows into YAML registers and fields"),
        Format::Header => (
            "a C header",
            "turn its constants into YAML registers and fields",
        ),
        Format::Archive => (
            "a spreadsheet or another ZIP archive",
            "unpack any SVD that it holds",
        ),
        Format::Pdf => ("a PDF", "write its tables as YAML"),
    };
    let error = Diagnostic::error(format!("{name} is {noun}, which regmap-gen does not read"));
    Some(error.help(format!("it reads its own YAML and CMSIS-SVD: {way}")))
}

fn of_xml(text: &str) -> Option<Format> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().allow_dangling_amp = true;
    let events = std::iter::from_fn(|| reader.read_event().ok());
    let mut tags =
        events
            .take_while(|event| *event != Event::Eof)
            .filter_map(|event| match event {
                Event::Start(tag) | Event::Empty(tag) => Some(tag),
                _ => None,
            });
    let root = tags.next()?;
    if root.local_name().as_ref() == b"device" {
        return None;
    }
    let opening = String::from_utf8_lossy(&root).to_lowercase();
    if ["ipxact", "spirit"]
        .iter()
        .any(|mark| opening.contains(mark))
    {
        return Some(Format::IpXact);
    }
    // Analog Devices' root is called after the chip.
    let mut has_register = false;
    tags.take(TELLING)
        .find_map(|tag| match tag.local_name().as_ref() {
            b"memoryMaps" | b"memoryMap" => Some(Format::IpXact),
            b"Address" | b"BitFields" | b"BitField" if has_register => Some(Format::AnalogDevices),
            other => {
                has_register |= other == b"Register";
                None
            }
        })
}

fn of_text(name: &str, text: &str) -> Option<Format> {
    if text.starts_with("PK\u{3}\u{4}") {
        return Some(Format::Archive);
    }
    if text.starts_with("%PDF-") {
        return Some(Format::Pdf);
    }
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    // A map with a slip deserves the error at its line, whatever it resembles.
    if lines.clone().any(is_of_a_map) {
        return None;
    }
    let lines: Vec<_> = lines.take(TELLING).collect();
    let ending = Path::new(name).extension().unwrap_or_default();
    match ending.to_ascii_lowercase().to_str() {
        Some("rdl") => Some(Format::SystemRdl),
        Some("csv" | "tsv") => Some(Format::Csv),
        _ if is_system_rdl(&lines) => Some(Format::SystemRdl),
        _ if lines.iter().any(|line| line.starts_with("#define")) => Some(Format::Header),
        _ => is_table(&lines).then_some(Format::Csv),
    }
}

fn is_of_a_map(line: &str) -> bool {
    let Some((key, _)) = line.split_once(':') else {
        return false;
    };
    let key = key.trim_matches(|c: char| "-{\"' ".contains(c));
    ["format", "device", "blocks", "block", "registers"].contains(&key)
}

/// Whether a line opens a component, and a line ends a statement.
fn is_system_rdl(lines: &[&str]) -> bool {
    let opens = |line: &&str| {
        let word = line.split([' ', '\t', '{']).next().unwrap_or_default();
        ["addrmap", "regfile"].contains(&word)
            || ["reg", "field"].contains(&word) && line.contains('{')
    };
    lines.iter().any(opens) && lines.iter().any(|line| line.contains(';'))
}

/// Whether most lines are cells, and one of them is a heading that a register table has.
fn is_table(lines: &[&str]) -> bool {
    const SEPARATORS: [char; 3] = [',', ';', '\t'];
    let is_heading = |cell: &str| {
        let cell = cell.trim_matches(['"', ' ']).to_lowercase();
        let mut words = cell.split([' ', '_']);
        words.clone().count() <= 3
            && words.any(|word| ["addr", "address", "offset", "register", "reg"].contains(&word))
    };
    let rows = lines.iter().filter(|line| line.contains(SEPARATORS));
    let mut cells = rows.clone().take(5).flat_map(|row| row.split(SEPARATORS));
    rows.count() * 2 > lines.len() && cells.any(is_heading)
}
