//! The register browser: one HTML page that needs no other file.
//!
//! The page is complete without its scripts, which add the search and the value boxes.

mod access;
mod card;
mod diagram;
mod facts;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::{
    Checked,
    model::{Block, Device},
    output,
};
use facts::Facts;

/// The page for a map. Its header names `command` as the way to make it again.
pub fn write(device: &Checked, command: &str) -> String {
    let facts = Facts::new(device);
    let mut instances: Vec<(&Block, usize)> = device
        .blocks
        .iter()
        .flat_map(|block| (0..block.instances.len()).map(move |index| (block, index)))
        .collect();
    instances.sort_by_cached_key(|&(block, index)| lowest_address(block, index));
    let page = html! {
        (DOCTYPE) "\n"
        (PreEscaped("<!-- ")) (output::header(command)) (PreEscaped(" -->\n"))
        html lang="en" {
            (head(device))
            body {
                (toolbar(device))
                (contents(device, &instances))
                main {
                    (about(device))
                    @for &(block, index) in &instances { (section(&facts, block, index)) }
                }
                script { (PreEscaped(include_str!("calculator.js"))) (PreEscaped(include_str!("search.js"))) }
            }
        }
        "\n"
    };
    page.into_string()
}

fn lowest_address(block: &Block, index: usize) -> u64 {
    let lowest = block
        .placed_registers(index)
        .map(|placed| placed.address())
        .min();
    lowest.unwrap_or(block.instances[index].base)
}

fn head(device: &Device) -> Markup {
    html! {
        head {
            meta charset="utf-8";
            meta name="viewport" content="width=device-width, initial-scale=1";
            title { (device.name) " registers" }
            style { "\n" (PreEscaped(include_str!("page.css"))) }
        }
    }
}

fn toolbar(device: &Device) -> Markup {
    html! {
        header {
            h1 { (device.name) " registers" }
            input #search type="search" placeholder="Search by name or address  ( / )" aria-label="Search by name or address";
            label { input #errata-only type="checkbox"; " errata only" }
            span #status role="status" { (device.placed_registers().count()) " registers" }
        }
        "\n"
    }
}

fn contents(device: &Device, instances: &[(&Block, usize)]) -> Markup {
    html! {
        nav {
            @for &(block, index) in instances {
                @let name = &block.instances[index].name;
                a href={ "#" (name) "." } { (name) code { (device.show_address(lowest_address(block, index))) } }
                "\n"
            }
        }
    }
}

fn about(device: &Device) -> Markup {
    html! {
        div #about {
            p { (device.doc) }
            (access::interfaces(device))
            @for origin in &device.origins {
                p.source { "Source “" (origin.key) "”: " (origin.title) }
            }
        }
        "\n"
    }
}

// The dot in a section's id keeps an instance called `search` or `status` apart from the toolbar.
fn section(facts: &Facts, block: &Block, index: usize) -> Markup {
    let instance = &block.instances[index];
    let mut registers: Vec<_> = block.placed_registers(index).collect();
    registers.sort_by_key(|placed| placed.address());
    html! {
        section.block id={ (instance.name) "." } {
            h2 { (instance.name) }
            (facts.prose(&[&block.about]))
            (access::page(facts.device, instance))
            "\n"
            @for placed in registers { (card::register(facts, placed)) "\n" }
            @for word in &block.words { (card::word(facts, block, index, word)) "\n" }
            @for group in &block.groups { (access::group(facts, block, instance, group)) "\n" }
            @for port in &block.ports { (access::port(facts, block, instance, port)) "\n" }
        }
    }
}
