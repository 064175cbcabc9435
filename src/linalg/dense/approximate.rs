//! Approximate inverses. No proof depends on their accuracy.

use super::products::is_finite;
use super::scaling::{column_shift, normalizing_shift, raise_maxima, scale_column};
use crate::error::{ensure, error};
use crate::memory::{collect, filled, zero_matrix};
use crate::workers::Workers;
use crate::{Error, Result};
use faer::dyn_stack::{MemBuffer, MemStack};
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
    let mut scaled = zero_matrix(n, n)?;
    scaled.copy_from(a);
    let mut maxima = filled(0.0, n)?;
    (0..n).for_each(|j| raise_maxima(&mut maxima, scaled.col_as_slice(j)));
    let row_shifts = collect(maxima.into_iter().map(normalizing_shift))?;
    let mut column_shifts = filled(0, n)?;
    for (j, shift) in column_shifts.iter_mut().enumerate() {
        *shift = column_shift(scaled.col_as_slice(j), &row_shifts).ok_or_else(singular)?;
        scale_column(scaled.col_as_slice_mut(j), &row_shifts, *shift);
    }
    ensure!(is_finite(&scaled), Singular, "the matrix has no inverse: an entry is NaN or infinite");
    let mut inverse = invert(&mut scaled, workers)?;
    for (j, &shift) in row_shifts.iter().enumerate() {
        scale_column(inverse.col_as_slice_mut(j), &column_shifts, shift);
    }
    if is_finite(&inverse) { Ok(inverse) } else { Err(singular()) }
}

/// Overwrites `a` with its factors, and returns the row of `a` that each of their rows stands for.
pub(super) fn factorize(a: &mut Mat<f64>, workers: &Workers) -> Result<Vec<usize>> {
    let n = a.nrows();
    let (mut order, mut inverse_order) = (filled(0, n)?, filled(0, n)?);
    let scratch = lu_in_place_scratch::<usize, f64>(n, n, Par::Seq, Default::default());
    let mut scratch = MemBuffer::try_new(scratch).map_err(|_| crate::memory::exhausted(8.0 * n as f64))?;
    workers.run(cube(n) / 1.5, |par| {
        let stack = MemStack::new(&mut scratch);
        lu_in_place(a.as_mut(), &mut order, &mut inverse_order, par, stack, Default::default());
    });
    Ok(order)
}

/// Inverts an equilibrated matrix, which is destroyed. The result is not finite after a zero pivot.
///
/// Solving `X U = I` and then `R L = X` keeps the left residual small, which is the one proofs use.
pub(super) fn invert(a: &mut Mat<f64>, workers: &Workers) -> Result<Mat<f64>> {
    let n = a.nrows();
    let mut order = factorize(a, workers)?;
    let mut inverse = zero_matrix(n, n)?;
    workers.run(cube(n), |par| {
        invert_lower_triangular(inverse.as_mut().transpose_mut(), a.transpose(), par);
        solve_unit_upper_triangular_in_place(a.transpose(), inverse.as_mut().transpose_mut(), par);
    });
    for j in 0..n {
        while order[j] != j {
            let target = order[j];
            faer::perm::swap_cols_idx(inverse.as_mut(), j, target);
            order.swap(j, target);
        }
    }
    Ok(inverse)
}

pub(super) fn cube(n: usize) -> f64 {
    n as f64 * n as f64 * n as f64
}
