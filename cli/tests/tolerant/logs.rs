use super::*;

fn frame(address: u16, value: u8) -> [u8; 3] {
    [0x80 | (address >> 8) as u8, address as u8, value]
}

fn bytes(header: &str, row: impl Fn(usize, u8) -> String) -> String {
    header.to_owned() + "\n" + &numbered(|n, a, v| frame(a, v).map(|byte| row(n, byte)).join("\n"))
}

fn by_packet() -> String {
    bytes("Time [s],Packet ID,MOSI,MISO", |n, byte| {
        format!("0.{n:04},{n},0x{byte:02X},0x00")
    })
}

pub fn captures() -> Vec<String> {
    let events = |a, v| {
        let results =
            frame(a, v).map(|byte| format!("\"SPI\",\"result\",0.1,1e-6,0x{byte:02X},0xFF\n"));
        format!(
            "\"SPI\",\"enable\",0.1,1e-6,,\n{}\"SPI\",\"disable\",0.1,1e-6,,",
            results.concat()
        )
    };
    vec![
        by_packet(),
        format!(
            "Radio board, second try\n\n{}",
            by_packet().replace(',', ";").replace("0.", "0,")
        ),
        bytes("Time [s],Packet ID,MOSI,MISO", |_, byte| {
            format!("0.1,,'{byte}' (0x{byte:02X}),")
        }),
        bytes("Id,Time[ns],0:SPI: MOSI data", |n, byte| {
            format!("{n},100,{byte:02X}")
        }),
        "time,cs,mosi\n".to_owned()
            + &rows(|a, v| {
                frame(a, v)
                    .map(|byte| format!("1,0,{byte:#x}\n1,1,0x82"))
                    .join("\n")
            }),
        bytes("Time,DIN,DOUT", |_, byte| format!("1,{byte:#018x},0x00")),
        bytes("Time [s],Packet ID,MOSI", |n, byte| match byte {
            b'0'..=b'z' => format!("1,{n},{}", char::from(byte)),
            _ => format!("1,{n},'{byte}'"),
        }),
        bytes("time\tmosi", |_, byte| format!("1\t{byte}")),
        bytes("Time [s],Packet ID,MOSI,MISO", |n, byte| {
            format!("0.1,{n},0b{:04b} {:04b},", byte >> 4, byte & 15)
        }),
        "name,type,start_time,duration,\"mosi\",\"miso\"\n".to_owned() + &rows(events),
        "Time,MOSI transfer\n".to_owned()
            + &rows(|a, v| format!("1,{}", frame(a, v).map(|it| format!("{it:02X}")).join(" "))),
        "Time [s],Packet ID,MOSI,MISO\n".to_owned()
            + &numbered(|n, a, v| format!("0.1,{n},0x8{a:03X}{v:02X},0x000000")),
    ]
}

pub fn byte_lists() -> Vec<String> {
    vec![
        bytes("", |n, byte| {
            format!("{n}0-{n}8 SPI: MOSI data: {byte:02X}\n{n}0-{n}8 SPI: MISO data: 00")
        }),
        bytes(
            "Time [s],Analyzer Name,Decoded Protocol Result",
            |_, byte| format!("0.1,SPI,MOSI: {byte:#04x};  MISO: 0x00"),
        ),
        rows(|a, v| format!("spi-1: {:02X} {:02X} {v:02X}", 0x80 | a >> 8, a & 0xFF)),
        "memory_initialization_radix=16;\nmemory_initialization_vector=\n".to_owned()
            + &rows(|a, v| format!("8{a:03X}{v:02X},")),
    ]
}

pub fn logs() -> Vec<String> {
    vec![
        rows(|a, v| {
            format!(
                "[  12.345678] ad9361 spi0.0: ad9361_spi_write: reg {a:#X} val {v:#X}\n[  12.4] usb 1-1: new device 3"
            )
        }),
        rows(|a, v| format!("W clock 0x231 0x01\nW radio {a:#x} {v:#x}\nR radio 0x05E 0x80")),
        rows(|a, v| {
            format!(
                "W radio {a:#x} {v:#x}{}\ndone\nend",
                if v > 9 { " add a dc path" } else { "" }
            )
        }),
        rows(|a, v| format!("write reg={a:x} val={v:x};")),
        rows(|a, v| format!("Wclock 231 01\nWradio {a:03X} {v:02X}\nRradio 05E 80")),
        rows(|a, v| format!("10:15:02.117 INFO spi: wrote {v:#04x} to register {a:#05x}")),
        rows(|a, v| format!("spi cs=0 write addr={a} data={v}\nspi cs=1 write addr=561 data=1")),
    ]
}

pub fn dumps() -> Vec<String> {
    vec![
        rows(|a, v| {
            format!(
                "Mar  3 04:05:06 host app[71]: radio reg: {a:3x}, val: {v:2x}\nMar  3 04:05:07 host fan 3 of 5"
            )
        }),
        rows(|a, v| format!("[ 3.141] {a:03x}: {v:02x}\n[ 3.142] link is up")),
        rows(|a, v| format!("0x{a:03X} 0x{v:02X}\nstill reading")),
        rows(|a, v| {
            format!(
                "I (1200) main: AD9364 Reg[0x{a:03X}] = 0x{v:02X} (ok)\nI (1201) main: pmic Reg[0x231] = 0x01"
            )
        }),
        rows(|a, v| format!("radio: REG_{a:03X}={v:02X}")),
        rows(|a, v| format!("radio: register {a} ({a:#x}) is {v:#x}")),
    ]
}

#[test]
fn captures_logs_and_dumps_are_read_in_every_shape() {
    for (files, format) in [
        (captures(), "logic analyser's CSV"),
        (byte_lists(), "list of SPI bytes"),
        (logs(), "log of register accesses"),
        (dumps(), "register dump"),
    ] {
        assert_all_read(&files, format);
    }
}

/// The capture, and then packets of these bytes, each sent and answered.
fn followed_by(packets: &[&[(u8, u8)]]) -> String {
    let packets = (1000..).zip(packets).flat_map(|(n, bytes)| {
        bytes
            .iter()
            .map(move |(sent, answered)| format!("1.0,{n},{sent:#x},{answered:#x}\n"))
    });
    by_packet() + &packets.collect::<String>()
}

#[test]
fn a_capture_has_bursts_and_answers() {
    assert_eq!(
        rx_lo(&followed_by(&[&[(0x92, 0), (0x32, 0), (0, 0), (0x5D, 0)]])),
        Some(930)
    );
    let port = |answer| {
        run(
            &format!(
                "Time,MOSI,MISO
1,0x00,0xFF
1,0x04,0xFF
1,0x00,{answer}"
            ),
            &[],
        )
        .json()["tx_port"]
            .clone()
    };
    assert_eq!(port("0x4C"), "b");
    // A probe that has come off.
    assert_eq!(port("0xFF"), Value::Null);
    let cut = followed_by(&[&[(0x92, 0), (0x32, 0), (0, 0)]]);
    assert_undecided(&cut, "1.0,1000");
}

#[test]
fn a_capture_that_cannot_be_trusted_is_refused() {
    let unframed = bytes("Time,MOSI", |_, byte| format!("1,{byte:#x}"));
    assert_refused(
        &unframed.replacen("1,0x83\n", "", 1),
        "begin within a transaction",
    );
    let reversed = bytes("Time,Packet,MOSI", |n, byte| {
        format!("1,{n},{:#x}", byte.reverse_bits())
    });
    assert_refused(&reversed, "not this chip's traffic");
    assert_refused(
        "Time,CLK,MOSI\n1,0,1\n2,1,1\n3,0,0\n",
        "levels of the wires",
    );
    assert_refused(
        "Time,MOSI,MISO\n1,0x00,0x83\n2,0x00,0xDF\n3,0x00,0x01",
        "swapped with MISO",
    );
    assert_refused(
        &followed_by(&[&[(0x80, 0), (0, 0), (0x24, 0)]]),
        "least significant bit first",
    );
    assert_refused(&by_packet().replace("0x5C", "0xZZ"), "`0xZZ` is not a byte");
}

#[test]
fn a_log_names_what_it_passes_over_and_refuses_a_bad_row() {
    let [log, _, bare, ..] = &dumps()[..] else {
        panic!()
    };
    let passed_over = run(log, &[]).json()["lines_passed_over"].clone();
    let even: Vec<_> = (1..=count()).map(|n| 2 * n).collect();
    assert_eq!(passed_over, Value::from(even));
    assert_refused(
        &log.replace("val: 7a", "val: 17a"),
        "`17a` is not a register value",
    );
    assert_refused(
        &bare.replace("0x231 0x5C", "0x231"),
        "expected an address and a value",
    );
}

#[test]
fn a_logged_write_in_another_form_is_unknown() {
    let log = rows(|a, v| format!("W radio {a:#x} {v:#x}"));
    for odd in [
        "W radio 0x232 0x00 0x5D",
        "W radio 0x231 ??",
        "W radio 0x231 0x5D failed",
        "W radio 0x231 0x5D ret -5",
        "W radio 0x231 0x5D (-EIO)",
        "W radio 0x231 0x5D status=3",
        "W radio 0x231 0x5D TIMEOUT",
        "W radio reg 0x231 mask 0x01 val 0x01",
        "radio writef 0x231 0x01",
        "retry: W radio 0x231 0x5D",
    ] {
        assert_undecided(&format!("{log}{odd}"), odd);
    }
    assert_eq!(
        rx_lo(&format!("{log}W radio 0x231 0x5D error=0")),
        Some(930)
    );
    assert_eq!(rx_lo(&format!("{log}R radio 0x231 0x00 ret=-5")), Some(920));
}

#[test]
fn one_of_two_radios_is_read() {
    let log = rows(|a, v| {
        let other = if a == 0x231 { 0x5D } else { v };
        format!("spi0.0 write {a:#x} {v:#x}\nspi0.1 write {a:#x} {other:#x}")
    });
    assert_read(&log);
    assert!(
        run(&log, &[])
            .stderr
            .contains("`spi0.1` are taken to be about another device")
    );
    assert_eq!(
        run(&log, &["--only", "spi0.1"]).json()["rx_lo_hz"],
        930_000_000
    );
}

#[test]
fn a_dump_may_count_in_decimal_or_by_rows() {
    let value = |address| if address == 0x073 { 40 } else { 0 };
    let row = |n: usize| {
        (0..16)
            .map(|at| format!(" {:02X}", value(16 * n + at)))
            .collect::<String>()
    };
    for dump in [
        (0..0x80)
            .map(|a| format!("reg {a} {:#04x}\n", value(a)))
            .collect::<String>(),
        (0..0x80)
            .map(|a| format!("reg {a:03} {:#04x}\n", value(a)))
            .collect(),
        (0..8).map(|n| format!("{n}:{}\n", row(n))).collect(),
    ] {
        assert_eq!(run(&dump, &[]).json()["tx_attenuation_db"], 10.0, "{dump}");
    }
}

#[test]
fn a_log_of_another_chip_is_refused() {
    let log: String = (2..8)
        .map(|at| format!("[1.5] codec8731: reg {at:#x} val 0x0\n"))
        .collect();
    assert_refused(&log, "not in a known format");
}
