//! Right-hand sides, load cases and prescribed unknowns.

use super::coefficients::Factor;
use super::{Coefficient, Load, System, finite, same_length};
use crate::error::ensure;
use crate::{Interval, Result, memory};

const MAX_LOAD_CASES: usize = 1 << 20;

impl System {
    /// Sends later loads and prescribed values to load case `case`, which counts from 0 whatever the
    /// index base. All cases up to the highest one selected are solved.
    pub fn select_load_case(&mut self, case: usize) -> Result<()> {
        ensure!(
            case < MAX_LOAD_CASES,
            LimitExceeded,
            "`load_case` is {case}, and a system has at most {MAX_LOAD_CASES} cases"
        );
        self.load_case = case as u32;
        self.parts.last_case = self.parts.last_case.max(self.load_case);
        Ok(())
    }

    /// `b[row] += formula`.
    pub fn add_rhs(&mut self, row: i64, formula: &str) -> Result<()> {
        let row = self.index(row, self.rows, "row")?;
        self.atomically(|system| {
            let factor = system.factor(formula)?;
            system.push_load(factor, row, Interval::ONE)
        })
    }

    /// `b[dofs] += formula * values`, with doubles or intervals as values.
    pub fn add_load<V: Copy + Into<Interval>>(
        &mut self,
        formula: &str,
        dofs: &[i64],
        values: &[V],
    ) -> Result<()> {
        same_length([dofs.len(), values.len()], ["dofs", "values"])?;
        self.atomically(|system| {
            let factor = system.factor(formula)?;
            for (offset, (&dof, &value)) in dofs.iter().zip(values).enumerate() {
                let Some(row) = system.free_index(dof, system.rows, "dofs")? else { continue };
                let (factor, value) = system.vary(factor, finite(value.into(), "values", offset)?)?;
                system.push_load(factor, row, value)?;
            }
            Ok(())
        })
    }

    /// Replaces the equation of `dof` by `x[dof] = formula` in the selected load case. In cases that
    /// give it no value, it is 0.
    pub fn prescribe(&mut self, dof: i64, formula: &str) -> Result<()> {
        ensure!(self.rows == self.cols, Mismatch, "only a square system can have prescribed unknowns");
        let (case, row) = (self.load_case, self.index(dof, self.rows, "dof")?);
        ensure!(
            !self.parts.prescribed_places.contains(&(case, row)),
            InvalidArgument,
            "unknown {dof} already has a prescribed value in load case {case}; prescribe it once"
        );
        self.atomically(|system| {
            let factor = system.factor(formula)?;
            // A zero value holds the unknown too, so each of its parts is listed.
            let size = system.parts_per_number() as u32;
            let held = (0..size).map(|part| Load {
                coefficient: Coefficient::ONE,
                case,
                row: size * row + part,
                value: Interval::ZERO,
            });
            for value in held.chain(system.real_loads(factor, row, Interval::ONE)?) {
                memory::push(&mut system.parts.prescribed, value)?;
            }
            let places = &mut system.parts.prescribed_places;
            places.try_reserve(1).map_err(|_| memory::exhausted(16.0 * places.len() as f64))?;
            places.insert((case, row));
            Ok(())
        })
    }

    pub(super) fn push_load(&mut self, factor: Factor, row: u32, value: Interval) -> Result<()> {
        self.real_loads(factor, row, value)?.try_for_each(|load| memory::push(&mut self.parts.loads, load))
    }

    fn real_loads(
        &self,
        factor: Factor,
        row: u32,
        value: Interval,
    ) -> Result<impl Iterator<Item = Load> + use<>> {
        let case = self.load_case;
        let first_column = self.real_entries(factor, row, 0, value)?.filter(|entry| entry.col == 0);
        Ok(first_column.map(move |entry| Load {
            coefficient: entry.coefficient,
            case,
            row: entry.row,
            value: entry.value,
        }))
    }
}
