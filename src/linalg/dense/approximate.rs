//! Approximate inverses. No proof depends on their accuracy.

use super::products::is_finite;
use super::scaling::{column_shift, normalizing_shift, raise_maxima, scale_column};
use super::vectors::copy;
use crate::error::{ensure, error};
use crate::memory::{collect, exhausted, filled, zero_matrix};
use crate::workers::Workers;
use crate::{Error, Result};
use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::linalg::lu::partial_pivoting::factor::{lu_in_place, lu_in_place_scratch};
use faer::linalg::triangular_inverse::invert_lower_triangular;
use faer::linalg::triangular_solve::solve_unit_upper_triangular_in_place;
use faer::{Mat, MatRef, Par};

pub(super) fn singular() -> Error {
    error!(Singular, "the matrix is singular to working precision; check for missing or dependent equations")
}

/// A finite `R` that makes `I - R a` small, whatever the scaling of the rows and columns of `a`.
pub(crate) fn approximate_inverse(a: MatRef<'_, f64>, workers: &Workers) -> Result<Mat<f64>> {
    let n = a.nrows();
    let mut scaled = copy(a)?;
    let mut maxima = filled(0.0, n)?;
    (0..n).for_each(|j| raise_maxima(&mut maxima, scaled.col_as_slice(j)));
    let row_shifts = collect(maxima.into_iter().map(normalizing_shift))?;
    let mut column_shifts = filled(0, n)?;
    for (j, shift) in column_shifts.iter_mut().enumerate() {
        *shift = column_shift(scaled.col_as_slice(j), &row_shifts).ok_or_else(singular)?;
        scale_column(scaled.col_as_slice_mut(j), &row_shifts, *shift);
    }
    ensure!(is_finite(&scaled), Singular, "the matrix has no inverse: an entry is NaN or infinite");
    let (mut inverse, _) = Factors::new(scaled, workers)?.invert(workers)?;
    for (j, &shift) in row_shifts.iter().enumerate() {
        scale_column(inverse.col_as_slice_mut(j), &column_shifts, shift);
    }
    if is_finite(&inverse) { Ok(inverse) } else { Err(singular()) }
}

/// The LU factors of an equilibrated matrix. They are not finite after a zero pivot.
pub(super) struct Factors {
    pub(super) packed: Mat<f64>,
    /// The row of the matrix that each row of the factors stands for.
    pub(super) order: Vec<usize>,
}

impl Factors {
    pub(super) fn new(mut packed: Mat<f64>, workers: &Workers) -> Result<Self> {
        let n = packed.nrows();
        let (mut order, mut inverse_order) = (filled(0, n)?, filled(0, n)?);
        let mut scratch = scratch(lu_in_place_scratch::<usize, f64>(n, n, Par::Seq, Default::default()))?;
        workers.run(cube(n) / 1.5, |par| {
            let stack = MemStack::new(&mut scratch);
            lu_in_place(packed.as_mut(), &mut order, &mut inverse_order, par, stack, Default::default());
        });
        Ok(Self { packed, order })
    }

    /// The inverse, which need not be finite, and the storage of the factors for other uses.
    ///
    /// Solving `X U = I` and then `R L = X` keeps the left residual small, which proofs depend on.
    pub(super) fn invert(self, workers: &Workers) -> Result<(Mat<f64>, Mat<f64>)> {
        let Self { packed, mut order } = self;
        let n = order.len();
        let mut inverse = zero_matrix(n, n)?;
        workers.run(cube(n), |par| {
            invert_lower_triangular(inverse.as_mut().transpose_mut(), packed.transpose(), par);
            solve_unit_upper_triangular_in_place(packed.transpose(), inverse.as_mut().transpose_mut(), par);
        });
        for j in 0..n {
            while order[j] != j {
                let target = order[j];
                faer::perm::swap_cols_idx(inverse.as_mut(), j, target);
                order.swap(j, target);
            }
        }
        Ok((inverse, packed))
    }
}

pub(super) fn scratch(request: StackReq) -> Result<MemBuffer> {
    MemBuffer::try_new(request).map_err(|_| exhausted(request.size_bytes() as f64))
}

pub(super) fn cube(n: usize) -> f64 {
    n as f64 * n as f64 * n as f64
}
