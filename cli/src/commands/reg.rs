//! `ad9364 reg`: what a register is, and what a value in it means.

use ad9364_pac::metadata::{self, About, Access, FieldInfo, Meaning, RegisterInfo, Role, WordInfo};
use clap::Args;

use crate::map::search::{self, Found};
use crate::map::{self, meaning};
use crate::terminal::console::{Console, bold, dim};
use crate::text::error::{Error, Result, Status};
use crate::text::quantity::{self, hex};
use crate::text::quote::printable;

const WIDTH: usize = 100;
const FIELD_INDENT: usize = 9;

#[derive(Args)]
#[command(after_help = "\
Examples:
  ad9364 reg 0x0FA                   a register and its fields
  ad9364 reg 0x0FA 0xE2              what that value means
  ad9364 reg gain.config1 E2         the same, by name
  ad9364 reg tx_power.attenuation 28 a value that spans registers
  ad9364 reg charge pump             search names and descriptions
  ad9364 reg                         list every register")]
pub struct Reg {
    /// An address, a name or search words; then, optionally, a value. Numbers are hexadecimal
    #[arg(value_name = "REGISTER [VALUE]")]
    words: Vec<String>,
}

impl Reg {
    pub fn run(self, console: &mut Console) -> Result<Status> {
        let Some((last, before)) = self.words.split_last() else {
            list(metadata::REGISTERS.iter().map(Found::Register), console);
            return Ok(Status::Success);
        };
        let subject = before.join(" ");
        let is_one = is_address(&subject) || search::named(&subject).is_some();
        let whole_name = search::named(&self.words.join(" ")).is_some();
        let has_value = !before.is_empty() && !whole_name && (is_one || is_number(last));
        let (subject, value) = match has_value {
            true => (subject, Some(last.as_str())),
            false => (self.words.join(" "), None),
        };
        match (&find(&subject)?[..], value) {
            (&[found], _) => explain(found, value, console)?,
            (several, None) => list(several.iter().copied(), console),
            (several, Some(_)) => {
                list(several.iter().copied(), console);
                return Err(Error::new("a value needs one register: name one of these"));
            }
        }
        Ok(Status::Success)
    }
}

fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) || (text.len() <= 2 && hex(text).is_some())
}

/// `adc` and `dac` are hexadecimal too, but mean words.
fn is_address(text: &str) -> bool {
    let marked = text.to_ascii_lowercase().starts_with("0x");
    marked || (hex(text).is_some() && (is_number(text) && !text.eq_ignore_ascii_case("dc")))
}

fn find(subject: &str) -> Result<Vec<Found>> {
    if is_address(subject) {
        let address = quantity::address(subject).map_err(Error::new)?;
        let register = metadata::register_at(address).ok_or_else(|| {
            Error::new(format_args!(
                "the AD9364's map has no register at 0x{address:03X}"
            ))
            .into_failure()
        })?;
        return Ok(vec![Found::Register(register)]);
    }
    let hits = search::named(subject).map_or_else(|| search::matching(subject), |one| vec![one]);
    if hits.is_empty() {
        let hint = search::nearest(subject).map(|name| format!("; did you mean `{name}`?"));
        let (subject, hint) = (printable(subject), hint.unwrap_or_default());
        return Err(Error::new(format!("no register matches `{subject}`{hint}")).into_failure());
    }
    Ok(hits)
}

fn list(hits: impl Iterator<Item = Found>, console: &mut Console) {
    for found in hits {
        let name = bold(format_args!("{:<40}", found.name()));
        let sentence = found.doc().split_inclusive(". ").next().unwrap_or_default();
        let (address, sentence) = (found.address(), sentence.trim_end());
        console.line(format_args!("0x{address:03X}  {name} {sentence}"));
    }
}

fn explain(found: Found, value: Option<&str>, console: &mut Console) -> Result<()> {
    match found {
        Found::Register(register) | Found::Field(register, _) => {
            let value = value.map(quantity::byte).transpose().map_err(Error::new)?;
            explain_register(register, value, console);
        }
        Found::Word(word) => {
            let value = value.map(|text| word_value(word, text)).transpose()?;
            explain_word(word, value, console);
        }
    }
    Ok(())
}

fn explain_register(register: &RegisterInfo, value: Option<u8>, console: &mut Console) {
    let shown = value.map(|value| format!(" = 0x{value:02X}"));
    let title = bold(map::label(register.address) + &shown.unwrap_or_default());
    let reset = match register.reset_mask {
        0 => "unknown".to_owned(),
        u8::MAX => format!("0x{:02X}", register.reset),
        known => format!("0x{:02X} in bits 0x{known:02X}", register.reset),
    };
    let access = access(register.access);
    console.line(format_args!("{title}  ({access}, reset {reset})"));
    about(&register.about, None, 2, console);
    console.line("");
    for field in register.fields {
        explain_field(register, field, value, console);
    }
}

fn explain_field(
    register: &RegisterInfo,
    field: &FieldInfo,
    value: Option<u8>,
    console: &mut Console,
) {
    let state = match (value, field.role) {
        (Some(value), _) => format!(" = {}", meaning::of_field(field, value)),
        (None, Role::Fixed(required)) => format!(" must be {required:#04X}"),
        (None, _) => String::new(),
    };
    let span = format!("[{}]", map::field_span(field));
    let name = bold(map::field_name(field));
    console.line(format_args!("  {span:<7}{name}{state}"));
    about(&field.about, Some(&register.about), FIELD_INDENT, console);
    let word = map::word_of(register.address, field);
    let traits = [
        (field.access != register.access).then(|| access(field.access).to_owned()),
        field.self_clearing.then(|| "clears itself".into()),
        field.write_one_to_clear.then(|| "cleared by a 1".into()),
        field.volatile.then(|| "updated by the chip".into()),
        word.map(|word| format!("part of {}", map::word_name(word))),
    ];
    let code = value.map(|value| field.code(value));
    codes(&field.meaning, traits.into_iter().flatten(), code, console);
}

/// The word's bits, as hexadecimal.
fn word_value(word: &WordInfo, text: &str) -> Result<u64> {
    let fits = |value: &u64| u128::from(*value) >> word.width == 0;
    hex(text).filter(fits).ok_or_else(|| {
        let (text, width) = (printable(text), word.width);
        Error::new(format!(
            "`{text}` is not a hexadecimal value of {width} bits"
        ))
    })
}

fn explain_word(word: &WordInfo, value: Option<u64>, console: &mut Console) {
    let negative = |bits: u64| word.meaning.signed && bits >> (word.width - 1) == 1;
    let code = value.map(|bits| i128::from(bits) - (i128::from(negative(bits)) << word.width));
    let shown = code.map(|code| format!(" = {}", meaning::of_code(&word.meaning, code)));
    let title = bold(map::word_name(word) + &shown.unwrap_or_default());
    console.line(format_args!("{title}  ({} bits)", word.width));
    about(&word.about, None, 2, console);
    let last = |address| format!("write 0x{address:03X} last");
    codes(&word.meaning, word.write_last.map(last), code, console);
    console.line("");
    for slice in word.slices {
        let span = |lsb| format!("[{}]", map::span(lsb + slice.width - 1, lsb));
        let part = value.map(|bits| (bits >> slice.word_lsb) & ((1 << slice.width) - 1));
        console.line(format_args!(
            "  {:<8} in {}{}{}",
            span(slice.word_lsb),
            map::label(slice.address),
            span(slice.field_lsb),
            part.map_or(String::new(), |part| format!(" = {part:#04X}")),
        ));
    }
}

/// The traits and the scale of a value, then its codes: the given one, or else all.
fn codes(
    meaning: &Meaning,
    traits: impl IntoIterator<Item = String>,
    code: Option<i128>,
    console: &mut Console,
) {
    let traits: Vec<_> = traits.into_iter().chain(meaning::rule(meaning)).collect();
    if !traits.is_empty() {
        console.line(dim(wrap(&traits.join("; "), FIELD_INDENT)));
    }
    let chosen = code.and_then(|code| meaning::listed(meaning, code));
    let all = meaning.enumeration.map_or(&[][..], |codes| codes.values);
    for value in chosen.map_or(all, std::slice::from_ref) {
        let text = format!("{} {}: {}", value.code, value.name, value.doc);
        console.line(wrap(&text, FIELD_INDENT + 2));
    }
}

/// A description with its notes, less those that `parent` has already given.
fn about(about: &About, parent: Option<&About>, indent: usize, console: &mut Console) {
    if !about.doc.is_empty() {
        console.line(wrap(about.doc, indent));
    }
    let source = about.source.filter(|_| parent.is_none());
    let inherited = parent.is_some_and(|parent| parent.mark == about.mark);
    let notes = [
        about.mark.filter(|_| !inherited).map(str::to_owned),
        about.erratum.map(|erratum| format!("Erratum: {erratum}")),
        source.map(|source| format!("Source: {source}")),
    ];
    for note in notes.into_iter().flatten() {
        console.line(dim(wrap(&note, indent)));
    }
}

fn access(access: Access) -> &'static str {
    match access {
        Access::ReadOnly => "read-only",
        Access::WriteOnly => "write-only",
        _ => "read and write",
    }
}

fn wrap(text: &str, indent: usize) -> String {
    let filled = textwrap::fill(text.trim(), WIDTH - indent);
    textwrap::indent(&filled, &" ".repeat(indent))
}
