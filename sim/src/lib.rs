//! A simulated AD9364 radio for testing firmware on a host.
