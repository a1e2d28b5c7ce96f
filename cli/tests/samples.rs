//! Small files of our own, and ways to change them.

/// 40 MHz in, BBPLL 960 MHz, 15 MS/s, Rx at 920 MHz, Tx at 2450 MHz.
pub const START_UP: &str = include_str!("fixtures/start-up.txt");

/// [`START_UP`] with some text changed.
#[track_caller]
pub fn edited(from: &str, to: &str) -> String {
    assert!(START_UP.contains(from), "the script has no `{from}`");
    START_UP.replace(from, to)
}

/// The number of the first line that holds `text`.
#[track_caller]
pub fn line_of(file: &str, text: &str) -> usize {
    1 + file.lines().position(|line| line.contains(text)).unwrap()
}

/// The writes of a script, each put into words by `row`.
pub fn rewritten(script: &str, row: impl Fn(u16, u8) -> String) -> String {
    let writes = script.lines().filter_map(|line| {
        let (address, value) = line.strip_prefix("SPIWrite\t")?.split_once(',')?;
        let address = u16::from_str_radix(address, 16).unwrap();
        Some(row(address, u8::from_str_radix(&value[..2], 16).unwrap()))
    });
    writes.map(|row| row + "\n").collect()
}

/// A moving average at unity gain that decimates and interpolates by 2, with `extra` lines.
pub fn wizard_filter(taps: usize, extra: &str) -> String {
    let tap = format!("{}\n", 65536 / taps);
    format!("TX 3 GAIN 0 INT 2\nRX 3 GAIN -6 DEC 2\n{extra}") + &tap.repeat(taps)
}

pub const CLOCKS_FOR_20_MHZ: &str = "\
RTX 1280000000 160000000 160000000 80000000 40000000 20000000
RRX 1280000000 320000000 160000000 80000000 40000000 20000000
BWTX 17000000
BWRX 16000000
";

/// 16 Tx taps at 0 dB and 32 Rx taps at -6 dB.
pub fn evaluation_filter() -> String {
    "Tx Filter,Rx Filter\r\nGAIN=0,GAIN=2\r\n".to_owned()
        + &"4096,2048\r\n".repeat(16)
        + &",2048\r\n".repeat(16)
}

/// Each byte that a trace writes, with its address.
pub fn writes(trace: &str) -> Vec<(u16, u16)> {
    let bursts = trace.lines().filter_map(|line| line.strip_prefix("W "));
    let bytes = bursts.flat_map(|burst| {
        let mut numbers = (burst.split(' ')).map(|hex| u16::from_str_radix(hex, 16).unwrap());
        (0..=numbers.next().unwrap()).rev().zip(numbers)
    });
    bytes.collect()
}

/// The writes of a script as people convert them for an FPGA.
pub fn custom_rom(script: &str) -> String {
    let words = rewritten(script, |a, v| format!("{{1'b1, 10'h{a:03X}, 8'h{v:02X}}}"));
    let entry = |(index, word)| format!("  12'd{index:<4}: word = {word};\n");
    let entries: String = (1..).zip(words.lines()).map(entry).collect();
    format!(
        "function [18:0] word;\ninput [11:0] index;\ncase (index)\n  0: word = {{1'b0, 10'h037, 8'h08}};\n\
         {entries}  default: word = {{1'b1, 10'h231, 8'h00}};\nendcase\nendfunction\n"
    )
}
