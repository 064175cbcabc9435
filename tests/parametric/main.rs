//! Parametric systems and formulas, against exact rational arithmetic.

#[path = "../common/mod.rs"]
mod common;

mod extremes;
mod forms;
mod formulas;
mod random;
mod refinement;
mod sampled;
