//! Extra checks against the files that the fixtures were made from. They skip when those are absent.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use ad9364::GainTable;
use ad9364_sim::Simulator;
use ad9364_sim::trace::{Bytes, Event, Trace};
use chip_tests::{Scenario, scenario, scenarios, settings_scenarios};

fn original(relative: &str) -> Option<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../../shared")
        .join(relative);
    if !path.exists() {
        eprintln!("skipped: {} is absent", path.display());
    }
    path.exists().then_some(path)
}

fn events(scenario: &Scenario) -> Vec<Event> {
    let steps = scenario.steps.iter();
    steps
        .flat_map(|step| {
            [Event::Step(step.command.clone())]
                .into_iter()
                .chain(step.events.clone())
        })
        .collect()
}

#[test]
fn the_recordings_hold_the_original_traces() {
    let Some(folder) = original("reference") else {
        return;
    };
    for scenario in scenarios().into_iter().chain(settings_scenarios()) {
        let group = scenario.script.parent().and_then(Path::file_name).unwrap();
        let file = folder.join(group).join(format!("{}.trace", scenario.name));
        let text = fs::read_to_string(file).unwrap();
        assert!(
            text.parse::<Trace>().unwrap().events() == events(&scenario),
            "{} differs",
            scenario.name
        );
    }
}

/// A start-up is spoilt in one byte, and the script must count as many differences as a snapshot.
#[test]
fn snapshots_differ_where_the_original_comparison_does() {
    let Some(compare) = original("reference/compare") else {
        return;
    };
    let scenario = scenario("init_default");
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let save = |name: &str, events: &[Event]| {
        let file = scratch.join(name);
        fs::write(&file, events.iter().cloned().collect::<Trace>().to_string()).unwrap();
        file
    };
    let reference = save("compare-reference.trace", &events(&scenario));
    let cases = [
        (0x014, 0x20),
        (0x07C, 0x40),
        (0x0A5, 0x01),
        (0x10C, 0x01),
        (0x137, 0x10),
        (0x13A, 0x01),
        (0x208, 0x02),
        (0x208, 0x08),
        (0x233, 0x01),
    ];
    for (target, flip) in cases {
        let mut spoilt = events(&scenario);
        flip_last_write(&mut spoilt, target, flip);
        let sim = Simulator::default();
        spoilt.iter().for_each(|event| sim.replay(event));
        let ours = scenario.steps[0].expected.differences(&sim.snapshot());

        let candidate = save("compare-candidate.trace", &spoilt);
        let output = Command::new(&compare)
            .args([&reference, &candidate])
            .output()
            .unwrap();
        let theirs = String::from_utf8(output.stdout).unwrap();
        assert!(
            theirs.contains("of 1 steps"),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        assert_eq!(
            ours.len(),
            theirs.matches(", candidate ").count(),
            "{target:03X}: {ours:#?}\n{theirs}"
        );
    }
}

fn flip_last_write(events: &mut [Event], target: u16, flip: u8) {
    for event in events.iter_mut().rev() {
        let Event::Write { address, bytes } = event else {
            continue;
        };
        let mut data = bytes.to_vec();
        if let Some(byte) = address
            .checked_sub(target)
            .and_then(|offset| data.get_mut(usize::from(offset)))
        {
            *byte ^= flip;
            *bytes = Bytes::new(&data).unwrap();
            return;
        }
    }
    panic!("nothing writes {target:03X}");
}

#[test]
fn the_gain_of_every_table_row_is_the_vendors() {
    let Some(file) = original("tables/gain.csv") else {
        return;
    };
    let sim = Simulator::default();
    sim.write(0x2AC, &[0xFF, 0x07]);
    for line in fs::read_to_string(file).unwrap().lines().skip(1) {
        let (kind, numbers) = line.split_once(',').unwrap();
        let numbers: Vec<i16> = numbers
            .split(',')
            .map(|number| number.parse().unwrap())
            .collect();
        let [lo_max_mhz, index, gain_db, lna, mixer, tia, lpf, _, digital] = numbers[..] else {
            panic!("{line}")
        };
        // The LO is 40 MHz times the integer word, just inside the band.
        sim.write(0x231, &[(lo_max_mhz / 40) as u8]);
        sim.write(
            0x133,
            &[digital, tia << 5 | lpf, lna << 5 | mixer, index].map(|byte| byte as u8),
        );
        sim.write(0x137, &[0x0E]);
        sim.write(0x0FB, &[if kind == "full" { 0x08 } else { 0x00 }]);
        sim.write(0x109, &[index as u8]);
        assert_eq!(sim.settings().rx_gain_db, Some(gain_db), "{line}");
    }
}

#[test]
fn the_drivers_gain_tables_are_the_vendors() {
    let Some(file) = original("tables/gain.csv") else {
        return;
    };
    let mut ours = Vec::new();
    for (kind, tables) in [("full", GainTable::FULL), ("split", GainTable::SPLIT)] {
        for (table, lo_max_mhz) in tables.iter().zip([1300, 4000, 6000]) {
            for (index, row) in table.rows().enumerate() {
                let ([first, second, third], gain) = (row.words(), row.gain().as_milli() / 1000);
                let stages = [
                    first >> 5,
                    first % 32,
                    second >> 5,
                    second % 32,
                    third >> 5,
                    third % 32,
                ];
                let stages = stages.map(|code| code.to_string()).join(",");
                ours.push(format!("{kind},{lo_max_mhz},{index},{gain},{stages}"));
            }
        }
    }
    let text = fs::read_to_string(file).unwrap();
    let mut theirs: Vec<&str> = text.lines().skip(1).collect();
    theirs.sort_by_key(|line| line.starts_with("split"));
    assert_eq!(ours, theirs);
}
