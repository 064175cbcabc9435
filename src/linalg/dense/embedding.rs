//! Every problem as one real square system, whose first unknowns and equations are the caller's.
//!
//! A complex matrix becomes `[Re -Im; Im Re]`, whose transpose stands for the conjugate transpose.
//! With that real `A` and any `w > 0`, the least-squares and the minimum-norm solution `x` solve
//!
//! ```text
//! [A  wI ] [x]   [b]          [A   0 ] [x]   [b]
//! [0  A^T] [y] = [0]   and    [wI A^T] [y] = [0].
//! ```

use super::matrix::Operand;
use crate::rounding::power_of_two;

/// `w`, below the smallest singular value of most balanced matrices. The pivots then come from `A`
/// itself, which avoids the squared condition number of the normal equations.
const WEIGHT: f64 = power_of_two(-26);

/// Where an entry of the caller's matrix stands in the embedding, and with which sign.
#[derive(Clone, Copy)]
pub(super) struct Occurrence {
    pub(super) row: usize,
    pub(super) col: usize,
    pub(super) sign: f64,
}

pub(super) struct Embedding<'a> {
    matrix: &'a dyn Operand,
    /// `None` stands for the identity.
    loads: Option<&'a dyn Operand>,
    /// The rows of the real `A`.
    pub(super) equations: usize,
    /// The columns of the real `A`.
    pub(super) unknowns: usize,
}

/// The order of the embedding of a matrix of this shape.
pub(super) fn order((rows, cols, parts): (usize, usize, usize)) -> usize {
    if rows == cols { rows } else { rows.saturating_add(cols) }.saturating_mul(parts)
}

impl<'a> Embedding<'a> {
    pub(super) fn new(matrix: &'a dyn Operand, loads: Option<&'a dyn Operand>) -> Self {
        let (rows, cols, parts) = matrix.shape();
        Self { matrix, loads, equations: parts * rows, unknowns: parts * cols }
    }

    pub(super) fn order(&self) -> usize {
        order(self.matrix.shape())
    }

    pub(super) fn is_square(&self) -> bool {
        self.equations == self.unknowns
    }

    /// Whether some entry of the caller's matrix stands in several places.
    pub(super) fn repeats_entries(&self) -> bool {
        self.order() != self.matrix.shape().0
    }

    /// Whether column `j` shares rows with `w I` without holding any of it. Such columns have
    /// to be balanced first, or their scale would decide what `w` weighs.
    pub(super) fn meets_weight(&self, j: usize) -> bool {
        !self.is_square() && (j < self.unknowns) == (self.equations > self.unknowns)
    }

    /// Writes the bounds of column `j` of the matrix.
    pub(super) fn matrix_column(&self, j: usize, lower: &mut [f64], upper: &mut [f64]) {
        let (rows, cols, parts) = self.matrix.shape();
        if !self.is_square() {
            lower.fill(0.0);
            upper.fill(0.0);
        }
        if let Some(row) = j.checked_sub(self.unknowns) {
            for col in 0..self.unknowns {
                let (row_block, col_block) = (row / rows, col / cols);
                let (lo, hi) = self.matrix.bounds(row % rows, col % cols, row_block ^ col_block);
                let at = self.equations + col;
                (lower[at], upper[at]) = if row_block < col_block { (-hi, -lo) } else { (lo, hi) };
            }
            if self.equations > self.unknowns {
                (lower[row], upper[row]) = (WEIGHT, WEIGHT);
            }
            return;
        }
        for block in 0..parts {
            let at = block * rows..(block + 1) * rows;
            let (lower, upper) = (&mut lower[at.clone()], &mut upper[at]);
            if block < j / cols {
                self.matrix.copy_column(j % cols, 1, upper, lower);
                lower.iter_mut().chain(upper).for_each(|bound| *bound = -*bound);
            } else {
                self.matrix.copy_column(j % cols, block - j / cols, lower, upper);
            }
        }
        if self.equations < self.unknowns {
            (lower[self.equations + j], upper[self.equations + j]) = (WEIGHT, WEIGHT);
        }
    }

    /// Writes the bounds of right-hand side `j`.
    pub(super) fn load_column(&self, j: usize, lower: &mut [f64], upper: &mut [f64]) {
        lower.fill(0.0);
        upper.fill(0.0);
        let (rows, _, parts) = self.matrix.shape();
        match self.loads {
            Some(loads) => (0..parts).for_each(|part| {
                loads.copy_column(j, part, &mut lower[part * rows..], &mut upper[part * rows..]);
            }),
            None => (lower[j], upper[j]) = (1.0, 1.0),
        }
    }

    /// Visits each independent real number of the caller's matrix with the places where it stands.
    pub(super) fn for_each_entry(&self, mut visit: impl FnMut(&[Occurrence])) {
        let (rows, cols, parts) = self.matrix.shape();
        let mut places = Vec::with_capacity(4);
        for (j, part) in (0..cols).flat_map(|j| (0..parts).map(move |part| (j, part))) {
            for i in 0..rows {
                places.clear();
                for row_block in 0..parts {
                    let col_block = row_block ^ part;
                    let (row, col) = (row_block * rows + i, col_block * cols + j);
                    let sign = if row_block < col_block { -1.0 } else { 1.0 };
                    places.push(Occurrence { row, col, sign });
                    if !self.is_square() {
                        places.push(Occurrence { row: self.equations + col, col: self.unknowns + row, sign });
                    }
                }
                visit(&places);
            }
        }
    }
}
