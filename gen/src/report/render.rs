//! Diagnostics as a compiler shows them.

use annotate_snippets::{Level, Renderer, Snippet};

use super::{Diagnostic, Severity, Source, Span};

pub(super) fn render(diagnostic: &Diagnostic, sources: &[Source], colour: bool) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::Error,
        _ => Level::Warning,
    };
    let title = printable(&diagnostic.message);
    let excerpts: Vec<_> = diagnostic
        .labels
        .iter()
        .filter_map(|(span, label)| Excerpt::new(sources, *span, label))
        .collect();
    let mut message = level.title(&title);
    for (index, excerpt) in excerpts.iter().enumerate() {
        let level = if index == 0 { level } else { Level::Info };
        let mut underline = level.span(excerpt.underline.clone());
        if !excerpt.label.is_empty() {
            underline = underline.label(excerpt.label);
        }
        let snippet = Snippet::source(&excerpt.line).line_start(excerpt.number);
        message = message.snippet(snippet.origin(excerpt.file).annotation(underline));
    }
    if let Some(help) = &diagnostic.help {
        message = message.footer(Level::Help.title(help));
    }
    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.render(message).to_string()
}

/// Keeps a file's control characters away from the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// The first line of a span.
struct Excerpt<'a> {
    file: &'a str,
    number: usize,
    line: String,
    underline: std::ops::Range<usize>,
    label: &'a str,
}

impl<'a> Excerpt<'a> {
    /// How many characters are kept before, in and after the span, for files that are one long line.
    const REACH: usize = 500;

    fn new(sources: &'a [Source], span: Span, label: &'a str) -> Option<Self> {
        let source = sources.get(span.file.0 as usize)?;
        let text = &source.text;
        let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let start = boundary(span.bytes().start.min(text.trim_end().len()))?;
        let end = boundary(span.bytes().end)?.max(start);
        let head = &text[..start];
        let in_line = |c: &char| *c != '\n';
        let before: Vec<char> = head
            .chars()
            .rev()
            .take_while(in_line)
            .take(Self::REACH)
            .collect();
        let rest: String = text[start..]
            .chars()
            .take_while(in_line)
            .take(Self::REACH)
            .collect();
        let (inside, after) = rest.split_at((end - start).min(rest.len()));

        let mut line = printable(&before.into_iter().rev().collect::<String>());
        let from = line.len();
        line += &printable(inside);
        let underline = from..line.len();
        line += &printable(after);
        let number = source.line_number(start);
        Some(Self {
            file: &source.name,
            number,
            line,
            underline,
            label,
        })
    }
}
