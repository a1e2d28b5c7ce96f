//! Turns a register map in YAML or SVD into a peripheral-access crate.
