//! Tests that compile and run what the generator emits.
