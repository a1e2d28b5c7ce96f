use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use ad9364_sim::{ComplaintKind, Cost, Options, Reading, Simulator, Yield};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{Operation, SpiDevice};

use crate::support::{complaints, micros};

#[test]
fn a_burst_goes_to_falling_addresses_however_it_is_split() {
    let sim = Simulator::default();
    let mut spi = sim.spi();
    spi.transaction(&mut [
        Operation::Write(&[0xA0]),
        Operation::Write(&[0x2A, 1, 2, 3]),
    ])
    .unwrap();
    assert_eq!(
        [0x02A, 0x029, 0x028].map(|address| sim.register(address)),
        [Some(1), Some(2), Some(3)]
    );

    let mut answer = [0; 3];
    spi.transaction(&mut [
        Operation::Write(&[0x20, 0x2A]),
        Operation::Read(&mut answer),
    ])
    .unwrap();
    assert_eq!(answer, [1, 2, 3]);
    let mut frame = [0x10, 0x29, 0xFF, 0xFF];
    spi.transfer_in_place(&mut frame).unwrap();
    assert_eq!(frame, [0, 0, 2, 3]);
    let mut answer = [0; 3];
    spi.transfer(&mut answer, &[0x00, 0x37]).unwrap();
    assert_eq!(answer, [0, 0, 0x0A]);
    assert_eq!(
        sim.cost(),
        Cost {
            transactions: 4,
            bytes: 17
        }
    );
    assert_eq!(complaints(&sim), []);
}

#[test]
fn traffic_and_delays_advance_the_clock() {
    let sim = Simulator::new(
        Options::new()
            .spi_hz(1_000_000)
            .transaction_overhead(micros(300)),
    );
    sim.write(0x029, &[1, 2]);
    assert_eq!(sim.now(), micros(332));
    sim.delay().delay_ms(5000);
    sim.spi()
        .transaction(&mut [Operation::DelayNs(1000)])
        .unwrap();
    assert_eq!(sim.now(), micros(5_000_333));
    sim.wait(Duration::MAX);
    assert_eq!(sim.now(), Duration::MAX);
}

#[test]
fn the_reset_pin_needs_a_millisecond_low_and_one_high() {
    for (low, high, expected) in [(1000, 1000, 0), (999, 1000, 1), (1000, 999, 1)] {
        let sim = Simulator::default();
        let (mut pin, mut delay) = (sim.reset_pin(), sim.delay());
        sim.write(0x036, &[0x12]);
        pin.set_low().unwrap();
        delay.delay_us(low);
        pin.set_high().unwrap();
        delay.delay_us(high);
        assert_eq!(sim.read(0x036), 0xFF);
        assert_eq!(complaints(&sim), vec![ComplaintKind::ShortReset; expected]);
    }
}

#[test]
fn a_chip_held_in_reset_ignores_the_bus() {
    let sim = Simulator::default();
    sim.reset_pin().set_low().unwrap();
    sim.spi().write(&[0x80, 0x36, 0x12]).unwrap();
    assert_eq!(sim.register(0x036), Some(0xFF));
}

#[test]
fn the_soft_reset_works_without_complaint() {
    let sim = Simulator::default();
    sim.write(0x036, &[0x12]);
    sim.write(0x000, &[0x81]);
    sim.write(0x000, &[0x00]);
    assert_eq!(sim.register(0x036), Some(0xFF));
    assert_eq!(complaints(&sim), []);
}

#[test]
fn read_only_registers_keep_their_value() {
    let sim = Simulator::default();
    sim.write(0x037, &[0x00]);
    assert_eq!(sim.read(0x037), 0x0A);
    assert_eq!(complaints(&sim), []);
}

#[test]
fn wrong_must_be_bits_are_reported_with_their_transaction() {
    let sim = Simulator::default();
    sim.write(0x23B, &[0x8C]);
    sim.write(0x23B, &[0x0C]);
    let reported: Vec<String> = sim.complaints().iter().map(ToString::to_string).collect();
    let expected = "transaction 1: 0x0C in register 0x23B has wrong must-be bits: \
                    under mask 0x80 they are 0x80, which makes 0x8C";
    assert_eq!(reported, [expected]);
}

#[test]
fn readings_show_in_their_registers_and_outlast_a_reset() {
    let sim = Simulator::default();
    sim.set_reading(Reading::Temperature(1));
    sim.set_reading(Reading::Temperature(0x2D));
    sim.set_reading(Reading::AuxAdc(0xABC));
    sim.set_reading(Reading::Overload(0x14));
    sim.set_reading(Reading::Rssi {
        symbol: 0x123,
        preamble: 0x0F0,
    });
    sim.reset();
    let addresses = [0x00E, 0x01E, 0x01F, 0x2B8, 0x1A7, 0x1AB, 0x1A8, 0x1AC];
    assert_eq!(
        addresses.map(|address| sim.read(address)),
        [0x2D, 0xAB, 0x0C, 0x14, 0x91, 1, 0x78, 0]
    );
}

#[test]
fn an_async_write_dropped_at_its_await_is_lost_or_has_landed() {
    let mut context = Context::from_waker(Waker::noop());
    for (when, first_poll, after_drop) in [
        (Yield::Never, Poll::Ready(Ok(())), 7),
        (Yield::Before, Poll::Pending, 0),
        (Yield::After, Poll::Pending, 7),
    ] {
        let sim = Simulator::default();
        sim.set_yield(when);
        let mut spi = sim.spi();
        let write = embedded_hal_async::spi::SpiDevice::write(&mut spi, &[0x80, 0x28, 7]);
        assert_eq!(pin!(write).poll(&mut context), first_poll);
        assert_eq!(sim.register(0x028), Some(after_drop), "{when:?}");
    }
}

#[test]
fn an_async_delay_is_pending_once() {
    let mut context = Context::from_waker(Waker::noop());
    let sim = Simulator::default();
    sim.set_yield(Yield::Before);
    let mut delay = sim.delay();
    let mut wait = pin!(embedded_hal_async::delay::DelayNs::delay_us(&mut delay, 40));
    assert!(wait.as_mut().poll(&mut context).is_pending());
    assert!(wait.poll(&mut context).is_ready());
    assert_eq!(sim.now(), micros(40));
}

#[test]
fn a_fork_is_independent_and_a_restore_keeps_handles_connected() {
    let sim = Simulator::default();
    let mut spi = sim.spi();
    let saved = sim.fork();
    spi.write(&[0x80, 0x28, 1]).unwrap();
    assert_eq!(saved.register(0x028), Some(0));
    sim.restore(&saved);
    sim.restore(&sim);
    assert_eq!(
        (sim.register(0x028), sim.cost()),
        (Some(0), Cost::default())
    );
    spi.write(&[0x80, 0x28, 2]).unwrap();
    assert_eq!(
        (sim.register(0x028), saved.register(0x028)),
        (Some(2), Some(0))
    );
}

#[test]
fn no_bytes_make_it_panic() {
    let mut seed = 0x9364_u64;
    let mut random = move || {
        seed = seed
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as u16
    };
    for (round, reference_hz) in [0, 1, 40_000_000, u32::MAX]
        .into_iter()
        .cycle()
        .take(8)
        .enumerate()
    {
        let options = Options::new()
            .reference_hz(reference_hz)
            .alc_follows_frequency(true);
        let sim = Simulator::new(options.unknown_start(round >= 4));
        for _ in 0..6000 {
            // Half of the traffic goes to the low addresses, where most behaviour is.
            let address = random() % if random() % 2 == 0 { 0x080 } else { 0x408 };
            match random() % 64 {
                0 => sim.audit(),
                1 => drop(sim.settings()),
                2 => sim.set_enable_pin(random() % 2 == 0),
                3 => sim.set_profile_pins(random() as u8),
                4..=9 => sim.load(address, random() as u8),
                10..=19 => drop(sim.read(address)),
                _ => sim.write(address, &[random() as u8; 9][..usize::from(random() % 10)]),
            }
        }
        assert!(
            sim.complaints()
                .iter()
                .map(ToString::to_string)
                .any(|text| text.contains("must-be"))
        );
    }
}
