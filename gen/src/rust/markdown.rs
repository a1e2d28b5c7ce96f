//! Plain text as Markdown that shows that text and nothing else.

use crate::text;

/// The text on one line, with no markup left in it but `code` between single backticks.
pub(crate) fn escape(plain: &str) -> String {
    let line = text::one_line(plain);
    let mut markdown = String::with_capacity(line.len() + 8);
    let mut rest = line.as_str();
    while let Some((before, code, after)) = split_code(rest) {
        escape_prose(before, &mut markdown);
        markdown.extend(["`", code, "`"]);
        rest = after;
    }
    escape_prose(rest, &mut markdown);
    markdown
}

/// Finds the first span of code that is one word, so that no line can break inside it.
pub(crate) fn split_code(line: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = line.split_once('`')?;
    let (code, after) = rest.split_once('`')?;
    let is_word = !code.is_empty() && !code.contains([' ', '|', '\\']);
    (is_word && !after.starts_with('`')).then_some((before, code, after))
}

fn escape_prose(prose: &str, markdown: &mut String) {
    let bytes = prose.as_bytes();
    let in_word = |at: Option<usize>| {
        at.and_then(|at| bytes.get(at))
            .is_some_and(u8::is_ascii_alphanumeric)
    };
    for (at, c) in prose.char_indices() {
        let is_markup = match c {
            '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '&' | '|' | '~' | '#' | '{' => true,
            '_' => !(in_word(at.checked_sub(1)) && in_word(Some(at + 1))),
            // rustdoc warns of a bare URL, and makes a dash of two hyphens.
            ':' => prose[at..].starts_with("://"),
            '-' => prose[..at].ends_with('-'),
            _ => false,
        };
        if is_markup {
            markdown.push('\\');
        }
        markdown.push(c);
    }
}

/// Breaks a paragraph into lines, each after a space, none of which begins a list or a heading.
pub(super) fn wrap(paragraph: &str, mut emit: impl FnMut(&str)) {
    const WIDTH: usize = 92;
    let mut line = String::with_capacity(WIDTH + 8);
    for word in paragraph.split(' ').filter(|word| !word.is_empty()) {
        if !line.is_empty() && line.len() + word.len() >= WIDTH {
            emit(&line);
            line.clear();
        }
        let marker = if line.is_empty() {
            block_marker(word)
        } else {
            None
        };
        match marker.map(|at| word.split_at(at)) {
            Some((before, after)) => line.extend([" ", before, "\\", after]),
            None => line.extend([" ", word]),
        }
    }
    emit(&line);
}

/// The position of the character that would make a line with this first word more than text.
fn block_marker(word: &str) -> Option<usize> {
    let digits = word.bytes().take_while(u8::is_ascii_digit).count();
    match word.split_at(digits) {
        ("", rest) => rest.starts_with(['-', '+', '=', ':']).then_some(0),
        (_, rest) => matches!(rest, "." | ")").then_some(digits),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_is_escaped_and_code_is_kept() {
        for (plain, markdown) in [
            ("bits [9:5] of <K>", r"bits \[9:5\] of \<K\>"),
            (
                "set `rx_on`, not rx_off or _this_",
                r"set `rx_on`, not rx_off or \_this\_",
            ),
            ("```\nfn x()\n```", r"\`\`\` fn x() \`\`\`"),
            ("odd ` tick", r"odd \` tick"),
            ("see http://a.b", r"see http\://a.b"),
            ("a\u{202E}b\0c", "a b c"),
        ] {
            assert_eq!(escape(plain), markdown);
        }
    }

    #[test]
    fn no_line_begins_a_list() {
        let mut lines = Vec::new();
        wrap(&format!("- {} 12. 3.5", "x".repeat(87)), |line| {
            lines.push(line.to_owned())
        });
        assert_eq!(
            lines,
            [format!(r" \- {}", "x".repeat(87)), r" 12\. 3.5".into()]
        );
    }
}
