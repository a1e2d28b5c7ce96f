//! Maps as people save and arrange them.

use std::fs;

use regmap_gen::{Checked, Report, check, check::MAX_REGISTERS, yaml};

use crate::load;

const HEAD: &str =
    "format: 1\ndevice: { name: chip, doc: 5 µs, register_bits: 8, address_bits: 32 }\n";
const BLOCK: &str =
    "block: main\nregisters:\n  - { address: 0x1A, name: gain, access: ro, reset: unknown }\n";

fn load_folder(files: &[(&str, &[u8])]) -> Result<Checked, Report> {
    let folder = tempfile::tempdir().unwrap();
    files
        .iter()
        .for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    let mut report = Report::new();
    yaml::load(folder.path(), &mut report)
        .and_then(|device| check(device, &mut report))
        .ok_or(report)
}

fn messages(report: &Report) -> Vec<&str> {
    report
        .diagnostics()
        .iter()
        .map(|diagnostic| diagnostic.message())
        .collect()
}

#[test]
fn a_folder_reads_as_one_file_does() {
    let whole = format!("{HEAD}blocks:\n  - {}", BLOCK.replace('\n', "\n    "));
    let files = [
        ("z.yaml", HEAD.as_bytes()),
        ("A.YML", BLOCK.as_bytes()),
        ("notes.txt", b"["),
        (".a.yaml", b"["),
    ];
    assert_eq!(
        load_folder(&files).unwrap(),
        load("whole.yaml", &whole).unwrap()
    );
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.replace('\n', " \r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| {
            text.replace("0x1A", "0X1_a")
                .replace("ro,", "RO,")
                .replace("unknown", "Unknown")
                .into()
        },
        |text| {
            format!("\u{FEFF}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let clean = load_folder(&[("a.yaml", HEAD.as_bytes()), ("b.yaml", BLOCK.as_bytes())]).unwrap();
    for encode in encodings {
        assert_eq!(
            load_folder(&[("a.yaml", &encode(HEAD)), ("b.yaml", &encode(BLOCK))]).unwrap(),
            clean
        );
    }
}

#[test]
fn other_bytes_are_pointed_out() {
    let mut report = Report::new();
    regmap_gen::load_bytes("latin.yaml", b"a: 1\nb: 5 \xB5s\n", &mut report);
    assert!(report.to_string().contains("latin.yaml:2:6"), "{report}");
}

#[test]
fn anchors_and_merge_keys_are_followed() {
    let map = |registers: &str| {
        load(
            "map.yaml",
            &format!("{HEAD}blocks: [{{ block: main, registers: [{registers}] }}]"),
        )
        .unwrap()
    };
    assert_eq!(
        map("&a { address: 0, name: a, reset: 7 }, { <<: *a, address: 1, name: b }"),
        map("{ address: 0, name: a, reset: 7 }, { address: 1, name: b, reset: 7 }"),
    );
}

#[test]
fn one_run_reports_the_faults_of_every_file_and_no_echoes() {
    let uses_lost_enum = "block: c\nregisters: [{ address: 0, name: r, reset: 256, fields: [{ bits: 7..0, name: f, enum: e }] }]";
    let files = [
        ("a.yaml", HEAD),
        ("b.yaml", "block: b\nenums: [*e]"),
        ("c.yaml", uses_lost_enum),
        ("d.yaml", HEAD),
    ];
    let report = load_folder(&files.map(|(name, text)| (name, text.as_bytes()))).unwrap_err();
    let found = messages(&report);
    assert_eq!(found.len(), 3, "{report}");
    assert!(
        found[0].starts_with("not valid YAML") && found[1].starts_with("only one file"),
        "{report}"
    );
    assert_eq!(found[2], "the reset 0x100 does not fit the 8-bit `r`");
}

#[test]
fn a_missing_or_empty_map_is_named() {
    assert!(messages(&load_folder(&[]).unwrap_err())[0].ends_with("it has no .yaml file"));
    let mut report = Report::new();
    assert!(yaml::load("absent.yaml".as_ref(), &mut report).is_none());
    assert!(messages(&report)[0].starts_with("cannot read absent.yaml"));
}

#[test]
fn instances_times_registers_has_a_limit() {
    let side = MAX_REGISTERS.isqrt() + 1;
    let instances: Vec<_> = (0..side).map(|n| format!("i{n}: {}", n * side)).collect();
    let registers: Vec<_> = (0..side)
        .map(|n| format!("{{ offset: {n}, name: r{n} }}"))
        .collect();
    let map = format!(
        "{HEAD}blocks: [{{ block: b, instances: {{ {} }}, registers: [{}] }}]",
        instances.join(", "),
        registers.join(", ")
    );
    let report = load("huge.yaml", &map).unwrap_err();
    assert_eq!(
        messages(&report),
        ["the map has more than the limit of 200000 registers"]
    );
}

/// Whatever a damaged map gives, a report or code, it is not a panic.
#[test]
fn damaged_maps_do_not_panic() {
    const SPLINTERS: [&str; 16] = [
        "0",
        "63",
        "64",
        "4294967295",
        "0xFFFFFFFFFFFFFFFF",
        "-1",
        "63..0",
        "9..8",
        "[]",
        "{}",
        "~",
        "true",
        "µ",
        "\n",
        "*a",
        "low",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut survivors = 0;
    let tries = if generator_tests::is_full_run() {
        500
    } else {
        50
    };
    for (name, path) in crate::yaml_files("maps") {
        let text = fs::read_to_string(path).unwrap();
        let values: Vec<_> = text.match_indices(": ").map(|(at, _)| at + 2).collect();
        for _ in 0..tries {
            let start = values[rng.usize(..values.len())];
            let end = start + text[start..].find([',', ' ', '\n']).unwrap();
            match load(
                &name,
                &[&text[..start], SPLINTERS[rng.usize(..16)], &text[end..]].concat(),
            ) {
                Ok(device) => {
                    survivors += usize::from(
                        !regmap_gen::rust::emit(&device, &regmap_gen::rust::Options::new(""))
                            .is_empty(),
                    )
                }
                Err(report) => {
                    assert!(report.to_string().contains(&format!("{name}:")), "{report}")
                }
            }
        }
    }
    assert!(survivors > 50);
}
