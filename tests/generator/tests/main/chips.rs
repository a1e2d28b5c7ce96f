//! Unlike chips on their generated buses: exact bytes, blocking and async.

use embedded_hal::i2c::ErrorKind;
use embedded_hal_mock::eh1::{
    i2c::Transaction as I2cTransaction,
    spi::{Mock, Transaction},
};
use generator_tests::maps;

use crate::mocks::{both, frame, get, gets, i2c, put, sends, spi, word};

#[test]
fn a_synthesizer_has_its_address_in_the_word_and_a_shadow_of_each() {
    use maps::synth::{Spi, SpiError, Synth, pll::Pins, prelude::*};
    let frames = [
        word(&[0x00, 0x32, 0x00, 0x28]),
        word(&[0x00, 0x64, 0x00, 0x28]),
        word(&[0x08, 0x00, 0x80, 0xC9]),
        word(&[0x00, 0x64, 0x00, 0x28]),
        word(&[0x00, 0x58, 0x00, 0x05]),
        word(&[0x00, 0x58, 0x00, 0x05]),
    ];
    both!(spi(&frames), |it| Synth::new(Spi::new(it)), |chip, verb| {
        verb!(
            chip.pll().frequency(),
            modify(|r| r.with_fraction(u12::new(5)))
        )
        .unwrap();
        verb!(
            chip.pll().frequency(),
            modify(|r| r.with_integer(Ranged::of::<200>()))
        )
        .unwrap();
        verb!(chip.pll().divisor(), write(u12::new(25))).unwrap();
        assert_eq!(verb!(chip.pll().divisor(), read()), Ok(u12::new(25)));
        for raw in [0x58_0000, 0x58_0005] {
            verb!(chip.pll().pins(), write_value(Pins(raw))).unwrap();
        }
        let refused = SpiError::InvalidBurst {
            address: 5,
            length: 4,
        };
        let of_another = Pins(0x58_0004);
        assert_eq!(
            verb!(chip.pll().pins(), write_value(of_another)),
            Err(refused)
        );
        assert_eq!(verb!(chip, read_raw(5)), Err(refused));
        chip.bus().forget();
        let frequency = verb!(chip.pll().frequency(), read()).unwrap();
        assert_eq!(
            (frequency.integer(), frequency.fraction().value()),
            (100, 0)
        );
    });
    assert_eq!(
        (Spi::MODE, Spi::MAX_HZ),
        (embedded_hal::spi::MODE_0, 20_000_000)
    );
}

#[test]
fn a_word_that_is_read_goes_both_ways_at_once() {
    use maps::word_read::{Chip, Spi, prelude::*};
    let read = Transaction::transfer_in_place(vec![0x98, 0x00], vec![0xFA, 0x5F]);
    let frames = [frame(&[read]), word(&[0x1A, 0x51])];
    both!(spi(&frames), |it| Chip::new(Spi::new(it)), |chip, verb| {
        verb!(chip.gate().drive(), modify(|r| r.with_sink(u4::new(1)))).unwrap();
    });
}

#[test]
fn a_sensor_turns_its_page_only_when_it_must() {
    use maps::imu::{I2c, I2cError, Imu, prelude::*};
    let expected = [
        put(0x68, &[0x7F, 0x00]),
        get(0x68, &[0x14], &[0xEA]),
        get(0x68, &[0x2D], &[0x40, 0x00, 0xFF, 0xFE, 0x00, 0x03]),
        put(0x68, &[0x7F, 0x20]),
        put(0x68, &[0x10, 0x81, 0x23, 0x80]),
        get(0x68, &[0x7F], &[0x20]),
        get(0x68, &[0x10], &[0x01, 0x23, 0x03]),
        put(0x68, &[0x10, 0x0A, 0xBC, 0x81]),
        // The user's own choice of page is not trusted.
        put(0x68, &[0x7F, 0x10]),
        put(0x68, &[0x7F, 0x20]),
        get(0x68, &[0x11], &[0xBC]),
        // Nor is any after a failure.
        put(0x68, &[0x7F, 0x00]).with_error(ErrorKind::Bus),
        put(0x68, &[0x7F, 0x20]),
        get(0x68, &[0x11], &[0xBC]),
        put(0x68, &[0x7F, 0x00]),
        get(0x68, &[0x72], &[1, 2, 3]),
    ];
    both!(i2c(&expected), |it| Imu::new(I2c::new(it)), |chip, verb| {
        assert_eq!(verb!(chip.data().identity(), read()).unwrap().0, 0xEA);
        let axes = verb!(chip.data().acceleration(), read()).unwrap().axis;
        assert_eq!(axes.map(|axis| axis.value()), [16384, -2, 3]);
        verb!(
            chip.setup().timing(),
            write(|g| g.with_divider(u12::new(0x123)))
        )
        .unwrap();
        verb!(chip.common().bank(), read()).unwrap();
        verb!(
            chip.setup().timing(),
            modify(|g| {
                assert_eq!(g.divider().value(), 0x123);
                g.with_divider(u12::new(0xABC))
            })
        )
        .unwrap();
        verb!(chip.common().bank(), write(|r| r.with_number(u2::new(1)))).unwrap();
        assert_eq!(verb!(chip, read_raw(0x211)), Ok(0xBC));
        let failure = verb!(chip.data().identity(), read());
        assert_eq!(failure, Err(I2cError::Transfer(ErrorKind::Bus)));
        verb!(chip.setup().divider_low(), read()).unwrap();
        let mut samples = [0; 3];
        verb!(chip.data().samples(), read(&mut samples)).unwrap();
        assert_eq!(samples, [1, 2, 3]);
        assert_eq!(
            verb!(chip, read_raw(0x411)),
            Err(I2cError::InvalidAddress(0x411))
        );
    });
}

#[test]
fn the_same_sensor_goes_on_spi_or_at_another_address() {
    use maps::imu::{I2c, Imu, Spi, metadata};
    let frames = [sends(&[0x7F], &[0x00]), gets(&[0xF2], &[7; 20])];
    both!(spi(&frames), |it| Imu::new(Spi::new(it)), |chip, verb| {
        verb!(chip.data().samples(), read(&mut [0; 20])).unwrap();
    });
    let expected = [get(0x69, &[0x7F], &[0])];
    both!(
        i2c(&expected),
        |it| Imu::new(I2c::with_address(it, 0x69)),
        |chip, verb| {
            verb!(chip.common().bank(), read()).unwrap();
        }
    );
    let step = metadata::register_at(0x2F).unwrap().fields[0]
        .meaning
        .scale
        .unwrap()
        .step;
    assert_eq!((step.numerator, step.denominator), (1, 16384));
}

#[test]
fn a_radio_takes_commands_and_payloads() {
    use maps::radio::{FifoError, Radio, Spi, link::Pipe, prelude::*};
    let frames = [
        gets(&[0x05], &[76]),
        sends(&[0x2A], &[5, 4, 3, 2, 1]),
        word(&[0xE1]),
        sends(&[0xA0], &[9; 32]),
        gets(&[0x61], b"hi"),
    ];
    both!(spi(&frames), |it| Radio::new(Spi::new(it)), |chip, verb| {
        assert_eq!(verb!(chip.link().channel(), read()).unwrap().0, 76);
        let pipe = Pipe::new(u40::new(0x01_0203_0405));
        verb!(chip.link().pipe(), write_value(pipe)).unwrap();
        verb!(chip.link().flush(), send()).unwrap();
        verb!(chip.link().to_send(), write(&[9; 32])).unwrap();
        verb!(chip.link().to_send(), write(&[])).unwrap();
        let refused = verb!(chip.link().to_send(), write(&[9; 33]));
        assert_eq!(
            refused,
            Err(FifoError::TooLong {
                length: 33,
                max: 32
            })
        );
        let mut payload = [0; 2];
        verb!(chip.link().received(), read(&mut payload)).unwrap();
        assert_eq!(&payload, b"hi");
    });
    assert_eq!(Pipe::try_from(0xFF_FFFF_FFFF).unwrap().value(), u40::MAX);
    assert_eq!(Pipe::try_from(1 << 40).unwrap_err().max, 0xFF_FFFF_FFFF);
}

#[test]
fn a_clock_chip_descends_through_wide_registers_and_updates_last() {
    use maps::clock::{Clock, Spi, metadata, output::Delay, prelude::*, serial::Trim};
    let frames = [
        gets(&[0x80, 0x0D], &[0x04, 0x56]),
        sends(&[0x03, 0x02], &[0x0A, 0x0B, 0x0C]),
        sends(&[0x03, 0x14], &[0x12, 0x34]),
        sends(&[0x00, 0x0F], &[0x01]),
        gets(&[0x83, 0x14], &[0x12, 0x34]),
        gets(&[0x83, 0x04], &[1, 2, 3, 4, 5]),
        gets(&[0x80, 0x22], &[1, 2, 3]),
        sends(&[0x00, 0x22], &[2, 2, 3]),
    ];
    both!(spi(&frames), |it| Clock::new(Spi::new(it)), |chip, verb| {
        assert_eq!(verb!(chip.serial().vendor(), read()).unwrap().0, 0x0456);
        let delay = Delay::new(u24::new(0x0A_0B0C));
        verb!(chip.first().delay(), write_value(delay)).unwrap();
        verb!(chip.second().divider(), write(0x1234)).unwrap();
        assert_eq!(verb!(chip.second().divider(), read()), Ok(0x1234));
        let all = verb!(chip.first().all(), read()).unwrap();
        assert_eq!((all.divider(), all.delay.0), (0x0102, 0x03_0405));
        verb!(chip.serial().trim(), modify(|r| Trim(r.0 + 1))).unwrap();
    });
    assert_eq!(
        metadata::word_named("second", "divider")
            .unwrap()
            .write_last,
        Some(0x0F)
    );
}

#[test]
fn a_sensor_bursts_only_in_reads_and_has_both_byte_orders() {
    use maps::weather::{Instruction, Spi, Wx280};
    let frames = [
        gets(&[0x88, 0x10], &[0xFE, 0xFF]),
        gets(&[0x88, 0x10], &[0x34, 0x12, 1, 2, 3]),
        sends(&[0xF4, 0x0C], &[0xAB]),
        sends(&[0xF5, 0x0C], &[0xCD]),
        gets(&[0xF4, 0x08], &[0xAB, 0xCD]),
    ];
    both!(spi(&frames), |it| Wx280::new(Spi::new(it)), |chip, verb| {
        assert_eq!(verb!(chip.air().trim(), read()).unwrap().value(), -2);
        let sample = verb!(chip.air().sample(), read()).unwrap();
        assert_eq!((sample.trim.0, sample.pressure.0), (0x1234, 0x01_0203));
        verb!(chip.air().limit(), write(0xABCD)).unwrap();
        assert_eq!(verb!(chip.air().limits(), read()).unwrap().limit(), 0xABCD);
    });
    assert_eq!(Instruction::decode([0xF5, 0x0C]).address, 0x1F5);
}

#[test]
fn a_converter_is_read_without_an_address() {
    use maps::bare::{I2c, Probe, Spi};
    let read = Transaction::transfer_in_place(vec![0, 0], vec![0xFF, 0xFC]);
    let frames = [word(&[0x10]), frame(&[read])];
    both!(spi(&frames), |it| Probe::new(Spi::new(it)), |chip, verb| {
        verb!(chip.main().start(), send()).unwrap();
        assert_eq!(verb!(chip.main().reading(), read()).unwrap().value(), -4);
    });
    let expected = [put(0x23, &[0x10]), I2cTransaction::read(0x23, vec![1, 2])];
    both!(
        i2c(&expected),
        |it| Probe::new(I2c::new(it)),
        |chip, verb| {
            verb!(chip.main().start(), send()).unwrap();
            assert_eq!(verb!(chip.main().reading(), read()).unwrap().0, 0x0102);
        }
    );
}

#[test]
fn every_part_of_an_instruction_is_sent() {
    use maps::framing::{Chip, Instruction, Spi, SpiError, rail::Limit};
    let frames = [
        gets(&[0x80, 0x01, 0x00, 0x00], &[0xA4]),
        sends(&[0x00, 0x01, 0x00], &[0xA7]),
        sends(&[0x00, 0x01, 0xE0], &[9]),
        sends(&[0x40, 0x03, 0x02], &[1, 2, 3]),
        word(&[0x00, 0x00, 0x04]),
        word(&[0x06]),
        gets(&[0x36, 0x82], &[1]),
    ];
    both!(spi(&frames), |it| Chip::new(Spi::new(it)), |chip, verb| {
        verb!(chip.memory().limit(), write_value(Limit(9))).unwrap();
        verb!(chip.control().queue(), write(&[1, 2, 3])).unwrap();
        let refused = verb!(chip.control().queue(), write(&[0; 16]));
        assert_eq!(
            refused,
            Err(SpiError::InvalidBurst {
                address: 0x81,
                length: 16
            })
        );
        verb!(chip.control().start(), send()).unwrap();
        verb!(chip.control().wake(), send()).unwrap();
        verb!(chip.control().serial(), read(&mut [0])).unwrap();
    });
    let instruction = Instruction {
        write: true,
        address: 0x81,
        length: 3,
    };
    assert_eq!(Instruction::decode([0x40, 0x03, 0x02]), instruction);
    assert_eq!(
        Instruction {
            address: 0x01,
            ..instruction
        }
        .encode(),
        None
    );
}

#[test]
fn every_part_of_an_i2c_address_is_sent() {
    use maps::framing::{Chip, I2c};
    let expected = [
        get(0x50, &[0x00, 0x80], &[0xFF]),
        put(0x50, &[0x00, 0x80, 0xFD]),
        put(0x50, &[0x00, 0xF0, 0x00]),
        put(0x50, &[0x80, 0x81, 1, 2]),
        I2cTransaction::transaction_start(0x50),
        put(0x50, &[0x80, 0x81]),
        put(0x50, &[7; 33]),
        I2cTransaction::transaction_end(0x50),
        put(0x50, &[0x00, 0x82]),
        put(0x50, &[0x06]),
        get(0x50, &[0x36, 0x82], &[1]),
    ];
    both!(
        i2c(&expected),
        |it| Chip::new(I2c::new(it)),
        |chip, verb| {
            verb!(chip.core().limit(), reset()).unwrap();
            verb!(chip.control().queue(), write(&[1, 2])).unwrap();
            verb!(chip.control().queue(), write(&[7; 33])).unwrap();
            verb!(chip.control().start(), send()).unwrap();
            verb!(chip.control().wake(), send()).unwrap();
            verb!(chip.control().serial(), read(&mut [0])).unwrap();
        }
    );
}

/// A framing of the user's own: a sync byte, the address with a bit for writing, and the data.
struct Uart(Mock<u8>, bool);

impl maps::stepper::Bus for Uart {
    type Error = ();

    fn read(&mut self, address: u8, data: &mut [u8]) -> Result<(), ()> {
        embedded_hal::spi::SpiBus::write(&mut self.0, &[0x05, address]).map_err(drop)?;
        embedded_hal::spi::SpiBus::read(&mut self.0, data).map_err(drop)
    }

    fn write(&mut self, address: u8, data: &[u8]) -> Result<(), ()> {
        if self.1 {
            return Err(());
        }
        let datagram = [&[0x05, address | 0x80], data].concat();
        embedded_hal::spi::SpiBus::write(&mut self.0, &datagram).map_err(drop)
    }
}

#[test]
fn shadows_work_on_a_bus_of_the_users_own() -> Result<(), ()> {
    use maps::stepper::{Stepper, motor::Limit};
    let sent = |bytes: &[u8]| Transaction::write_vec(bytes.into());
    let mock = Mock::new(&[
        sent(&[0x05, 0x81, 0x01, 0x02]),
        sent(&[0x05, 0x82, 0x1F, 0x00]),
        sent(&[0x05, 0x82, 0x1F, 0x08]),
        sent(&[0x05, 0x02]),
        Transaction::read_vec(vec![0x12, 0x34]),
        sent(&[0x05, 0x82, 0x1F, 0x08, 0x01, 0x01]),
        sent(&[0x05, 0x82, 0x0A, 0x0B]),
        sent(&[0x05, 0x85, 0x03, 0x01]),
    ]);
    let mut chip = Stepper::new(Uart(mock, false));
    chip.motor().ramp().write(|r| r)?;
    chip.motor().current().modify(|r| r.with_run(0x1F))?;
    chip.motor().current().modify(|r| r.with_hold(8))?;
    assert_eq!(chip.motor().load().read()?.0, 0x1234);
    chip.motor().drive().modify(|mut drive| {
        drive.speed.0 += 1;
        drive
    })?;
    chip.write_raw(2, 0x0A0B)?;
    chip.motor().limit().modify(|r| Limit(r.0 + 1))?;
    assert_eq!(chip.motor().limit().read()?.0, 0x0103);
    chip.bus().inner().1 = true;
    assert_eq!(chip.motor().current().reset(), Err(()));
    let drive = chip.motor().drive().read()?;
    assert_eq!((drive.current.0, drive.speed.0), (0x0A0B, 0x0101));
    chip.release().0.done();
    Ok(())
}
