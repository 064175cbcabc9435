//! Intervals and numbers as text, independent of the locale.

mod format;
mod number;
mod parse;
mod ratio;

pub use format::{Notation, format_double};
pub use parse::parse_double;
