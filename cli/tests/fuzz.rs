//! No bytes make a reader, or the replay behind it, panic.

use fastrand::Rng;

use crate::support::{START_UP, ad9364, rewritten};

const CASES: u64 = 400;
const SPLINTERS: [&str; 16] = [
    "\n",
    "\r",
    " ",
    ",",
    "/*",
    "*/",
    "//",
    "#",
    "0x",
    "FF",
    ".",
    "1e19",
    "µ",
    "\u{FEFF}",
    "\nWAIT 18446744073709\n",
    "\nD 18446744073709551615\n",
];

fn cases() -> u64 {
    std::env::var("AD9364_FUZZ_CASES").map_or(CASES, |count| count.parse().unwrap())
}

/// Each form of file, with some values and addresses made random.
fn sample(rng: &mut Rng) -> String {
    let scrambled = START_UP
        .lines()
        .map(|line| match (line.rsplit_once(','), rng.u8(..16)) {
            (Some((write, _)), 0 | 1) if write.starts_with("SPI") => {
                format!("{write},{:02X}\n", rng.u8(..))
            }
            (_, 2) => format!("SPIWrite\t{:03X},{:02X}\n", rng.u16(..0x400), rng.u8(..)),
            _ => format!("{line}\n"),
        });
    let script: String = scrambled.collect();
    match rng.u8(..4) {
        0 => script,
        1 => rewritten(&script, |a, v| format!("{a:03X}: {v:02X}")),
        2 => rewritten(&script, |a, v| {
            format!("W {a:03X} {v:02X}\nR {a:03X} {:02X}", !v)
        }),
        _ => rewritten(&script, |a, v| {
            format!("ad9361_spi: Write {v:#x} @ addr {a:#x}")
        }),
    }
}

fn damage(file: &mut Vec<u8>, rng: &mut Rng) {
    let at = rng.usize(..=file.len());
    let end = file.len().min(at + rng.usize(..4));
    let splinter = match rng.u8(..8) {
        0 => return file.truncate(at),
        1 => vec![rng.u8(..), rng.u8(..)],
        _ => rng.choice(SPLINTERS).unwrap().into(),
    };
    file.splice(at..end, splinter);
}

#[test]
fn damaged_files_give_an_answer_or_a_located_error() {
    let mut understood = 0;
    for seed in 0..cases() {
        let mut rng = Rng::with_seed(seed);
        let mut file = sample(&mut rng).into_bytes();
        (0..rng.u8(..3)).for_each(|_| damage(&mut file, &mut rng));
        let command: &[&str] = if rng.bool() {
            &["lint"]
        } else {
            &["decode", "-v"]
        };
        let run = ad9364(&[command, &["-", "--ref-clock", "40MHz"]].concat(), &file);
        understood += u64::from(run.code < 2);
        assert!(
            run.code < 2 || run.stderr.starts_with("error: <stdin>:"),
            "seed {seed}: {run:?}"
        );
    }
    assert!(
        understood > cases() / 3,
        "too few cases reach the simulator"
    );
}

#[test]
fn the_longest_waits_do_not_overflow_the_clock() {
    let trace = "RESET\nD 18446744073709551615\nW 016 80\n".repeat(4);
    assert!(ad9364(&["lint", "-", "--ref-clock", "40MHz"], trace).code < 2);
}
