//! The text of a function and its constants, in rustfmt's layout, and the imports that it needs.

use std::collections::{BTreeSet, HashMap};

/// rustfmt's `max_width`, and its `fn_call_width` and `array_width`.
const LINE_WIDTH: usize = 100;
const LIST_WIDTH: usize = 60;
/// rustfmt breaks a `use` two columns early.
const IMPORT_WIDTH: usize = LINE_WIDTH - 2;
/// What is left of `LIST_WIDTH` for the arguments of a variant within a call.
const NESTED_WIDTH: usize = LIST_WIDTH - 20;
const INDENT: &str = "    ";

/// The types that are not the driver's.
const FOREIGN: [&str; 4] = ["Some", "None", "Duration", "Result"];

#[derive(Default)]
pub struct Code {
    constants: Vec<String>,
    body: String,
    /// How often each name has been given out.
    names: HashMap<String, usize>,
    /// A paragraph is open: what the next call takes is being put together.
    is_preparing: bool,
    unwritten: Option<&'static str>,
}

impl Code {
    /// A name that nothing else has.
    pub fn name(&mut self, wish: &str) -> String {
        let uses = self.names.entry(wish.to_owned()).or_default();
        *uses += 1;
        match *uses {
            1 => wish.to_owned(),
            uses => format!("{wish}_{uses}"),
        }
    }

    /// Notes a type whose value has no spelling, so that no code goes out without it.
    pub fn give_up(&mut self, type_name: &'static str) {
        self.unwritten = self.unwritten.or(Some(type_name));
    }

    pub fn unwritten(&self) -> Option<&'static str> {
        self.unwritten
    }

    pub fn lines(&mut self, text: &str) {
        for line in text.lines() {
            self.body.extend([INDENT, line, "\n"]);
        }
    }

    /// `target = value;`, where the target may begin with `let`.
    pub fn assign(&mut self, target: &str, value: &str) {
        let fits = INDENT.len() + target.len() + value.len() + " = ;".len() <= LINE_WIDTH;
        let gap = if fits { " " } else { "\n    " };
        self.prepare(&format!("{target} ={gap}{value};"));
    }

    /// Arguments for one line, each given with a name. If they are too long, they become variables.
    pub fn arguments(&mut self, named: &[(&str, String)]) -> String {
        let mut values: Vec<_> = named.iter().map(|(_, value)| value.clone()).collect();
        if values.join(", ").len() > NESTED_WIDTH {
            for ((wish, value), argument) in named.iter().zip(&mut values) {
                *argument = self.name(wish);
                self.assign(&format!("let {argument}"), value);
            }
        }
        values.join(", ")
    }

    /// `let name = [items];`
    pub fn array(&mut self, wish: &str, items: &[String]) -> String {
        let name = self.name(wish);
        self.prepare(&list(&format!("let {name} = ["), items, "];", INDENT.len()));
        name
    }

    pub fn constant(&mut self, wish: &str, element: &str, items: &[String]) -> String {
        let name = self.name(wish);
        let head = format!("const {name}: [{element}; {}] = [", items.len());
        self.constants.push(list(&head, items, "];", 0));
        name
    }

    /// A constant of calls, each given as its function and its arguments.
    pub fn constant_of_calls(
        &mut self,
        wish: &str,
        element: &str,
        calls: &[(&str, Vec<String>)],
    ) -> String {
        let name = self.name(wish);
        let call = |(function, arguments): &(&str, Vec<_>), end, indent| {
            list(&format!("{function}("), arguments, end, indent)
        };
        let head = format!("const {name}: [{element}; {}] = [", calls.len());
        self.constants.push(match calls {
            [(function, arguments)] => list(&format!("{head}{function}("), arguments, ")];", 0),
            _ => {
                let calls: Vec<_> = calls
                    .iter()
                    .map(|it| call(it, "),", INDENT.len()))
                    .collect();
                format!(
                    "{head}\n{}];",
                    indented(calls.iter().flat_map(|it| it.lines()))
                )
            }
        });
        name
    }

    pub fn call(&mut self, method: &str, arguments: &[String]) {
        self.lines(&list(
            &format!("radio.{method}("),
            arguments,
            ")?;",
            INDENT.len(),
        ));
        if std::mem::take(&mut self.is_preparing) {
            self.body.push('\n');
        }
    }

    fn prepare(&mut self, text: &str) {
        let was_open = std::mem::replace(&mut self.is_preparing, true);
        if !was_open && !self.body.is_empty() && !self.body.ends_with("\n\n") {
            self.body.push('\n');
        }
        self.lines(text);
    }

    pub fn finish(self, heading: &str, signature: &str) -> String {
        let function = format!(
            "{signature}\n{}\n{INDENT}Ok(())\n}}\n",
            self.body.trim_end()
        );
        let types = types_in(self.constants.iter().chain([&self.body]));
        let own = types.iter().copied().filter(|name| !FOREIGN.contains(name));
        let own: BTreeSet<_> = own.chain(["Ad9364", "Error"]).collect();
        let own: Vec<_> = own.into_iter().map(String::from).collect();
        let one_line = format!("use ad9364::{{{}}};", own.join(", "));
        let driver = match one_line.len() <= IMPORT_WIDTH {
            true => one_line,
            false => format!("use ad9364::{{\n{}}};", filled(&own, LINE_WIDTH)),
        };
        let mut parts = vec![heading.to_owned()];
        parts.extend((types.contains("Duration")).then(|| "use core::time::Duration;".to_owned()));
        parts.push(format!(
            "use ad9364::pac::Bus;\n{driver}\n\
             use embedded_hal::delay::DelayNs;\nuse embedded_hal::digital::OutputPin;"
        ));
        parts.extend(self.constants.iter().cloned());
        parts.push(function);
        parts.join("\n\n")
    }
}

/// The names in upper camel case that begin a path.
fn types_in<'t>(texts: impl Iterator<Item = &'t String>) -> BTreeSet<&'t str> {
    let lines = texts.flat_map(|text| text.lines());
    let code = lines.filter(|line| !line.trim_start().starts_with("//"));
    let paths =
        code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)));
    let is_type =
        |name: &&str| name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
    (paths
        .filter_map(|path| path.split(':').next())
        .filter(is_type))
    .collect()
}

/// Items in brackets: on one line, else numbers filling each line, else one item a line.
fn list(head: &str, items: &[String], tail: &str, indent: usize) -> String {
    let joined = items.join(", ");
    let is_short = joined.len() <= LIST_WIDTH || items.len() == 1;
    if is_short && indent + head.len() + joined.len() + tail.len() <= LINE_WIDTH {
        return format!("{head}{joined}{tail}");
    }
    let inside = match items.iter().all(|item| item.parse::<i64>().is_ok()) {
        true => filled(items, LINE_WIDTH - indent),
        false => (items.iter().map(|item| format!("{INDENT}{item},\n"))).collect(),
    };
    format!("{head}\n{inside}{tail}")
}

/// rustfmt keeps a line's last column for the final comma.
fn filled(items: &[String], width: usize) -> String {
    let options = textwrap::Options::new(width - INDENT.len() - 1)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    indented((textwrap::fill(&items.join(", "), options) + ",").lines())
}

fn indented<'t>(lines: impl Iterator<Item = &'t str>) -> String {
    lines.flat_map(|line| [INDENT, line, "\n"]).collect()
}
