//! What the page says of how the chip is reached: interfaces, pages, groups, FIFOs and commands.

use maud::{Markup, html};

use super::facts::{Facts, link};
use crate::model::{Access, Block, Device, Group, Instance, Port};

pub fn interfaces(device: &Device) -> Markup {
    html! {
        @if let Some(spi) = &device.spi {
            p.facts { "SPI: " (spi.in_words()) @if let Some(hertz) = spi.max_hz { ", at up to " (hertz) " Hz" } }
        }
        @if let Some(i2c) = &device.i2c { p.facts { "I²C: " (i2c.in_words()) } }
        @if device.burst.access != Access::ReadWrite { p.facts { "A burst is " (device.burst.access.in_words()) } }
        @if let Some((placed, _)) = device.selector() {
            p.facts {
                (link(&placed.instance.name, &placed.register.name))
                " selects the page, whose number stands before each address here"
            }
        }
    }
}

pub fn page(device: &Device, instance: &Instance) -> Markup {
    html! {
        @if let Some(page) = instance.page { p.facts { "On page " (page) } }
        @else if device.pages.is_some() { p.facts { "On every page" } }
    }
}

pub fn group(facts: &Facts, block: &Block, instance: &Instance, group: &Group) -> Markup {
    let registers = group.registers(facts.device, block);
    let addresses: Vec<_> = registers
        .iter()
        .map(|it| instance.base + it.offset)
        .collect();
    let body = html! {
        p.facts {
            "In one transaction: "
            @for (index, register) in registers.iter().enumerate() {
                @if index > 0 { ", " } (link(&instance.name, &register.name))
            }
        }
        (facts.prose(&[&group.about, &block.about]))
    };
    let start = facts.device.show_address(addresses[0]);
    card(facts, instance, &group.name, &start, &addresses, body)
}

pub fn port(facts: &Facts, block: &Block, instance: &Instance, port: &Port) -> Markup {
    let address = port.offset().map(|offset| instance.base + offset);
    let place = address
        .map(|it| facts.device.show_address(it))
        .or(port.opcode_in_words());
    let body = html! {
        p.facts { "This is " (port.in_words()) }
        (facts.prose(&[&port.about, &block.about]))
    };
    card(
        facts,
        instance,
        &port.name,
        &place.unwrap_or_default(),
        address.as_slice(),
        body,
    )
}

/// A card without a value.
fn card(
    facts: &Facts,
    instance: &Instance,
    name: &str,
    place: &str,
    addresses: &[u64],
    body: Markup,
) -> Markup {
    let path = format!("{}.{name}", instance.name);
    html! {
        article.card id=(path) data-addresses=(facts.searched_addresses(addresses)) {
            h3 { a href={ "#" (path) } { b { (place) } " " (path) } }
            (body)
        }
    }
}
