//! A C program's tokens with the comments set aside, and the lists in braces among them.

use std::ops::Range;

use crate::input::preprocessor::tokens::Token;
use crate::text::error::Result;

pub struct Code<'a> {
    pub tokens: Vec<Token<'a>>,
    /// Each with the position of the token that follows it.
    comments: Vec<(usize, Token<'a>)>,
}

impl<'a> Code<'a> {
    pub fn new(mut tokens: Vec<Token<'a>>) -> Self {
        let (mut comments, mut position) = (Vec::new(), 0);
        tokens.retain(|token| {
            comments.extend((!token.is_code()).then_some((position, *token)));
            position += usize::from(token.is_code());
            token.is_code()
        });
        Self { tokens, comments }
    }

    /// Empty past either end.
    pub fn text(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.text)
    }

    /// The comments just before any of the tokens at these positions.
    pub fn comments(&self, before: Range<usize>) -> impl DoubleEndedIterator<Item = &Token<'a>> {
        let [first, end] = [before.start, before.end].map(|at| self.comments_before(at));
        self.comments[first..end].iter().map(|(_, comment)| comment)
    }

    /// The same tokens' positions when comments count too.
    pub fn with_comments(&self, span: &Range<usize>) -> Range<usize> {
        span.start + self.comments_before(span.start)..span.end + self.comments_before(span.end)
    }

    fn comments_before(&self, at: usize) -> usize {
        self.comments
            .partition_point(|&(position, _)| position < at)
    }

    /// The items between the `{` at `open` and its `}`, and the position of that.
    pub fn list(&self, open: usize) -> Result<(Vec<Range<usize>>, usize)> {
        let (mut items, mut start, mut depth) = (Vec::new(), open + 1, 0);
        for (at, token) in self.tokens.iter().enumerate().skip(open) {
            depth += token.nesting();
            if token.is(";") {
                break;
            }
            if depth == 1 && token.is(",") && start == at {
                return Err(token.place.error("a value is missing"));
            }
            if depth == 0 || depth == 1 && token.is(",") {
                items.extend(Some(start..at).filter(|item| !item.is_empty()));
                start = at + 1;
            }
            if depth == 0 {
                return Ok((items, at));
            }
        }
        Err(self.tokens[open].place.error("this `{` is never closed"))
    }
}
