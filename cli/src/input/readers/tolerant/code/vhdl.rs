//! The blocks, branches and loops of VHDL.

use super::parser::{self, Parser};
use super::tree::{self, Arm, Node, Tokens};
use crate::text::error::Result;

/// What these enclose runs as if they were not there.
const TRANSPARENT: [&str; 4] = ["process", "record", "component", "block"];

impl<'t> Parser<'t> {
    pub fn vhdl(&mut self, out: &mut Vec<Node<'t>>) -> Result<()> {
        let line = self.line();
        if matches!(self.rest, [_, colon, ..] if colon.is(":")) {
            self.take(2);
        }
        match self.peek() {
            "if" => {
                let mut arms = Vec::new();
                while matches!(self.peek(), "if" | "elsif" | "else") {
                    let line = self.line();
                    let is_last = self.take(1)[0].is("else");
                    let head = if is_last {
                        &[]
                    } else {
                        self.head(&["then", "generate"])
                    };
                    let body = self.vhdl_block(&["elsif", "else"])?;
                    arms.push(Arm { line, head, body });
                }
                self.head(&[";"]);
                out.push(self.choice_of(arms));
            }
            "case" => {
                self.take(1);
                let selector = self.head(&["is"]);
                out.push(self.vhdl_arms(selector)?);
            }
            // Entries that were copied out of their table.
            "when" => out.push(self.vhdl_arms(&[])?),
            "for" | "while" | "loop" => {
                let head = self.head(&["loop", "generate", "use"]);
                if tree::find(head, &[":"]).is_none() {
                    let body = self.vhdl_block(&[])?;
                    out.push(Node::Loop(Arm { line, head, body }));
                }
                self.head(&[";"]);
            }
            "procedure" | "function" | "impure" | "pure" => {
                let head = self.take_to(&["is", ";"]);
                if self.skip("is") {
                    let body = self.vhdl_block(&[])?;
                    self.head(&[";"]);
                    let named = head.get(1).map(|name| (name.text, &[][..]));
                    let (name, head) = parser::signature(head).or(named).unwrap_or_default();
                    out.push(Node::Function {
                        name,
                        definition: Arm { line, head, body },
                    });
                }
            }
            "with" => {
                self.take(1);
                let selector = self.head(&["select"]);
                let target = self.head(&["<="]);
                let target = &target[..target.len().min(parser::LONGEST_TARGET)];
                let entries = tree::split(self.head(&[";"]), ",").into_iter();
                let arms = entries.filter_map(|entry| {
                    let (value, labels) = tree::split_once(entry, &["when"])?;
                    let body = vec![Node::Assign { target, value }];
                    let line = target.first().and(entry.first())?.place.line;
                    Some(Arm {
                        line,
                        head: without_others(labels),
                        body,
                    })
                });
                out.push(Node::Case {
                    selector,
                    arms: arms.collect(),
                });
            }
            "entity" | "architecture" | "package" => _ = self.head(&["is", ";"]),
            "process" => {
                self.take(1);
                self.bracketed();
            }
            "begin" | "is" => _ = self.take(1),
            _ => {
                let statement = self.head(&[";"]);
                out.extend(self.simple(statement));
            }
        }
        Ok(())
    }

    /// The tokens before the next of these marks, which goes.
    fn head(&mut self, marks: &[&str]) -> Tokens<'t> {
        let head = self.take_to(marks);
        self.take(1);
        head
    }

    /// The statements before one of these words, or before the `end` of what is open.
    fn vhdl_block(&mut self, ends: &[&str]) -> Result<Vec<Node<'t>>> {
        let mut nodes = Vec::new();
        loop {
            match self.rest {
                [end, what, ..] if end.is("end") && TRANSPARENT.contains(&what.text) => {}
                [word, ..] if !word.is("end") && !ends.contains(&word.text) => {}
                _ => return Ok(nodes),
            }
            self.statement(&mut nodes)?;
        }
    }

    fn vhdl_arms(&mut self, selector: Tokens<'t>) -> Result<Node<'t>> {
        let mut arms = Vec::new();
        while self.peek() == "when" {
            let line = self.take(1)[0].place.line;
            let head = without_others(self.head(&["=>"]));
            let body = self.vhdl_block(&["when"])?;
            arms.push(Arm { line, head, body });
        }
        self.head(&[";"]);
        Ok(Node::Case { selector, arms })
    }
}

fn without_others(labels: Tokens) -> Tokens {
    match labels {
        [others] if others.is("others") => &[],
        _ => labels,
    }
}
