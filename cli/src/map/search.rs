//! Finds registers by name or by the words that describe them.

use ad9364_pac::metadata::{FieldInfo, REGISTERS, RegisterInfo, WORDS, WordInfo};

use super::{name, word_name};

#[derive(Clone, Copy, Debug)]
pub enum Found {
    Register(&'static RegisterInfo),
    Field(&'static RegisterInfo, &'static FieldInfo),
    Word(&'static WordInfo),
}

impl Found {
    pub fn name(self) -> String {
        match self {
            Self::Register(register) => name(register),
            Self::Field(register, field) => format!("{}.{}", name(register), field.name),
            Self::Word(word) => word_name(word),
        }
    }

    pub fn address(self) -> u16 {
        match self {
            Self::Register(register) | Self::Field(register, _) => register.address,
            Self::Word(word) => word.slices.iter().map(|s| s.address).min().unwrap_or(0),
        }
    }

    pub fn doc(self) -> &'static str {
        match self {
            Self::Register(register) => register.about.doc,
            Self::Field(_, field) => field.about.doc,
            Self::Word(word) => word.about.doc,
        }
    }

    fn description(self) -> String {
        let codes = match self {
            Self::Field(_, field) => field.meaning.enumeration.map_or(&[][..], |e| e.values),
            _ => &[],
        };
        let codes = codes.iter().flat_map(|code| [code.name, code.doc]);
        let texts: Vec<_> = codes.chain([self.doc()]).collect();
        format!("{} {}", self.name(), texts.join(" "))
    }

    /// Whether this is a field of `other`.
    fn lies_in(self, other: Self) -> bool {
        matches!((self, other), (Self::Field(..), Self::Register(_)))
            && self.address() == other.address()
    }
}

/// What has exactly this full name, whatever its case and separators.
pub fn named(query: &str) -> Option<Found> {
    let query = terms(query).concat();
    everything().find(|found| terms(&found.name()).concat() == query)
}

/// What holds every word of the query: matches by name first, then by description.
pub fn matching(query: &str) -> Vec<Found> {
    let query = terms(query);
    let holds_all = |text: &str| {
        let words = terms(text);
        let held = |term: &String| words.iter().any(|word| is_form_of(word, term));
        let run_together = || words.concat().contains(&query.concat());
        !query.is_empty() && (query.iter().all(held) || (query[0].len() > 5 && run_together()))
    };
    let mut hits: Vec<Found> = Vec::new();
    for found in everything().filter(|found| holds_all(&found.description())) {
        let covered = |&hit: &Found| {
            found.lies_in(hit) && (holds_all(&hit.name()) || !holds_all(&found.name()))
        };
        if !hits.iter().any(covered) {
            hits.push(found);
        }
    }
    hits.sort_by_cached_key(|found| (!holds_all(&found.name()), found.address()));
    hits
}

/// `atten` finds `attenuation` and `dac` finds `dac1`, but `lo` does not find `low`.
fn is_form_of(word: &str, term: &str) -> bool {
    let rest = word.strip_prefix(term);
    rest.is_some_and(|rest| term.len() > 3 || rest.bytes().all(|byte| byte.is_ascii_digit()))
}

/// The full name nearest in spelling, if any is near.
pub fn nearest(query: &str) -> Option<String> {
    let query = terms(query).join(".");
    let distance = |name: &String| strsim::damerau_levenshtein(&terms(name).join("."), &query);
    let comparable = |name: &String| name.len().abs_diff(query.len()) <= 2;
    let names = everything().map(Found::name).filter(comparable);
    names
        .min_by_key(distance)
        .filter(|name| distance(name) <= 2)
}

fn everything() -> impl Iterator<Item = Found> {
    let registers = REGISTERS.iter().flat_map(|register| {
        let named = register.fields.iter().filter(|f| !f.name.is_empty());
        let fields = named.map(move |field| Found::Field(register, field));
        [Found::Register(register)].into_iter().chain(fields)
    });
    registers.chain(WORDS.iter().map(Found::Word))
}

fn terms(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_alphanumeric());
    let words = words.filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}
