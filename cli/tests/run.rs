//! `ad9364 run`, and the script language.

use ad9364_cli::script::Script;

use crate::fuzz::{cases, damaged};
use crate::samples::{CLOCKS_FOR_20_MHZ, evaluation_filter, wizard_filter, writes};
use crate::scratch::Scratch;
use crate::support::{Run, ad9364};

fn run(script: impl AsRef<[u8]>) -> Run {
    ad9364(&["run", "-", "--sim"], script)
}

/// Runs a script beside its files, and decodes the trace.
#[track_caller]
fn outcome(folder: &Scratch, script: &str) -> serde_json::Value {
    let script = folder.file("radio.script", script);
    let ran = ad9364(&["run", &script, "--sim", "--trace", "-"], "");
    assert!(
        ran.code == 0 && !ran.stderr.contains("warning"),
        "{}",
        ran.stderr
    );
    ad9364(
        &["decode", "-", "--json", "--ref-clock", "40MHz"],
        ran.stdout,
    )
    .json()
}

#[test]
fn prints_what_was_achieved_rather_than_what_was_asked() {
    let ran = run("init\nrx_lo 0.92GHz\ntx_bandwidth 200kHz # narrow\nstate wait");
    assert_eq!((ran.code, ran.stderr.as_str()), (0, ""));
    for achieved in [
        "Rx LO 2.4 GHz, Tx LO 2.4 GHz",
        "rx_lo 0.92GHz               Rx LO 920 MHz",
        "tx_bandwidth 200kHz         Tx bandwidth 1.25 MHz",
        "state Alert",
    ] {
        assert!(ran.stdout.contains(achieved), "{}", ran.stdout);
    }
}

#[test]
fn a_setting_has_one_effect_before_and_after_init() {
    let settings = "rx_lo 920MHz\ntx_lo 1.2GHz\nsample_rate 10 MS/s\nrx_bandwidth 8e6\n\
        tx_bandwidth 6MHz\ngain_mode fast\ntx_attenuation 3.25 dB\nrx_port c_n\ntx_port b\n";
    let folder = Scratch::new();
    let before = outcome(&folder, &format!("{settings}init"));
    assert_eq!(before, outcome(&folder, &format!("init\n{settings}")));
    assert_eq!(before["rx_lo_hz"], 920_000_000);
    assert_eq!(before["tx_lo_hz"], 1_200_000_000);
    assert_eq!(before["rx_sample_rate_hz"], 10_000_000);
    assert_eq!(before["tx_attenuation_db"], 3.25);
    assert_eq!([&before["rx_port"], &before["tx_port"]], ["c_n", "b"]);
}

#[test]
fn a_second_init_starts_from_the_first_configuration() {
    let decoded = outcome(&Scratch::new(), "rx_lo 1GHz\ninit\nrx_lo 2GHz\ninit");
    assert_eq!(decoded["rx_lo_hz"], 1_000_000_000);
}

#[test]
fn a_failed_step_exits_1_and_leaves_the_trace_so_far() {
    let folder = Scratch::new();
    let script = "# a title\ninit\nrx_lo   1GHz # fine\nrx_lo 7000000000\ntx_lo 1GHz";
    let ran = ad9364(&["run", "-", "--sim", "--trace", &folder.path("t")], script);
    assert_eq!(ran.code, 1);
    let cause = "<stdin>:4: the Rx LO is 7 GHz, outside its range of 70 MHz to 6 GHz";
    assert!(ran.stderr.contains(cause), "{ran:?}");
    let trace = folder.read("t");
    assert!(trace.starts_with("> init\nRESET\n") && trace.contains("\n> rx_lo   1GHz\n"));
    assert!(trace.ends_with("\n> rx_lo 7000000000\n"));
}

#[test]
fn a_faulty_line_stops_the_script_before_its_first_write() {
    let folder = Scratch::new();
    let trace = folder.file("t", "> an earlier run\n");
    let ran = ad9364(&["run", "-", "--sim", "--trace", &trace], "init\nrx_lo x");
    assert_eq!(
        (ran.code, ran.stdout, folder.read("t")),
        (1, "".into(), "".into())
    );
}

#[test]
fn a_faulty_script_empties_nothing_but_a_trace() {
    let folder = Scratch::new();
    let filter = folder.file("f.ftr", evaluation_filter());
    let script = format!("init\nrx_lo x\nfir {filter} 2");
    assert_eq!(
        ad9364(&["run", "-", "--sim", "--trace", &filter], script).code,
        1
    );
    assert_eq!(folder.read("f.ftr"), evaluation_filter());
}

#[test]
fn an_endless_script_is_refused() {
    let ran = run("tx_port a\n".repeat(100_001));
    assert!(
        ran.stderr
            .contains(":100001: more than the limit of 100000 commands")
    );
}

#[test]
fn faults_name_the_line_and_the_cause() {
    for (script, message) in [
        (
            "init\nrxlo 1GHz",
            ":2: unknown command `rxlo`: did you mean `rx_lo`?",
        ),
        ("init\nrx_lo", ":2: `rx_lo` needs a value"),
        (
            "init\nrx_lo 2.4",
            ":2: `2.4` is not a whole number of hertz",
        ),
        ("init now", ":1: `init` takes no value"),
        (
            "init\nduplex tdd",
            ":2: this `duplex` must come before `init`",
        ),
        (
            "init\ngain_table split",
            ":2: this `gain_table` must come before",
        ),
        ("rx_gain 3\ninit", ":1: `rx_gain` must come after `init`"),
        ("tx_port c\ninit", ":1: `c` is not one of a, b"),
        (
            "gain_table splt\ninit",
            "expected `full`, `split` or a file",
        ),
        ("init\nfir absent.ftr", ":2: absent.ftr: cannot read"),
        ("init\nfastlock rx store", ":2: expected `fastlock"),
        ("init\ndcxo 300 0", ":2: expected `dcxo"),
        ("init\ndcxo 64 0", ":2: the DCXO's coarse trim is 64"),
        ("init\ntx_attenuation -1", ":2: the Tx attenuation is -1 dB"),
        ("init\nrx_gain 3", ":2: the AGC controls the gain"),
        ("init\nstate tx", ":2: there is no Tx state in FDD"),
        (
            "init\nfastlock tx recall 1",
            ":2: Tx fast-lock profile 1 is empty",
        ),
        ("\ntx_lo 9GHz\nrx_lo 1GHz\ninit", ":2: the Tx LO is 9 GHz"),
        ("ref_clock 0\ninit", ":1: the reference clock is 0 Hz"),
        ("ref_clock 1e15\ninit", ":1: the reference clock is"),
        ("rx_lo 1GHz", "has no `init` line"),
    ] {
        let ran = run(script);
        assert!(ran.code == 1 && ran.stderr.contains(message), "{ran:?}");
    }
}

#[test]
fn a_script_may_be_saved_in_any_way() {
    let saved = "\u{FEFF}  RX_LO\t920 mhz  # µ\r\n\r\nInit\r\n";
    let utf16: Vec<_> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let clean = run("rx_lo 920MHz\ninit").stdout;
    assert_eq!(run(utf16).stdout.replace("Init", "init"), clean);
}

#[test]
fn both_filter_formats_load_from_beside_the_script() {
    let folder = Scratch::new();
    folder.file("my wizard.ftr", wizard_filter(64, CLOCKS_FOR_20_MHZ));
    folder.file("#2.txt", evaluation_filter());

    let wizard = outcome(&folder, "init\nfir my wizard.ftr");
    assert_eq!(wizard["rx_sample_rate_hz"], 20_000_000);
    assert_eq!(wizard["rx_fir_taps"], 64);

    let evaluation = outcome(&folder, "init\nfir \"#2.txt\" 4 2 at 5 MHz # both");
    assert_eq!(evaluation["rx_sample_rate_hz"], 5_000_000);
    for (key, value) in [
        ("rx_fir_taps", 32),
        ("tx_fir_taps", 16),
        ("rx_fir_decimation", 4),
        ("tx_fir_interpolation", 2),
        ("rx_fir_gain_db", -6),
    ] {
        assert_eq!(evaluation[key].as_f64(), Some(value.into()), "{key}");
    }

    folder.file("bad.ftr", wizard_filter(16, "1,x\n"));
    for (line, cause) in [
        ("fir \"#2.txt\"", "as in `fir FILE 2`"),
        ("fir \"#2.txt\" 3", "decimates by 3"),
        ("fir \"#2.txt\" two", "expected `fir off` or"),
        ("fir my wizard.ftr 4", "its own decimation (2)"),
        ("fir bad.ftr", "bad.ftr:3: expected whole taps"),
    ] {
        let script = folder.file("s", format!("init\n{line}"));
        let ran = ad9364(&["run", &script, "--sim"], "");
        assert!(ran.code == 1 && ran.stderr.contains(cause), "{ran:?}");
    }
}

#[test]
fn a_gain_table_file_reaches_the_chip_in_the_chosen_kind() {
    let table = |kind, word| {
        format!(
            "<gaintable AD9361 type={kind} dest=3 start=0 end=6000000000>\n\
             0, 0x00, 0x20, 0x00\n5, {word}, 0x20, 0x00\n</gaintable>\n"
        )
    };
    let folder = Scratch::new();
    folder.file("gains", table("SPLIT", "0x4D") + &table("FULL", "0x2D"));
    for (script, word) in [
        ("gain_table gains\ninit", 0x2D),
        ("init\ngain_table gains", 0x2D),
        ("gain_table split\ngain_table gains\ninit", 0x4D),
    ] {
        let script = folder.file("s", script);
        let ran = ad9364(&["run", &script, "--sim", "--trace", "-"], "");
        assert_eq!(ran.code, 0, "{}", ran.stderr);
        assert!(writes(&ran.stdout).contains(&(0x131, word)));
    }
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = Scratch::new();
    let (text, taps) = ("init\nfir f.ftr", wizard_filter(16, ""));
    let (script, filter) = (folder.file("s", text), folder.file("f.ftr", &taps));
    for input in [&script, &filter] {
        for command in [
            &["run", &script, "--sim", "--trace", input][..],
            &["dump", &script, "--sim", "--out", input],
            &["export", &script, "--format", "c", "--out", input],
            &["fir", &filter, "--plot", &filter],
        ] {
            let ran = ad9364(command, "");
            assert!(
                ran.code == 2 && ran.stderr.contains("overwritten"),
                "{ran:?}"
            );
        }
    }
    assert_eq!(
        (folder.read("s"), folder.read("f.ftr")),
        (text.into(), taps)
    );
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_first_step() {
    let folder = Scratch::new();
    for (name, cause) in [
        ("absent/t", "its folder does not exist"),
        ("", "it is a folder"),
    ] {
        let ran = ad9364(
            &["run", "-", "--sim", "--trace", &folder.path(name)],
            "init",
        );
        assert!(
            ran.code == 2 && ran.stdout.is_empty() && ran.stderr.contains(cause),
            "{ran:?}"
        );
    }
}

#[test]
fn an_output_is_replaced_whole_and_leaves_no_draft() {
    let folder = Scratch::new();
    let trace = folder.file("t", "x".repeat(100_000));
    assert_eq!(
        ad9364(&["run", "-", "--sim", "--trace", &trace], "init").code,
        0
    );
    assert!(!folder.read("t").contains('x'));
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn damaged_scripts_parse_or_name_their_fault() {
    let folder = Scratch::new();
    folder.file("é.ftr", evaluation_filter());
    let script = "ref_clock 40MHz\ntx_attenuation 3.25dB\ninit\nfir é.ftr 2 4 at 5MHz\n\
        fir \"é.ftr\" 1\nfastlock rx store 7\ndcxo 8 5920\nrx_gain -3\n";
    let fragments = [
        "\n",
        " ",
        "\"",
        "#",
        "İ",
        ".ftr",
        "-",
        "e19",
        "99999999999",
        "at",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..cases(2000) {
        let bytes = damaged(script, &fragments, &mut rng);
        let parsed = Script::from_text(&String::from_utf8_lossy(&bytes), folder.path("").as_ref());
        assert!(
            parsed
                .err()
                .is_none_or(|error| error.to_string().starts_with("script:"))
        );
    }
}

#[test]
fn port_delays_and_raw_writes_reach_their_registers() {
    let script = "port_delays 1 2 3 4\ndata_port cmos\ninit\nport_delays 0 15 7 0\nwrite 0x010 C0";
    let ran = ad9364(&["run", "-", "--sim", "--trace", "-"], script);
    let (start, rest) = ran.stdout.split_once("> port_delays").unwrap();
    assert!(start.contains(" 34 12 "), "{start}");
    assert!(
        rest.contains("W 007 70 0F\n") && rest.ends_with("W 010 C0\n"),
        "{rest}"
    );
    for (line, cause) in [
        ("port_delays 0 16 0 0", "0 to 15"),
        ("port_delays 1", "RX_CLOCK"),
        ("write 10", "ADDRESS VALUE"),
        ("write 400 00", "400"),
    ] {
        let ran = run(format!("init\n{line}"));
        assert!(
            ran.code == 1 && ran.stderr.contains(cause),
            "{}",
            ran.stderr
        );
    }
}

#[test]
fn the_readers_of_other_files_point_a_script_to_export() {
    let ran = ad9364(&["lint", "-"], "# mine\nrx_lo 915MHz\ninit");
    assert!(
        ran.stderr.contains("script of `ad9364 run`"),
        "{}",
        ran.stderr
    );
}
