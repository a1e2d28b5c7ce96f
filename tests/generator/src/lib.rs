//! What the generator's tests share.

mod scratch;

pub use scratch::{Scratch, repository, run};

/// The seeds of a random test: the usual ones, or those of `REGMAP_SEEDS=100..200`.
pub fn seeds(usual: std::ops::Range<u64>) -> std::ops::Range<u64> {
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
