//! Drives the invented FC210 through its generated PAC.

use std::convert::Infallible;

use fc210_pac::{Address, Bus, Fc210, enums::Mode, prelude::*};

/// Stands in for the chip and its link; a real one would wrap an I²C or SPI device.
struct Bench {
    registers: [u8; 128],
    writes: Vec<(Address, Vec<u8>)>,
}

impl Bus for Bench {
    type Error = Infallible;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Infallible> {
        data.copy_from_slice(&self.registers[address.into()..][..data.len()]);
        Ok(())
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Infallible> {
        println!("write {address:#04X}: {data:02X?}");
        self.registers[address.into()..][..data.len()].copy_from_slice(data);
        self.writes.push((address, data.to_vec()));
        Ok(())
    }
}

fn main() -> Result<(), Infallible> {
    let mut registers = [0; 128];
    // A cold morning, with both alerts raised.
    registers[..2].copy_from_slice(&[0xFB, 0b11]);
    let mut chip = Fc210::new(Bench {
        registers,
        writes: Vec::new(),
    });

    let temperature = chip.system().temperature().read()?;
    println!("{temperature:?}");
    assert_eq!(temperature.celsius(), -5);

    // The must-be bit is set for us, and a duty of 21 would not compile.
    chip.intake()
        .control()
        .write(|r| r.with_mode(Mode::FixedDuty).with_duty(Ranged::of::<10>()))?;

    // Two registers in one burst, with the triggering byte last.
    chip.exhaust().target().write(u12::new(3000 / 4))?;
    chip.exhaust()
        .control()
        .modify(|r| r.with_mode(Mode::ClosedLoop))?;

    // Clears one alert and leaves the other, though both were read as 1.
    chip.system().alerts().modify(|r| r.with_stalled(true))?;

    let expected = [
        (0x10, vec![0xAA]),
        (0x21, vec![0x02, 0xEE]),
        (0x20, vec![0xC0]),
        (0x01, vec![0b10]),
    ];
    assert_eq!(chip.release().writes, expected);
    Ok(())
}
