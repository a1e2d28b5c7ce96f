//! What lint reports.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fmt;

use crate::input::claims::Claim;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It would not work, or does not do what it says.
    Error,
    /// It may not work.
    Warning,
    Note,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

#[derive(Debug)]
pub struct Finding {
    /// `None` when it is about the whole file.
    pub line: Option<usize>,
    pub severity: Severity,
    pub check: &'static str,
    pub message: String,
    /// Later lines with the same fault.
    pub repeats: Vec<usize>,
}

/// Findings by their message, so that a fault in a loop is told once.
#[derive(Default)]
pub struct Findings {
    by_message: HashMap<String, Finding>,
    /// What stale comments say, each with what the writes give instead.
    pub contradicted: Vec<(Claim, f64)>,
}

impl Findings {
    pub fn add(
        &mut self,
        line: impl Into<Option<usize>>,
        severity: Severity,
        check: &'static str,
        message: String,
    ) {
        let line = line.into();
        match self.by_message.entry(message.clone()) {
            Entry::Occupied(mut known) => {
                let known = known.get_mut();
                let latest = known.repeats.last().copied().or(known.line);
                known.repeats.extend(line.filter(|_| line > latest));
            }
            Entry::Vacant(unseen) => {
                unseen.insert(Finding {
                    line,
                    severity,
                    check,
                    message,
                    repeats: Vec::new(),
                });
            }
        }
    }

    pub fn errors_of(&self, check: &str) -> usize {
        let is_one = |it: &&Finding| it.check == check && it.severity == Severity::Error;
        self.by_message.values().filter(is_one).count()
    }

    pub fn into_sorted(self) -> Vec<Finding> {
        let mut findings: Vec<_> = self.by_message.into_values().collect();
        let place = |finding: &Finding| (finding.line.unwrap_or(usize::MAX), finding.severity);
        findings.sort_by(|a, b| (place(a), &a.message).cmp(&(place(b), &b.message)));
        findings
    }
}
