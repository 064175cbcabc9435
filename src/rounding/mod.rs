//! Directed rounding without a change of the rounding mode.

#![allow(unsafe_code)]

mod directed;
pub(crate) mod environment;

pub(crate) use directed::*;
