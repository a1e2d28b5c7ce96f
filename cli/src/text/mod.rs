//! Users' text: decoded, numbered by line, quoted safely, and the errors that point into it.

mod encoding;
pub mod error;
pub mod quantity;
pub mod quote;
pub mod source;
