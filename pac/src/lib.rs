//! Typed registers of the AD9364 radio, blocking and async.
