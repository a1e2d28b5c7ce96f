//! Where registers lie in memory. svd2rust lays them out as a C struct, and would silently move
//! one that is not aligned.

use crate::{
    Diagnostic, Report,
    model::{Device, PlacedRegister, Register},
};

/// The longest struct that a 32-bit target can have.
const MAX_SPAN: u64 = i32::MAX as u64;

/// The size of the integer through which a register is reached.
pub fn bytes(register: &Register) -> u64 {
    (register.bits.next_power_of_two() / 8).into()
}

pub fn is_aligned(placed: &PlacedRegister) -> bool {
    placed.address() % bytes(placed.register) == 0
}

/// Where the struct for one instance's registers starts; nowhere if there are none.
pub fn origin(registers: &[PlacedRegister], report: &mut Report) -> Option<u64> {
    let PlacedRegister {
        block, instance, ..
    } = registers.first()?;
    let alignment = registers
        .iter()
        .map(|placed| bytes(placed.register))
        .max()?;
    let origin = block.first_address(instance) / alignment * alignment;
    if origin == 0 {
        let message = format!(
            "`{}` starts at address 0, which Rust does not allow a reference to",
            instance.name
        );
        let help = "the crate compiles, but this peripheral must not be used";
        report.push(
            Diagnostic::warning(message)
                .at(instance.place.span())
                .help(help),
        );
    }
    Some(origin)
}

/// Refuses what would go wrong in memory, and warns of what is only left out.
fn check_bus_features(device: &Device, report: &mut Report) {
    let help = "use the bus backend";
    if let Some(pages) = &device.pages {
        let error = Diagnostic::error("the mmio backend cannot turn pages");
        report.push(error.at(pages.place.span()).help(help));
    }
    if let Some(register) = device.registers().find(|it| device.is_reversed(it)) {
        let error = Diagnostic::error("the mmio backend cannot swap a register's bytes");
        report.push(error.at(register.place.of("byte_order")).help(help));
    }
    let groups = device.blocks.iter().flat_map(|block| &block.groups);
    let shadows = device.registers().filter(|register| register.shadow);
    let mut places = (groups.map(|it| &it.place))
        .chain(device.ports().map(|it| &it.place))
        .chain(shadows.map(|it| &it.place));
    if let Some(place) = places.next() {
        let warning =
            Diagnostic::warning("the mmio backend leaves out groups, FIFOs, commands and shadows");
        report.push(warning.at(place.span()).help(help));
    }
}

pub fn check(device: &Device, report: &mut Report) {
    check_bus_features(device, report);
    if let Some(bits) = device.address_unit_bits.filter(|&bits| bits != 8) {
        let message =
            format!("an address is said to hold {bits} bits, but in memory it is taken to hold 8");
        report.push(Diagnostic::warning(message).at(device.place.of("address_unit_bits")));
    }
    if let Some((first, second)) = device.overlap_in_bytes() {
        let message = format!(
            "in memory, `{}` runs into `{}`",
            first.path(),
            second.path()
        );
        let error = Diagnostic::error(message)
            .at(first.register.place.span())
            .label(second.register.place.span(), "the other");
        return report.push(error.help("give byte addresses, or use the bus backend"));
    }
    for placed in device.placed_registers() {
        let (path, span) = (placed.path(), placed.register.place.span());
        if !is_aligned(&placed) {
            let message = format!(
                "`{path}` at {:#X} is not aligned to its {} bytes, and is left out",
                placed.address(),
                bytes(placed.register)
            );
            report.push(Diagnostic::warning(message).at(span));
        }
    }
}

/// A register's place in its struct.
pub fn offset(placed: &PlacedRegister, origin: u64, report: &mut Report) -> u32 {
    let offset = placed.address() - origin;
    if offset > MAX_SPAN - 8 {
        let error = Diagnostic::error(format!(
            "`{}` lies more than 2 GiB from the start of its block",
            placed.path()
        ));
        report.push(
            error
                .at(placed.register.place.span())
                .help("give it a block of its own"),
        );
    }
    offset as u32
}
