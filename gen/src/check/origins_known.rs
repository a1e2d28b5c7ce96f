//! Every `origin` is one that the device lists.

use std::collections::HashSet;

use crate::{Diagnostic, Report, model::Device, report::Span};

pub(super) fn check(device: &Device, report: &mut Report) {
    let keys = || device.origins.iter().map(|origin| origin.key.as_str());
    let known: HashSet<_> = keys().collect();
    let mut check = |key: &Option<String>, span: Option<Span>| {
        if let Some(key) = key.as_deref().filter(|key| !known.contains(key)) {
            let error = Diagnostic::error(format!("the device lists no origin `{key}`"));
            report.push(error.at(span).suggest(key, keys()));
        }
    };
    check(&device.default_origin, device.place.of("default_origin"));
    for block in &device.blocks {
        let enums = block.enums.iter().map(|item| (&item.about, &item.place));
        let words = block.words.iter().map(|item| (&item.about, &item.place));
        let registers = block
            .registers
            .iter()
            .map(|item| (&item.about, &item.place));
        let fields = block.registers.iter().flat_map(|register| &register.fields);
        let fields = fields.map(|item| (&item.about, &item.place));
        let groups = block.groups.iter().map(|item| (&item.about, &item.place));
        let ports = block.ports.iter().map(|item| (&item.about, &item.place));
        let items = enums.chain(words).chain(registers).chain(fields);
        let items = items.chain(groups).chain(ports);
        for (about, place) in items.chain([(&block.about, &block.place)]) {
            check(&about.origin, place.of("origin"));
        }
    }
}
