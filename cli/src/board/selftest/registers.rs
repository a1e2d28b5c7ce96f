//! The checks that need no driver: the chip answers, keeps a byte, and resets as the map says.

use std::collections::BTreeMap;

use ad9364::pac::{Bus, Register, gpo, setup};
use ad9364_pac::metadata::{Access, REGISTERS, RegisterInfo};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::check::{Finding, Miss, require_none};
use crate::board::wiring::Wiring;
use crate::map::{self, identity};

pub type Values = BTreeMap<u16, u8>;

/// RESETB stays low for this long, and the chip needs as long again afterwards.
const RESET_MS: u32 = 1;

/// All eight bits hold a value, which does nothing until the receiver is switched on.
const SCRATCH: u16 = gpo::Gpo0RxDelay::OFFSET;

/// Reset values that pass beside the map's. A real board shows the first eight in registers that
/// its software never writes, and Analog Devices' own register list has the last two.
const OTHER_RESETS: [(u16, u8); 10] = [
    (0x06E, 0x08),
    (0x079, 0x0F),
    (0x07A, 0xFF),
    (0x07B, 0x08),
    (0x115, 0x00),
    (0x191, 0x05),
    (0x24B, 0x40),
    (0x24D, 0x80),
    (0x15D, 0x00),
    (0x190, 0x00),
];

/// Real chips are reported not to show these as they are set.
const UNREADABLE: [&str; 2] = ["setup.tx_filters.enable", "setup.rx_filters.enable"];

pub fn read(wiring: &Wiring, wanted: impl Fn(&RegisterInfo) -> bool) -> Finding<Values> {
    let registers = REGISTERS.iter().filter(|register| wanted(register));
    let addresses: Vec<_> = registers.map(|register| register.address).collect();
    let values = wiring.read_each(&addresses)?;
    Ok(addresses.into_iter().zip(values).collect())
}

pub fn reset(mut wiring: Wiring) -> Finding<()> {
    if wiring.has_reset_line() {
        wiring.set_low()?;
        wiring.delay_ms(RESET_MS);
        wiring.set_high()?;
    } else {
        for value in [setup::SpiConfig::MUST_BE_MASK, setup::SpiConfig::DEFAULT.0] {
            wiring.write(setup::SpiConfig::OFFSET, &[value])?;
        }
    }
    wiring.delay_ms(RESET_MS);
    Ok(())
}

pub fn product_id(wiring: &Wiring) -> Finding {
    reset(wiring.clone())?;
    let id = wiring.read_each(&[identity::address()])?[0];
    identity::check(id).map_err(|fault| Miss::Failed(fault.to_string()))?;
    let revision = id & map::bits("product.id.revision").mask;
    Ok(format!("{id:#04X}: an AD936x of revision {revision}"))
}

/// It leaves the register changed, so that a reset that does nothing shows in the next check.
pub fn access(mut wiring: Wiring) -> Finding {
    let walking = (0..u8::BITS).flat_map(|bit| [1 << bit, !(1 << bit)]);
    let (patterns, mut wrong) = (walking.collect::<Vec<u8>>(), Vec::new());
    for &written in &patterns {
        wiring.write(SCRATCH, &[written])?;
        let read = wiring.read_each(&[SCRATCH])?[0];
        wrong.extend((read != written).then(|| format!("{written:#04X} reads as {read:#04X}")));
    }
    let tried = format!("{} patterns in {SCRATCH:#05X}", patterns.len());
    require_none(&wrong, &tried)?;
    Ok(format!("{tried} read back"))
}

pub fn reset_values(values: &Values) -> Finding {
    let (mut compared, mut wrong) = (0, Vec::new());
    for register in REGISTERS {
        let (address, mask) = (register.address, settled_bits(register));
        let (read, expected) = (values[&address], register.reset);
        let others = OTHER_RESETS.iter().filter(|other| other.0 == address);
        let mut accepted = others.map(|other| other.1).chain([expected]);
        compared += usize::from(mask != 0);
        if !accepted.any(|value| (value ^ read) & mask == 0) {
            let name = map::label(address);
            wrong.push(format!("{name} is {read:#04X}, not {expected:#04X}"));
        }
    }
    require_none(&wrong, format_args!("{compared} registers"))?;
    Ok(format!("{compared} registers are as expected"))
}

/// The bits that have a known reset value, and show it until they are written.
fn settled_bits(register: &RegisterInfo) -> u8 {
    if register.access == Access::WriteOnly {
        return 0;
    }
    let write_only = (register.fields.iter()).filter(|field| field.access == Access::WriteOnly);
    let unreadable = UNREADABLE.map(map::bits).into_iter();
    let unreadable = unreadable.filter(|bits| bits.address == register.address);
    let hidden = (write_only.map(|field| field.mask())).chain(unreadable.map(|bits| bits.mask));
    let free = register.open_mask() | register.volatile_mask();
    hidden.fold(register.reset_mask & !free, |mask, bits| mask & !bits)
}
