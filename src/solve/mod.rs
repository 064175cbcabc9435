//! Verified solvers for parametric linear systems and for nonlinear equations.

mod bound;
mod control;
mod energy;
pub mod newton;
pub mod nonlinear;
mod options;
mod solution;

pub use options::{Method, Options, Progress};
pub use solution::{End, Solution, Stop};

use bound::{Bound, Extreme};
use control::Control;
