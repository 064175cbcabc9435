//! Where the entries of a sparse symmetric matrix are.

use crate::error::ensure;
use crate::{Result, memory};
use faer::sparse::SymbolicSparseColMatRef;
use std::ops::Range;

/// The lower triangle by columns. Each column begins with its diagonal entry and is otherwise unsorted.
pub(crate) struct Pattern {
    starts: Vec<u32>,
    rows: Vec<u32>,
}

impl Pattern {
    /// `visit(col, note)` passes the rows of a column to `note`, in any order and any number of times.
    /// Rows above the diagonal or outside the matrix are ignored.
    pub(crate) fn new(order: usize, mut visit: impl FnMut(usize, &mut dyn FnMut(&[u32]))) -> Result<Self> {
        let (mut starts, mut rows) = (memory::with_capacity(order + 1)?, Vec::new());
        let mut last_seen = memory::filled(0, order)?;
        let mut column = memory::with_capacity(order)?;
        for col in 0..order as u32 {
            starts.push(rows.len() as u32);
            column.push(col);
            visit(col as usize, &mut |found| {
                for &row in found.iter().filter(|&&row| row > col && (row as usize) < order) {
                    if std::mem::replace(&mut last_seen[row as usize], col + 1) != col + 1 {
                        column.push(row);
                    }
                }
            });
            memory::reserve(&mut rows, column.len())?;
            rows.append(&mut column);
            ensure!(
                rows.len() < 1 << 29,
                LimitExceeded,
                "a sparse matrix has at most 2^29 entries in one triangle"
            );
        }
        starts.push(rows.len() as u32);
        Ok(Self { starts, rows })
    }

    pub(crate) fn order(&self) -> usize {
        self.starts.len() - 1
    }

    /// The row of every entry.
    pub(crate) fn rows(&self) -> &[u32] {
        &self.rows
    }

    /// The positions of a column's entries.
    pub(crate) fn column(&self, col: usize) -> Range<usize> {
        self.starts[col] as usize..self.starts[col + 1] as usize
    }

    /// `x^T A x`, rounded.
    pub(crate) fn quadratic_form(&self, values: &[f64], x: &[f64]) -> f64 {
        let of_column = |col: usize| {
            let (places, own) = (self.column(col), x[col]);
            let sum: f64 = places.clone().map(|k| values[k] * x[self.rows[k] as usize]).sum();
            own * (2.0 * sum - values[places.start] * own)
        };
        (0..self.order()).map(of_column).sum()
    }

    pub(super) fn view(&self) -> SymbolicSparseColMatRef<'_, u32> {
        let order = self.order();
        SymbolicSparseColMatRef::new_unsorted_checked(order, order, &self.starts, None, &self.rows)
    }
}
