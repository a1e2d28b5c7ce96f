//! Finds the blocks, branches and loops of C and Verilog. All else stays a run of tokens.

use super::cases;
use super::tree::{self, Arm, Node, Tokens};
use crate::input::preprocessor::tokens::{Dialect, Kind, Token};
use crate::input::readers::tolerant::{MAX_DEPTH, too_deep};
use crate::text::error::Result;
use crate::text::source::Source;

/// A Verilog statement never holds these, so one that lacks its `;` ends before them.
#[rustfmt::skip]
const VERILOG_STOPS: [&str; 16] = [
    ";", "begin", "end", "case", "casez", "casex", "endcase", "always", "initial", "function",
    "endfunction", "task", "endtask", "module", "endmodule", "else",
];
#[rustfmt::skip]
const DECLARATIONS: [&str; 12] = [
    "localparam", "parameter", "constant", "signal", "variable", "reg", "wire", "logic", "integer",
    "int", "bit", "const",
];

/// Each arm of a conditional assignment repeats its target.
pub const LONGEST_TARGET: usize = 64;

pub struct Parser<'t> {
    pub rest: Tokens<'t>,
    dialect: Dialect,
    source: &'t Source,
    depth: usize,
}

pub fn parse<'t>(
    tokens: Tokens<'t>,
    dialect: Dialect,
    source: &'t Source,
) -> Result<Vec<Node<'t>>> {
    let mut parser = Parser {
        rest: tokens,
        dialect,
        source,
        depth: 0,
    };
    parser.until(&[])
}

impl<'t> Parser<'t> {
    pub fn peek(&self) -> &'t str {
        self.rest.first().map_or("", |token| token.text)
    }

    pub fn line(&self) -> usize {
        self.rest.first().map_or(1, |token| token.place.line)
    }

    pub fn take(&mut self, count: usize) -> Tokens<'t> {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.rest = rest;
        taken
    }

    pub fn skip(&mut self, word: &str) -> bool {
        self.peek() == word && !self.take(1).is_empty()
    }

    /// The tokens before the next of these marks, which stays.
    pub fn take_to(&mut self, marks: &[&str]) -> Tokens<'t> {
        self.take(tree::find(self.rest, marks).unwrap_or(usize::MAX))
    }

    /// What stands in the round brackets that come next, if any do.
    pub fn bracketed(&mut self) -> Tokens<'t> {
        if self.peek() != "(" {
            return &[];
        }
        let (within, rest) = tree::group(self.rest).unwrap_or((self.rest, &[]));
        self.rest = rest;
        within
    }

    /// The statements before the next of these words, which stays.
    pub fn until(&mut self, ends: &[&str]) -> Result<Vec<Node<'t>>> {
        let mut nodes = Vec::new();
        while !self.rest.is_empty() && !ends.contains(&self.peek()) {
            self.statement(&mut nodes)?;
        }
        Ok(nodes)
    }

    /// Always takes a token, if one is left.
    pub fn statement(&mut self, out: &mut Vec<Node<'t>>) -> Result<()> {
        // A branch and its block are one level to their author.
        if self.depth == 2 * MAX_DEPTH {
            return Err(too_deep(self.source, self.line()));
        }
        let left = self.rest.len();
        self.depth += 1;
        match (self.dialect, self.peek()) {
            (Dialect::Vhdl, _) => self.vhdl(out)?,
            (_, "if") => out.push(self.choice()?),
            (_, "for" | "while") | (Dialect::Verilog, "repeat" | "forever" | "foreach") => {
                out.push(Node::Loop(self.headed()?));
            }
            (Dialect::C, _) => self.c(out)?,
            (Dialect::Verilog, _) => self.verilog(out)?,
        }
        self.depth -= 1;
        self.take(usize::from(self.rest.len() == left));
        Ok(())
    }

    fn arm(&mut self, line: usize, head: Tokens<'t>) -> Result<Arm<'t>> {
        let mut body = Vec::new();
        self.statement(&mut body)?;
        Ok(Arm { line, head, body })
    }

    /// A keyword, its brackets and its statement.
    fn headed(&mut self) -> Result<Arm<'t>> {
        let (line, keyword) = (self.line(), self.peek());
        self.take(1);
        self.skip("constexpr");
        if self.peek() != "(" && keyword != "forever" {
            let cause = format!("expected `(` after `{keyword}`, as in C and Verilog");
            return Err(self.source.error_at(line, cause));
        }
        let head = self.bracketed();
        self.arm(line, head)
    }

    fn choice(&mut self) -> Result<Node<'t>> {
        let mut arms = vec![self.headed()?];
        loop {
            let line = self.line();
            if self.continues_a_ladder(&arms) {
                arms.push(self.headed()?);
            } else if !self.skip("else") {
                break;
            } else if self.peek() == "if" {
                arms.push(self.headed()?);
            } else {
                arms.push(self.arm(line, &[])?);
                break;
            }
        }
        Ok(self.choice_of(arms))
    }

    /// `if (n == 4)` right after `if (n == 3)` needs no `else`.
    fn continues_a_ladder(&self, arms: &[Arm<'t>]) -> bool {
        let next = || cases::rung(tree::group(&self.rest[1..])?.0);
        let last = arms.last().and_then(|arm| cases::rung(arm.head));
        self.dialect != Dialect::C
            && self.peek() == "if"
            && last
                .zip(next())
                .is_some_and(|(a, b)| a.0[0].is(b.0[0].text))
    }

    pub fn choice_of(&self, arms: Vec<Arm<'t>>) -> Node<'t> {
        match self.dialect {
            Dialect::C => Node::Choice(arms),
            _ => cases::of_ladder(arms),
        }
    }

    fn c(&mut self, out: &mut Vec<Node<'t>>) -> Result<()> {
        let line = self.line();
        match self.rest {
            // Rows that were copied out of their table.
            [_, _, ..] if self.depth == 1 && starts_a_list(self.rest) => {
                out.push(Node::Plain(self.take_to(&[";"])))
            }
            [open, ..] if open.is("{") => {
                self.take(1);
                out.extend(self.until(&["}"])?);
                if !self.skip("}") {
                    let cause = "this `{` is never closed: is the file cut short?";
                    return Err(self.source.error_at(line, cause));
                }
            }
            [word, ..] if word.is("do") => {
                self.take(1);
                let mut arm = self.arm(line, &[])?;
                self.skip("while");
                arm.head = self.bracketed();
                self.skip(";");
                match arm.head {
                    [never] if never.is("0") || never.is("false") => out.extend(arm.body),
                    _ => out.push(Node::Loop(arm)),
                }
            }
            [word, ..] if word.is("switch") => {
                let arm = self.headed()?;
                out.push(Node::Case {
                    selector: arm.head,
                    arms: vec![arm],
                });
            }
            [word, ..] if word.is("case") => _ = self.take_to(&[":"]),
            [label, colon, next, ..]
                if label.kind == Kind::Name && colon.is(":") && !next.is(":") =>
            {
                self.take(2);
            }
            [colon, ..] if colon.is(":") => {}
            _ => self.c_declaration(out)?,
        }
        Ok(())
    }

    fn c_declaration(&mut self, out: &mut Vec<Node<'t>>) -> Result<()> {
        let (line, all) = (self.line(), self.rest);
        let head = self.take_to(&[";", "{", "}", "=", "enum", "return"]);
        if self.peek() == "{" && (signature(head).is_some() || !starts_a_list(self.rest)) {
            let definition = self.arm(line, &[])?;
            match signature(head) {
                Some((name, head)) => out.push(Node::Function {
                    name,
                    definition: Arm { head, ..definition },
                }),
                // A namespace, a type, or `try`.
                None => out.extend(definition.body),
            }
            return Ok(());
        }
        if !matches!(self.peek(), ";" | "}") {
            self.take_to(&[";"]);
        }
        let statement = &all[..all.len() - self.rest.len()];
        if self.rest.is_empty() && statement.iter().map(Token::nesting).sum::<isize>() > 0 {
            let cause = "a bracket here is never closed: is the file cut short?";
            return Err(self.source.error_at(line, cause));
        }
        self.skip(";");
        out.extend((!statement.is_empty()).then_some(Node::Plain(statement)));
        Ok(())
    }

    fn verilog(&mut self, out: &mut Vec<Node<'t>>) -> Result<()> {
        let line = self.line();
        match self.peek() {
            "begin" | "fork" => {
                self.take(1);
                self.skip_block_name();
                out.extend(self.until(&["end", "join"])?);
                self.take(1);
                self.skip_block_name();
            }
            "case" | "casez" | "casex" => {
                self.take(1);
                let selector = self.bracketed();
                out.push(self.verilog_arms(selector)?);
            }
            keyword @ ("function" | "task") => {
                let head = self.take_to(&[";"]);
                let body = self.until(&[&format!("end{keyword}")])?;
                let named = tree::declared_name(head).map(|name| (name, &[][..]));
                let (name, head) = signature(head).or(named).unwrap_or_default();
                out.push(Node::Function {
                    name,
                    definition: Arm { line, head, body },
                });
            }
            "@" | "#" | "wait" => {
                self.take(1);
                match self.peek() {
                    "(" => self.bracketed(),
                    _ => self.take(1),
                };
                self.statement(out)?;
            }
            "always" | "always_ff" | "always_comb" | "initial" | "assign" | "unique"
            | "priority" | "generate" | "endgenerate" => {
                self.take(1);
                self.statement(out)?;
            }
            // Entries that were copied out of their table.
            _ if matches!(self.rest, [label, colon, ..] if label.kind == Kind::Number && colon.is(":")) =>
            {
                out.push(self.verilog_arms(&[])?);
            }
            _ => {
                let statement = self.take_to(&VERILOG_STOPS);
                // A number at the very end may have lost digits.
                let is_cut = self.rest.is_empty()
                    && statement.last().is_some_and(|it| it.kind == Kind::Number);
                self.skip(";");
                out.extend(self.simple(statement).filter(|_| !is_cut));
            }
        }
        Ok(())
    }

    fn skip_block_name(&mut self) {
        if self.skip(":") {
            self.take(1);
        }
    }

    fn verilog_arms(&mut self, selector: Tokens<'t>) -> Result<Node<'t>> {
        let mut arms = Vec::new();
        while !self.rest.is_empty() && !self.skip("endcase") {
            let line = self.line();
            let is_default = self.skip("default");
            let labels = if is_default {
                &[]
            } else {
                self.take_to(&[":", ";", "endcase"])
            };
            if self.skip(":") || is_default {
                arms.push(self.arm(line, labels)?);
            }
            self.skip(";");
        }
        Ok(Node::Case { selector, arms })
    }

    /// A statement of a hardware language that holds no other.
    pub fn simple(&self, statement: Tokens<'t>) -> Option<Node<'t>> {
        let is_declaration = DECLARATIONS.contains(&statement.first()?.text);
        let operator = if self.dialect == Dialect::Vhdl {
            ":="
        } else {
            "="
        };
        let parts = tree::split_once(statement, &["<=", operator]);
        let Some((target @ [_, ..], mut value)) =
            parts.filter(|it| !is_declaration && it.0.len() <= LONGEST_TARGET)
        else {
            return Some(Node::Plain(statement));
        };
        if let [delay, _, rest @ ..] = value {
            value = if delay.is("#") { rest } else { value };
        }
        let arm = |head, value: Tokens<'t>| Arm {
            line: value.first().unwrap_or(&target[0]).place.line,
            head,
            body: vec![Node::Assign { target, value }],
        };
        let mut arms = Vec::new();
        while let Some((condition, chosen, rest)) = alternative(value) {
            arms.push(arm(condition, chosen));
            value = rest;
        }
        if arms.is_empty() {
            return Some(Node::Assign { target, value });
        }
        arms.extend((!value.is_empty()).then(|| arm(&[], value)));
        Some(self.choice_of(arms))
    }
}

/// No block starts with a number.
fn starts_a_list(tokens: Tokens) -> bool {
    let mut inner = tokens.iter().skip_while(|token| token.is("{"));
    tokens[0].is("{") && inner.next().is_some_and(|it| it.kind == Kind::Number)
}

/// The first condition of `c ? a : b` or `a when c else b`, its value, and the rest.
fn alternative(value: Tokens) -> Option<(Tokens, Tokens, Tokens)> {
    let value = tree::bare(value);
    let (before, after) = tree::split_once(value, &["?", "when"])?;
    let (middle, rest) = tree::split_once(after, &[":", "else"]).unwrap_or((after, &[]));
    Some(match value[before.len()].text {
        "?" => (before, middle, rest),
        _ => (middle, before, rest),
    })
}

/// A function's name and parameters.
pub fn signature(head: Tokens<'_>) -> Option<(&str, Tokens<'_>)> {
    let opens = |&(at, token): &(usize, &Token)| {
        token.is("(")
            && at > 0
            && head[at - 1].kind == Kind::Name
            && !head[at - 1].is("__attribute__")
    };
    let (at, _) = tree::outer(head).find(opens)?;
    Some((head[at - 1].text, tree::group(&head[at..])?.0))
}
