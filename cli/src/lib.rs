//! Runs, explains, checks and exports AD9364 start-up sequences.
