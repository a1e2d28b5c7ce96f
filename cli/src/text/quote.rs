//! Users' text, quoted in messages.

const MAX_QUOTED_CHARACTERS: usize = 120;

/// Text from a file, made short and safe for a terminal.
pub fn printable(text: &str) -> String {
    let mut characters = text.chars().map(|character| match character {
        '\t' => ' ',
        control if control.is_control() => char::REPLACEMENT_CHARACTER,
        other => other,
    });
    let shown: String = characters.by_ref().take(MAX_QUOTED_CHARACTERS).collect();
    shown + characters.next().map_or("", |_| "...")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoted_text_cannot_drive_the_terminal() {
        assert_eq!(printable("a\t\x1B[2J"), "a \u{FFFD}[2J");
    }
}
