//! CMSIS-SVD, in and out.
//!
//! What SVD has no element for (words, units, sources, errata) travels in `<vendorExtensions>`,
//! so that a map comes back from its SVD unchanged.

mod extension;
mod read;
pub(crate) mod spelling;
mod write;
mod xml;

pub(crate) use read::read;
pub use write::write;

/// How deep XML elements may nest.
pub const MAX_DEPTH: usize = 64;

/// The most elements in an array.
pub const MAX_DIM: u64 = 16_384;

/// The longest chain of `derivedFrom`.
pub const MAX_DERIVATIONS: usize = 32;

/// The most registers and clusters, with arrays and `derivedFrom` written out.
pub const MAX_REGISTERS: u64 = 100_000;

/// The most fields, with arrays and `derivedFrom` written out.
pub const MAX_FIELDS: u64 = 500_000;

/// The most fields in one register, which may overlap.
pub const MAX_REGISTER_FIELDS: usize = 256;

/// The most bytes of XML, with arrays and `derivedFrom` written out.
pub const MAX_EXPANDED_BYTES: u64 = 256 << 20;
