//! The SPI instruction and the I²C addresses can say every transaction of the map.

use super::{bit_list, is_whole_bytes, within};
use crate::{
    Diagnostic, Report,
    model::{Device, I2c, Item, PlacedRegister, Role, Spi, ones},
    report::Place,
};

const MAX_DUMMY_BYTES: u32 = 16;
const MAX_LENGTH_BITS: u32 = 15;

pub(super) fn check(device: &Device, report: &mut Report) {
    if let Some(i2c) = &device.i2c {
        check_i2c(device, i2c, report);
    }
    let Some(spi) = &device.spi else { return };
    if is_well_formed(device, spi, report) {
        check_addresses(device, spi, report);
        check_directions(device, spi, report);
        check_lengths(device, spi, report);
        if spi.instruction_bits.is_none() {
            check_words(device, spi, report);
        }
    }
}

fn check_i2c(device: &Device, i2c: &I2c, report: &mut Report) {
    let (address, place) = (i2c.address, &i2c.place);
    let own_bits = if i2c.ten_bit { 10 } else { 7 };
    if address >> own_bits != 0 {
        let message = format!("the I²C address {address:#X} does not fit {own_bits} bits");
        let error = Diagnostic::error(message).at(place.of("address"));
        report.push(match address {
            0x80..0x100 => error.help(format!(
                "if the data sheet counts the bit for reading, the address is {:#X}",
                address >> 1
            )),
            0x100..0x400 => error.help("for an address of 10 bits, add `ten_bit: true`"),
            _ => error,
        });
    }
    let (key, sent) = ("register_address_bits", i2c.register_address_bits);
    if sent != 0 && !is_whole_bytes(key, sent, place, report) {
        return;
    }
    let bits = device.address_bits;
    if sent < bits {
        let message = format!("{sent} bits cannot hold an address of {bits}");
        let error = Diagnostic::error(message).at(place.of(key));
        report.push(match sent {
            0 => error.help("for a chip that takes no address, give the device `address_bits: 0`"),
            _ => error,
        });
    } else if i2c.increment & !(ones(sent) & !ones(bits)) != 0 {
        let message = format!(
            "`increment` must lie above the address's {bits} bits, and within the {sent} that are sent"
        );
        let help = "it is a mask, so bit 7 is 0x80; `address_bits` does not count it";
        report.push(
            Diagnostic::error(message)
                .at(place.of("increment"))
                .help(help),
        );
    }
}

/// Whether the instruction's parts lie within it, and apart.
fn is_well_formed(device: &Device, spi: &Spi, report: &mut Report) -> bool {
    let place = &spi.place;
    within("`mode`", spi.mode, 0..=3, place.of("mode"), report);
    let (dummies, span) = (spi.dummy_bytes, place.of("dummy_bytes"));
    within("`dummy_bytes`", dummies, 0..=MAX_DUMMY_BYTES, span, report);
    if let Some(bits) = spi.length {
        let (what, span) = ("the width of `length`", place.of("length"));
        within(what, bits.width(), 1..=MAX_LENGTH_BITS, span, report);
        let span = place.of("length_from");
        within("`length_from`", spi.length_from, 0..=1, span, report);
    }
    let (whole, width, address) = match spi.instruction_bits {
        Some(bits) => ("instruction", bits, "address"),
        None => ("word", device.register_bits, "address_in_word"),
    };
    let mut is_sound = match spi.instruction_bits {
        Some(_) => is_whole_bytes("instruction_bits", width, place, report),
        None => is_whole_bytes("register_bits", width, &device.place, report),
    };
    let of_mask = |key, mask: u64| (key, mask, mask.checked_ilog2().unwrap_or(0));
    let runs = spi.address.iter().map(|&bits| (address, bits));
    let runs = runs.chain(spi.length.map(|bits| ("length", bits)));
    let mut parts = Vec::from_iter(runs.map(|(key, bits)| (key, bits.mask(), bits.msb)));
    // Some chips reach further registers by setting this bit for one byte.
    let address_top = spi
        .address
        .first()
        .and_then(|run| 1_u64.checked_shl(run.msb));
    if address_top != Some(spi.increment) {
        parts.push(of_mask("increment", spi.increment));
    }
    let apart = parts.len();
    parts.extend([of_mask("read", spi.read), of_mask("write", spi.write)]);
    for (index, &(key, mask, msb)) in parts.iter().enumerate() {
        let mut earlier = parts[..index.min(apart)].iter();
        let error = if msb >= width {
            Diagnostic::error(format!(
                "`{key}` reaches bit {msb}, past the edge of the {width}-bit {whole}"
            ))
        } else if let Some((other, taken, _)) = earlier.find(|(_, taken, _)| taken & mask != 0) {
            let shared = bit_list(taken & mask);
            let error = Diagnostic::error(format!(
                "`{key}` and `{other}` overlap in {shared} of the {whole}"
            ));
            match key {
                "length" | "address" | "address_in_word" => error,
                _ if *other == "address" && is_top_of_address(spi, mask) => error.help(format!(
                    "if `{key}` takes the place of the address's upper bits, add `address: {}..0`",
                    mask.trailing_zeros() - 1,
                )),
                _ => error.help(format!(
                    "`{key}` is a mask, so bit 7 is 0x80; `address_bits` does not count it"
                )),
            }
        } else {
            continue;
        };
        report.push(error.at(place.of(key)));
        is_sound = false;
    }
    is_sound
}

/// Whether a mask covers only upper bits of an address whose place the map does not state.
fn is_top_of_address(spi: &Spi, mask: u64) -> bool {
    let rest = spi.address_mask() & !mask;
    spi.place.value("address").is_none() && rest != 0 && rest == ones(mask.trailing_zeros())
}

/// The instruction may leave out upper bits of the address, if they are the same everywhere.
fn check_addresses(device: &Device, spi: &Spi, report: &mut Report) {
    let width = spi.address_width();
    let mut addresses = device
        .sent_addresses()
        .filter(|&address| address <= ones(device.address_bits));
    let Some(first) = addresses.next() else {
        return;
    };
    if let Some(other) = addresses.find(|other| (other ^ first) & !ones(width) != 0) {
        let message =
            format!("{width} bits cannot hold both the address {first:#X} and {other:#X}");
        let span = spi
            .place
            .value("address_in_word")
            .or(spi.place.of("address"));
        report.push(Diagnostic::error(message).at(span));
    }
}

fn check_directions(device: &Device, spi: &Spi, report: &mut Report) {
    let read = device.accesses().filter(|(_, it, _)| it.is_readable());
    let doubtful = read.min_by_key(|(_, access, _)| !access.is_writable());
    if let Some((name, _, place)) = doubtful.filter(|_| !spi.tells_reads(device)) {
        let message = format!("nothing tells a read from a write, so `{name}` cannot be read");
        let help = "give the spi a `read` or a `write`, or every register `access: wo`";
        let error = Diagnostic::error(message).at(place.span());
        report.push(error.label(spi.place.span(), "the spi").help(help));
    }
}

fn check_lengths(device: &Device, spi: &Spi, report: &mut Report) {
    let Some(max) = spi.max_length() else { return };
    let mut fits = |what: String, bytes: u64, span| {
        if !(spi.length_from.into()..=max).contains(&bytes) {
            let message = format!(
                "{what} has {bytes} bytes, but `length` counts from {} to {max}",
                spi.length_from
            );
            let error = Diagnostic::error(message).at(span);
            report.push(error.label(spi.place.of("length"), "the count"));
        }
    };
    let burst = u64::from(device.burst.max_registers) * u64::from(device.register_bits.div_ceil(8));
    fits(
        "a burst of `max_registers`".into(),
        burst,
        device.place.of("burst"),
    );
    for block in &device.blocks {
        for register in block
            .registers
            .iter()
            .filter(|item| item.bits != device.register_bits && !item.is_repeat())
        {
            fits(
                format!("`{}`", register.name),
                register.bytes().into(),
                register.place.span(),
            );
        }
        for group in &block.groups {
            let registers = group.registers(device, block);
            let bytes = registers.iter().map(|it| u64::from(it.bytes())).sum();
            if bytes != 0 {
                fits(format!("`{}`", group.name), bytes, group.place.span());
            }
        }
        for port in block.ports.iter().filter(|port| port.offset().is_some()) {
            let bytes = port.fifo.map_or(0, |fifo| fifo.max_bytes.unwrap_or(1));
            fits(format!("`{}`", port.name), bytes.into(), port.place.span());
        }
    }
}

/// With the address inside the word, a transaction is one whole word.
fn check_words(device: &Device, spi: &Spi, report: &mut Report) {
    let cause = match spi.address[..] {
        [] => "without an instruction",
        _ => "with `address_in_word`",
    };
    let mut refuse = |what: String, span| {
        let error = Diagnostic::error(format!("{cause}, {what}"));
        report.push(error.at(span));
    };
    if device.burst.max_registers > 1 {
        refuse("there can be no `burst`".into(), device.place.of("burst"));
    }
    if device
        .address_unit_bits
        .is_some_and(|bits| bits < device.register_bits)
    {
        let span = device.place.of("address_unit_bits");
        refuse("a register has one address".into(), span);
    }
    for port in device.ports().filter(|port| port.offset().is_some()) {
        refuse(
            format!("`{}` needs an `opcode`", port.name),
            port.place.span(),
        );
    }
    for placed in device.placed_registers() {
        if let Some((what, place)) = word_fault(device, spi, placed) {
            refuse(what, place.span());
        }
    }
}

fn word_fault<'a>(
    device: &Device,
    spi: &Spi,
    placed: PlacedRegister<'a>,
) -> Option<(String, &'a Place)> {
    let (register, taken) = (placed.register, spi.bits_in_word());
    let name = &register.name;
    if register.bits != device.register_bits {
        let what = format!(
            "`{name}` must have the {} bits of every register",
            device.register_bits
        );
        return Some((what, &register.place));
    }
    if let Some(field) = register
        .named_fields()
        .find(|field| field.bits.mask() & taken != 0)
    {
        let shared = bit_list(field.bits.mask() & taken);
        let what = format!(
            "`{}` cannot have {shared}, where the instruction goes",
            field.name
        );
        return Some((what, &field.place));
    }
    let stated = register
        .fields
        .iter()
        .fold(placed.reset.value, |raw, field| match field.role {
            Role::Fixed(value) => raw & !field.bits.mask() | field.bits.place(value),
            _ => raw,
        })
        & taken;
    let address = device.without_page(placed.address());
    let right = spi.address_slices().fold(spi.write, |bits, (own, run)| {
        bits | run.place(own.extract(address))
    });
    (stated != 0 && stated != right).then(|| {
        let bits = bit_list(taken);
        let what = format!("`{name}` is written with {right:#X} in {bits}, but its reset or fixed bits put {stated:#X} there");
        (what, &register.place)
    })
}
