//! The value of a property, as cells of 32 bits.

use super::tree::Property;
use crate::input::preprocessor::expression::evaluate;
use crate::input::preprocessor::tokens::{Kind, Token};
use crate::text::error::Result;
use crate::text::quote::printable;

const NO_NUMBERS: &str = "expected numbers, as in `<10000>`";

/// A property that lacks its `;` would swallow the next.
pub fn check_end(property: &Property) -> Result<()> {
    let mut tokens = property.value();
    match tokens.any(|token| token.is("=") || token.is("adi")) {
        true => Err(property.place.error("a `;` is missing")),
        false => Ok(()),
    }
}

/// The first cell, if it is a plain number.
pub fn first_number(property: &Property) -> Option<i64> {
    evaluate(&[*property.value().nth(1)?], &unknown_name).ok()
}

/// Reads `<1 (2 * 3)>, <4>`, `/bits/ 64 <5>` or `[00 00 00 06]` as the bytes that Linux sees.
pub fn cells(property: &Property) -> Result<Vec<u32>> {
    let tokens: Vec<_> = property.value().copied().collect();
    let (mut rest, mut bytes) = (&tokens[..], Vec::new());
    while let [first, after @ ..] = rest {
        let fail = |cause| first.place.error(cause);
        rest = match (first.text, after) {
            (",", _) => after,
            ("<", _) => list(after, 32, first, &mut bytes)?,
            ("/", [keyword, _, width, open, after @ ..]) if keyword.is("bits") && open.is("<") => {
                let bits = width.text.parse().ok();
                let bits = bits.filter(|bits| [8, 16, 32, 64].contains(bits));
                let bits = bits.ok_or_else(|| fail("`/bits/` takes 8, 16, 32 or 64"))?;
                list(after, bits, open, &mut bytes)?
            }
            ("[", _) => {
                byte_string(after, &mut bytes).ok_or_else(|| fail("expected bytes in hex"))?
            }
            // A number begins with a zero byte, and a word that someone wrote does not.
            (text, _) if !bytes.is_empty() || text == "\"\"" || text.starts_with("\"\\0") => {
                let string = first.unquoted().and_then(string_bytes);
                bytes.extend(string.ok_or_else(|| fail(NO_NUMBERS))?);
                after
            }
            _ => return Err(fail(NO_NUMBERS)),
        };
    }
    if bytes.len() % 4 != 0 {
        return Err(property.place.error("expected numbers of 32 bits"));
    }
    let cell = |bytes: &[u8]| bytes.iter().fold(0, |sum, &it| sum << 8 | u32::from(it));
    Ok(bytes.chunks(4).map(cell).collect())
}

/// Takes the numbers up to the `>`, and gives what follows that.
fn list<'t, 'a>(
    mut rest: &'t [Token<'a>],
    bits: u32,
    open: &Token,
    bytes: &mut Vec<u8>,
) -> Result<&'t [Token<'a>]> {
    loop {
        let Some(first) = rest.first() else {
            return Err(open.place.error("this `<` is never closed"));
        };
        if first.is(">") {
            return Ok(&rest[1..]);
        }
        let mut depth = 0;
        let closes = |token: &Token| {
            depth += token.nesting();
            depth <= 0 && !token.is("-")
        };
        let (cell, after) = rest.split_at(rest.iter().position(closes).unwrap_or(0) + 1);
        let number = evaluate(cell, &unknown_name).map_err(|cause| first.place.error(cause))?;
        if bits < 64 && !(-(1 << (bits - 1))..1 << bits).contains(&number) {
            return Err((first.place).error(format_args!("{number} does not fit in {bits} bits")));
        }
        bytes.extend(&number.to_be_bytes()[8 - bits as usize / 8..]);
        rest = after;
    }
}

/// A decompiler takes a number whose bytes look like text for a string: 4000000 becomes `"\0=\t"`.
fn string_bytes(text: &str) -> Option<Vec<u8>> {
    let (mut rest, mut bytes) = (text.bytes(), Vec::new());
    while let Some(byte) = rest.next() {
        bytes.push(match byte {
            b'\\' => match rest.next()? {
                b'0' => 0,
                plain @ (b'\\' | b'"') => plain,
                letter => 7 + b"abtnvfr".iter().position(|&it| it == letter)? as u8,
            },
            plain => plain,
        });
    }
    bytes.push(0);
    Some(bytes)
}

fn unknown_name(name: &str) -> Result<i64, String> {
    let name = printable(name);
    Err(format!("the value of `{name}` is unknown: `#define` it"))
}

fn byte_string<'t, 'a>(tokens: &'t [Token<'a>], bytes: &mut Vec<u8>) -> Option<&'t [Token<'a>]> {
    let (digits, rest) = tokens.split_at(tokens.iter().position(|token| token.is("]"))?);
    for token in digits {
        let is_hex = matches!(token.kind, Kind::Number | Kind::Name) && token.text.len() % 2 == 0;
        for pair in is_hex.then_some(token.text)?.as_bytes().chunks(2) {
            bytes.push(u8::from_str_radix(std::str::from_utf8(pair).ok()?, 16).ok()?);
        }
    }
    Some(&rest[1..])
}
