//! Directed rounding that never shows in the caller's rounding mode, and exact sums.

#![allow(unsafe_code)]

mod accumulator;
mod directed;
pub(crate) mod dispatch;
#[cfg(target_arch = "x86_64")]
mod embedded;
pub(crate) mod environment;
mod mode;
pub(crate) mod single;
#[cfg(target_arch = "x86_64")]
mod stateless;
pub(crate) mod upward;

pub use accumulator::Accumulator;
pub(crate) use accumulator::{check_lengths, two_products};
pub(crate) use directed::*;
pub use mode::Rounding;
