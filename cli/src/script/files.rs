//! The filters and gain tables that a script names.

use std::path::{Path, PathBuf};

use ad9364::files::{GainTableStorage, ParseCause, ParseError};
use ad9364::{GainTable, GainTableKind, Hertz};

use super::arguments::first_word;
use crate::filter::{self, Factors, TimedFilter};
use crate::text::quantity::frequency;
use crate::text::source::Source;

const FIR_USAGE: &str =
    "expected `fir off` or `fir FILE [DECIMATION [INTERPOLATION]] [at RATE]` or `fir rx|tx on|off`";
const MAX_GAIN_TABLES: usize = 32;

/// Finds files relative to the script, and remembers which.
pub struct Folder<'a> {
    path: &'a Path,
    pub opened: Vec<PathBuf>,
}

impl<'a> Folder<'a> {
    pub fn new(path: &'a Path) -> Self {
        let opened = Vec::new();
        Self { path, opened }
    }

    /// Reads the arguments of `fir`.
    pub fn filter(&mut self, arguments: &str) -> Result<TimedFilter, String> {
        let (name, options) = split_file_name(arguments)?;
        let (factors, rate) = filter_options(options)?;
        let source = self.open(name)?;
        let file = filter::parse(&source, factors).map_err(|error| {
            let hint = match error.cause() {
                ParseCause::NoDecimation => "\nwrite it after the name, as in `fir FILE 2`",
                _ => "",
            };
            located(&source, error) + hint
        })?;
        if let Some(factors) = factors {
            factors.confirm(&file.filter())?;
        }
        Ok(TimedFilter { file, rate })
    }

    /// A file's tables of the `preferred` kind or, if it has none of those, of the other.
    pub fn gain_tables(
        &mut self,
        name: &str,
        preferred: GainTableKind,
    ) -> Result<&'static [GainTable<'static>], String> {
        let source = self.open(name.trim_matches('"'))?;
        // The driver keeps its tables for good, and a process runs one script.
        let storage = Box::leak(Box::new(GainTableStorage::<MAX_GAIN_TABLES>::new()));
        let all =
            (storage.parse(source.text().as_bytes())).map_err(|error| located(&source, error))?;
        let mut chosen = all.to_vec();
        chosen.retain(|table| table.kind() == preferred);
        Ok(if chosen.is_empty() {
            all
        } else {
            chosen.leak()
        })
    }

    fn open(&mut self, name: &str) -> Result<Source, String> {
        let mut path = self.path.join(name);
        if !path.exists() {
            // The script may have been written on Windows.
            path = self.path.join(name.replace('\\', "/"));
        }
        let source = Source::open(&path).map_err(|error| error.to_string());
        self.opened.push(path);
        source
    }
}

fn located(source: &Source, error: ParseError) -> String {
    format!("{}:{}: {}", source.name(), error.line(), error.cause())
}

/// A name ends at its closing quote, else after `.ftr`, else at the first space.
fn split_file_name(text: &str) -> Result<(&str, &str), String> {
    if let Some(quoted) = text.strip_prefix('"') {
        return (quoted.split_once('"')).ok_or_else(|| "the quote is never closed".into());
    }
    let lower = text.to_ascii_lowercase();
    let mut ends = lower.match_indices(".ftr").map(|(at, it)| at + it.len());
    let end = ends.find(|&end| text[end..].chars().next().is_none_or(char::is_whitespace));
    Ok(end.map_or_else(|| first_word(text), |end| text.split_at(end)))
}

fn filter_options(text: &str) -> Result<(Option<Factors>, Option<Hertz>), String> {
    let words: Vec<_> = text.split_whitespace().collect();
    let mut parts = words.splitn(2, |word| word.eq_ignore_ascii_case("at"));
    let factor = |word: &str| word.parse().map_err(|_| FIR_USAGE);
    let factors = match parts.next().unwrap_or_default() {
        [] => None,
        [both] => Some(Factors::new(factor(both)?, None)),
        [rx, tx] => Some(Factors::new(factor(rx)?, Some(factor(tx)?))),
        _ => return Err(FIR_USAGE.into()),
    };
    let rate = parts.next().map(|words| frequency(&words.join(" ")));
    Ok((factors, rate.transpose()?))
}
