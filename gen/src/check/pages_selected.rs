//! Every page has a number that the selecting field can take, and that field can always be reached.

use super::paths;
use crate::{
    Diagnostic, Report,
    model::{Access, Device, Field, Pages, PlacedRegister, masks, ones},
};

pub(super) fn check(device: &Device, report: &mut Report) {
    let paged = device.blocks.iter().flat_map(|block| {
        let instances = block.instances.iter();
        instances.filter_map(move |instance| Some((block, instance.page?)))
    });
    let Some(pages) = &device.pages else {
        if let Some((block, _)) = paged.clone().next() {
            let error = Diagnostic::error(format!(
                "`{}` has a `page`, but nothing selects one",
                block.name
            ));
            let help = "give the device `pages: { select: BLOCK.REGISTER.FIELD }`";
            report.push(error.at(block.place.of("page")).help(help));
        }
        return;
    };
    if pages.place.is_damaged() {
        return;
    }
    let Some((placed, field)) = device.selector() else {
        let parts: Vec<_> = pages.select.split('.').collect();
        let error = paths::explain(device, &parts, "the field that takes a page's number");
        return report.extend(error.map(|error| error.at(pages.place.span())));
    };
    check_selector(device, pages, placed, field, report);
    let highest = ones(placed.register.bits_of(field).width());
    for (block, page) in paged.filter(|&(_, page)| page > highest) {
        let message = format!(
            "`{}` cannot select page {page}: its highest code is {highest}",
            pages.select
        );
        report.push(Diagnostic::error(message).at(block.place.of("page")));
    }
}

fn check_selector(
    device: &Device,
    pages: &Pages,
    placed: PlacedRegister<'_>,
    field: Option<&Field>,
    report: &mut Report,
) {
    let (register, path) = (placed.register, placed.path());
    let others = register.mask_of(Field::is_named)
        & masks::stored(register)
        & !register.bits_of(field).mask();
    let error = if placed.instance.page.is_some() {
        Diagnostic::error(format!(
            "`{path}` selects the page, so it cannot lie on one"
        ))
        .help("move it to a block without `page`, which is on every page")
    } else if !register.access.is_writable() || field.is_some_and(|it| !it.access.is_writable()) {
        Diagnostic::error(format!(
            "`{}` is read-only, so it cannot select a page",
            pages.select
        ))
    } else if register.access == Access::WriteOnly && others != 0 {
        Diagnostic::error(format!(
            "`{path}` cannot be read, so turning a page would lose its other fields"
        ))
    } else if device.paged_address_bits() > u64::BITS {
        Diagnostic::error("an address and a page's number together have more than 64 bits")
    } else {
        return;
    };
    report.push(error.at(pages.place.span()));
}
