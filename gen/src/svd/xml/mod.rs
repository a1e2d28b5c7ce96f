//! XML as trees: one to read, which keeps positions, and one to write.

mod element;
mod parse;
mod tree;

pub(super) use element::Element;
pub(super) use tree::{Node, Tree};
