//! Directed rounding without a change of the rounding mode, and exact sums.

#![allow(unsafe_code)]

mod directed;
pub(crate) mod environment;
mod mode;

pub(crate) use directed::*;
pub use mode::Rounding;
