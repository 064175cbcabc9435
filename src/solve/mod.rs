//! Verified solvers.

mod energy;
pub mod newton;
pub mod nonlinear;
