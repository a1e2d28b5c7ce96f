//! Tests that span the PAC, the driver and the simulator.

mod agc_timing;
mod agreement;
mod bist;
mod converter;
mod faults;
mod features;
mod gain_edges;
mod gain_options;
mod gain_settings;
mod interruptions;
mod invariants;
mod order;
mod originals;
mod properties;
mod random_calls;
mod ranges;
mod raw_access;
mod recovery;
mod refusals;
mod scenarios;
mod seeded_chips;
mod settings_scenarios;
mod tours;
mod tuning;
mod vendor_replay;
mod vendor_rules;
