//! A no_std driver for the AD9364 radio: tuning, filters and AGC.
