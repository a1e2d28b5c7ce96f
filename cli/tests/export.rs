//! `ad9364 export`, and the readers of what it writes.

use std::process::Command;

use serde_json::json;

use crate::fuzz::{cases, damaged};
use crate::samples::{CLOCKS_FOR_20_MHZ, line_of, wizard_filter, writes};
use crate::scratch::Scratch;
use crate::support::{ad9364, assert_holds};

const FORMATS: [&str; 4] = ["eval", "verilog", "mem", "c"];
const SCRIPT: &str = "ref_clock 25MHz\nrx_lo 925MHz\ngain_mode manual\ninit\n\
    fir f.ftr\ntx_lo 5.8GHz\ntx_attenuation 12.3\nrx_gain 30\ntx_bandwidth 200kHz\n";

fn script_in(folder: &Scratch, name: &str) -> String {
    folder.file("f.ftr", wizard_filter(32, CLOCKS_FOR_20_MHZ));
    folder.file(name, SCRIPT)
}

/// A name that tries to end a comment, to continue one, and to make a claim for `lint`.
const AWKWARD_NAME: &str = match cfg!(unix) {
    true => "rx_lo 70MHz\n`error *\nsynthesis translate_off\r\n??\\",
    false => "rx_lo 70MHz `error",
};

#[track_caller]
fn export(script: &str, format: &str, stdin: &str) -> String {
    let ran = ad9364(
        &["export", script, "--format", format, "--name", "beacon"],
        stdin,
    );
    assert_eq!((ran.code, ran.stderr.as_str()), (0, ""));
    ran.stdout
}

#[test]
fn every_export_decodes_to_its_settings_and_lints_clean() {
    let folder = Scratch::new();
    let script = script_in(&folder, AWKWARD_NAME);
    for format in FORMATS {
        let file = export(&script, format, "");
        assert!(file.contains("uses nominal ones"));
        let decoded = ad9364(&["decode", "-", "--json"], &file).json();
        for (key, value) in [
            ("ref_clock_hz", 25e6),
            ("rx_lo_hz", 925e6),
            ("tx_lo_hz", 5.8e9),
            ("rx_fir_taps", 32.0),
            ("rx_gain_db", 30.0),
            ("tx_attenuation_db", 12.25),
        ] {
            assert_eq!(decoded[key].as_f64(), Some(value), "{format}: {key}");
        }
        assert_eq!(decoded["rx_sample_rate_hz"], 20_000_000);
        let lint = ad9364(&["lint", "-", "--strict"], &file);
        assert_eq!(lint.code, 0, "{format}: {lint:?}");
    }
}

#[test]
fn other_boards_and_modes_survive_each_format() {
    let slow = "ref_clock 10MHz\nref_source external\nrx_lo 1GHz\nrx_lo 2GHz\nsample_rate 625kHz\n\
        rx_bandwidth 500kHz\ntx_bandwidth 500kHz\ninit\nrx_lo 70MHz";
    let tdd = "ref_clock 19.2MHz\nref_source external\nduplex tdd\ndata_port cmos\ngain_table split\n\
        tx_lo 960MHz\nsample_rate 61.44MHz\ninit\nstate sleep\nstate tx";
    let slow_settings = json!({
        "ref_clock_hz": 10_000_000, "rx_lo_hz": 70_000_000, "rx_sample_rate_hz": 625_000,
        "rx_bandwidth_hz": 500_000, "rx_fir_decimation": 4, "state": "fdd",
    });
    let tdd_settings = json!({
        "ref_clock_hz": 19_200_000, "ref_source": "external", "duplex": "tdd", "data_port": "cmos",
        "gain_table": "split", "tx_lo_hz": 960_000_000, "tx_sample_rate_hz": 61_440_000, "state": "tx",
    });
    for (script, settings) in [(slow, slow_settings), (tdd, tdd_settings)] {
        for format in FORMATS {
            let file = export("-", format, script);
            assert_holds(
                &ad9364(&["decode", "-", "--json"], &file).json(),
                settings.clone(),
            );
            let lint = ad9364(&["lint", "-", "--strict"], file);
            assert_eq!(lint.code, 0, "{format}: {lint:?}");
        }
    }
}

#[test]
fn an_evaluation_script_waits_for_each_calibration_by_name() {
    let file = export("-", "eval", "init");
    assert!(file.contains("\nREFCLK_Scale\t40.000000,1,2\n") && file.contains("\nRESET_DUT\n"));
    for name in [
        "BBPLL", "RXCP", "TXCP", "RXFILTER", "TXFILTER", "BBDC", "RFDC", "TXQUAD",
    ] {
        assert!(file.contains(&format!("\nWAIT_CALDONE\t{name},")), "{name}");
    }
    assert!(file.contains("\nWAIT\t1\nSPIRead\t247\t"));
}

#[test]
fn fast_lock_profiles_come_with_a_warning() {
    let ran = ad9364(
        &["export", "-", "--format", "c"],
        "init\nfastlock rx store 0",
    );
    assert_eq!(ran.code, 0);
    assert!(ran.stderr.contains("not your chip's") && ran.stdout.contains("not your chip's"));
}

#[test]
fn a_failed_export_leaves_the_old_file() {
    let folder = Scratch::new();
    let out = folder.file("rom.v", "the old ROM");
    let command = ["export", "-", "--format", "verilog", "--out", &out];
    assert_eq!(ad9364(&command, "init\nrx_lo 7GHz").code, 1);
    let badly_named = [&command[..], &["--name", "a;b"]].concat();
    assert_eq!(ad9364(&badly_named, "init").code, 2);
    assert_eq!(folder.read("rom.v"), "the old ROM");
}

/// What a tool prints, or `None` if it is not installed.
fn tool(program: &str, arguments: &[&str]) -> Option<String> {
    let Ok(output) = Command::new(program).args(arguments).output() else {
        eprintln!("skipped: {program} is not installed");
        return None;
    };
    let remarks = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && remarks.is_empty(), "{remarks}");
    Some(String::from_utf8(output.stdout).unwrap())
}

/// A player must make the driver's writes, wait as long, and poll the manual's flags.
fn assert_plays_as_the_driver(played: &str, script: &str) {
    let command = [
        "run",
        script,
        "--sim",
        "--spi-clock",
        "50MHz",
        "--trace",
        "-",
    ];
    let trace = ad9364(&command, "").stdout;
    let waited = |text: &str| -> u64 {
        let delays = text.lines().filter_map(|line| line.strip_prefix("D "));
        delays.map(|time| time.parse::<u64>().unwrap()).sum()
    };
    assert!(writes(&trace).len() > 1000 && writes(played) == writes(&trace));
    assert_eq!(waited(played), waited(&trace));
    assert!(played.starts_with("RESET\n") && played.ends_with("\nEND\n"));
    assert!(!played.contains("differ"));
    for poll in [
        "05e 80 80",
        "244 80 80",
        "247 02 02",
        "287 02 02",
        "016 10 00",
    ] {
        assert!(played.contains(&format!("\nPOLL {poll}\n")), "{poll}");
    }
}

#[test]
fn the_rom_and_the_mem_file_play_under_icarus_verilog() {
    let folder = Scratch::new();
    let script = script_in(&folder, AWKWARD_NAME);
    let rom = folder.file("rom.v", export(&script, "verilog", ""));
    let words = export(&script, "mem", "");
    let is_word = |line: &&str| line.starts_with(|first: char| first.is_ascii_digit());
    let last = format!("-DLAST={}", words.lines().filter(is_word).count() - 1);
    let mem = format!("-DMEM={:?}", folder.file("rom.mem", words));
    let player = folder.file("player.v", include_str!("fixtures/player.v"));
    let out = folder.path("player");
    if tool(
        "iverilog",
        &["-g2001", "-Wall", &last, &mem, "-o", &out, &rom, &player],
    )
    .is_some()
    {
        assert_plays_as_the_driver(&tool("vvp", &[&out]).unwrap(), &script);
    }
}

#[test]
fn the_table_plays_under_gcc() {
    let folder = Scratch::new();
    let script = script_in(&folder, AWKWARD_NAME);
    folder.file("table.h", export(&script, "c", ""));
    let player = folder.file("player.c", include_str!("fixtures/player.c"));
    let out = folder.path("player");
    let strict = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"];
    if tool("gcc", &[&strict[..], &["-o", &out, &player]].concat()).is_some() {
        assert_plays_as_the_driver(&tool(&out, &[]).unwrap(), &script);
    }
}

const ROM: &str = "// AD9364 start-up sequence, format 1\ncase (index)\n\
    0: word <= {WRITE, 8'h00, 1'b1, 10'h0FA, 8'hE2};\n1: word <= {WAIT, 9'd0, 18'd25};\n\
    2: word <= {POLL, 8'h80, 1'b0, 10'h016, 8'h00};\n3: word <= {END, 27'd0};\nendcase\n";
const WORDS: &str = "0804FAE2\n1000_0019 // WAIT\n1C001600\n00000000\n";
const TABLE: &str = "const struct ad9364_instruction a[] = {\n{AD9364_WRITE, 0x00, 0x0FA, 0xE2},\n\
    {AD9364_WAIT, 0, 0, 25},\n{AD9364_POLL, 0x80, 0x016, 0},\n{AD9364_END, 0, 0, 0},\n};\n";

#[test]
fn edited_exports_are_read_or_faulted_at_the_edit() {
    for (file, from, to, cause) in [
        (ROM, "format 1", "format 2", "reads format 1, not 2"),
        (ROM, "1: word", "7: word", "expected entry 1 next, not `7`"),
        (ROM, "8'hE2", "8'h1E2", "does not fit in its 8 bits"),
        (ROM, "10'h0FA", "8'hFA", "has 30 bits, not 32"),
        (ROM, "1'b1", "1'b0", "bit 18 has the wrong value for WRITE"),
        (ROM, "25};", "25}", "expected one entry"),
        (WORDS, "1C001600", "F8000000", "there is no operation 31"),
        (WORDS, "1C001600", "1C0016", "not a word of 8"),
        (WORDS, "00000000", "20000000", "no END entry"),
        (TABLE, "0x0FA", "0x400", "not a number from 0 to 0x3FF"),
        (TABLE, "0xE2", "256", "not a number from 0 to 0xFF"),
        (TABLE, "AD9364_WAIT", "AD9364_NAP", "expected one entry"),
    ] {
        for clean in [file.to_lowercase(), file.to_uppercase()] {
            let decoded = ad9364(&["decode", "-", "--json"], clean).json();
            assert_eq!(decoded["gain_mode"], "slow");
        }
        let ran = ad9364(&["decode", "-"], file.replace(from, to));
        let place = format!("<stdin>:{}: ", line_of(file, from));
        assert!(ran.code == 2 && ran.stderr.contains(&place), "{ran:?}");
        assert!(ran.stderr.contains(cause), "{ran:?}");
    }
}

#[test]
fn damaged_exports_give_an_answer_or_a_located_error() {
    let fragments = [
        "\n",
        "{",
        "}",
        ",",
        "'",
        ":",
        "é",
        "32'd",
        "0",
        "99999999999",
        "/*",
    ];
    let mut rng = fastrand::Rng::with_seed(2);
    for file in [ROM, WORDS, TABLE].repeat(cases(200)) {
        let ran = ad9364(&["lint", "-"], damaged(file, &fragments, &mut rng));
        assert!(
            ran.code < 2 || ran.stderr.starts_with("error: <stdin>:"),
            "{ran:?}"
        );
    }
}
