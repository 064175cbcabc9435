//! The linear quantities to bound. Without any, the results are the unknowns.

use super::coefficients::Factor;
use super::parts::Reaction;
use super::{MAX_DIMENSION, System, Weight, finite, same_length};
use crate::error::ensure;
use crate::{Result, memory};

impl System {
    /// Asks for the quantity `sum(weights * x[dofs])`.
    pub fn add_output(&mut self, dofs: &[i64], weights: &[f64]) -> Result<()> {
        self.atomically(|system| {
            system.begin_output()?;
            system.push_weights(Factor::ONE, dofs, weights)
        })
    }

    /// Adds `formula * sum(weights * x[dofs])` to the last output. A stress or a member force, whose
    /// weights depend on the material, is an empty output extended once.
    pub fn extend_output(&mut self, formula: &str, dofs: &[i64], weights: &[f64]) -> Result<()> {
        ensure!(
            self.parts.output_count > 0,
            InvalidArgument,
            "there is no output to extend; add one first, if need be with no weights"
        );
        self.atomically(|system| {
            let factor = system.factor(formula)?;
            system.push_weights(factor, dofs, weights)
        })
    }

    /// Asks for the sum of the reactions `(A x - b)[dof]` over `dofs`, which must be prescribed.
    pub fn add_reaction_output(&mut self, dofs: &[i64]) -> Result<()> {
        self.atomically(|system| {
            let (output, size) = (system.parts.output_count as u32, system.parts_per_number() as u32);
            system.begin_output()?;
            for &dof in dofs {
                ensure!(
                    dof >= system.index_base,
                    IndexOutOfRange,
                    "`dofs` has the fixed index {dof}, which has no equation; number the support, and prescribe it as \"0\""
                );
                let row = system.index(dof, system.rows, "dofs")?;
                ensure!(
                    (0..=system.parts.last_case).any(|case| system.parts.prescribed_places.contains(&(case, row))),
                    InvalidArgument,
                    "unknown {dof} is not prescribed, so it has no reaction; prescribe it first, with \"0\" for a support"
                );
                for part in 0..size {
                    memory::push(&mut system.parts.reactions, Reaction { output: output + part, row: size * row + part })?;
                }
            }
            Ok(())
        })
    }

    fn begin_output(&mut self) -> Result<()> {
        ensure!(
            self.parts.output_count < MAX_DIMENSION,
            LimitExceeded,
            "a system has at most {MAX_DIMENSION} outputs"
        );
        self.parts.output_count += self.parts_per_number();
        Ok(())
    }

    fn push_weights(&mut self, factor: Factor, dofs: &[i64], weights: &[f64]) -> Result<()> {
        same_length([dofs.len(), weights.len()], ["dofs", "weights"])?;
        let last = (self.parts.output_count / self.parts_per_number() - 1) as u32;
        for (offset, (&dof, &weight)) in dofs.iter().zip(weights).enumerate() {
            let Some(col) = self.free_index(dof, self.cols, "dofs")? else { continue };
            for entry in self.real_entries(factor, last, col, finite(weight.into(), "weights", offset)?)? {
                let weight = Weight {
                    coefficient: entry.coefficient,
                    output: entry.row,
                    col: entry.col,
                    value: entry.value,
                };
                memory::push(&mut self.parts.weights, weight)?;
            }
        }
        Ok(())
    }
}
