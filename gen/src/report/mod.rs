//! A run's input files and everything found wrong in them.

mod decode;
mod diagnostic;
mod place;
mod render;

use std::{
    borrow::Cow,
    collections::{HashMap, HashSet},
    fmt,
    fs::File,
    io::Read,
    path::Path,
    sync::OnceLock,
};

pub(crate) use diagnostic::nearest;
pub use diagnostic::{Diagnostic, Severity};
pub(crate) use place::{FileId, Place, Span};

/// The largest input file, in bytes.
pub const MAX_FILE_BYTES: u64 = 64 << 20;

/// The most errors, and the most warnings, that a report prints; it counts the rest.
pub const MAX_SHOWN: usize = 500;

struct Source {
    name: String,
    text: String,
    /// Found once, since a vendor's file can have megabytes and hundreds of warnings.
    line_ends: OnceLock<Vec<usize>>,
}

impl Source {
    fn line_number(&self, offset: usize) -> usize {
        let find = || self.text.match_indices('\n').map(|(end, _)| end).collect();
        let ends = self.line_ends.get_or_init(find);
        ends.partition_point(|&end| end < offset) + 1
    }
}

/// Collects a run's diagnostics, and shows them with their source underlined.
#[derive(Default)]
pub struct Report {
    sources: Vec<Source>,
    diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// An empty report.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a file of UTF-8 or UTF-16, or reports why not. Other bytes are replaced, with a warning.
    pub(crate) fn read_file(&mut self, path: &Path) -> Option<FileId> {
        let name = path.display().to_string();
        let mut bytes = Vec::new();
        let read =
            File::open(path).and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes));
        let fault = match read {
            Ok(length) if length as u64 <= MAX_FILE_BYTES => {
                return Some(self.add_bytes(name, &bytes));
            }
            Ok(_) => format!(
                "{name} is larger than the limit of {} MiB",
                MAX_FILE_BYTES >> 20
            ),
            Err(error) => format!("cannot read {name}: {error}"),
        };
        self.push(Diagnostic::error(fault));
        None
    }

    /// As [`read_file`](Self::read_file), for bytes from elsewhere.
    pub(crate) fn add_bytes(&mut self, name: impl Into<String>, bytes: &[u8]) -> FileId {
        let decoded = decode::decode(bytes);
        let file = self.add_source(name, decoded.text);
        if let Some(at) = decoded.first_fault {
            let span = Span::new(file, at..at + char::REPLACEMENT_CHARACTER.len_utf8());
            let warning = Diagnostic::warning("some characters are not UTF-8, and were replaced");
            self.push(
                warning
                    .label(span, "the first")
                    .help("save the file as UTF-8"),
            );
        }
        file
    }

    /// Adds text that diagnostics can point into. Spans count in [`text`](Self::text), whose lines end in `\n`.
    pub(crate) fn add_source(
        &mut self,
        name: impl Into<String>,
        text: impl Into<String>,
    ) -> FileId {
        self.sources.push(Source {
            name: name.into(),
            text: decode::normalize(text.into()),
            line_ends: OnceLock::new(),
        });
        FileId(self.sources.len() as u32 - 1)
    }

    /// A file's text.
    ///
    /// # Panics
    /// If `file` comes from another report.
    pub(crate) fn text(&self, file: FileId) -> &str {
        &self.sources[file.0 as usize].text
    }

    /// What diagnostics call a file of this report.
    pub(crate) fn name(&self, file: FileId) -> &str {
        &self.sources[file.0 as usize].name
    }

    /// Adds a finding.
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// The findings, in the order they were made.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn extend(&mut self, diagnostic: Option<Diagnostic>) {
        diagnostic.into_iter().for_each(|it| self.push(it));
    }

    /// Whether any finding is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics
            .iter()
            .any(|found| found.severity == Severity::Error)
    }

    /// Warnings and then errors, each by file and line, and their count. Empty without findings.
    ///
    /// Of the names that are replaced for one cause, it shows the first and how many follow.
    pub fn render(&self, colour: bool) -> String {
        let mut text = String::new();
        for severity in [Severity::Warning, Severity::Error] {
            for diagnostic in self.distinct(severity).iter().take(MAX_SHOWN) {
                text += &render::render(diagnostic, &self.sources, colour);
                text += "\n\n";
            }
        }
        text + &self.count()
    }

    /// Such as "2 warnings, 1 error".
    pub(crate) fn count(&self) -> String {
        let nouns = [(Severity::Warning, "warning"), (Severity::Error, "error")];
        let counts = nouns.map(|(severity, noun)| match self.distinct(severity).len() {
            0 => None,
            1 => Some(format!("1 {noun}")),
            count @ ..=MAX_SHOWN => Some(format!("{count} {noun}s")),
            count => Some(format!("{count} {noun}s (the first {MAX_SHOWN} shown)")),
        });
        counts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    fn distinct(&self, severity: Severity) -> Vec<Cow<'_, Diagnostic>> {
        let found = self.diagnostics.iter();
        let mut found: Vec<_> = found.filter(|d| d.severity == severity).collect();
        found.sort_by_key(|diagnostic| diagnostic.span());
        // What is derived or repeated is read several times.
        let mut seen = HashSet::new();
        found.retain(|&each| seen.insert(each));
        fold(found)
    }
}

/// Keeps the first finding of each kind, with the number of the others.
fn fold(mut found: Vec<&Diagnostic>) -> Vec<Cow<'_, Diagnostic>> {
    let mut others: HashMap<&str, usize> = HashMap::new();
    found.retain(|&each| {
        let kind = each.kind.as_deref();
        kind.is_none_or(|kind| *others.entry(kind).and_modify(|n| *n += 1).or_default() == 0)
    });
    let counted = found.into_iter().map(|first| {
        let mut shown = Cow::Borrowed(first);
        if let Some(count @ 1..) = first.kind.as_deref().map(|kind| others[kind]) {
            shown.to_mut().message += &format!(" (and {count} more like it)");
        }
        shown
    });
    counted.collect()
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

// Readable, since `unwrap` and `main` print errors through `Debug`.
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Report {}
