//! Drives the invented FC210 through its generated PAC, on the I²C bus that its map describes.

use embedded_hal::i2c;
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use fc210_pac::{Fc210, I2c, I2cError, enums::Mode, prelude::*};

fn start<D: i2c::I2c>(device: D) -> Result<(), I2cError<D::Error>> {
    let mut chip = Fc210::new(I2c::new(device));

    // Two registers in one transaction, so that they are of one moment.
    let status = chip.system().status().read()?;
    println!("{status:?}");
    assert_eq!(status.temperature.celsius(), -5);

    // The must-be bit is set for us, and a duty of 21 would not compile.
    chip.intake()
        .control()
        .write(|r| r.with_mode(Mode::FixedDuty).with_duty(Ranged::of::<10>()))?;

    // One value in two registers, with the triggering byte last.
    chip.exhaust().target().write(u12::new(3000 / 4))?;
    chip.exhaust()
        .control()
        .modify(|r| r.with_mode(Mode::ClosedLoop))?;

    // Clears one alert and leaves the other, though both were read as 1.
    chip.system().alerts().modify(|r| r.with_stalled(true))
}

fn main() {
    let read = |from, reply: &[u8]| Transaction::write_read(I2c::ADDRESS, vec![from], reply.into());
    let write = |bytes: &[u8]| Transaction::write(I2c::ADDRESS, bytes.into());
    // Stands in for your board's I²C, and insists on these bytes: a cold morning, with both alerts raised.
    let mut bus = Mock::new(&[
        read(0x00, &[0xFB, 0b11]),
        write(&[0x10, 0xAA]),
        write(&[0x21, 0x02, 0xEE]),
        read(0x20, &[0x00]),
        write(&[0x20, 0xC0]),
        read(0x01, &[0b11]),
        write(&[0x01, 0b10]),
    ]);
    start(&mut bus).expect("the bus does not fail");
    bus.done();
}
