//! What `#define` has defined, and its expansion.

use std::collections::HashMap;
use std::rc::Rc;

use super::Guess;
use super::files::Place;
use super::tokens::{Kind, Token};
use crate::text::error::Result;

const MAX_DEPTH: usize = 32;
/// Bounds memory.
const MAX_TOKENS: usize = 4_000_000;
/// Bounds the work that macros which double each other can ask for.
const MAX_GROWTH: usize = 100;
const SMALL_FILE_TOKENS: usize = 1000;

struct Macro<'a> {
    /// The position of each parameter, if it takes arguments.
    parameters: Option<HashMap<&'a str, usize>>,
    body: Vec<Token<'a>>,
    /// What its definition depends on.
    guess: Option<Guess<'a>>,
}

#[derive(Default)]
pub struct Macros<'a> {
    defined: HashMap<&'a str, Rc<Macro<'a>>>,
    /// Those being expanded, which do not expand again within themselves.
    open: Vec<&'a str>,
    tokens_handled: usize,
    /// The part of those that macros added.
    tokens_expanded: usize,
}

/// Expanded tokens, and the guesses behind the macros that were used, each with its position.
#[derive(Default)]
pub struct Expansion<'a> {
    pub tokens: Vec<Token<'a>>,
    pub guesses: Vec<(usize, Guess<'a>)>,
}

impl<'a> Macros<'a> {
    /// Takes the words after `#define`.
    pub fn define(&mut self, words: &[Token<'a>], guess: Option<Guess<'a>>) {
        let (name, parameters, body) = match words {
            [name, open, rest @ ..] if open.is("(") && !open.spaced => {
                let mut parts = rest.splitn(2, |token| token.is(")"));
                let listed = parts.next().unwrap_or_default().iter();
                let names = listed.filter(|token| token.kind == Kind::Name);
                let parameters = names.map(|token| token.text).zip(0..).collect();
                (name, Some(parameters), parts.next().unwrap_or_default())
            }
            [name, body @ ..] => (name, None, body),
            [] => return,
        };
        let body = body.to_vec();
        let definition = Macro {
            parameters,
            body,
            guess,
        };
        self.defined.insert(name.text, definition.into());
    }

    pub fn remove(&mut self, name: &str) {
        self.defined.remove(name);
    }

    pub fn has(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    pub fn is_guessed(&self, name: &str) -> bool {
        self.defined.get(name).is_some_and(|it| it.guess.is_some())
    }

    /// Counts tokens against the limit.
    pub fn charge(&mut self, tokens: usize, place: Place) -> Result<()> {
        self.tokens_handled += tokens;
        if self.tokens_handled > MAX_TOKENS {
            let cause = format!("more than the limit of {MAX_TOKENS} words and marks");
            return Err(place.error(cause));
        }
        Ok(())
    }

    /// Counts the work of an expansion, which must stay in proportion to the files.
    fn spend(&mut self, tokens: usize, place: Place) -> Result<()> {
        self.tokens_expanded += tokens;
        let read = self.tokens_handled + tokens - self.tokens_expanded;
        if self.tokens_expanded > MAX_GROWTH * read.max(SMALL_FILE_TOKENS) {
            let cause = format!("macros grow past the limit of {MAX_GROWTH} times the text");
            return Err(place.error(cause));
        }
        self.charge(tokens, place)
    }

    /// A macro's body takes the place of its use, so that errors point there.
    pub fn expand(&mut self, mut tokens: &[Token<'a>], out: &mut Expansion<'a>) -> Result<()> {
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            let found = (token.kind == Kind::Name && !self.open.contains(&token.text))
                .then(|| self.defined.get(token.text).cloned());
            let Some(definition) = found.flatten() else {
                out.tokens.push(*token);
                continue;
            };
            let arguments = match definition.parameters {
                Some(_) => self.arguments(&mut tokens, token.place)?,
                None => Some(Vec::new()),
            };
            let Some(arguments) = arguments else {
                out.tokens.push(*token);
                continue;
            };
            let body = self.substitute(&definition, token, &arguments, out)?;
            self.within(token.text, token.place, &body, out)?;
        }
        Ok(())
    }

    fn within(
        &mut self,
        name: &'a str,
        place: Place,
        tokens: &[Token<'a>],
        out: &mut Expansion<'a>,
    ) -> Result<()> {
        if self.open.len() == MAX_DEPTH {
            let cause = format!("macros nested past the limit of {MAX_DEPTH} levels");
            return Err(place.error(cause));
        }
        self.open.push(name);
        self.expand(tokens, out)?;
        self.open.pop();
        Ok(())
    }

    /// Takes a bracketed list from the front of `tokens`, if one is there.
    fn arguments<'t>(
        &mut self,
        tokens: &mut &'t [Token<'a>],
        place: Place,
    ) -> Result<Option<Vec<&'t [Token<'a>]>>> {
        let all = *tokens;
        if !all.first().is_some_and(|open| open.is("(")) {
            return Ok(None);
        }
        let (mut arguments, mut start, mut depth) = (Vec::new(), 1, 0);
        for (at, token) in all.iter().enumerate() {
            self.spend(1, place)?;
            depth += isize::from(token.is("(")) - isize::from(token.is(")"));
            if depth == 0 || depth == 1 && token.is(",") {
                arguments.push(&all[start..at]);
                start = at + 1;
            }
            if depth == 0 {
                *tokens = &all[start..];
                return Ok(Some(arguments));
            }
        }
        Ok(None)
    }

    fn substitute(
        &mut self,
        definition: &Macro<'a>,
        used: &Token<'a>,
        arguments: &[&[Token<'a>]],
        out: &mut Expansion<'a>,
    ) -> Result<Vec<Token<'a>>> {
        let mut body = Expansion::default();
        self.spend(definition.body.len(), used.place)?;
        for token in &definition.body {
            let position = (definition.parameters.as_ref()).and_then(|all| all.get(token.text));
            match position.and_then(|&position| arguments.get(position)) {
                Some(argument) => {
                    self.spend(argument.len(), used.place)?;
                    self.within("", used.place, argument, &mut body)?;
                }
                None => body.tokens.push(Token {
                    place: used.place,
                    ..*token
                }),
            }
        }
        if let Some(first) = body.tokens.first_mut() {
            first.spaced = used.spaced;
        }
        let inner = body.guesses.into_iter().map(|(_, guess)| guess);
        let position = out.tokens.len();
        (out.guesses).extend(inner.chain(definition.guess).map(|guess| (position, guess)));
        Ok(body.tokens)
    }
}
