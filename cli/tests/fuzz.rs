//! No bytes make a reader, or the replay behind it, panic.

use fastrand::Rng;

use crate::samples::{START_UP, custom_rom, rewritten};
use crate::support::ad9364;

const CASES: usize = 400;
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

/// `AD9364_FUZZ_FACTOR=100` makes every fuzz test run a hundred times as long.
pub fn cases(usual: usize) -> usize {
    let factor = std::env::var("AD9364_FUZZ_FACTOR").map_or(1, |factor| factor.parse().unwrap());
    usual * factor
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
    match rng.u8(..5) {
        0 => script,
        4 => custom_rom(&script),
        1 => rewritten(&script, |a, v| format!("{a:03X}: {v:02X}")),
        2 => rewritten(&script, |a, v| {
            format!("W {a:03X} {v:02X}\nR {a:03X} {:02X}", !v)
        }),
        _ => rewritten(&script, |a, v| {
            format!("ad9361_spi: Write {v:#x} @ addr {a:#x}")
        }),
    }
}

/// Some random bytes and fragments put into a file, or its end cut off.
pub fn damaged(file: &str, fragments: &[&str], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = file.as_bytes().to_vec();
    for _ in 0..rng.u8(1..3) {
        let at = rng.usize(..=bytes.len());
        let (length, noise) = match rng.u8(..12) {
            0 => (bytes.len(), Vec::new()),
            1 => (2, vec![rng.u8(..), rng.u8(..)]),
            _ => (rng.usize(..3), (*rng.choice(fragments).unwrap()).into()),
        };
        bytes.splice(at..bytes.len().min(at + length), noise);
    }
    bytes
}

#[test]
fn damaged_files_give_an_answer_or_a_located_error() {
    let mut understood = 0;
    for seed in 0..cases(CASES) {
        let mut rng = Rng::with_seed(seed as u64);
        let file = match (sample(&mut rng), rng.u8(..3)) {
            (whole, 0) => whole.into_bytes(),
            (whole, _) => damaged(&whole, &SPLINTERS, &mut rng),
        };
        let command: &[&str] = if rng.bool() {
            &["lint"]
        } else {
            &["decode", "-v"]
        };
        let run = ad9364(&[command, &["-", "--ref-clock", "40MHz"]].concat(), &file);
        understood += usize::from(run.code < 2);
        assert!(
            run.code < 2 || run.stderr.starts_with("error: <stdin>:"),
            "seed {seed}: {run:?}"
        );
    }
    assert!(
        understood > cases(CASES) / 3,
        "too few cases reach the simulator"
    );
}

#[test]
fn the_longest_waits_do_not_overflow_the_clock() {
    let trace = "RESET\nD 18446744073709551615\nW 016 80\n".repeat(4);
    assert!(ad9364(&["lint", "-", "--ref-clock", "40MHz"], trace).code < 2);
}
