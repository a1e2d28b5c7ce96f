//! Tells a program's language from its lines.

use crate::input::preprocessor::tokens::{Dialect, is_in_name};
use crate::text::source::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Code(Dialect),
    Shell,
    /// One whose loops and branches would go unseen.
    Other,
}

/// A hardware language has C's semicolons too, so one line of its own outweighs many of those.
const WEIGHTS: [(Language, usize); 5] = [
    (Language::Other, 4),
    (Language::Shell, 4),
    (Language::Code(Dialect::C), 1),
    (Language::Code(Dialect::Verilog), 1000),
    (Language::Code(Dialect::Vhdl), 1000),
];

/// `None` for a text that is no program.
pub fn of(source: &Source) -> Option<Language> {
    let first = source.lines().next()?.text;
    if first.starts_with("#!") && first.contains("sh") {
        return Some(Language::Shell);
    }
    let (mut votes, mut in_comment) = ([0; WEIGHTS.len()], false);
    let (mut other_lines, mut has_end) = (0, false);
    for line in source.lines() {
        let code = without_comments(line.text, &mut in_comment).to_ascii_lowercase();
        let language = of_line(code.trim());
        // Rust has C's calls and semicolons, but other branches.
        if code.contains("fn ") && code.ends_with('{') && language == Some(Language::Other) {
            return language;
        }
        has_end |= code.trim() == "end";
        match WEIGHTS.iter().position(|&(it, _)| Some(it) == language) {
            Some(at) => votes[at] += 1,
            None => other_lines += usize::from(code.contains(char::is_alphabetic)),
        }
    }
    let weighed = WEIGHTS.iter().zip(votes);
    let ((language, _), count) = weighed.max_by_key(|&(&(_, weight), count)| weight * count)?;
    match language {
        // A log may quote a line of code.
        Language::Code(Dialect::C) if count * 50 < other_lines => None,
        // MATLAB has C's calls, but not its blocks.
        Language::Code(Dialect::C) if has_end => Some(Language::Other),
        _ => (count > 0).then_some(*language),
    }
}

fn without_comments(mut text: &str, in_comment: &mut bool) -> String {
    let mut code = String::new();
    loop {
        if *in_comment {
            let Some((_, rest)) = text.split_once("*/") else {
                return code;
            };
            (*in_comment, text) = (false, rest);
        }
        let mut pairs = text.as_bytes().windows(3).enumerate();
        // In a path, `/*` is a pattern.
        let opens = |at: usize| !text[..at].ends_with(|c: char| c.is_ascii_lowercase());
        let found = pairs.find(|&(at, it)| match it {
            [b'/', b'/', _] | [b'-', b'-', b' ' | b'-'] => true,
            _ => it.starts_with(b"/*") && opens(at),
        });
        let Some((at, mark)) = found else {
            *in_comment = text.trim() == "/*";
            return code + text;
        };
        code += &text[..at];
        if mark[1] != b'*' {
            return code;
        }
        (*in_comment, text) = (true, &text[at + 2..]);
    }
}

fn of_line(code: &str) -> Option<Language> {
    let word = code.split(|c| !is_in_name(c)).next().unwrap_or_default();
    let has = |parts: &[&str]| parts.iter().any(|part| code.contains(part));
    let is_statement = code.ends_with([';', ',', '}', ')']) || has(&["<=", "; "]);
    let is_sized = |(at, _): (usize, _)| {
        code[..at]
            .trim_end()
            .ends_with(|c: char| c.is_ascii_digit())
            && code[at + 1..].starts_with(['h', 'b', 'd'])
    };
    Some(match word {
        // Verilog's `#10` is a delay.
        _ if code.starts_with(['#', '*'])
            && !code[1..].starts_with(|c: char| c.is_ascii_digit())
            || code.starts_with("--") =>
        {
            return None;
        }
        "endmodule" | "endcase" | "endfunction" | "endtask" => Language::Code(Dialect::Verilog),
        "echo" | "printf" | "iio_reg" | "sudo" | "ssh" | "sh"
            if has(&["direct_reg_access", "iio_reg "]) && !has(&["\\n\");"]) =>
        {
            Language::Shell
        }
        "fi" | "esac" if code == word => Language::Shell,
        "for" | "while" | "do" if code.ends_with("; do") || code.contains(" in $") => {
            Language::Shell
        }
        _ if code.ends_with("/direct_reg_access") || has(&["=$(", "\"$1\""]) => Language::Shell,
        "end" | "use" | "constant" | "signal" | "type" | "when"
            if code.ends_with([';', '(', '>']) && !has(&["= 0", "::"])
                || word == "constant" && has(&[":="]) =>
        {
            let is_vhdl = has(&[
                ":=",
                "=>",
                " is ",
                "ieee",
                "end if;",
                "end case",
                "end process",
            ]);
            Language::Code(if is_vhdl { Dialect::Vhdl } else { Dialect::C })
        }
        _ if (is_statement || has(&["?"])) && code.match_indices('\'').any(is_sized) => {
            Language::Code(Dialect::Verilog)
        }
        "def" | "for" | "if" | "while" | "elif" if code.ends_with(':') => Language::Other,
        "proc" | "foreach" | "fn" if code.ends_with('{') => Language::Other,
        "if" | "for" | "while" if code.ends_with('{') && !has(&["(", ")"]) => Language::Other,
        "pub" if has(&[" fn ", " const ", " static "]) => Language::Other,
        _ if code.ends_with(';') && has(&["(", "=", "}"]) || has(&["= {", "={"]) => {
            Language::Code(Dialect::C)
        }
        _ if code.starts_with('{') && code.ends_with("},") => Language::Code(Dialect::C),
        _ => return None,
    })
}
