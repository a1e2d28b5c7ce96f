//! The card of one register or word.

use maud::{Markup, html};

use super::{
    diagram::{self, Cell},
    facts::Facts,
};
use crate::model::{
    Access, BitRange, Block, Decimal, Element, Field, Meaning, PlacedRegister, Reset, Role, Word,
    hex,
};

struct Card {
    path: String,
    addresses: Vec<String>,
    bits: u32,
    kind: &'static str,
    reset: Reset,
    prose: Markup,
    cells: Vec<Cell>,
    rows: Markup,
}

impl Card {
    fn render(self) -> Markup {
        html! {
            article.card id=(self.path) data-bits=(self.bits) data-addresses=(self.addresses.join(" ")) {
                h3 { a href={ "#" (self.path) } { b { (self.addresses.join(" ")) } " " (self.path) } }
                p.facts { (self.bits) " bits · " (self.kind) " · reset " (self.reset.in_words(self.bits)) }
                (self.prose)
                (diagram::draw(self.bits, self.cells))
                label { "Value " input.value type="text" spellcheck="false" value=(hex(self.reset.value, self.bits)); }
                " " output.problem {}
                table { tr { th { "Bits" } th { "Field" } th { "Code" } th { "Description" } } (self.rows) }
            }
        }
    }
}

pub fn register(facts: &Facts, placed: PlacedRegister) -> Markup {
    let register = placed.register;
    let holds_it = |word: &&Word| {
        word.slices
            .iter()
            .any(|slice| slice.register == register.name)
    };
    let prose = html! {
        (facts.prose(&[&register.about, &placed.block.about]))
        @if let Some(element) = &register.element { p.facts { "This is " (element.in_words()) } }
        @for word in placed.block.words.iter().filter(holds_it) {
            p.facts { "Part of " (link(&placed.instance.name, &word.name)) }
        }
    };
    let card = Card {
        path: placed.path(),
        addresses: vec![facts.device.show_address(placed.address())],
        bits: register.bits,
        kind: register.access.in_words(),
        reset: placed.reset,
        prose,
        cells: register
            .fields
            .iter()
            .filter(|field| !field.alternate)
            .map(cell)
            .collect(),
        rows: html! {
            @for field in &register.fields { "\n" (field_row(facts, placed, field)) }
            @if register.fields.is_empty() { (row(whole(register.bits), Role::Value, &Meaning::default(), html! { "one number" }, html! {})) }
        },
    };
    card.render()
}

fn cell(field: &Field) -> Cell {
    let (label, class) = match field.role {
        Role::Value => (
            field.name.clone(),
            (field.access == Access::ReadOnly).then_some("ro"),
        ),
        Role::Fixed(value) => (
            format!("must be {value:00$b}", field.bits.width() as usize),
            Some("fixed"),
        ),
        Role::Open => ("open".to_owned(), Some("open")),
    };
    Cell {
        bits: field.bits,
        label,
        class,
    }
}

fn field_row(facts: &Facts, placed: PlacedRegister, field: &Field) -> Markup {
    let access =
        (field.access != placed.register.access).then(|| field.access.in_words().to_owned());
    let traits: Vec<_> = access
        .into_iter()
        .chain(field.element.as_ref().map(Element::in_words))
        .chain(field.behaviour())
        .chain(field.meaning.facts())
        .collect();
    let name =
        html! { @if field.is_named() { code { (field.name) } } @else { (cell(field).label) } };
    let description = html! {
        (facts.own_prose(&[&field.about, &placed.register.about, &placed.block.about]))
        @if !traits.is_empty() { p.facts { (traits.join(" · ")) } }
        (facts.codes(&field.meaning))
    };
    row(field.bits, field.role, &field.meaning, name, description)
}

pub fn word(facts: &Facts, block: &Block, index: usize, word: &Word) -> Markup {
    let instance = &block.instances[index];
    let (mut addresses, mut reset, mut cells) = (Vec::new(), Reset::default(), Vec::new());
    for slice in &word.slices {
        let Some((register, field)) = block.holder(slice) else {
            continue;
        };
        addresses.push(facts.device.show_address(instance.base + register.offset));
        reset.value |= slice
            .bits
            .place(field.bits.extract(register.resets[index].value));
        reset.mask |= slice
            .bits
            .place(field.bits.extract(register.resets[index].mask));
        cells.push(Cell {
            bits: slice.bits,
            label: format!("{}.{}", slice.register, slice.field),
            class: None,
        });
    }
    addresses.sort();
    addresses.dedup();
    let card = Card {
        path: format!("{}.{}", instance.name, word.name),
        addresses,
        bits: word.width(),
        kind: "a word that spans registers",
        reset,
        prose: facts.prose(&[&word.about, &block.about]),
        cells,
        rows: word_rows(facts, &instance.name, word),
    };
    card.render()
}

fn word_rows(facts: &Facts, instance: &str, word: &Word) -> Markup {
    let description =
        html! { p.facts { (word.meaning.facts().join(" · ")) } (facts.codes(&word.meaning)) };
    html! {
        (row(whole(word.width()), Role::Value, &word.meaning, html! { code { (word.name) } }, description))
        @for slice in &word.slices {
            @let holder = html! {
                "In " (link(instance, &slice.register))
                @if word.write_last.as_ref() == Some(&slice.register) { ", which is written last" }
            };
            (row(slice.bits, Role::Value, &Meaning::default(), html! { code { (slice.field) } }, holder))
        }
    }
}

fn whole(width: u32) -> BitRange {
    BitRange {
        msb: width.saturating_sub(1),
        lsb: 0,
    }
}

fn link(instance: &str, item: &str) -> Markup {
    html! { a href={ "#" (instance) "." (item) } { (instance) "." (item) } }
}

/// The `data-` attributes are what calculator.js works from.
fn row(bits: BitRange, role: Role, meaning: &Meaning, name: Markup, description: Markup) -> Markup {
    let fixed = if let Role::Fixed(value) = role {
        Some(value)
    } else {
        None
    };
    let scale = |stated: Option<Decimal>, default| {
        meaning
            .is_scaled()
            .then(|| stated.unwrap_or(default).to_string())
    };
    html! {
        tr data-lsb=(bits.lsb) data-width=(bits.width()) data-signed[meaning.signed] data-fixed=[fixed]
            data-min=[meaning.range.as_ref().map(|codes| codes.start())]
            data-max=[meaning.range.as_ref().map(|codes| codes.end())]
            data-step=[scale(meaning.step, Decimal::ONE)]
            data-offset=[scale(meaning.offset, Decimal::ZERO)]
            data-unit=[&meaning.unit]
        {
            td { (bits.to_string()) } td { (name) } td {} td { (description) }
        }
    }
}
