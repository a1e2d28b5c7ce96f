//! A Markdown page of the places where a map corrects its sources.

use crate::{
    Checked,
    model::{About, Block, Device, Register},
    output,
    rust::markdown::escape,
};

/// The page for a map. Its header names `command` as the way to make it again.
pub fn write(device: &Checked, command: &str) -> String {
    let mut page = format!(
        "<!-- {} -->\n\n# Errata\n\nWhere the register map of the {} departs from its source, and why.\n",
        output::header(command).replace("-->", "--&gt;"),
        device.name.to_uppercase(),
    );
    for block in &device.blocks {
        let rows = rows(device, block);
        if !rows.is_empty() {
            page += &format!(
                "\n## `{}`\n\n| address | item | source | note |\n|---|---|---|---|\n",
                block.name
            );
            page.extend(rows);
        }
    }
    page
}

fn rows(device: &Device, block: &Block) -> Vec<String> {
    let mut rows = Vec::new();
    let mut note = |addresses: &str, item: &str, lineage: &[&About]| {
        if let Some(erratum) = &lineage[0].erratum {
            let source = lineage
                .iter()
                .find_map(|about| about.source.as_deref())
                .unwrap_or_default();
            rows.push(format!(
                "| {addresses} | {item} | {} | {} |\n",
                escape(source),
                escape(erratum)
            ));
        }
    };
    note("", "the block", &[&block.about]);
    for register in &block.registers {
        let addresses = addresses(device, block, register);
        note(
            &addresses,
            &format!("`{}`", register.name),
            &[&register.about, &block.about],
        );
        for field in &register.fields {
            let path = if field.is_named() {
                format!("{}.{}", register.name, field.name)
            } else {
                register.name.clone()
            };
            let noun = if field.bits.width() == 1 {
                "bit"
            } else {
                "bits"
            };
            note(
                &addresses,
                &format!("`{path}`, {noun} {}", field.bits),
                &[&field.about, &register.about, &block.about],
            );
        }
    }
    for word in &block.words {
        let holders = word
            .slices
            .iter()
            .filter_map(|slice| block.register(&slice.register));
        let lowest = holders.min_by_key(|register| register.offset);
        let start = lowest.map(|register| addresses(device, block, register));
        note(
            &start.unwrap_or_default(),
            &format!("word `{}`", word.name),
            &[&word.about, &block.about],
        );
    }
    let groups = block.groups.iter().map(|it| ("group", &it.name, &it.about));
    let ports = block
        .ports
        .iter()
        .map(|it| (it.noun(), &it.name, &it.about));
    let enums = block.enums.iter().map(|it| ("enum", &it.name, &it.about));
    for (noun, name, about) in groups.chain(ports).chain(enums) {
        note("", &format!("{noun} `{name}`"), &[about, &block.about]);
    }
    rows
}

fn addresses(device: &Device, block: &Block, register: &Register) -> String {
    let shown = block
        .instances
        .iter()
        .map(|instance| device.show_address(instance.base + register.offset));
    shown.collect::<Vec<_>>().join(", ")
}
