//! The author is warned of what is allowed, but on most chips sends the wrong bytes.

use crate::{
    Diagnostic, Report,
    model::{Access, Block, BurstOrder, Device, Field, Item, Register, Word, masks},
};

/// Runs last, and only on a sound map.
pub(super) fn check(device: &Device, report: &mut Report) {
    if report.has_errors() {
        return;
    }
    report.extend(unstated_unit(device));
    for block in &device.blocks {
        for word in &block.words {
            report.extend(lost_field(device, block, word));
        }
    }
}

/// A chip that steps through addresses nearly always gives a wide register several.
fn unstated_unit(device: &Device) -> Option<Diagnostic> {
    let steps = device.burst.max_registers > 1
        || device.spi.as_ref().is_some_and(|spi| spi.increment != 0)
        || device.i2c.as_ref().is_some_and(|i2c| i2c.increment != 0);
    if !steps || device.address_unit_bits.is_some() {
        return None;
    }
    let unit = device.register_bits;
    let help =
        format!("if each address holds {unit} bits, give the device `address_unit_bits: {unit}`");
    // A bus of the user's own may well know what to make of a wide register.
    let is_framed = device.spi.is_some() || device.i2c.is_some();
    let mut wide = super::registers(device).filter(|it| it.bytes() > device.unit_bytes());
    wide.find_map(|register| {
        let (name, bits, place) = (register.stated_name(), register.bits, &register.place);
        let (effect, help) = if place.value("count").is_some() && place.value("stride").is_none() {
            let help = format!("{help}; if not, give the array `stride: 1`");
            ("its elements lie 1 apart", help)
        } else if is_framed && device.burst.order == BurstOrder::Descending {
            ("its transaction starts there", help.clone())
        } else {
            return None;
        };
        let message = format!("`{name}` has {bits} bits at one address, so {effect}");
        Some(Diagnostic::warning(message).at(place.of("bits")).help(help))
    })
}

/// A word keeps its registers' other fields by reading them, or their shadows.
fn lost_field(device: &Device, block: &Block, word: &Word) -> Option<Diagnostic> {
    let mut written: Vec<(&Register, u64)> = Vec::new();
    for (register, field) in word.slices.iter().filter_map(|it| block.place_of(it)) {
        written.push((register, register.bits_of(field).mask()));
    }
    written.extend(device.trigger(block, word).map(|trigger| {
        let fired = trigger.field.map_or(0, |field| field.bits.mask());
        (trigger.register, fired)
    }));
    let registers = written.iter().map(|&(register, _)| register);
    let mut blind = registers.filter(|it| it.access == Access::WriteOnly && !it.shadow);
    let (register, field) = blind.find_map(|register| {
        let own = written.iter().filter(|(it, _)| std::ptr::eq(*it, register));
        let others = own.fold(masks::stored(register), |rest, (_, mask)| rest & !mask);
        let is_lost = |field: &&Field| field.bits.mask() & others != 0;
        Some((register, register.named_fields().find(is_lost)?))
    })?;
    let (name, holder) = (&word.name, &register.name);
    let message = format!(
        "a write of `{name}` overwrites `{holder}.{}`, which cannot be read",
        field.name
    );
    let help = format!("to keep it, give `{holder}` a `shadow: true`");
    Some(
        Diagnostic::warning(message)
            .at(word.place.span())
            .help(help),
    )
}
