//! The command as its users run it.

mod board;
mod causes;
mod decode;
mod design;
mod diff;
mod export;
mod field;
mod fir;
mod fuzz;
mod habits;
mod import;
mod layers;
mod lint;
mod parameters;
mod readers;
mod reg;
mod remote;
mod run;
mod samples;
mod scratch;
mod selftest;
mod support;
mod tolerant;
