//! Sparse Cholesky factorisations, and the definiteness proofs that rest on them.

mod cholesky;
mod dissection;
mod pattern;
mod semidefinite;
#[cfg(test)]
mod tests;

pub(crate) use super::dense::{gamma, scale};
pub(crate) use cholesky::{Analysis, Factor};
pub(crate) use pattern::Pattern;
pub(crate) use semidefinite::{SmallCholesky, sparse_defect};

/// Covers every underflow in a computation whose data are scaled to about 1. Its square is a normal
/// number, so it slows nothing down.
pub(crate) const TINY: f64 = 1e-120;

/// An upper bound on a nonnegative sum of products that was computed as `x`, if no path through the
/// computation has more than `roundings` roundings. NaN stays NaN.
#[inline]
pub(crate) fn above(x: f64, roundings: usize) -> f64 {
    x * (1.0 + gamma(roundings + 3)) + TINY
}
