//! The card of one register or word.

use maud::{Markup, html};

use super::{
    diagram::{self, Cell},
    facts::{Facts, link},
};
use crate::model::{
    Access, BitRange, Block, Decimal, Element, Field, Meaning, PlacedRegister, Reset, Role, Word,
    hex,
};

struct Card {
    path: String,
    addresses: Vec<u64>,
    bits: u32,
    kind: &'static str,
    reset: Reset,
    prose: Markup,
    cells: Vec<Cell>,
    rows: Markup,
}

impl Card {
    fn render(self, facts: &Facts) -> Markup {
        let shown: Vec<_> = self
            .addresses
            .iter()
            .map(|&it| facts.device.show_address(it))
            .collect();
        html! {
            article.card id=(self.path) data-bits=(self.bits) data-addresses=(facts.searched_addresses(&self.addresses)) {
                h3 { a href={ "#" (self.path) } { b { (shown.join(" ")) } " " (self.path) } }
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
        @if let Some(order) = register.byte_order { p.facts { "It is " (order.in_words()) } }
        @if register.shadow { p.facts { "The crate keeps a shadow copy of it" } }
        @for word in placed.block.words.iter().filter(holds_it) {
            p.facts { "Part of " (link(&placed.instance.name, &word.name)) }
        }
    };
    let card = Card {
        path: placed.path(),
        addresses: vec![placed.address()],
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
            @if register.fields.is_empty() { (row(BitRange::lowest(register.bits), Role::Value, &Meaning::default(), html! { "one number" }, html! {})) }
        },
    };
    card.render(facts)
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
        let Some((register, field)) = block.place_of(slice) else {
            continue;
        };
        let bits = register.bits_of(field);
        addresses.push(instance.base + register.offset);
        reset.value |= slice.bits.place(bits.extract(register.resets[index].value));
        reset.mask |= slice.bits.place(bits.extract(register.resets[index].mask));
        cells.push(Cell {
            bits: slice.bits,
            label: slice.path(),
            class: None,
        });
    }
    addresses.sort();
    addresses.dedup();
    let trigger = facts.device.trigger(block, word);
    let card = Card {
        path: format!("{}.{}", instance.name, word.name),
        addresses,
        bits: word.width(),
        kind: "a word that spans registers",
        reset,
        prose: html! {
            (facts.prose(&[&word.about, &block.about]))
            @if let Some(trigger) = trigger {
                p.facts {
                    (link(&trigger.elsewhere.unwrap_or(instance).name, &trigger.register.name)) " is written last"
                    @if let Some(field) = trigger.field { ", with " code { (field.name) } " set" }
                }
            }
        },
        cells,
        rows: word_rows(facts, &instance.name, word),
    };
    card.render(facts)
}

fn word_rows(facts: &Facts, instance: &str, word: &Word) -> Markup {
    let description =
        html! { p.facts { (word.meaning.facts().join(" · ")) } (facts.codes(&word.meaning)) };
    html! {
        (row(BitRange::lowest(word.width()), Role::Value, &word.meaning, html! { code { (word.name) } }, description))
        @for slice in &word.slices {
            @let holder = html! { "In " (link(instance, &slice.register)) };
            (row(slice.bits, Role::Value, &Meaning::default(), html! { code { (slice.field) } }, holder))
        }
    }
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
