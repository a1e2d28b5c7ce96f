//! Shows that reading takes time in proportion to a file's size, up to the limits.
//!
//! `cargo bench -p ad9364-cli --bench readers` prints the seconds per mebibyte of `decode`. A word
//! after `--` chooses the shapes that have it in their name.

use std::io::sink;
use std::time::Instant;

const MEBIBYTES: [usize; 4] = [1, 4, 16, 32];
const WRITES: [(u16, u8); 4] = [(0x2A6, 0x0E), (0x2A8, 0x0E), (0x3DF, 0x01), (0x073, 0x28)];

/// Its name, its start, its row for a number and a write, and its end.
type Shape = (
    &'static str,
    &'static str,
    fn(usize, u16, u8) -> String,
    &'static str,
);

#[rustfmt::skip]
const SHAPES: [Shape; 16] = [
    ("C calls", "void start() {\n", |_, a, v| format!("    radio_put(bus, {a:#05x}, {v:#04x}); // a remark\n"), "}"),
    ("C on one line", "", |_, a, v| format!("if (mode) led(1); else radio_put(bus, {a:#05x}, {v:#04x}); "), ""),
    ("C functions", "", |n, a, v| format!("static void step_{n}(void) {{ radio_put({a:#05x}, {v:#04x}); }}\n"), ""),
    ("C frames", "char t[][3] = {\n", |_, a, v| format!("    {{{:#x}, {:#x}, {v:#04x}}}, // a remark\n", 0x80 | a >> 8, a & 0xFF), "};"),
    ("C tables", "", |n, a, v| format!("const short table_{n}[] = {{{a:#05x}, {v:#04x}}};\n"), ""),
    ("Verilog ROM", "case (n)\n", |n, a, v| format!("    {n}: word <= 20'h{a:03X}{v:02X}; // a remark\n"), "endcase"),
    ("Verilog states", "case (n)\n", |n, a, v| format!("    {n}: if (ready) begin address <= 10'h{a:X}; data <= 8'h{v:X}; n <= n + 1; end\n"), "endcase"),
    ("Verilog choices", "assign q =\n", |n, a, v| format!("    (step_number == {n}) ? 18'h{a:03X}{v:02X} :\n"), "0;\nendmodule"),
    ("Verilog ladder", "", |n, a, v| format!("    if (step_number == {n}) word <= 20'h{a:03X}{v:02X}; // a remark\n"), ""),
    ("VHDL array", "constant rom : t := (\n", |n, a, v| format!("    {n} => x\"{a:03X}{v:02X}\", -- a remark\n"), "others => x\"00000\");"),
    ("shell", "#!/bin/sh\n", |_, a, v| format!("echo {a:#05x} {v:#04x} > direct_reg_access\n"), ""),
    ("shell functions", "#!/bin/sh\n", |n, a, v| format!("f{n}() {{ iio_reg ad9361-phy {a} {v}; }}; f{n}\n"), ""),
    ("capture", "Time,Packet,MOSI\n", |n, a, v| format!("0.1,{n},{:#x}\n0.1,{n},{:#x}\n0.1,{n},{v:#x}\n", 0x80 | a >> 8, a & 0xFF), ""),
    ("SPI bytes", "", |_, a, v| format!("spi-1: {:02X} {:02X} {v:02X}\n", 0x80 | a >> 8, a & 0xFF), ""),
    ("log", "", |n, a, v| format!("[{n}.5] radio write reg {a:#x} val {v:#x}\n[{n}.6] the fan is at speed {n}\n"), ""),
    ("log of many devices", "", |n, a, v| format!("W unit{n} {a:#x} {v:#x}\n"), ""),
];

fn main() {
    let wanted = std::env::args().skip(1).find(|word| !word.starts_with('-'));
    println!(
        "{:20}{}",
        "s/MiB at",
        MEBIBYTES.map(|size| format!("{size:>7} MiB")).concat()
    );
    for (name, start, row, end) in SHAPES {
        if wanted.as_ref().is_some_and(|word| !name.contains(word)) {
            continue;
        }
        let cells = MEBIBYTES.map(|size| {
            let mut text = start.to_owned();
            for (number, &(address, value)) in WRITES.iter().cycle().enumerate() {
                if text.len() + 200 > size << 20 {
                    break;
                }
                text += &row(number, address, value);
            }
            text += end;
            let began = Instant::now();
            let code = ad9364_cli::execute(
                ["decode", "-"],
                &mut text.as_bytes(),
                &mut sink(),
                &mut sink(),
            );
            let mark = if code == 0 { ' ' } else { '*' };
            format!(
                "{:>10.3}{mark}",
                began.elapsed().as_secs_f64() / size as f64
            )
        });
        println!("{name:20}{}", cells.concat());
    }
    println!("* refused: past a limit, or with too few writes that fit");
}
