//! Verified linear algebra.

pub mod dense;
pub(crate) mod sparse;
