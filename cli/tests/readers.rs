use serde_json::Value;

use crate::samples::{START_UP, custom_rom, edited, line_of, rewritten};
use crate::support::ad9364;

fn decode(file: impl AsRef<[u8]>) -> Value {
    ad9364(&["decode", "-", "--json", "--ref-clock", "40MHz"], file).json()
}

#[track_caller]
fn assert_is_the_start_up(file: &str, format: &str) {
    let found = decode(file);
    let file = file.lines().next().unwrap();
    assert_eq!(found["format"], format, "{file}");
    assert_eq!(found["bbpll_hz"], 960_000_000, "{file}");
    assert_eq!(found["rx_lo_hz"], 920_000_000, "{file}");
    assert_eq!(found["rx_sample_rate_hz"], 15_000_000, "{file}");
    assert_eq!(found["tx_attenuation_db"], 7.25, "{file}");
}

#[test]
fn scripts_are_read_however_they_were_saved() {
    let utf16 = |text: String| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved: [Vec<u8>; 15] = [
        format!("\u{FEFF}{START_UP}").into(),
        utf16(format!("\u{FEFF}{}", edited("\n", "\r\n"))),
        [b"// 20 \xB5s\n", START_UP.as_bytes()].concat(),
        [b"// \xC6\xB5\xC2\xCA\n", START_UP.as_bytes()].concat(),
        edited("\n", "\r").into(),
        edited("\n", " \r\r\n").into(),
        edited("\t", "   ").replace(',', " , ").into(),
        edited("\t", "\u{A0}").replace(',', "，").into(),
        edited("SPIWrite\t", "SPIWrite 0x").into(),
        edited("\n", "// remark\n").into(),
        format!("{START_UP}/* off:\nSPIWrite 231,00 */\n//****\nBlockWrite 2,6\nBBBW_MHz 5").into(),
        edited("\n", " ; remark\n").into(),
        edited("\n", "\x1B[0m\n\x1B[1;32m").into(),
        START_UP.to_lowercase().into(),
        START_UP.to_uppercase().into(),
    ];
    let clean = decode(START_UP);
    for (index, file) in saved.iter().enumerate() {
        assert_eq!(decode(file), clean, "variant {index}");
    }
}

#[test]
fn dumps_are_read_in_their_many_forms() {
    let rows: [fn(u16, u8) -> String; 11] = [
        |a, v| format!("{a:03X}\t{v:02X}"),
        |a, v| format!("0x{a:03X} 0x{v:02X}"),
        |a, v| format!("{a:03x}: {v:02x}"),
        |a, v| format!("0X{a:X}=0X{v:X}"),
        |a, v| format!("{a:x},{v:x}"),
        |a, v| format!("\"0x{a:04X}\";\"0x{v:08X}\""),
        |a, v| format!("Reg[0x{a:03X}] = 0x{v:02X}"),
        |a, v| format!("addr: {a:03X}h, value: {v:02X}h"),
        |a, v| format!("| {a:03X} | {v:02X} | remark |"),
        |a, v| format!("{{0x{a:03X}, 0x{v:02X}}}, // remark"),
        |a, v| format!("0x{a:03X} -> 0x{v:02X} # remark"),
    ];
    for heading in ["", "Board 3, read on 2024-05-01\nAddress,Value\n-----\n"] {
        for row in rows {
            let dump = heading.to_owned() + &rewritten(START_UP, row);
            assert_is_the_start_up(&dump, "register dump");
        }
    }
}

#[test]
fn a_hex_dump_has_many_values_a_row() {
    let dump = "     0  1  2  3  4  5  6  7\n000: 00 XX 5C 5C 4C 12 00 00\n";
    assert_eq!(decode(dump)["rx_port"], "b_balanced");
}

#[test]
fn a_libbladerf_log_has_the_value_first() {
    let prefix = "[VERBOSE @ host/nios_access.c:512]";
    let row = |a, v| {
        format!("{prefix} ad9361_spi:  Write 0x{v:02x} @ addr 0x{a:04x}\n{prefix} other: 0x12 0x34")
    };
    let log = rewritten(START_UP, row);
    assert_is_the_start_up(&log, "libbladeRF log");
    let burst = "ad9361_spi: MWrite 0x00 @ addr 0x0232 (1/2)\n\
                 ad9361_spi: MWrite 0x5d @ addr 0x0231 (2/2)\n";
    assert_eq!(decode(log + burst)["rx_lo_hz"], 930_000_000);
    let read = "ad9361_spi:  MRead 0x4c @ addr 0x0004 (1/2)";
    assert_eq!(decode(read)["tx_port"], "b");
}

#[test]
fn a_traces_bursts_fall_in_address() {
    let writes = rewritten(START_UP, |a, v| format!("W {a:03X} {v:02X}"));
    let trace = format!("> init\nRESET\nD 1000\nR 037 0A\n{writes}");
    assert_is_the_start_up(&trace, "trace");
    let retuned = trace + "> rx_lo 930MHz\nW 235 00 00 00 00 5D\n";
    assert_eq!(decode(retuned)["rx_lo_hz"], 930_000_000);
}

#[test]
fn delays_and_rows_for_address_d_are_told_apart_by_their_company() {
    assert_eq!(decode("D 12\nW 0FA E2\nD 2028\nD 7")["format"], "trace");
    assert_eq!(decode("C 00\nD 12")["format"], "register dump");
}

#[test]
fn a_custom_rom_gives_its_writes() {
    let rom = custom_rom(START_UP);
    assert_is_the_start_up(&rom, "Verilog ROM of 19-bit words");
    let lint = |rom: &str| ad9364(&["lint", "-", "--strict", "--ref-clock", "40MHz"], rom);
    let run = lint(&rom);
    assert!(
        run.code == 0 && run.stdout.contains("waits are unchecked"),
        "{run:?}"
    );
    assert_eq!(lint(&format!("// Rx LO: 930 MHz\n{rom}")).code, 1);
    // Entries that cannot be used are named, and never guessed at.
    for (from, to) in [
        ("10'h231, 8'h5C", "10'h231, low_byte"),
        ("10'h231, 8'h5C", "12'h231, 8'h5C"),
    ] {
        let run = ad9364(
            &["decode", "-", "--json", "--ref-clock", "40MHz"],
            rom.replace(from, to),
        );
        assert_eq!(run.json()["rx_lo_hz"], Value::Null);
        assert!(
            run.stderr
                .contains(&format!("<stdin>:{}: ", line_of(&rom, from))),
            "{run:?}"
        );
    }
}

#[test]
fn a_bad_line_is_named_with_its_cause() {
    for (bad, cause) in [
        ("SPIWrite 400,01", "`400` is not a register address"),
        ("SPIWrite 044,1G", "`1G` is not a register value"),
        ("SPIWrite 044,100", "`100` is not a register value"),
        ("SPIWrite 044", "expected `SPIWrite ADDRESS,VALUE`"),
        ("SPIWrit 044,18", "unknown command `SPIWrit`"),
        ("WAIT -1", "`-1` is not a time"),
        ("WAIT_CALDONE PLL,1", "unknown calibration `PLL`"),
        ("/* SPIWrite 044,18", "this `/*` comment is never closed"),
    ] {
        let run = ad9364(&["decode", "-"], edited("SPIWrite\t044,18", bad));
        let line = line_of(START_UP, "044,18");
        let expected = format!("error: <stdin>:{line}: {cause}");
        assert!(run.stderr.starts_with(&expected), "{run:?}");
        assert_eq!((run.code, &*run.stdout), (2, ""));
    }
}

#[test]
fn other_formats_name_their_bad_lines_too() {
    for (file, message) in [
        ("0FA E2\n0FB\n", ":2: expected a value"),
        ("0FA E2\n0FB 1FF\n", ":2: `1FF` is not a register value"),
        ("0FA E2\n0FB 01 02\n", ":2: expected one value"),
        ("0FA 0xG2\n0FB 08\n", ":1: `0xG2` is not a register value"),
        ("W 002 5C\nW 001 00 00 00\n", ":2: the burst runs below"),
        ("W 002 5C\nX 1\n", ":2: expected `>`"),
        ("x\nad9361_spi: Write 0x12 @\n", ":2: expected `ad9361_spi:"),
        ("Dear reader,\n", ":1: not in a known format"),
        ("// nothing\n", ": empty, or nothing but comments"),
        ("", ": empty"),
    ] {
        let run = ad9364(&["decode", "-"], file);
        assert!(run.code == 2 && run.stderr.contains(message), "{run:?}");
    }
}
