//! What the generator's tests share.

mod scratch;

pub use scratch::{Scratch, repository, run};

/// Whether `REGMAP_FULL=1` asks for the cases that take minutes to compile.
pub fn is_full_run() -> bool {
    std::env::var("REGMAP_FULL").is_ok_and(|value| value == "1")
}

/// The seeds of a random test: a few, more in a full run, or those of `REGMAP_SEEDS=100..200`.
pub fn seeds(few: std::ops::Range<u64>) -> std::ops::Range<u64> {
    let usual = if is_full_run() { 0..8 } else { few };
    std::env::var("REGMAP_SEEDS").map_or(usual, |seeds| {
        let (first, end) = seeds.split_once("..").expect("REGMAP_SEEDS is FIRST..END");
        first.parse().unwrap()..end.parse().unwrap()
    })
}

/// The code generated from each file of `maps/`.
pub mod maps {
    include!(concat!(env!("OUT_DIR"), "/maps.rs"));

    /// The folder that holds that code.
    pub const FOLDER: &str = env!("OUT_DIR");
}
