//! Formulas.

pub mod range;
