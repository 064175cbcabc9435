//! Element matrices with their degrees of freedom.

use super::{Element, System, finite};
use crate::error::ensure;
use crate::{Result, memory};

/// How an element matrix of order `n` is stored. All layouts are column-major.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// All `n * n` entries.
    Full,
    /// Symmetric, in `n * n` places of which only the lower triangle is read.
    Lower,
    /// Symmetric, in `n * n` places of which only the upper triangle is read.
    Upper,
    /// Symmetric: the `n (n + 1) / 2` entries of the lower triangle.
    PackedLower,
    /// Symmetric: the `n (n + 1) / 2` entries of the upper triangle.
    PackedUpper,
}

impl Layout {
    /// The number of places that one matrix takes.
    pub(crate) fn len(self, n: usize) -> usize {
        match self {
            Self::Full | Self::Lower | Self::Upper => n.saturating_mul(n),
            Self::PackedLower | Self::PackedUpper => n.saturating_mul(n.saturating_add(1)) / 2,
        }
    }

    fn offset(self, n: usize, row: usize, col: usize) -> usize {
        let (low, high) = (row.min(col), row.max(col));
        match self {
            Self::Full => row + col * n,
            Self::Lower => high + low * n,
            Self::Upper => low + high * n,
            Self::PackedLower => high + low * (2 * n - low - 1) / 2,
            Self::PackedUpper => low + high * (high + 1) / 2,
        }
    }
}

impl System {
    /// `A[dofs, dofs] += formula * matrix`, where `matrix` is square and column-major.
    pub fn add_element(&mut self, formula: &str, dofs: &[i64], matrix: &[f64]) -> Result<()> {
        self.atomically(|system| system.push_element(formula, dofs, matrix, Layout::Full))
    }

    /// Adds one element for each formula. `dofs` and `matrices` hold those of all elements, one after
    /// the other and of equal size.
    pub fn add_elements<I: Copy + Into<i64>>(
        &mut self,
        formulas: &[impl AsRef<str>],
        dofs: &[I],
        matrices: &[f64],
        layout: Layout,
    ) -> Result<()> {
        let count = formulas.len();
        let size = dofs.len().checked_div(count).unwrap_or(0);
        let places = layout.len(size);
        ensure!(
            dofs.len() == size * count && Some(matrices.len()) == places.checked_mul(count),
            Mismatch,
            "{} dofs and {} matrix entries do not make {count} elements of one size",
            dofs.len(),
            matrices.len()
        );
        self.atomically(|system| {
            formulas.iter().enumerate().try_for_each(|(e, formula)| {
                let (dofs, matrix) = (&dofs[e * size..][..size], &matrices[e * places..][..places]);
                let number = e + system.index_base as usize;
                let outcome = system.push_element(formula.as_ref(), dofs, matrix, layout);
                outcome.map_err(|error| error.within(format_args!("element {number} of the batch")))
            })
        })
    }

    fn push_element<I: Copy + Into<i64>>(
        &mut self,
        formula: &str,
        dofs: &[I],
        matrix: &[f64],
        layout: Layout,
    ) -> Result<()> {
        let n = dofs.len();
        ensure!(
            matrix.len() == layout.len(n),
            Mismatch,
            "`matrix` has {} entries, and {n} dofs need {}",
            matrix.len(),
            layout.len(n)
        );
        let factor = self.factor(formula)?;
        let mut free = memory::with_capacity(n)?;
        for (local, &dof) in dofs.iter().enumerate() {
            free.extend(
                self.free_index(dof.into(), self.rows.min(self.cols), "dofs")?.map(|dof| (local, dof)),
            );
        }
        // The solvers' rounding counts assume that an element adds to each place once.
        let has_repeats = (0..free.len()).any(|k| free[..k].iter().any(|other| other.1 == free[k].1));
        let as_entries = self.is_complex || has_repeats;
        let (first_dof, first_value) = (self.parts.element_dofs.len(), self.parts.element_values.len());
        memory::reserve(&mut self.parts.element_values, free.len().pow(2))?;
        for &(j, col) in &free {
            for &(i, row) in &free {
                let offset = layout.offset(n, i, j);
                let value = finite(matrix[offset].into(), "matrix", offset)?;
                if as_entries {
                    self.push_entry(factor, row, col, self.with_matrix_error(value))?;
                } else {
                    self.parts.element_values.push(matrix[offset]);
                }
            }
        }
        let (false, [Some(coefficient), _]) = (self.is_complex, factor.coefficients) else { return Ok(()) };
        if as_entries {
            // An empty element keeps the numbers of later ones in messages.
            free.clear();
        }
        memory::reserve(&mut self.parts.element_dofs, free.len())?;
        self.parts.element_dofs.extend(free.iter().map(|&(_, dof)| dof));
        let (size, scale, relative_error) = (free.len() as u32, factor.scale, self.matrix_error);
        memory::push(
            &mut self.parts.elements,
            Element { coefficient, size, scale, relative_error, first_dof, first_value },
        )
    }
}
