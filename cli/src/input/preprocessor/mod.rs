//! As much of C's preprocessor as settings need: macros, conditions, and included files that lie
//! beside the one that names them. What the compiler's command line defines is unknown, so such
//! names count as undefined, and each guess of this kind is recorded.

pub mod expression;
pub mod files;
pub mod hdl;
mod macros;
pub mod tokens;

use std::collections::HashSet;
use std::ops::Range;

use macros::{Expansion, Macros};
use tokens::{Dialect, Kind, Lexer, Token};

use crate::text::error::Result;
use crate::text::quote::printable;
use crate::text::source::Source;
use files::{Files, Place};

const MAX_CONDITION_DEPTH: usize = 64;

/// A condition on a name that no file at hand defines.
#[derive(Clone, Copy)]
pub struct Guess<'a> {
    pub name: &'a str,
    pub place: Place<'a>,
}

impl Guess<'_> {
    /// What to tell the user, at the guess's place.
    pub fn warning(&self) -> String {
        let name = printable(self.name);
        format!("`{name}` is taken as not defined: `#define` it if it is")
    }
}

#[derive(Default)]
pub struct Program<'a> {
    pub tokens: Vec<Token<'a>>,
    /// The code that a guess left out, each token with that guess.
    pub passed_over: Vec<(Token<'a>, Guess<'a>)>,
    /// Included files that are not at hand.
    pub missing: Vec<(String, Place<'a>)>,
    /// The tokens that each guess chose, or the gap where it chose none.
    pub guesses: Vec<(Range<usize>, Guess<'a>)>,
}

impl<'a> Program<'a> {
    pub fn read(files: &'a Files) -> Result<Self> {
        Self::read_against(files, &[])
    }

    /// Reads afresh, and takes the other way at each of these guesses.
    pub fn read_against(files: &'a Files, wrong: &[Guess<'a>]) -> Result<Self> {
        files.rewind();
        Self::build(files, Dialect::C, false, wrong)
    }

    /// Leaves nothing out on a guess: every branch of such a condition is read, as its own guess.
    pub fn read_every_branch(files: &'a Files, dialect: Dialect) -> Result<Self> {
        Self::build(files, dialect, true, &[])
    }

    fn build(
        files: &'a Files,
        dialect: Dialect,
        every_branch: bool,
        wrong: &[Guess<'a>],
    ) -> Result<Self> {
        let mut reader = Reader {
            files,
            dialect,
            every_branch,
            wrong: wrong.iter().map(|it| it.place.to_string()).collect(),
            macros: Macros::default(),
            conditions: Vec::new(),
            waiting: Vec::new(),
            expanded: Expansion::default(),
            program: Self::default(),
        };
        reader.read(files.main)?;
        let (mut program, Expansion { tokens, guesses }) = (reader.program, reader.expanded);
        let in_macros = guesses.into_iter().map(|(at, guess)| (at..at + 1, guess));
        program.guesses.extend(in_macros);
        Ok(Self { tokens, ..program })
    }

    /// The guesses that had a say in these spans of tokens, which are in order. Each name comes once.
    pub fn guesses_in(&self, spans: &[Range<usize>]) -> Vec<Guess<'a>> {
        let mut named = HashSet::new();
        let has_a_say = |(chosen, guess): &&(Range<usize>, Guess<'a>)| {
            let next = spans.get(spans.partition_point(|span| span.end <= chosen.start));
            next.is_some_and(|span| span.start < chosen.end) && named.insert(guess.name)
        };
        let guesses = self.guesses.iter().filter(has_a_say);
        guesses.map(|&(_, guess)| guess).collect()
    }
}

/// An `#if` that is open.
struct Condition<'a> {
    place: Place<'a>,
    first_token: usize,
    /// The present branch is read.
    is_read: bool,
    /// No later branch will be.
    is_settled: bool,
    /// Its own guess, or else that of a condition around it.
    guess: Option<Guess<'a>>,
}

struct Reader<'a> {
    files: &'a Files<'a>,
    dialect: Dialect,
    every_branch: bool,
    /// The places of the guesses that are to go the other way.
    wrong: Vec<String>,
    macros: Macros<'a>,
    conditions: Vec<Condition<'a>>,
    /// The tokens since the last directive, not yet expanded.
    waiting: Vec<Token<'a>>,
    expanded: Expansion<'a>,
    program: Program<'a>,
}

impl<'a> Reader<'a> {
    fn read(&mut self, source: &'a Source) -> Result<()> {
        let (mut lexer, outer) = (Lexer::new(source, self.dialect), self.conditions.len());
        while let Some(token) = lexer.next_token()? {
            self.macros.charge(1, token.place)?;
            if token.is("#") && token.starts_line && is_directive(lexer.rest()) {
                self.expand_waiting()?;
                self.directive(token.place, &mut lexer, outer)?;
            } else if self.is_reading() {
                self.waiting.push(token);
                self.follow_device_tree_include()?;
            } else if let Some(guess) = self.guess().filter(|_| token.is_code()) {
                self.program.passed_over.push((token, guess));
            }
        }
        match self.conditions.get(outer) {
            Some(open) => Err(open.place.error("this condition has no `#endif`")),
            None => self.expand_waiting(),
        }
    }

    fn is_reading(&self) -> bool {
        self.conditions.last().is_none_or(|open| open.is_read)
    }

    /// What a branch that may not be compiled has defined is as open as that branch.
    fn is_defined(&self, name: &str) -> bool {
        self.macros.has(name) && !(self.every_branch && self.macros.is_guessed(name))
    }

    fn guess(&self) -> Option<Guess<'a>> {
        self.conditions.last()?.guess
    }

    fn expand_waiting(&mut self) -> Result<()> {
        let waiting = std::mem::take(&mut self.waiting);
        self.macros.expand(&waiting, &mut self.expanded)
    }

    fn directive(&mut self, place: Place<'a>, lexer: &mut Lexer<'a>, outer: usize) -> Result<()> {
        let mut line = Vec::new();
        while let Some(token) = lexer.next_in_line()? {
            self.macros.charge(1, place)?;
            line.extend(Some(token).filter(Token::is_code));
        }
        let Some((name, words)) = line.split_first() else {
            return Ok(());
        };
        match name.text {
            "if" | "ifdef" | "ifndef" => {
                if self.conditions.len() == MAX_CONDITION_DEPTH {
                    let limit = MAX_CONDITION_DEPTH;
                    return Err(
                        place.error(format_args!("nested past the limit of {limit} levels"))
                    );
                }
                self.conditions.push(Condition {
                    place,
                    first_token: self.expanded.tokens.len(),
                    is_read: false,
                    is_settled: !self.is_reading(),
                    guess: self.guess(),
                });
                self.branch(name, words, lexer)?;
            }
            "elif" | "elsif" | "else" | "endif" if self.conditions.len() == outer => {
                return Err(place.error("no `#if` comes before this"));
            }
            "elif" | "elsif" | "else" => self.branch(name, words, lexer)?,
            "endif" => {
                let (closed, end) = (self.conditions.pop(), self.expanded.tokens.len());
                let chosen = closed.and_then(|it| Some((it.first_token..end, it.guess?)));
                self.program.guesses.extend(chosen);
            }
            _ if !self.is_reading() => {}
            "define" => self.macros.define(words, self.guess()),
            "undef" => words.iter().for_each(|name| self.macros.remove(name.text)),
            "include" => words.first().map_or(Ok(()), |name| self.include(name))?,
            _ => {}
        }
        Ok(())
    }

    fn branch(&mut self, keyword: &Token<'a>, words: &[Token<'a>], after: &Lexer) -> Result<()> {
        let is_settled = self.conditions.last().is_some_and(|open| open.is_settled);
        let name = words.first().map_or("", |name| name.text);
        let unknown = Some(name).filter(|name| !self.is_defined(name));
        let (holds, unknown) = match keyword.text {
            _ if is_settled => (false, None),
            "else" => (true, None),
            "ifdef" | "elsif" => (unknown.is_none(), unknown),
            // The guard of a header, or a default.
            "ifndef" if defines(after.clone(), name) => (unknown.is_some(), None),
            "ifndef" => (unknown.is_some(), unknown),
            _ => self.test(words)?,
        };
        let is_wrong = unknown.is_some() && self.wrong.contains(&keyword.place.to_string());
        let (holds, unknown) = (holds != is_wrong, unknown.filter(|_| !is_wrong));
        if let Some(open) = self.conditions.last_mut() {
            let place = keyword.place;
            if self.every_branch && !is_settled {
                let (earlier, end) = (open.guess, self.expanded.tokens.len());
                let is_open = open.is_read && !matches!(keyword.text, "if" | "ifdef" | "ifndef");
                let start = std::mem::replace(&mut open.first_token, end);
                let ended = earlier.filter(|_| is_open).map(|guess| (start..end, guess));
                self.program.guesses.extend(ended);
                let name = unknown.or(earlier.filter(|_| is_open).map(|guess| guess.name));
                open.guess = name.map(|name| Guess { name, place }).or(earlier);
                open.is_read = holds || unknown.is_some();
                open.is_settled = holds && unknown.is_none();
                return Ok(());
            }
            open.guess = (unknown.map(|name| Guess { name, place })).or(open.guess);
            open.is_read = holds;
            open.is_settled |= holds;
        }
        Ok(())
    }

    /// Whether the expression of an `#if` holds, and a name in it that is unknown.
    fn test(&mut self, mut words: &[Token<'a>]) -> Result<(bool, Option<&'a str>)> {
        let (mut plain, mut unknown) = (Vec::new(), None);
        while let [first, rest @ ..] = words {
            let (name, rest) = match rest {
                _ if !first.is("defined") => (None, rest),
                [open, name, _, rest @ ..] if open.is("(") => (Some(name.text), rest),
                [name, rest @ ..] => (Some(name.text), rest),
                [] => (None, rest),
            };
            let is_defined = name.map(|name| self.is_defined(name));
            unknown = unknown.or(name.filter(|_| is_defined == Some(false)));
            plain.push(is_defined.map_or(*first, |is_defined| Token {
                kind: Kind::Number,
                text: if is_defined { "1" } else { "0" },
                ..*first
            }));
            words = rest;
        }
        let mut expanded = Expansion::default();
        self.macros.expand(&plain, &mut expanded)?;
        let mut names = expanded.tokens.iter().filter(|it| it.kind == Kind::Name);
        let holds = expression::evaluate(&expanded.tokens, &|_| Ok(0)).is_ok_and(|it| it != 0);
        let guessed = expanded.guesses.first().filter(|_| self.every_branch);
        let unknown = unknown.or(guessed.map(|(_, guess)| guess.name));
        Ok((holds, unknown.or(names.next().map(|name| name.text))))
    }

    /// The device tree compiler's own way to include a file.
    fn follow_device_tree_include(&mut self) -> Result<()> {
        match self.waiting[..] {
            [.., open, word, close, name]
                if word.is("include") && open.is("/") && close.is("/") =>
            {
                self.waiting.truncate(self.waiting.len() - 4);
                self.expand_waiting()?;
                self.include(&name)
            }
            _ => Ok(()),
        }
    }

    fn include(&mut self, token: &Token<'a>) -> Result<()> {
        let Some(name) = token.unquoted() else {
            return Ok(());
        };
        let Some(path) = token.place.neighbour(name, &[""]) else {
            self.program.missing.push((printable(name), token.place));
            return Ok(());
        };
        let source = self.files.open_once(&path, token.place)?;
        source.map_or(Ok(()), |source| self.read(source))
    }
}

/// In a device tree, `#clock-cells` and its like are properties.
fn is_directive(after_hash: &str) -> bool {
    let after_word = after_hash.trim_start_matches(tokens::is_in_name);
    after_word.len() == after_hash.len() || !after_word.starts_with(['-', ','])
}

fn defines(mut lexer: Lexer, name: &str) -> bool {
    let tokens = std::iter::from_fn(|| lexer.next_token().ok().flatten());
    let words = tokens.filter(Token::is_code).map(|token| token.text);
    words.take(3).eq(["#", "define", name])
}
