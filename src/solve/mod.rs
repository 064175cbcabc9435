//! Verified solvers for parametric linear systems and for nonlinear equations.

mod bound;
mod choice;
mod control;
mod energy;
mod fixed_point;
pub mod newton;
pub mod nonlinear;
mod options;
mod queue;
mod refine;
mod solution;

pub use choice::solve;
pub use options::{Method, Options, Progress};
pub use solution::{End, Solution, Stop};

use bound::{Bound, Extreme};
use control::Control;
