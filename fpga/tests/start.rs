//! Starting the core, its clock and its Tx source.

use std::convert::Infallible;

use ad9364::{CmosLayout, DataPort, Hertz};
use ad9364_axi::registers::Index;
use ad9364_axi::{Bus, Core, Error, TxSource};
use ad9364_sim::{Fault, Simulator};

use super::{Board, BusFault};

#[test]
fn start_leaves_the_registers_of_one_channel() {
    let mut board = Board::new(|_| {});
    // What other software left, and two settings that are the design's.
    let left = [0x0410, 0x0458, 0x4414, 0x4454].map(|offset| (offset, 0x9_0005));
    board.model.fpga().registers.extend(left);
    board
        .model
        .fpga()
        .registers
        .extend([(0x0044, 2), (0x4048, 0x10)]);
    let clock = board.start().unwrap();
    assert!(clock.as_hz().abs_diff(61_440_000) < 1_526, "{clock}");
    assert_eq!(
        board.get([0x0040, 0x0044, 0x4040, 0x4048, 0x404C]),
        [3, 6, 3, 0x30, 1]
    );
    assert_eq!(
        board.get([0x0400, 0x0410, 0x0414, 0x0418]),
        [0x251, 0, 0x4000_0000, 0]
    );
    assert_eq!(
        board.get([0x0440, 0x0450, 0x0454, 0x0458]),
        [0x251, 0, 0x4000, 0]
    );
    assert_eq!(board.get([0x4414, 0x4418, 0x4454, 0x4458]), [0, 3, 0, 3]);
    let mut order = board.model.fpga().writes.clone();
    order.retain(|(offset, _)| [0x0040, 0x4040, 0x4044, 0x4458].contains(offset));
    assert_eq!(
        order[..6],
        [
            (0x0040, 0),
            (0x4040, 0),
            (0x4458, 3),
            (0x0040, 3),
            (0x4040, 3),
            (0x4044, 1)
        ]
    );
}

#[test]
fn the_framing_follows_the_port() {
    for (port, two_channels, registers, clock_mhz) in [
        (DataPort::lvds(), true, [0, 0, 3], 40),
        (DataPort::cmos(), false, [4, 0x20, 0], 10),
        (DataPort::cmos(), true, [0, 0, 1], 20),
    ] {
        let mut board = Board::new(|it| {
            (it.data_port, it.sample_rate) = (port, Hertz::from_mhz(10));
            it.data_port.two_channel_timing = two_channels;
        });
        let clock = board.start().unwrap();
        assert!(clock.as_hz().abs_diff(clock_mhz * 1_000_000) < 1_526);
        assert_eq!(board.get([0x0044, 0x4048, 0x404C]), registers);
    }
}

#[test]
fn the_clock_is_measured_afresh() {
    let mut board = Board::new(|_| {});
    board.model.fpga().bus_hz = 50e6;
    board.core = Core::new(board.model.clone(), board.sim.delay(), Hertz::from_mhz(50));
    assert_eq!(board.core.measure_clock(), Err(Error::NotStarted));
    board.start().unwrap();
    board.radio.set_sample_rate(Hertz::from_mhz(5)).unwrap();
    board.model.fpga().registers.insert(0x0058, 2);
    let doubled = board.core.measure_clock().unwrap();
    assert!(doubled.as_hz().abs_diff(20_000_000) < 1_526, "{doubled}");
    board.sim.inject(Fault::DataClockStopped);
    assert_eq!(board.core.measure_clock(), Ok(Hertz::new(0)));
}

#[test]
fn a_missing_or_wrong_clock_fails_the_start() {
    let mut board = Board::started(|_| {});
    for (bus_hz, agrees) in [
        (101.9e6, true),
        (98.1e6, true),
        (102.1e6, false),
        (98e6, false),
    ] {
        board.model.fpga().bus_hz = bus_hz;
        assert_eq!(board.start().is_ok(), agrees, "{bus_hz}");
    }
    board.model.fpga().bus_hz = 122.88e6;
    assert_eq!(
        board.start().unwrap_err().to_string(),
        "DATA_CLK is 50 MHz, not 61.44 MHz: check the sample rate and the bus clock"
    );
    // A rate that the chip does not have must not stretch the waits.
    let before = board.sim.now();
    let slip = board.core.start(&board.config.data_port, Hertz::new(30));
    assert!(matches!(slip, Err(Error::WrongClock { .. })));
    assert!((board.sim.now() - before).as_millis() < 5);
    board.sim.inject(Fault::DataClockStopped);
    assert_eq!(board.start(), Err(Error::NoClock));
    assert_eq!(
        board.core.set_tx_source(TxSource::Dma),
        Err(Error::NotStarted)
    );
}

#[test]
fn another_core_is_refused_before_its_reset() {
    for (offset, value, message) in [
        (
            0x4000,
            0x0007_0062,
            "the core's Tx half has version 7: 8 is the oldest that works",
        ),
        (
            0x4000,
            0xDEAD_DEAD,
            "no axi_ad9361 answers (read 0xDEADDEAD)",
        ),
        (0x0000, 0, "no axi_ad9361 answers (read 0x00000000)"),
        (
            0x000C,
            0x80,
            "the core was built for CMOS, but the chip's port is LVDS",
        ),
    ] {
        let mut board = Board::new(|_| {});
        board.model.fpga().registers.insert(offset, value);
        let error = board.start().unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
        assert!(
            board
                .model
                .fpga()
                .writes
                .iter()
                .all(|write| write.0 == 0x0008)
        );
    }
    let mut board = Board::new(|it| it.data_port = DataPort::cmos());
    board
        .model
        .fpga()
        .registers
        .extend([(0x0000, 0x0004_0062), (0x4000, 0x0008_0062)]);
    board.start().unwrap();
    board.model.fpga().registers.insert(0x000C, 0);
    assert_eq!(
        board.start(),
        Err(Error::BuiltFor(ad9364::Signalling::Lvds))
    );
}

/// Reads as one word, whatever is written.
struct Stuck(u32);

impl Bus for Stuck {
    type Error = Infallible;

    fn read(&mut self, _: u16) -> Result<u32, Infallible> {
        Ok(self.0)
    }

    fn write(&mut self, _: u16, _: u32) -> Result<(), Infallible> {
        Ok(())
    }
}

#[test]
fn what_cannot_work_is_refused() {
    let start = |port: &DataPort, bus_hz| {
        let mut core = Core::new(
            Stuck(0xA_0300),
            Simulator::default().delay(),
            Hertz::new(bus_hz),
        );
        core.start(port, Hertz::from_mhz(10)).unwrap_err()
    };
    for hz in [0, 100, 1_000_000_001] {
        assert_eq!(
            start(&DataPort::lvds(), hz),
            Error::BusClock(Hertz::new(hz))
        );
    }
    assert_eq!(
        start(&DataPort::lvds(), 1_000_000),
        Error::NotFound(0xA_0300)
    );
    let changes: [fn(&mut DataPort); 5] = [
        |it| it.cmos_layout = CmosLayout::DualPortFullDuplex,
        |it| it.single_data_rate = true,
        |it| it.alternate_word_order = true,
        |it| it.pulsed_rx_frame = false,
        |it| it.rx_at_twice_tx_rate = true,
    ];
    for change in changes {
        let mut port = DataPort::cmos();
        change(&mut port);
        assert_eq!(start(&port, 100_000_000), Error::UnsupportedPort);
    }
}

#[test]
fn a_bus_error_anywhere_in_the_start_is_reported() {
    let mut board = Board::started(|_| {});
    let count = board.model.fpga().accesses;
    for access in 0..count - 4 {
        let next = board.model.fpga().accesses;
        board.model.fpga().failing_access = Some(next + access);
        assert_eq!(board.start(), Err(Error::Bus(BusFault)), "{access}");
    }
    board.start().unwrap();
}

#[test]
fn the_source_of_both_channels_is_chosen() {
    let mut board = Board::started(|_| {});
    use TxSource::*;
    for (source, code) in [
        (Dds, 0),
        (Pattern, 1),
        (Dma, 2),
        (Zeros, 3),
        (Rx, 8),
        (Sequence, 9),
    ] {
        board.core.set_tx_source(source).unwrap();
        assert_eq!(board.get([0x4418, 0x4458, 0x4044]), [code, code, 0]);
        assert_eq!(board.model.fpga().writes.last(), Some(&(0x4044, 1)));
    }
}

#[test]
fn the_typed_registers_use_the_same_bus() {
    let mut board = Board::new(|_| {});
    let mut registers = board.core.registers();
    let version = registers.tx_half().version().read().unwrap();
    assert_eq!(
        (version.major(), version.minor(), version.patch()),
        (9, 2, 0x62)
    );
    (registers.tx_q().tone_phase(Index::of::<1>()))
        .write(|r| r.with_start(0x1234).with_step(0x0800))
        .unwrap();
    assert_eq!(board.get([0x444C]), [0x1234_0800]);
}
