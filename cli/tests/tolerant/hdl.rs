use super::*;

fn case(entries: &str) -> String {
    format!(
        "module rom(input [7:0] n);\nalways @(posedge clk) if (rst) q <= 0; else case (n)\n{entries}endcase\nendmodule\n"
    )
}

fn words() -> String {
    numbered(|n, a, v| format!("  8'd{n}: q <= 20'h{a:03X}{v:02X};"))
}

/// Each write takes two states, as does the read that follows it.
fn states() -> String {
    numbered(|n, a, v| {
        let [write, wait, read, test] = [0, 1, 2, 3].map(|step| 4 * n + step);
        format!(
            "{write}: begin wr_n <= 0; a <= 10'h{a:03X}; d <= 8'h{v:02X}; n <= n + 1; end\n\
             {wait}: begin wr_n <= 1; if (fin) n <= n + 1; end\n\
             {read}: begin rd_n <= 0; a <= 10'h231; n <= n + 1; end\n\
             {test}: begin rd_n <= 1; if (fin) begin if (answer[7]) n <= n + 1; else n <= {read}; end end"
        )
    })
}

/// The state machine, with more states that are labelled `@0`, `@1` and so on.
fn machine(more: &str) -> String {
    let labelled = (0..6).fold(more.to_owned(), |text, at| {
        text.replace(&format!("@{at}"), &(4 * count() + at).to_string())
    });
    case(&(states() + &labelled + "\n"))
}

fn vhdl(declarations: &str, body: &str) -> String {
    format!(
        "library IEEE;\nuse IEEE.std_logic_1164.all;\nENTITY rom IS port (clk : in std_logic); END ENTITY;\n\
         architecture rtl of rom is\n{declarations}\nbegin\n{body}\nend architecture;\n"
    )
}

pub fn verilog_shapes() -> Vec<String> {
    let reversed = |text: String| {
        text.lines()
            .rev()
            .map(|line| format!("{line}\n"))
            .collect::<String>()
    };
    let named = numbered(|n, a, v| {
        format!(
            "S{n}: if (!busy) begin a <= {a}; d <= {v}; state <= S{}; end",
            n + 1
        )
    });
    let (first, rest) = named.split_once('\n').unwrap();
    vec![
        case(&words()),
        case(&reversed(words())),
        case(&words().replace('\n', " ").replace(" <= ", "\n<=\n#1 ")),
        case(&words()).to_uppercase(),
        case(&(words() + "200: q <= 20'h40000;\n201: q <= 20'h80000;\ndefault: q <= 20'h23100;\n")),
        case(&numbered(|n, a, v| {
            format!(
                "{n}: q = 24'h{:06X};",
                0x80_0000 | u32::from(a) << 8 | u32::from(v)
            )
        })),
        case(&numbered(|n, a, v| {
            format!("{n}: q = {{1'b1, 3'd0, 2'b00, 10'h{a:X}, 8'b{v:b}}};")
        })),
        case(&numbered(|n, a, v| {
            format!("{n}: q = {{8'd{v}, 10'd{a}}};")
        })),
        "`define W 2'd2\n".to_owned()
            + &case(&numbered(|n, a, v| {
                format!("{n}: q = {{`W, 10'h{a:X}, 8'h{v:X}}};")
            })),
        machine(""),
        case(&numbered(|n, a, v| {
            format!("{n}: q = {{`ELSEWHERE, 10'h{a:X}, 8'h{v:X}}};")
        })),
        case(&numbered(|n, a, v| {
            format!("{n}: q = word(10'h{a:X}, 8'h{v:X});")
        })),
        case(&numbered(|n, a, v| {
            format!("{n}: q = {{10'h{a:X}, 8'h{v:X}, 8'd0}};")
        })),
        case(&numbered(|n, a, _| format!("{n}: a <= 10'h{a:X};")))
            + &case(&numbered(|n, _, v| format!("{n}: d <= 8'h{v:X};"))),
        case(&numbered(|n, a, v| {
            format!("{}: a <= 10'h{a:X};\n{}: d <= 8'h{v:X};", 2 * n, 2 * n + 1)
        })),
        numbered(|n, a, v| format!("if (n == {n}) q <= 20'h{a:03X}{v:02X};")),
        "if (rst) q <= 0;\n".to_owned()
            + &numbered(|n, a, v| format!("else if (n == {n}) q <= 20'h{a:03X}{v:02X};")),
        "localparam [1:0] WAIT = 2'd0, WRITE = 2'd1;\n".to_owned()
            + &case(&numbered(|n, a, v| {
                format!("{n}: q = {{WRITE, 10'h{a:X}, 8'h{v:X}}};")
            })),
        case(&format!("{first}\n{}", reversed(rest.to_owned()))).replace("(n)", "(state)"),
        format!(
            "initial begin\n{}end\n",
            numbered(|n, a, v| format!("rom[{n}] = 18'h{a:03X}{v:02X};"))
        ),
        numbered(|n, a, v| format!("assign at[{n}] = 10'h{a:X}; assign to[{n}] = 8'h{v:X};")),
        format!(
            "localparam [17:0] ROM [0:99] = '{{\n{}}};\nendmodule",
            rows(|a, v| format!("{{10'h{a:X}, 8'h{v:X}}},"))
        )
        .replace(",\n};", "};"),
        format!(
            "initial begin\n{}end\nendmodule\n",
            rows(|a, v| format!("#10 spi_write(10'h{a:X}, 8'h{v:X});"))
        ),
        format!(
            "assign q =\n{}0;\nendmodule\n",
            numbered(|n, a, v| format!("(n == {n}) ? 18'h{a:03X}{v:02X} :"))
        ),
    ]
}

pub fn vhdl_shapes() -> Vec<String> {
    let table = |rows: String| {
        vhdl(
            &format!("constant ROM : rom_t := (\n{rows}others => (others => '0'));"),
            "q <= ROM(n);",
        )
    };
    let process = |arms: String| {
        vhdl(
            "",
            &format!(
                "p: process (clk) begin\nif rising_edge(clk) then\ncase n is\n{arms}when others => null;\nend case;\nend if;\nend process;"
            ),
        )
    };
    vec![
        table(rows(|a, v| format!("x\"{a:03X}{v:02X}\", -- a remark"))),
        table(numbered(|n, a, v| {
            format!("{n} => '1' & \"{a:010b}\" & X\"{v:02X}\",")
        })),
        table(rows(|a, v| {
            format!("(addr => 10x\"{a:X}\", data => x\"{v:02X}\"),")
        })),
        table(rows(|a, v| format!("(16#{a:X}#, {v}),"))),
        table(rows(|a, v| format!("word(16#{a:X}#, x\"{v:02X}\"),"))),
        process(numbered(|n, a, v| {
            format!("when {n} => a <= to_unsigned({a}, a'length); d <= x\"{v:02X}\";")
        })),
        process(numbered(|n, a, v| {
            format!("when {n} => q <= x\"8{a:03X}_{v:02X}\";")
        })),
        process(numbered(|n, a, v| {
            format!(
                "when {n} =>\n if ready = '1' then a <= std_logic_vector(to_unsigned({a}, 10)); d <= x\"{v:02X}\"; n <= n + 1; end if;"
            )
        })),
        vhdl(
            "",
            &format!(
                "with n select q <=\n{}x\"00000\" when others;",
                numbered(|n, a, v| format!("x\"{a:03X}{v:02X}\" when {n},"))
            ),
        ),
        vhdl(
            "",
            &format!(
                "process begin\n{}wait;\nend process;",
                rows(|a, v| format!("put(x\"{a:03X}\", x\"{v:02X}\", bus_out);\nwait for 1 us;"))
            ),
        ),
    ]
}

#[test]
fn verilog_is_read_in_every_shape() {
    assert_all_read(&verilog_shapes(), "Verilog source");
}

#[test]
fn vhdl_is_read_in_every_shape() {
    assert_all_read(&vhdl_shapes(), "VHDL source");
}

#[test]
fn an_entry_that_a_signal_decides_is_unknown() {
    for entry in [
        "200: q <= {12'h231, low};",
        "200: q <= band ? 20'h2315D : 20'h2315E;",
        "200: if (band) q <= 20'h2315D; else q <= 20'h40000;",
        "200: case (band) 0: q <= 20'h2315D; 1: q <= 20'h2315E; endcase",
        "200: q <= 20'h2315D; 200: q <= 20'h2315E;",
        "200: q <= 20'h6315D;",
        "`ifdef HIGH\n200: q <= 20'h2315D;\n`endif",
    ] {
        let line = entry.lines().find(|line| line.starts_with("200")).unwrap();
        assert_undecided(&case(&format!("{}{entry}\n", words())), line);
    }
}

#[test]
fn a_state_that_may_be_skipped_is_unknown() {
    let hop = "begin wr_n <= 0; a <= 10'h231; d <= 8'h5D; n <= n + 1; end";
    let last = "begin wr_n <= 0; a <= 10'h073; d <= 8'h04; end";
    for more in [
        format!("@0: if (hop) n <= n + 1;\n@1: {hop}"),
        format!("@0: ready <= 1;\n@1: {hop}"),
        format!("@0: if (band) n <= @1; else n <= @2;\n@1: {hop}\n@2: {last}"),
        format!(
            "@0: begin if (band) {} n <= n + 1; end",
            hop.replace("n <= n + 1;", "")
        ),
        "@0: begin wr_n <= 0; a <= 10'h231; if (band) d <= 8'h5D; else d <= 8'h5E; end".into(),
        format!("@0: {}", hop.replace("8'h5D", "word[7:0]")),
    ] {
        let state = more.lines().find(|line| line.contains("h231")).unwrap();
        assert_undecided(&machine(&more), &state[2..]);
    }
    let rejoined = machine(&format!(
        "@0: if (band) n <= @1; else n <= @2;\n@1: {hop}\n@2: {last}"
    ));
    assert_eq!(run(&rejoined, &[]).json()["tx_attenuation_db"], 1.0);
}

#[test]
fn a_state_machine_is_followed_by_its_transitions() {
    let write = |value| format!("begin wr_n <= 0; a <= 10'h231; d <= 8'h{value};");
    let (low, high) = (write("5D"), write("5E"));
    for (more, megahertz) in [
        (
            format!("@0: n <= @2;\n@1: {high} end\n@2: {low} n <= @1; end"),
            940,
        ),
        (format!("@0: n <= @2;\n@1: {high} end"), 920),
        (
            "@0: begin wr_n <= 1; a <= 10'h231; d <= 8'h00; end".into(),
            920,
        ),
        (
            "@0: begin wr_n <= 0; a <= host_a; d <= host_d; end".into(),
            920,
        ),
        (
            "@0: begin wr_n <= 0; a <= 10'h200 + {4'd0, i}; d <= x; if (i == 39) n <= n + 1; end"
                .into(),
            920,
        ),
    ] {
        assert_eq!(rx_lo(&machine(&more)), Some(megahertz), "{more}");
    }
}

#[test]
fn states_may_hold_machines_of_their_own() {
    let inner = |name, states: String, next| {
        format!(
            "{name}: case (n)\n{states}999: begin state <= DELAY; back <= {next}; n <= 0; end\nendcase\n"
        )
    };
    let hop = |value| format!("0: begin wr_n <= 0; a <= 10'h231; d <= 8'h{value}; n <= 999; end\n");
    let file = format!(
        "localparam START = 0, SPARE = 1, HOP = 2, DELAY = 3, END = 4;\nalways @(posedge clk) case (state)\n{}{}{}\
         DELAY: if (timer == 0) state <= back;\nEND: ;\nendcase\n",
        inner("START", states(), "HOP"),
        inner("HOP", hop("5D"), "END"),
        inner("SPARE", hop("5E"), "END"),
    );
    assert_eq!(rx_lo(&file), Some(930));
}

#[test]
fn two_tables_agree_only_where_they_do() {
    let other = words().replace("2315C", "2315D");
    let both = format!(
        "case (profile)\n0: case (n)\n{}endcase\n1: case (n)\n{other}endcase\nendcase\n",
        words()
    );
    assert_eq!(rx_lo(&both), None);
    assert_undecided(&(case(&words()) + &case(&other)), "2315D");
    assert_read(&case(
        &words().replace("  8'd50:", "endcase\ncase (n)\n50:"),
    ));
}

#[test]
fn other_tables_are_refused() {
    let sine = (0..256).map(|n| format!("{n}: q <= 18'h{:05X};\n", n * n * 977 % 0x40000));
    assert_refused(&case(&sine.collect::<String>()), "not in a known format");
}

#[test]
fn an_entry_of_another_kind_may_be_no_write() {
    let entry = |n, kind, a, v| format!("{n}: begin kind <= {kind}; a <= 10'h{a:X}; d <= {v}; end");
    let writes = numbered(|n, a, v| entry(n, 2, a, v));
    assert_undecided(&case(&(writes + &entry(200, 3, 0x231, 0))), "200:");
}

#[test]
fn a_value_is_never_given_to_the_next_states_address() {
    let chain =
        (0x100..0x120).map(|a| format!("10'h{a:X}: begin a <= {}; d <= {a} % 2; end\n", a + 1));
    let file = case(&chain.collect::<String>()).replace("(n)", "(a)");
    assert_refused(&file, "not in a known format");
}

#[test]
fn entries_past_the_counters_bound_are_unknown() {
    let counter = |last| format!("always @(posedge clk) if (done && n < {last}) n <= n + 1;\n");
    let rom = case(&(words() + "150: q <= 20'h2315D;\n"));
    assert_undecided(&(counter(140) + &rom), "2315D");
    assert_eq!(rx_lo(&(counter(150) + &rom)), Some(930));
}

#[test]
fn a_word_that_a_branch_or_a_loop_adds_to_a_table_is_unknown() {
    let memory = numbered(|n, a, v| format!("rom[{n}] = 20'h{a:03X}{v:02X};"));
    for file in [
        case(&words()) + "always @(posedge clk) if (hop) q <= 20'h2315D;",
        format!("initial begin\n{memory}if (HIGH) rom[200] = 20'h2315D;\nend"),
        format!("initial begin\n{memory}for (k = 0; k < N; k++) rom[200 + k] = 20'h2315D;\nend"),
    ] {
        assert_undecided(&file, "2315D");
    }
}

#[test]
fn a_table_that_may_be_played_backwards_is_unknown() {
    let array = |range, rows: &str, body| {
        let kind = format!("type rom_t is array ({range}) of std_logic_vector(19 downto 0);");
        vhdl(
            &format!("{kind}\nconstant rom : rom_t := (\n{rows}x\"40000\");"),
            body,
        )
    };
    let listed = rows(|a, v| format!("x\"{a:03X}{v:02X}\","));
    let indexed = numbered(|n, a, v| format!("{n} => x\"{a:03X}{v:02X}\","));
    let list = rows(|a, v| format!("20'h{a:03X}{v:02X},")) + "20'h40000";
    for file in [
        array("99 downto 0", &listed, "q <= rom(n);"),
        array("0 to 99", &listed, "q <= rom(n); n <= n - 1;"),
        format!("localparam [19:0] ROM [99:0] = '{{\n{list}}};\nendmodule"),
        format!("localparam ROM = {{\n{list}}};\nassign q = ROM[20 * n +: 20];\nendmodule"),
        case(&words()) + "always @(posedge clk) n <= n - 1;",
    ] {
        assert_eq!(rx_lo(&file), None, "{file}");
        assert!(run(&file, &[]).stderr.contains("played backwards"));
    }
    assert_read(&array("0 to 99", &listed, "q <= rom(n);"));
    assert_read(&array("99 downto 0", &indexed, "q <= rom(n);"));
}

#[test]
fn entries_after_an_end_mark_are_unknown() {
    let rom = |mark| {
        case(&format!(
            "{}200: q <= {mark};\n201: q <= 20'h2315D;\n",
            words()
        ))
    };
    let player = "always @(posedge clk) if (q == 20'h80000) done <= 1;";
    for file in [
        rom("20'hFFFFF"),
        rom("20'h80000") + player,
        "localparam STOP = 20'h80000;\n".to_owned() + &rom("STOP"),
    ] {
        assert_undecided(&file, "2315D");
    }
    assert_eq!(rx_lo(&(rom("20'h40000") + player)), Some(930));
}
