//! One finding.

use super::Span;

/// How bad a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Nothing is generated.
    Error,
    /// The output is made, but may not be what was meant.
    Warning,
}

/// An error or warning, with the places that it concerns.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub(super) severity: Severity,
    pub(super) message: String,
    pub(super) labels: Vec<(Span, String)>,
    pub(super) help: Option<String>,
    pub(super) kind: Option<String>,
}

impl Diagnostic {
    /// An error.
    pub(crate) fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            labels: Vec::new(),
            help: None,
            kind: None,
        }
    }

    /// A warning.
    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(message)
        }
    }

    /// Underlines a span. The first is the fault itself, later ones are context.
    #[must_use]
    pub(crate) fn at(self, span: impl Into<Option<Span>>) -> Self {
        self.label(span, "")
    }

    /// As [`at`](Self::at), with words beside the underline.
    #[must_use]
    pub(crate) fn label(mut self, span: impl Into<Option<Span>>, text: impl Into<String>) -> Self {
        self.labels
            .extend(span.into().map(|span| (span, text.into())));
        self
    }

    /// Findings of one kind are shown as one: thousands of them would bury those that matter.
    #[must_use]
    pub(crate) fn of_kind(mut self, kind: impl Into<String>) -> Self {
        self.kind = Some(kind.into());
        self
    }

    /// Says how to mend it.
    #[must_use]
    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Suggests the candidate that `typed` is most likely a slip for, if any is near.
    #[must_use]
    pub(crate) fn suggest<'a>(
        self,
        typed: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        match nearest(typed, candidates) {
            Some(best) => self.help(format!("did you mean `{best}`?")),
            None => self,
        }
    }

    /// How bad it is.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where the fault is.
    pub(crate) fn span(&self) -> Option<Span> {
        self.labels.first().map(|&(span, _)| span)
    }
}

/// The candidate that `typed` is most likely a slip for, if any is near.
pub(crate) fn nearest<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const NEAR: f64 = 0.8;
    // Both bound the work on a huge map that is full of slips.
    const MAX_CANDIDATES: usize = 500;
    const MAX_LENGTH: usize = 100;
    let typed: String = typed
        .chars()
        .take(MAX_LENGTH)
        .flat_map(char::to_lowercase)
        .collect();
    let likeness = |candidate: &str| match strsim::osa_distance(&typed, candidate) {
        0 => 2.0,
        1 if typed.len() > 2 => 1.0,
        _ => strsim::jaro_winkler(&typed, candidate),
    };
    let candidates = candidates
        .into_iter()
        .take(MAX_CANDIDATES)
        .filter(|c| c.len() <= MAX_LENGTH);
    let scored = candidates.map(|candidate| (likeness(candidate), candidate));
    let (score, best) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (score >= NEAR).then_some(best)
}
