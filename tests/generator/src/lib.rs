//! What the generator's tests share.

mod scratch;

pub use scratch::{Scratch, repository, run};

/// The code generated from each file of `maps/`.
pub mod maps {
    include!(concat!(env!("OUT_DIR"), "/maps.rs"));

    /// The folder that holds that code.
    pub const FOLDER: &str = env!("OUT_DIR");
}
