#![doc = include_str!("../README.md")]

mod board;
mod design;
mod error;
mod files;
mod relax;
mod response;
mod specification;

pub use design::Design;
pub use error::{Error, Relaxation, Shortfall};
pub use response::{ChainResponse, FirResponse, Performance};
pub use specification::Specification;
