//! Files for the commands that run scripts and read filters.

use std::fs;

use tempfile::TempDir;

/// A folder that is removed at the end of the test.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    /// Writes a file and returns its path.
    pub fn file(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }
}

/// A moving average at unity gain that decimates and interpolates by 2, with `extra` lines.
pub fn wizard_filter(taps: usize, extra: &str) -> String {
    let tap = format!("{}\n", 65536 / taps);
    format!("TX 3 GAIN 0 INT 2\nRX 3 GAIN -6 DEC 2\n{extra}") + &tap.repeat(taps)
}

pub const CLOCKS_FOR_20_MHZ: &str = "\
RTX 1280000000 160000000 160000000 80000000 40000000 20000000
RRX 1280000000 320000000 160000000 80000000 40000000 20000000
BWTX 17000000
BWRX 16000000
";

/// 16 Tx taps at 0 dB and 32 Rx taps at -6 dB.
pub fn evaluation_filter() -> String {
    "Tx Filter,Rx Filter\r\nGAIN=0,GAIN=2\r\n".to_owned()
        + &"4096,2048\r\n".repeat(16)
        + &",2048\r\n".repeat(16)
}

/// Some random bytes and fragments put into a file, or its end cut off.
pub fn damaged(file: &str, fragments: &[&str], rng: &mut fastrand::Rng) -> Vec<u8> {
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

/// Each byte that a trace writes, with its address.
pub fn writes(trace: &str) -> Vec<(u16, u16)> {
    let bursts = trace.lines().filter_map(|line| line.strip_prefix("W "));
    let bytes = bursts.flat_map(|burst| {
        let mut numbers = (burst.split(' ')).map(|hex| u16::from_str_radix(hex, 16).unwrap());
        (0..=numbers.next().unwrap()).rev().zip(numbers)
    });
    bytes.collect()
}
