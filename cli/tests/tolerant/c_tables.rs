use super::c::pairs;
use super::*;

#[test]
fn a_table_is_played_as_its_loop_says() {
    let table = format!("const short t[][2] = {{\n{}{{0x231, 0x5D}}}};\n", pairs());
    let played = |head: &str, value| {
        rx_lo(&format!(
            "{table}void f() {{ for ({head}) put(t[i][0], {value}); }}"
        ))
    };
    assert_eq!(played("i = 0; i < sizeof t / 4; i++", "t[i][1]"), Some(930));
    assert_eq!(
        played(&format!("i = 0; i < {}; i++", count()), "t[i][1]"),
        Some(920)
    );
    assert_eq!(played("i = n; i >= 0; i--", "t[i][1]"), None);
    assert_eq!(played("i = 0; i < n; i++", "t[i][1] + 1"), None);
    assert_eq!(
        played("i = 0; i < n; i++) if (t[i][0] != PAUSE", "t[i][1]"),
        Some(930)
    );
    assert_eq!(played("i = 0; i < n; i++) if (band == 2", "t[i][1]"), None);
    let by_band = rows(|a, v| format!("{{{a}, {v}, {}}},", v + u8::from(a == 0x231)));
    assert_undecided(&format!("short t[][3] = {{\n{by_band}}};"), "{561,");
    let other = table.replace(" t[", " u[").replace("0x5D", "0x5E");
    assert_eq!(rx_lo(&format!("{table}{other}")), None);
    assert_eq!(
        rx_lo(&format!("{table}{other}void f() {{ load(u); }}")),
        Some(940)
    );
}

#[test]
fn rows_that_the_player_may_leave_out_or_change_are_unknown() {
    let (row, rows) = ("put(t[i].at, t[i].to);", count());
    let all = "for (i = 0; i < sizeof t / 4; i++)";
    for (end, player) in [
        (
            "{0xFFFF, 0},",
            format!("for (i = 0; t[i].at != 0xFFFF; i++) {row}"),
        ),
        (
            "{0xFFFF, 0},",
            format!("{all} {{ if (t[i].at == 0xFFFF) break; {row} }}"),
        ),
        ("", format!("while (i < {rows}) {{ {row} i++; }}")),
        ("", format!("for (i = 0; i < ARRAY_SIZE(t) - 1; i++) {row}")),
        ("", format!("{all} {{ if (i == {rows}) break; {row} }}")),
        ("", format!("load(t, {rows});")),
        (
            "",
            format!("{all} if (t[i].at == 0x231) put(t[i].at, n); else {row}"),
        ),
        (
            "",
            format!("{all} {{ v = t[i].to; if (t[i].at == 0x231) v = n; put(t[i].at, v); }}"),
        ),
    ] {
        let table = format!("struct row t[] = {{\n{}{end}\n{{0x231, 0x5D}}}};", pairs());
        assert_undecided(
            &format!("{table}\nvoid f(int n) {{ {player} }}"),
            "0x231, 0x5D",
        );
    }
    let table = format!("struct row t[] = {{\n{}}};", pairs());
    for mixed in [
        "put(t[i].at + n, t[i].to);",
        "{ v = t[i].to | n; put(t[i].at, v); }",
    ] {
        assert_eq!(
            rx_lo(&format!("{table}\nvoid f(int n) {{ {all} {mixed} }}")),
            None
        );
    }
    let either = format!("#if A\n{table}\n#else\n{table}\n#endif\nvoid f() {{ {all} {row} }}");
    assert_eq!(rx_lo(&either), None);
    let paused = table.replace("};", "{0, 1}};");
    let pauses =
        format!("{paused}\nvoid f() {{ {all} if (t[i].at == 0) pause(t[i].to); else {row} }}");
    assert_eq!(run(&pauses, &[]).json()["writes_read"], rows);
    let every_other = format!("{table}\nvoid f() {{ for (i = 0; i < n; i += 2) {row} }}");
    assert_eq!(rx_lo(&every_other), None);
    let (low, high) = (pairs(), pairs().replace("0x231, 0x5C", "0x231, 0x5D"));
    assert_eq!(
        rx_lo(&format!("short t[2][99][2] = {{{{{low}}}, {{{high}}}}};")),
        None
    );
}

#[test]
fn local_tables_of_one_name_are_kept_apart() {
    let frames = rows(|a, v| format!("{{{:#x}, {:#x}, {v:#x}}},", 0x80 | a >> 8, a & 0xFF));
    let start = format!(
        "void start() {{ u8 t[][3] = {{\n{frames}}};\nn = sizeof(t) / sizeof(t[0]);\nfor (i = 0; i < n; i++) {{ Send(t[i]); }} }}"
    );
    let program = |body| {
        format!(
            "{start}\nvoid hop(u8 n) {{ u8 t[3] = {{0x82, 0x31, 0x5D}}; {body} }}\nvoid all(u8 n) {{ start(); hop(n); }}"
        )
    };
    assert_eq!(rx_lo(&program("Send(t);")), Some(930));
    assert_undecided(&program("t[2] = n; Send(t);"), "void hop");
    for body in ["t[1] = n; Send(t);", "Send(buffer);"] {
        assert_eq!(
            run(&program(body), &[]).json()["bbpll_hz"],
            Value::Null,
            "{body}"
        );
    }
}

#[test]
fn a_table_with_each_register_once_stays_a_dump() {
    let table = "const short t[][2] = {\n{0x2AB, 0x07},\n{0x2AC, 0xFF},\n{0x073, 0x10},\n};\n";
    assert_eq!(run(table, &[]).json()["format"], "register dump");
    let decimal = run(&table.replace("0x10", "10"), &[]).json();
    assert_eq!(decimal["writes"][2]["value"], 10);
}

fn played(more: &str, head: &str, body: &str) -> String {
    let table = format!("struct row t[] = {{\n{}}};", pairs());
    format!("{table}\n{more}\nvoid f(int n) {{ for ({head}) {{ {body} }} }}")
}

#[test]
fn a_table_that_is_changed_through_a_pointer_is_unknown() {
    let lo = |more| rx_lo(&played(more, "i = 0; i < n; i++", "put(t[i].at, t[i].to);"));
    for more in [
        "void g(int n) { struct row *p = t; p[3].to = n; }",
        "void g(int n) { char *p = &t[3].to; char *q = p; *q = n; }",
        "struct row *p = t + 3;\nvoid g(int n) { p->to++; }",
        "void g(int n) { for (auto &r : t) r.to = n; }",
        "void h(struct row *r) { r->to <<= 1; }\nvoid g() { h(&t[3]); }",
        "void g() { fix(&t[3].to); }",
        "void g(int n) { memcpy(&t[3].to, &n, 1); }",
        "void g(int n) { scanf(\"%d\", &t[3].to); }",
    ] {
        assert_eq!(lo(more), None, "{more}");
    }
    assert_eq!(
        lo("void g(struct row *p) { p->to = 1; memcpy(p, t, 4); }"),
        Some(920)
    );
}

#[test]
fn a_loop_must_send_both_halves_of_each_row_in_order() {
    let counted = "i = 0; i < n; i++";
    for (head, body, megahertz) in [
        (counted, "put(t[i].at, 0);", None),
        (counted, "put(t[i].at, get(t[i].at)); print(t[i].to);", None),
        (counted, "r = &t[i]; put(r->at, n);", None),
        (counted, "a = t[i].at; put(a, 0);", None),
        (counted, "put(t[N - i].at, t[N - i].to);", None),
        ("p = t; p < t + n; p++", "put(p->at, 0);", None),
        ("auto &r : t", "put(r.at, 0);", None),
        (counted, "r = &t[i]; put(r->at, r->to);", Some(920)),
        (counted, "a = t[i].at; v = t[i].to; put(a, v);", Some(920)),
        (counted, "put(&t[i]);", Some(920)),
        ("p = t; p < t + n; p++", "put(p->at, p->to);", Some(920)),
        ("auto &r : t", "put(r.at, r.to);", Some(920)),
    ] {
        assert_eq!(rx_lo(&played("", head, body)), megahertz, "{head} {body}");
    }
    let (at, to) = (rows(|a, _| format!("{a},")), rows(|_, v| format!("{v},")));
    let arrays = format!("int at[] = {{{at}}};\nint to[] = {{{to}}};");
    assert_eq!(
        rx_lo(&format!(
            "{arrays}\nvoid f() {{ for ({counted}) put(at[i], 0); }}"
        )),
        None
    );
}

#[test]
fn marks_of_a_pause_and_of_the_end_are_no_writes() {
    let table = |more| format!("short t[][2] = {{\n{}{more}}};", pairs());
    assert_read(&table("{0x3FF, 20},\n{0x3FF, 0xFF}"));
    assert_eq!(rx_lo(&table("{0x3FF, 20},\n{0x231, 0x5D}")), Some(930));
    assert_undecided(&table("{0xFFFF, 0xFF},\n{0x231, 0x5D}"), "0x231, 0x5D");
}

#[test]
fn another_chips_wide_addresses_are_not_cut_into_writes() {
    let rows: String = (0x2230..0x223A)
        .map(|at| format!("{{{at:#x}, 0}},\n"))
        .collect();
    assert_refused(
        &format!("int t[][2] = {{\n{rows}}};\nint n = sizeof t;"),
        "not in a known format",
    );
}

#[test]
fn packed_words_with_few_marks_need_the_chips_name() {
    let words = "0x2AB07, 0x2ACFF, 0x00917, 0x04500, 0x04419, 0x04300, 0x04200, 0x04100, 0x07310";
    let table = format!("int t[] = {{{words}}};");
    assert_refused(&table, "not in a known format");
    assert_eq!(
        run(&format!("// AD9364\n{table}"), &[]).json()["writes_read"],
        9
    );
}
