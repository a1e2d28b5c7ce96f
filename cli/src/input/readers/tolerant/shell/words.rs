//! A shell script as a flat list of commands, each a list of words.

use super::commands::DEBUG_FILE;
use crate::input::readers::tolerant::{MAX_DEPTH, too_deep};
use crate::text::error::Result;
use crate::text::source::Source;

/// These stand before a command, and count as commands of their own.
const KEYWORDS: [&str; 9] = [
    "if", "then", "elif", "else", "while", "until", "do", "{", "!",
];
/// These run their last argument, or the here-document after them, as a script.
const SHELLS: [&str; 7] = ["ssh", "sshpass", "sh", "bash", "su", "adb", "eval"];

/// These run a command any number of times. The first two add arguments to it.
const REPEATERS: [&str; 4] = ["xargs", "parallel", "-exec", "watch"];

#[derive(Default)]
pub struct Command<'s> {
    pub line: usize,
    /// As written, with their quotes. A redirection is a word.
    pub words: Vec<&'s str>,
    /// `&&`, `||`, `|` or `()`, if one follows.
    pub joint: &'static str,
}

#[derive(Default)]
pub struct Script<'s> {
    pub commands: Vec<Command<'s>>,
    pub comments: Vec<(usize, String)>,
}

impl<'s> Script<'s> {
    pub fn of(source: &'s Source) -> Result<Self> {
        let mut script = Self::default();
        script.read(source, source.text(), 1, false)?;
        Ok(script)
    }

    fn read(
        &mut self,
        source: &Source,
        mut rest: &'s str,
        mut line: usize,
        is_inner: bool,
    ) -> Result<()> {
        let mut command = Command::default();
        let (mut skip_to, mut subshells) = (None, 0);
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
            let mut joints = ["&&", "||", "|", "()", "( )", ";", "\n", "&", "(", ")"].into_iter();
            let joint = joints.find(|joint| rest.starts_with(joint) && !rest.starts_with("&>"));
            let length = match joint {
                _ if rest.is_empty() => return self.end(source, command, is_inner),
                Some(joint) => {
                    command.joint = if joint == "( )" { "()" } else { joint };
                    let mut words = command.words.iter().skip_while(|&&word| word != "<<");
                    let is_script = command.words.iter().any(|word| SHELLS.contains(word));
                    skip_to = skip_to.or(words
                        .nth(1)
                        .filter(|_| !is_script)
                        .map(|it| it.trim_matches(['-', '"', '\''])));
                    let opens = joint == "(" && command.words.is_empty();
                    self.end(source, std::mem::take(&mut command), is_inner)?;
                    if opens || joint == ")" && subshells > 0 {
                        subshells += if opens { 1 } else { -1 };
                        self.brace(line, if opens { "{" } else { "}" }, "");
                    }
                    match skip_to.take_if(|_| joint == "\n") {
                        Some(mark) => document_length(rest, mark),
                        None => joint.len(),
                    }
                }
                None if rest.starts_with("\\\n") => 2,
                None if rest.starts_with('#') => {
                    let comment = rest.lines().next().unwrap_or_default();
                    self.comments.push((
                        line,
                        comment.trim_start_matches(['#', ' ']).trim_end().to_owned(),
                    ));
                    comment.len()
                }
                None => {
                    let length = word_length(rest).map_err(|is_deep| match is_deep {
                        true => too_deep(source, line),
                        false => source.error_at(line, "a quote or a bracket here is never closed"),
                    })?;
                    if command.words.is_empty() {
                        command.line = line;
                    }
                    command.words.push(&rest[..length]);
                    if matches!(command.words[..], [word] if KEYWORDS.contains(&word))
                        || matches!(command.words[..], ["function", _, "{"])
                    {
                        self.commands.push(std::mem::take(&mut command));
                    }
                    length
                }
            };
            line += rest[..length].matches('\n').count();
            rest = &rest[length..];
        }
    }

    fn end(&mut self, source: &Source, mut command: Command<'s>, is_inner: bool) -> Result<()> {
        let Some(&first) = command.words.first() else {
            return Ok(());
        };
        if let Some(at) = REPEATERS.iter().position(|it| command.words.contains(it)) {
            self.brace(command.line, "false", "||");
            let end = command
                .words
                .iter()
                .position(|it| it.contains(['<', '>']) && it.len() < 4);
            let end = end.unwrap_or(command.words.len());
            command
                .words
                .splice(end..end, ["$?"; 2].into_iter().filter(|_| at < 2));
        }
        let reaches_a_register =
            |text: &&str| text.contains(DEBUG_FILE) || text.contains("iio_reg ");
        let (line, words) = (command.line, command.words.iter().filter(|_| !is_inner));
        let substituted = words
            .clone()
            .filter_map(|word| between(word, "$(", ")").or(between(word, "`", "`")));
        let substituted = substituted
            .filter(|it| !it.starts_with('(') && !it.contains("$(") && it.contains("iio_reg "));
        for script in substituted {
            self.read(source, script, line, true)?;
        }
        let mut quoted = words.filter_map(|word| {
            ['"', '\'']
                .iter()
                .find_map(|&it| word.strip_prefix(it)?.strip_suffix(it))
        });
        let script = match command.words.iter().any(|word| SHELLS.contains(word)) {
            _ if first == "trap" => {
                self.brace(line, "trap", "");
                let name = command
                    .words
                    .iter()
                    .skip(1)
                    .find(|it| !it.starts_with(['-', '"', '\'']));
                quoted.next().or(name.copied()).or(Some(""))
            }
            true => quoted.next_back(),
            // A variable may hold the shell.
            false => quoted
                .filter(reaches_a_register)
                .find(|it| first.starts_with('$') && it.contains(' ')),
        };
        let Some(script) = script else {
            self.commands.push(command);
            return Ok(());
        };
        self.brace(line, "{", "");
        self.read(source, script, line, true)?;
        self.brace(line, "}", command.joint);
        Ok(())
    }

    fn brace(&mut self, line: usize, word: &'static str, joint: &'static str) {
        let words = vec![word];
        self.commands.push(Command { line, words, joint });
    }
}

fn between<'s>(word: &'s str, open: &str, close: &str) -> Option<&'s str> {
    Some(word.split_once(open)?.1.rsplit_once(close)?.0)
}

/// Up to the end of the line that holds only `mark`.
fn document_length(text: &str, mark: &str) -> usize {
    let mut length = 0;
    for line in text.split_inclusive('\n') {
        length += line.len();
        if line.trim() == mark {
            break;
        }
    }
    length
}

/// The error says whether the word nests too deeply, rather than never ending.
fn word_length(text: &str) -> Result<usize, bool> {
    if let Some(mark) = ["<<<", "<<", ">>", "&>", ">&", ">", "<"]
        .iter()
        .find(|it| text.starts_with(**it))
    {
        return Ok(mark.len());
    }
    let (mut closers, mut previous) = (Vec::new(), ' ');
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        match (closers.last(), character) {
            (Some(&closer), _) if character == closer => _ = closers.pop(),
            (Some('\''), _) => {}
            (_, '\\') => _ = characters.next(),
            (_, '(') if matches!(previous, '$' | '=') || closers.last() == Some(&')') => {
                closers.push(')')
            }
            (_, '{') if previous == '$' => closers.push('}'),
            (Some('"'), '\'') => {}
            (_, '"' | '\'' | '`') => closers.push(character),
            (None, _) if character.is_whitespace() || ";&|()<>".contains(character) => {
                return Ok(at);
            }
            _ => {}
        }
        if closers.len() > MAX_DEPTH {
            return Err(true);
        }
        previous = character;
    }
    closers.is_empty().then_some(text.len()).ok_or(false)
}
