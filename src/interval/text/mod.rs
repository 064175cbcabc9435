//! Intervals and numbers as text, independent of the locale.

mod format;
mod number;
mod parse;
mod ratio;

pub use format::{Notation, format_double};
pub use parse::parse_double;

pub(super) use format::{outward, pad, style_of};
pub(super) use number::{decimal_comma, excerpt, has_comma_in_number, trim};
pub(super) use parse::exact_bounds;
pub(super) use ratio::Ratio;
