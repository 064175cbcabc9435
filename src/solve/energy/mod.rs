//! The energy bound for sums of semidefinite terms with positive coefficients. docs/energy-proof.md
//! has the proof, in the order of these modules:
//!
//! - `coefficients`, `unknowns`, `terms`, `entries`, `pieces`, `structure`: the scaled matrix;
//! - `floor`: a proven lower bound on its spectrum;
//! - `side`, `field`: load cases and outputs, and their approximate solutions;
//! - `expansion`, `enclosure`: the bounds of one result;
//! - `results`, `vertex`: the pass over all results, and refinement.

mod coefficients;
mod enclosure;
mod entries;
mod expansion;
mod field;
mod floor;
mod pieces;
mod results;
mod scaling;
mod side;
mod structure;
mod terms;
mod unknowns;
mod vertex;

use super::{Bound, Control, Stop};
use crate::Result;
use crate::system::System;
use field::Reference;
use floor::Prover;
use results::Results;
use structure::Structure;

/// Fails with `NotVerified` and the reason if the system does not qualify.
pub(super) fn solve(system: &System, control: &Control) -> Result<(Vec<Bound>, Stop)> {
    let workers = &control.workers;
    let structure = Structure::new(system, workers)?;
    let (values, prover) = (&structure.coefficients.centres, Prover::new(&structure)?);
    control.report_first_pass(0.0)?;
    let (factor, floor) = workers.run(structure.analysis.flops(), |par| prover.factor_with_floor(par))?;
    let centre = Reference { structure: &structure, floor: &floor, values, factor: &factor };
    let results = Results::new(&centre, &prover, control)?;
    let mut bounds = results.first_pass(control)?;
    let refines = control.options.tolerance.is_some() || control.options.work_limit.is_some();
    let stop = if refines { results.refine(&mut bounds, control)? } else { Stop::Finished };
    Ok((bounds, stop))
}
