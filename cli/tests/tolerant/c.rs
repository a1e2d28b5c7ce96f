use serde_json::json;

use super::*;
use crate::scratch::Scratch;

fn calls() -> String {
    rows(|a, v| format!("    put(0x{a:03X}, 0x{v:02X});"))
}

pub fn pairs() -> String {
    rows(|a, v| format!("    {{0x{a:03X}, 0x{v:02X}}},"))
}

/// The start-up as calls, followed by more statements.
fn program(before: &str, after: &str) -> String {
    format!(
        "{before}\nint start(int mode)\n{{\n{}{after}\n    return 0;\n}}\n",
        calls()
    )
}

pub fn shapes() -> Vec<String> {
    let function = |body: String| format!("void start(struct bus *b) {{\n{body}}}\n");
    let array = |body: String| format!("static const struct entry table[] = {{\n{body}}};\n");
    let frame = |a: u16, v| format!("0x{:02X}, 0x{:02X}, 0x{v:02X}", 0x80 | a >> 8, a & 0xFF);
    let list = |row: fn(u16, u8) -> String| rows(row).replace('\n', ", ");
    vec![
        calls(),
        "spi_pins(SCK, MOSI, MISO)\n;\n".to_owned() + &calls(),
        array(rows(|a, v| format!("{{AD9364_WRITE, {a:#x}, {v:#x}}},"))),
        program(
            "#include <stdint.h>\nextern void put(unsigned, unsigned);",
            "pause_ms(2);",
        ),
        function(rows(|a, v| format!("rc |= wr(b, {a}, {v});"))),
        function(rows(|a, v| {
            format!("b->io.poke8(\n  {a:#x}u,\n  (uint8_t){v:#b} /* note */);")
        })),
        function(rows(|a, v| format!("send({v:#x}, {a:#x});"))),
        function(rows(|a, v| {
            format!("if (wr(b, {a:#x}, {v:#x}, 10) < 0) goto fail;")
        })),
        function(rows(|a, v| format!("spi({});", frame(a, v)))),
        function(rows(|a, v| {
            format!("spi24(0x80{a:03X}{v:02X} >> 4 & 0x800000 | 0x{a:03X}{v:02X});")
        })),
        function(rows(|a, v| {
            format!("wr(RADIO, {a:#x}, {v:#x}); wr(CLOCK, 0x231, 1);")
        })),
        function(rows(|a, v| {
            format!("wr({a:#x}, {v:#x}); rd({a:#x}, &x); glue(0x231, 1);")
        })),
        "#define W(a, v) do { wr(dev, (a), (v)); } while (0)\n".to_owned()
            + &function(rows(|a, v| format!("W({a:#x}, {v:#x});"))),
        array(pairs()),
        array(rows(|a, v| format!("{{ .value = {v}, .reg = {a} }},"))),
        array(rows(|a, v| {
            format!("{{OP_WRITE, {a:#x}, {v:#x}, 5}}, {{OP_DELAY, 0, 20, 0}},")
        })),
        array(rows(|a, v| format!("REG({a:#x}, {v:#x}),"))),
        array(rows(|a, v| {
            format!(
                "{{{}}}, {{0x00, 0x5E, 0x71}}, {{0xF0, 0x03, 0xE8}},",
                frame(a, v)
            )
        })),
        array(rows(|a, v| format!("{},", frame(a, v)))),
        array(rows(|a, v| format!("{a:#x}, {v:#x},"))),
        array(rows(|a, v| format!("0x{a:04X}{v:04X},"))),
        array(rows(|a, v| format!("{{{:#x}, {v:#x}}},", 0x8000 | a))),
        format!(
            "short at[] = {{{}}};\nshort taps[] = {{-3, 270, 1024}};\nchar to[] = {{{}}};\n\
             void start(void) {{ for (i = 0; i < sizeof to; i++) put(at[i], to[i]); }}\n",
            list(|a, _| format!("{a:#x}")),
            list(|_, v| format!("{v:#x}")),
        ),
        function(rows(|a, v| {
            format!("send(b, (uint8_t[]){{{}}}, 3);", frame(a, v))
        })),
        function(rows(|a, v| format!("send(0x8{a:03X}{v:02X}, 24);"))),
        format!(
            "class Radio {{ Radio() : n{{2}} {{}}\n{}}};",
            function(calls())
        ),
        format!("const std::array<Entry, 99> table{{{{\n{}}}}};", pairs()),
        rows(|a, v| format!("{{{}}},", frame(a, v))),
        array(rows(|a, v| format!("{a:#x}, {v:#x},")) + "0xFFFF"),
        array(rows(|a, v| format!("3, {},", frame(a, v))) + "0"),
        array(format!(
            "{{{}}}, {{{}}}",
            list(|a, _| a.to_string()),
            list(|_, v| v.to_string())
        )),
        array(pairs())
            + "static void play(const struct entry *p, int n) { while (n--) { put(p->reg, p->value); p++; } }\n\
               int main(void) { play(table, ARRAY_SIZE(table)); }\n",
    ]
}

#[test]
fn writes_are_found_in_every_shape() {
    assert_all_read(&shapes(), "C source");
}

#[test]
fn the_count_and_the_lines_passed_over_are_told() {
    let file = program("", "pause_ms(2);\nled(1);\n\nled(0);");
    let (run, first) = (run(&file, &[]), line_of(&file, "pause_ms"));
    let (second, last) = (first + 1, first + 3);
    let note = format!(
        "read {} writes; passed over lines {first}-{second}, {last}\n",
        count()
    );
    assert!(run.stderr.ends_with(&note), "{}", run.stderr);
    assert_eq!(run.json()["writes_read"], count());
    assert_eq!(
        run.json()["lines_passed_over"],
        json!([first, second, last])
    );
}

#[test]
fn what_a_loop_a_branch_or_a_computation_decides_is_unknown() {
    for (before, after) in [
        ("", "if (mode) put(0x231, 0x5D);"),
        ("", "if (mode) led(1); else {\nput(0x231, 0x5D); }"),
        (
            "",
            "switch (mode) { case 0: break;\ncase 1: put(0x231, 0x5D); break; }",
        ),
        ("", "mode && put(0x231, 0x5D);"),
        ("", "if (retune) return 0;\nput(0x231, 0x5D);"),
        ("", "if (thread_mode) return 0;\nput(0x231, 0x5D);"),
        (
            "",
            "if (read_only || !entries) return 0;\nput(0x231, 0x5D);",
        ),
        ("", "if (digitalRead(4)) return 0;\nput(0x231, 0x5D);"),
        ("", "if (set_later) return 0;\nput(0x231, 0x5D);"),
        ("", "if (mode == 2) return 0;\nput(0x231, 0x5D);"),
        ("", "if (mode) goto done;\nput(0x231, 0x5D); done: ;"),
        ("", "while (busy()) put(0x231, 0x5D);"),
        ("", "for (int i = 0; i < 5; i++) put(0x231 + i, word[i]);"),
        ("", "put(0x231, mode ? 0x5D : 0x5C);"),
        ("", "int n = 0x5C; n++;\nput(0x231, n); // 0x5D"),
        ("", "put(0x231, 0x15D);"),
        ("", "put_bits(0x231, 0x01, 1);"),
        ("", "put_burst(0x235, bytes, 5);"),
        ("", "#ifdef HIGH\nput(0x231, 0x5D);\n#endif"),
        (
            "#if BOARD == 2\n#define N 0x5D\n#else\n#define N 0x5C\n#endif",
            "put(0x231, N);",
        ),
        (
            "void tune(int n) { n += 1;\nput(0x231, n); }",
            "tune(0x5C);",
        ),
        ("void hop(void) { put(0x231, 0x5D); }", ""),
        (
            "void hop(void) { put(0x231, 0x5D); }\nint main(void) { start(0); spawn(hop); }",
            "",
        ),
        ("", "spi_write_byte(0x231, 0x5D);"),
        ("", "auto hop = [&]() { put(0x231, 0x5D); };"),
        (
            "void hop(int n) { led(n); }\nvoid hop(char n) { put(0x231, 0x5D); }",
            "hop(1);",
        ),
        (
            "",
            "#ifdef A\nif (a) {\n#else\nif (b) {\n#endif\nput(0x231, 0x5D); }",
        ),
        (
            "",
            "char raw[] = {0x82, 0x31, 0x5D}; spi_send(raw, 3); // 0x231",
        ),
        (
            "const int hop[][2] = {{0x232, 0}, {0x233, 0},\n{0x231, 0x5D}};",
            "if (mode) load(hop);",
        ),
    ] {
        let file = program(before, after);
        let mut lines = before.lines().chain(after.lines());
        assert_undecided(&file, lines.rfind(|line| line.contains("0x23")).unwrap());
    }
}

#[test]
fn what_constants_decide_is_known() {
    for (before, after, megahertz) in [
        (
            "#define N (0x5A + 3)\nenum { LOW = 0x231 };",
            "put(LOW, N);",
            930,
        ),
        ("static const int n = 0135;", "put(0x231, n);", 930),
        ("void tune(int n) { put(0x231, n); }", "tune(0x5D);", 930),
        (
            "#define HIGH 1",
            "if (HIGH) put(0x231, 0x5D); else put(0x231, 0x5E);",
            930,
        ),
        ("", "if (locked() == 0) return -1;\nput(0x231, 0x5D);", 930),
        (
            "",
            "#if 0\nput(0x231, 0x5D);\n#endif\n// put(0x231, 0x5D);",
            920,
        ),
        (
            "",
            "puts(\"put(0x231, 0x5D);\"); return 0; put(0x231, 0x5D);",
            920,
        ),
        ("", "// in C:\\\nput(0x231, 0x5D);", 920),
        (
            "",
            "if (spi_read(0x37) != 10) return 0;\nput(0x231, 0x5D);",
            930,
        ),
        ("", "for (;;) blink();\nput(0x231, 0x5D);", 920),
        (
            "const int good[][2] = {{0x2AB, 7}, {0x2AC, 0xFF}, {0x231, 0x5D}};",
            "for (i = 0; i < 3; i++) expect(good[i][0], good[i][1]);",
            920,
        ),
        ("", "for (i = 0; i < 40; i++) put(0x200 + i, adc[i]);", 920),
        (
            "void set(int a, int m) { put(a, get(a) | m); }",
            "set(0x073, 1);",
            920,
        ),
        (
            "void hop(void) { put(0x231, 0x5D); }\nint main(void) { return start(0); }",
            "",
            920,
        ),
    ] {
        assert_eq!(
            rx_lo(&program(before, after)),
            Some(megahertz),
            "{before} {after}"
        );
    }
}

#[test]
fn functions_run_in_the_order_of_their_calls() {
    let hop = "void hop(void) { put(0x231, 0x5D); }";
    let main = |calls| program(hop, "") + &format!("int main(void) {{ {calls} }}");
    assert_eq!(rx_lo(&main("start(0); hop();")), Some(930));
    assert_eq!(rx_lo(&main("hop(); start(0);")), Some(920));
    let chosen = run(&program(hop, ""), &["--only", "start"]).json();
    assert_eq!(chosen["rx_lo_hz"], 920_000_000);
    assert!(
        run(&main(""), &["--only", "stop"])
            .stderr
            .contains("`stop`")
    );
}

#[test]
fn an_unknown_address_leaves_nothing_known() {
    for statement in [
        "put(REG_FROM_A_HEADER, 1);",
        "if (mode) put(0x000, 0x81);",
        "ad9361_set_rx_sampling_freq(phy, 5000000);",
        "iio_channel_attr_write_longlong(lo, \"frequency\", 5000000);",
    ] {
        let found = run(&program("", statement), &[]).json();
        assert_eq!(found["bbpll_hz"], Value::Null);
        assert_eq!(found["unknown_writes"][0]["last_address"], 0x3FF);
    }
}

#[test]
fn a_header_beside_the_file_gives_its_names() {
    let scratch = Scratch::new();
    scratch.file(
        "names.h",
        "#ifndef NAMES\n#define NAMES\n#define LOW 0x231\n#endif\n",
    );
    let text = program("#include \"names.h\"", "put(LOW, 0x5D);");
    let path = scratch.file("start.c", &text);
    let found = ad9364(&["decode", &path, "--json", "--ref-clock", "40MHz"], "").json();
    assert_eq!(found["rx_lo_hz"], 930_000_000);
}

#[test]
fn a_condition_around_everything_is_taken_to_hold() {
    let file = format!("#ifdef WITH_RADIO\n{}#endif\n", program("", ""));
    assert_read(&file);
    assert!(
        run(&file, &[])
            .stderr
            .contains(":1: this condition is taken to hold")
    );
    let other = program("", "put(0x231, 0x5D);").replace("start", "other");
    assert_eq!(
        rx_lo(&file.replace("#endif", &format!("#else\n{other}#endif"))),
        None
    );
}

#[test]
fn comments_give_the_reference_and_are_checked() {
    let file = program(
        "/* Board 2\n * REFCLK_IN: 40 MHz */",
        "// Rx LO 940 MHz\nput(0x231, 0x5D);",
    );
    let run = ad9364(&["lint", "-"], &file);
    let finding = format!(":{}: error: the comment says", line_of(&file, "940"));
    assert!(
        run.stdout.contains(&finding) && run.stdout.contains("1 error"),
        "{run:?}"
    );
}

#[test]
fn other_programs_are_refused() {
    let other_chip = (0..60).map(|at| format!("wr({}, {});\n", at + 16, at * 37 % 256));
    let taps = (0..64).map(|at| format!("{}, ", at * at * 977 % 65536));
    for file in [
        format!("void f() {{\n{}}}", other_chip.collect::<String>()),
        format!(
            "// AD9361\nshort taps[] = {{{}}};",
            taps.collect::<String>()
        ),
        format!(
            "short sensor[][2] = {{\n{}}};\nint n = sizeof sensor;",
            (0x200..0x220)
                .map(|at| format!("{{{at:#x}, 0}},\n"))
                .collect::<String>()
        ),
        "/* Straps:\n * 0 | 1\n */\nint straps = pins(4);".into(),
        "int main() {\n  gpio_set(3, 1);\n  return max(1, 2);\n}".into(),
        "def start():\n".to_owned() + &calls().replace(';', ""),
        format!("fn start() {{\n{}}}", calls()),
        rows(|a, v| format!("spi_write {a:#x} {v:#x}")) + "if $high {\nspi_write 0x231 0x5D\n}",
    ] {
        assert_refused(&file, "not in a known format");
    }
    assert_refused(
        &program("", "").replace("\n}", ""),
        "is the file cut short?",
    );
}

#[test]
fn a_flag_after_the_value_may_mark_a_read() {
    let flagged = rows(|a, v| format!("spi({a:#x}, {v:#x}, 1);"));
    assert_undecided(&format!("{flagged}spi(0x231, 0x00, 0);"), "0x231, 0x00");
}

#[test]
fn a_few_writes_need_the_chips_name_or_its_marks() {
    let few = "void f() {\nput(0x073, 40);\nput(0x074, 0);\nput(0x109, 9);\n}";
    assert_refused(few, "not in a known format");
    assert_eq!(run(few, &["--only", "f"]).json()["writes_read"], 3);
    assert_eq!(
        run(&format!("// AD9364\n{few}"), &[]).json()["writes_read"],
        3
    );
    let word: String = (0x231..=0x235)
        .map(|at| format!("put({at}, 1);\n"))
        .collect();
    assert_eq!(run(&word, &[]).json()["writes_read"], 5);
}

#[test]
fn a_longer_frame_among_calls_is_a_burst() {
    let frames = rows(|a, v| format!("send({:#x}, {:#x}, {v:#x});", 0x80 | a >> 8, a & 0xFF));
    assert_eq!(
        rx_lo(&(frames + "send(0x92, 0x32, 0x00, 0x5D);")),
        Some(930)
    );
}
