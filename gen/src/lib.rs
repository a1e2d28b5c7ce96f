//! Turns a register map in YAML or SVD into a peripheral-access crate.
//!
//! A build script needs only [`build()`].
//!
//! A reader fills the [`model`], [`check()`] judges it, a writer turns it into files, and
//! [`output`] puts those on disk. Every fault on the way goes into one [`Report`].
//!
//! ```
//! use regmap_gen::{Report, check, rust, yaml};
//!
//! let map = "
//! format: 1
//! device: { name: blinker, register_bits: 8, address_bits: 8 }
//! blocks:
//!   - block: led
//!     registers:
//!       - { address: 0x10, name: brightness, reset: 0 }
//! ";
//! let mut report = Report::new();
//! let device = yaml::parse("blinker.yaml", map, &mut report);
//! let Some(device) = device.and_then(|device| check(device, &mut report)) else {
//!     return Err(report);
//! };
//! let files = rust::emit(&device, &rust::Options::new("cargo xtask regen"));
//! assert!(files.iter().any(|file| file.path.ends_with("src/blocks/led.rs")));
//! # Ok(())
//! ```

mod build_script;
pub mod check;
pub mod diff;
pub mod errata;
pub mod html;
mod input;
#[cfg(feature = "mmio")]
pub mod mmio;
pub mod model;
pub mod names;
pub mod output;
pub mod report;
pub mod rust;
pub mod svd;
mod text;
pub mod yaml;

pub use build_script::{Build, build};
pub use check::{Checked, check};
pub use input::{load, load_bytes};
pub use report::{Diagnostic, Report};
