//! Carries out the subjects' procedures. Only the two runners here touch a bus or a delay.

pub(crate) mod asynch;
pub(crate) mod blocking;
mod burst;
mod cache;
mod jobs;
mod layout;
mod procedure;
mod recovery;
mod sequencer;
mod step;
mod wait;

pub(crate) use burst::{Burst, Span};
pub(crate) use cache::Cache;
pub(crate) use jobs::{Job, Jobs};
pub(crate) use procedure::Engine;
pub(crate) use recovery::RESYNCHRONISE;
pub(crate) use sequencer::Work;
pub(crate) use step::{Step, TablePort, table_port};
pub(crate) use wait::{Flag, Wait, mask};
