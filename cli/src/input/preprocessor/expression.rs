//! C's constant expressions, in an initializer, a device tree's cell or an `#if`.

use super::hdl;
use super::tokens::{Kind, Token};
use crate::text::quote::printable;

const MAX_DEPTH: usize = 64;

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// Gives the value of a name, or says why it has none.
type Names<'a> = &'a dyn Fn(&str) -> Result<i64, String>;
type Outcome = Result<Number, String>;

/// `2.4e9` is a common way to write a frequency, so reals are kept until the end, as C keeps them.
#[derive(Clone, Copy)]
enum Number {
    Whole(i64),
    Real(f64),
}

impl Number {
    fn real(self) -> f64 {
        match self {
            Self::Whole(whole) => whole as f64,
            Self::Real(real) => real,
        }
    }

    fn whole(self) -> Result<i64, String> {
        match self {
            Self::Whole(whole) => Ok(whole),
            Self::Real(real) if real.abs() < i64::MAX as f64 => Ok(real as i64),
            Self::Real(_) => Err("this number is too large".into()),
        }
    }

    fn is_true(self) -> bool {
        self.real() != 0.0
    }
}

/// The tokens hold no comments.
pub fn evaluate(tokens: &[Token], names: Names) -> Result<i64, String> {
    let mut parser = Parser {
        rest: tokens,
        names,
        depth: 0,
    };
    let value = parser.conditional()?;
    match parser.rest {
        [] => value.whole(),
        [extra, ..] => Err(format!(
            "`{}` cannot follow a value: is a comma missing?",
            printable(extra.text)
        )),
    }
}

struct Parser<'t, 'a> {
    rest: &'t [Token<'a>],
    names: Names<'t>,
    depth: usize,
}

impl<'a> Parser<'_, 'a> {
    fn next(&mut self) -> Result<Token<'a>, String> {
        let (first, rest) = self.rest.split_first().ok_or("a value is missing")?;
        self.rest = rest;
        Ok(*first)
    }

    fn take(&mut self, mark: &str) -> bool {
        self.rest.first().is_some_and(|next| next.is(mark)) && self.next().is_ok()
    }

    fn expect(&mut self, mark: &str) -> Result<(), String> {
        (self.take(mark).then_some(())).ok_or_else(|| format!("a `{mark}` is missing"))
    }

    fn nested(&mut self, part: fn(&mut Self) -> Outcome) -> Outcome {
        if self.depth == MAX_DEPTH {
            return Err(format!("nested past the limit of {MAX_DEPTH} levels"));
        }
        self.depth += 1;
        let value = part(self);
        self.depth -= 1;
        value
    }

    fn conditional(&mut self) -> Outcome {
        let condition = self.binary(0)?;
        if !self.take("?") {
            return Ok(condition);
        }
        let yes = self.nested(Self::conditional)?;
        self.expect(":")?;
        let no = self.nested(Self::conditional)?;
        Ok(if condition.is_true() { yes } else { no })
    }

    fn binary(&mut self, level: usize) -> Outcome {
        let Some(operators) = OPERATORS.get(level) else {
            return self.nested(Self::unary);
        };
        let mut left = self.binary(level + 1)?;
        while let Some(operator) = operators.iter().find(|mark| self.take(mark)) {
            left = apply(left, operator, self.binary(level + 1)?)?;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Outcome {
        let token = self.next()?;
        match (token.kind, token.text) {
            (Kind::Number, text) => literal(text),
            (_, "+" | "-") => apply(Number::Whole(0), token.text, self.nested(Self::unary)?),
            (_, "~") => apply(Number::Whole(-1), "^", self.nested(Self::unary)?),
            (_, "!") => apply(Number::Whole(0), "==", self.nested(Self::unary)?),
            (_, "(") => self.bracketed(),
            (_, "BIT" | "NO_OS_BIT") => apply(Number::Whole(1), "<<", self.nested(Self::unary)?),
            (_, "UINT64_C" | "UINT32_C" | "INT64_C" | "INT32_C") => self.nested(Self::unary),
            (_, "static_cast") => self.named_cast(),
            (_, name) if is_type(name) && self.rest.first().is_some_and(|next| next.is("(")) => {
                converted(self.nested(Self::unary)?, &[token])
            }
            (Kind::Name, name) => (self.names)(name).map(Number::Whole),
            (_, text) => Err(format!("`{}` is not a number", printable(text))),
        }
    }

    fn bracketed(&mut self) -> Outcome {
        let words = self.rest.iter().take_while(|word| is_type(word.text));
        let (cast, rest) = self.rest.split_at(words.count());
        self.rest = rest;
        if cast.is_empty() {
            let value = self.conditional()?;
            return self.expect(")").map(|()| value);
        }
        self.expect(")")?;
        converted(self.nested(Self::unary)?, cast)
    }

    /// Reads the rest of C++'s `static_cast<int8_t>(0xCE)`.
    fn named_cast(&mut self) -> Outcome {
        self.expect("<")?;
        let words = self.rest.iter().take_while(|word| !word.is(">"));
        let (cast, rest) = self.rest.split_at(words.count());
        self.rest = rest;
        self.expect(">")?;
        converted(self.nested(Self::unary)?, cast)
    }
}

/// A type whose name tells its width cuts a value to that, as `uint8_t` and `s16` do.
fn converted(value: Number, cast: &[Token]) -> Outcome {
    let name = cast.last().map_or("", |word| word.text);
    if matches!(name, "double" | "float") {
        return Ok(Number::Real(value.real()));
    }
    let (whole, sized) = (value.whole()?, name.trim_end_matches("_t"));
    Ok(Number::Whole(match sized {
        "uint8" | "u8" => (whole as u8).into(),
        "int8" | "s8" => (whole as i8).into(),
        "uint16" | "u16" => (whole as u16).into(),
        "int16" | "s16" => (whole as i16).into(),
        "uint32" | "u32" => (whole as u32).into(),
        "int32" | "s32" => (whole as i32).into(),
        _ => whole,
    }))
}

fn is_type(word: &str) -> bool {
    const WORDS: [&str; 17] = [
        "char", "short", "int", "long", "signed", "unsigned", "float", "double", "bool", "u8",
        "u16", "u32", "u64", "s8", "s16", "s32", "s64",
    ];
    WORDS.contains(&word) || word.ends_with("_t")
}

fn literal(text: &str) -> Outcome {
    if let Some(literal) = hdl::Literal::parse(text).filter(hdl::Literal::fits) {
        return Ok(Number::Whole(literal.value));
    }
    let lower = text.to_ascii_lowercase().replace('\'', "");
    let digits = lower.trim_end_matches(['u', 'l']);
    let whole = |digits, radix| i64::from_str_radix(digits, radix).ok().map(Number::Whole);
    let number = match digits.split_at_checked(2) {
        Some(("0x", digits)) => whole(digits, 16),
        Some(("0b", digits)) => whole(digits, 2),
        _ if digits.contains(['.', 'e']) => {
            (digits.trim_end_matches('f').parse().ok()).map(Number::Real)
        }
        _ => whole(digits, if digits.starts_with('0') { 8 } else { 10 }),
    };
    number.ok_or_else(|| format!("`{}` is not a number of up to 63 bits", printable(text)))
}

fn apply(left: Number, operator: &str, right: Number) -> Outcome {
    let truth = |holds: bool| Ok(Number::Whole(holds.into()));
    let is_real = matches!((left, right), (Number::Real(_), _) | (_, Number::Real(_)));
    let (a, b) = (left.real(), right.real());
    match operator {
        "||" => return truth(left.is_true() || right.is_true()),
        "&&" => return truth(left.is_true() && right.is_true()),
        "==" => return truth(a == b),
        "!=" => return truth(a != b),
        "<" => return truth(a < b),
        ">" => return truth(a > b),
        "<=" => return truth(a <= b),
        ">=" => return truth(a >= b),
        "+" if is_real => return Ok(Number::Real(a + b)),
        "-" if is_real => return Ok(Number::Real(a - b)),
        "*" if is_real => return Ok(Number::Real(a * b)),
        "/" if is_real => return Ok(Number::Real(a / b)),
        _ => {}
    }
    let (a, b) = (left.whole()?, right.whole()?);
    let shift = u32::try_from(b).ok();
    let whole = match operator {
        "|" => Some(a | b),
        "^" => Some(a ^ b),
        "&" => Some(a & b),
        "<<" => shift.and_then(|by| a.checked_mul(2_i64.checked_pow(by)?)),
        ">>" => shift.and_then(|by| a.checked_shr(by)),
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b),
        _ => a.checked_rem(b),
    };
    (whole.map(Number::Whole)).ok_or_else(|| format!("{a} {operator} {b} has no value"))
}
