//! The AD9364's PAC: exact bytes on the SPI bus, blocking and async.

use ad9364_pac::{
    Ad9364, AsyncBus, Bus, Instruction, Spi, SpiError, enums::EnsmState, metadata, prelude::*,
};
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use pollster::block_on;

use crate::mocks::{gets, sends};

type Chip = Ad9364<Spi<Mock<u8>>>;
type Frame = Vec<Transaction<u8>>;

/// Runs both closures, each against exactly these frames, and gives their one result.
fn expect<T: PartialEq + std::fmt::Debug>(
    frames: &[Frame],
    blocking: impl FnOnce(&mut Chip) -> T,
    twin: impl AsyncFnOnce(&mut Chip) -> T,
) -> T {
    let mut chips = [(); 2].map(|()| Ad9364::new(Spi::new(Mock::new(&frames.concat()))));
    let outcome = blocking(&mut chips[0]);
    assert_eq!(block_on(twin(&mut chips[1])), outcome);
    chips
        .into_iter()
        .for_each(|chip| chip.release().release().done());
    outcome
}

#[test]
fn a_read_is_an_instruction_and_a_byte() {
    let state = expect(
        &[gets(&[0x00, 0x17], &[0x1A])],
        |chip| chip.ensm().state().read(),
        async |chip| chip.ensm().state().read_async().await,
    );
    assert_eq!(state.unwrap().ensm(), EnsmState::Fdd);
}

#[test]
fn modify_sets_the_must_be_bit() {
    let current = u6::new(0x15);
    expect(
        &[gets(&[0x02, 0x7B], &[0x40]), sends(&[0x82, 0x7B], &[0xD5])],
        |chip| {
            chip.tx_synth()
                .charge_pump()
                .modify(|r| r.with_current(current))
        },
        async |chip| {
            chip.tx_synth()
                .charge_pump()
                .modify_async(|r| r.with_current(current))
                .await
        },
    )
    .unwrap();
}

#[test]
fn a_word_is_one_descending_burst() {
    let fraction = u23::new(0x2C_CDCE);
    expect(
        &[sends(&[0xA2, 0x35], &[0x2C, 0xCD, 0xCE])],
        |chip| chip.rx_synth().fraction().write(fraction),
        async |chip| chip.rx_synth().fraction().write_async(fraction).await,
    )
    .unwrap();
    let read = expect(
        &[gets(&[0x22, 0x75], &[0xAC, 0xCD, 0xCE])],
        |chip| chip.tx_synth().fraction().read(),
        async |chip| chip.tx_synth().fraction().read_async().await,
    );
    assert_eq!(read, Ok(fraction));
}

#[test]
fn the_byte_that_starts_the_vco_calibration_goes_last() {
    let integer = u11::new(0x178);
    expect(
        &[
            gets(&[0x02, 0x32], &[0x86]),
            sends(&[0x92, 0x32], &[0x81, 0x78]),
        ],
        |chip| chip.rx_synth().integer().write(integer),
        async |chip| chip.rx_synth().integer().write_async(integer).await,
    )
    .unwrap();
}

#[test]
fn raw_access_goes_as_given() {
    expect(
        &[sends(&[0x82, 0x3B], &[0x01])],
        |chip| chip.write_raw(0x23B, 0x01),
        async |chip| chip.write_raw_async(0x23B, 0x01).await,
    )
    .unwrap();
    let read = expect(
        &[gets(&[0x03, 0xFF], &[9])],
        |chip| chip.read_raw(0x3FF),
        async |chip| chip.read_raw_async(0x3FF).await,
    );
    assert_eq!(read, Ok(9));
    let data = [1, 2, 3, 4, 5, 6, 7, 8];
    expect(
        &[sends(&[0xF0, 0x07], &data)],
        |chip| Bus::write(chip.bus(), 0x007, &data),
        async |chip| AsyncBus::write(chip.bus(), 0x007, &data).await,
    )
    .unwrap();
}

#[test]
fn a_burst_that_the_protocol_cannot_express_is_not_sent() {
    for (address, length) in [(0x100, 0), (0x100, 9), (0x400, 1), (0x001, 3)] {
        let data = vec![0; length];
        let outcome = expect(
            &[],
            |chip| Bus::write(chip.bus(), address, &data),
            async |chip| AsyncBus::write(chip.bus(), address, &data).await,
        );
        assert_eq!(outcome, Err(SpiError::InvalidBurst { address, length }));
    }
}

#[test]
fn a_refusal_names_the_limits() {
    let refusal = SpiError::<()>::InvalidBurst {
        address: 1,
        length: 3,
    };
    assert_eq!(
        refusal.to_string(),
        "cannot transfer 3 bytes down from 0x001: a burst is 1 to 8 registers within 0x000 to 0x3FF"
    );
}

#[test]
fn instructions_decode() {
    assert_eq!(
        Instruction::decode([0xA2, 0x35]),
        Instruction {
            write: true,
            address: 0x235,
            length: 3
        }
    );
    assert_eq!(
        Instruction::decode([0x73, 0xFF]),
        Instruction {
            write: false,
            address: 0x3FF,
            length: 8
        }
    );
}

#[test]
fn every_register_is_found_by_its_address_and_its_name() {
    assert!(metadata::REGISTERS.len() >= 438);
    for register in metadata::REGISTERS {
        assert_eq!(metadata::register_at(register.address), Some(register));
        assert_eq!(
            metadata::register_named(register.instance, register.name),
            Some(register)
        );
    }
}
