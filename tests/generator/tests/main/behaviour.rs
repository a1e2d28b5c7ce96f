//! Runs the snapshotted code of `maps/`.

use std::collections::VecDeque;

use generator_tests::maps;

/// A bus that gives prepared bytes to reads, fails when they run out, and logs each transaction.
#[derive(Default)]
struct Script {
    replies: VecDeque<u8>,
    log: Vec<String>,
}

#[derive(Debug, PartialEq)]
struct NoReply;

impl Script {
    fn replying(replies: &[u8]) -> Self {
        Self {
            replies: replies.iter().copied().collect(),
            log: Vec::new(),
        }
    }

    fn reply(&mut self, address: u64, data: &mut [u8]) -> Result<(), NoReply> {
        self.log.push(format!("read {address:X} x{}", data.len()));
        data.iter_mut().try_for_each(|byte| {
            self.replies
                .pop_front()
                .map(|reply| *byte = reply)
                .ok_or(NoReply)
        })
    }

    fn record(&mut self, address: u64, data: &[u8]) -> Result<(), NoReply> {
        self.log.push(format!("write {address:X} {data:02X?}"));
        Ok(())
    }
}

macro_rules! buses {
    ($($map:ident),*) => {$(
        impl maps::$map::Bus for Script {
            type Error = NoReply;

            fn read(&mut self, address: maps::$map::Address, data: &mut [u8]) -> Result<(), NoReply> {
                self.reply(address.into(), data)
            }

            fn write(&mut self, address: maps::$map::Address, data: &[u8]) -> Result<(), NoReply> {
                self.record(address.into(), data)
            }
        }

        impl maps::$map::AsyncBus for Script {
            type Error = NoReply;

            async fn read(&mut self, address: maps::$map::Address, data: &mut [u8]) -> Result<(), NoReply> {
                self.reply(address.into(), data)
            }

            async fn write(&mut self, address: maps::$map::Address, data: &[u8]) -> Result<(), NoReply> {
                self.record(address.into(), data)
            }
        }
    )*};
}
buses!(
    access,
    arrays,
    instances,
    memory,
    must_be,
    side_effects,
    wide,
    words
);

/// Calls a verb and its async twin, each on a fresh chip, and expects the same traffic of both.
macro_rules! expect {
    ($map:ident . $block:ident . $item:ident, $verb:ident / $twin:ident $arguments:tt, $replies:expr => $log:expr) => {{
        let mut chip = maps::$map::Chip::new(Script::replying(&$replies));
        let outcome = chip.$block().$item().$verb $arguments;
        assert_eq!(chip.release().log, $log);
        let mut chip = maps::$map::Chip::new(Script::replying(&$replies));
        assert_eq!(pollster::block_on(chip.$block().$item().$twin $arguments), outcome);
        assert_eq!(chip.release().log, $log);
        outcome
    }};
}

#[test]
fn must_be_bits_are_right_on_every_write() -> Result<(), NoReply> {
    use maps::must_be::{main::Pump, prelude::*};
    expect!(must_be.main.pump, write/write_async(|r| r), [] => ["write 10 [C6]"])?;
    expect!(must_be.main.pump, write/write_async(|_| Pump(0x01)), [] => ["write 10 [80]"])?;
    expect!(must_be.main.pump, write_value/write_value_async(Pump(0x7F)), [] => ["write 10 [FE]"])?;
    expect!(must_be.main.pump, write_with_zero/write_with_zero_async(|r| r), [] => ["write 10 [80]"])?;
    expect!(must_be.main.pump, reset/reset_async(), [] => ["write 10 [C0]"])?;
    let edit = |r: Pump| r.with_current(u5::new(1));
    expect!(must_be.main.pump, modify/modify_async(edit), [0x3F] => ["read 10 x1", "write 10 [82]"])?;
    expect!(must_be.main.pump, modify/modify_async(edit), [0x40] => ["read 10 x1", "write 10 [C2]"])
}

#[test]
fn only_a_strobe_that_is_asked_for_fires() -> Result<(), NoReply> {
    expect!(side_effects.main.events, modify/modify_async(|r| r), [0xCD] => ["read 20 x1", "write 20 [25]"])?;
    expect!(side_effects.main.events, modify/modify_async(|r| r.with_done(true).with_fault(false)), [0xE1]
        => ["read 20 x1", "write 20 [41]"])?;
    expect!(side_effects.main.events, write/write_async(|r| r.with_start(true)), [] => ["write 20 [A0]"])?;
    expect!(side_effects.main.events, write_with_zero/write_with_zero_async(|r| r), [] => ["write 20 [20]"])?;
    expect!(side_effects.main.events, reset/reset_async(), [] => ["write 20 [20]"])
}

#[test]
fn a_cache_is_told_which_bits_change() {
    use maps::side_effects::{Register, main::Events, metadata};
    assert_eq!(
        (
            Events::STROBE_MASK,
            Events::VOLATILE_MASK,
            Events::WRITE_ONLY_MASK
        ),
        (0xE0, 0xF7, 0x08)
    );
    let info = metadata::register_at(0x20).unwrap();
    assert_eq!(
        (info.self_clearing_mask(), info.write_one_to_clear_mask()),
        (0x80, 0x40)
    );
    assert_eq!((info.volatile_mask(), info.writable_mask()), (0xF7, 0xEF));
}

#[test]
fn each_access_has_its_verbs() -> Result<(), NoReply> {
    assert_eq!(
        expect!(access.main.status, read/read_async(), [7] => ["read 0 x1"])?.0,
        7
    );
    expect!(access.main.command, reset/reset_async(), [] => ["write 1 [12]"])?;
    expect!(access.main.scratch, modify/modify_async(|r| r), [9] => ["read 2 x1", "write 2 [09]"])
}

#[test]
fn nothing_is_written_after_a_failed_read() {
    use maps::words::prelude::*;
    assert_eq!(
        expect!(access.main.scratch, modify/modify_async(|r| r), [] => ["read 2 x1"]),
        Err(NoReply)
    );
    assert_eq!(
        expect!(words.main.delta, write/write_async(i10::new(1)), [] => ["read 9 x1"]),
        Err(NoReply)
    );
}

#[test]
fn signed_and_ranged_fields_keep_to_their_bits() {
    use maps::numbers::{main::*, prelude::*};
    const TRIM: Trim = Trim(0)
        .with_offset(i5::new(-2))
        .with_divider(Ranged::of::<5>());
    assert_eq!(
        (TRIM.0, TRIM.offset().value(), TRIM.divider().value()),
        (0xF5, -2, 5)
    );
    assert_eq!(
        Trim(0x07).divider().value(),
        7,
        "a read shows what the chip holds, in range or not"
    );
    assert_eq!(Slope(0x05).with_value(saturate(-100)).0, 0xD5);
    assert_eq!(format!("{TRIM:?}"), "Trim { offset: -2, divider: 5 }");
}

#[test]
fn numbers_are_made_without_panics() {
    use maps::numbers::prelude::*;
    assert_eq!(
        [-1, 63, 64].map(|code| saturate::<u6>(code).value()),
        [0, 63, 63]
    );
    assert_eq!(
        [-17, -3, 16].map(|code| saturate::<i5>(code).value()),
        [-16, -3, 15]
    );
    assert_eq!(
        (
            saturate::<bool>(2),
            saturate::<u8>(u64::MAX),
            saturate::<u64>(-1)
        ),
        (true, 255, 0)
    );
    assert_eq!(
        [0, 3, 7].map(|code| Ranged::<1, 6>::saturating(code).value()),
        [1, 3, 6]
    );
    assert_eq!(
        [0, 1, 6, 7].map(|code| Ranged::<1, 6>::try_new(code).is_ok()),
        [false, true, true, false]
    );
    assert_eq!(fit::<u6>(63), Ok(u6::new(63)));
    assert_eq!(Ranged::<1, 6>::try_from(6).map(i32::from), Ok(6));
    assert_eq!(
        fit::<u6>(64).unwrap_err().to_string(),
        "64 is outside the field's range, 0 to 63"
    );
}

#[test]
fn enums_survive_unlisted_codes() {
    use maps::enums::{enums::*, main::Config, prelude::*};
    let modes = [0x00, 0x20, 0x40, 0x50, 0x70].map(|raw| Config(raw).mode());
    assert_eq!(
        modes,
        [
            Mode::Idle,
            Mode::Run,
            Mode::Test,
            Mode::Test,
            Mode::Unlisted(u3::new(7))
        ]
    );
    assert_eq!(
        Config(0x0F).with_mode(modes[4]).with_edge(Edge::Falling).0,
        0xFF
    );
    assert_eq!(
        [0x00, 0x80].map(|raw| Config(raw).edge()),
        [Edge::Rising, Edge::Falling]
    );
}

#[test]
fn instances_have_their_own_addresses_and_resets() -> Result<(), NoReply> {
    use maps::instances::port::{Instance, Level};
    const RIGHT: u8 = Instance::Right.address::<Level>();
    assert_eq!(RIGHT, 0x82);
    expect!(instances.left.level, reset/reset_async(), [] => ["write 42 [17]"])?;
    expect!(instances.right.level, write/write_async(|r| r), [] => ["write 82 [40]"])
}

#[test]
fn a_word_goes_in_bursts_no_longer_than_the_chip_allows() -> Result<(), NoReply> {
    let count = maps::words::prelude::u20::new(0xABCDE);
    expect!(words.main.count, write/write_async(count), [] => ["write 3 [CA, BC]", "write 1 [DE]"])?;
    assert_eq!(
        expect!(words.main.count, read/read_async(), [0xFA, 0xBC, 0xDE] => ["read 3 x2", "read 1 x1"])?,
        count
    );
    Ok(())
}

#[test]
fn a_word_keeps_its_neighbours_and_writes_its_trigger_last() -> Result<(), NoReply> {
    let delta = maps::words::prelude::i10::new(-300);
    expect!(words.main.delta, write/write_async(delta), [0xD5] => ["read 9 x1", "write 1 [D4]", "write 9 [59]"])?;
    assert_eq!(
        expect!(words.main.delta, read/read_async(), [0xD4, 0xFB] => ["read 1 x1", "read 9 x1"])?,
        delta
    );
    expect!(words.main.latched, write/write_async(7), [0x33] => ["read 1 x1", "write 2 [07]", "write 1 [33]"])?;
    assert_eq!(
        expect!(words.main.latched, read/read_async(), [7] => ["read 2 x1"])?,
        7
    );
    let info = maps::words::metadata::word_named("main", "delta").unwrap();
    assert_eq!(
        info.code(|address| Some(if address == 1 { 0xD4 } else { 0xFB })),
        Some(-300)
    );
    Ok(())
}

#[test]
fn wide_registers_go_in_the_chips_byte_order() -> Result<(), NoReply> {
    use maps::{memory::uart::DataLow, wide::prelude::*};
    expect!(wide.main.sample, reset/reset_async(), [] => ["write 2 [12, 34, 56]"])?;
    assert_eq!(
        expect!(wide.main.sample, read/read_async(), [1, 2, 3] => ["read 2 x3"])?.0,
        0x01_0203
    );
    expect!(wide.main.timer, write/write_async(|r| r.with_ticks(u40::new(0xA1_A2A3_A4A5))), []
        => ["write 3 [A1, A2, A3, A4, A5, 00, 00, 01]"])?;
    expect!(wide.main.both, write/write_async(0x1122_3344), [] => ["write 0 [33, 44, 11, 22]"])?;
    assert_eq!(
        expect!(wide.main.both, read/read_async(), [3, 4, 1, 2] => ["read 0 x4"])?,
        0x0102_0304
    );
    assert_eq!(
        expect!(memory.uart0.data, read/read_async(), [1, 2, 3, 4] => ["read 40000004 x4"])?.0,
        0x0403_0201
    );
    expect!(memory.uart0.data_low, write_value/write_value_async(DataLow(0x1234)), [] => ["write 40000004 [34, 12]"])
}

#[test]
fn metadata_has_origins_and_scales() {
    let gain = maps::origins::metadata::register_named("main", "gain").unwrap();
    assert_eq!(
        (gain.address, gain.reset, gain.reset_mask, gain.about.source),
        (0x0A, 0x10, 0xF0, Some("Table 3"))
    );
    assert_eq!(gain.field("coarse").unwrap().about.origin, "manual");
    assert_eq!(
        gain.field("fine").unwrap().about.mark,
        Some("Not in the manual.")
    );
    assert!(maps::origins::metadata::register_at(0x09).is_none());

    let pump = maps::must_be::metadata::register_at(0x10).unwrap();
    assert_eq!(
        (pump.must_be_mask(), pump.must_be_value(), pump.open_mask()),
        (0x81, 0x80, 0x40)
    );
    let scale = pump.field("current").unwrap().meaning.scale.unwrap();
    assert_eq!(
        (scale.unit, scale.step.numerator, scale.step.denominator),
        ("uA", 125, 10)
    );
}

#[test]
fn an_index_chooses_the_register() -> Result<(), NoReply> {
    use maps::arrays::{Chip, prelude::*};
    let mut chip = Chip::new(Script::default());
    for index in Index::all() {
        chip.main().channel(index).reset()?;
    }
    chip.main().tap(Index::of::<2>()).reset()?;
    chip.main().side(Index::new(1).unwrap()).reset()?;
    chip.main().right().reset()?;
    let addresses: Vec<_> = chip
        .bus()
        .log
        .iter()
        .map(|line| line.split(' ').nth(1).unwrap())
        .collect();
    assert_eq!(addresses, ["400", "440", "480", "4C0", "18", "32", "32"]);
    let refusal = Index::<4>::new(4).unwrap_err();
    assert_eq!((refusal.code, refusal.max), (4, 3));
    Ok(())
}

#[test]
fn an_index_chooses_the_field() {
    use maps::arrays::{main::Channel, prelude::*};
    let value = Channel(0x1E30_00E4);
    let gains: Vec<_> = Index::all()
        .map(|index| value.gain(index).value())
        .collect();
    let lanes: Vec<_> = Index::all()
        .map(|index| value.lane(index).value())
        .collect();
    assert_eq!((gains, lanes), (vec![0, 1, 2, 3], vec![1, -2, 3]));
    assert_eq!(value.with_gain(Index::of::<2>(), u2::new(1)).0, 0x1E30_00D4);
    assert_eq!(
        value.with_lane(Index::of::<2>(), i4::new(-1)).0,
        0x1EF0_00E4
    );
}
